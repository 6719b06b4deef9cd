//! Structures that do not match their signatures, and constraints that cannot hold.

use super::{
    describe::{contrast, count, list},
    mismatch::explain,
    noun,
};
use crate::{blame, diagnostic::Draft, repair, scene::Scene};
use smelt_hir::Node;
use smelt_infer::{
    ConflictKind, Failure, Fault, MemberFault, MemberMismatch, Unrealisable, resembles,
};
use smelt_syntax::TextRange;
use smelt_types::{
    Entry, Env, Key, Kind, Name, Shape, Status, Type,
    print::{Printer, Visible},
};

/// The members that one signature lacks are one mistake; each member that differs is its own.
pub(super) fn members(scene: &Scene<'_>, failures: &[&Failure]) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for group in failures.chunk_by(|one, other| one.node == other.node) {
        let mismatches = group
            .iter()
            .filter_map(|it| if let Fault::Member(it) = &it.fault { Some(&**it) } else { None });
        let (missing, different): (Vec<_>, Vec<_>) = mismatches.partition(|it| it.actual.is_none());
        let node = group[0].node;
        if missing.len() > 1 {
            let names = missing.iter().map(|it| format!("the {} `{}`", kind(it), path(it)));
            let message = format!(
                "{} needs {}, which {} lacks",
                demander(scene, node),
                list(names, "and"),
                provider(node)
            );
            let mut draft = Draft::error(scene.head(node), "signature-mismatch", message);
            draft.sites.extend(missing.iter().take(20).filter_map(|it| {
                Some((it.specified.site()?, format!("`{}` is specified here", it.key.name)))
            }));
            drafts.push(draft);
        } else {
            drafts.extend(missing.iter().map(|it| member(scene, node, it)));
        }
        // Values differ when the types in them do, which says it all.
        let has_bad_type = different
            .iter()
            .any(|it| matches!(it.fault, MemberFault::Definition | MemberFault::Constructors));
        let is_consequence = |it: &MemberMismatch| {
            has_bad_type && matches!(it.fault, MemberFault::Type(_) | MemberFault::Status)
        };
        drafts.extend(
            different.iter().filter(|it| !is_consequence(it)).map(|it| member(scene, node, it)),
        );
    }
    drafts
}

fn path(mismatch: &MemberMismatch) -> String {
    mismatch.path.iter().chain([&mismatch.key.name]).map(Name::as_str).collect::<Vec<_>>().join(".")
}

fn kind(mismatch: &MemberMismatch) -> &'static str {
    match mismatch.specified.value().map(|it| &it.status) {
        Some(Status::Exception) => "exception",
        Some(Status::Constructor(_)) => "constructor",
        _ => noun(mismatch.key.namespace),
    }
}

/// Whose requirement it is. A functor application fails at the functor's name.
fn demander(scene: &Scene<'_>, node: Node) -> String {
    match (node, scene.quote(node).filter(|it| !it.contains(' '))) {
        (Node::Ident(_), quote) => format!("the functor {}", quote.unwrap_or_default()),
        (_, Some(quote)) => format!("the signature {quote}"),
        (_, None) => "the signature".to_owned(),
    }
}

fn provider(node: Node) -> &'static str {
    if let Node::Ident(_) = node { "its argument" } else { "the structure" }
}

/// The names as they are seen inside a structure.
struct Inside<'a>(&'a Env, &'a dyn Visible);

impl Visible for Inside<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.0.get(key).or_else(|| self.1.get(key))
    }

    fn structure_names(&self) -> Vec<Name> {
        let own = self.0.keys().filter(|key| key.namespace == smelt_types::Namespace::Structure);
        own.map(|key| key.name).chain(self.1.structure_names()).collect()
    }
}

