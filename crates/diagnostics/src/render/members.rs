//! Structures that do not match their signatures.

use super::{
    conflict::{self, is_rigid, peculiarity},
    message::Message,
    words::{Contrast, count, is_long, list, noun, subject},
};
use crate::{code::Code, declaration::Declaration, finding::Background};
use smelt_hir::Node;
use smelt_infer::{ConflictKind, MemberFault, MemberMismatch, Names};
use smelt_types::{
    Entry, Env, Flags, Key, Kind, Name, Namespace, Site, Status, Type, Unifier,
    print::{Printer, Visible, Written},
};

pub(super) fn missing(
    declaration: &Declaration<'_>,
    node: Node,
    members: &[MemberMismatch],
    near: Option<Name>,
) -> Message {
    let first = format!(
        "{} needs {}, which {} lacks",
        demander(declaration, node),
        names(members),
        provider(node)
    );
    let mut message = Message::new(Code::SignatureMismatch, first);
    message.lines.extend(near.map(|near| {
        format!("it has `{near}`, which the signature does not specify; is that the one?")
    }));
    message
}

pub(super) fn names(members: &[MemberMismatch]) -> String {
    list(members.iter().map(|member| format!("the {} `{}`", kind(member), path(member))), "and")
}

pub(super) fn against_signature(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    home: Site,
    node: Node,
    types: Option<&(Type, Type)>,
) -> Message {
    let subject =
        declaration.home_of(home).map_or_else(|| "this".to_owned(), |home| subject(&home, node));
    let shown = types.map(|(found, needed)| [found, needed].map(|ty| printer.ty(ty)));
    let first = match shown.filter(|[found, needed]| found != needed) {
        Some([found, needed]) => {
            format!("{subject} has type `{found}`, where the signature calls for `{needed}`")
        }
        None => format!("{subject} does not fit the signature"),
    };
    Message::new(Code::SignatureMismatch, first)
}

fn path(mismatch: &MemberMismatch) -> String {
    mismatch.path.iter().chain([&mismatch.key.name]).map(Name::as_str).collect::<Vec<_>>().join(".")
}

fn kind(mismatch: &MemberMismatch) -> &'static str {
    match mismatch.specified.value().map(|value| &value.status) {
        Some(Status::Exception) => "exception",
        Some(Status::Constructor(_)) => "constructor",
        _ => noun(mismatch.key.namespace),
    }
}

/// Whose requirement it is. A functor application fails at the functor's name.
pub(super) fn demander(declaration: &Declaration<'_>, node: Node) -> String {
    match (node, declaration.quote(node).filter(|quoted| !quoted.contains(' '))) {
        (Node::Ident(_), quote) => format!("the functor {}", quote.unwrap_or_default()),
        (_, Some(quote)) => format!("the signature {quote}"),
        (_, None) => "the signature".to_owned(),
    }
}

fn provider(node: Node) -> &'static str {
    if let Node::Ident(_) = node { "its argument" } else { "the structure" }
}

/// The names as they are seen inside a structure.
pub(super) struct Inside<'a>(pub(super) Env, pub(super) Names<'a>);

impl Visible for Inside<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.0.get(key).or_else(|| self.1.get(key))
    }

    fn structure_names(&self) -> Vec<Name> {
        let own = self.0.keys().filter(|key| key.namespace == Namespace::Structure);
        own.map(|key| key.name).chain(self.1.structure_names()).collect()
    }

    fn written(&self) -> Option<&Written> {
        self.1.written()
    }
}

