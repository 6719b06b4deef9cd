//! Completion of the paths in project files and after `use`.

use crate::Analysis;
use smelt_project::{FileKind, Listing};
use smelt_syntax::{SyntaxKind, TextRange, TextSize};
use std::path::Path;

/// The functions whose argument is a path.
const LOADERS: [&str; 4] = ["use", "PolyML.use", "CM.make", "CM.autoload"];

#[derive(Debug, PartialEq, Eq)]
pub struct PathCompletions {
    /// The part of the last component that has been typed.
    pub range: TextRange,
    /// Sorted. That of a folder ends in `/`.
    pub names: Vec<String>,
}

/// `None` where no path is being written.
pub fn complete_path(analysis: Analysis<'_>, offset: TextSize) -> Option<PathCompletions> {
    let kind = FileKind::of(analysis.path());
    let is_source = !matches!(kind, Some(FileKind::Mlb | FileKind::Cm));
    let typed = if is_source {
        loaded_path(analysis, offset)?
    } else {
        member_path(&analysis.line_before(offset)).to_owned()
    };
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let folder = analysis.path().parent()?.join(folder);
    let is_wanted = |name: &Path| match FileKind::of(name) {
        Some(FileKind::Source) => true,
        Some(FileKind::Mlb) => kind == Some(FileKind::Mlb),
        Some(FileKind::Cm) => kind != Some(FileKind::Mlb),
        None => {
            kind == Some(FileKind::Cm)
                && name.extension().is_some_and(|extension| extension != "toml")
        }
    };
    let names =
        analysis.system().entries(&folder, &Listing::Workspace).into_iter().filter_map(|entry| {
            let name = entry.name().to_str().filter(|name| !name.starts_with('.'))?;
            let path = folder.join(name);
            if analysis.system().is_folder(&path) {
                return Some(format!("{name}/"));
            }
            (is_wanted(&path) && path != analysis.path()).then(|| name.to_owned())
        });
    let range = TextRange::new(offset - TextSize::of(start), offset);
    Some(PathCompletions { range, names: names.collect() })
}

fn member_path(line: &str) -> &str {
    match line.rsplit_once('"') {
        Some((_, quoted)) if line.matches('"').count() % 2 == 1 => quoted,
        _ => line
            .rsplit(|next: char| next.is_whitespace() || "(;\"".contains(next))
            .next()
            .unwrap_or(line),
    }
}

/// What stands before `offset` in a string that is given to a loader, alone or in a list.
fn loaded_path(analysis: Analysis<'_>, offset: TextSize) -> Option<String> {
    use SyntaxKind::{Comma, LeftBracket, LeftParen, String};
    let string = analysis.token_before(offset).filter(|token| token.kind() == String)?;
    let before = std::iter::successors(string.prev_token(), |token| token.prev_token());
    let mut code = before.filter(|token| !token.kind().is_trivia());
    let function =
        code.find(|token| !matches!(token.kind(), LeftParen | LeftBracket | Comma | String))?;
    let typed = analysis.text().slice(TextRange::new(string.text_range().start(), offset));
    let path = typed.strip_prefix('"').filter(|path| !path.contains('"'))?;
    LOADERS.contains(&function.text()).then(|| path.to_owned())
}
