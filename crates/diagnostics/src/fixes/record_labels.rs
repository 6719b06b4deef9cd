//! A record with a label misspelt, left out or too many.
//!
//! ```text
//! datatype entry = Var of {name : string, slot : int, depth : int}
//! fun nameOf (Var {name}) = name
//! ==> datatype entry = Var of {name : string, slot : int, depth : int}
//! fun nameOf (Var {name, ...}) = name
//! ----
//! datatype entry = Var of {slot : int, name : string}
//! fun nameOf (Var {name}) = name
//! ==> datatype entry = Var of {slot : int, name : string}
//! fun nameOf (Var {slot, name}) = name
//! ----
//! datatype entry = Var of {slot : int, name : string}
//! fun next (slot, Var {name}) = slot + 1
//! ==> datatype entry = Var of {slot : int, name : string}
//! fun next (slot, Var {name, ...}) = slot + 1
//! ----
//! fun older (p : {name : string, age : int}) = #agee p + 1
//! ==> fun older (p : {name : string, age : int}) = #age p + 1
//! ----
//! fun area ({widht, height} : {width : int, height : int}) = widht * height
//! ==> fun area ({width = widht, height} : {width : int, height : int}) = widht * height
//! ----
//! fun at y : {x : int, y : int} = {x = 0}
//! ==> fun at y : {x : int, y : int} = {x = 0, y = y}
//! ----
//! val origin : {x : int, y : int} = {x = 0}
//! ~~> val origin : {x : int, y : int} = {x = 0, y = _}
//! ----
//! val origin : {x : int} = {x = 0, y = 0}
//! ~~> val origin : {x : int} = {x = 0}
//! ```

use super::subject::{Clash, Term, between};
use crate::{
    declaration::Declaration,
    lookup,
    proposal::{Change, Edits, Proposal, insert, replace},
    records::{self, WrongLabels},
};
use smelt_hir::{IdentId, Node};
use smelt_infer::Cursor;
use smelt_syntax::TextRange;
use smelt_types::{Field, Key, Name, Namespace, Unifier, print::Visible};

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let wrong = clash.mismatch().and_then(|it| WrongLabels::of(clash, clash.node, it));
    let Some(wrong) = wrong else { return Vec::new() };
    match (wrong.extra.is_empty(), wrong.node) {
        (true, Node::Pat(_)) => complete_pattern(clash, &wrong),
        (true, _) => complete_expression(clash, &wrong),
        (false, _) => {
            rename(clash, &wrong).into_iter().chain(remove(clash, &wrong)).collect::<Vec<_>>()
        }
    }
}

/// Each label, with the range of its whole field.
fn written_fields(declaration: &Declaration<'_>, record: Node) -> Vec<(IdentId, TextRange)> {
    let children = declaration.children(record);
    let fields = children.chunks_exact(2).filter_map(|field| match field[0] {
        Node::Ident(label) => {
            Some((label, declaration.range(field[0]).cover(declaration.range(field[1]))))
        }
        _ => None,
    });
    fields.collect()
}

/// Whether the field is written `x` for `x = x`.
fn is_pun(declaration: &Declaration<'_>, record: Node, label: IdentId) -> bool {
    let mut rest =
        declaration.children(record).into_iter().skip_while(|it| *it != Node::Ident(label));
    let start = |node: Node| declaration.range(node).start();
    rest.nth(1).is_some_and(|value| start(value) == start(Node::Ident(label)))
}

fn rename(clash: &Clash<'_>, wrong: &WrongLabels) -> Vec<Proposal> {
    let (mut renamings, mut change) = (wrong.renamings(clash), Change::Evident);
    if let ([], [label], [only]) = (&renamings[..], &wrong.extra[..], wrong.missing()) {
        renamings.push((*label, only.0));
        change = Change::Guess;
    }
    let Some(&(first, name)) = renamings.first().filter(|_| renamings.len() == wrong.extra.len())
    else {
        return Vec::new();
    };
    let proposal = |keeps_variables: bool| {
        let edits = renamings.iter().map(|(label, name)| {
            let range = clash.range(Node::Ident(*label));
            if keeps_variables && is_pun(clash, wrong.node, *label) {
                insert(range.start(), format!("{name} = "))
            } else {
                replace(range, name.as_str())
            }
        });
        let title = match renamings.len() {
            1 => format!("Change the label `{}` to `{name}`", clash.name(first)),
            _ => "Correct the labels".to_owned(),
        };
        Proposal::new(change, title, edits.collect()).with_note(format!("did you mean `{name}`?"))
    };
    let uses_variable = |label: IdentId| {
        let mut uses = clash.inference.uses();
        uses.any(|(ident, usage)| !usage.binds && clash.name(ident) == clash.name(label))
    };
    vec![proposal(renamings.iter().any(|(label, _)| uses_variable(*label)))]
}

