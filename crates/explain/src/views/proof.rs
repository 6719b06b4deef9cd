//! A derivation under construction. It is printed last, when every type is known.
//!
//! In `fn x => x + 1`, the node for `x` is made while `x : t0`. Only later is `t0` found to be `int`,
//! and the node is printed as `x : int ⊢ x : int`.

use super::{Run, Stuck, step};
use crate::{
    document::{Judgment, Line, Piece, Step},
    rules::Rule,
    solver::{Scheme, Ty},
    term::{Term, Variable},
};

#[derive(Default)]
pub(super) struct Proof<'a> {
    nodes: Vec<Node<'a>>,
    /// The nodes whose premises are being derived, the innermost last.
    open: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct Node<'a> {
    pub(super) rule: String,
    pub(super) reading: &'static str,
    term: &'a Term,
    context: Vec<(Variable, Scheme)>,
    pub(super) relation: &'static str,
    pub(super) conclusion: Conclusion,
    premises: Vec<usize>,
}

#[derive(Clone)]
pub(super) enum Conclusion {
    Unknown,
    Type(Scheme),
    Bindings(Vec<(Variable, Scheme)>),
}

pub(super) const INST: (&str, &str) = ("INST", "A polymorphic type may be used at any instance.");
pub(super) const GEN: (&str, &str) =
    ("GEN", "A type variable that the environment does not mention may be quantified.");

impl<'a> Proof<'a> {
    /// Starts a judgment about `term`, by its rule in the table, as a premise of the open one.
    pub(super) fn open(&mut self, run: &Run, term: &'a Term, relation: &'static str) -> usize {
        let (Rule { name, reading, .. }, index) = (Rule::of(term), self.nodes.len());
        let rule = if term.is_pattern { format!("P-{name}") } else { name.into() };
        let context =
            if run.is_silent || term.is_pattern { Vec::new() } else { run.context.clone() };
        self.nodes.push(Node {
            rule,
            reading,
            term,
            context,
            relation,
            conclusion: Conclusion::Unknown,
            premises: Vec::new(),
        });
        if let Some(parent) = self.open.last() {
            self.nodes[*parent].premises.push(index);
        }
        self.open.push(index);
        index
    }

    pub(super) fn node(&mut self, index: usize) -> &mut Node<'a> {
        &mut self.nodes[index]
    }

    pub(super) fn close(&mut self, conclusion: Conclusion) {
        if let Some(index) = self.open.pop() {
            self.nodes[index].conclusion = conclusion;
        }
    }

    /// Puts a new conclusion about the same term under the judgment at `index`, in its place.
    pub(super) fn extend(
        &mut self,
        index: usize,
        (rule, reading): (&str, &'static str),
        scheme: Scheme,
    ) {
        let premises = vec![self.nodes.len()];
        let below = Node {
            rule: rule.into(),
            reading,
            conclusion: Conclusion::Type(scheme),
            premises,
            ..self.nodes[index].clone()
        };
        let above = std::mem::replace(&mut self.nodes[index], below);
        self.nodes.push(above);
    }

    /// Adds GEN under the definition of each variable that `declaration` has generalised.
    pub(super) fn generalized(&mut self, run: &Run, declaration: &Term) {
        for (pattern, value) in declaration.bindings().filter(|_| !declaration.is_recursive()) {
            let scheme =
                pattern.unannotated().as_binder().and_then(|variable| run.lookup(variable));
            let index = self.nodes.iter().position(|node| std::ptr::eq(node.term, value));
            if let Some((index, scheme)) =
                index.zip(scheme.filter(|scheme| !scheme.variables.is_empty()))
            {
                self.extend(index, GEN, scheme.clone());
            }
        }
    }

    /// Writes the tree and a step for each node, up to the one that is stuck.
    pub(super) fn finish(&self, run: &mut Run, stuck: Option<&Stuck>) {
        if run.is_silent || self.nodes.is_empty() {
            return;
        }
        let mut types = Vec::new();
        self.collect_types(0, &mut types);
        if stuck.is_none() {
            run.store.default_overloading(&types);
            run.store.name_variables(&types);
        }
        self.write(0, run, stuck, &(0, Vec::new()));
    }

    fn collect_types(&self, index: usize, types: &mut Vec<Ty>) {
        match &self.nodes[index].conclusion {
            // The bound variables of a library's scheme have their names already.
            Conclusion::Type(scheme)
                if matches!(self.nodes[index].term.form, crate::term::Form::Constant(_))
                    && !scheme.variables.is_empty() => {}
            Conclusion::Type(scheme) => types.push(scheme.body.clone()),
            Conclusion::Bindings(bindings) => {
                types.extend(bindings.iter().map(|(_, scheme)| scheme.body.clone()))
            }
            Conclusion::Unknown => {}
        }
        self.nodes[index].premises.iter().for_each(|premise| self.collect_types(*premise, types));
    }

    /// `outer` is the length of the enclosing judgment's environment, and how it is written.
    fn write(
        &self,
        index: usize,
        run: &mut Run,
        stuck: Option<&Stuck>,
        outer: &(usize, Line),
    ) -> usize {
        let node = &self.nodes[index];
        let environment = match node.context.get(outer.0..) {
            None => (0, Vec::new()),
            Some([]) => outer.clone(),
            Some(added) => (node.context.len(), extended(run, &outer.1, added)),
        };
        let premises = node
            .premises
            .iter()
            .map(|premise| self.write(*premise, run, stuck, &environment))
            .collect();
        let mut conclusion = super::turnstile(environment.1, node.term);
        conclusion.extend(match &node.conclusion {
            Conclusion::Bindings(bindings) => {
                [vec![Piece::plain(" binds ")], run.bindings(bindings)].concat()
            }
            Conclusion::Type(scheme) => vec![
                Piece::plain(format!(" {} ", node.relation)),
                Piece::ty(run.store.show_scheme(scheme)),
            ],
            Conclusion::Unknown => vec![Piece::plain(format!(" {} ?", node.relation))],
        });
        let stuck = stuck.filter(|_| self.open.last() == Some(&index));
        match stuck {
            Some(stuck) => {
                let note = format!("{} {}", node.reading, stuck.reason);
                run.steps
                    .push(Step { stuck: true, ..step(&node.rule, note, stuck.range, Vec::new()) });
            }
            None if self.open.contains(&index) => {}
            None => run.steps.push(step(&node.rule, node.reading, node.term.range, Vec::new())),
        }
        run.tree.push(Judgment {
            rule: node.rule.clone(),
            conclusion,
            premises,
            stuck: stuck.is_some(),
        });
        run.tree.len() - 1
    }
}

/// An environment with more bindings. A long one gets a name, or it would crowd every judgment.
fn extended(run: &mut Run, outer: &Line, added: &[(Variable, Scheme)]) -> Line {
    const WIDEST: usize = 16;
    let mut line: Line = outer.to_vec();
    if !outer.is_empty() {
        line.push(Piece::plain(", "));
    }
    line.extend(run.bindings(added));
    if line.iter().map(|piece| piece.text.chars().count()).sum::<usize>() <= WIDEST {
        return line;
    }
    let number =
        run.environments.iter().position(|known| known[1..] == line).unwrap_or_else(|| {
            let name = Piece::plain(format!("Γ{} = ", run.environments.len() + 1));
            run.environments.push([vec![name], line].concat());
            run.environments.len() - 1
        });
    vec![Piece::plain(format!("Γ{}", number + 1))]
}

impl From<&Ty> for Conclusion {
    fn from(ty: &Ty) -> Self {
        Self::Type(ty.clone().into())
    }
}
