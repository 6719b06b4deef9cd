//! The text and trees of files, from the editor or else from disk.

mod generated;
mod planning;
mod versions;

pub(crate) use versions::Version;

use crate::{
    System, Text, library,
    observations::Observations,
    open_comment::ParseBeforeComment,
    parsing::{Goal, Queue, Syntax},
    shared_checks::SharedChecks,
    stamp::Stamp,
    threads,
    words::Words,
};
use generated::Role;
use imbl::{GenericHashMap, Vector, shared_ptr::DefaultSharedPtr};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smelt_grammar::Tool;
use smelt_project::{
    Interface, Outline, ReadError, Signs, UseDeclaration, derive, library::FILES, may_load,
    mentions_loading, use_declarations,
};
use smelt_syntax::{Features, Parse, TextRange};
use smelt_types::FileId;
use std::{
    path::{Path, PathBuf},
    sync::{Arc, LazyLock},
};

/// Fewer files than this are read sooner than other threads wake.
const PARALLEL_FILES: usize = 64;

pub(crate) struct Sources {
    pub(crate) system: Arc<dyn System>,
    /// Persistent, like `ids`, so that a [snapshot](Sources::snapshot) costs nothing.
    files: Vector<Arc<Source>>,
    ids: GenericHashMap<Arc<Path>, FileId, FxBuildHasher, DefaultSharedPtr>,
    /// All that the plans have asked of the disk, apart from the texts here.
    pub(crate) observations: Observations,
    pub(crate) queue: Queue,
    /// Whether to start on the sources of each project as soon as it is found.
    pub(crate) wants_every_project: bool,
    /// The outputs that have changed with their inputs, each with whether it now loads other files.
    pub(crate) retranslated: Vec<(FileId, bool)>,
}

#[derive(Clone, Default)]
struct Source {
    path: PathBuf,
    /// `None` until it is first needed.
    text: Option<Result<Text, ReadError>>,
    /// Of the file on disk, from just before it was read.
    stamp: Stamp,
    is_open: bool,
    /// Whether its text stands for what a generator would write.
    is_derived: bool,
    role: Role,
    /// As plans last saw them.
    signs: Option<Signs>,
    /// Of its present text, once a search has asked.
    words: Option<Arc<Words>>,
    /// One for each set of features that a project has asked for.
    trees: Vec<Tree>,
}

#[derive(Clone)]
struct Tree {
    features: Features,
    syntax: Arc<Syntax>,
    before_comment: Option<ParseBeforeComment>,
    /// Known once a plan has asked.
    uses: Option<Vec<UseDeclaration>>,
    /// Whether any declaration has ever named a function that loads files.
    may_load: bool,
    seen: Seen,
    checks: Arc<SharedChecks>,
}

/// A tree as plans last saw it.
#[derive(Clone, Default)]
struct Seen {
    outline: Option<Arc<Outline>>,
    /// Only the plans of scripts depend on this and the next.
    candidate_outline: Option<Arc<Outline>>,
    interface: Option<Arc<Interface>>,
}

/// Brings what has been `seen`, if anything, up to date, and says whether it differs.
fn refresh<'a, T: PartialEq + 'a>(
    seen: &mut Option<Arc<T>>,
    current: impl FnOnce() -> &'a Arc<T>,
) -> bool {
    let Some(seen) = seen else { return false };
    let current = current();
    let differs = seen != current;
    *seen = current.clone();
    differs
}

impl Tree {
    fn new(text: Text, features: Features) -> Self {
        Self {
            features,
            syntax: Syntax::of(text, features),
            before_comment: None,
            uses: None,
            may_load: false,
            seen: Seen::default(),
            checks: Arc::default(),
        }
    }

    /// Follows an edit that has led to `text`, and says whether that loads other files.
    fn edit(&mut self, range: TextRange, replacement: &str, text: &Text) -> bool {
        let (old, kept) = (self.syntax.clone(), &mut self.before_comment);
        let parse = ParseBeforeComment::edit(kept, old.parse(), range, replacement, text);
        (self.syntax, self.checks) = (Syntax::parsed(parse), Arc::default());
        self.refresh_uses(&old)
    }

    /// Says whether the tree loads other files than `old`, which it has just replaced.
    fn refresh_uses(&mut self, old: &Syntax) -> bool {
        let Some(uses) = &mut self.uses else { return false };
        let parse = self.syntax.parse();
        self.may_load = self.may_load || may_load(parse, Some(old.parse()));
        let new = if self.may_load { use_declarations(parse) } else { Vec::new() };
        // A fault in a `use` is reported at its range, so a move counts as a change.
        let is_same = uses.iter().map(|it| &it.loads).eq(new.iter().map(|it| &it.loads));
        *uses = new;
        !is_same
    }
}

