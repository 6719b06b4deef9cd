//! Why two types differ although they may not seem to.

use crate::{
    declaration::Declaration,
    dependency::Dependency,
    finding::{Background, Finding, Location, Remark, Whereabouts},
};
use smelt_hir::Node;
use smelt_infer::{Conflict, ConflictKind};
use smelt_types::{
    Key, Namespace, Site, Type, Unifier,
    print::{Printer, Visible},
};

pub(super) fn of(
    declaration: &Declaration<'_>,
    node: Node,
    conflict: &Conflict,
    finding: &mut Finding,
) -> Option<Background> {
    let Conflict { found, expected, .. } = conflict;
    match &conflict.kind {
        ConflictKind::Different => {}
        ConflictKind::Escape(tycon) => {
            finding.relate(
                Location::Site(tycon.naming.site?),
                Remark::Declared(tycon.naming.name, None),
            );
            return None;
        }
        _ => return None,
    }
    for (sealed, other) in [(found, expected), (expected, found)] {
        if let Some((site, meaning)) = hidden_meaning(declaration, node, sealed)
            .filter(|(_, meaning)| Unifier::default().unify(meaning, other))
        {
            finding.relate(
                Location::Site(site),
                Remark::Declared(sealed.as_construct()?.0.naming.name, None),
            );
            return Some(Background::Hidden(sealed.clone(), meaning));
        }
    }
    let (ours, theirs) = (found.as_construct()?.0, expected.as_construct()?.0);
    let name = Some(ours.naming.name).filter(|name| *name == theirs.naming.name)?;
    let sites = [ours.naming.site, theirs.naming.site];
    if sites[0] != sites[1] {
        for (site, is_needed) in sites.into_iter().zip([false, true]) {
            site.inspect(|site| {
                finding.relate(Location::Site(*site), Remark::TypeDeclared { name, is_needed })
            });
        }
    }
    if declaration.unshared_types(conflict).is_some() {
        return Some(Background::Unshared(found.clone(), expected.clone()));
    }
    if sites[0] == sites[1] {
        sites[0].inspect(|site| finding.relate(Location::Site(*site), Remark::Specified(name)));
        return Some(Background::Generated(name));
    }
    let names = declaration.names(node);
    let mut printer = Printer::new(&names);
    (printer.ty(found) == printer.ty(expected))
        .then(|| Background::Namesakes(name, sites.map(|site| whereabouts(declaration, site))))
}

fn whereabouts(declaration: &Declaration<'_>, site: Option<Site>) -> Whereabouts {
    declaration.depend_on(Dependency::Everything);
    match site.map(|site| (site.file, declaration.context.locate(site))) {
        Some((file, Some(range))) if file == declaration.cursor.file_id() => {
            Whereabouts::Line(declaration.line(range.start()))
        }
        Some((_, Some(_))) => Whereabouts::OtherFile,
        _ => Whereabouts::Library,
    }
}

/// What a type that an opaque signature made is defined as in its structure, if that is in this file.
fn hidden_meaning(
    declaration: &Declaration<'_>,
    node: Node,
    sealed: &Type,
) -> Option<(Site, Type)> {
    let (tycon, arguments) = sealed.as_construct()?;
    let (first, path) = tycon.naming.qualifiers.split_first()?;
    let key = Key::new(Namespace::Type, tycon.naming.name);
    let structure = declaration.names(node).get(Key::new(Namespace::Structure, *first))?;
    let face = structure.structure()?.descend(path)?.get(key)?;
    (face.type_definition()?.function.as_tycon() == Some(tycon)).then_some(())?;
    let site = face.implementation().filter(|site| Some(*site) != face.site())?;
    let home = declaration.home_of(site)?;
    let (_, actual) = home.cursor.exports().iter().find(|export| export.0 == key)?;
    let function = Some(&actual.type_definition()?.function)
        .filter(|function| function.arity == arguments.len())?;
    let meaning = function.apply(arguments).unaliased().clone();
    (!meaning.is_error() && !meaning.same(sealed)).then_some((site, meaning))
}
