//! What inference records about one declaration.

use crate::{
    Example, Failure, Mismatch, Reason,
    scope::{Bindings, Settlement},
    solver::Store,
    unit::Locals,
};
use la_arena::ArenaMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{DecId, ExprId, IdentId, Node, PatId, SigExprId, StrExprId, TyId};
use smelt_types::{Entry, Env, Fingerprint, Key, Name, Namespace, Site, Type};

/// The types here hold variables of the declaration's store; [`Inference::export`] or
/// [`crate::Cursor::display`] makes them stand alone.
#[derive(Default)]
pub struct Inference {
    pub(crate) store: Store,
    /// How many expressions, patterns and annotations there are.
    pub(crate) nodes: usize,
    pub(crate) locals: Locals,
    pub(crate) exprs: ArenaMap<ExprId, Type>,
    pub(crate) pats: ArenaMap<PatId, Type>,
    pub(crate) tys: ArenaMap<TyId, Type>,
    pub(crate) structures: ArenaMap<StrExprId, Env>,
    pub(crate) signatures: ArenaMap<SigExprId, Env>,
    pub(crate) uses: ArenaMap<IdentId, Use>,
    pub(crate) coercions: FxHashMap<ExprId, Coercion>,
    pub(crate) links: Vec<(Site, Site)>,
    /// The name that both ends of each link have.
    pub(crate) linked_names: Vec<Name>,
    pub(crate) failures: Vec<Failure>,
    pub(crate) excused: Vec<(IdentId, Namespace, Option<Env>)>,
    /// The [unchecked](Inference::unchecked) names that are not excused.
    pub(crate) untyped: Vec<IdentId>,
    pub(crate) unmatched: Vec<(Node, Vec<Vec<Example>>)>,
    /// Those of the unmatched that miss only other exceptions.
    pub(crate) open_to_exceptions: Vec<Node>,
    pub(crate) exports: Bindings,
    pub(crate) settlements: Vec<Settlement>,
    pub(crate) cut: Option<(Type, Option<Reason>)>,
    pub(crate) cut_mismatch: Option<Mismatch>,
}

/// What an identifier stands for.
#[derive(Clone)]
pub struct Use {
    pub namespace: Namespace,
    pub entry: Entry,
    /// Whether it binds the name, as opposed to referring to it.
    pub binds: bool,
    /// One type for each parameter of a value's scheme: at a binder the variable that was
    /// generalised, and at a reference the type it is used at.
    pub arguments: Box<[Type]>,
}

/// How an expression of one higher-rank type is used at another.
#[derive(Clone)]
pub enum Coercion {
    Identity,
    /// Applies the expression to these types, then coerces the result.
    Instantiate(Box<[Type]>, Box<Coercion>),
    /// Coerces the expression, then abstracts over these variables.
    Abstract(Box<[Type]>, Box<Coercion>),
    /// `fn x : parameter => result (expression (argument x))`
    Function {
        parameter: Type,
        argument: Box<Coercion>,
        result: Box<Coercion>,
    },
}

/// Changes to a declaration, for asking what would mend it.
#[derive(Clone, Default)]
pub struct Probe {
    /// Nodes whose place may have any type. Expressions and annotations are left unchecked.
    pub holes: FxHashSet<Node>,
    /// An expression or pattern that is checked alone, while its place may have any type.
    pub cut: Option<Node>,
    /// Bindings that hide those in scope.
    pub overrides: Vec<(Key, Entry)>,
    /// Whether the place of the cut has one type throughout, so that uses of the enclosing
    /// function tell what it needs.
    pub pins_cut: bool,
    /// The type that a signature gives a name which the declaration binds with `fun` or a plain `val`.
    pub specified: Option<(Name, smelt_types::Scheme)>,
    /// Whether to look for warnings too.
    pub warns: bool,
    /// A node at which a conflict between types answers the question, so that no more is inferred.
    pub stops_at: Option<Node>,
    /// A local declaration after which no more is inferred.
    pub stops_after: Option<DecId>,
}