pub(super) fn member(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    node: Node,
    mismatch: &MemberMismatch,
    [is_marked, is_declared_with_fun]: [bool; 2],
    background: Option<&Background>,
) -> Message {
    let MemberMismatch { specified, actual, structure, fault, key, .. } = mismatch;
    let (name, demander) = (path(mismatch), demander(declaration, node));
    // A member from another declaration is not what is marked, so the message cannot open with it.
    let opening = if is_marked { "" } else { "the value " };
    let within = name
        .rsplit_once('.')
        .map(|(structure, _)| format!(" in `{structure}`"))
        .unwrap_or_default();
    let types = |entry: Option<&Entry>| entry.and_then(Entry::type_definition).cloned();
    let (ours, theirs) = (types(actual.as_ref()), types(Some(specified)));
    let scheme = |entry: Option<&Entry>| {
        entry.and_then(Entry::value).map_or_else(Type::error, |value| {
            declaration.cursor.file().settle(&value.scheme.open())
        })
    };
    let mut both = |found: &Type, expected: &Type| {
        let Contrast { one, other, .. } = Contrast::of(found, expected);
        [one, other].map(|ty| {
            printer.reset_variables();
            printer.ty(&ty)
        })
    };
    let first = match fault {
        MemberFault::Missing => {
            return missing(declaration, node, std::slice::from_ref(mismatch), None);
        }
        MemberFault::Type(_) | MemberFault::NotPolymorphic => {
            let [found, expected] = both(&scheme(actual.as_ref()), &scheme(Some(specified)));
            format!(
                "{opening}`{}`{within} has type `{found}`, but {demander} needs `{expected}`",
                key.name
            )
        }
        MemberFault::Status => format!(
            "{demander} needs `{name}` to be {} {}, and it is not",
            if kind(mismatch) == "exception" { "an" } else { "a" },
            kind(mismatch)
        ),
        MemberFault::Arity => {
            let [found, expected] = [&ours, &theirs]
                .map(|side| side.as_ref().map_or(0, |definition| definition.function.arity));
            format!(
                "the type `{name}` takes {}, but {demander} needs it to take {expected}",
                count(found, "argument")
            )
        }
        MemberFault::Equality => format!(
            "{demander} needs `{name}` to be an `eqtype`, but its values cannot be compared with `=`"
        ),
        MemberFault::Definition => {
            let [found, expected] = [&ours, &theirs].map(|side| {
                side.as_ref().map_or_else(Type::error, |definition| {
                    expansion(&definition.function.body, key.name)
                })
            });
            let Contrast { one: found, other: expected, .. } = Contrast::of(&found, &expected);
            let parameters: Vec<_> =
                (0..ours.as_ref().map_or(0, |definition| definition.function.arity))
                    .map(|index| printer.ty(&Type::parameter(index)))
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
            let [found, expected] = [&ours, &theirs]
                .map(|side| side.as_ref().and_then(|definition| definition.constructors.as_ref()));
            let lacking = |env: Option<&Env>, wanted: Option<&Env>| {
                let absent = wanted
                    .into_iter()
                    .flat_map(Env::keys)
                    .filter(|key| !env.is_some_and(|env| env.contains(*key)));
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
    let mut message = Message::new(Code::SignatureMismatch, first);
    let note = match fault {
        MemberFault::Type(conflict) => match &conflict.kind {
            ConflictKind::Equality(ty) if is_rigid(ty) => Some("it compares values with `=`, so it works only for equality types, which a signature writes as `''a`".to_owned()),
            _ if is_rigid(&conflict.expected) && is_instance(actual.as_ref(), specified) => Some("the signature promises that it works for every type, and it is not that general".to_owned()),
            _ if is_rigid(&conflict.found) || is_rigid(&conflict.expected) => None,
            _ if let Some(background) = background => Some(conflict::background(printer, background)),
            // The variables of the two schemes were named apart from those of the conflict.
            _ if conflict.found.has(Flags::UNKNOWN) || conflict.expected.has(Flags::UNKNOWN) => None,
            _ => {
                let own = scheme(actual.as_ref());
                peculiarity(printer, conflict, conflict.found.same(&own) || !is_long(&own)).map(|(_, note)| note)
            }
        },
        MemberFault::NotPolymorphic if is_declared_with_fun => Some("it uses a value that is computed, and so not polymorphic (the value restriction)".to_owned()),
        MemberFault::NotPolymorphic => Some("it is computed rather than a value, so it is not polymorphic (the value restriction)".to_owned()),
        _ => None,
    };
    message.lines.extend(note);
    if let MemberFault::Type(_) = fault {
        let aliases =
            aliases(&scheme(Some(specified)), &Inside(structure.clone(), declaration.names(node)));
        message.lines.extend(
            aliases
                .into_iter()
                .map(|(alias, meaning)| format!("in the structure, `{alias}` is `{meaning}`")),
        );
    }
    message
}

/// Whether the member has the specified type at some choice of the signature's variables.
fn is_instance(actual: Option<&Entry>, specified: &Entry) -> bool {
    actual.and_then(Entry::value).zip(specified.value()).is_some_and(|(actual, specified)| {
        let unifier = &mut Unifier::default();
        let types = [actual, specified].map(|value| unifier.instantiate(&value.scheme));
        unifier.unify(&types[0], &types[1])
    })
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
    ty.visit(Flags::ALIAS, &mut |ty| {
        if let Kind::Alias(naming, ..) = ty.kind()
            && inside.0.contains(Key::new(Namespace::Type, naming.name))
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
