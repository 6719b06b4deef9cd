//! A declaration with something wrong, and the means to look around in it.

use crate::{Surroundings, cache::Version};
use rustc_hash::FxHashMap;
use smelt_hir::{Expr, ExprId, IdentId, Node, Pat, Unit};
use smelt_infer::{Cursor, Inference, Names, Probe, Use};
use smelt_syntax::{Features, TextRange, TextSize};
use smelt_types::{Name, Scheme, Site};
use std::{
    borrow::Cow,
    cell::{Cell, OnceCell, RefCell},
    rc::Rc,
};

/// The steps of inference that the search for blame and fixes may take in one declaration. It is
/// counted, not timed, so that the same program always gets the same diagnostics.
const BUDGET: usize = 80_000;
/// What starting an inference costs, in the same steps.
const OVERHEAD: usize = 20;
/// The longest piece of code that a message quotes.
const QUOTE_LENGTH: u32 = 32;

pub(crate) struct Scene<'a> {
    pub(crate) cursor: Cursor<'a>,
    pub(crate) unit: &'a Unit,
    pub(crate) surroundings: &'a dyn Surroundings,
    pub(crate) features: Features,
    /// The type that a signature gives a name of the declaration, and the inference under it.
    specified: Option<((Name, Scheme), &'a Inference)>,
    parents: OnceCell<FxHashMap<Node, Node>>,
    occurrences: OnceCell<FxHashMap<Site, Occurrences>>,
    shared: Rc<Shared<'a>>,
}

/// Where one name is written in the declaration.
#[derive(Default)]
struct Occurrences {
    binder: Option<IdentId>,
    references: Vec<IdentId>,
}

