//! A declaration with something wrong, and the means to look around in it.

use crate::{
    context::{FileContext, first_line},
    dependency::{self, Dependency, Version},
};
use rustc_hash::FxHashMap;
use smelt_hir::{Dec, Expr, ExprId, IdentId, Item, Node, Pat, PatId, Ty, Unit};
use smelt_infer::{Cursor, Failure, Fault, Inference, Names, Probe, Use};
use smelt_syntax::{Features, Parse, TextRange, TextSize};
use smelt_types::{Entry, Env, Key, Meaning, Name, Namespace, Scheme, Site, print::Visible};
use std::{
    borrow::Cow,
    cell::{OnceCell, RefCell},
    rc::Rc,
};

/// The longest piece of code that a message quotes.
const QUOTE_LENGTH: u32 = 40;
/// How many names from outside the declaration may be put into it by a fix.
const NEAREST_VALUES: usize = 120;

pub(crate) fn is_type_error(failure: &Failure) -> bool {
    matches!(failure.fault, Fault::Mismatch(_) | Fault::NotFunction(_))
}

pub(crate) fn type_errors(inference: &Inference) -> impl Iterator<Item = &Failure> {
    inference.failures().iter().filter(|failure| is_type_error(failure))
}

pub(crate) struct Declaration<'a> {
    pub(crate) cursor: Cursor<'a>,
    pub(crate) unit: &'a Unit,
    pub(crate) context: &'a dyn FileContext,
    /// Without it, nothing is known of later declarations.
    pub(crate) parse: Option<&'a Parse>,
    /// The type that a signature gives a name of the declaration, and the inference under it.
    specified: Option<((Name, Scheme), &'a Inference)>,
    parents: OnceCell<FxHashMap<Node, Node>>,
    occurrences: OnceCell<FxHashMap<Site, Occurrences>>,
    outer_values: OnceCell<Vec<(Name, Entry)>>,
    is_used_later: OnceCell<bool>,
    /// Shared with the other declarations that are visited from this one.
    dependencies: Rc<RefCell<Vec<Dependency>>>,
}

/// Where one name is written in the declaration.
#[derive(Default)]
struct Occurrences {
    binder: Option<IdentId>,
    references: Vec<IdentId>,
}

impl<'a> Declaration<'a> {
    pub(crate) fn new(
        cursor: Cursor<'a>,
        context: &'a dyn FileContext,
        parse: Option<&'a Parse>,
    ) -> Self {
        let (specified, parents, occurrences, outer_values, dependencies) = Default::default();
        let unit = cursor.unit();
        Self {
            cursor,
            unit,
            context,
            parse,
            specified,
            parents,
            occurrences,
            outer_values,
            is_used_later: OnceCell::new(),
            dependencies,
        }
    }

    fn visit(&self, cursor: Cursor<'a>) -> Self {
        Self {
            dependencies: self.dependencies.clone(),
            ..Self::new(cursor, self.context, self.parse)
        }
    }

    /// The other declaration of this file that binds `site`.
    pub(crate) fn home_of(&self, site: Site) -> Option<Self> {
        if site.file != self.cursor.file_id() || site.declaration == self.cursor.identity() {
            return None;
        }
        let cursor = self.cursor.file().find(site.declaration)?;
        self.depend_on(Dependency::Declaration(Version::of(&cursor)));
        Some(self.visit(cursor))
    }

