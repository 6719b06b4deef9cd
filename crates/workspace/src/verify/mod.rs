//! The one check of an edit, for every action, rename and fix of a lint.
//!
//! The change is tried in each project that has an edited file, and taken back. It must keep the
//! comments, the meaning of every name and the type of every binding, and add no error. The order
//! of effects is not checked here: that is for whatever proposes the change.

mod errors;
mod meanings;

use crate::{
    Analysis, Cancelled, Change, Encoding, Projects, Supervisor, Workspace, change::Origins,
};
use errors::Checks;
use meanings::Meanings;
use smelt_syntax::{Features, TextSize, lex};
use smelt_types::FileId;
use std::path::PathBuf;

pub(crate) use errors::count_errors;

/// Why a change is not made.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Objection {
    /// Such as "would cause an error at a.sml:3".
    pub consequence: String,
    /// The name of the project in which it does, unless that is the file's own.
    pub project: Option<String>,
}

impl Objection {
    /// A sentence about `subject`, such as "renaming `x` to `y`".
    pub fn about(&self, subject: &str) -> String {
        match &self.project {
            Some(project) => format!("in {project}, {subject} {}", self.consequence),
            None => format!("{subject} {}", self.consequence),
        }
    }
}

/// A place in the old program.
type Point = (FileId, TextSize);

enum Harm {
    Meaning(Point),
    Specification(Point),
    Type(smelt_types::Name, Point),
    Error(Option<Point>),
}

/// What is compared in one project.
struct Snapshot {
    root: PathBuf,
    meanings: Meanings,
    checks: Checks,
}

impl Workspace {
    /// `None` if `change`, which was proposed in `file`, is harmless.
    pub fn verify(
        &mut self,
        file: FileId,
        change: &Change,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<Objection>, Cancelled> {
        let ((), projects) = self.search_projects(file, supervisor, |_| {
            Ok::<_, Cancelled>(((), change.files().collect()))
        })?;
        self.verify_in(&projects, change, supervisor)
    }

    /// Like [`Workspace::verify`], when the projects are known.
    pub fn verify_in(
        &mut self,
        projects: &Projects,
        change: &Change,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<Objection>, Cancelled> {
        let object =
            |what: &str| Ok(Some(Objection { consequence: what.to_owned(), project: None }));
        let edits_library = change.files().any(|file| self.is_library(file));
        if edits_library || self.written_edits(change.edits()).is_none() {
            return object("would edit a library or a generated file");
        }
        if change.old_places().into_iter().any(|place| self.sources.is_stand_in(place)) {
            return object("would copy code that a generator writes");
        }
        if change.overlaps_itself() {
            return object("would edit one place twice");
        }
        let (old_places, unedited) = (change.old_places(), Origins::default());
        let snapshot = |analysis: Analysis<'_>, places: &[_], origins: &Origins<'_>| Snapshot {
            root: analysis.root().to_owned(),
            meanings: Meanings::new(analysis, change, places, origins),
            checks: Checks::new(analysis, change),
        };
        let analyses = projects.analyze(self, supervisor)?.into_iter();
        let before: Vec<_> = analyses.map(|it| snapshot(it, &old_places, &unedited)).collect();
        let old_comments = self.comments(change);

        let trial = self.trial(&change.edits());
        let (origins, new_comments) = (change.origins(), trial.workspace.comments(change));
        let new_places = origins.new_places();
        let analyses = projects.analyze(trial.workspace, supervisor)?.into_iter();
        let after: Vec<_> = analyses.map(|it| snapshot(it, &new_places, &origins)).collect();
        drop(trial);

        for (index, (before, after)) in before.iter().zip(&after).enumerate() {
            let errors = || before.checks.new_error(&after.checks, &origins);
            let harm = before.meanings.changed_name(&after.meanings);
            let harm = harm.or_else(|| before.meanings.changed_type(&after.meanings));
            if let Some(harm) = harm.or_else(|| if change.reveals_errors { None } else { errors() })
            {
                let root = before.root.file_name().unwrap_or_default().display();
                let project = (index > 0).then(|| root.to_string());
                return Ok(Some(Objection { consequence: self.word(harm), project }));
            }
        }
        if change.drops_comments || old_comments == new_comments {
            Ok(None)
        } else if new_comments.len() > old_comments.len() {
            object("would repeat a comment")
        } else {
            object("would lose a comment")
        }
    }

    /// Those of the edited files, sorted.
    fn comments(&mut self, change: &Change) -> Vec<String> {
        let mut comments = Vec::new();
        for file in change.files() {
            let text = self.text(file).contents();
            let tokens = lex(&text, Features::default()).into_iter();
            let own = tokens.filter(|token| token.kind.is_comment());
            comments.extend(own.map(|token| text[token.range].to_owned()));
        }
        comments.sort_unstable();
        comments
    }

    fn word(&mut self, harm: Harm) -> String {
        let (what, point) = match harm {
            Harm::Meaning(point) => ("change what a name means".to_owned(), Some(point)),
            Harm::Specification(point) => {
                ("let another binding meet the specification".to_owned(), Some(point))
            }
            Harm::Type(name, point) => (format!("change the type of `{name}`"), Some(point)),
            Harm::Error(point) => ("cause an error".to_owned(), point),
        };
        let Some((file, offset)) = point else { return format!("would {what}") };
        let line = self.text(file).position(offset, Encoding::Utf8).line + 1;
        let name = self.path(self.sources.written(file)).file_name().unwrap_or_default().display();
        format!("would {what} at {name}:{line}")
    }
}