/// What a scene has in common with those of the earlier declarations that it visits.
struct Shared<'a> {
    budget: Cell<usize>,
    is_cancelled: &'a dyn Fn() -> bool,
    /// `None` once the result depends on more than declarations.
    dependencies: RefCell<Option<Vec<Version>>>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(
        cursor: Cursor<'a>,
        surroundings: &'a dyn Surroundings,
        features: Features,
        is_cancelled: &'a dyn Fn() -> bool,
        may_search: bool,
    ) -> Self {
        let budget = Cell::new(if may_search { BUDGET } else { 0 });
        let shared =
            Rc::new(Shared { budget, is_cancelled, dependencies: RefCell::new(Some(Vec::new())) });
        Self {
            unit: cursor.unit(),
            cursor,
            surroundings,
            features,
            specified: None,
            parents: OnceCell::new(),
            occurrences: OnceCell::new(),
            shared,
        }
    }

    /// The scene of the earlier declaration of this file that binds `site`.
    pub(crate) fn earlier(&self, site: Site) -> Option<Self> {
        if site.file != self.cursor.file_id() || site.declaration == self.cursor.identity() {
            return None;
        }
        let cursor = self.cursor.file().find(site.declaration)?;
        self.shared
            .dependencies
            .borrow_mut()
            .iter_mut()
            .for_each(|it| it.push(Version::of(&cursor)));
        Some(Self {
            unit: cursor.unit(),
            cursor,
            specified: None,
            parents: OnceCell::new(),
            occurrences: OnceCell::new(),
            shared: self.shared.clone(),
            ..*self
        })
    }

    /// The same scene, in which every inference holds a name to its `specified` type, as `inference` did.
    pub(crate) fn specified(self, specified: (Name, Scheme), inference: &'a Inference) -> Self {
        Self { specified: Some((specified, inference)), occurrences: OnceCell::new(), ..self }
    }

    /// `probe` with what holds throughout the scene.
    pub(crate) fn complete<'p>(&self, probe: &'p Probe) -> Cow<'p, Probe> {
        match &self.specified {
            Some((specified, _)) => {
                Cow::Owned(Probe { specified: Some(specified.clone()), ..probe.clone() })
            }
            None => Cow::Borrowed(probe),
        }
    }

    /// Notes that the result may change with any edit.
    pub(crate) fn depend_on_everything(&self) {
        self.shared.dependencies.take();
    }

    pub(crate) fn dependencies(&self) -> Option<Vec<Version>> {
        self.shared.dependencies.take()
    }

    pub(crate) fn inference(&self) -> &'a Inference {
        self.specified.as_ref().map_or_else(|| self.cursor.inference(), |it| it.1)
    }

    /// Pays for `runs` inferences of the declaration, if the budget allows.
    pub(crate) fn spend(&self, runs: usize) -> bool {
        let cost = runs * (self.inference().work() + OVERHEAD);
        let left =
            self.shared.budget.get().checked_sub(cost).filter(|_| !(self.shared.is_cancelled)());
        left.inspect(|left| self.shared.budget.set(*left)).is_some()
    }

    /// Runs `work` with only a share of what is left of the budget.
    pub(crate) fn with_share<T>(&self, percent: usize, work: impl FnOnce() -> T) -> T {
        let budget = &self.shared.budget;
        let reserved = budget.get() * (100 - percent) / 100;
        budget.set(budget.get() - reserved);
        let result = work();
        budget.set(budget.get() + reserved);
        result
    }

    /// `None` if the budget is spent.
    pub(crate) fn probe(&self, probe: &Probe) -> Option<Inference> {
        self.spend(1).then(|| self.cursor.probe(&self.complete(probe)))
    }

    pub(crate) fn range(&self, node: Node) -> TextRange {
        self.cursor.range_of(node)
    }

    /// The first line of a node, so that a mark on a large construct stays small.
    pub(crate) fn head(&self, node: Node) -> TextRange {
        const LONGEST_LINE: u32 = 200;
        let range = self.range(node);
        let text = self
            .surroundings
            .text(TextRange::at(range.start(), range.len().min(LONGEST_LINE.into())));
        TextRange::at(
            range.start(),
            TextSize::of(text.split(['\n', '\r']).next().unwrap_or_default().trim_end()),
        )
    }

    pub(crate) fn text(&self, node: Node) -> String {
        self.surroundings.text(self.range(node))
    }

    /// The text of a short node, between backquotes.
    pub(crate) fn quote(&self, node: Node) -> Option<String> {
        let text =
            (self.range(node).len() <= TextSize::new(QUOTE_LENGTH)).then(|| self.text(node))?;
        (!text.is_empty() && !text.contains(['\n', '\r', '`'])).then(|| format!("`{text}`"))
    }

    /// What a message calls the node that it is attached to.
    pub(crate) fn subject(&self, node: Node) -> String {
        match (node, self.quote(node)) {
            (Node::Pat(_), Some(quote)) => format!("the pattern {quote}"),
            (Node::Pat(_), None) => "this pattern".to_owned(),
            (Node::Ty(_), _) => "this annotation".to_owned(),
            (_, quote) => quote.unwrap_or_else(|| "this expression".to_owned()),
        }
    }

    pub(crate) fn name(&self, ident: IdentId) -> Name {
        self.unit.idents[ident]
    }

    pub(crate) fn names(&self, node: Node) -> Names<'a> {
        let container = self.container(node).filter(|_| matches!(node, Node::Ident(_)));
        self.cursor.names(container.unwrap_or(node))
    }

    pub(crate) fn children(&self, node: Node) -> Vec<Node> {
        let mut children = Vec::new();
        self.unit.children(node, |child| children.push(child));
        children
    }

    /// The node directly around `node`, which may be a pair of parentheses.
    pub(crate) fn container(&self, node: Node) -> Option<Node> {
        let parents = self.parents.get_or_init(|| {
            let mut parents = FxHashMap::default();
            for (parent, _) in self.cursor.nodes() {
                self.unit.children(parent, |child| _ = parents.insert(child, parent));
            }
            parents
        });
        parents.get(&node).copied()
    }

    /// `node` with the parentheses around it.
    pub(crate) fn parenthesized(&self, mut node: Node) -> Node {
        while let Some(container) =
            self.container(node).filter(|it| self.inside_parentheses(*it).is_some())
        {
            node = container;
        }
        node
    }

    /// `node` without the parentheses around it.
    pub(crate) fn bare(&self, mut node: Node) -> Node {
        while let Some(inner) = self.inside_parentheses(node) {
            node = inner;
        }
        node
    }

    fn inside_parentheses(&self, node: Node) -> Option<Node> {
        match node {
            Node::Expr(id) => {
                if let Expr::Paren(inner) = self.unit.exprs[id] {
                    Some(Node::Expr(inner))
                } else {
                    None
                }
            }
            Node::Pat(id) => {
                if let Pat::Paren(inner) = self.unit.pats[id] {
                    Some(Node::Pat(inner))
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    /// The nearest node around `node` other than parentheses.
    pub(crate) fn parent(&self, node: Node) -> Option<Node> {
        self.container(self.parenthesized(node))
    }

    pub(crate) fn expr(&self, node: Node) -> Option<&'a Expr> {
        if let Node::Expr(id) = node { Some(&self.unit.exprs[id]) } else { None }
    }

    /// The last identifier of an expression that is a name.
    pub(crate) fn ident(&self, id: ExprId) -> Option<IdentId> {
        let Expr::Path(path) = &self.unit.exprs[self.unit.unparenthesize(id)] else { return None };
        path.clone().next_back()
    }

    /// What an expression that is a name refers to.
    pub(crate) fn referent(&self, id: ExprId) -> Option<&'a Use> {
        self.inference().use_of(self.ident(id)?)
    }

    fn occurrences(&self, site: Site) -> Option<&Occurrences> {
        let all = self.occurrences.get_or_init(|| {
            let mut all = FxHashMap::<_, Occurrences>::default();
            for (ident, it) in self.inference().uses() {
                let Some(own) = it.entry.site().map(|site| all.entry(site).or_default()) else {
                    continue;
                };
                if it.binds { own.binder = Some(ident) } else { own.references.push(ident) }
            }
            all
        });
        all.get(&site)
    }

    pub(crate) fn binder(&self, site: Site) -> Option<IdentId> {
        self.occurrences(site)?.binder
    }

    pub(crate) fn references(&self, site: Site) -> &[IdentId] {
        self.occurrences(site).map_or(&[], |it| &it.references)
    }

    /// `f a b` as `f` and `[a, b]`.
    pub(crate) fn call(&self, mut id: ExprId) -> (ExprId, Vec<ExprId>) {
        let mut arguments = Vec::new();
        while let Expr::Apply(function, argument) = self.unit.exprs[id] {
            arguments.push(argument);
            id = function;
        }
        arguments.reverse();
        (id, arguments)
    }

    /// The whole of the call whose function, or the start of it, is `id`.
    pub(crate) fn whole_call(&self, mut id: ExprId) -> ExprId {
        while let Some(Node::Expr(parent)) = self.container(Node::Expr(id))
            && matches!(self.unit.exprs[parent], Expr::Apply(function, _) if function == id)
        {
            id = parent;
        }
        id
    }
}
