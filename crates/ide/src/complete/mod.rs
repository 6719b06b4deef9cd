//! Completion: the names, labels and keywords that can stand at the cursor.
//!
//! Those that begin with what is typed come first; among them, those whose type fits the place,
//! then functions whose result does, and then the nearest.

mod context;
mod keywords;

use crate::{
    Analysis, SymbolKind,
    constructors::constructors,
    documentation::documentation_at,
    library,
    syntax_at::{is_infix, is_letter},
};
use context::{CompletionContext, Wanted};
use rustc_hash::FxHashSet;
use smelt_project::library::Group;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{
    Entry, FileId, Fingerprint, Key, Name, Namespace, Shape, Site, Type, Unifier,
    print::{Detail, Printer, Visible, Written},
};
use std::{fmt, str::FromStr};

/// Printing types is what takes time, so a longer list is cut and asked for again.
const LIMIT: usize = 150;
/// The library's other modules are offered once the start of their name has been typed.
const COMMON_STRUCTURES: [&str; 17] = [
    "Array",
    "Bool",
    "Char",
    "CommandLine",
    "Int",
    "IntInf",
    "List",
    "ListPair",
    "Math",
    "OS",
    "Option",
    "Real",
    "String",
    "Substring",
    "TextIO",
    "Vector",
    "Word",
];
/// With fewer letters, the members of other structures would crowd out the names in scope.
const SHORTEST_MEMBER_PREFIX: usize = 3;
const DETAIL: Detail = Detail { width: usize::MAX, depth: 0, members: 8 };

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Completions {
    /// What an item replaces.
    pub range: TextRange,
    /// The best first.
    pub items: Vec<Completion>,
    pub is_cut: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    /// `None` for a keyword or snippet.
    pub kind: Option<SymbolKind>,
    /// The type of a value or label, or the definition of a type.
    pub detail: Option<String>,
    /// What to insert instead of the label, with tab stops written `$1` and `${1:name}`.
    pub snippet: Option<&'static str>,
    /// What [`completion_documentation`] needs.
    pub origin: Option<Origin>,
}

/// Where a name comes from, in a form that survives being written as text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Origin([Site; 2]);

pub(crate) fn complete(analysis: Analysis<'_>, offset: TextSize) -> Completions {
    let Some(context) = CompletionContext::new(analysis, offset) else {
        return Completions::default();
    };

    let mut ranked: Vec<_> = candidates(&context)
        .into_iter()
        .filter(|candidate| is_worth_offering(candidate, &context))
        .filter_map(|candidate| {
            Some((
                (match_rank(&candidate, &context.prefix)?, misfit(&candidate, &context)),
                candidate,
            ))
        })
        .collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    let (is_cut, names) = (ranked.len() > LIMIT, Nearby(&context.names));
    let mut printer = Printer::new(&names);
    printer.set_budget(40);
    let items = ranked
        .into_iter()
        .take(LIMIT)
        .map(|(_, candidate)| candidate.finish(&mut printer))
        .collect();
    Completions { range: context.range, items, is_cut }
}

/// The rest of the word that the cursor is in, which a completion may replace as well.
pub fn rest_of_word(analysis: Analysis<'_>, offset: TextSize) -> TextRange {
    let token = analysis.token_after(offset).filter(|token| !token.kind().is_trivia());
    let rest =
        token.map(|token| analysis.text().slice(TextRange::new(offset, token.text_range().end())));
    let length =
        rest.unwrap_or_default().chars().take_while(|character| is_letter(*character)).count();
    TextRange::at(offset, TextSize::new(length as u32))
}

pub fn completion_documentation(analysis: Analysis<'_>, origin: Origin) -> Option<String> {
    documentation_at(analysis, origin.0[0], Some(origin.0[1]))
}

