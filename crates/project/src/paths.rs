//! The one spelling of each path, and what an extension says about a file.

use std::path::{Component, Path, PathBuf};

use crate::Files;

/// How many links that lead nowhere are followed in one path, since they may form a loop.
const MAX_LINKS: usize = 40;

/// The key under which a file is known: absolute, and with links, `.` and `..` resolved as far
/// as the path exists, so that a file keeps its key when it is created or deleted.
pub fn normalize(path: &Path) -> PathBuf {
    following_links(path, &mut { MAX_LINKS })
}

/// A link whose target is absent is followed too, as long as `links` are left.
fn following_links(path: &Path, links: &mut usize) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    if let Some(real) = canonical(&absolute) {
        return real;
    }
    let mut result = PathBuf::new();
    for component in absolute.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => {
                result.pop();
            }
            Component::Prefix(_) => result.push(component),
            Component::RootDir | Component::Normal(_) => {
                result.push(component);
                if let Some(real) = canonical(&result) {
                    result = real;
                } else if let Some(target) = result.read_link().ok().filter(|_| *links > 0) {
                    *links -= 1;
                    result = following_links(&result.with_file_name("").join(target), links);
                }
            }
        }
    }
    result
}

fn canonical(path: &Path) -> Option<PathBuf> {
    let real = path.canonicalize().ok()?;
    // Windows answers with verbatim paths, in which `/` and `..` lose their meaning.
    let plain = real.to_str().and_then(|text| text.strip_prefix(r"\\?\"));
    Some(match plain {
        Some(plain) => match plain.strip_prefix(r"UNC\") {
            Some(share) => format!(r"\\{share}").into(),
            None => plain.into(),
        },
        None => real,
    })
}

/// A path as a project file or a `use` spells it, with either separator.
pub(crate) fn resolve(folder: &Path, written: &str, files: &dyn Files) -> PathBuf {
    files.resolve(&folder.join(written.replace('\\', "/")))
}

/// The way from `folder` to `path`, with `/` on every system.
pub fn relative_path(folder: &Path, path: &Path) -> String {
    let shared = shared_depth(folder, path);
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// How many components both start with.
pub(crate) fn shared_depth(one: &Path, other: &Path) -> usize {
    one.components().zip(other.components()).take_while(|(left, right)| left == right).count()
}

/// The extension, in lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileKind {
    Mlb,
    Cm,
    Source,
}

impl FileKind {
    /// Goes by the extension, in any case. Poly/ML's `.ML` counts and OCaml's `.ml` does not.
    pub fn of(path: &Path) -> Option<Self> {
        match extension(path).as_str() {
            "mlb" => Some(Self::Mlb),
            "cm" => Some(Self::Cm),
            "sml" | "sig" | "fun" => Some(Self::Source),
            "ml" if path.extension()? == "ML" => Some(Self::Source),
            _ => None,
        }
    }

    pub(crate) fn is_project(path: &Path) -> bool {
        matches!(Self::of(path), Some(Self::Mlb | Self::Cm))
    }
}
