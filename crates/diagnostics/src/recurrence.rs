//! The errors of different declarations that are one mistake.

use crate::{
    code::Code,
    context::{FileContext, first_line},
    diagnostic::{Diagnostic, Related},
    render::{Demand, Rendered},
};
use rustc_hash::FxHashMap;
use smelt_hir::{Dec, Node, Pat};
use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::TextRange;

const MOST_RELATED: usize = 5;
/// So many calls outweigh a parameter, for each use that agrees with it.
const MANY_CALLS: usize = 3;

/// Reports once what has one cause outside the declarations that it shows in.
pub(crate) fn merge(file: &CheckedFile, context: &dyn FileContext, found: &mut Vec<Rendered>) {
    merge_by_cause(file, found);
    let mut demands = Vec::<(Demand, Vec<usize>)>::new();
    for (index, demand) in
        found.iter().enumerate().filter_map(|(index, it)| Some((index, it.demand.as_ref()?)))
    {
        match demands.iter_mut().find(|known| known.0.is_like(demand)) {
            Some(known) => known.1.push(index),
            None => demands.push((demand.clone(), vec![index])),
        }
    }
    let mut absorbed = Vec::new();
    for (demand, calls) in demands.into_iter().filter(|it| it.1.len() >= MANY_CALLS) {
        let marks: Vec<_> = calls.iter().map(|index| found[*index].diagnostic.range).collect();
        if let Some(diagnostic) = outvoted_parameter(file, context, &demand, &marks) {
            found[calls[0]] = Rendered::plain(diagnostic);
            absorbed.extend_from_slice(&calls[1..]);
        }
    }
    absorbed.sort_unstable();
    absorbed.into_iter().rev().for_each(|index| _ = found.remove(index));
}

fn merge_by_cause(file: &CheckedFile, found: &mut Vec<Rendered>) {
    let mut places = FxHashMap::<_, usize>::default();
    for rendered in std::mem::take(found) {
        let Some(place) = rendered
            .cause
            .map(|cause| *places.entry(cause).or_insert(found.len()))
            .filter(|it| *it < found.len())
        else {
            found.push(rendered);
            continue;
        };
        let (first, next) = (&mut found[place].diagnostic, rendered.diagnostic);
        if first.related.len() < MOST_RELATED {
            let message = "the same goes for this".to_owned();
            first.related.push(Related { file: file.id(), range: next.range, message });
        }
        if let ([own], [other]) = (&mut first.fixes[..], &next.fixes[..])
            && own.title == other.title
            && own.edits != other.edits
        {
            own.edits.extend_from_slice(&other.edits);
            own.edits.sort_by_key(|edit| edit.0.start());
        }
    }
}

/// The error at the parameter of a function of this file, if `calls` are nearly all its uses.
fn outvoted_parameter(
    file: &CheckedFile,
    context: &dyn FileContext,
    demand: &Demand,
    calls: &[TextRange],
) -> Option<Diagnostic> {
    let home =
        file.find(demand.function.declaration).filter(|_| demand.function.file == file.id())?;
    let (parameter, whole) = parameter(&home, demand)?;
    let users = file.touching(TextRange::new(home.range().start(), file.range().end()));
    let users = users.iter().filter(|it| {
        it.children().is_empty() && context.text(it.range()).contains(demand.name.as_str())
    });
    let uses = users.map(|cursor| {
        let own = cursor
            .inference()
            .uses()
            .filter(|(_, it)| !it.binds && it.entry.site() == Some(demand.function));
        own.filter(|(ident, _)| !whole.contains_range(cursor.range_of(Node::Ident(*ident)))).count()
    });
    let outside = calls.iter().filter(|call| !whole.contains_range(**call)).count();
    let agreeing = uses.sum::<usize>().saturating_sub(outside);
    if outside < MANY_CALLS * (agreeing + 1) {
        return None;
    }
    let Demand { name, given, needed, .. } = demand;
    let message = format!(
        "this parameter of `{name}` has type `{needed}`, but {} calls give it `{given}`\nif the parameter is as you want it, those calls must change",
        calls.len()
    );
    let mut diagnostic =
        Diagnostic::new(first_line(context, parameter), Code::TypeMismatch, message);
    let related = calls.iter().map(|range| Related {
        file: file.id(),
        range: *range,
        message: format!("`{name}` is given `{given}` here"),
    });
    diagnostic.related.extend(related);
    Some(diagnostic)
}

/// The range of the parameter in the first clause, and that of all the clauses.
fn parameter(home: &Cursor<'_>, demand: &Demand) -> Option<(TextRange, TextRange)> {
    let (unit, binder) = (home.unit(), home.inference().binder(demand.function));
    let functions = unit.decs.values().flat_map(|dec| match dec {
        Dec::Fun(_, functions) => &functions[..],
        _ => &[],
    });
    let clauses = &functions.into_iter().find(|it| it.clauses[0].name == binder)?.clauses;
    let mut pat = *clauses[0].parameters.get(demand.position.0)?;
    if let (Pat::Tuple(items), Some(item)) = (&unit.pats[pat], demand.position.1) {
        pat = *items.get(item)?;
    }
    let range = home.range_of(Node::Pat(pat));
    Some((range, range.cover(home.range_of(Node::Expr(clauses.last()?.body)))))
}