pub(super) fn member(scene: &Scene<'_>, node: Node, mismatch: &MemberMismatch) -> Draft {
    let MemberMismatch { specified, actual, structure, fault, key, .. } = mismatch;
    let (name, demander, outer) = (path(mismatch), demander(scene, node), scene.names(node));
    let site = actual.as_ref().and_then(Entry::site);
    let located = site
        .filter(|it| it.file == scene.cursor.file_id())
        .and_then(|it| scene.surroundings.locate(it));
    let own = located.filter(|range| scene.cursor.range().contains_range(*range));
    let mut draft =
        Draft::error(own.unwrap_or_else(|| scene.head(node)), "signature-mismatch", String::new());
    let inside = Inside(structure, &outer);
    let printer = &mut Printer::new(&inside);
    let types = |entry: Option<&Entry>| entry.and_then(Entry::type_definition).cloned();
    let (ours, theirs) = (types(actual.as_ref()), types(Some(specified)));
    let scheme = |entry: Option<&Entry>| {
        entry
            .and_then(Entry::value)
            .map_or_else(Type::error, |it| scene.cursor.file().settle(&it.scheme.open()))
    };
    let mut both = |found: &Type, expected: &Type| {
        let (found, expected, _) = contrast(found, expected);
        [found, expected].map(|ty| {
            printer.reset_variables();
            printer.ty(&ty)
        })
    };
    draft.diagnostic.message = match fault {
        MemberFault::Missing => format!(
            "{demander} needs the {} `{name}`, which {} lacks",
            kind(mismatch),
            provider(node)
        ),
        MemberFault::Type(_) | MemberFault::NotPolymorphic => {
            let [found, expected] = both(&scheme(actual.as_ref()), &scheme(Some(specified)));
            format!("`{name}` has type `{found}`, but {demander} needs `{expected}`")
        }
        MemberFault::Status => format!(
            "{demander} needs `{name}` to be {} {}, and it is not",
            if kind(mismatch) == "exception" { "an" } else { "a" },
            kind(mismatch)
        ),
        MemberFault::Arity => {
            let [found, expected] =
                [&ours, &theirs].map(|it| it.as_ref().map_or(0, |it| it.function.arity));
            format!(
                "the type `{name}` takes {}, but {demander} needs it to take {expected}",
                count(found, "argument")
            )
        }
        MemberFault::Equality => format!(
            "{demander} needs `{name}` to be an `eqtype`, but its values cannot be compared with `=`"
        ),
        MemberFault::Definition => {
            let [found, expected] = [&ours, &theirs].map(|it| {
                it.as_ref().map_or_else(Type::error, |it| expansion(&it.function.body, key.name))
            });
            let (found, expected, _) = contrast(&found, &expected);
            let parameters: Vec<_> = (0..ours.as_ref().map_or(0, |it| it.function.arity))
                .map(|it| printer.ty(&Type::parameter(it)))
                .collect();
            let head = match &parameters[..] {
                [] => name.clone(),
                [only] => format!("{only} {name}"),
                _ => format!("({}) {name}", parameters.join(", ")),
            };
            format!(
                "the type `{head}` is `{}`, but {demander} needs it to be `{}`",
                printer.ty(&found),
                printer.ty(&expected)
            )
        }
        MemberFault::Constructors => {
            let [found, expected] =
                [&ours, &theirs].map(|it| it.as_ref().and_then(|it| it.constructors.as_ref()));
            let lacking = |env: Option<&Env>, wanted: Option<&Env>| {
                let absent = wanted
                    .into_iter()
                    .flat_map(Env::keys)
                    .filter(|key| !env.is_some_and(|it| it.contains(*key)));
                list(absent.map(|key| format!("`{}`", key.name)), "and")
            };
            match (found, lacking(found, expected).as_str()) {
                (None, _) => format!(
                    "{demander} needs `{name}` to be a datatype with its constructors, and it is not"
                ),
                (_, "") => format!(
                    "the datatype `{name}` has {}, which {demander} does not list",
                    lacking(expected, found)
                ),
                (_, missing) => {
                    format!("the datatype `{name}` lacks {missing}, which {demander} lists")
                }
            }
        }
    };
    match fault {
        MemberFault::Type(conflict) => {
            let is_rigid = |ty: &Type| ty.as_unknown().is_some_and(|it| matches!(it.constraint.shape, Shape::Rigid(_)));
            match &conflict.kind {
                ConflictKind::Equality(ty) if is_rigid(ty) => draft.note("it compares values with `=`, so it works only for equality types, which a signature writes as `''a`"),
                _ if is_rigid(&conflict.expected) => draft.note("the signature promises that it works for every type, and it is not that general"),
                _ if is_rigid(&conflict.found) => {}
                _ => {
                    let is_whole = conflict.found.same(&scheme(actual.as_ref()));
                    explain(scene, &mut Printer::new(&inside), conflict, is_whole, &mut draft);
                }
            }
            for (alias, meaning) in aliases(&scheme(Some(specified)), &inside) {
                draft.note(&format!("in the structure, `{alias}` is `{meaning}`"));
            }
            draft.diagnostic.code = "signature-mismatch";
        }
        MemberFault::NotPolymorphic => draft.note("it is computed rather than a value, so it is not polymorphic (the value restriction); declare it with `fun`"),
        MemberFault::Missing => {
            let mut others = structure.keys().filter(|it| it.namespace == key.namespace && resembles(&it.name, &key.name));
            if let Some(near) = others.next() {
                draft.note(&format!("it has `{}`; is that misspelt?", near.name));
                draft.sites.extend(structure.get(near).and_then(|it| it.site()).map(|site| (site, format!("`{}` is declared here", near.name))));
            }
        }
        _ => {}
    }
    match (site, fault, specified.value()) {
        (Some(site), MemberFault::NotPolymorphic, _) => repair::offer_eta(scene, site, &mut draft),
        (Some(site), MemberFault::Type(_), Some(value)) if own.is_some() => {
            let specified = (key.name, value.scheme.clone());
            scene.with_share(50, || blame::search_member(scene, site, specified, &mut draft));
        }
        _ => {}
    }
    draft
        .sites
        .extend(specified.site().map(|site| (site, format!("`{}` is specified here", key.name))));
    draft.sites.extend(site.map(|site| (site, format!("`{}` is declared here", key.name))));
    draft
}