/// What the qualified name `path` means.
pub(crate) fn look_up(names: &dyn Visible, path: &[&str], namespace: Namespace) -> Option<Entry> {
    let key = |index: usize| {
        let namespace = if index + 1 == path.len() { namespace } else { Namespace::Structure };
        Some(Key::new(namespace, Name::from_existing(path.get(index)?)?))
    };
    (1..path.len())
        .try_fold(names.get(key(0)?)?, |entry, index| entry.structure()?.get(key(index)?))
}

enum Candidate {
    /// With a qualifier, which may be empty.
    Name(String, Name, Entry),
    /// A value that needs a qualifier which has not been typed.
    Member(String, Name, Entry),
    /// A module of the library, which is not loaded just to be listed.
    Module(Key, Group),
    Label(Name, Type),
    Keyword(&'static str, Option<&'static str>),
}

fn candidates(context: &CompletionContext<'_>) -> Vec<Candidate> {
    if let Wanted::Labels(written) = &context.wanted {
        return labels(context, written);
    }
    let is_wanted = |key: &Key| {
        context.wanted.admits(key.namespace) && matches(&key.name, &context.prefix).is_some()
    };
    let named = |key: Key, entry: Entry| {
        let is_variable = key.namespace == Namespace::Value && !entry.is_constructor();
        (!is_variable || context.wanted != Wanted::Pattern)
            .then(|| Candidate::Name(String::new(), key.name, context.display(&entry)))
    };
    if let Wanted::Clause(name) = context.wanted {
        let key = Key::new(Namespace::Value, name);
        return Vec::from_iter(context.names.get(key).and_then(|entry| named(key, entry)));
    }
    if !context.qualifiers.is_empty() {
        let path: Vec<_> = context.qualifiers.iter().map(String::as_str).collect();
        let entry = look_up(&context.names, &path, Namespace::Structure);
        let Some(env) = entry.as_ref().and_then(Entry::structure) else { return Vec::new() };
        return env.keys().filter(is_wanted).filter_map(|key| named(key, env.get(key)?)).collect();
    }

    let keys: Vec<_> = context.names.keys().into_iter().filter(is_wanted).collect();
    let mut found: Vec<_> =
        keys.iter().filter_map(|key| named(*key, context.names.get(*key)?)).collect();
    let family = context.expected.as_ref().and_then(|ty| constructors(&context.names, ty));
    let qualified =
        family.into_iter().flatten().filter(|constructor| !constructor.qualifier.is_empty());
    found.extend(qualified.map(|constructor| {
        Candidate::Name(constructor.qualifier, constructor.name, constructor.entry)
    }));
    found.extend(
        keywords::keywords(context).map(|(word, snippet)| Candidate::Keyword(word, snippet)),
    );
    let members = members(context, &found);
    found.extend(members);
    let keys: FxHashSet<_> = keys.into_iter().collect();
    let modules = library::modules().filter(|(key, _)| is_wanted(key) && !keys.contains(key));
    found.extend(modules.map(|(key, group)| Candidate::Module(key, group)));
    found
}

/// The values that begin with what is typed in the program's own structures, with their qualifiers.
fn members(context: &CompletionContext<'_>, listed: &[Candidate]) -> Vec<Candidate> {
    let (names, mut found) = (&context.names, Vec::new());
    let is_sought = context.wanted != Wanted::Pattern && context.wanted.admits(Namespace::Value);
    if !is_sought || context.prefix.len() < SHORTEST_MEMBER_PREFIX {
        return found;
    }
    for name in names.structure_names() {
        let structure = names.get(Key::new(Namespace::Structure, name));
        let is_own = |entry: &&Entry| entry.site().is_some_and(|site| !library::holds(site.file));
        let Some(env) = structure.as_ref().filter(is_own).and_then(Entry::structure) else {
            continue;
        };
        for key in env.keys().filter(|key| {
            key.namespace == Namespace::Value && key.name.starts_with(&context.prefix)
        }) {
            let is_listed = |entry: &Entry| {
                listed.iter().any(|it| matches!(it, Candidate::Name(.., other) if other.fingerprint() == entry.fingerprint()))
            };
            found.extend(
                env.get(key)
                    .filter(|it| !is_listed(it))
                    .map(|it| Candidate::Member(format!("{name}."), key.name, it)),
            );
        }
    }
    found
}

