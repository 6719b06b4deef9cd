//! Writes the members that a structure lacks for its signature, with holes for the values.
//!
//! ```text
//! structure $0S : sig val x : int end = struct
//! end
//! ==> Add the missing members
//! structure S : sig val x : int end = struct
//!   val x : int = _
//! end
//! ```

use super::{
    Action, indentation, indented,
    specification::{MOST_MEMBERS, write_members},
    starts_line,
};
use crate::{Analysis, syntax_at::is_infix};
use smelt_hir::{Node, StrExpr};
use smelt_infer::{Fault, MemberFault};
use smelt_syntax::{SyntaxKind, SyntaxToken, TextRange};
use smelt_types::{
    Entry, Env, Key, Kind, Meaning, Status, grow,
    print::{Printer, Visible},
};

pub(super) fn stub_members(analysis: Analysis<'_>, range: TextRange) -> Option<Action> {
    let cursor = analysis.covering(range)?;
    let (unit, inference) = (cursor.unit(), cursor.inference());
    // Each `struct` that is matched, with the node that its faults are reported at.
    let matched = unit.str_exprs.values().filter_map(|structure| match *structure {
        StrExpr::Ascribe { body, signature, .. } => {
            Some((body, Node::SigExpr(signature), inference.members_of(Node::SigExpr(signature))?))
        }
        StrExpr::Apply(name, body) => match inference.use_of(name)?.entry.meaning() {
            Meaning::Functor(functor) => Some((body, Node::Ident(name), &functor.parameter.env)),
            _ => None,
        },
        _ => None,
    });
    let matched = matched.filter(|(body, ..)| matches!(unit.str_exprs[*body], StrExpr::Struct(_)));
    let actions = matched.filter_map(|(body, node, specified)| {
        let missing = inference
            .failures()
            .iter()
            .filter(|failure| failure.node == node)
            .filter_map(|failure| match &failure.fault {
                Fault::Member(failure)
                    if matches!(failure.fault, MemberFault::Missing) && failure.path.is_empty() =>
                {
                    Some(failure.key)
                }
                _ => None,
            });
        let missing: Vec<_> = missing.collect();
        let whole = cursor.range_of(Node::StrExpr(body));
        let closer = analysis
            .token_before(whole.end())
            .filter(|token| matches!(token.kind(), SyntaxKind::End | SyntaxKind::RightParen));
        // In an unfinished structure, the last `end` is that of a member.
        let is_own = |token: &SyntaxToken| {
            token.parent().is_some_and(|parent| parent.text_range().contains_range(whole))
        };
        let closer =
            closer.filter(|token| !missing.is_empty() && is_own(token))?.text_range().start();
        let lines =
            stubs(specified, &analysis.names_at(closer)?, &|key| missing.contains(&key), &mut {
                MOST_MEMBERS
            });

        let outer = indentation(analysis, closer);
        let blank = analysis.token_before(closer).filter(|token| token.kind().is_whitespace());
        let insertion = match blank.filter(|_| starts_line(analysis, closer)) {
            Some(blank) => {
                let members =
                    cursor.children().into_iter().flatten().map(|member| member.range().start());
                let last = members
                    .filter(|start| whole.contains(*start) && starts_line(analysis, *start))
                    .last();
                (
                    blank.text_range().start(),
                    indented(
                        &lines,
                        &last.map_or(outer + "  ", |start| indentation(analysis, start)),
                    ),
                )
            }
            None => (closer, format!("{}\n{outer}", indented(&lines, &format!("{outer}  ")))),
        };
        let action =
            Action { title: "Add the missing members".to_owned(), insertions: vec![insertion] };
        Some((whole.cover(cursor.range_of(node)), action))
    });
    actions.min_by_key(|(extent, _)| !extent.contains_range(range)).map(|(_, action)| action)
}

fn stubs(
    env: &Env,
    outer: &dyn Visible,
    is_missing: &dyn Fn(Key) -> bool,
    budget: &mut usize,
) -> Vec<String> {
    write_members(env, outer, &mut |key, entry, text, inside| {
        if !is_missing(key) {
            return None;
        }
        *budget = budget.checked_sub(1)?;
        Some(match entry.meaning() {
            Meaning::Structure(env) => {
                let lines = grow(|| stubs(env, inside, &|_| true, budget));
                format!("structure {} = struct{}\nend", key.name, indented(&lines, "  "))
            }
            Meaning::Value(value) if matches!(value.status, Status::Variable) => {
                value_stub(key, entry, inside)?
            }
            Meaning::Type(_) if !text.contains(" =") => {
                format!("type {} = unit", text.split_once(' ')?.1)
            }
            _ => text,
        })
    })
}

/// The annotations tell each hole its type.
fn value_stub(key: Key, entry: &Entry, names: &dyn Visible) -> Option<String> {
    let ty = entry.value()?.scheme.open();
    let mut printer = Printer::new(names);
    let mut annotation = |ty| {
        let text = printer.ty(ty);
        if printer.was_writable() { format!(" : {text}") } else { String::new() }
    };
    let (mut parameters, mut rest) = (String::new(), &ty);
    while let Kind::Arrow(parameter, result) = rest.kind() {
        let items = parameter.as_tuple().filter(|_| matches!(parameter.kind(), Kind::Record(_)));
        let items = items.map_or(vec![parameter], |items| items.iter().map(|(_, ty)| ty).collect());
        let items: Vec<_> = items.into_iter().map(|ty| format!("_{}", annotation(ty))).collect();
        parameters += &format!(" ({})", items.join(", "));
        rest = result;
    }
    let keyword = if parameters.is_empty() { "val" } else { "fun" };
    let operator = if is_infix(names, key.name) { "op " } else { "" };
    Some(format!("{keyword} {operator}{}{parameters}{} = _", key.name, annotation(rest)))
}
