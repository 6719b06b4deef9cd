//! How much a declaration looks like a working program. A fix is judged by how it changes this.

use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Clause, Dec, Expr, ExprId, Item, Node, Pat, PatId, Unit};
use smelt_infer::Inference;
use smelt_types::{Flags, Kind, Namespace, Site, Type, builtin};

/// A type is counted up to so many parts.
const LARGEST_TYPE: usize = 60;

#[derive(Clone, Default)]
pub(crate) struct Profile {
    pub(crate) unused: usize,
    /// Variables of patterns that are called as functions.
    pub(crate) called_variables: usize,
    /// For each function, the different numbers and groupings of arguments that it is given, less one.
    pub(crate) odd_calls: usize,
    /// Arguments that another call, or the function's own clause, has in the same position.
    pub(crate) familiar_arguments: usize,
    pub(crate) recursive_calls: usize,
    /// In the types of the declaration's functions and exports.
    pub(crate) type_variables: usize,
    pub(crate) type_size: usize,
    /// Lists of lists, and functions that take functions of functions.
    pub(crate) nested_types: usize,
    /// Calls that cannot return: `hd []`, or recursion in which no argument gets smaller.
    pub(crate) futile_calls: Vec<ExprId>,
}

struct Reader<'a> {
    unit: &'a Unit,
    inference: &'a Inference,
}

impl Profile {
    pub(crate) fn of(unit: &Unit, inference: &Inference) -> Self {
        let (reader, mut profile) = (Reader { unit, inference }, Self::default());
        reader.names(&mut profile);
        reader.calls(&mut profile);
        profile
    }
}

