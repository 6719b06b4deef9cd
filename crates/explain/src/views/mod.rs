//! The views, and the state that one run of an algorithm keeps.

mod bidirectional;
mod derivation;
mod equations;
mod eval;
mod proof;
mod rewrite;
mod w;

pub(crate) use eval::evaluate;

use crate::{
    STEP_LIMIT, View,
    document::{Judgment, Line, Panel, Piece, Range, Step},
    solver::{Clash, Scheme, Store, Ty, UNRANKED, Var},
    term::{Form, Term, Variable},
};
use indexmap::IndexSet;
use text_size::TextRange;

/// Runs the algorithm of `view`. After declarations, `run.context` holds what they bind.
pub(crate) fn run(view: View, term: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    match view {
        View::Rewrite => rewrite::run(term, run),
        View::Derivation => derivation::run(term, run),
        View::Equations => equations::run(term, run),
        View::W | View::Eval => w::run(term, run),
        View::Bidirectional | View::Explicit | View::Why => bidirectional::run(term, run),
    }
}

/// Where no rule applies, and why.
pub(crate) struct Stuck {
    pub(crate) range: TextRange,
    pub(crate) reason: String,
}

impl Clash {
    fn at(self, range: TextRange) -> Stuck {
        Stuck { range, reason: self.0 }
    }
}

#[derive(Default)]
pub(crate) struct Run {
    pub(crate) store: Store,
    /// The variables that the term has bound so far, the innermost last.
    pub(crate) context: Vec<(Variable, Scheme)>,
    /// The written type variables in scope.
    rigid: Vec<Ty>,
    pub(crate) legend: &'static str,
    pub(crate) steps: Vec<Step>,
    pub(crate) folded: usize,
    pub(crate) tree: Vec<Judgment>,
    pub(crate) environments: Vec<Line>,
    /// Whether only the result is wanted.
    is_silent: bool,
}

/// The state before a value declaration.
#[derive(Clone, Copy)]
struct Mark {
    context: usize,
    rigid: usize,
}

pub(crate) fn step(
    rule: impl Into<String>,
    note: impl Into<String>,
    range: TextRange,
    panels: Vec<Panel>,
) -> Step {
    let rule = rule.into();
    Step {
        meaning: crate::glossary::meaning(&rule),
        unification: crate::glossary::is_unification(&rule),
        call: None,
        links: Vec::new(),
        rule,
        note: note.into(),
        range: Range::of(range),
        stuck: false,
        depth: 0,
        panels,
    }
}

/// `environment ⊢ subject`, ready for a relation and a type.
fn turnstile(mut environment: Line, subject: &Term) -> Line {
    let gap = if environment.is_empty() { "" } else { " " };
    environment.push(Piece::plain(format!("{gap}⊢ {}", crate::show::quote(subject))));
    environment
}

impl Run {
    pub(crate) fn new(is_silent: bool) -> Self {
        Self { is_silent, ..Self::default() }
    }

    /// Whether the next step is to be shown. If not, it counts as folded.
    fn wants_step(&mut self) -> bool {
        let is_wanted = !self.is_silent && self.steps.len() < STEP_LIMIT;
        if !is_wanted {
            self.folded += 1;
        }
        is_wanted
    }

    /// The last step is always shown.
    fn stuck(&mut self, stuck: Stuck, panels: Vec<Panel>) -> Stuck {
        self.steps.push(Step { stuck: true, ..step("stuck", &stuck.reason, stuck.range, panels) });
        stuck
    }

    /// The scheme of a name. `None` if the term is not a name.
    fn scheme_of(&mut self, term: &Term) -> Option<Result<Scheme, Stuck>> {
        let stuck =
            |name: &str, fault| Stuck { range: term.range, reason: format!("{name} {fault}.") };
        Some(match &term.form {
            Form::Variable(variable) => {
                self.lookup(*variable).cloned().ok_or_else(|| stuck(&variable.name, "is not bound"))
            }
            Form::Constant(constant) => {
                Ok(self.store.import_scheme(&constant.entry.value()?.scheme))
            }
            Form::Invalid(path, fault) => Err(stuck(path, fault)),
            _ => return None,
        })
    }

    fn lookup(&self, variable: Variable) -> Option<&Scheme> {
        self.context.iter().rfind(|(bound, _)| *bound == variable).map(|(_, scheme)| scheme)
    }

    /// If `pattern` is a variable, gives it the type `ty`.
    fn bind(&mut self, pattern: &Term, ty: &Ty) {
        self.context.extend(pattern.as_binder().map(|variable| (variable, ty.clone().into())));
    }

    /// Starts a value declaration, bringing its type variables into scope at `rank`.
    fn enter(&mut self, declaration: &Term, rank: u32) -> Mark {
        let mark = Mark { context: self.context.len(), rigid: self.rigid.len() };
        if let Form::Val { scoped, .. } = &declaration.form {
            self.rigid
                .extend(scoped.iter().map(|variable| self.store.import_scoped(variable, rank)));
        }
        mark
    }

