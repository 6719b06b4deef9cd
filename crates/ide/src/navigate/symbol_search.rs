//! The search for a name in the workspace.
//!
//! A file is passed over if its words cannot match. Otherwise it is checked, and its symbols are
//! listed and kept with that check.

use super::{Symbol, is_specification};
use crate::{Analysis, Cancelled, Supervisor, Workspace};
use smelt_types::FileId;
use smelt_workspace::Words;
use std::sync::Arc;

const LIMIT: usize = 200;

/// One symbol of a file.
struct Listed {
    /// Without its children.
    symbol: Symbol,
    /// The path that it is found under.
    container: Arc<str>,
    is_specification: bool,
}

/// The symbols whose names hold `query` in any case, or that it abbreviates, each with its file and the
/// path that it is found under. The shortest names come first, and a binding before its specification.
/// `A.b` asks for `b` under a path that holds `A`.
pub fn workspace_symbols(
    workspace: &mut Workspace,
    query: &str,
    supervisor: &dyn Supervisor,
) -> Result<Vec<(FileId, String, Symbol)>, Cancelled> {
    let query = query.trim().to_ascii_lowercase();
    let (container, name) = query.rsplit_once('.').unwrap_or(("", &query));
    let mut found = Vec::new();
    for file in workspace.all_files() {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        if !may_match(&workspace.words(file), name, found.len() >= LIMIT) {
            continue;
        }
        let analysis = workspace.analyze(file, supervisor)?;
        for listed in analysis.remember(0, || list(analysis, supervisor))?.iter() {
            let Listed { symbol, container: path, is_specification } = listed;
            let holds_it = holds(symbol.name, name);
            if (holds_it || is_abbreviation(name, symbol.name)) && holds(path, container) {
                let rank = (!holds_it, symbol.name.len(), *is_specification);
                found.push((rank, (file, path.to_string(), symbol.clone())));
            }
        }
    }
    found.sort_by_key(|(rank, _)| *rank);
    Ok(found.into_iter().take(LIMIT).map(|(_, symbol)| symbol).collect())
}

/// Once the list `is_full`, only the very name can earn a place in it.
fn may_match(words: &Words, name: &str, is_full: bool) -> bool {
    let Some(first) = name.bytes().next() else { return !is_full };
    let mut candidates = words.starting_with(first);
    if is_full {
        words.may_hold(name) && candidates.any(|word| word.eq_ignore_ascii_case(name))
    } else {
        words.may_hold(name) || candidates.any(|word| is_abbreviation(name, word))
    }
}

fn list(analysis: Analysis<'_>, supervisor: &dyn Supervisor) -> Result<Box<[Listed]>, Cancelled> {
    let (mut listed, mut container) = (Vec::new(), Arc::<str>::default());
    for (path, symbol) in Symbol::flatten(crate::document_symbols(analysis, supervisor)?) {
        if path != *container {
            container = path.into();
        }
        let is_specification = is_specification(analysis, &symbol);
        let symbol = Symbol { children: Vec::new(), ..symbol };
        listed.push(Listed { symbol, container: container.clone(), is_specification });
    }
    Ok(listed.into())
}

/// Whether `text` has `part` in it, in any case.
fn holds(text: &str, part: &str) -> bool {
    let is_part = |window: &[u8]| window.eq_ignore_ascii_case(part.as_bytes());
    part.is_empty() || text.as_bytes().windows(part.len()).any(is_part)
}

/// Whether `query`, which is in lower case, joins the beginnings of some words of `name`, the first
/// among them: `aso` and `addso` abbreviate `addSomeOther` and `add_some_other`.
fn is_abbreviation(query: &str, name: &str) -> bool {
    let (name, mut letters) = (name.as_bytes(), query.bytes());
    if letters.next() != name.first().map(u8::to_ascii_lowercase) {
        return false;
    }
    let starts_word = |index: usize| {
        name[index - 1] == b'_'
            || (name[index].is_ascii_uppercase() && !name[index - 1].is_ascii_uppercase())
    };
    if !is_subsequence(query, name) {
        return false;
    }
    // Where the letters so far may end.
    let mut ends = vec![0];
    for letter in letters {
        let Some(&first) = ends.first() else { break };
        let may_follow = |index: &usize| starts_word(*index) || ends.contains(&(index - 1));
        ends = (first + 1..name.len())
            .filter(|index| name[*index].to_ascii_lowercase() == letter && may_follow(index))
            .collect();
    }
    !ends.is_empty()
}

fn is_subsequence(query: &str, name: &[u8]) -> bool {
    let mut rest = name.iter().map(u8::to_ascii_lowercase);
    query.bytes().all(|letter| rest.any(|own| own == letter))
}