impl<'a> Reader<'a> {
    fn functions(&self) -> impl Iterator<Item = &'a Clause> {
        let functions = self.unit.decs.values().filter_map(|dec| match dec {
            Dec::Fun(_, functions) => Some(functions),
            _ => None,
        });
        functions.flatten().flat_map(|function| &function.clauses)
    }

    fn site_of_clause(&self, clause: &Clause) -> Option<Site> {
        self.inference.use_of(clause.name?)?.entry.site()
    }

    fn site(&self, id: ExprId) -> Option<Site> {
        let Expr::Path(path) = &self.unit.exprs[self.unit.unparenthesize(id)] else { return None };
        self.inference.use_of(path.clone().next_back()?)?.entry.site()
    }

    fn names(&self, profile: &mut Profile) {
        let references = self.inference.uses().filter(|(_, name)| !name.binds);
        let used: FxHashSet<_> = references.filter_map(|(_, name)| name.entry.site()).collect();
        let exported: FxHashSet<_> =
            self.inference.exports().iter().filter_map(|export| export.1.site()).collect();
        let functions: FxHashSet<_> =
            self.functions().filter_map(|clause| self.site_of_clause(clause)).collect();
        let is_core = matches!(self.unit.root, Item::Core(_));
        for (_, name) in self.inference.uses() {
            let (true, Namespace::Value, Some(site), Some(value)) =
                (is_core && name.binds, name.namespace, name.entry.site(), name.entry.value())
            else {
                continue;
            };
            profile.unused += usize::from(!used.contains(&site) && !exported.contains(&site));
            if exported.contains(&site) || functions.contains(&site) {
                let ty = self.inference.export(&value.scheme.open());
                profile.type_variables +=
                    if ty.has(Flags::UNKNOWN) { value.scheme.parameters().len() } else { 0 };
                measure(&ty, 0, &mut LARGEST_TYPE.clone(), profile);
            }
        }
    }

    /// Each whole call, with its function and its arguments.
    fn whole_calls(&self) -> Vec<(ExprId, ExprId, Vec<ExprId>)> {
        let calls = || {
            self.unit.exprs.iter().filter_map(|(id, expr)| match expr {
                Expr::Apply(function, _) => Some((id, *function)),
                _ => None,
            })
        };
        let partial: FxHashSet<_> = calls().map(|call| call.1).collect();
        let whole = calls().filter(|call| !partial.contains(&call.0)).map(|(id, _)| {
            let (mut head, mut arguments) = (id, Vec::new());
            while let Expr::Apply(function, argument) = self.unit.exprs[head] {
                arguments.push(argument);
                head = function;
            }
            arguments.reverse();
            (id, head, arguments)
        });
        whole.collect()
    }

    fn items(&self, argument: ExprId) -> Vec<ExprId> {
        match &self.unit.exprs[self.unit.unparenthesize(argument)] {
            Expr::Tuple(items) if !items.is_empty() => items.to_vec(),
            _ => vec![argument],
        }
    }

    fn plain(&self, mut pat: PatId) -> &'a Pat {
        while let Pat::Paren(inner) | Pat::Typed(inner, _) = self.unit.pats[pat] {
            pat = inner;
        }
        &self.unit.pats[pat]
    }

    fn pattern_items(&self, pat: PatId) -> Vec<PatId> {
        match self.plain(pat) {
            Pat::Tuple(items) if !items.is_empty() => items.to_vec(),
            _ => vec![pat],
        }
    }

    fn calls(&self, profile: &mut Profile) {
        let (mut shapes, mut arguments_seen) = (FxHashSet::default(), FxHashSet::default());
        let mut clauses = FxHashMap::<_, Vec<_>>::default();
        for clause in self.functions() {
            let Some(site) = self.site_of_clause(clause) else { continue };
            clauses.entry(site).or_default().push(clause);
            let items = clause.parameters.iter().flat_map(|pat| self.pattern_items(*pat));
            for (position, item) in items.enumerate() {
                if let Pat::Path(path) = self.plain(item) {
                    arguments_seen.insert((site, position, self.unit.names(path).last()));
                }
            }
        }
        let binders: FxHashSet<_> = self
            .inference
            .uses()
            .filter(|(_, name)| name.binds)
            .filter_map(|(_, name)| name.entry.site())
            .collect();
        let bodies = self.enclosing_clauses();
        let mut callees = FxHashSet::default();
        for (call, head, arguments) in self.whole_calls() {
            let Some(site) = self.site(head) else { continue };
            let is_first = callees.insert(site);
            profile.called_variables +=
                usize::from(is_first && binders.contains(&site) && !clauses.contains_key(&site));
            let items: Vec<_> =
                arguments.iter().flat_map(|argument| self.items(*argument)).collect();
            profile.odd_calls +=
                usize::from(shapes.insert((site, arguments.len(), items.len())) && !is_first);
            for (position, item) in items.iter().enumerate() {
                if let Expr::Path(path) = &self.unit.exprs[*item] {
                    let is_new =
                        arguments_seen.insert((site, position, self.unit.names(path).last()));
                    profile.familiar_arguments += usize::from(!is_new);
                }
            }
            let own = bodies.get(&call).filter(|clause| self.site_of_clause(clause) == Some(site));
            profile.recursive_calls += usize::from(own.is_some());
            if own.is_some_and(|clause| {
                self.is_endless(clause, &arguments)
                    || (clauses[&site].len() == 1
                        && self.is_unconditional(clause, call, arguments.len()))
            }) || self.always_raises(head, arguments[0])
            {
                profile.futile_calls.push(call);
            }
        }
    }

    /// For each call in the body of a function, the innermost clause around it.
    fn enclosing_clauses(&self) -> FxHashMap<ExprId, &'a Clause> {
        let mut enclosing = FxHashMap::default();
        let bodies: FxHashSet<_> = self.functions().map(|clause| Node::Expr(clause.body)).collect();
        for clause in self.functions() {
            let mut waiting = vec![Node::Expr(clause.body)];
            while let Some(node) = waiting.pop() {
                if let Node::Expr(id) = node
                    && matches!(self.unit.exprs[id], Expr::Apply(..))
                {
                    enclosing.insert(id, clause);
                }
                self.unit.children(node, |child| {
                    if !bodies.contains(&child) {
                        waiting.push(child);
                    }
                });
            }
        }
        enclosing
    }

    /// Whether each argument is its own parameter again, or a list that is not empty in the place
    /// of one that is taken apart: `f n (x :: xs) = f n [x]`.
    fn is_endless(&self, clause: &Clause, arguments: &[ExprId]) -> bool {
        let is_stuck = |pat: PatId, argument: ExprId| {
            let own = match self.plain(pat) {
                Pat::Path(path) => path.clone().next_back(),
                Pat::Layered { name, .. } => Some(*name),
                _ => None,
            };
            let own = own.and_then(|ident| self.inference.use_of(ident)).filter(|name| name.binds);
            let own = own.and_then(|name| name.entry.site());
            match &self.unit.exprs[self.unit.unparenthesize(argument)] {
                Expr::Path(_) => own.is_some() && self.site(argument) == own,
                Expr::List(items) => !items.is_empty(),
                // `x :: xs` and `xs @ ys` are no shorter than `xs`.
                Expr::Infix { left, operator, right } => {
                    matches!(self.name(*operator), "::" | "@")
                        && own.is_some()
                        && [left, right].iter().any(|side| self.site(**side) == own)
                }
                _ => false,
            }
        };
        arguments.len() == clause.parameters.len()
            && clause.parameters.iter().zip(arguments).all(|(pat, argument)| {
                let (pats, items) = (self.pattern_items(*pat), self.items(*argument));
                if pats.len() == items.len() {
                    pats.into_iter().zip(items).all(|(pat, item)| is_stuck(pat, item))
                } else {
                    is_stuck(*pat, *argument)
                }
            })
    }

    /// Whether the clause makes `call` whatever it is given: `f n = 1 + f (n - 1)`.
    fn is_unconditional(&self, clause: &Clause, call: ExprId, arguments: usize) -> bool {
        let mut waiting = vec![clause.body];
        while let Some(id) = waiting.pop().filter(|_| arguments >= clause.parameters.len()) {
            match &self.unit.exprs[id] {
                _ if id == call => return true,
                Expr::Apply(one, other) | Expr::Infix { left: one, right: other, .. } => {
                    waiting.extend([one, other])
                }
                Expr::Paren(inner) => waiting.push(*inner),
                Expr::Tuple(items) | Expr::List(items) => waiting.extend(items),
                _ => {}
            }
        }
        false
    }

    fn name(&self, id: ExprId) -> &'static str {
        match &self.unit.exprs[self.unit.unparenthesize(id)] {
            Expr::Path(path) => self.unit.names(path).last().map_or("", |name| name.as_str()),
            Expr::List(items) if items.is_empty() => "nil",
            _ => "",
        }
    }

    fn always_raises(&self, function: ExprId, argument: ExprId) -> bool {
        matches!(
            (self.name(function), self.name(argument)),
            ("hd" | "tl" | "last", "nil") | ("valOf", "NONE")
        )
    }
}

/// `order` is how many parameters `ty` lies inside.
fn measure(ty: &Type, order: usize, budget: &mut usize, profile: &mut Profile) {
    let Some(left) = budget.checked_sub(1) else { return };
    *budget = left;
    profile.type_size += 1;
    let is_list =
        |ty: &Type| ty.as_construct().is_some_and(|(tycon, _)| *tycon == builtin::types().list);
    match ty.unaliased().kind() {
        Kind::Arrow(parameter, result) => {
            profile.nested_types += usize::from(order > 1);
            measure(parameter, order + 1, budget, profile);
            measure(result, order, budget, profile);
        }
        kind => kind.children().for_each(|child| {
            profile.nested_types +=
                usize::from(is_list(ty) && (is_list(child) || child.as_arrow().is_some()));
            measure(child, order, budget, profile);
        }),
    }
}
