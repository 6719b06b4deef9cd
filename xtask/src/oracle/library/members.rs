//! Lists what a signature specifies, whether smelt bundles it or a compiler printed it.

use super::modules::{Module, named};
use smelt_project::library::ModuleKind;
use std::collections::BTreeSet;

/// The keyword of a specification, with `type` for every kind of type, and the member's path.
/// Constructors are left out: matching a datatype already compares them both ways.
pub(super) type Members = BTreeSet<(&'static str, String)>;

/// The members of a signature expression, with named signatures looked up in `modules`.
pub(super) fn of(signature: &str, modules: &[Module]) -> Members {
    let mut members = Members::new();
    collect(signature, "", modules, &mut members);
    members
}

fn collect(signature: &str, prefix: &str, modules: &[Module], members: &mut Members) {
    let words = words(signature);
    // The path of each enclosing `sig`, and the path that the next signature will describe.
    let mut enclosing = vec![prefix.to_owned()];
    let mut described = prefix.to_owned();
    for (index, &word) in words.iter().enumerate() {
        let previous = index.checked_sub(1).map_or(":", |before| words[before]);
        let here = enclosing.last().cloned().unwrap_or_default();
        let name = words[index + 1..].iter().find(|word| !word.starts_with('\''));
        let path = || format!("{here}{}", name.unwrap_or(&""));
        match word {
            "sig" => enclosing.push(described.clone()),
            "end" => drop(enclosing.pop()),
            "include" => described = here,
            "structure" => {
                described = format!("{}.", path());
                members.insert(("structure", path()));
            }
            "val" => drop(members.insert(("val", path()))),
            "exception" => drop(members.insert(("exception", path()))),
            "type" | "eqtype" | "datatype" if !matches!(previous, "where" | "sharing" | "=") => {
                members.insert(("type", path()));
            }
            _ if matches!(previous, ":" | "include") => {
                if let Some(module) = named(modules, ModuleKind::Signature, word) {
                    collect(&module.signature, &described, modules, members);
                }
            }
            _ => {}
        }
    }
}

pub(super) fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| c.is_whitespace() || "(),".contains(c))
        .filter(|word| !word.is_empty())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(signature: &str, expected: &str) {
        let members = of(signature, &super::super::modules::bundled().unwrap());
        let listed: Vec<_> = members.iter().map(|(kind, path)| format!("{kind} {path}")).collect();
        assert_eq!(listed.join(", "), expected);
    }

    #[test]
    fn paths_follow_nesting_and_named_signatures() {
        check(
            "sig structure A : sig structure K : ORD_KEY val x : int end exception E end",
            "exception E, structure A, structure A.K, type A.K.ord_key, val A.K.compare, val A.x",
        );
        check(
            "sig include ORD_KEY where type ord_key = int datatype ('a, 'b) t = A end",
            "type ord_key, type t, val compare",
        );
        check("sig datatype t = datatype X.u sharing type A.a = B.b end", "type t");
    }
}
