//! ML Basis files to steps.

mod parser;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use smelt_syntax::Feature;

use crate::library::Group;
use crate::lookup::{self, Target};
use crate::planner::{Loaded, Planner};
use crate::scanner::Word;
use crate::{Binding, FileKind, Location, Source, Step, tools};
use parser::Declaration;

impl Planner<'_> {
    /// As in MLton, annotations around the mention of a file do not reach into it.
    pub(crate) fn mlb(&mut self, path: &Path, text: &str) -> Loaded {
        let file = parser::parse(text);
        self.syntax_errors(path, file.errors);
        let settings = Source::whole(PathBuf::new(), self.config.features);
        let mut lowering = Lowering { path, unknown_bases: FxHashSet::default() };
        let block = lowering.block(self, &file.declarations, &settings, false);
        let group = self.add_group(block.steps);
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
    /// Every source in the block is `settings` with its own path.
    fn block(
        &mut self,
        planner: &mut Planner<'_>,
        declarations: &[Declaration],
        settings: &Source,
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
        settings: &Source,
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
                let mut settings = settings.clone();
                for annotation in annotations {
                    annotate(&mut settings, &annotation.text);
                }
                let body = self.block(planner, body, &settings, sees_unknown);
                block.steps.extend(body.steps);
                block.declares_unknown |= body.declares_unknown;
            }
            Declaration::Primitives => {
                planner.plan.has_primitives |= FileKind::is_project(&planner.plan.root);
                block.push((Step::Unknown, true));
            }
            Declaration::Unknown => block.push((Step::Unknown, true)),
        }
    }

    fn file(&self, planner: &mut Planner<'_>, word: &Word, settings: &Source) -> (Step, bool) {
        let location = self.location(word);
        match planner.look_up(&word.text, &location) {
            Target::File(path) if FileKind::is_project(&path) => planner.import(&path, &location),
            Target::File(path) if tools::by_extension(&path).is_some() => {
                let message = format!("list the code generated from `{}` instead", word.text);
                planner.warn(&location, "unknown-tool", message);
                (Step::Unknown, true)
            }
            Target::File(path) => (Step::Source(Source { path, ..settings.clone() }), false),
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

fn annotate(settings: &mut Source, annotation: &str) {
    let mut words = annotation.split_whitespace();
    let name = words.next().unwrap_or_default().trim_start_matches("mlton:");
    let argument = words.next();
    let on = !matches!(argument, Some("false" | "ignore"));
    match name {
        "nonexhaustiveMatch" | "nonexhaustiveBind" => settings.warn_inexhaustive = on,
        "redundantMatch" | "redundantBind" => settings.warn_redundant = on,
        "resolveScope" => {
            let is_wide = argument == Some("program");
            settings.features = settings.features.with(Feature::LateDefaulting, is_wide);
        }
        "warnMatch" => (settings.warn_inexhaustive, settings.warn_redundant) = (on, on),
        "allowExtendedNumConsts" | "allowExtendedTextConsts" if on => {
            settings.features = settings.features.with(Feature::ExtendedConstants, true);
        }
        _ => {
            for feature in Feature::SUCCESSOR_ML {
                if name == "allowSuccessorML" || feature.annotation() == Some(name) {
                    settings.features = settings.features.with(feature, on);
                }
            }
        }
    }
}
