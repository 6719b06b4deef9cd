//! Keeps the paths in project files, settings and `use`s true when files move.

use crate::{Location, ProjectEdit, Workspace, declarers::member};
use indexmap::IndexMap;
use smelt_project::{Config, FileKind, generator_input, loading::string_literal, relative_path};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::FileId;
use std::{
    collections::BTreeSet,
    path::{Component, Path, PathBuf},
};

/// How many files a "cannot find" offers.
const MOST_CANDIDATES: usize = 3;

/// A written path, and how it leads to its file.
struct Link {
    /// The path variable that it starts with, with its `/`.
    prefix: String,
    /// The folder that the rest starts from.
    base: PathBuf,
    /// The file that `base` is the folder of, if it is so by rule.
    owner: Option<PathBuf>,
    target: PathBuf,
}

impl Workspace {
    /// The edits to make just before each first path, of a file or a folder, is renamed to the second.
    pub fn moving_edits(&mut self, moves: &[(PathBuf, PathBuf)]) -> Vec<(Location, String)> {
        let system = self.sources.system.clone();
        let mut moves: Vec<_> =
            moves.iter().map(|(old, new)| (system.normalize(old), system.normalize(new))).collect();
        // What a generator writes is named after its input.
        let is_input = |path: &Path| {
            generator_input(&path.with_added_extension("sml"), |it| it == path).is_some()
        };
        for (old, new) in moves.clone().into_iter().filter(|(old, _)| is_input(old)) {
            moves.extend(
                ["sml", "sig"]
                    .map(|it| (old.with_added_extension(it), new.with_added_extension(it))),
            );
        }
        let moved = |path: &Path| {
            let mut ends =
                moves.iter().filter_map(|(old, new)| Some((new, path.strip_prefix(old).ok()?)));
            ends.next().map_or(path.to_owned(), |(new, rest)| {
                new.components().chain(rest.components()).collect()
            })
        };
        let mut edits = Vec::new();
        for (place, Link { prefix, base, owner, target }) in self.written_paths() {
            let owner = owner.map(|owner| moved(&owner));
            let new_base = owner
                .as_deref()
                .and_then(Path::parent)
                .map_or_else(|| moved(&base), Path::to_owned);
            let path = relative_path(&new_base, &moved(&target));
            if path != relative_path(&base, &target) {
                edits.push((place, self.spelled(place, &prefix, path)));
            }
        }
        edits.sort_by_key(|(place, _)| (place.file, place.range.start()));
        edits
    }

    /// For the path at `range` that leads nowhere: the files of that name elsewhere in the workspace.
    pub fn moved_file_edits(&mut self, file: FileId, range: TextRange) -> Vec<ProjectEdit> {
        let (root, place) = (self.plan_for(file), Location { file, range });
        let holder = self.path(file).to_owned();
        let owner = if FileKind::of(&holder) == Some(FileKind::Source) { &root } else { &holder };
        let written = self.written(place);
        let (Some(name), Some(base)) = (Path::new(&written).file_name(), owner.parent()) else {
            return Vec::new();
        };
        let files: BTreeSet<_> =
            self.source_files().into_iter().chain(self.project_files()).collect();
        let paths = files.into_iter().map(|file| self.path(file));
        let namesakes = paths.filter(|path| {
            path.file_name() == Some(name) && *path != holder && self.system().is_file(path)
        });
        let mut found: Vec<_> = namesakes
            .map(|path| relative_path(base, path))
            .filter(|path| *path != written)
            .collect();
        found.sort_by_key(|path| (path.matches('/').count(), path.clone()));
        found.truncate(MOST_CANDIDATES);
        let edit = |path: String| ProjectEdit {
            title: format!("Change to `{path}`"),
            place,
            text: self.spelled(place, "", path),
            is_new: false,
        };
        found.into_iter().map(edit).collect()
    }

    fn written(&mut self, place: Location) -> String {
        self.text(place.file)
            .slice(place.range)
            .trim_matches('"')
            .replace("\\\\", "/")
            .replace('\\', "/")
    }

