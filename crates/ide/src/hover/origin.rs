//! Where an abstract type comes from, which is all that there is to say about it, and which
//! structure a short name stands for.
//!
//! ```sml
//! type Var.t
//! (* abstract: specified in signature VAR *)
//! (* the same type as Var.obj *)
//! ```

use crate::Analysis;
use smelt_hir::{Item, Node, StrExpr};
use smelt_types::{Entry, Env, Namespace, Site, TyCon};

/// How many other names of a type are listed.
const MOST_SYNONYMS: usize = 4;

/// The type name that `entry` stands for, unless its constructors are known or it is built in.
pub(super) fn abstract_type(entry: &Entry) -> Option<&TyCon> {
    let definition = entry.type_definition().filter(|it| it.constructors.is_none())?;
    definition.function.as_tycon().filter(|tycon| tycon.naming.site.is_some())
}

/// A comment that says which declaration specifies the type at `site`.
pub(super) fn origin(analysis: Analysis<'_>, site: Site) -> Option<String> {
    let (cursor, ident) = analysis.binder(site)?;
    let (unit, start) = (cursor.unit(), cursor.range_of(Node::Ident(ident)).start());
    let (what, names): (_, Vec<_>) = match &unit.root {
        Item::Signature(all) => ("signature", all.iter().filter_map(|it| it.name).collect()),
        Item::Functor(all) => ("functor", all.iter().filter_map(|it| it.name).collect()),
        Item::Structure(all) => ("the signature of", all.iter().filter_map(|it| it.name).collect()),
        Item::Core(_) | Item::Local(..) => return None,
    };
    let name = names.into_iter().rfind(|name| cursor.range_of(Node::Ident(*name)).start() < start);
    let name = unit.idents[name?];
    // The library's own devices for declaring the top level mean nothing to a reader.
    let is_device = analysis.other(site.file).is_library() && what != "signature";
    (!is_device).then(|| format!("(* abstract: specified in {what} {name} *)"))
}

/// The other names for `tycon` among the members of `home`, each after `qualifier`.
pub(super) fn synonyms(home: &Env, qualifier: &str, own: &str, tycon: &TyCon) -> Vec<String> {
    let others = home.keys().filter(|key| key.namespace == Namespace::Type && key.name != own);
    let is_same = |entry: Entry| {
        entry.type_definition().is_some_and(|it| it.function.as_tycon() == Some(tycon))
    };
    let same = others.filter(|key| home.get(*key).is_some_and(is_same));
    same.take(MOST_SYNONYMS).map(|key| format!("{qualifier}{}", key.name)).collect()
}

/// A comment that names the structure at `site` as `structure I = IntSyn` declares it.
pub(super) fn renamed_structure(analysis: Analysis<'_>, site: Site) -> Option<String> {
    let (cursor, ident) = analysis.binder(site)?;
    let unit = cursor.unit();
    let Item::Structure(bindings) = &unit.root else { return None };
    let binding = bindings.iter().find(|binding| binding.name == Some(ident))?;
    let StrExpr::Path(path) = &unit.str_exprs[binding.body] else { return None };
    let path = unit.names(path).map(|name| name.as_str()).collect::<Vec<_>>().join(".");
    let says_more = path != unit.idents[ident].as_str() && !analysis.other(site.file).is_library();
    says_more.then(|| format!("(* another name for {path} *)"))
}
