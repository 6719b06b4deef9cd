//! Two arguments, or two items of a tuple, each of which has the type that the other needs.
//!
//! ```text
//! fun pop (x :: rest : int list) : int * int list = (rest, x) | pop [] = raise Empty
//! ==> fun pop (x :: rest : int list) : int * int list = (x, rest) | pop [] = raise Empty
//! ----
//! fun day ((true, _) : int * bool) = 0 | day ((_, d) : int * bool) = d
//! ==> fun day ((_, true) : int * bool) = 0 | day ((d, _) : int * bool) = d
//! ----
//! datatype chain = Stop | Link of int * chain
//! fun last (Stop, y) = Link (y, Stop) | last (Link (x, c), y) = Link (x, last (c, y))
//! fun turn Stop = Stop | turn (Link (x, c)) = Link (turn c, x)
//! ==> datatype chain = Stop | Link of int * chain
//! fun last (Stop, y) = Link (y, Stop) | last (Link (x, c), y) = Link (x, last (c, y))
//! fun turn Stop = Stop | turn (Link (x, c)) = last (turn c, x)
//! ```

use super::subject::{Clash, Term, is_free, spaced};
use crate::{
    code::Code,
    declaration::type_errors,
    proposal::{Edits, Proposal, replace},
};
use smelt_hir::{Dec, Expr, ExprId, Node, Pat, PatId};
use smelt_infer::Fault;
use smelt_types::{Type, Unifier};

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let (Some(parent), Some(_)) = (clash.parent(clash.node), clash.mismatch()) else {
        return Vec::new();
    };
    match (parent, clash.expr(parent), clash.pat(parent)) {
        (Node::Expr(call), Some(Expr::Apply(..)), _) => {
            let (head, arguments) = clash.call(clash.whole_call(call));
            Vec::from_iter(swap(clash, Some(head), &arguments))
        }
        (Node::Expr(tuple), Some(Expr::Tuple(items)), _) => {
            let head = match clash.parent(parent).and_then(|call| clash.expr(call)) {
                Some(Expr::Apply(function, _)) => Some(clash.call(*function).0),
                _ => None,
            };
            let swapped = swap(clash, head, items);
            match head.filter(|head| swapped.is_some() && builds_chain(clash, *head)) {
                Some(constructor) => Vec::from_iter(append(clash, constructor, tuple)),
                None => Vec::from_iter(swapped),
            }
        }
        (Node::Pat(tuple), _, Some(Pat::Tuple(items))) if items.len() == 2 => {
            patterns(clash, tuple)
        }
        _ => Vec::new(),
    }
}

fn exchange(clash: &Clash<'_>, one: Node, other: Node) -> Edits {
    let edit = |place, item| spaced(clash, clash.range(place), &clash.text(item));
    let mut edits = vec![edit(one, other), edit(other, one)];
    edits.sort_by_key(|edit| edit.0.start());
    edits
}

fn swap(clash: &Clash<'_>, head: Option<ExprId>, items: &[ExprId]) -> Option<Proposal> {
    let item_of = |node: Node| {
        let is_around = |item: &ExprId| clash.range(*item).contains_range(clash.range(node));
        items
            .iter()
            .copied()
            .find(|item| is_around(item) && clash.bare(Node::Expr(*item)) == clash.bare(node))
    };
    let own = item_of(clash.node)?;
    let fits = |found: &Type, needed: &Type| Unifier::default().unify(found, needed);
    let other = type_errors(clash.inference).find_map(|failure| {
        let Fault::Mismatch(theirs) = &failure.fault else { return None };
        item_of(failure.node).filter(|item| {
            *item != own && fits(&theirs.found, clash.needed) && fits(clash.found, &theirs.expected)
        })
    })?;
    let which = match clash.quote(own).zip(clash.quote(other)) {
        Some((own, other)) => format!("{own} and {other}"),
        None => "this and another".to_owned(),
    };
    let (title, note) = match head.and_then(|head| clash.quote(head)) {
        Some(name) => ("Swap the arguments", format!("{name} takes {which} in the other order")),
        None => ("Swap the items", format!("{which} are needed in the other order")),
    };
    let edits = exchange(clash, Node::Expr(own), Node::Expr(other));
    Some(Proposal::evident(title, edits).with_note(note))
}

