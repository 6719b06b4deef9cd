//! Structures that do not match their signatures.

use super::background;
use crate::{
    declaration::Declaration,
    dependency::Dependency,
    finding::{Cause, Finding, Remark},
};
use smelt_hir::{Dec, Item, Node};
use smelt_infer::{Failure, Fault, MemberFault, MemberMismatch, resembles};
use smelt_types::Entry;

const MOST_RELATED: usize = 20;

/// The members that one signature lacks are one mistake. The failures that are not about a missing
/// member are left to be taken one by one.
pub(crate) fn members(declaration: &Declaration<'_>, failures: &mut Vec<Failure>) -> Vec<Finding> {
    let missing = |failure: &Failure| match &failure.fault {
        Fault::Member(member) if member.actual.is_none() => {
            Some((failure.node, (**member).clone()))
        }
        _ => None,
    };
    let all: Vec<_> = failures.iter().filter_map(missing).collect();
    failures.retain(|failure| missing(failure).is_none());
    let finding = |group: &[(Node, MemberMismatch)]| {
        let (node, members) =
            (group[0].0, group.iter().map(|(_, member)| member.clone()).collect());
        let mut finding =
            Finding::new(Cause::MissingMembers { node, members }, declaration.head(node));
        for (_, member) in group.iter().take(MOST_RELATED) {
            finding.relate_binder(Some(&member.specified), Remark::Specified(member.key.name));
        }
        if let [(_, only)] = group {
            let mut keys = only.structure.keys();
            let near = keys.find(|key| {
                key.namespace == only.key.namespace && resembles(&key.name, &only.key.name)
            });
            near.inspect(|near| {
                finding
                    .relate_binder(only.structure.get(*near).as_ref(), Remark::Resembles(near.name))
            });
        }
        finding
    };
    all.chunk_by(|one, other| one.0 == other.0).map(finding).collect()
}

/// A member that differs from its specification is marked at its name.
pub(super) fn member(
    declaration: &Declaration<'_>,
    node: Node,
    member: &MemberMismatch,
) -> Finding {
    declaration.depend_on(Dependency::Everything);
    let site = member
        .actual
        .as_ref()
        .and_then(Entry::site)
        .filter(|site| site.file == declaration.cursor.file_id());
    let own = site.and_then(|site| declaration.context.locate(site));
    let own = own.filter(|range| declaration.cursor.range().contains_range(*range));
    let is_declared_with_fun = site.and_then(|site| declaration.home_of(site)).is_some_and(|home| {
        matches!(home.unit.root, Item::Core(id) if matches!(home.unit.decs[id], Dec::Fun(..)))
    });
    let mut finding = Finding::new(Cause::Diagnosed, own.unwrap_or_else(|| declaration.head(node)));
    let background = match &member.fault {
        MemberFault::Type(conflict) => background::of(declaration, node, conflict, &mut finding),
        _ => None,
    };
    finding.relate_binder(Some(&member.specified), Remark::Specified(member.key.name));
    finding.relate_binder(member.actual.as_ref(), Remark::Declared(member.key.name, None));
    Finding {
        cause: Cause::Member {
            node,
            member: Box::new(member.clone()),
            is_declared_with_fun,
            background,
        },
        ..finding
    }
}
