//! The trees, mistakes and conflicts of lexers and grammars.

use expect_test::{Expect, expect};
use smelt_grammar::{Output, Place, Specification, Tool};
use smelt_syntax::{TextRange, TextSize};

const SAMPLES: [(Tool, &str); 4] = [
    (Tool::Yacc, include_str!("../../../tests/grammars/tiny/tiny.grm")),
    (Tool::Lex, include_str!("../../../tests/grammars/tiny/tiny.lex")),
    (Tool::Yacc, include_str!("../../../tests/grammars/settings/settings.grm")),
    (Tool::Lex, include_str!("../../../tests/grammars/settings/settings.lex")),
];

fn findings(tool: Tool, text: &str) -> String {
    let specification = Specification::new(tool, text);
    let all =
        specification.mistakes().into_iter().chain(specification.conflicts(&|| false).unwrap());
    all.map(|own| format!("{} <{}>: {}\n", own.code.as_str(), &text[own.range], own.message))
        .collect()
}

/// The findings of each grammar, which is given from the end of these directives.
fn grammars(texts: &[&str], expected: Expect) {
    let whole = |text| format!("%%\n%name G %pos int %eop A %term A | B\n%nonterm s | e{text}");
    expected.assert_eq(
        &texts
            .iter()
            .map(|text| findings(Tool::Yacc, &whole(text)))
            .collect::<Vec<_>>()
            .join("--\n"),
    );
}

fn lexers(texts: &[&str], expected: Expect) {
    let whole = |text| format!("type lexresult = int\n%%\n{text}");
    expected.assert_eq(
        &texts
            .iter()
            .map(|text| findings(Tool::Lex, &whole(text)))
            .collect::<Vec<_>>()
            .join("--\n"),
    );
}

#[test]
fn the_samples_have_no_mistakes() {
    for (tool, text) in SAMPLES {
        assert!(tool.accepts(text));
        assert_eq!(findings(tool, text), "");
    }
}

