//! The licences and copyright notices of the libraries in a package.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::checkout::{self, cargo, tool};
use crate::cross::Target;
use crate::root;

pub(crate) const FILE: &str = "NOTICES.txt";

/// The Mozilla Public License asks that a package say where the source is.
const PREFACE: &str = "
This package holds the following libraries, unchanged, under these terms. The source of each is
published under its name and version in the public registry of Cargo or of npm.
";

/// How the names of the files that hold a licence begin.
const NOTICE_NAMES: [&str; 6] =
    ["license", "licence", "copying", "copyright", "notice", "unlicense"];
/// A crate may carry a C library, with its licence, this many folders down.
const CRATE_DEPTH: usize = 3;
/// Debian's record of the start-up code that MinGW links into a program.
const MINGW_NOTICES: &str = "/usr/share/doc/mingw-w64-common/copyright";

/// Each text, with the libraries that it is of.
#[derive(Clone, Default)]
pub(crate) struct Notices(BTreeMap<String, BTreeSet<String>>);

impl Notices {
    pub(crate) fn add_module(&mut self) -> Result<()> {
        self.add_crates("smelt-web", Target::WEB.triple)
    }

    /// `triple` may be `host-tuple`.
    pub(crate) fn add_program(&mut self, triple: &str) -> Result<()> {
        if triple == Target::MINGW.triple {
            let text = fs::read_to_string(MINGW_NOTICES)
                .with_context(|| format!("cannot read MinGW's notices in {MINGW_NOTICES}"))?;
            self.add("The MinGW-w64 runtime", &text);
        }
        self.add_crates("smelt", triple)
    }

    /// The npm packages that esbuild, run in `folder`, lists in `metafile`.
    pub(crate) fn add_bundle(&mut self, folder: &Path, metafile: &Path) -> Result<()> {
        let listed: Value = serde_json::from_slice(&fs::read(metafile)?)?;
        let inputs = listed["inputs"].as_object().context("esbuild listed no inputs")?;
        let packages: BTreeSet<_> = inputs.keys().filter_map(|input| npm_package(input)).collect();
        for package in packages {
            let folder = folder.join(package);
            let manifest = serde_json::from_slice(&fs::read(folder.join("package.json"))?)?;
            self.add_library(&manifest, &folder, 0)?;
        }
        Ok(())
    }

    pub(crate) fn text(&self) -> String {
        let mut whole = PREFACE.to_owned();
        let mut sections: Vec<_> = self.0.iter().map(|(text, names)| (names, text)).collect();
        sections.sort();
        for (names, text) in sections {
            let names: Vec<_> = names.iter().map(String::as_str).collect();
            whole += &format!("\n{0}\n{1}\n{0}\n\n{text}\n", "=".repeat(79), names.join("\n"));
        }
        whole
    }

    fn add(&mut self, library: &str, text: &str) {
        let text = text.replace("\r\n", "\n").trim().to_owned();
        self.0.entry(text).or_default().insert(library.to_owned());
    }

    /// Procedural macros and build scripts leave none of their own code in a program.
    fn add_crates(&mut self, package: &str, triple: &str) -> Result<()> {
        let tree = ["tree", "--locked", "--edges=normal,no-proc-macro", "--prefix=none"];
        let linked = checkout::output(cargo(&tree)?.args(["-p", package, "--target", triple]))?;
        let linked: BTreeSet<_> =
            linked.lines().map(|line| line.trim_end_matches(" (*)")).collect();
        let question = ["metadata", "--locked", "--format-version=1", "--filter-platform", triple];
        let metadata: Value = serde_json::from_str(&checkout::output(&mut cargo(&question)?)?)?;
        for manifest in metadata["packages"].as_array().context("Cargo listed no packages")? {
            // The line of one of smelt's own crates ends in its path, so it does not match.
            if linked.contains(&*format!(
                "{} v{}",
                field(manifest, "name"),
                field(manifest, "version")
            )) {
                let folder = Path::new(field(manifest, "manifest_path")).with_file_name("");
                self.add_library(manifest, &folder, CRATE_DEPTH)?;
            }
        }
        self.add_standard_library()
    }

