//! Structures that do not match their signatures.

use super::background;
use crate::{
    declaration::Declaration,
    dependency::Dependency,
    finding::{Cause, Finding, Remark},
    lookup::{NearMiss, near_miss},
};
use smelt_hir::{Dec, Item, Node};
use smelt_infer::{Failure, Fault, MemberFault, MemberMismatch};
use smelt_types::Entry;

const MOST_RELATED: usize = 20;

/// The members that one signature lacks are one mistake, which is given with the first failure
/// whose member has a near miss. The other failures are left to be taken one by one.
pub(crate) fn missing_members(
    declaration: &Declaration<'_>,
    failures: &mut Vec<Failure>,
) -> Vec<(Finding, Option<Failure>)> {
    let missing = |failure: &Failure| match &failure.fault {
        Fault::Member(member) if member.actual.is_none() => Some((**member).clone()),
        _ => None,
    };
    let all: Vec<_> = failures.extract_if(.., |failure| missing(failure).is_some()).collect();
    let finding = |group: &[Failure]| {
        let (node, members) = (group[0].node, Vec::from_iter(group.iter().filter_map(missing)));
        let (mut finding, mut renamed) =
            (Finding::new(Cause::Diagnosed, declaration.head(node)), None);
        for (member, failure) in members.iter().zip(group).take(MOST_RELATED) {
            finding.relate_binder(Some(&member.specified), Remark::Specified(member.key.name));
            if let Some(near) = relate_near_miss(declaration, node, member, &mut finding) {
                renamed.get_or_insert_with(|| failure.clone());
                // The name is where a misspelling is mended.
                let own =
                    near.entry.site().filter(|site| site.file == declaration.cursor.file_id());
                let place = own.and_then(|site| declaration.context.locate(site));
                let place = place.filter(|it| declaration.cursor.range().contains_range(*it));
                if let Some(place) = place.filter(|_| near.is_spelt_alike && members.len() == 1) {
                    finding.mark = place;
                }
            }
        }
        let near = members
            .first()
            .filter(|_| members.len() == 1)
            .and_then(|only| near_miss(declaration, node, only));
        let near = near.filter(|near| near.is_spelt_alike).map(|near| near.name);
        (Finding { cause: Cause::MissingMembers { node, members, near }, ..finding }, renamed)
    };
    all.chunk_by(|one, other| one.node == other.node).map(finding).collect()
}

pub(super) fn relate_near_miss(
    declaration: &Declaration<'_>,
    node: Node,
    member: &MemberMismatch,
    finding: &mut Finding,
) -> Option<NearMiss> {
    let near = near_miss(declaration, node, member).filter(|_| member.actual.is_none())?;
    finding.relate_binder(
        Some(&near.entry),
        Remark::Resembles { name: near.name, missing: member.key.name },
    );
    Some(near)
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
        MemberFault::Type(conflict) => {
            background::of(declaration, node, conflict, Some(&member.structure), &mut finding)
        }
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
