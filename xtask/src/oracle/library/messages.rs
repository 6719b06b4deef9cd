//! Reads the compilers' messages about a structure that does not match a signature.

use super::members::words;
use crate::oracle::compiler::Compiler;

#[derive(Debug, PartialEq)]
pub(super) struct Mismatch {
    /// Without its path, which SML/NJ does not report; empty for any other kind of error.
    pub(super) member: String,
    /// The structure lacks the member, as opposed to having it with another type.
    pub(super) absent: bool,
    pub(super) message: String,
}

/// The errors in the output of a rejected piece: at least one, even if none can be recognised.
pub(super) fn mismatches(compiler: Compiler, output: &str) -> Vec<Mismatch> {
    let (start, absence, leads): (_, _, &[_]) = match compiler {
        Compiler::PolyMl => (": error: ", "Not present", &["Signature: ", "Error while matching "]),
        Compiler::Smlnj => {
            (" Error: ", "unmatched ", &["specification: ", "name: ", "datatype ", "type "])
        }
    };
    let mut messages: Vec<_> = output.split(start).skip(1).collect();
    if messages.is_empty() {
        messages.push(output);
    }
    let read = |message: &str| {
        let message = message.split_whitespace().collect::<Vec<_>>().join(" ");
        let subject = leads.iter().find_map(|lead| Some(message.split_once(lead)?.1));
        let member = words(subject.unwrap_or_default())
            .into_iter()
            .filter(|word| !word.starts_with('\''))
            .nth(usize::from(compiler == Compiler::PolyMl))
            .unwrap_or_default();
        let member = match compiler {
            Compiler::PolyMl => member.strip_suffix(':').unwrap_or(member).to_owned(),
            Compiler::Smlnj => member.to_owned(),
        };
        Mismatch { member, absent: message.contains(absence), message }
    };
    messages.into_iter().map(read).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(compiler: Compiler, output: &str, expected: &[(&str, bool)]) {
        let found = mismatches(compiler, output);
        let found: Vec<_> =
            found.iter().map(|message| (message.member.as_str(), message.absent)).collect();
        assert_eq!(found, expected);
    }

    #[test]
    fn each_error_names_its_member() {
        check(
            Compiler::PolyMl,
            "1.sml:1: error: Structure does not match signature.\n Signature: type 'a t\n \
             Structure: Not present\n1.sml:1: error: Structure does not match signature.\n \
             Signature: val hd: int\n Structure: val hd: 'a list -> 'a",
            &[("t", true), ("hd", false)],
        );
        check(
            Compiler::Smlnj,
            "1.sml:1.2 Error: unmatched value specification: x\n1.sml:1.2 Error: value type in \
             structure doesn't match signature spec\n name: hd\n spec: int\n1.sml:1.2 Error: \
             type t must be an equality type",
            &[("x", true), ("hd", false), ("t", false)],
        );
    }

    #[test]
    fn an_unrecognised_rejection_is_still_reported() {
        check(Compiler::Smlnj, "uncaught exception", &[("", false)]);
    }
}