fn remove(clash: &Clash<'_>, wrong: &WrongLabels) -> Option<Proposal> {
    let ([label], []) = (&wrong.extra[..], wrong.missing()) else { return None };
    let fields = written_fields(clash, wrong.node);
    let index = fields.iter().position(|field| field.0 == *label)?;
    let own = fields[index].1;
    let comma = match index.checked_sub(1) {
        Some(previous) => between(fields[previous].1, own),
        None => between(own, fields.get(1)?.1),
    };
    // A pattern loses nothing by it, since the fix checks only if the variable is not used.
    let change = if matches!(wrong.node, Node::Pat(_)) { Change::Evident } else { Change::Guess };
    let title = format!("Remove the field `{}`", clash.name(*label));
    Some(Proposal::new(change, title, vec![replace(own.cover(comma), "")]))
}

fn complete_pattern(clash: &Clash<'_>, wrong: &WrongLabels) -> Vec<Proposal> {
    let fields = written_fields(clash, wrong.node);
    let Some(last) = fields.last() else { return Vec::new() };
    let ignore = Proposal::evident(
        "Ignore the other fields with `...`",
        vec![insert(last.1.end(), ", ...")],
    );
    let [(label, _)] = wrong.missing() else { return vec![ignore] };
    // A new variable must not hide another one.
    let is_taken = clash.names(wrong.node).get(Key::new(Namespace::Value, *label)).is_some()
        || clash
            .ancestors(wrong.node)
            .take_while(|outer| matches!(outer, Node::Pat(_)))
            .any(|outer| clash.mentions(outer, *label));
    let text = if is_taken { format!("{label} = _") } else { label.to_string() };
    let edits = add(clash, wrong, &[(*label, text.clone())]);
    let name = Proposal::evident(format!("Add `{text}`"), edits);
    // Who lists all the fields but one, each by its own name, meant to list them all.
    let lists_all = !is_taken && fields.iter().all(|field| is_pun(clash, wrong.node, field.0));
    if lists_all { vec![name, ignore] } else { vec![ignore, name] }
}

fn complete_expression(clash: &Clash<'_>, wrong: &WrongLabels) -> Vec<Proposal> {
    let fields = written_fields(clash, wrong.node);
    let Some(first) = fields.first() else { return Vec::new() };
    let is_tight = clash.context.text(first.1).starts_with(&format!("{}=", clash.name(first.0)));
    let equals = if is_tight { "=" } else { " = " };
    let proposal = |change, values: Vec<String>| {
        let texts = wrong.missing().iter().zip(values);
        let texts: Vec<_> =
            texts.map(|(field, value)| (field.0, format!("{}{equals}{value}", field.0))).collect();
        let title = match &texts[..] {
            [(_, only)] => format!("Add `{only}`"),
            _ => "Add the missing fields".to_owned(),
        };
        Proposal::new(change, title, add(clash, wrong, &texts))
    };
    let values: Vec<_> =
        wrong.missing().iter().map(|field| value_for(clash, wrong.node, field)).collect();
    let change = if values.iter().all(Option::is_some) { Change::Evident } else { Change::Guess };
    let values = values.into_iter().map(|value| value.unwrap_or_else(|| "_".to_owned()));
    vec![proposal(change, values.collect())]
}

/// The variable that is named as the field, or else the only value of its type that there is.
fn value_for(clash: &Clash<'_>, record: Node, (label, ty): &Field) -> Option<String> {
    let suspect = clash.at(record);
    let mut values = suspect.values();
    let type_of = |term: &Term| suspect.type_of(term);
    values.retain(|(_, term, _)| Unifier::default().unify(&type_of(term), ty));
    if values.iter().any(|value| value.0 == *label) {
        return Some(label.to_string());
    }
    let has_own = values.iter().any(|(_, term, _)| type_of(term).as_construct().is_some());
    let mut provided = lookup::provided_values(clash, record, ty);
    provided.pop().filter(|_| provided.is_empty() && !has_own)
}

/// Puts each new field where another record of these labels has it, or else at the end.
fn add(clash: &Clash<'_>, wrong: &WrongLabels, new: &[(Name, String)]) -> Edits {
    let fields = written_fields(clash, wrong.node);
    let order = written_order(clash, wrong).unwrap_or_default();
    let mut edits: Edits = (new.iter())
        .filter_map(|(label, text)| {
            let later = order.iter().skip_while(|other| *other != label);
            let mut next =
                later.filter_map(|other| fields.iter().find(|field| clash.name(field.0) == *other));
            Some(match next.next() {
                Some(next) => insert(next.1.start(), format!("{text}, ")),
                None => insert(fields.last()?.1.end(), format!(", {text}")),
            })
        })
        .collect();
    edits.sort_by_key(|edit| edit.0.start());
    edits
}

/// The labels as this declaration writes them elsewhere, or that of the record's constructor does.
fn written_order(clash: &Clash<'_>, wrong: &WrongLabels) -> Option<Vec<Name>> {
    let order_in = |home: &Cursor<'_>| {
        home.nodes().find_map(|(node, _)| {
            let labels =
                records::labels(home.unit(), node).filter(|it| it.0.len() == wrong.labels.len());
            let names: Vec<_> =
                labels?.0.into_iter().map(|label| home.unit().idents[label]).collect();
            names.iter().all(|name| wrong.labels.contains(name)).then_some(names)
        })
    };
    let of_callee =
        || order_in(&clash.cursor_of(clash.callee_around(wrong.node)?.implementation()?)?);
    order_in(&clash.cursor).or_else(of_callee)
}
