//! Why two types differ although they may not seem to.

use crate::{
    declaration::Declaration,
    dependency::Dependency,
    finding::{Background, Finding, Location, Remark, Whereabouts},
    signatures::{HiddenType, Unshared},
};
use smelt_hir::{Expr, Node};
use smelt_infer::{Conflict, ConflictKind};
use smelt_types::{Env, Name, Site, builtin, print::Printer};

pub(super) fn of(
    declaration: &Declaration<'_>,
    node: Node,
    conflict: &Conflict,
    structure: Option<&Env>,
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
    if let Some(hidden) = HiddenType::of(declaration, node, conflict, structure) {
        let HiddenType { sealed, meaning, site, ascription } = hidden;
        finding.relate(
            Location::Site(site),
            Remark::Declared(sealed.as_construct()?.0.naming.name, None),
        );
        finding.relate(Location::InFile(site.file, ascription.seal()?), Remark::Hides);
        return Some(Background::Hidden { sealed, meaning, owner: ascription.owner()? });
    }
    if let Some(name) = assigned_variable(declaration, node)
        .filter(|_| expected.as_construct().is_some_and(|it| *it.0 == builtin::types().reference))
    {
        return Some(Background::NotReference(name));
    }
    let (ours, theirs) = (found.as_construct()?.0, expected.as_construct()?.0);
    let name = Some(ours.naming.name).filter(|name| *name == theirs.naming.name)?;
    let sites = [ours.naming.site, theirs.naming.site];
    let file =
        sites[0].zip(sites[1]).filter(|(one, other)| one.file == other.file).map(|it| it.0.file);
    let places = sites.map(|site| site.and_then(|site| declaration.context.locate(site)));
    if let Some((file, loads)) = file.and_then(|file| declaration.context.repeated_loads(file))
        && places[0] == places[1]
        && ours.naming.path() == theirs.naming.path()
    {
        declaration.depend_on(Dependency::Everything);
        for (loader, range) in loads {
            finding.relate(Location::InFile(loader, range), Remark::Loads(file.clone()));
        }
        return Some(Background::LoadedTwice(file));
    }
    if sites[0] != sites[1] {
        for (site, is_needed) in sites.into_iter().zip([false, true]) {
            if let Some(site) = site {
                finding.relate(Location::Site(site), Remark::TypeDeclared { name, is_needed });
            }
        }
    }
    if let Some(Unshared { functor, constraint, is_of_structures }) =
        Unshared::of(declaration, conflict)
    {
        return Some(Background::Unshared {
            functor: functor.identity(),
            constraint,
            is_of_structures,
        });
    }
    if sites[0] == sites[1] {
        if let Some(site) = sites[0] {
            finding.relate(Location::Site(site), Remark::Specified(name));
        }
        return Some(Background::Generated(name));
    }
    let names = declaration.names(node);
    let mut printer = Printer::new(&names);
    if printer.ty(found) == printer.ty(expected) {
        Some(Background::Namesakes(name, sites.map(|site| whereabouts(declaration, site))))
    } else {
        None
    }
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

/// The name that `node` is, if that is on the left of `:=` and its whole type is the wrong one.
fn assigned_variable(declaration: &Declaration<'_>, node: Node) -> Option<Name> {
    let Expr::Infix { left, operator, .. } = *declaration.containing_expr(node)? else {
        return None;
    };
    let is_assigned = Node::Expr(left) == node && declaration.text(operator) == ":=";
    Some(declaration.name(declaration.ident(left).filter(|_| is_assigned)?))
}
