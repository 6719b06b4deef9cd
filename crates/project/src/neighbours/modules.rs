//! Which neighbour a structure, signature or functor is taken from.
//!
//! The nearest source that declares it wins. For `QUEUE` in `src/queue.sml`, that is the first of:
//!
//! ```text
//! src/queue.sig        a sibling with the same stem
//! lib/queues.sig       a member of the nearest project
//! src/all.sig          another sibling
//! old/queue.sig        any other source in the workspace
//! ```

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::index::{Words, plain, plain_stem};
use super::neighbourhood::{Needs, Neighbourhood};
use crate::library::{Group, ModuleKind};
use crate::outline::Symbol;
use crate::{Root, dialect, paths};

pub(super) struct ModuleChoice {
    pub(super) symbol: Symbol,
    pub(super) distance: Distance,
    pub(super) supply: Supply,
}

pub(super) enum Supply {
    /// The sources that would do equally well. Mostly there is one.
    Sources(Vec<PathBuf>),
    /// A sibling that adds members to the bundled structure.
    Additions(PathBuf),
    /// It exists, but cannot be read, for this reason.
    Unseen(String),
    /// It may be in a library that this project lacks.
    Library(PathBuf),
}

/// How far from a source the declaration of a module lies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Distance {
    /// `queue.sig` for `queue.sml`.
    SameStem,
    Project,
    Folder,
    Workspace,
}

impl Neighbourhood<'_> {
    /// The nearest first.
    pub(super) fn choose_modules(&mut self, user: &Path, needs: &Needs) -> Vec<ModuleChoice> {
        let wanted = wanted_modules(needs);
        if wanted.is_empty() {
            return Vec::new();
        }
        let project = self.nearest_project(user);
        let project = project.as_deref();
        // A program that only lies near a project does not mean its versions of the Basis.
        let built_on = project.filter(|root| self.is_built_on(root, user, &wanted, needs));
        let mut choices = Vec::new();
        for &symbol in &wanted {
            let found = if dialect::is_moscow_namesake(symbol, self.dialect, wanted.iter().copied())
            {
                let reason = format!("Moscow ML's `{}` is not the bundled one", symbol.name);
                Some((Distance::Workspace, Supply::Unseen(reason)))
            } else if is_standard(symbol) {
                self.choose_standard(user, symbol, built_on)
            } else {
                self.choose_other(user, needs, symbol, project)
            };
            choices.extend(found.map(|(distance, supply)| ModuleChoice {
                symbol: symbol.clone(),
                distance,
                supply,
            }));
        }
        choices.sort_by_key(|choice| choice.distance);
        choices
    }

    /// Whether `project` lists a sibling of `user`, or has something for it that nothing bundled has.
    fn is_built_on(
        &mut self,
        project: &Root,
        user: &Path,
        wanted: &BTreeSet<&Symbol>,
        needs: &Needs,
    ) -> bool {
        let mut own = wanted
            .iter()
            .filter(|symbol| symbol.library().is_none() || exceeds_basis(needs, symbol));
        project.siblings_of(user).next().is_some()
            || own.any(|symbol| !self.project_definers(user, symbol, project).is_empty())
    }

    fn choose_standard(
        &mut self,
        user: &Path,
        symbol: &Symbol,
        project: Option<&Root>,
    ) -> Option<(Distance, Supply)> {
        let (distance, found) = self.definers(user, symbol, project, Distance::Folder)?;
        if distance < Distance::Folder {
            return Some((distance, Supply::Sources(found)));
        }
        let adding = self.keep(found, |_, sibling| sibling.free_modules.contains(symbol));
        let [only] = <[_; 1]>::try_from(adding).ok()?;
        (symbol.kind == ModuleKind::Structure).then_some((distance, Supply::Additions(only)))
    }

    fn choose_other(
        &mut self,
        user: &Path,
        needs: &Needs,
        symbol: &Symbol,
        project: Option<&Root>,
    ) -> Option<(Distance, Supply)> {
        // The project has the modules of the bundled libraries that it asks for.
        let is_listed = symbol
            .library()
            .zip(project)
            .is_some_and(|(group, root)| root.libraries.contains(&group));
        let reach =
            if is_listed || needs.lacks_file { Distance::Folder } else { Distance::Workspace };
        if let Some((distance, found)) = self.definers(user, symbol, project, reach) {
            return Some((distance, Supply::Sources(found)));
        }
        if symbol.kind == ModuleKind::Structure && self.has_unit(&symbol.name, user) {
            let reason = format!("`{}` is a unit in Moscow ML's structure mode", symbol.name);
            return Some((Distance::Folder, Supply::Unseen(reason)));
        }
        let lacking = project.filter(|root| root.lacks_library && symbol.library().is_none())?;
        Some((Distance::Workspace, Supply::Library(lacking.path.clone())))
    }

    /// The best sources within `reach` that declare `symbol`.
    fn definers(
        &mut self,
        user: &Path,
        symbol: &Symbol,
        project: Option<&Root>,
        reach: Distance,
    ) -> Option<(Distance, Vec<PathBuf>)> {
        let siblings = self.siblings_with(Words::Modules, &symbol.name, user);
        let (same_stem, siblings): (Vec<_>, _) =
            siblings.into_iter().partition(|path| plain_stem(path) == plain_stem(user));
        let distances =
            [Distance::SameStem, Distance::Project, Distance::Folder, Distance::Workspace];
        distances.into_iter().filter(|distance| *distance <= reach).find_map(|distance| {
            let found = match distance {
                Distance::SameStem => self.declaring(same_stem.clone(), symbol),
                Distance::Project => self.project_definers(user, symbol, project?),
                Distance::Folder => self.declaring(siblings.clone(), symbol),
                Distance::Workspace => {
                    let select = |near: &Self, paths| near.declaring(paths, symbol);
                    self.nearest_with(Words::Modules, &symbol.name, user, select)
                }
            };
            (!found.is_empty()).then(|| (distance, best(found, user, symbol)))
        })
    }

    fn project_definers(&mut self, user: &Path, symbol: &Symbol, project: &Root) -> Vec<PathBuf> {
        let mut candidates = self.members_with(&symbol.name, project);
        candidates.retain(|path| path != user);
        self.declaring(candidates, symbol)
    }

    /// Most candidates name it only as a part of another module, which their outlines show.
    pub(super) fn declaring(&self, mut candidates: Vec<PathBuf>, symbol: &Symbol) -> Vec<PathBuf> {
        let mut outlines =
            self.files.candidate_outlines(&self.with_features(&candidates)).into_iter();
        candidates.retain(|_| {
            outlines.next().flatten().is_some_and(|own| own.defined().contains(symbol))
        });
        candidates
    }

    /// Whether a sibling is a structure by its file name alone, as in Moscow ML's structure mode.
    fn has_unit(&mut self, name: &str, user: &Path) -> bool {
        let namesakes = self.siblings_with(Words::Stem, &plain(name), user);
        namesakes.iter().any(|path| path.file_stem().is_some_and(|stem| stem == name))
            && dialect::is_structure_mode(
                &self.sources_in(user.parent().unwrap_or(user)),
                self.files,
            )
    }
}