    /// The manifests of Cargo and npm agree in the fields that are read here.
    fn add_library(&mut self, manifest: &Value, folder: &Path, depth: usize) -> Result<()> {
        let [name, version, licence] =
            ["name", "version", "license"].map(|key| field(manifest, key));
        let title = format!("{name} {version} ({licence})");
        let files = notice_files(folder, depth)?;
        for file in &files {
            self.add(&title, &String::from_utf8_lossy(&fs::read(file)?));
        }
        if files.is_empty() {
            let authors = manifest["authors"].as_array().into_iter().flatten();
            let authors: Vec<_> = authors.filter_map(Value::as_str).collect();
            let holder =
                if authors.is_empty() { "its authors".to_owned() } else { authors.join(", ") };
            let terms = standard_terms(licence)
                .with_context(|| format!("{title} comes without the text of its licence"))?;
            self.add(&format!("{title}, copyright {holder}"), &terms);
        }
        Ok(())
    }

    /// Rust ships the notices of its library, and of what that holds, as a web page.
    fn add_standard_library(&mut self) -> Result<()> {
        let sysroot = checkout::output(tool("rustc")?.arg("--print=sysroot"))?;
        let page = Path::new(sysroot.trim()).join("share/doc/rust/COPYRIGHT-library.html");
        let title =
            "Rust's standard library (MIT OR Apache-2.0), copyright The Rust Project Contributors";
        self.add(title, &standard_terms("MIT")?);
        if let Ok(page) = fs::read_to_string(page) {
            for text in page.split("<pre>").skip(1).filter_map(|rest| rest.split("</pre>").next()) {
                self.add("A part of Rust's standard library", &unescaped(text));
            }
        }
        Ok(())
    }
}

fn field<'a>(manifest: &'a Value, key: &str) -> &'a str {
    manifest[key].as_str().unwrap_or_default()
}

/// The folder of the package that a bundled file is in.
fn npm_package(input: &str) -> Option<&str> {
    let start = input.rfind("node_modules/")? + "node_modules/".len();
    let names = if input[start..].starts_with('@') { 2 } else { 1 };
    let (length, _) = input[start..].match_indices('/').nth(names - 1)?;
    Some(&input[..start + length])
}

fn notice_files(folder: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if path.is_file() && NOTICE_NAMES.iter().any(|start| name.starts_with(start)) {
            found.push(path);
        } else if path.is_dir() && depth > 0 {
            found.extend(notice_files(&path, depth - 1)?);
        }
    }
    Ok(found)
}

/// For a library that only names its licence: smelt's copy of that, without smelt's copyright line.
fn standard_terms(licence: &str) -> Result<String> {
    let name = ["MIT", "Apache"].into_iter().find(|name| licence.contains(name));
    let file = format!("LICENSE-{}", name.context("it is neither MIT nor Apache")?.to_uppercase());
    let text = fs::read_to_string(root().join(file))?;
    Ok(text.split_inclusive('\n').filter(|line| !line.starts_with("Copyright")).collect())
}

fn unescaped(html: &str) -> String {
    let entities =
        [("&#34;", "\""), ("&#39;", "'"), ("&#60;", "<"), ("&#62;", ">"), ("&#38;", "&")];
    entities.iter().fold(html.to_owned(), |text, (entity, plain)| text.replace(entity, plain))
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn a_bundled_file_names_its_package() {
        assert_eq!(npm_package("node_modules/a/lib/x.js"), Some("node_modules/a"));
        assert_eq!(
            npm_package("node_modules/a/node_modules/@b/c/x.js"),
            Some("node_modules/a/node_modules/@b/c")
        );
        assert_eq!(npm_package("src/x.ts"), None);
    }

    #[test]
    fn every_library_has_its_terms_or_stops_the_build() {
        let (folder, mut notices) = (tempfile::tempdir().unwrap(), Notices::default());
        let manifest = |licence| json!({ "name": "a", "version": "1", "license": licence });
        assert!(notices.add_library(&manifest("ISC"), folder.path(), 1).is_err());
        notices.add_library(&manifest("MIT"), folder.path(), 1).unwrap();
        assert!(notices.text().contains("Permission is hereby granted"));

        fs::create_dir(folder.path().join("c")).unwrap();
        fs::write(folder.path().join("c/LICENSE.md"), "terms of the C library").unwrap();
        notices.add_library(&manifest("ISC"), folder.path(), 1).unwrap();
        assert!(notices.text().contains("terms of the C library"));
    }
}