impl Sources {
    pub(crate) fn new(library_folder: &Path, system: Arc<dyn System>) -> Self {
        let files = FILES.iter().map(|file| Source::at(library_folder.join(file.path))).collect();
        // Some editors resolve the links in a path before they open it.
        let ids = [library_folder, &system.normalize(library_folder)].map(|folder| {
            FILES
                .iter()
                .zip(0..)
                .map(|(file, index)| (Arc::from(folder.join(file.path)), FileId(index)))
                .collect::<Vec<_>>()
        });
        Self {
            files,
            ids: ids.into_iter().flatten().collect(),
            observations: Observations::new(system.clone()),
            system,
            queue: Queue::default(),
            wants_every_project: false,
            retranslated: Vec::new(),
        }
    }

    /// The texts and trees as they are now, for another thread to read while more are added here.
    pub(crate) fn snapshot(&self) -> Self {
        let (files, ids, queue) = (self.files.clone(), self.ids.clone(), self.queue.clone());
        Self {
            files,
            ids,
            observations: Observations::new(self.system.clone()),
            system: self.system.clone(),
            queue,
            wants_every_project: false,
            retranslated: Vec::new(),
        }
    }

    fn source(&self, file: FileId) -> &Source {
        &self.files[file.0 as usize]
    }

    fn source_mut(&mut self, file: FileId) -> &mut Source {
        Arc::make_mut(&mut self.files[file.0 as usize])
    }

    /// `path` must be normalised.
    pub(crate) fn intern(&mut self, path: &Path) -> FileId {
        self.find(path).unwrap_or_else(|| {
            let file = FileId(self.files.len() as u32);
            self.files.push_back(Source::at(path.to_owned()));
            self.ids.insert(path.into(), file);
            file
        })
    }

    pub(crate) fn find(&self, path: &Path) -> Option<FileId> {
        self.ids.get(path).copied()
    }

    pub(crate) fn path(&self, file: FileId) -> &Path {
        &self.source(file).path
    }

    /// An output is open if its input is.
    pub(crate) fn is_open(&self, file: FileId) -> bool {
        self.source(self.written(file)).is_open
    }

    /// Empty for a file that is not loaded or cannot be read.
    pub(crate) fn text(&self, file: FileId) -> &Text {
        static EMPTY: LazyLock<Text> = LazyLock::new(Text::default);
        library::text(file)
            .or(self.source(file).text.as_ref().and_then(|text| text.as_ref().ok()))
            .unwrap_or(&EMPTY)
    }

    pub(crate) fn is_derived(&self, file: FileId) -> bool {
        let source = self.source(file);
        source.is_derived && !source.is_open
    }

    pub(crate) fn checks(&self, file: FileId, features: Features) -> Option<&SharedChecks> {
        self.tree(file, features).map(|tree| &*tree.checks)
    }

    pub(crate) fn error(&self, file: FileId) -> Option<&ReadError> {
        self.source(file).text.as_ref()?.as_ref().err()
    }

    pub(crate) fn load(&mut self, file: FileId) {
        if !self.is_loaded(file) && Tool::writing(self.path(file)).is_some() {
            self.settle_role(file);
        }
        if !self.is_loaded(file) && !library::holds(file) {
            let system = self.system.clone();
            self.source_mut(file).load(&*system);
            self.observations.note_growth();
            self.translate(file, None);
        }
    }

    /// Takes the text from the disk, and answers as [`Sources::set`] does.
    pub(crate) fn reload(&mut self, file: FileId) -> Option<bool> {
        if self.input_of(file).is_some() {
            return None;
        }
        let system = self.system.clone();
        let text = self.source_mut(file).read(&*system);
        self.set(file, text.as_deref().map_err(Clone::clone), false)
    }

    /// The files that have a text, be it from the editor or the disk.
    pub(crate) fn loaded(&self) -> impl Iterator<Item = FileId> {
        (0..self.files.len() as u32).map(FileId).filter(|file| self.is_loaded(*file))
    }

    /// Whether the file on disk is surely as it was when it was read.
    pub(crate) fn is_untouched(&self, file: FileId) -> bool {
        let source = self.source(file);
        source.stamp.still_holds(&source.path, &*self.system)
    }

