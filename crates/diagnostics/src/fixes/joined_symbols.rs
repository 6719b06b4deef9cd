//! Symbols that are read as one name, or as two where one was meant.
//!
//! ```text
//! fun hit r = r:=!r+1
//! ==> fun hit r = r:= !r+1
//! ----
//! val below=~1
//! ==> val below= ~1
//! ----
//! val reply = #"o"^#"k"
//! ==> val reply = "o" ^ "k"
//! ----
//! fun next n = Int+ (n, 1)
//! ==> fun next n = Int.+ (n, 1)
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Edits, Proposal, insert, replace},
};
use smelt_hir::{Expr, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Key, Namespace, print::Visible};

/// The symbols that begin an operand, and so may follow any other.
const PREFIXES: [char; 3] = ['!', '~', '#'];
const BEFORE: [&str; 17] =
    ["=", "=>", ":=", "::", "<>", "<", ">", "<=", ">=", "+", "-", "*", "/", "^", "@", "|", "!"];

/// The first symbol and the second.
fn halves(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(PREFIXES)
        .filter(|first| BEFORE.contains(first))
        .map(|first| name.split_at(first.len()))
}

/// One fix for all of `places`, each of which is such a name.
fn part(places: &[(TextRange, &str)]) -> Option<Proposal> {
    let &(range, name) = places.first()?;
    let (first, second) = halves(name)?;
    let edits = places.iter().map(|(range, _)| insert(range.end() - TextSize::new(1), " "));
    let message =
        format!("`{name}` is read as one name; put a blank between `{first}` and `{second}`");
    let proposal = Proposal::evident(format!("Change to `{first} {second}`"), edits.collect());
    Some(proposal.diagnosing(Code::UnboundName, range, message))
}

pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let tokens = (0..site.tokens.all.len()).map(|at| (site.tokens.range(at), site.tokens.text(at)));
    let places: Vec<_> = tokens.filter(|(_, text)| halves(text).is_some()).collect();
    Vec::from_iter(part(&places).map(|proposal| Proposal { code: Some(Code::Syntax), ..proposal }))
}

pub(super) fn in_declaration(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let unbound =
        failures.iter().filter(|it| matches!(it.fault, Fault::Unbound(Namespace::Value, None)));
    let mut places: Vec<_> = (unbound.clone())
        .filter_map(|it| Some((declaration.range(it.node), declaration.missing_name(it)?.as_str())))
        .filter(|(_, name)| halves(name).is_some())
        .collect();
    places.sort_by_key(|place| place.0.start());
    let dots = unbound.filter_map(|failure| missing_dot(declaration, failure));
    part(&places).into_iter().chain(characters(declaration, &places)).chain(dots).collect()
}

/// `#"o"^#"k"`, which would not check even with the blank.
fn characters(declaration: &Declaration<'_>, places: &[(TextRange, &str)]) -> Option<Proposal> {
    let &(range, _) = places.first().filter(|_| places.iter().all(|place| place.1 == "^#"))?;
    let mut edits: Edits = places.iter().map(|place| replace(place.0, " ^ ")).collect();
    for (id, expr) in declaration.unit.exprs.iter() {
        let own = declaration.range(id);
        if matches!(expr, Expr::Literal(_))
            && own.end() == range.start()
            && declaration.text(id).starts_with('#')
        {
            edits.insert(0, replace(TextRange::at(own.start(), TextSize::of('#')), ""));
        }
    }
    let message =
        "`^#` is read as one name; and `^` joins strings, not characters, so these go without `#`";
    Some(Proposal::evident("Join two strings", edits).diagnosing(Code::UnboundName, range, message))
}

/// `Int+`, where `Int` is a structure that has `+`.
fn missing_dot(declaration: &Declaration<'_>, failure: &Failure) -> Option<Proposal> {
    let (name, own) = (declaration.missing_name(failure)?, declaration.range(failure.node));
    let structure = declaration.names(failure.node).get(Key::new(Namespace::Structure, name))?;
    let mut idents = declaration.unit.idents.iter();
    let (next, member) =
        idents.find(|(ident, _)| declaration.range(Node::Ident(*ident)).start() == own.end())?;
    structure.structure()?.get(Key::new(Namespace::Value, *member))?;
    let message = format!(
        "`{name}` is a structure, and a `.` is missing between it and its member `{member}`"
    );
    let proposal =
        Proposal::evident(format!("Change to `{name}.{member}`"), vec![insert(own.end(), ".")]);
    Some(proposal.diagnosing(
        Code::UnboundName,
        own.cover(declaration.range(Node::Ident(next))),
        message,
    ))
}
