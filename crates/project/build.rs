//! Indexes the signatures under `library/` at build time, so that start-up parses none of them.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Each folder of `library/`, with its variant of `Group`.
const GROUPS: [(&str, &str); 11] = [
    ("basis", "Basis"),
    ("proposals", "Proposals"),
    ("ml-lpt", "MlLpt"),
    ("cml", "Cml"),
    ("smlnj-lib", "SmlnjLib"),
    ("ml-yacc", "MlYacc"),
    ("mlton", "Mlton"),
    ("smlnj", "Smlnj"),
    ("unsafe", "Unsafe"),
    ("polyml", "PolyMl"),
    ("mosml", "MoscowMl"),
];

/// Each declaring keyword, with its variant of `ModuleKind`, in the order of that enum.
const KINDS: [(&str, &str); 3] =
    [("structure ", "Structure"), ("signature ", "Signature"), ("functor ", "Functor")];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=library");
    let mut paths = Vec::new();
    collect(Path::new("library"), &mut paths)?;
    paths.sort();

    let mut modules = BTreeMap::new();
    let mut code = String::from("/// Every bundled file.\npub static FILES: &[LibraryFile] = &[\n");
    for (file, source) in paths.iter().enumerate() {
        let parts: Vec<_> = source.iter().skip(1).map(|part| part.to_string_lossy()).collect();
        let path = parts.join("/");
        let (_, group) = GROUPS
            .iter()
            .find(|(folder, _)| parts[0] == *folder)
            .ok_or_else(|| format!("library/{path} is in no group's folder"))?;
        let mut declares = String::new();
        for (kind, name) in fs::read_to_string(source)?.lines().filter_map(declaration) {
            write!(declares, "(ModuleKind::{}, {name:?}), ", KINDS[kind].1)?;
            if modules.insert((kind, name.to_owned()), file).is_some() {
                return Err(format!("library/{path} declares {name} a second time").into());
            }
        }
        writeln!(
            code,
            "LibraryFile {{ path: {path:?}, group: Group::{group}, declares: &[{declares}], \
             text: include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/library/\", {path:?})) }},"
        )?;
    }

    code.push_str("];\nstatic MODULES: &[((ModuleKind, &str), usize)] = &[\n");
    for ((kind, name), file) in &modules {
        writeln!(code, "((ModuleKind::{}, {name:?}), {file}),", KINDS[*kind].1)?;
    }
    let top_level = paths
        .iter()
        .position(|path| path.ends_with("basis/top-level.sml"))
        .ok_or("library/basis/top-level.sml is missing")?;
    writeln!(code, "];\nconst TOP_LEVEL: usize = {top_level};")?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("library.rs"), code)?)
}

fn collect(folder: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, paths)?;
        } else if path.extension().is_some_and(|extension| extension == "sml") {
            paths.push(path);
        }
    }
    Ok(())
}

/// The index into `KINDS` and the name of the module that a line declares in its first column.
fn declaration(line: &str) -> Option<(usize, &str)> {
    KINDS.iter().enumerate().find_map(|(kind, (keyword, _))| {
        let rest = line.strip_prefix(keyword)?;
        Some((kind, rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?))
    })
}