    /// In quotes if the path at `place` is, or if it needs them.
    fn spelled(&mut self, place: Location, prefix: &str, path: String) -> String {
        let is_quoted = self.text(place.file).slice(place.range).starts_with('"');
        if is_quoted && Config::is_settings_file(self.path(place.file)) {
            format!("\"{}\"", path.replace('"', "\\\""))
        } else if is_quoted || member(path.clone()) != path {
            string_literal(format!("{prefix}{path}").as_bytes())
        } else {
            format!("{prefix}{path}")
        }
    }

    fn written_paths(&mut self) -> IndexMap<Location, Link> {
        let files: BTreeSet<_> =
            self.project_files().into_iter().chain(self.open.clone()).collect();
        let roots: BTreeSet<_> = files.iter().map(|file| self.plan_for(*file)).collect();
        let mut links = IndexMap::new();
        for root in roots {
            let Some(plan) = self.projects.get(&root).map(|project| project.plan.clone()) else {
                continue;
            };
            for (written, target) in &plan.links {
                let place =
                    Location { file: self.sources.intern(&written.path), range: written.range };
                links.extend(
                    self.link(place, &[&written.path, &root], target).map(|link| (place, link)),
                );
            }
        }
        // No plan has the members that a condition leaves out, nor the outputs of generators that have not run.
        for file in files {
            let holder = self.path(file).to_owned();
            if Config::is_settings_file(&holder)
                || matches!(FileKind::of(&holder), Some(FileKind::Mlb | FileKind::Cm))
            {
                for range in words(&self.text(file).to_string()) {
                    let place = Location { file, range };
                    let written = holder.with_file_name(self.written(place));
                    let target = self.system().normalize(&written);
                    let is_variable =
                        Config::is_settings_file(&holder) && self.system().is_folder(&target);
                    let exists = is_variable
                        || self.system().is_file(&target)
                        || self.system().is_file(&target.with_extension(""));
                    let is_known = links.keys().any(|other: &Location| {
                        other.file == file && other.range.intersect(range).is_some()
                    });
                    if exists && !is_known {
                        links.extend(
                            self.link(place, &[&holder], &target).map(|link| (place, link)),
                        );
                    }
                }
            }
        }
        links
    }

    /// `owners` are the files from whose folders the path may start. `None` if it is absolute or computed.
    fn link(&mut self, place: Location, owners: &[&PathBuf], target: &Path) -> Option<Link> {
        let (written, target) = (self.written(place), target.to_owned());
        if let Some((variable, rest)) = written.split_once('/').filter(|_| written.starts_with('$'))
        {
            let is_plain =
                Path::new(rest).components().all(|it| matches!(it, Component::Normal(_)));
            let base = target.ancestors().nth(Path::new(rest).components().count())?.to_owned();
            return (is_plain && target.ends_with(rest)).then(|| Link {
                prefix: format!("{variable}/"),
                base,
                owner: None,
                target,
            });
        }
        let leads_there =
            |owner: &&&PathBuf| self.system().normalize(&owner.with_file_name(&written)) == target;
        let owner = owners.iter().find(leads_there).filter(|_| !Path::new(&written).has_root())?;
        Some(Link {
            prefix: String::new(),
            base: owner.parent()?.to_owned(),
            owner: Some((*owner).clone()),
            target,
        })
    }
}

/// The strings of `text`, and its bare words that have a dot in them.
fn words(text: &str) -> Vec<TextRange> {
    let (mut found, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start + first.len_utf8()..];
        let ends_word = |next: char| next.is_whitespace() || "\"():;,=[]".contains(next);
        let length = match first {
            '"' => rest.find(['"', '\n']).map_or(rest.len(), |end| end + 1),
            _ if ends_word(first) => 0,
            _ => rest.find(ends_word).unwrap_or(rest.len()),
        };
        let end = start + first.len_utf8() + length;
        if (first == '"' || text[start..end].contains('.')) && !text[..start].ends_with(')') {
            found.push(TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32)));
        }
        start = end;
    }
    found
}