/// Whether `head` is a constructor like `::`, of an item and the rest. Who gives it the rest first
/// wants the item at the other end, and a swap would put it at the front again.
fn builds_chain(clash: &Clash<'_>, head: ExprId) -> bool {
    let constructor = clash.referent(head).filter(|name| name.entry.is_constructor());
    let signature = constructor.and_then(|name| name.entry.value()?.scheme.body.as_arrow());
    signature.is_some_and(|(parameter, result)| {
        matches!(parameter.as_tuple(), Some([item, rest]) if rest.1.same(result) && !item.1.same(result))
    })
}

/// The one function in scope that takes the two as they are written.
fn append(clash: &Clash<'_>, constructor: ExprId, tuple: ExprId) -> Option<Proposal> {
    let built = clash.type_of(&Term::call(constructor, vec![Term::Any]));
    let mut functions = clash.values();
    functions.retain(|(_, function, binder)| {
        let call = Term::Call(Box::new(function.clone()), vec![Term::Written(tuple)]);
        let result = clash.type_of(&call);
        binder.is_none() && !is_free(&result) && Unifier::default().unify(&result, &built)
    });
    let [(name, ..)] = functions[..] else { return None };
    let (range, written) = (clash.range(constructor), clash.text(constructor));
    let message = format!(
        "`{written}` adds an item at the front only, so the item comes first; `{name}` takes the two in this order"
    );
    let proposal = Proposal::evident(
        format!("Change `{written}` to `{name}`"),
        vec![replace(range, name.as_str())],
    );
    Some(proposal.diagnosing(Code::TypeMismatch, range.cover(clash.range(tuple)), message))
}

/// The pair `tuple` turned round, alone and with those of the other clauses.
fn patterns(clash: &Clash<'_>, tuple: PatId) -> Vec<Proposal> {
    let plain = |mut pat: PatId| {
        while let Pat::Paren(inner) | Pat::Typed(inner, _) = clash.unit.pats[pat] {
            pat = inner;
        }
        pat
    };
    let turned = |pat: PatId| match &clash.unit.pats[plain(pat)] {
        Pat::Tuple(items) if let [one, other] = items[..] => {
            exchange(clash, Node::Pat(one), Node::Pat(other))
        }
        _ => Vec::new(),
    };
    let other =
        clash.children(Node::Pat(tuple)).into_iter().find(|it| clash.bare(*it) != clash.node);
    let needed = other.and_then(|other| clash.inference.type_of(other));
    let is_crossed = needed.map(|ty| clash.inference.export(ty)).is_some_and(|ty| {
        let failed_too = type_errors(clash.inference).any(|failure| Some(failure.node) == other);
        failed_too || (!is_free(&ty) && Unifier::default().unify(&ty, clash.found))
    });
    if !is_crossed {
        return Vec::new();
    }
    let functions = clash.unit.decs.values().flat_map(|dec| match dec {
        Dec::Fun(_, functions) => &functions[..],
        _ => &[],
    });
    let column = functions.into_iter().find_map(|function| {
        let mut clauses = function.clauses.iter();
        let index =
            clauses.find_map(|it| it.parameters.iter().position(|pat| plain(*pat) == tuple))?;
        let column = function.clauses.iter().filter_map(|clause| clause.parameters.get(index));
        Some(column.flat_map(|pat| turned(*pat)).collect::<Edits>())
    });
    let note = "the two parts of this pattern are in the wrong order";
    let own = Proposal::evident("Swap the parts of the pattern", turned(tuple)).with_note(note);
    let all = column.filter(|edits| *edits != own.edits).map(|edits| {
        Proposal::evident("Swap the parts of each clause's pattern", edits).with_note(note)
    });
    [own].into_iter().chain(all).collect()
}