    /// The declaration of any file that binds `site`. Its text is not that of `context`.
    pub(crate) fn cursor_of(&self, site: Site) -> Option<Cursor<'a>> {
        self.depend_on(Dependency::Everything);
        let own = self
            .cursor
            .file()
            .find(site.declaration)
            .filter(|_| site.file == self.cursor.file_id());
        own.or_else(|| self.context.declaration(site))
    }

    /// The declaration that binds `site`: this one, or another of this file.
    fn unit_of(&self, site: Site) -> Option<&'a Unit> {
        self.binder(site).map(|_| self.unit).or_else(|| Some(self.home_of(site)?.unit))
    }

    /// What the signature or functor at `node` asks of a structure.
    pub(crate) fn specifications(&self, node: Node) -> Option<Env> {
        let Node::Ident(functor) = node else { return self.inference().members_of(node).cloned() };
        match self.inference().use_of(functor)?.entry.meaning() {
            Meaning::Functor(functor) => Some(functor.parameter.env.clone()),
            _ => None,
        }
    }

    /// The declaration that follows in the same block.
    pub(crate) fn next(&self) -> Option<Self> {
        let next = dependency::next_declaration(&self.cursor, self.parse?);
        self.depend_on(Dependency::Next(next.as_ref().map(Version::of)));
        Some(self.visit(next?))
    }

    /// The binder of `key` further down in the same block.
    pub(crate) fn declared_later(&self, key: Key) -> Option<Site> {
        let site = dependency::declared_later(&self.cursor, self.parse?, key);
        self.depend_on(Dependency::Later(key, site));
        site
    }

    pub(crate) fn is_used_later(&self) -> bool {
        *self.is_used_later.get_or_init(|| {
            let is_used = self.cursor.is_used_later();
            self.depend_on(Dependency::UsedLater(is_used));
            is_used
        })
    }

    pub(crate) fn depend_on(&self, dependency: Dependency) {
        self.dependencies.borrow_mut().push(dependency);
    }

    pub(crate) fn take_dependencies(&self) -> Vec<Dependency> {
        self.dependencies.take()
    }

    /// The same, with every inference holding a name to its `specified` type, as `inference` did.
    pub(crate) fn specified(self, specified: (Name, Scheme), inference: &'a Inference) -> Self {
        Self { specified: Some((specified, inference)), occurrences: OnceCell::new(), ..self }
    }

    /// `probe` with what holds in every inference of the declaration.
    pub(crate) fn complete<'p>(&self, probe: &'p Probe) -> Cow<'p, Probe> {
        match &self.specified {
            Some((specified, _)) => {
                Cow::Owned(Probe { specified: Some(specified.clone()), ..probe.clone() })
            }
            None => Cow::Borrowed(probe),
        }
    }

    pub(crate) fn inference(&self) -> &'a Inference {
        self.specified.as_ref().map_or_else(|| self.cursor.inference(), |specified| specified.1)
    }

    pub(crate) fn features(&self) -> Features {
        self.parse.map(Parse::features).unwrap_or_default()
    }

    pub(crate) fn is_core(&self) -> bool {
        matches!(self.unit.root, Item::Core(_))
    }

    pub(crate) fn range(&self, node: impl Into<Part>) -> TextRange {
        self.cursor.range_of(node.into().0)
    }

    pub(crate) fn head(&self, node: Node) -> TextRange {
        first_line(self.context, self.range(node))
    }

    pub(crate) fn line(&self, offset: TextSize) -> u32 {
        self.context.line_and_column(offset).0
    }

    pub(crate) fn text(&self, node: impl Into<Part>) -> String {
        self.context.text(self.range(node))
    }

    /// The text of a short node, between backquotes.
    pub(crate) fn quote(&self, node: impl Into<Part>) -> Option<String> {
        let range = Some(self.range(node)).filter(|range| range.len() <= QUOTE_LENGTH.into())?;
        quote(&self.context.text(range))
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
            let count = self.cursor.nodes().size_hint().0;
            let mut parents = FxHashMap::with_capacity_and_hasher(count, Default::default());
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
            self.container(node).filter(|container| self.inside_parentheses(*container).is_some())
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
            for (ident, usage) in self.inference().uses() {
                let Some(own) = usage.entry.site().map(|site| all.entry(site).or_default()) else {
                    continue;
                };
                if usage.binds { own.binder = Some(ident) } else { own.references.push(ident) }
            }
            all
        });
        all.get(&site)
    }

    pub(crate) fn binder(&self, site: Site) -> Option<IdentId> {
        self.occurrences(site)?.binder
    }

    pub(crate) fn references(&self, site: Site) -> &[IdentId] {
        self.occurrences(site).map_or(&[], |found| &found.references)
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

    /// The whole call of which `node` is the function, an argument, or an item of an argument.
    pub(crate) fn call_around(&self, node: Node) -> Option<ExprId> {
        let is_group =
            |outer: &Node| matches!(self.expr(*outer), Some(Expr::Paren(_) | Expr::Tuple(_)));
        match self.ancestors(node).find(|outer| !is_group(outer))? {
            Node::Expr(id) if matches!(self.unit.exprs[id], Expr::Apply(..)) => {
                Some(self.whole_call(id))
            }
            _ => None,
        }
    }

    /// The function or constructor that `node`, an expression or a pattern, is given to.
    pub(crate) fn callee_around(&self, node: Node) -> Option<&'a Entry> {
        let name = match self.parent(node).and_then(|parent| self.pat(parent)) {
            Some(Pat::Construct(path, _)) => self.inference().use_of(path.clone().next_back()?),
            _ => self.referent(self.call(self.call_around(node)?).0),
        };
        Some(&name?.entry)
    }

    /// The nodes around `node`, the nearest first.
    pub(crate) fn ancestors(&self, node: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(self.container(node), |inner| self.container(*inner))
    }

    pub(crate) fn pat(&self, node: Node) -> Option<&'a Pat> {
        if let Node::Pat(id) = node { Some(&self.unit.pats[id]) } else { None }
    }

    /// The expression directly around `node`.
    pub(crate) fn containing_expr(&self, node: impl Into<Part>) -> Option<&'a Expr> {
        self.expr(self.container(node.into().0)?)
    }

    pub(crate) fn is_operator(&self, node: Node) -> bool {
        matches!(self.containing_expr(node), Some(Expr::Infix { operator, .. }) if Node::Expr(*operator) == node)
    }

    /// Whether `node`, with its parentheses, is applied to an argument.
    pub(crate) fn is_applied(&self, node: Node) -> bool {
        let outer = self.parenthesized(node);
        matches!(self.containing_expr(outer), Some(Expr::Apply(function, _)) if Node::Expr(*function) == outer)
    }

    /// The binder in this declaration of the name `id`.
    pub(crate) fn binder_of(&self, id: ExprId) -> Option<IdentId> {
        self.binder(self.referent(id)?.entry.site()?)
    }

    /// Whether a pattern binds `binder`, as opposed to a `fun`.
    pub(crate) fn is_variable(&self, binder: IdentId) -> bool {
        matches!(self.container(Node::Ident(binder)), Some(Node::Pat(_)))
    }

    pub(crate) fn is_unused(&self, binder: IdentId) -> bool {
        let site = self.inference().use_of(binder).and_then(|binding| binding.entry.site());
        site.is_some_and(|site| self.references(site).is_empty())
    }

    /// The binders of this declaration whose values `node` can see, the nearest first.
    pub(crate) fn locals_at(&self, node: Node) -> Vec<IdentId> {
        const NEAREST: usize = 60;
        let (names, start) = (self.names(node), self.range(node).start());
        let binders = self.inference().uses().filter(|(ident, binding)| {
            binding.binds
                && binding.namespace == Namespace::Value
                && self.range(Node::Ident(*ident)).start() < start
        });
        let mut binders: Vec<_> = binders.collect();
        binders
            .sort_by_key(|(ident, _)| std::cmp::Reverse(self.range(Node::Ident(*ident)).start()));
        let visible = binders.into_iter().filter_map(|(ident, binding)| {
            let seen = names.get(Key::new(Namespace::Value, self.name(ident)))?.site()?;
            if Some(seen) == binding.entry.site() && self.binder(seen) == Some(ident) {
                Some(ident)
            } else {
                None
            }
        });
        visible.take(NEAREST).collect()
    }

    /// The name that `failure` finds not defined, or finds without its type arguments.
    pub(crate) fn missing_name(&self, failure: &Failure) -> Option<Name> {
        match (&failure.fault, failure.node) {
            (Fault::Unbound(..) | Fault::UnboundTypeVariable, Node::Ident(ident)) => {
                Some(self.name(ident))
            }
            (Fault::TypeArity { found: 0, .. }, Node::Ty(id)) => match &self.unit.tys[id] {
                Ty::Construct(_, path) => self.unit.names(path).last(),
                _ => None,
            },
            _ => None,
        }
    }

    /// The nodes at which the same name is missing in the same way, in order, with that of `failure`.
    pub(crate) fn same_missing_name(&self, failure: &Failure) -> Vec<Node> {
        let identity = |failure: &Failure| {
            let scope = match &failure.fault {
                Fault::Unbound(namespace, within) => {
                    Some((*namespace, within.as_ref().map(Env::fingerprint)))
                }
                _ => None,
            };
            Some((self.missing_name(failure)?, scope))
        };
        let own = identity(failure);
        let alike = self
            .inference()
            .failures()
            .iter()
            .filter(|other| own.is_some() && identity(other) == own);
        let mut nodes: Vec<_> = alike.map(|other| other.node).collect();
        nodes.sort_by_key(|node| self.range(*node).start());
        nodes
    }

    /// The nearest values that earlier declarations of this file bind.
    pub(crate) fn outer_values(&self) -> &[(Name, Entry)] {
        self.outer_values.get_or_init(|| {
            let names = self.cursor.file().names_at(self.cursor.range().start());
            let values = names.nearest_values(NEAREST_VALUES).into_iter().filter(|(_, entry)| {
                entry.site().is_some_and(|site| site.file == self.cursor.file_id())
            });
            values.collect()
        })
    }

    /// What the first clause of the function `id` calls each of its parameters, and the items of
    /// one that is a tuple.
    pub(crate) fn parameter_names(&self, id: ExprId) -> Option<Vec<Vec<Option<Name>>>> {
        let site = self.referent(id)?.entry.implementation()?;
        let (unit, name) = (self.unit_of(site)?, self.name(self.ident(id)?));
        let functions = unit.decs.values().filter_map(|dec| match dec {
            Dec::Fun(_, functions) => Some(functions),
            _ => None,
        });
        let mut clauses = functions.flatten().filter_map(|function| function.clauses.first());
        let clause =
            clauses.find(|clause| clause.name.map(|ident| unit.idents[ident]) == Some(name))?;
        let plain = |mut pat: PatId| {
            while let Pat::Paren(inner) | Pat::Typed(inner, _) = unit.pats[pat] {
                pat = inner;
            }
            &unit.pats[pat]
        };
        let variable = |pat: &PatId| match plain(*pat) {
            Pat::Path(path) => unit.names(path).next(),
            Pat::Layered { name, .. } => Some(unit.idents[*name]),
            _ => None,
        };
        let names = clause.parameters.iter().map(|pat| match plain(*pat) {
            Pat::Tuple(items) => items.iter().map(variable).collect(),
            _ => vec![variable(pat)],
        });
        Some(names.collect())
    }
}

/// `text` between backquotes, if it is short and on one line.
pub(crate) fn quote(text: &str) -> Option<String> {
    let is_short = (1..=QUOTE_LENGTH as usize).contains(&text.len());
    if is_short && !text.contains(['\n', '\r', '`']) { Some(format!("`{text}`")) } else { None }
}

/// A node, so that an id of any sort can be passed for one.
pub(crate) struct Part(Node);

impl From<Node> for Part {
    fn from(node: Node) -> Self {
        Self(node)
    }
}

impl From<ExprId> for Part {
    fn from(id: ExprId) -> Self {
        Self(Node::Expr(id))
    }
}

impl From<PatId> for Part {
    fn from(id: PatId) -> Self {
        Self(Node::Pat(id))
    }
}
