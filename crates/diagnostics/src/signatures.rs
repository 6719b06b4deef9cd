//! What a signature leaves unsaid: the members and types that it hides, and types that it does not share.

use crate::{declaration::Declaration, dependency::Dependency};
use smelt_hir::{Item, Node, SigExpr, SigExprId, SpecId, StrExpr};
use smelt_infer::{Conflict, Cursor, Failure, Fault};
use smelt_syntax::{SyntaxNode, TextRange, TextSize};
use smelt_types::{
    Entry, Env, FileId, Key, Meaning, Name, Namespace, Site, TyCon, Type, Unifier,
    print::{Detail, Printer, Visible},
};

pub(crate) fn dotted(path: &[Name]) -> String {
    path.iter().map(Name::as_str).collect::<Vec<_>>().join(".")
}

/// The text of a part of a declaration, which may be in another file.
pub(crate) fn text_in(cursor: &Cursor<'_>, range: TextRange) -> String {
    let root = SyntaxNode::new_root(cursor.green().clone());
    root.text().slice(range - cursor.range().start()).to_string()
}

/// The edit that puts `text` after the last of `specs`, on a line of its own if they have those.
fn append(cursor: &Cursor<'_>, specs: &[SpecId], text: &str) -> Option<(TextSize, String)> {
    let last = cursor.range_of(Node::Spec(*specs.last()?));
    let first = cursor.range_of(Node::Spec(*specs.first()?));
    let before = text_in(cursor, TextRange::new(cursor.range().start(), last.start()));
    let gap = match before.rsplit_once('\n') {
        Some((earlier, line))
            if line.trim().is_empty() || line.len() < usize::from(last.start() - first.start()) =>
        {
            let indentation: String =
                line.chars().map(|character| if character == '\t' { '\t' } else { ' ' }).collect();
            format!("{}\n{indentation}", if earlier.ends_with('\r') { "\r" } else { "" })
        }
        _ => " ".to_owned(),
    };
    Some((last.end(), format!("{gap}{}", text.replace('\n', &gap))))
}

/// A specification to add to a signature.
pub(crate) struct Addition {
    pub(crate) file: FileId,
    pub(crate) title: String,
    pub(crate) at: TextSize,
    pub(crate) text: String,
}

/// Two types of a functor's parameter that its body takes to be one.
pub(crate) struct Unshared<'a> {
    pub(crate) functor: Cursor<'a>,
    /// As it can be written in the parameter's signature.
    pub(crate) constraint: String,
    /// Whether the constraint is on two structures, since they have more types in common.
    pub(crate) is_of_structures: bool,
}

impl<'a> Unshared<'a> {
    pub(crate) fn of(declaration: &Declaration<'a>, conflict: &Conflict) -> Option<Self> {
        let mut types = [conflict.expected.as_construct()?.0, conflict.found.as_construct()?.0];
        if types[0].naming.name != types[1].naming.name || types[0].arity != types[1].arity {
            return None;
        }
        types[0].owner.filter(|owner| Some(*owner) == types[1].owner)?;
        declaration.depend_on(Dependency::Everything);
        let around = declaration.cursor.file().touching(declaration.cursor.range());
        let (cursor, functor) = around.into_iter().find_map(|cursor| {
            let functor = cursor.exports().iter().find_map(|(_, entry)| match entry.meaning() {
                Meaning::Functor(it) if types.iter().all(|ty| it.parameter_types.contains(ty)) => {
                    Some(it)
                }
                _ => None,
            })?;
            Some((cursor, functor))
        })?;
        types.sort_by_key(|tycon| functor.parameter_types.iter().position(|other| other == *tycon));
        // Inside the signature, a type is named without the parameter.
        let [one, other] = types.map(|tycon| {
            tycon.naming.path().split_off(usize::from(functor.parameter_name.is_some()))
        });
        let holders = [&one, &other].map(|path| &path[..path.len() - 1]);
        let is_of_structures = !holders.iter().any(|path| path.is_empty())
            && open_types_in_common(&functor.parameter.env, holders) > 1;
        let constraint = if is_of_structures {
            format!("sharing {} = {}", dotted(holders[0]), dotted(holders[1]))
        } else {
            format!("sharing type {} = {}", dotted(&one), dotted(&other))
        };
        Some(Self { functor: cursor, constraint, is_of_structures })
    }

    /// The constraint at the end of the parameter's signature, wherever that is written.
    pub(crate) fn addition(&self, declaration: &Declaration<'a>) -> Option<Addition> {
        let Item::Functor(bindings) = &self.functor.unit().root else { return None };
        let [binding] = bindings[..] else { return None };
        let (cursor, specs) =
            written_signature(declaration, self.functor.clone(), binding.signature)?;
        let (at, text) = append(&cursor, specs, &self.constraint)?;
        Some(Addition {
            file: cursor.file_id(),
            title: format!("Add `{}`", self.constraint),
            at,
            text,
        })
    }
}

