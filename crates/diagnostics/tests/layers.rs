//! The modules of the crate import one another in one direction only.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

/// A module may use those before it.
const ORDER: &[&str] = &[
    "code",
    "context",
    "diagnostic",
    "dependency",
    "declaration",
    "tokens",
    "profile",
    "lookup",
    "records",
    "signatures",
    "proposal",
    "fixes",
    "splice",
    "verify",
    "blame",
    "finding",
    "collect",
    "suppress",
    "render",
    "pipeline",
    "merge_conflict",
    "recurrence",
    "cache",
    "file",
    "fitting",
];

/// The path of each module under `folder`, with its text up to its tests and without comments.
fn modules(folder: &Path, path: &[String], found: &mut BTreeMap<Vec<String>, String>) {
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = file.file_stem().unwrap().display().to_string();
        let own = [path, std::slice::from_ref(&stem)].concat();
        if file.is_dir() {
            modules(&file, &own, found);
        } else if stem != "lib" {
            let text = fs::read_to_string(&file).unwrap();
            let lines = text
                .lines()
                .take_while(|line| *line != "#[cfg(test)]")
                .filter(|line| !line.trim_start().starts_with("//"));
            found.insert(if stem == "mod" { path.to_vec() } else { own }, lines.collect());
        }
    }
}

/// The first name of each path that follows `root`, as `a` and `c` in `crate::{a::b, c}`.
fn imports(text: &str, root: &str) -> BTreeSet<String> {
    let name = |text: &str| {
        text.trim_start()
            .chars()
            .take_while(|character| character.is_alphanumeric() || *character == '_')
            .collect::<String>()
    };
    let mut found = BTreeSet::new();
    for rest in text.split(root).skip(1) {
        found.insert(name(rest));
        let mut depth = 0;
        for (at, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (0, _) => break,
                (1, '{' | ',') => _ = found.insert(name(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    found.remove("");
    found
}

fn all() -> BTreeMap<Vec<String>, String> {
    let mut found = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut found);
    found
}

#[test]
fn a_stage_imports_only_earlier_ones() {
    let position = |name: &str| {
        ORDER
            .iter()
            .position(|known| *known == name)
            .unwrap_or_else(|| panic!("`{name}` has no place in the order"))
    };
    for (path, text) in all() {
        for used in imports(&text, "crate::") {
            assert!(position(&used) < position(&path[0]), "{path:?} imports `{used}`");
            assert!(
                path[0] != "render" || !["fixes", "blame"].contains(&used.as_str()),
                "{path:?} imports `{used}`"
            );
            assert!(path[0] != "blame" || used != "fixes", "{path:?} imports `{used}`");
        }
    }
}

#[test]
fn the_files_of_a_stage_import_in_no_circle() {
    let all = all();
    let mut uses: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (path, text) in &all {
        match &path[..] {
            [stage] => {
                _ = uses.insert(
                    path.clone(),
                    all.keys()
                        .filter(|other| other.len() == 2 && other[0] == *stage)
                        .cloned()
                        .collect(),
                )
            }
            _ => {
                let sibling = |name: String| {
                    Some(vec![path[0].clone(), name])
                        .filter(|module| all.contains_key(module))
                        .unwrap_or(vec![path[0].clone()])
                };
                uses.insert(
                    path.clone(),
                    imports(text, "super::").into_iter().map(sibling).collect(),
                );
            }
        }
    }
    while let Some(leaf) = uses
        .iter()
        .find(|(_, used)| used.iter().all(|module| !uses.contains_key(module)))
        .map(|(leaf, _)| leaf.clone())
    {
        uses.remove(&leaf);
    }
    assert!(uses.is_empty(), "these lead to a circle: {:?}", uses.keys());
}