/// The fields of the expected record; if that is not known, those of the records in scope.
fn labels(context: &CompletionContext<'_>, written: &[Name]) -> Vec<Candidate> {
    let known = context.expected.as_ref().and_then(Type::as_record);
    let mut fields = known.unwrap_or_default().to_vec();
    if let Some(Shape::Record(record)) = context
        .expected
        .as_ref()
        .and_then(Type::as_unknown)
        .map(|unknown| &unknown.constraint.shape)
    {
        fields.extend(record.fields.iter().cloned());
    }
    for key in known.map_or_else(|| context.names.keys(), |_| Vec::new()) {
        let entry = context.names.get(key).map(|entry| context.display(&entry));
        let ty = entry.as_ref().and_then(|entry| Some(entry.value()?.scheme.open()));
        let ty = ty.or_else(|| Some(entry.as_ref()?.type_definition()?.function.body.clone()));
        let ty = ty.as_ref().map(|ty| ty.as_arrow().map_or(ty, |(parameter, _)| parameter));
        let record = ty.filter(|ty| ty.as_tuple().is_none()).and_then(Type::as_record);
        fields.extend(record.into_iter().flatten().cloned());
    }
    let mut seen: FxHashSet<_> = written.iter().copied().collect();
    fields.retain(|field| seen.insert(field.0));
    fields.into_iter().map(|(label, ty)| Candidate::Label(label, ty)).collect()
}

/// An editor ranks by the letters typed and accepts the first row on Enter, so an unlikely row does
/// harm however low it is ranked here.
fn is_worth_offering(candidate: &Candidate, context: &CompletionContext<'_>) -> bool {
    let prefix = context.prefix.as_str();
    // In a pattern, a word in lower case is most likely a new variable.
    let is_new_name = context.wanted == Wanted::Pattern
        && context.qualifiers.is_empty()
        && (prefix.starts_with(char::is_lowercase) || context.starts_binding);
    match candidate {
        Candidate::Name(_, name, entry) if is_new_name => {
            !context.starts_binding
                && name.starts_with(prefix)
                && entry.is_constructor()
                && misfit(candidate, context) == 1
        }
        Candidate::Module(..) | Candidate::Keyword(_, Some(_)) if is_new_name => false,
        Candidate::Keyword(word, _) if is_new_name => *word == prefix,
        Candidate::Module(key, _) if is_common(key) => {
            matches(&key.name, prefix).is_some_and(|closeness| closeness < 3)
        }
        Candidate::Module(Key { name, .. }, _) => {
            let is_sought =
                matches!(context.wanted, Wanted::Structure | Wanted::Module | Wanted::Signature);
            name.starts_with(prefix) && (is_sought || prefix.len() > 1)
        }
        _ => true,
    }
}

fn is_common(module: &Key) -> bool {
    module.namespace == Namespace::Structure && COMMON_STRUCTURES.contains(&module.name.as_str())
}

fn match_rank(candidate: &Candidate, prefix: &str) -> Option<u8> {
    let word = match candidate {
        Candidate::Name(_, name, _)
        | Candidate::Label(name, _)
        | Candidate::Module(Key { name, .. }, _) => name.as_str(),
        Candidate::Keyword(word, _) => word,
        Candidate::Member(..) => return Some(4),
    };
    matches(word, prefix)
}

/// Lower is closer: the word itself, one that begins with `prefix`, the same in any case, and one
/// that holds it, or starts alike and has its letters in order.
fn matches(word: &str, prefix: &str) -> Option<u8> {
    let mut letters = word.bytes();
    if word.starts_with(prefix) {
        Some(u8::from(word.len() > prefix.len()))
    } else if word.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix)) {
        Some(2)
    } else {
        let mut typed = prefix.bytes();
        let starts_alike = letters.next()?.eq_ignore_ascii_case(&typed.next()?);
        let has_all = starts_alike
            && typed.all(|typed| letters.any(|letter| letter.eq_ignore_ascii_case(&typed)));
        (has_all || word.contains(prefix)).then_some(3)
    }
}

