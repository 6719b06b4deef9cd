//! What the names of the rules mean.

const SYSTEMS: [(&str, &str); 4] = [
    ("tc-", "tc: type checking, where every parameter's type is written."),
    ("ch-", "ch: Curry and Hindley's inference, which has unknowns but no polymorphism."),
    ("tcp-", "tcp: type checking with polymorphism, after Hindley and Milner."),
    ("P-", "P: the rule for a pattern."),
];

/// The name of a rule spelt out, as one or two sentences.
pub(crate) fn meaning(rule: &str) -> Option<String> {
    let system = SYSTEMS.iter().find(|(prefix, _)| rule.starts_with(prefix));
    let name = system.map_or(rule, |(prefix, _)| &rule[prefix.len()..]);
    let own = match rule.strip_prefix("ev-") {
        Some(name) => format!("ev: evaluation. {name}: {}.", evaluation(name)?),
        None => format!("{name}: {}.", typing(&name.to_lowercase())?),
    };
    Some(system.map(|(_, system)| format!("{system} ")).unwrap_or_default() + &own)
}

/// Whether the rule only works on an equation between types, and not on the program.
pub(crate) fn is_unification(rule: &str) -> bool {
    rule.contains("-u-") || matches!(rule, "delete" | "decompose" | "eliminate")
}

fn typing(name: &str) -> Option<&'static str> {
    Some(match name {
        "lam" | "abs" => "lambda abstraction, which is a function written with fn",
        "τβ" => "β-reduction on types (τ): a function's type applied to its argument's type",
        "app" => "application, which is a call of a function",
        "infix" => "an operator between its two operands",
        "num" => "an integer constant",
        "con" => "a constant or a constructor",
        "var" | "name" => "a name, whose type is looked up",
        "bind" => "a variable that a pattern binds",
        "poly" | "inst" => "instantiation: the type variables of a polymorphic type are replaced",
        "gen" => "generalisation: types that nothing outside fixes become type variables",
        "sub" => "subsumption: a type that was inferred is compared with the one expected",
        "let" | "val" => "a definition, whose type is generalised for the code after it",
        "letrec" | "valrec" => "a recursive definition, which is what fun makes",
        "rule" => "one rule of a match: a pattern, and what it gives",
        "match" => "a function with several rules",
        "case" => "a case expression",
        "handle" => "an expression with handlers for exceptions",
        "raise" => "raising an exception",
        "if" => "a conditional",
        "logic" => "andalso or orelse",
        "while" => "a loop",
        "seq" => "a sequence of expressions, separated by semicolons",
        "tuple" => "a tuple",
        "record" => "a record",
        "fields" => "a record pattern that ends in three dots",
        "select" => "a selector such as #name",
        "list" => "a list in square brackets",
        "vector" => "a vector",
        "annot" => "an annotation: a type written after a colon",
        "as" => "a layered pattern, which names the whole of what it matches",
        "or" => "a pattern with alternatives",
        "any" => "the wildcard, which matches anything",
        "call" => "a call of the algorithm on a part of the term",
        "u-eq" | "delete" => "unification drops an equation whose sides are the same",
        "u-dist" | "decompose" => "unification splits an equation into those between its parts",
        "u-orient" => "unification turns an equation round, to have the unknown on the left",
        "u-inst" | "eliminate" => "unification solves an unknown, and replaces it everywhere",
        "done" => "no rule is left to apply, and the result is the type",
        "stuck" => "no rule applies, though the work is not done",
        "value" => "nothing is left to evaluate",
        "uncaught" => "an exception has reached the top without meeting a handler",
        "stop" => "evaluation could go on, but this view does not",
        "verify" => "the kernel checks the program with all its types written out",
        _ => return None,
    })
}

fn evaluation(name: &str) -> Option<&'static str> {
    Some(match name {
        "βv" => "β-reduction by value: a call of fn, once its argument is a value",
        "call" => "a call of a function that has a name",
        "library" => "a whole call of a library function",
        "prim" => "a primitive, which is built in and has no steps inside it",
        "name" => "a name that was declared earlier",
        "let" => "a definition in let",
        "letrec" => "a recursive definition in let, which is what fun makes",
        "ref" => "making a reference",
        "annot" | "case" | "handle" | "if" | "logic" | "raise" | "select" | "seq" | "while" => {
            typing(name)?
        }
        _ => return None,
    })
}