#[test]
fn half_typed_grammars_have_one_error() {
    grammars(
        &[
            "\n%%\ns : e ()\ne : A (f (\n  | B ()",
            "\n%%\ns : e\ne : A () | B ()",
            "\n%%\ns : e ()\ne : A ()\n  B ()",
            "\n%%\ns : e ();\ne : A () | B ()",
            "\n%%\ns : e ()\ne : A '+' B ()",
            "\n%%\ns : e ()\ne : A (\"a) | B ()\n  | %prec ()",
            "\ns : e ()\ne : A () | B ()",
            " of\n%%\ns : e ()\ne : A () | B ()",
            "\n%lef A\n%%\ns : e ()\ne : A () | B ()",
            "\n%%\ns : e () (* \ne : A () | B ()",
        ],
        expect![[r#"
            syntax <(f (>: the `(` that begins this is never closed
            --
            syntax <e>: an action in parentheses must follow this
            --
            syntax <B>: a `|` must come before this, or a `:` after it
            --
            syntax <;>: a rule, or `|` and another alternative, must come here
            --
            syntax <'>: only the names of symbols can stand in a rule
            --
            syntax <%prec>: a name must follow this
            --
            syntax <>: a `%%` must end the directives
            --
            syntax <of>: a type must follow this
            --
            syntax <%lef>: ML-Yacc has no directive `%lef`
            did you mean `%left`?
            --
            syntax <(*>: this comment is never closed
        "#]],
    );
    expect![[r#"
        syntax <>: a `%%` must end the declarations in Standard ML
    "#]]
    .assert_eq(&findings(Tool::Yacc, "%term A\n%nonterm s\n%%\ns : A ()"));
    expect![[r#"
        syntax <%%>: ML-Yacc needs `%name`, `%pos` before this
    "#]]
    .assert_eq(&findings(Tool::Yacc, "%%\n%term A\n%nonterm s\n%%\ns : A ()"));
}

#[test]
fn the_names_of_a_grammar_are_checked() {
    grammars(
        &[
            ", f\n%%\ns : e f ()\ne : A B ()\nf : ()",
            "\n%%\ns : e ()\ne : A b C ()",
            " | A\n%left e\n%%\ns : e ()\nB : A ()",
            " | f | g | h\n%%\ns : e ()\nf : A g ()\ng : f ()",
            "\n%left A B\n%right B\n%noshift A\n%pos real\n%%\ns : e ()\ne : A s B ()",
        ],
        expect![[r#"
            syntax <,>: a `|` must stand between symbols
            --
            unbound-name <b>: no symbol named `b` is declared
            did you mean `B`?
            unbound-name <C>: no symbol named `C` is declared
            --
            duplicate-name <A>: `A` is declared twice
            unbound-name <e>: `e` is a nonterminal, but a terminal must stand here
            unbound-name <B>: `B` is a terminal, but a nonterminal must stand here
            --
            unused-symbol <B>: the terminal `B` is used by no rule
            missing-rule <e>: the nonterminal `e` has no rule
            unused-symbol <f>: the nonterminal `f` cannot be reached from the start symbol
            unused-symbol <g>: the nonterminal `g` cannot be reached from the start symbol
            unused-symbol <h>: the nonterminal `h` is used by no rule
            --
            duplicate-name <B>: `B` has a precedence already
            duplicate-name <%pos>: ML-Yacc ignores a second `%pos`
            restriction <A>: `%noshift` lists `A`, so ML-Yacc does not allow it in a rule
            restriction <s>: ML-Yacc does not allow the start symbol `s` on the right of a rule
            add a new start symbol, with a rule that has just `s`
        "#]],
    );
}

#[test]
fn half_typed_lexers_have_one_error() {
    lexers(
        &[
            "%%\na => (1)\nb => (2);",
            "%%\na => (f (1);\nb => (2);",
            "%%\n\"a => (1);\nb => (2);",
            "%%\n[a => (1);\nb => (2);",
            "%%\n<INITIAL> a\n<INITIAL> b => (2);",
            "%%\na =>\nb => (2);",
            "%%\n(a | => (1);\n+ => (2);\n= => (3);\n\\9 => (4);",
            "%%\n(* words *)\na => (1);",
            "d = [0-9]\ne = {d};\n%%\n{e} => (1);",
            "%s A\n%%\n<A, INITIAL> a => (1);",
            "%structure L;\n%header (structure M);\n%%\n",
            "d = [0-9];\n{d} => (1);",
        ],
        expect![[r#"
            syntax <(1)>: a `;` must follow this
            --
            syntax <(f (1);>: the `(` that begins this is never closed
            --
            syntax <"a>: this string is not closed on its line
            --
            syntax <[a>: this `[` is never closed
            --
            syntax <a>: `=>` and an action must follow this
            --
            syntax <=>>: code in parentheses must follow this
            --
            syntax <(>: this `(` is never closed
            syntax <+>: a regular expression must come before this
            syntax <=>: write `"="` to match this character
            syntax <\9>: `\9` is no character; write three digits, up to `\255`
            --
            syntax <(* words *)>: ML-Lex allows a comment only in Standard ML code
            --
            syntax <[0-9]>: a `;` must follow this
            --
            syntax <A>: a `;` must follow this
            syntax <,>: the name of a start state, with no blank before it, must follow this
            --
            syntax <;>: a definition or a directive must come here
            duplicate-name <%header>: a lexer can have only one `%header` or `%structure`
            --
            syntax <>: a `%%` must end the definitions
        "#]],
    );
}

#[test]
fn the_names_of_a_lexer_are_checked() {
    lexers(
        &[
            "%s TEXT;\na = {b};\nb = x;\n%%\n<TEXTS> {a}{c} => (1);",
            "%s A B C;\na = x;\n%%\n<A> x => (YYBEGIN B);",
        ],
        expect![[r#"
            unbound-name <b>: `b` must be defined before it is used
            unbound-name <TEXTS>: no start state named `TEXTS` is declared
            did you mean `TEXT`?
            unbound-name <c>: no definition named `c` is declared
            --
            unused-symbol <C>: the start state `C` is never used
            unused-symbol <a>: the definition `a` is never used
        "#]],
    );
}

#[test]
fn marks_of_one_language_mean_nothing_in_another() {
    let lexer = "open=\"(*\";\nkw=(\"%header\"|\"%%\");\nset=[]\"(;]|[^\\]\"];\n%%\n{open}{kw}{set} => (size \")\");";
    lexers(&[lexer], expect![[""]]);
    grammars(
        &["\n%value A (\"%%\")\n%%\ns : e ((* ) *) #\")\")\ne : A B (\"\\\"\\\n \\)\")"],
        expect![[""]],
    );
}

#[test]
fn conflicts_show_an_input_that_needs_the_choice() {
    let grammar = |precedence: &str, rules: &str| {
        let head = "%%\n%name G %pos int %eop EOF %term IF | ELSE | X | EOF %nonterm all | s | t";
        findings(Tool::Yacc, &format!("{head} {precedence}\n%%\nall : s ()\n{rules}"))
    };
    let dangling = "s : t () | IF s () | IF s ELSE s ()\nt : X ()";
    expect![[r#"
        grammar-conflict <IF s>: 1 shift/reduce conflict: before `ELSE`, the parser can end this rule or read on
        for example at `IF IF X • ELSE`
        ending it gives `IF [IF s] ELSE`
        reading on gives `IF [IF s ELSE s]`, which ML-Yacc chooses
    "#]].assert_eq(&grammar("", dangling));
    assert_eq!(grammar("%nonassoc IF %nonassoc ELSE", dangling), "");
    expect![[r#"
        grammar-conflict <X>: 1 reduce/reduce conflict: before `ELSE`, the parser can end this rule or an earlier one
        for example at `IF X • ELSE`
        this rule makes `s` of `IF [X] ELSE`
        the earlier one makes `s` of `[IF X] ELSE`, which ML-Yacc prefers
        grammar-conflict <IF X>: 1 reduce/reduce conflict: before `ELSE`, the parser can end this rule or an earlier one
        for example at `IF X • ELSE`
        this rule makes `t` of `[IF X] ELSE`
        the earlier one makes `s` of `[IF X] ELSE`, which ML-Yacc prefers
        grammar-conflict <IF t>: 1 shift/reduce conflict: before `ELSE`, the parser can end this rule or read on
        for example at `IF X • ELSE`
        ending it gives `[IF t] ELSE`
        reading on gives `IF [t ELSE]`, which ML-Yacc chooses
        grammar-conflict <X>: 1 reduce/reduce conflict: before `ELSE`, the parser can end this rule or an earlier one
        for example at `IF X • ELSE`
        this rule makes `t` of `IF [X] ELSE`
        the earlier one makes `s` of `[IF X] ELSE`, which ML-Yacc prefers
    "#]].assert_eq(&grammar(
        "",
        "s : t ELSE () | IF X () | X ()\nt : IF X () | IF t ()| X ()\ns : IF s ELSE ()",
    ));
}

#[test]
fn lookaheads_are_those_of_lalr() {
    let count = |rules: &str| {
        let text = format!(
            "%%\n%name G %pos int %eop E %term A | B | C | D | E %nonterm s | x | y\n%%\n{rules}"
        );
        findings(Tool::Yacc, &text)
            .lines()
            .filter(|line| line.starts_with("grammar-conflict"))
            .map(|line| line.split(": ").nth(1).unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    // Follow sets would give a conflict here, and canonical LR(1) none in the next.
    assert_eq!(count("s : x A y () | y ()\nx : B y () | C ()\ny : x ()"), [""; 0]);
    assert_eq!(
        count("s : A x C () | A y D () | B x D () | B y C ()\nx : E ()\ny : E ()"),
        ["2 reduce/reduce conflicts"]
    );
}

#[test]
fn the_search_for_conflicts_can_be_given_up() {
    assert_eq!(Specification::new(SAMPLES[0].0, SAMPLES[0].1).conflicts(&|| true), None);
}

#[test]
fn other_generators_are_told_apart() {
    assert!(!Tool::Lex.accepts("%{\n#include <stdio.h>\n%}\n%%\n. ECHO;"));
    assert!(!Tool::Lex.accepts("%name L;\n%let digit = [0-9];"));
    assert!(!Tool::Yacc.accepts("%token NUM\n%%\ne : NUM ;"));
    assert!(!Tool::Yacc.accepts("%name G;\n%tokens : A (\"%%\");\n%nonterm e of int;"));
    assert!(Tool::Yacc.accepts("%%\n%token A\n%nonterm e"));
}

#[test]
fn an_edit_keeps_the_parentheses_of_an_action() {
    let text = "%%\n%name G %pos int %term A %nonterm s of int list\n%%\ns : A (1, 2)";
    let specification = Specification::new(Tool::Yacc, text);
    let action = specification.actions().next().unwrap();
    let generated = specification.translations()[0].generated(action).unwrap();
    let written = |range, new: &str| specification.written_edits(&[(0, range, new.to_owned())]);
    assert_eq!(written(generated, "[1, 2]"), Some(vec![(action, "([1, 2])".to_owned())]));
    assert_eq!(written(generated.cover_offset(generated.end() + TextSize::new(2)), ""), None);
}

#[test]
fn an_output_is_compared_in_tokens_and_actions() {
    let output = Output::new(
        "val numrules = 1\nval s = 0 structure MlyValue = struct datatype svalue = VOID\n | A of unit ->  (int) end\n\
         ((*#line 4.8 \"g.grm\"*)A\n+ 1) structure Tokens : G_TOKENS = fun A (i,p1,p2) = Token.TOKEN (",
    );
    let difference = |terminals: &str, rules: &str| {
        output.difference(&Specification::new(
            Tool::Yacc,
            &format!("%%\n%term {terminals} %nonterm s\n%%\n{rules}"),
        ))
    };
    assert_eq!(difference("A of int", "s : A (A + 1)"), None);
    assert_eq!(difference("A of real", "s : A (A + 1)"), Some("has other tokens"));
    assert_eq!(difference("A of int | B", "s : A (A + 1)"), Some("has other tokens"));
    assert_eq!(difference("A of int", "s : A (A)"), Some("has other actions"));
    assert_eq!(difference("A of int", "s : A (A + 1) | (A + 1)"), Some("has other actions"));
}

/// After any edits the tokens are the text, all is as after a fresh parse, and the map leads to the
/// same text on the same line.
#[test]
fn random_edits_keep_every_invariant() {
    let pieces = [
        "(", ")", "\"", "(*", "*)", "%%", "\n", "|", "é", " exp2", "%term ", ";", "=>", "{", "[",
        "<", "\\", ":", "\r\n", "%",
    ];
    let mut random = fastrand::Rng::with_seed(0);
    for round in 0..400 {
        let (tool, text) = SAMPLES[round % SAMPLES.len()];
        let mut specification = Specification::new(tool, text);
        for _ in 0..3 {
            let text = specification.text();
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + [0, 1, 5, 400][random.usize(..4)]);
            let range = TextRange::new((start as u32).into(), (end as u32).into());
            specification = specification.edit(range, pieces[random.usize(..pieces.len())]);
            check_invariants(&specification);
        }
    }
}

fn check_invariants(specification: &Specification) {
    let text = specification.text();
    assert_eq!(
        specification.tokens().iter().map(|token| &text[token.range]).collect::<String>(),
        text
    );
    let fresh = Specification::new(specification.tool(), text);
    assert_eq!(specification.tokens(), fresh.tokens(), "{text}");
    assert_eq!(specification.mistakes(), fresh.mistakes(), "{text}");
    assert_eq!(specification.conflicts(&|| false), fresh.conflicts(&|| false), "{text}");
    assert!(specification.translations() == fresh.translations(), "{text}");
    let translation = &specification.translations()[0];
    let line = |text: &str, range: TextRange| text[..range.start().into()].matches('\n').count();
    for action in specification.actions() {
        let generated = translation.generated(action).unwrap();
        assert_eq!(translation.place(generated), Place::Written(action));
        assert_eq!(translation.text()[generated], text[action]);
        assert_eq!(line(translation.text(), generated), line(text, action), "{text}");
    }
}
