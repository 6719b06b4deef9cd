//! What ML-Yacc generates.

use super::Specification;

pub(super) fn signatures(specification: &Specification<'_>) -> Option<String> {
    let name = specification.name("name")?;
    let extra = specification.code("token_sig_info").map_or("", |(code, _)| code);
    let tokens: String = symbols(specification, "term")
        .map(|(token, value)| {
            let value = value.map(|ty| format!("({ty}) * ")).unwrap_or_default();
            format!("val {token} : {value}'a * 'a -> (svalue, 'a) token\n")
        })
        .collect();
    Some(format!(
        "signature {name}_TOKENS = sig
{extra}
type ('a, 'b) token
type svalue
{tokens}end
signature {name}_LRVALS = sig
structure Tokens : {name}_TOKENS
structure ParserData : PARSER_DATA
sharing type ParserData.Token.token = Tokens.token
sharing type ParserData.svalue = Tokens.svalue
end
"
    ))
}

pub(super) fn functor(specification: &Specification<'_>) -> Option<String> {
    let name = specification.name("name")?;
    let header = match specification.code("header") {
        Some((header, _)) => header.to_owned(),
        None => format!(
            "functor {name}LrValsFun (structure Token : TOKEN) : \
             sig structure ParserData : PARSER_DATA structure Tokens : {name}_TOKENS end"
        ),
    };
    let position = specification.directive("pos")?;
    let argument = specification.code("arg").and_then(|(_, rest)| rest.trim().strip_prefix(':'));
    let argument = argument.unwrap_or("unit");
    let start = specification.name("start").or(specification.first_rule);
    let (_, result) = symbols(specification, "nonterm").find(|(name, _)| Some(*name) == start)?;
    let result = result.unwrap_or("unit");
    let tokens: String = symbols(specification, "term")
        .map(|(token, value)| {
            let value = value.map(|ty| format!("({ty}) * ")).unwrap_or_default();
            format!("fun {token} (_ : {value}'a * 'a) : (svalue, 'a) token = raise General.Match\n")
        })
        .collect();
    let user = specification.user;
    Some(format!(
        "{header} = struct
structure ParserData = struct
structure Header = struct
{user}
end
structure LrTable = Token.LrTable
structure Token = Token
datatype svalue = VOID
local open Header in
type pos = {position}
type arg = {argument}
type result = {result}
end
val table : LrTable.table = raise General.Match
structure Actions = struct
val void = VOID
fun extract (_ : svalue) : result = raise General.Match
fun actions (_ : int * pos * (LrTable.state * (svalue * pos * pos)) list * arg)
  : LrTable.nonterm * (svalue * pos * pos) * (LrTable.state * (svalue * pos * pos)) list =
  raise General.Match
end
structure EC = struct
val terms : LrTable.term list = []
fun errtermvalue (_ : LrTable.term) = VOID
fun is_keyword (_ : LrTable.term) = false
fun noShift (_ : LrTable.term) = false
val preferred_change : (LrTable.term list * LrTable.term list) list = []
fun showTerminal (_ : LrTable.term) = \"\"
end
end
structure Tokens : {name}_TOKENS = struct
type svalue = ParserData.svalue
type ('a, 'b) token = ('a, 'b) Token.token
{tokens}end
end
"
    ))
}

/// The alternatives of `%term` or `%nonterm`, each with the type of its value.
fn symbols<'a>(
    specification: &'a Specification<'_>,
    keyword: &str,
) -> impl Iterator<Item = (&'a str, Option<&'a str>)> {
    specification.directive(keyword).unwrap_or_default().split('|').filter_map(|alternative| {
        let alternative = alternative.trim();
        let name = alternative.split_whitespace().next()?;
        Some((name, alternative[name.len()..].trim_start().strip_prefix("of").map(str::trim)))
    })
}
