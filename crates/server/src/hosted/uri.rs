//! The paths that stand for a host's URIs, whatever system or virtual workspace it is on.
//!
//! | URI | Path |
//! |---|---|
//! | `file:///home/a.sml` | `/home/a.sml` |
//! | `file:///c%3A/a.sml` | `/c:/a.sml` |
//! | `vscode-vfs://github/me/a.sml` | `/@vscode-vfs:github/me/a.sml` |

use percent_encoding::percent_decode_str;
use std::path::{Path, PathBuf};
use tower_lsp::lsp_types::Url;

/// `None` for a URI that names no file in a tree of folders, such as that of an untitled document.
pub fn path_of(uri: &Url) -> Option<PathBuf> {
    if uri.cannot_be_a_base() || uri.query().is_some() || uri.scheme() == "untitled" {
        return None;
    }
    let path = percent_decode_str(uri.path()).decode_utf8().ok()?;
    if uri.scheme() != "file" || uri.has_host() {
        return Some(format!("/@{}:{}{path}", uri.scheme(), uri.authority()).into());
    }
    Some((*path).into())
}

/// `None` for a relative path.
pub fn uri_of(path: &Path) -> Option<Url> {
    let path = path.to_str()?;
    let (base, names) = if let Some(rest) = path.strip_prefix("/@") {
        let (origin, names) = rest.split_once('/').unwrap_or((rest, ""));
        match origin.split_once(':') {
            Some((scheme, "")) => (format!("{scheme}:/"), names),
            Some((scheme, authority)) => (format!("{scheme}://{authority}/"), names),
            None => ("file:///".to_owned(), path),
        }
    } else if path.starts_with('/') {
        ("file:///".to_owned(), path)
    } else {
        return None;
    };
    let mut uri = Url::parse(&base).ok()?;
    let names = names.split('/').filter(|name| !name.is_empty());
    uri.path_segments_mut().ok()?.pop_if_empty().extend(names);
    Some(uri)
}

/// A path as the host's own programs know it: on Windows, without the slash before the drive.
pub(crate) fn host_path(path: &str) -> &str {
    match path.as_bytes() {
        [b'/', letter, b':', b'/', ..] if letter.is_ascii_alphabetic() => &path[1..],
        _ => path,
    }
}

/// The same for each string literal in a script that smelt has written.
pub(crate) fn with_host_paths(script: &str) -> String {
    script.split('"').map(host_path).collect::<Vec<_>>().join("\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_uri_and_its_path_lead_to_each_other() {
        for (uri, path) in [
            ("file:///", "/"),
            ("file:///home/a%20b/50%25%23%C3%A9.sml", "/home/a b/50%#é.sml"),
            ("file:///@work/a.sml", "/@work/a.sml"),
            ("file:///c:/a.sml", "/c:/a.sml"),
            ("file://server/share/a.sml", "/@file:server/share/a.sml"),
            ("vscode-remote://127.0.0.1:80/a.sml", "/@vscode-remote:127.0.0.1:80/a.sml"),
            ("vscode-vfs://github%2B7b/me/a.sml", "/@vscode-vfs:github%2B7b/me/a.sml"),
            ("memory:/a.sml", "/@memory:/a.sml"),
        ] {
            let parsed = Url::parse(uri).unwrap();
            assert_eq!(path_of(&parsed).unwrap().to_str(), Some(path));
            assert_eq!(uri_of(Path::new(path)).unwrap().as_str(), uri);
        }
        let escaped = Url::parse("file:///c%3A/a.sml").unwrap();
        assert_eq!(path_of(&escaped).unwrap().to_str(), Some("/c:/a.sml"));
    }

    #[test]
    fn a_compiler_is_given_the_paths_of_its_own_system() {
        let script = r#"use "/C:/a.sml"; use "/home/b.sml";"#;
        assert_eq!(with_host_paths(script), r#"use "C:/a.sml"; use "/home/b.sml";"#);
    }

    #[test]
    fn some_have_no_counterpart() {
        for uri in ["untitled:Untitled-1", "untitled:/a.sml", "git:/a.sml?ref=HEAD"] {
            assert_eq!(path_of(&Url::parse(uri).unwrap()), None);
        }
        assert_eq!(uri_of(Path::new("a/b.sml")), None);
    }
}