    /// The types of the names that `declaration` binds to expansive expressions.
    fn expansive_types(&self, declaration: &Term) -> Vec<Ty> {
        let expansive = declaration.bindings().filter(|(_, value)| !value.is_value());
        expansive
            .flat_map(|(pattern, _)| pattern.binders())
            .filter_map(|variable| Some(self.lookup(variable)?.body.clone()))
            .collect()
    }

    /// The free variables of the environment at `mark`.
    fn free_in_context(&self, mark: Mark) -> IndexSet<Var> {
        let mut free = self.store.free(self.store.outer.iter().chain(&self.rigid[..mark.rigid]));
        for (_, scheme) in &self.context[..mark.context] {
            free.extend(
                self.store
                    .free([&scheme.body])
                    .into_iter()
                    .filter(|variable| !scheme.variables.contains(variable)),
            );
        }
        free
    }

    /// Ends a value declaration by GEN(Γ, τ): all that is not free in the environment.
    fn generalize(&mut self, declaration: &Term, mark: Mark) -> Result<(), Stuck> {
        let mut fixed = self.free_in_context(mark);
        fixed.extend(self.store.free(&self.expansive_types(declaration)));
        self.close(declaration, mark, |_, variable| !fixed.contains(&variable))
    }

    /// Ends a value declaration, generalising the variables that `is_general` picks. An
    /// overloaded variable stands for one type, so it is never among them.
    fn close(
        &mut self,
        declaration: &Term,
        mark: Mark,
        is_general: impl Fn(&Store, Var) -> bool,
    ) -> Result<(), Stuck> {
        let (store, scoped) = (&self.store, self.rigid.split_off(mark.rigid));
        if let Some(escaped) =
            store.free(&scoped).into_iter().find(|variable| !is_general(store, *variable))
        {
            let reason = format!(
                "{} is written as any type, but cannot be generalised here.",
                store.name(escaped)
            );
            return Err(Stuck { range: declaration.range, reason });
        }
        for (_, scheme) in &mut self.context[mark.context..] {
            let free = store.free([&scheme.body]).into_iter();
            scheme.variables = free
                .filter(|variable| {
                    store.sort(*variable).class.is_none() && is_general(store, *variable)
                })
                .collect();
        }
        Ok(())
    }

    /// What became of the names that `declaration` has bound since `mark`, as sentences.
    fn generalization(&self, declaration: &Term, mark: Mark) -> String {
        let restricted = !self.store.free(&self.expansive_types(declaration)).is_empty();
        let sentences = self.context[mark.context..].iter().map(|(variable, scheme)| {
            let (name, ty) = (variable.name, self.store.show_scheme(scheme));
            match self.store.free([&scheme.body]).is_empty() {
                _ if !scheme.variables.is_empty() => format!("{name} is generalised to {ty}."),
                true => format!("{name} has type {ty}."),
                false if restricted => {
                    format!("{name} is not generalised, since its definition is not a value: {ty}.")
                }
                false => format!(
                    "{name} is not generalised, since the code around it fixes its type: {ty}."
                ),
            }
        });
        sentences.collect::<Vec<_>>().join(" ")
    }

    fn binding(&self, (variable, scheme): &(Variable, Scheme)) -> Line {
        vec![
            Piece::plain(format!("{} : ", variable.name)),
            Piece::ty(self.store.show_scheme(scheme)),
        ]
    }

    fn bindings(&self, bindings: &[(Variable, Scheme)]) -> Line {
        bindings
            .iter()
            .map(|binding| self.binding(binding))
            .collect::<Vec<_>>()
            .join(&Piece::plain(", "))
    }

    fn innermost_bindings(&self) -> Line {
        const SHOWN: usize = 4;
        let earlier = self.context.len().saturating_sub(SHOWN);
        let mut line = Line::new();
        if earlier > 0 {
            line.push(Piece::plain("…, "));
        }
        line.extend(self.bindings(&self.context[earlier..]));
        line
    }

    fn substitution(&self, solved: &[Var]) -> Panel {
        Panel::log("Substitution", solved, |variable| {
            vec![Piece::ty(self.store.show_solution(*variable))]
        })
    }

    fn any(&mut self) -> Ty {
        self.store.any(UNRANKED)
    }

    /// The type of an expression, or of each name that declarations bind, as a REPL would say it.
    pub(crate) fn conclude(&mut self, root: &Term, ty: &Ty) -> Vec<String> {
        let typings: Vec<_> = match root.form {
            Form::Declarations => self
                .context
                .iter()
                .map(|(variable, scheme)| {
                    (format!("val {} : ", variable.name), scheme.body.clone())
                })
                .collect(),
            _ => vec![(String::new(), ty.clone())],
        };
        let line = |(lead, ty): (String, Ty)| {
            let types = [ty];
            self.store.default_overloading(&types);
            self.store.name_variables(&types);
            lead + &self.store.show(&types[0])
        };
        typings.into_iter().map(line).collect()
    }
}