    pub(crate) fn parse(&self, file: FileId, features: Features) -> Option<&Parse> {
        Some(self.queue.await_parse(&self.tree(file, features)?.syntax).parse())
    }

    pub(crate) fn uses(&self, file: FileId, features: Features) -> &[UseDeclaration] {
        self.tree(file, features).and_then(|tree| tree.uses.as_deref()).unwrap_or_default()
    }

    fn tree(&self, file: FileId, features: Features) -> Option<&Tree> {
        self.source(file).trees.iter().find(|tree| tree.features == features)
    }

    fn tree_mut(&mut self, file: FileId, features: Features) -> Option<&mut Tree> {
        self.source_mut(file).trees.iter_mut().find(|tree| tree.features == features)
    }

    /// Reads these files, and has spare threads start on them in order. From now on
    /// [`Sources::parse`] has a tree for each that can be read.
    pub(crate) fn parse_ahead(&mut self, wanted: impl Iterator<Item = (FileId, Features, Goal)>) {
        let is_needed = |&(file, features, goal): &(FileId, Features, Goal)| {
            self.error(file).is_none()
                && self.tree(file, features).is_none_or(|tree| !tree.syntax.has(goal))
        };
        let wanted: Vec<_> = wanted.filter(is_needed).collect();
        self.load_all(wanted.iter().map(|(file, ..)| *file));
        let jobs = wanted.into_iter().filter_map(|(file, features, goal)| {
            if self.tree(file, features).is_none() {
                self.source_mut(file).add_tree(features);
            }
            Some((Arc::downgrade(&self.tree(file, features)?.syntax), goal))
        });
        let jobs = jobs.collect();
        self.queue.push(jobs);
    }

    /// Waits for something that [`Sources::parse_ahead`] has been asked for.
    fn reach(&self, file: FileId, features: Features, goal: Goal) {
        if let Some(tree) = self.tree(file, features) {
            self.queue.await_parse(&tree.syntax).reach(goal);
        }
    }

    fn load_all(&mut self, files: impl Iterator<Item = FileId>) {
        let mut unread: FxHashSet<_> = files.filter(|file| !self.is_loaded(*file)).collect();
        unread.iter().for_each(|file| self.settle_role(*file));
        unread.retain(|file| !self.is_loaded(*file));
        let system = self.system.clone();
        let pool = if unread.len() >= PARALLEL_FILES { threads::pool() } else { None };
        let Some(pool) = pool else {
            return unread.into_iter().for_each(|file| {
                self.source_mut(file).load(&*system);
                self.observations.note_growth();
            });
        };
        let sources: Vec<_> =
            unread.into_iter().map(|file| (file, self.source(file).clone())).collect();
        for (file, source) in
            threads::share(pool, "read files", sources, move |(_, source)| source.load(&*system))
        {
            *self.source_mut(file) = source;
        }
        self.observations.note_growth();
    }

    /// Replaces the whole text. `None` if nothing changed, else whether it loads other files.
    pub(crate) fn set(
        &mut self,
        file: FileId,
        text: Result<&str, ReadError>,
        is_open: bool,
    ) -> Option<bool> {
        let source = self.source_mut(file);
        source.is_open = is_open && !matches!(source.role, Role::Output { .. });
        if matches!((&source.text, &text), (Some(Err(old)), Err(new)) if old == new) {
            return None;
        }
        if let (Some(Ok(old)), Ok(new)) = (&source.text, &text) {
            let (range, replacement) = difference(&old.contents(), new)?;
            return Some(self.edit(file, range, replacement));
        }
        let was_loaded = source.text.replace(text.map(Text::new)).is_some();
        source.trees.clear();
        source.words = None;
        self.observations.note_growth();
        self.translate(file, None);
        Some(was_loaded)
    }

    /// Says whether the file now loads other files than before.
    pub(crate) fn edit(&mut self, file: FileId, range: TextRange, replacement: &str) -> bool {
        let source = self.source_mut(file);
        let Some(Ok(text)) = &mut source.text else { return false };
        let range = text.clamp(range);
        text.replace(range, replacement);
        source.words = None;
        let mut loads_differ = false;
        for tree in &mut source.trees {
            loads_differ |= tree.edit(range, replacement, text);
        }
        loads_differ | self.translate(file, Some((range, replacement)))
    }

