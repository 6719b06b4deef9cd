//! One name for each type variable of a declaration, wherever in it a type is shown.
//!
//! Variables that the program names keep their names. The others take the free letters in order of
//! appearance, and a `val` or `fun` inside another goes on from the letters of the outer one.

use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Dec, Node};
use smelt_infer::{Cursor, Use};
use smelt_syntax::TextRange;
use smelt_types::{Constraint, Fingerprint, Flags, Name, Shape, Type, Unknown};
use std::{cell::OnceCell, cmp::Reverse};

pub(crate) struct Variables<'a> {
    cursor: &'a Cursor<'a>,
    /// Most types have no variable, and need none of this.
    naming: OnceCell<Naming>,
}

#[derive(Default)]
struct Naming {
    names: FxHashMap<Fingerprint, Name>,
    /// The value declarations, outer before inner; the first stands for the whole unit.
    scopes: Vec<Scope>,
}

#[derive(Default)]
struct Scope {
    range: TextRange,
    parent: usize,
    nodes: Vec<Node>,
    next_letter: usize,
    generalised: FxHashSet<Fingerprint>,
}

impl<'a> Variables<'a> {
    pub(crate) fn new(cursor: &'a Cursor<'a>) -> Self {
        Self { cursor, naming: OnceCell::new() }
    }

    /// A type from [`Cursor::display`], with its variables named.
    pub(crate) fn named(&self, ty: &Type) -> Type {
        let name = |unknown: &Unknown| {
            let name = match unknown.constraint.shape {
                Shape::Any => *self.naming().names.get(&unknown.id)?,
                _ => return None,
            };
            let constraint = Constraint { shape: Shape::Rigid(name), ..unknown.constraint };
            Some(Type::unknown(unknown.id, constraint))
        };
        ty.settle(&name)
    }

    /// Whether the variables of `ty` would mean themselves in an annotation at `range`. A new name
    /// is scoped at the nearest value declaration, so that one must generalise the variable.
    pub(crate) fn can_be_written(&self, ty: &Type, range: TextRange) -> bool {
        let nearest =
            || self.naming().scopes.iter().rfind(|scope| scope.range.contains_range(range));
        let unknowns = ty.unknowns();
        let mut free = unknowns
            .iter()
            .filter_map(Type::as_unknown)
            .filter(|unknown| matches!(unknown.constraint.shape, Shape::Any));
        free.all(|unknown| nearest().is_some_and(|scope| scope.generalised.contains(&unknown.id)))
    }

    fn naming(&self) -> &Naming {
        self.naming.get_or_init(|| Naming::new(self.cursor))
    }
}

/// The type of a value where it is bound, in the variables of the declaration that binds it.
pub(crate) fn bound_type(cursor: &Cursor<'_>, binder: &Use) -> Option<Type> {
    let scheme = &binder.entry.value()?.scheme;
    let is_inferred = binder.binds
        && !binder.entry.is_constructor()
        && binder.arguments.len() == scheme.parameters().len();
    is_inferred.then(|| cursor.display(&scheme.body.substitute(&binder.arguments)))
}

impl Naming {
    fn new(cursor: &Cursor<'_>) -> Self {
        let written = cursor.unit().idents.values().filter(|name| name.starts_with('\''));
        let written: FxHashSet<_> =
            written.map(|name| name.as_str().trim_start_matches('\'')).collect();
        let mut naming = Self { scopes: scopes(cursor), ..Self::default() };
        for index in 0..naming.scopes.len() {
            let mut next = naming.scopes[naming.scopes[index].parent].next_letter;
            for node in std::mem::take(&mut naming.scopes[index].nodes) {
                let ty = match node {
                    Node::Ident(ident) => {
                        cursor.inference().use_of(ident).filter(|name| name.binds).and_then(
                            |binder| {
                                let generalised = binder.arguments.iter().filter_map(|argument| {
                                    Some(cursor.display(argument).as_unknown()?.id)
                                });
                                naming.scopes[index].generalised.extend(generalised);
                                bound_type(cursor, binder)
                            },
                        )
                    }
                    _ => cursor.type_of(node),
                };
                let unknowns = ty
                    .filter(|ty| ty.has(Flags::UNKNOWN))
                    .map(|ty| ty.unknowns())
                    .unwrap_or_default();
                for unknown in unknowns
                    .iter()
                    .filter_map(Type::as_unknown)
                    .filter(|unknown| matches!(unknown.constraint.shape, Shape::Any))
                {
                    naming
                        .names
                        .entry(unknown.id)
                        .or_insert_with(|| free_letter(&mut next, &written));
                }
            }
            naming.scopes[index].next_letter = next;
        }
        naming
    }
}

/// Each scope has the nodes that no inner one holds: identifiers first, and then in source order.
fn scopes(cursor: &Cursor<'_>) -> Vec<Scope> {
    let is_scope = |node| matches!(node, Node::Dec(id) if matches!(cursor.unit().decs[id], Dec::Val(..) | Dec::Fun(..) | Dec::Expr(..) | Dec::Do(..)));
    let mut nodes: Vec<_> = cursor.nodes().collect();
    nodes.sort_by_key(|(node, range)| (range.start(), Reverse(range.end()), !is_scope(*node)));
    let (mut scopes, mut current) = (vec![Scope::default()], 0);
    for (node, range) in nodes {
        while current > 0 && !scopes[current].range.contains_range(range) {
            current = scopes[current].parent;
        }
        if is_scope(node) {
            scopes.push(Scope { range, parent: current, ..Scope::default() });
            current = scopes.len() - 1;
        } else {
            scopes[current].nodes.push(node);
        }
    }
    let is_generalised = |node: &Node| matches!(node, Node::Ident(id) if cursor.inference().use_of(*id).is_some_and(|name| name.binds && !name.arguments.is_empty()));
    scopes.iter_mut().for_each(|scope| {
        scope.nodes.sort_by_key(|node| (!is_generalised(node), !matches!(node, Node::Ident(_))))
    });
    scopes
}

fn free_letter(next: &mut usize, written: &FxHashSet<&str>) -> Name {
    loop {
        let (round, letter) = (*next / 26, char::from(b'a' + (*next % 26) as u8));
        *next += 1;
        let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
        if !written.contains(name.as_str()) {
            return Name::from(&name);
        }
    }
}