impl Probe {
    pub(crate) fn changes_nodes(&self) -> bool {
        !self.holes.is_empty() || self.cut.is_some()
    }
}

impl Inference {
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }

    pub fn errors(&self) -> impl Iterator<Item = &Failure> {
        self.failures.iter().filter(|failure| failure.fault.is_error())
    }

    /// The names that were not found where unlisted ones may exist, each with the structure that
    /// it was looked for in.
    pub fn excused(&self) -> &[(IdentId, Namespace, Option<Env>)] {
        &self.excused
    }

    /// The names whose meaning is not known, though that is no error here: the excused ones, those
    /// from other files whose types are lost, and patterns that may be unseen constructors. The
    /// members of a wholly unknown structure are left out.
    pub fn unchecked(&self) -> impl Iterator<Item = IdentId> {
        let excused = self.excused.iter();
        let excused =
            excused.filter(|(.., within)| within.as_ref().is_none_or(|env| !env.is_empty()));
        excused.map(|(ident, ..)| *ident).chain(self.untyped.iter().copied())
    }

    /// The type of an expression, a pattern or an annotation, before any coercion.
    pub fn type_of(&self, node: Node) -> Option<&Type> {
        match node {
            Node::Expr(id) => self.exprs.get(id),
            Node::Pat(id) => self.pats.get(id),
            Node::Ty(id) => self.tys.get(id),
            _ => None,
        }
    }

    /// The members of a structure or signature expression.
    pub fn members_of(&self, node: Node) -> Option<&Env> {
        match node {
            Node::StrExpr(id) => self.structures.get(id),
            Node::SigExpr(id) => self.signatures.get(id),
            _ => None,
        }
    }

    /// `None` for labels, type variables and unbound names.
    pub fn use_of(&self, ident: IdentId) -> Option<&Use> {
        self.uses.get(ident)
    }

    pub fn uses(&self) -> impl Iterator<Item = (IdentId, &Use)> {
        self.uses.iter()
    }

    /// The identifier that binds `site`, if it is in this declaration.
    pub fn binder(&self, site: Site) -> Option<IdentId> {
        self.uses()
            .find(|(_, usage)| usage.binds && usage.entry.site() == Some(site))
            .map(|(ident, _)| ident)
    }

    pub fn coercion(&self, expr: ExprId) -> Option<&Coercion> {
        self.coercions.get(&expr)
    }

    /// Each specification that this declaration matched, with the binding that met it.
    pub fn links(&self) -> &[(Site, Site)] {
        &self.links
    }

    /// What the declaration binds, in order.
    pub fn exports(&self) -> &[(Key, Entry)] {
        self.exports.listed()
    }

    /// Equal for two inferences only if later declarations cannot tell them apart.
    pub fn exports_fingerprint(&self) -> Fingerprint {
        let settlements = self.settlements.iter().map(Settlement::fingerprint);
        settlements.fold(self.exports.fingerprint(), Fingerprint::and)
    }

    /// Whether all that the match at `node` misses holds an exception which it does not mention.
    pub fn lacks_only_exceptions(&self, node: Node) -> bool {
        self.open_to_exceptions.contains(&node)
    }

    /// The values that the match at `node` misses, each with one pattern for each column.
    pub fn unmatched(&self, node: Node) -> &[Vec<Example>] {
        self.unmatched
            .iter()
            .find(|(matched, _)| *matched == node)
            .map_or(&[], |(_, examples)| examples)
    }

    /// How the type of [`Probe::cut`] by itself differs from what its place needs.
    pub fn cut_mismatch(&self) -> Option<&Mismatch> {
        self.cut_mismatch.as_ref()
    }

    /// `ty` with each variable replaced by its solution or by an unknown.
    pub fn export(&self, ty: &Type) -> Type {
        self.store.export(ty)
    }

    /// The node whose checking decided the outermost constructor of `ty`.
    pub fn origin(&self, ty: &Type) -> Option<Node> {
        self.store.origin(ty)
    }

    /// A deterministic measure of the time that inference took.
    pub fn work(&self) -> usize {
        self.store.work + self.nodes
    }
}