/// What a type named `name` is defined as.
fn expansion(mut ty: &Type, name: Name) -> Type {
    while let Kind::Alias(naming, _, inner) = ty.kind()
        && naming.name == name
    {
        ty = inner;
    }
    ty.clone()
}

/// The first few of the structure's own abbreviations in `ty`, with what they stand for.
fn aliases(ty: &Type, inside: &Inside<'_>) -> Vec<(String, String)> {
    let mut found = Vec::<(String, String)>::new();
    let mut printer = Printer::new(inside);
    printer.name_variables([ty]);
    ty.visit(smelt_types::Flags::ALIAS, &mut |ty| {
        if let Kind::Alias(naming, ..) = ty.kind()
            && inside.0.contains(Key::new(smelt_types::Namespace::Type, naming.name))
            && found.len() < 2
        {
            let pair = (printer.ty(ty), printer.ty(&expansion(ty, naming.name)));
            if pair.0 != pair.1 && pair.1.len() < 60 && !found.contains(&pair) {
                found.push(pair);
            }
        }
    });
    found
}

pub(super) fn unrealisable(
    range: TextRange,
    path: &[Name],
    sharing: bool,
    why: Unrealisable,
) -> Draft {
    let path = path.iter().map(Name::as_str).collect::<Vec<_>>().join(".");
    let action = if sharing { "be shared" } else { "be defined by `where`" };
    let reason = match why {
        Unrealisable::Defined => "this signature does not leave it open",
        Unrealisable::Arity => "the two types take different numbers of arguments",
        Unrealisable::Equality => "it is an equality type and the other is not",
        Unrealisable::Datatype => {
            "it is a datatype, which can only be made equal to another type name"
        }
    };
    Draft::error(range, "invalid-constraint", format!("`{path}` cannot {action}: {reason}"))
}