    /// Whether a file that was passed over as loading nothing now seems to. Once a plan has
    /// asked what it loads, its edits tell.
    pub(crate) fn has_begun_to_load(&self, file: FileId) -> bool {
        let source = self.source(file);
        source.trees.iter().all(|tree| tree.uses.is_none())
            && self.observations.is_passed_over(&source.path)
            && mentions_loading(&self.text(file).contents())
    }

    pub(crate) fn is_loaded(&self, file: FileId) -> bool {
        self.source(file).text.is_some()
    }

    /// Whether the modules that the file declares or uses differ from what a CM plan saw.
    pub(crate) fn refresh_outline(&mut self, file: FileId) -> bool {
        self.source_mut(file).trees.iter_mut().fold(false, |changed, tree| {
            refresh(&mut tree.seen.outline, || tree.syntax.outline()) | changed
        })
    }

    /// Whether its signs of a dialect differ from what a plan saw.
    pub(crate) fn refresh_signs(&mut self, file: FileId) -> bool {
        let Some(old) = self.source_mut(file).signs.take() else { return false };
        self.signs(file) != old
    }

    pub(crate) fn words(&mut self, file: FileId) -> Arc<Words> {
        self.load(file);
        if let Some(words) = &self.source(file).words {
            return words.clone();
        }
        let words = Arc::new(Words::of(&self.text(file).contents()));
        self.source_mut(file).words.insert(words).clone()
    }

    /// Of a file that is loaded.
    fn signs(&mut self, file: FileId) -> Signs {
        if let Some(signs) = &self.source(file).signs {
            return signs.clone();
        }
        let signs = Signs::of(&self.text(file).contents());
        self.source_mut(file).signs.insert(signs).clone()
    }

    /// Whether the names that it declares or lacks differ from what the plan of a script saw.
    pub(crate) fn refresh_interface(&mut self, file: FileId) -> bool {
        self.source_mut(file).trees.iter_mut().fold(false, |changed, tree| {
            refresh(&mut tree.seen.candidate_outline, || tree.syntax.outline())
                | refresh(&mut tree.seen.interface, || tree.syntax.interface())
                | changed
        })
    }
}

impl Source {
    fn at(path: PathBuf) -> Arc<Self> {
        Arc::new(Self { path, ..Self::default() })
    }

    fn read(&mut self, system: &dyn System) -> Result<String, ReadError> {
        self.stamp = Stamp::of(&self.path, system);
        if let Role::OnDisk { .. } = self.role {
            return system.read(&self.path);
        }
        let text;
        (text, self.is_derived) = read_source(&self.path, system);
        text
    }

    fn load(&mut self, system: &dyn System) {
        self.text = Some(self.read(system).map(|text| Text::new(&text)));
    }

    /// Unless it has no text.
    fn add_tree(&mut self, features: Features) {
        if let Some(Ok(text)) = &self.text {
            self.trees.reserve_exact(1);
            self.trees.push(Tree::new(text.clone(), features));
        }
    }
}

/// The text on disk, or else what stands for it, and whether it is the latter.
pub(crate) fn read_source(path: &Path, system: &dyn System) -> (Result<String, ReadError>, bool) {
    let text = system.read(path);
    if text == Err(ReadError::NotFound)
        && let Some(derived) = derive(path, |input| system.read(input).ok())
    {
        return (Ok(derived), true);
    }
    (text, false)
}

/// The one replacement that turns `old` into `new`, so that the rest of the tree is kept.
pub fn difference<'a>(old: &str, new: &'a str) -> Option<(TextRange, &'a str)> {
    const BLOCK: usize = 64;
    let (one, other) = (old.as_bytes(), new.as_bytes());
    let blocks = one.chunks_exact(BLOCK).zip(other.chunks_exact(BLOCK));
    let start = BLOCK * blocks.take_while(|(one, other)| one == other).count();
    let bytes = one[start..].iter().zip(&other[start..]);
    let start =
        old.floor_char_boundary(start + bytes.take_while(|(one, other)| one == other).count());

    let (one, other) = (&one[start..], &other[start..]);
    let blocks = one.rchunks_exact(BLOCK).zip(other.rchunks_exact(BLOCK));
    let end = BLOCK * blocks.take_while(|(one, other)| one == other).count();
    let bytes = one.iter().rev().zip(other.iter().rev()).skip(end);
    let end = end + bytes.take_while(|(one, other)| one == other).count();
    let end = old.len() - old.ceil_char_boundary(old.len() - end);
    let range = TextRange::new((start as u32).into(), ((old.len() - end) as u32).into());
    (old != new).then(|| (range, &new[start..new.len() - end]))
}
