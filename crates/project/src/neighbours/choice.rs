//! Which neighbour a free name is taken from.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::library::{BASIS_NAMES, Group, ModuleKind};
use crate::outline::Symbol;
use crate::{Interface, Root};

/// In a folder with more sources than this, one name in common is taken for a coincidence.
const SMALL_FOLDER: usize = 8;

/// A name of this length is no coincidence in any folder, and nor is that of the file itself.
const TELLING_LENGTH: usize = 10;

/// How the names of tests differ from that of what they test.
const TEST_WORDS: [&str; 4] = ["tests", "test", "provided", "spec"];

pub(super) enum Choice {
    Source(PathBuf),
    /// Several sources would do equally well.
    Ambiguous,
}

/// How far from a source the definition of a module may lie.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Distance {
    /// `queue.sig` for `queue.sml`.
    SameStem,
    Project,
    Folder,
    Workspace,
}

/// The more widely a bundled module is known, the nearer a namesake must be to replace it.
pub(super) fn reach(symbol: &Symbol) -> Distance {
    match symbol.library() {
        Some(Group::Basis) => Distance::Project,
        Some(Group::Mlton | Group::Smlnj | Group::Unsafe | Group::PolyMl) => Distance::Folder,
        _ => Distance::Workspace,
    }
}

/// The same near `project`, which has the modules of the bundled libraries that it asks for.
pub(super) fn reach_beside(symbol: &Symbol, project: Option<&Root>) -> Distance {
    let is_asked_for = |group| project.is_some_and(|root| root.libraries.contains(&group));
    match symbol.library().is_some_and(is_asked_for) {
        true => reach(symbol).min(Distance::Folder),
        false => reach(symbol),
    }
}

pub(super) fn distance(user: &Path, definer: &Path, project: Option<&Root>) -> Distance {
    let is_sibling = definer.parent() == user.parent();
    if is_sibling && stem(definer) == stem(user) {
        Distance::SameStem
    } else if project.is_some_and(|root| root.sources.contains(definer)) {
        Distance::Project
    } else if is_sibling {
        Distance::Folder
    } else {
        Distance::Workspace
    }
}

/// Whether `symbol` is a structure of the Basis that `definer` is too far away to replace.
pub(super) fn only_extends(
    user: &Path,
    symbol: &Symbol,
    definer: &Path,
    project: Option<&Root>,
) -> bool {
    symbol.kind == ModuleKind::Structure
        && reach(symbol) == Distance::Project
        && distance(user, definer, project) > Distance::Project
}

/// `is_planned` says whether a source is checked for the sake of `user` already.
pub(super) fn module_definer(
    user: &Path,
    symbol: &Symbol,
    definers: &[PathBuf],
    project: Option<&Root>,
    is_planned: impl Fn(&Path) -> bool,
) -> Option<Choice> {
    let simplified = |name: &str| name.to_lowercase().replace(['_', '-'], "");
    let rank = |definer: &Path| {
        (
            distance(user, definer, project),
            Reverse(shared_depth(user, definer)),
            !is_planned(definer),
            simplified(&stem(definer)) != simplified(&symbol.name),
            // As for a path variable, MLton's version stands for those of other compilers.
            !definer
                .file_name()
                .is_some_and(|name| simplified(&name.to_string_lossy()).contains("mlton")),
        )
    };
    let mut ranked: Vec<_> = definers.iter().map(|definer| (rank(definer), definer)).collect();
    ranked.sort();
    Some(match &ranked[..] {
        [] => return None,
        [(first, _), (second, _), ..] if first == second => Choice::Ambiguous,
        [(_, best), ..] => Choice::Source(best.to_path_buf()),
    })
}

/// The source that best supplies some of the `wanted` Core names of `user`.
pub(super) fn name_definer<'a>(
    user: &Path,
    wanted: &BTreeSet<&str>,
    has_open: bool,
    candidates: &'a [(PathBuf, Arc<Interface>)],
    is_planned: impl Fn(&Path) -> bool,
) -> Option<&'a (PathBuf, Arc<Interface>)> {
    let is_one_enough = !has_open && (candidates.len() < SMALL_FOLDER || is_test(user));
    let rank = |candidate: &'a (PathBuf, Arc<Interface>)| {
        let (path, interface) = candidate;
        let supplied = wanted.iter().filter(|name| interface.declared_names.contains(**name));
        let is_subject = is_subject_of(user, path);
        // Any file may have an `x` or an `f`, and an `open` may well be of `Array`.
        let is_evidence = |name: &str| name.len() > 2 && !(has_open && BASIS_NAMES.contains(name));
        let supplied: Vec<_> = supplied.filter(|name| is_subject || is_evidence(name)).collect();
        let is_telling =
            |name: &str| name.len() >= TELLING_LENGTH || name.eq_ignore_ascii_case(&stem(path));
        let is_likely = is_planned(path) || supplied.iter().any(|name| is_telling(name));
        let count = supplied.len();
        let needed = if is_subject || is_one_enough || (!has_open && is_likely) { 1 } else { 2 };
        let rank = (
            !is_subject,
            Reverse(shared_depth(user, path)),
            Reverse(count),
            !is_planned(path),
            path,
        );
        (count >= needed).then_some((rank, candidate))
    };
    candidates.iter().filter_map(rank).min_by_key(|(rank, _)| *rank).map(|(_, candidate)| candidate)
}

/// Whether the names of the files say that `test` is about `subject`.
pub(super) fn is_subject_of(test: &Path, subject: &Path) -> bool {
    is_test(test) && !is_test(subject) && topic(test) == topic(subject)
}

pub(super) fn is_test(path: &Path) -> bool {
    let stem = stem(path);
    stem.contains("test") || stem.ends_with("spec")
}

fn topic(path: &Path) -> String {
    let topic = TEST_WORDS.iter().fold(stem(path), |stem, word| stem.replace(word, ""));
    topic.replace(['_', '-', '.'], "")
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(super) fn shared_depth(one: &Path, other: &Path) -> usize {
    one.components().zip(other.components()).take_while(|(left, right)| left == right).count()
}
