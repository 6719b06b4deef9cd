//! Names that are not in scope, and types that lack their arguments.

use crate::{
    declaration::Declaration,
    finding::{Absence, Cause, Finding, Location, Remark},
    signatures::HiddenMember,
};
use smelt_hir::{Dec, Item, Node};
use smelt_infer::{Failure, Fault};
use smelt_types::{Key, Namespace, Site, print::Visible};

const MOST_RELATED: usize = 8;

pub(super) fn unbound(declaration: &Declaration<'_>, failure: &Failure) -> Finding {
    let mut finding = Finding::new(Cause::Failure(failure.clone()), declaration.head(failure.node));
    let (Fault::Unbound(namespace, within), Node::Ident(ident)) = (&failure.fault, failure.node)
    else {
        return finding;
    };
    let key = Key::new(*namespace, declaration.name(ident));
    for node in declaration.same_missing_name(failure).into_iter().take(MOST_RELATED) {
        finding.relate(Location::Range(declaration.range(node)), Remark::UsedAgain(key.name));
    }
    let explanation = match within.is_none().then(|| declaration.declared_later(key)) {
        None => HiddenMember::of(declaration, failure).map(
            |HiddenMember { entry, ascription, .. }| {
                finding.related.extend(
                    entry
                        .implementation()
                        .map(|site| (Location::Site(site), Remark::Declared(key.name, None))),
                );
                let signature = Location::InFile(ascription.cursor.file_id(), ascription.range());
                finding
                    .relate(signature, ascription.name().map_or(Remark::Hides, Remark::HiddenBy));
                Absence::Hidden
            },
        ),
        Some(Some(site)) => {
            finding.relate(Location::Site(site), Remark::Declared(key.name, None));
            Some(if is_mutual(declaration, site) {
                Absence::MutuallyRecursive
            } else {
                Absence::DeclaredLater
            })
        }
        Some(None) => {
            use Namespace::*;
            let names = declaration.names(failure.node);
            let mut others = [Value, Type, Structure, Signature, Functor]
                .into_iter()
                .map(|kind| Key::new(kind, key.name));
            others.find(|other| names.get(*other).is_some()).map(Absence::OtherKind)
        }
    };
    Finding { cause: Cause::Unbound { failure: failure.clone(), explanation }, ..finding }
}

/// Whether the next declaration is of the same sort, binds `site` and uses this one.
fn is_mutual(declaration: &Declaration<'_>, site: Site) -> bool {
    let Some(next) = declaration.next().filter(|next| next.cursor.identity() == site.declaration)
    else {
        return false;
    };
    let (Item::Core(own), Item::Core(other)) = (&declaration.unit.root, &next.unit.root) else {
        return false;
    };
    let are_alike = matches!(
        (&declaration.unit.decs[*own], &next.unit.decs[*other]),
        (Dec::Fun(..), Dec::Fun(..)) | (Dec::Datatype(_), Dec::Datatype(_))
    );
    let mut sites = next.inference().uses().filter_map(|(_, name)| name.entry.site());
    are_alike && sites.any(|site| site.declaration == declaration.cursor.identity())
}

pub(super) fn relate_bare_types(
    declaration: &Declaration<'_>,
    failure: &Failure,
    finding: &mut Finding,
) {
    let Some(name) = declaration.missing_name(failure) else { return };
    for node in declaration.same_missing_name(failure).into_iter().take(MOST_RELATED) {
        finding.relate(Location::Range(declaration.range(node)), Remark::AlsoLacksArguments(name));
    }
}
