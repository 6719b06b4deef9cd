//! The declarations that have an interactive compiler load what a plan does. All are in ASCII.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::{Binding, Load, LoadKind, Plan, Source, Step};

/// A path that a source loads, as written and as the planner found it.
#[non_exhaustive]
pub struct Link {
    pub source: PathBuf,
    pub written: String,
    pub target: PathBuf,
    pub kind: LoadKind,
}

impl Link {
    /// `None` for a path that is computed.
    pub fn new(source: &Path, load: &Load, target: &Path) -> Option<Self> {
        let (source, target) = (source.to_owned(), target.to_owned());
        Some(Self { source, written: load.path.clone()?, target, kind: load.kind })
    }
}

/// What loads the sources of a plan in order, as far as `last`.
pub fn declarations(plan: &Plan, last: Option<&Path>) -> Vec<String> {
    let last_parts: FxHashMap<_, _> =
        plan.sources().into_iter().map(|source| (&source.path, source.part)).collect();
    let (mut lines, mut depth) = (Vec::new(), 0);
    for step in plan.steps() {
        match step {
            Step::Bind(bindings) => lines.extend(renaming(bindings)),
            Step::Source(Source { path, part, .. }) => {
                // A source that is in parts loads what comes between them by itself.
                if part.is_none_or(|part| part == 0) {
                    if depth == 0 {
                        lines.push(use_declaration(path));
                    }
                    depth += 1;
                }
                if part.is_none() || last_parts[path].is_none_or(|last| Some(last) == *part) {
                    depth = 0.max(depth - 1);
                }
                if depth == 0 && Some(&**path) == last {
                    break;
                }
            }
            _ => {}
        }
    }
    lines
}

pub fn use_declaration(path: &Path) -> String {
    format!("use {};", path_literal(path))
}

/// `structure A = B and C = D;`, without the bindings that only filter.
fn renaming(bindings: &[Binding]) -> Option<String> {
    let renamed: Vec<_> =
        bindings.iter().filter(|binding| binding.name != binding.target).collect();
    let keyword = renamed.first()?.kind.keyword();
    let pairs: Vec<_> =
        renamed.iter().map(|Binding { name, target, .. }| format!("{name} = {target}")).collect();
    Some(format!("{keyword} {};", pairs.join(" and ")))
}

/// A `use` that finds the files that the checker did, where no one working folder does.
pub fn redirection(links: &[Link]) -> String {
    let rule = |link: &Link| {
        let (source, target) = (path_literal(&link.source), path_literal(&link.target));
        format!("find ({source}, {}) = {target}\n    | ", string_literal(link.written.as_bytes()))
    };
    let rules: IndexSet<_> =
        links.iter().filter(|link| link.kind == LoadKind::Use).map(rule).collect();
    let rules: String = rules.into_iter().collect();
    format!(
        r#"local
  val load = use
  val current = ref ""
  fun {rules}find (_, written) = written
in
  fun use written =
    let val outer = !current
    in
      current := find (outer, written);
      (load (!current) handle error => (current := outer; raise error)) before current := outer
    end
end;"#
    )
}

fn path_literal(path: &Path) -> String {
    string_literal(path.as_os_str().as_encoded_bytes())
}

pub fn string_literal(bytes: &[u8]) -> String {
    let escaped = bytes.iter().map(|byte| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(*byte)),
        b' '..=b'~' => char::from(*byte).into(),
        _ => format!("\\{byte:03}"),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
