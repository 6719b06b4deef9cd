//! What ML-Yacc writes.

use super::Writer;
use crate::{
    Specification, SymbolKind, Variable,
    tree::{Alternative, Declaration, Rule, Span, TokenId, words},
};
use rustc_hash::FxHashSet;

const NEEDS_TOKEN: &str =
    "ML-Yacc needs the header to have the parameter `structure Token : TOKEN`";
const NEEDS_HEADER: &str = "the parser that ML-Yacc writes does not fit this header";
const NEEDS_TOKENS: &str = "the tokens do not fit the signature that ML-Yacc writes for them";

/// What `PARSER_DATA` asks for, besides the types.
const TABLES: &str = "
val table : LrTable.table = raise General.Match
structure Actions = struct
val void = MlyValue.VOID
fun extract (_ : svalue) : result = raise General.Match
fun actions (_ : int * pos * (LrTable.state * (svalue * pos * pos)) list * arg)
  : LrTable.nonterm * (svalue * pos * pos) * (LrTable.state * (svalue * pos * pos)) list =
  raise General.Match
end
structure EC = struct
val terms : LrTable.term list = []
fun errtermvalue (_ : LrTable.term) = MlyValue.VOID
fun is_keyword (_ : LrTable.term) = false
fun noShift (_ : LrTable.term) = false
val preferred_change : (LrTable.term list * LrTable.term list) list = []
fun showTerminal (_ : LrTable.term) = \"\"
end
end
";

pub(super) fn signatures(out: &mut Writer<'_>) {
    let specification = out.specification;
    out.write("signature ");
    module_name(out, "_TOKENS");
    out.write(" = sig ");
    if let Some(code) = specification.tree.directive("%token_sig_info").and_then(|own| own.code) {
        out.inside(code);
    }
    out.write(" type ('a, 'b) token type svalue ");
    for (_, terminal) in terminals(specification) {
        out.reach(terminal.span.first);
        out.own(specification.tokens.range(terminal.span), "");
        out.write("val ");
        out.repeat(terminal.span.first);
        out.write(" : ");
        if let Some(ty) = terminal.ty {
            out.write("(");
            out.repeat(ty);
            out.write(") * ");
        }
        out.write("'a * 'a -> (svalue, 'a) token ");
    }
    out.own(specification.heading(), "");
    out.write("\nend\nsignature ");
    module_name(out, "_LRVALS");
    out.write(&format!(
        " = sig
structure Tokens : {}_TOKENS
structure ParserData : PARSER_DATA
sharing type ParserData.Token.token = Tokens.token
sharing type ParserData.svalue = Tokens.svalue
end
",
        name(specification)
    ));
}

pub(super) fn functor(out: &mut Writer<'_>) {
    let (specification, tree) = (out.specification, &*out.specification.tree);
    let (heading, name) = (specification.heading(), name(specification));
    let header = tree.directive("%header");
    let keyword = header.map_or(heading, |own| specification.tokens.range(own.span.first));
    out.own(keyword, NEEDS_HEADER);
    if let Some(code) = header.and_then(|own| own.code) {
        out.inside(code);
    } else {
        out.write("functor ");
        module_name(out, "LrValsFun");
        out.write(&format!(
            " (structure Token : TOKEN) : \
             sig structure ParserData : PARSER_DATA structure Tokens : {name}_TOKENS end"
        ));
    }
    out.write(" = struct structure ParserData = struct structure Header = struct ");
    out.declarations();
    out.own(heading, "");
    out.write(" end ");
    out.own(keyword, NEEDS_TOKEN);
    out.write("structure Token = Token structure LrTable = Token.LrTable ");
    out.own(heading, "");
    types(out);

    out.write("local open Header ");
    values(out);
    out.own(heading, "");
    out.write("val defaultPos : ");
    repeat_type(out, directive_type(specification, "%pos"));
    out.write(" = raise General.Match ");
    if let Some(argument) = tree.directive("%arg").and_then(|own| own.code) {
        out.own(specification.tokens.range(argument), "");
        out.write("val (");
        out.inside(argument);
        out.write(") : ");
        repeat_type(out, directive_type(specification, "%arg"));
        out.write(" = raise General.Match ");
    }
    for (rule, alternative) in tree.alternatives() {
        alternative.action.into_iter().for_each(|token| out.reach(token));
        action(out, rule, alternative);
    }
    out.own(heading, "");
    out.write("\nin end");
    out.write(TABLES);
    token_functions(out);
    out.write("end\n");
}

fn name(specification: &Specification) -> &str {
    specification
        .tree
        .name_after("%name")
        .map_or("Unnamed", |name| specification.tokens.slice(name))
}

fn module_name(out: &mut Writer<'_>, suffix: &str) {
    let specification = out.specification;
    let origin =
        specification.tree.name_after("%name").map(|name| specification.tokens.range(name));
    out.name(&[name(specification), suffix].concat(), origin.unwrap_or(specification.heading()));
}

/// Each with its index. One that is declared twice counts once.
fn terminals(specification: &Specification) -> impl Iterator<Item = (usize, &Declaration)> {
    specification.tree.declarations.iter().enumerate().filter(|(index, own)| {
        own.kind == SymbolKind::Terminal
            && specification.meanings.of(own.span.first) == Some(*index)
    })
}

fn directive_type(specification: &Specification, keyword: &str) -> Option<Span> {
    specification.tree.directive(keyword)?.ty
}

fn type_of(specification: &Specification, symbol: TokenId) -> Option<Span> {
    specification.tree.declarations[specification.meanings.of(symbol)?].ty
}