fn open_types_in_common(parameter: &Env, paths: [&[Name]; 2]) -> usize {
    let [Some(one), Some(other)] = paths.map(|path| parameter.descend(path)) else { return 0 };
    let tycon = |env: &Env, key| env.get(key)?.type_definition()?.function.as_tycon().cloned();
    let differs =
        |key: &Key| tycon(&one, *key).zip(tycon(&other, *key)).is_some_and(|(a, b)| a != b);
    one.keys().filter(differs).count()
}

/// The `sig ... end` that `id` is, or names.
fn written_signature<'a>(
    declaration: &Declaration<'a>,
    cursor: Cursor<'a>,
    id: SigExprId,
) -> Option<(Cursor<'a>, &'a [SpecId])> {
    let (cursor, id) = match cursor.unit().sig_exprs[id] {
        SigExpr::Name(name) => {
            let site = cursor.inference().use_of(name)?.entry.site()?;
            declaration.context.locate(site)?;
            let home = declaration.cursor_of(site)?;
            let Item::Signature(bindings) = &home.unit().root else { return None };
            let binder = home.inference().binder(site);
            let body = bindings.iter().find(|binding| binding.name == binder)?.body;
            (home, body)
        }
        _ => (cursor, id),
    };
    let SigExpr::Sig(specs) = &cursor.unit().sig_exprs[id] else { return None };
    Some((cursor, specs))
}

/// A signature on the structure or functor that holds some declaration.
pub(crate) struct Ascription<'a> {
    pub(crate) cursor: Cursor<'a>,
    signature: SigExprId,
}

impl<'a> Ascription<'a> {
    /// The innermost one around `site` that `is_wanted`, given its members and whether it is opaque.
    fn around(
        declaration: &Declaration<'a>,
        site: Site,
        is_wanted: impl Fn(&Env, bool) -> bool,
    ) -> Option<Self> {
        declaration.context.locate(site)?;
        let home = declaration.cursor_of(site)?;
        home.file().touching(home.range()).into_iter().rev().find_map(|cursor| {
            let signature = cursor.unit().str_exprs.values().find_map(|expr| match *expr {
                StrExpr::Ascribe { body, signature, opaque }
                    if cursor.range_of(Node::StrExpr(body)).contains_range(home.range()) =>
                {
                    let members = cursor.inference().members_of(Node::SigExpr(signature))?;
                    is_wanted(members, opaque).then_some(signature)
                }
                _ => None,
            })?;
            Some(Self { cursor, signature })
        })
    }

    /// What it is on, as in "the functor `Base`".
    pub(crate) fn owner(&self) -> Option<String> {
        let (key, _) = self.cursor.exports().first()?;
        let noun = if key.namespace == Namespace::Functor { "functor" } else { "structure" };
        Some(format!("the {noun} `{}`", key.name))
    }

    /// That of the signature, unless it is written out or refined.
    pub(crate) fn name(&self) -> Option<Name> {
        let unit = self.cursor.unit();
        if let SigExpr::Name(name) = unit.sig_exprs[self.signature] {
            Some(unit.idents[name])
        } else {
            None
        }
    }

    pub(crate) fn range(&self) -> TextRange {
        self.cursor.range_of(Node::SigExpr(self.signature))
    }

    /// The `:>` before the signature.
    pub(crate) fn seal(&self) -> Option<TextRange> {
        let start = self.cursor.range().start();
        let before = text_in(&self.cursor, TextRange::new(start, self.range().start()));
        let offset = TextSize::of(before.trim_end().strip_suffix(":>")?);
        Some(TextRange::at(start + offset, TextSize::of(":>")))
    }
}

/// A type that would agree with another if an opaque signature did not hide what it is.
pub(crate) struct HiddenType<'a> {
    pub(crate) sealed: Type,
    pub(crate) meaning: Type,
    /// Its definition.
    pub(crate) site: Site,
    pub(crate) ascription: Ascription<'a>,
}