/// Lower is likelier.
fn misfit(candidate: &Candidate, context: &CompletionContext<'_>) -> u8 {
    let (name, entry) = match candidate {
        Candidate::Name(_, name, entry) | Candidate::Member(_, name, entry) => (name, entry),
        Candidate::Label(..) => return 0,
        Candidate::Keyword(..) => return if context.starts_declaration { 0 } else { 4 },
        Candidate::Module(key, _) if is_common(key) => return 5,
        Candidate::Module(_, group) => return if *group == Group::Basis { 7 } else { 8 },
    };
    let Some(value) = entry.value() else {
        return if entry.structure().is_some() && context.wanted != Wanted::Structure {
            4
        } else {
            3
        };
    };
    let is_operator = !name.starts_with(is_letter) || is_infix(&context.names, *name);
    let is_known = |ty: &&Type| {
        !ty.is_error()
            && !ty
                .as_unknown()
                .is_some_and(|unknown| matches!(unknown.constraint.shape, Shape::Any))
    };
    let plain = if is_operator { 6 } else { 3 };
    let Some(expected) = context.expected.as_ref().filter(is_known) else { return plain };
    let mut unifier = Unifier::default();
    let ty = unifier.instantiate(&value.scheme);
    let fits = |ty: &Type| {
        let mut unifier = unifier.clone();
        unifier.unify(expected, ty) && unifier.is_certain()
    };
    let results = std::iter::successors(Some(&ty), |ty| Some(ty.as_arrow()?.1));
    match results.take(6).position(|ty| is_known(&ty) && fits(ty)) {
        Some(0) => 1,
        Some(_) if context.wanted == Wanted::Pattern => 1,
        Some(_) if !is_operator => 2,
        _ => plain,
    }
}

impl Candidate {
    fn finish(self, printer: &mut Printer<'_>) -> Completion {
        printer.reset_variables();
        let plain = |label: &str, kind| Completion {
            label: label.to_owned(),
            kind,
            detail: None,
            snippet: None,
            origin: None,
        };
        match self {
            Self::Name(qualifier, name, entry) | Self::Member(qualifier, name, entry) => {
                Completion {
                    detail: match entry.value() {
                        Some(value) => Some(printer.ty(&value.scheme.open())),
                        None => {
                            entry.type_definition().map(|_| printer.entry(&name, &entry, DETAIL))
                        }
                    },
                    origin: entry
                        .site()
                        .zip(entry.implementation())
                        .map(|sites| Origin(sites.into())),
                    ..plain(&format!("{qualifier}{name}"), Some(SymbolKind::of(&entry)))
                }
            }
            Self::Module(key, _) => plain(&key.name, Some(SymbolKind::in_namespace(key.namespace))),
            Self::Label(name, ty) => Completion {
                detail: Some(printer.ty(&ty)),
                ..plain(&name, Some(SymbolKind::Label))
            },
            Self::Keyword(word, snippet) => Completion { snippet, ..plain(word, None) },
        }
    }
}

/// A scope in which a type is sought only along the path that it was declared under.
struct Nearby<'a>(&'a dyn Visible);

impl Visible for Nearby<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.0.get(key)
    }

    fn structure_names(&self) -> Vec<Name> {
        Vec::new()
    }

    fn written(&self) -> Option<&Written> {
        self.0.written()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|site| {
            write!(formatter, "{} {} {} ", site.file.0, site.declaration.0, site.binder)
        })
    }
}

impl FromStr for Origin {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut words = text.split(' ');
        let mut site = || -> Result<Site, Self::Err> {
            let mut word = || words.next().unwrap_or_default();
            Ok(Site {
                file: FileId(word().parse()?),
                declaration: Fingerprint(word().parse()?),
                binder: word().parse()?,
            })
        };
        Ok(Self([site()?, site()?]))
    }
}

#[cfg(test)]
mod tests;
