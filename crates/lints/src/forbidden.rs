//! The uses of what a course forbids, by whatever path they reach it.
//!
//! ```sml
//! structure L = List   (* with `List.hd` forbidden, all three calls are errors *)
//! val _ = (L.hd [1], hd [1], let open L in hd [1] end)
//! ```

use crate::{
    Library,
    basis::{self, structure_key, value_key},
    words::visit,
};
use rustc_hash::FxHashMap;
use smelt_diagnostics::{Code, Diagnostic};
use smelt_hir::{Expr, IdentId, Node, intern};
use smelt_infer::{Cancelled, CheckedFile, Cursor, Use};
use smelt_syntax::{SyntaxKind, TextRange};
use smelt_types::{Entry, Fingerprint, Key, Namespace, print::Visible};

/// What a name of `[forbid]` may stand for.
const NAMESPACES: [Namespace; 3] = [Namespace::Value, Namespace::Structure, Namespace::Functor];

/// Structures nest no deeper than this in what is forbidden whole.
const MAX_DEPTH: usize = 4;

/// A name or a form as the settings write it, and the reason that they give.
type Listed<'a> = (&'a str, Option<&'a str>);

/// Each use of the `names` and `forms`. A name means what it does in the library, or else in the project.
pub fn forbidden<'a>(
    checked: &CheckedFile,
    names: impl Iterator<Item = Listed<'a>>,
    forms: impl Iterator<Item = Listed<'a>>,
    library: Library,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let mut bans = Bans {
        library,
        targets: FxHashMap::default(),
        forms: Vec::new(),
        fingerprint: Fingerprint::default(),
    };
    names.for_each(|listed| bans.add_name(listed, checked));
    forms.for_each(|listed| bans.add_form(listed));
    let mut found = Vec::new();
    if bans.targets.is_empty() && bans.forms.is_empty() {
        return Ok(found);
    }
    for cursor in checked.touching(checked.range()) {
        if is_cancelled() {
            return Err(Cancelled);
        }
        let own = cursor.remember(bans.fingerprint.0, |cursor| bans.uses(cursor));
        found.extend(own.0.iter().map(|(range, message)| {
            Diagnostic::new(range + cursor.range().start(), Code::Forbidden, message.clone())
        }));
    }
    Ok(found)
}

/// Whether the library has the first component of `name`, and whether it has all of it.
pub fn library_has(library: Library, name: &str) -> (bool, bool) {
    let first = name.split('.').next().unwrap_or(name);
    (!resolve(first, &library).is_empty(), !resolve(name, &library).is_empty())
}

/// Takes away the fixes that would write a function of the Basis which is among the `names`.
pub fn drop_forbidden_fixes(found: &mut [Diagnostic], names: &[&str]) {
    let is_listed = |(name, structure, member): &(&str, &str, &str)| {
        [*name, *structure, &format!("{structure}.{member}")]
            .iter()
            .any(|path| names.contains(path))
    };
    let listed: Vec<_> = basis::top_level().filter(is_listed).map(|(name, ..)| name).collect();
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_' || it == '\'';
    for diagnostic in found {
        diagnostic.fixes.retain(|fix| {
            let mut words = fix.edits.iter().flat_map(|(_, text)| text.split(|it| !is_in_word(it)));
            !words.any(|word| listed.contains(&word))
        });
    }
}

fn resolve(path: &str, lookup: &dyn Fn(Key) -> Option<Entry>) -> Vec<Entry> {
    let mut components: Vec<_> = path.split('.').collect();
    let last = intern(components.pop().unwrap_or(path));
    let keys = NAMESPACES.map(|namespace| Key::new(namespace, last)).into_iter();
    let Some((first, rest)) = components.split_first() else {
        return keys.filter_map(lookup).collect();
    };
    let rest: Vec<_> = rest.iter().map(|name| intern(name)).collect();
    let holder = lookup(structure_key(first)).and_then(|entry| entry.structure()?.descend(&rest));
    let Some(holder) = holder else { return Vec::new() };
    keys.filter_map(|key| holder.get(key).or_else(|| holder.only_qualified()?.get(key))).collect()
}

/// Of one declaration, with ranges from its start.
struct Uses(Box<[(TextRange, String)]>);

struct Bans<'a> {
    library: Library,
    /// By their own names, which no alias of a structure and no `open` changes.
    targets: FxHashMap<&'static str, Vec<Target<'a>>>,
    forms: Vec<Listed<'a>>,
    fingerprint: Fingerprint,
}

/// A value, a structure or a functor that may not be used.
struct Target<'a> {
    entry: Entry,
    path: String,
    listed: Listed<'a>,
}

impl<'a> Bans<'a> {
    fn add_form(&mut self, listed: Listed<'a>) {
        self.fingerprint = self.fingerprint.text(listed.0).text(listed.1.unwrap_or_default());
        self.forms.push(listed);
    }

    fn add_name(&mut self, listed: Listed<'a>, checked: &CheckedFile) {
        let path = listed.0;
        let mut entries = resolve(path, &self.library);
        if entries.is_empty() {
            let names = checked.names_at(checked.range().end());
            entries = resolve(path, &|key| names.get(key));
        }
        for entry in entries {
            self.add(entry, path, listed, 0);
        }
    }

