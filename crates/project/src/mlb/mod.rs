//! ML Basis files to steps.
//!
//! Each file becomes one group, after those that it imports:
//!
//! ```text
//! lib.mlb    stack.sml                          0: Source(stack.sml)
//! app.mlb    local lib.mlb in main.sml end      1: Local([Import(0)], [Source(main.sml)])
//! ```
//!
//! So `main.sml` sees `Stack`, and a file that imports `app.mlb` does not.

mod annotations;
mod parser;

use std::path::Path;

use rustc_hash::FxHashSet;
use smelt_syntax::Code;

use crate::library::Group;
use crate::lookup::{self, Target};
use crate::planner::{Loaded, Planner};
use crate::scanner::Word;
use crate::{Binding, FileKind, Location, Reading, Step, plan, tools};
use annotations::Settings;
use parser::Declaration;

impl Planner<'_> {
    /// As in MLton, annotations around the mention of a file do not reach into it.
    pub(crate) fn mlb(&mut self, path: &Path, text: &str) -> Loaded {
        let file = parser::parse(text);
        self.syntax_errors(path, file.errors);
        let settings = Settings::new(self.config.features);
        let mut lowering = Lowering { path, unknown_bases: FxHashSet::default() };
        let block = lowering.block(self, &file.declarations, &settings, false);
        let sources = plan::sources_in(std::slice::from_ref(&block.steps));
        let reading =
            Reading::of_mlb_file(&sources, || self.plan.sources(), self.config, self.files);
        let group = self.add_group(block.steps, reading);
        Loaded { group, declares_unknown: block.declares_unknown, exports: None }
    }
}

struct Lowering<'a> {
    path: &'a Path,
    /// The named bases that may declare unknown names.
    unknown_bases: FxHashSet<String>,
}

#[derive(Default)]
struct Block {
    steps: Vec<Step>,
    declares_unknown: bool,
}

impl Block {
    fn push(&mut self, (step, declares_unknown): (Step, bool)) {
        self.steps.push(step);
        self.declares_unknown |= declares_unknown;
    }
}

impl Lowering<'_> {
    fn block(
        &mut self,
        planner: &mut Planner<'_>,
        declarations: &[Declaration],
        settings: &Settings,
        sees_unknown: bool,
    ) -> Block {
        planner.deeper(|planner| {
            let mut block = Block::default();
            for declaration in declarations {
                let sees_unknown = sees_unknown || block.declares_unknown;
                self.declaration(planner, declaration, settings, sees_unknown, &mut block);
            }
            block
        })
    }

    fn declaration(
        &mut self,
        planner: &mut Planner<'_>,
        declaration: &Declaration,
        settings: &Settings,
        sees_unknown: bool,
        block: &mut Block,
    ) {
        match declaration {
            Declaration::Path(word) => block.push(self.file(planner, word, settings)),
            Declaration::Local(hidden, shown) => {
                let hidden = self.block(planner, hidden, settings, sees_unknown);
                let sees_unknown = sees_unknown || hidden.declares_unknown;
                let shown = self.block(planner, shown, settings, sees_unknown);
                block.push((Step::Local(hidden.steps, shown.steps), shown.declares_unknown));
            }
            Declaration::Basis(bindings) => {
                let mut bound = Vec::new();
                for (name, body) in bindings {
                    let body = self.block(planner, body, settings, sees_unknown);
                    if body.declares_unknown {
                        self.unknown_bases.insert(name.text.clone());
                    }
                    bound.push((name, body.steps));
                }
                block.steps.push(self.bind_bases(bound));
            }
            Declaration::Open(name) => {
                let step = Step::OpenBasis(name.text.clone(), self.location(name));
                block.push((step, self.unknown_bases.contains(&name.text)));
            }
            Declaration::Bind(kind, pairs) => {
                let binding = |(name, target): &(Word, Word)| Binding {
                    kind: *kind,
                    name: name.text.clone(),
                    target: target.text.clone(),
                    location: self.location(target),
                };
                block.steps.push(Step::Bind(pairs.iter().map(binding).collect()));
                if sees_unknown && !block.declares_unknown {
                    block.push((Step::Unknown, true));
                }
            }
            Declaration::Annotated(annotations, body) => {
                let mut inner = *settings;
                annotations.iter().for_each(|annotation| inner.annotate(&annotation.text));
                let problems = planner.plan.problems.len();
                let body = self.block(planner, body, &inner, sees_unknown);
                if inner.is_left_out {
                    planner.plan.problems.truncate(problems);
                    block.steps.push(Step::Local(body.steps, Vec::new()));
                } else {
                    block.steps.extend(body.steps);
                    block.declares_unknown |= body.declares_unknown;
                }
            }
            Declaration::Primitives => {
                planner.details.unseen.push("MLton's primitives are not bundled".to_owned());
                planner.plan.has_primitives |= FileKind::is_project(&planner.plan.root);
                block.push((Step::Unknown, true));
            }
            Declaration::Unknown => block.push((Step::Unknown, true)),
        }
    }

    fn file(&self, planner: &mut Planner<'_>, word: &Word, settings: &Settings) -> (Step, bool) {
        let location = self.location(word);
        match planner.look_up(&word.text, &location) {
            Target::File(path) if FileKind::is_project(&path) => {
                let first = planner.plan.groups.len();
                let imported = planner.import(&path, &location);
                // Unlike MLton's annotations, Millet's reach into other project files.
                if let hidden_by @ Some(_) = settings.annotations.hidden_by {
                    for source in planner.plan.sources_from(first) {
                        planner
                            .details
                            .annotations
                            .entry(source.path.clone())
                            .or_default()
                            .hidden_by = hidden_by;
                    }
                }
                imported
            }
            Target::File(path) if tools::by_extension(&path).is_some() => {
                let message = format!("list the code generated from `{}` instead", word.text);
                planner.warn(&location, Code::UnknownTool, message);
                (Step::Unknown, true)
            }
            Target::File(path) => {
                if settings.annotations != Default::default() {
                    planner.details.annotations.insert(path.clone(), settings.annotations);
                }
                (Step::Source(settings.source(path)), false)
            }
            Target::Bundled(group) => (Step::Library(group), false),
            Target::Unknown => (stand_in(&word.text), true),
        }
    }

    /// No body sees the names that are being bound, so several go by way of hidden names.
    fn bind_bases(&self, mut bound: Vec<(&Word, Vec<Step>)>) -> Step {
        if let [(name, steps)] = &mut bound[..] {
            return Step::BindBasis(name.text.clone(), std::mem::take(steps));
        }
        let (hidden, shown) = (bound.into_iter())
            .map(|(name, steps)| {
                let hidden = format!("new {}", name.text);
                let opener = Step::OpenBasis(hidden.clone(), self.location(name));
                (Step::BindBasis(hidden, steps), Step::BindBasis(name.text.clone(), vec![opener]))
            })
            .unzip();
        Step::Local(hidden, shown)
    }

    fn location(&self, word: &Word) -> Location {
        Location::new(self.path, word.range)
    }
}

/// What takes the place of a path that leads nowhere.
fn stand_in(written: &str) -> Step {
    if !lookup::is_system(written) {
        // Generators declare only modules.
        let is_generated = tools::by_extension(&Path::new(written).with_extension("")).is_some();
        return if is_generated { Step::Unknown } else { Step::UnknownBasis };
    }
    if !written.contains("/basis/build/") {
        return Step::Unknown;
    }
    // MLton's implementation of the Basis has more members than it exports.
    Step::Local(Vec::new(), vec![Step::Hide(&[Group::Basis, Group::Mlton]), Step::Unknown])
}
