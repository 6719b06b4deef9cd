//! The keywords and snippets that suit a place.

use super::context::{CompletionContext, Wanted};
use smelt_syntax::KEYWORDS;

/// Words, each with the snippet that is offered besides it, if any.
type Words = &'static [(&'static str, &'static str)];

const DECLARATIONS: Words = &[
    ("val", "val ${1:name} = $0"),
    ("fun", "fun ${1:name} ${2:argument} = $0"),
    ("datatype", "datatype ${1:name} = $0"),
    ("type", ""),
    ("exception", ""),
    ("open", ""),
    ("local", "local\n\t$1\nin\n\t$0\nend"),
    ("structure", "structure ${1:Name} =\nstruct\n\t$0\nend"),
    ("signature", "signature ${1:NAME} =\nsig\n\t$0\nend"),
    ("functor", "functor ${1:Name} (${2:Argument} : ${3:SIGNATURE}) =\nstruct\n\t$0\nend"),
    ("and", ""),
    ("in", ""),
    ("end", ""),
    ("infix", ""),
    ("infixr", ""),
    ("nonfix", ""),
    ("abstype", ""),
    ("withtype", ""),
];

const SPECIFICATIONS: Words = &[
    ("val", "val ${1:name} : $0"),
    ("type", ""),
    ("eqtype", ""),
    ("datatype", ""),
    ("exception", ""),
    ("structure", ""),
    ("include", ""),
    ("sharing", ""),
    ("and", ""),
    ("end", ""),
];

const EXPRESSIONS: Words = &[
    ("case", "case $1 of\n\t$2 => $0"),
    ("fn", "fn $1 => $0"),
    ("if", "if $1 then $2 else $0"),
    ("let", "let\n\t$1\nin\n\t$0\nend"),
    ("raise", ""),
    ("op", ""),
    ("while", ""),
];

const AFTER_EXPRESSIONS: Words = &[
    ("andalso", ""),
    ("orelse", ""),
    ("then", ""),
    ("else", ""),
    ("of", ""),
    ("handle", ""),
    ("do", ""),
    ("in", ""),
    ("end", ""),
];

const STRUCTURES: Words = &[("struct", "struct\n\t$0\nend"), ("let", "")];
const SIGNATURES: Words = &[("sig", "sig\n\t$0\nend")];

pub(super) fn keywords(
    context: &CompletionContext<'_>,
) -> impl Iterator<Item = (&'static str, Option<&'static str>)> {
    let opening = match (context.starts_declaration, context.is_in_signature) {
        (false, _) => &[],
        (true, false) => DECLARATIONS,
        (true, true) => SPECIFICATIONS,
    };
    let others: Words = match (&context.wanted, context.follows_phrase) {
        (Wanted::Expression, false) => EXPRESSIONS,
        (Wanted::Expression, true) => AFTER_EXPRESSIONS,
        (Wanted::Pattern, true) => &[("as", "")],
        (Wanted::Module, false) => STRUCTURES,
        (Wanted::Signature, false) => SIGNATURES,
        _ => &[],
    };
    let words = opening.iter().chain(others.iter().filter(|word| !opening.contains(word)));
    // A whole keyword is never a place for another name, even where it was not expected.
    let is_unexpected = |keyword: &&str| {
        *keyword == context.prefix && words.clone().all(|(word, _)| word != keyword)
    };
    let typed = KEYWORDS.iter().copied().find(is_unexpected).map(|word| (word, None));
    typed.into_iter().chain(words.flat_map(|&(word, snippet)| {
        if snippet.is_empty() {
            vec![(word, None)]
        } else {
            vec![(word, None), (word, Some(snippet))]
        }
    }))
}