    fn add(&mut self, entry: Entry, path: &str, listed: Listed<'a>, depth: usize) {
        let members = entry.structure().filter(|_| depth < MAX_DEPTH);
        let members =
            members.into_iter().flat_map(|env| [Some(env.clone()), env.only_qualified()]).flatten();
        for (key, member) in members.flat_map(|env| env.entries().collect::<Vec<_>>()) {
            // `Option` has `SOME` and `List` has `::`, but those belong to the language.
            let is_pervasive = member.is_constructor() && (self.library)(key).is_some();
            if NAMESPACES.contains(&key.namespace) && !is_pervasive {
                self.add(member, &format!("{path}.{}", key.name), listed, depth + 1);
            }
        }
        let last = path.rsplit('.').next().unwrap_or(path);
        let mut aliases = vec![(last, Some(entry))];
        for (name, structure, member) in basis::top_level() {
            if path == name {
                aliases.push((member, basis::member(self.library, structure, member)));
            } else if path.split_once('.') == Some((structure, member)) {
                aliases.push((name, (self.library)(value_key(name))));
            }
        }
        for (name, entry) in aliases {
            let Some(entry) = entry else { continue };
            let words = [name, listed.0, listed.1.unwrap_or_default()];
            self.fingerprint = words
                .into_iter()
                .fold(self.fingerprint.and(entry.fingerprint()), Fingerprint::text);
            let target = Target { entry, path: path.to_owned(), listed };
            self.targets.entry(intern(name).as_str()).or_default().push(target);
        }
    }

    fn form(&self, name: &str) -> Option<Listed<'a>> {
        self.forms.iter().find(|form| form.0 == name).copied()
    }

    fn uses(&self, cursor: &Cursor<'_>) -> Uses {
        let mut found = Vec::new();
        let mut names = Vec::new();
        let mut has_selector = false;
        visit(cursor.green(), 0.into(), &mut |token| match token.kind {
            SyntaxKind::While => {
                let message =
                    self.form("while").map(|form| worded("`while` is forbidden here", form));
                found.extend(message.map(|message| (token.range, message)));
            }
            SyntaxKind::Hash => has_selector = true,
            SyntaxKind::Name | SyntaxKind::LongName | SyntaxKind::Star | SyntaxKind::Equals => {
                let is_watched = |part| {
                    self.targets.contains_key(part) || (part == "ref" && self.form("ref").is_some())
                };
                if token.text.split('.').any(is_watched) {
                    names.push(token.range);
                }
            }
            _ => {}
        });
        if let Some(form) = self.form("selector").filter(|_| has_selector) {
            let selectors =
                cursor.unit().exprs.iter().filter(|(_, expr)| matches!(expr, Expr::Selector(_)));
            let message =
                worded("a selector is forbidden here; a pattern can take the field", form);
            found.extend(
                selectors.map(|(id, _)| (cursor.range_of(Node::Expr(id)), message.clone())),
            );
        }
        if !names.is_empty() {
            found.extend(self.named_uses(cursor, &names));
        }
        found.sort_by_key(|(range, _)| range.start());
        Uses(found.into())
    }

    /// At most one for each of the `paths`, which are in order: that of its last forbidden component.
    fn named_uses(&self, cursor: &Cursor<'_>, paths: &[TextRange]) -> Vec<(TextRange, String)> {
        let mut found = FxHashMap::default();
        for (ident, used) in cursor.inference().uses().filter(|(_, used)| !used.binds) {
            let start = cursor.range_of(Node::Ident(ident)).start();
            let path = paths.get(paths.partition_point(|path| path.end() <= start));
            if let Some(path) = path.filter(|path| path.contains(start))
                && let Some(message) = self.objection(cursor, ident, used)
            {
                found.insert(*path, message);
            }
        }
        found.into_iter().collect()
    }

    fn objection(&self, cursor: &Cursor<'_>, ident: IdentId, used: &Use) -> Option<String> {
        let name = cursor.unit().idents[ident];
        if name == "ref" && used.entry.is_constructor() && used.entry.implementation().is_none() {
            return self.form("ref").map(|form| worded("`ref` is forbidden here", form));
        }
        let targets = self.targets.get(name.as_str())?;
        let Target { path, listed, .. } =
            targets.iter().find(|target| is_same(&target.entry, used))?;
        Some(if path == listed.0 {
            worded(&format!("`{path}` is forbidden here"), *listed)
        } else {
            worded(&format!("`{path}` is forbidden here, as is all of `{}`", listed.0), *listed)
        })
    }
}

/// Structures of the library that share a signature share its sites, as `Int` and `LargeInt` do, so
/// there the types tell them apart. A signature of the program may have made a type less general.
fn is_same(target: &Entry, used: &Use) -> bool {
    let entry = &used.entry;
    let is_same_type = match (target.value(), entry.value()) {
        (Some(ours), Some(theirs)) => {
            let is_narrowed = entry.site() != target.site() && !ours.scheme.parameters().is_empty();
            is_narrowed
                || ours.scheme.same(&theirs.scheme)
                || ours.scheme.has(smelt_types::Flags::UNKNOWN)
        }
        (None, None) => NAMESPACES.contains(&used.namespace),
        _ => false,
    };
    is_same_type && entry.implementation() == target.implementation()
}

fn worded(objection: &str, (_, reason): Listed<'_>) -> String {
    match reason {
        Some(reason) => format!("{objection}: {reason}"),
        None => objection.to_owned(),
    }
}