impl<'a> HiddenType<'a> {
    /// `structure` is the one that is being matched with a signature, if that is what failed.
    pub(crate) fn of(
        declaration: &Declaration<'a>,
        node: Node,
        conflict: &Conflict,
        structure: Option<&Env>,
    ) -> Option<Self> {
        let Conflict { found, expected, .. } = conflict;
        [(found, expected), (expected, found)].into_iter().find_map(|(sealed, other)| {
            let (tycon, arguments) = sealed.as_construct()?;
            let key = Key::new(Namespace::Type, tycon.naming.name);
            let site = definition(declaration, node, tycon, structure)?;
            declaration.context.locate(site)?;
            let home = declaration.cursor_of(site)?;
            let (_, actual) = home.exports().iter().find(|export| export.0 == key)?;
            let function = Some(&actual.type_definition()?.function)
                .filter(|function| function.arity == arguments.len())?;
            let meaning = function.apply(arguments).unaliased().clone();
            let is_it = !meaning.is_error()
                && !meaning.same(sealed)
                && Unifier::default().unify(&meaning, other);
            if !is_it {
                return None;
            }
            let ascription = Ascription::around(declaration, site, |_, is_opaque| is_opaque)?;
            Some(Self { sealed: sealed.clone(), meaning, site, ascription })
        })
    }
}

/// Where a type that a signature specifies is defined.
fn definition(
    declaration: &Declaration<'_>,
    node: Node,
    tycon: &TyCon,
    structure: Option<&Env>,
) -> Option<Site> {
    let (names, key) = (declaration.names(node), Key::new(Namespace::Type, tycon.naming.name));
    let qualified = |start: usize| {
        let (first, path) = tycon.naming.qualifiers[start..].split_first()?;
        names.get(Key::new(Namespace::Structure, *first))?.structure()?.descend(path)?.get(key)
    };
    let faces = (0..tycon.naming.qualifiers.len()).filter_map(qualified);
    let mut faces = faces.chain(names.get(key)).chain(structure.and_then(|env| env.get(key)));
    faces.find_map(|face| {
        if face.type_definition()?.function.as_tycon() != Some(tycon) {
            return None;
        }
        face.implementation().filter(|site| Some(*site) != face.site())
    })
}

/// A member that a structure declares and its signature does not specify.
pub(crate) struct HiddenMember<'a> {
    key: Key,
    pub(crate) entry: Entry,
    pub(crate) ascription: Ascription<'a>,
}

impl<'a> HiddenMember<'a> {
    pub(crate) fn of(declaration: &Declaration<'a>, failure: &Failure) -> Option<Self> {
        let Fault::Unbound(namespace, Some(structure)) = &failure.fault else { return None };
        let key = Key::new(*namespace, declaration.missing_name(failure)?);
        let entry = structure.hidden(key)?;
        let ascription = Ascription::around(declaration, entry.implementation()?, |members, _| {
            !members.contains(key)
        })?;
        Some(Self { key, entry, ascription })
    }

    /// Its specification at the end of the signature. A constructor has none of its own.
    pub(crate) fn addition(&self, declaration: &Declaration<'a>) -> Option<Addition> {
        let Ascription { cursor, signature } = &self.ascription;
        let (home, specs) = written_signature(declaration, cursor.clone(), *signature)?;
        let specified = cursor.inference().members_of(Node::SigExpr(*signature))?;
        let own = declaration.cursor_of(self.entry.implementation()?)?;
        let (_, entry) = own.exports().iter().find(|export| export.0 == self.key)?;
        let scope =
            InSignature { specified, inside: &own.names_after(), outside: &home.names_after() };
        let mut printer = Printer::new(&scope);
        let is_constructor =
            matches!(entry.value().map(|it| &it.status), Some(smelt_types::Status::Constructor(_)));
        let detail = Detail { width: usize::MAX, depth: 0, members: usize::MAX };
        let text = printer.entry(&self.key.name, &own.display_entry(entry), detail);
        if !printer.was_writable() || is_constructor || self.key.namespace == Namespace::Structure {
            return None;
        }
        let (at, edit) = append(&home, specs, &text)?;
        let title = match crate::declaration::quote(&text) {
            Some(quoted) => format!("Add {quoted} to the signature"),
            None => format!("Specify `{}` in the signature", self.key.name),
        };
        Some(Addition { file: home.file_id(), title, at, text: edit })
    }
}

/// The names by which a signature can speak of the types of its structure.
struct InSignature<'s> {
    specified: &'s Env,
    inside: &'s dyn Visible,
    outside: &'s dyn Visible,
}

impl Visible for InSignature<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        if self.specified.contains(key) { self.inside.get(key) } else { self.outside.get(key) }
    }

    fn structure_names(&self) -> Vec<Name> {
        let own = self.specified.keys().filter(|key| key.namespace == Namespace::Structure);
        own.map(|key| key.name).chain(self.outside.structure_names()).collect()
    }
}

/// What a signature must say for `failure` to go.
pub(crate) fn addition(declaration: &Declaration<'_>, failure: &Failure) -> Option<Addition> {
    match &failure.fault {
        Fault::Mismatch(mismatch) => {
            Unshared::of(declaration, &mismatch.conflict)?.addition(declaration)
        }
        _ => HiddenMember::of(declaration, failure)?.addition(declaration),
    }
}