fn repeat_type(out: &mut Writer<'_>, ty: Option<Span>) {
    match ty {
        Some(ty) => out.repeat(ty),
        None => out.write("General.unit"),
    }
}

fn types(out: &mut Writer<'_>) {
    let (specification, tree) = (out.specification, &*out.specification.tree);
    let declare = |out: &mut Writer<'_>, name: &str, ty: Option<Span>| {
        out.own(ty.map_or(specification.heading(), |ty| specification.tokens.range(ty)), "");
        out.write(&format!("type {name} = "));
        match ty {
            Some(ty) => out.copy(ty),
            None => out.write("General.unit"),
        }
        out.write(" ");
    };
    out.write("local open Header in ");
    declare(out, "pos", directive_type(specification, "%pos"));
    declare(out, "arg", directive_type(specification, "%arg"));
    out.write("structure MlyValue = struct datatype svalue = VOID ");
    for (index, declaration) in
        tree.declarations.iter().enumerate().filter(|(_, own)| own.ty.is_some())
    {
        out.reach(declaration.span.first);
        declare(out, &format!("value{index}"), declaration.ty);
    }
    out.own(specification.heading(), "");
    out.write("end type svalue = MlyValue.svalue type result = ");
    repeat_type(out, tree.start().and_then(|start| type_of(specification, start)));
    out.write(" end ");
}

/// The code of each `%value`.
fn values(out: &mut Writer<'_>) {
    let specification = out.specification;
    for directive in specification.tree.directives.iter().filter(|own| own.keyword == "%value") {
        let Some(code) = directive.code else { continue };
        out.own(specification.tokens.range(code), "");
        out.write("val _ = fn () => ");
        out.value(code);
        if let Some(ty) = directive.names.first().and_then(|name| type_of(specification, *name)) {
            out.write(" : ");
            out.repeat(ty);
        }
        out.write(" ");
    }
}

pub(super) fn action(out: &mut Writer<'_>, rule: &Rule, alternative: &Alternative) {
    let (specification, Some(action)) = (out.specification, alternative.action) else { return };
    let variables = specification.variables(alternative);
    out.own(specification.tokens.range(action), "");
    out.declaration_of(action, |out| {
        out.write("val _ = fn (");
        for (index, variable) in wanted(&variables, specification.tokens.slice(action)).enumerate()
        {
            if index > 0 {
                out.write(", ");
            }
            out.name(&variable.name, variable.origin);
            if !variable.type_text.is_empty() {
                out.write(" : ");
                repeat_type(out, variable.ty);
            }
        }
        out.write(") => ");
        out.action(action);
        if let Some(head) = rule.head.filter(|head| is_kept(specification, *head, alternative)) {
            out.write(" : ");
            repeat_type(out, type_of(specification, head));
        }
        out.write(" ");
    });
}

/// Whether the action's value is that of its nonterminal. ML-Yacc throws away that of a
/// nonterminal without a type, but only where it has the values of symbols to work out first.
fn is_kept(specification: &Specification, head: TokenId, alternative: &Alternative) -> bool {
    let declaration =
        |token: TokenId| Some(&specification.tree.declarations[specification.meanings.of(token)?]);
    let has_no_value = |token: &TokenId| {
        declaration(*token).is_some_and(|own| own.kind == SymbolKind::Terminal && own.ty.is_none())
    };
    declaration(head).is_some_and(|own| {
        own.ty.is_some()
            || specification.tree.directive("%pure").is_some()
            || alternative.symbols.iter().all(has_no_value)
    })
}

/// The variables that `code` names, and those with the initial of any other word in it, for
/// which that may be a slip. Binding them all would make a large grammar several times as long.
fn wanted<'a>(variables: &'a [Variable<'a>], code: &str) -> impl Iterator<Item = &'a Variable<'a>> {
    let initial = |word: &str| word.as_bytes()[0].to_ascii_lowercase();
    let mut others: FxHashSet<_> = words(code).collect();
    let named: FxHashSet<_> =
        variables.iter().map(|own| &*own.name).filter(|name| others.remove(name)).collect();
    let initials: FxHashSet<_> = others.into_iter().map(initial).collect();
    let mut bound = FxHashSet::default();
    variables.iter().filter(move |own| {
        // A constructor may have the name of a terminal, and cannot be bound again.
        let may_be_constructor = own.is_plain && own.name.starts_with(char::is_uppercase);
        let is_near = !may_be_constructor && initials.contains(&initial(&own.name));
        (named.contains(&*own.name) || is_near) && bound.insert(&own.name)
    })
}

fn token_functions(out: &mut Writer<'_>) {
    let specification = out.specification;
    out.own(specification.heading(), NEEDS_TOKENS);
    out.write("structure ");
    out.name("Tokens", specification.heading());
    out.write(&format!(" : {}_TOKENS = struct\n", name(specification)));
    if specification.tree.directive("%token_sig_info").is_some() {
        out.write("open ParserData.Header\n");
    }
    out.write(
        "type svalue = ParserData.svalue\ntype ('a, 'b) token = ('a, 'b) ParserData.Token.token\n",
    );
    for (index, terminal) in terminals(specification) {
        out.own(specification.tokens.range(terminal.span), NEEDS_TOKENS);
        out.write("fun ");
        out.copy(terminal.span.first);
        let value =
            terminal.ty.map(|_| format!("ParserData.MlyValue.value{index} * ")).unwrap_or_default();
        out.write(&format!(" (_ : {value}'a * 'a) : (svalue, 'a) token = raise General.Match\n"));
    }
    out.own(specification.heading(), "");
    out.write("end\n");
}
