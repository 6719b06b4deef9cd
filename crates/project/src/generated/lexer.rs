//! What ML-Lex generates.

use super::Specification;

pub(super) fn structure(specification: &Specification<'_>) -> Option<String> {
    let header = match specification.code("header") {
        Some((header, _)) => header.to_owned(),
        None => format!("structure {}", specification.name("structure").unwrap_or("Mlex")),
    };
    let input = match specification.directive("posarg") {
        Some(_) => "(_ : Int.int -> String.string, _ : Int.int)",
        None => "(_ : Int.int -> String.string)",
    };
    // The rules, which are left out, would settle the type of a pattern that has no annotation.
    let argument = specification.code("arg").map(|(pattern, _)| format!("({pattern})"));
    let (argument, user) = (argument.unwrap_or_default(), specification.user);
    Some(format!(
        "{header} = struct
structure UserDeclarations = struct
{user}
end
exception LexError
local open UserDeclarations in
fun makeLexer {input} {argument} () : lexresult = raise LexError
end
end
"
    ))
}