/// The nearest, and of those the ones that are named like the module, if any are.
fn best(mut definers: Vec<PathBuf>, user: &Path, symbol: &Symbol) -> Vec<PathBuf> {
    let rank = |path: &PathBuf| {
        (Reverse(paths::shared_depth(user, path)), plain_stem(path) != plain(&symbol.name))
    };
    let least = definers.iter().map(rank).min();
    definers.retain(|path| Some(rank(path)) == least);
    definers
}

/// Whether it is of the Basis or of a compiler, so that a namesake is seldom what is meant.
fn is_standard(symbol: &Symbol) -> bool {
    use Group::{Basis, Mlton, PolyMl, Smlnj, Unsafe};
    matches!(symbol.library(), Some(Basis | Mlton | Smlnj | Unsafe | PolyMl))
}

/// Whether `symbol` is of the Basis, and a member of it is named that no structure there has.
fn exceeds_basis(needs: &Needs, symbol: &Symbol) -> bool {
    symbol.library() == Some(Group::Basis)
        && needs.users.iter().any(|user| user.exceeded.contains(&symbol.name))
}

/// Sources that mention nothing but the Basis and its members need no search at all.
fn wanted_modules(needs: &Needs) -> BTreeSet<&Symbol> {
    let is_declared = |symbol: &Symbol| {
        needs.definers.iter().any(|definer| {
            // `structure Main = Main` means an earlier one.
            let is_extended = definer.extended_modules.contains(symbol)
                && definer.free_modules.contains(symbol)
                && symbol.library().is_none();
            definer.declared_modules.contains(symbol) && !is_extended
        })
    };
    let free = needs.users.iter().flat_map(|interface| &interface.free_modules);
    let mut wanted: BTreeSet<_> = free.filter(|symbol| !is_declared(symbol)).collect();
    if wanted.iter().all(|symbol| symbol.library() == Some(Group::Basis)) {
        wanted.retain(|symbol| exceeds_basis(needs, symbol));
    }
    wanted
}
