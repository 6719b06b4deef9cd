//! The names bound inside one declaration.
//!
//! Frames are only ever added, each pointing at the one before it, so the scope at any node can
//! be read back afterwards.

use crate::scope::{Bindings, Frame, Part};
use la_arena::Idx;
use rustc_hash::FxHashMap;
use smelt_hir::{Node, Unit};
use smelt_types::{Entry, Key};

/// A scope: the number of its innermost frame counting from 1, or 0 for none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark(u32);

struct Link {
    frame: Frame,
    parent: Mark,
    /// The binding of the same key that this one hides.
    hidden: Mark,
}

#[derive(Default)]
pub(crate) struct Locals {
    links: Vec<Link>,
    current: Mark,
    latest: FxHashMap<Key, Mark>,
    /// The frames in scope that bind many names.
    wide: Vec<Mark>,
    /// By the index of the node.
    at_exprs: Vec<Mark>,
    at_pats: Vec<Mark>,
    at_others: FxHashMap<Node, Mark>,
}

fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

impl Locals {
    pub(crate) fn for_unit(unit: &Unit) -> Self {
        Self {
            links: Vec::with_capacity(unit.pats.len()),
            latest: FxHashMap::with_capacity_and_hasher(unit.pats.len() / 2, Default::default()),
            at_exprs: vec![Mark::default(); unit.exprs.len()],
            at_pats: vec![Mark::default(); unit.pats.len()],
            ..Self::default()
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        self.current
    }

    pub(crate) fn push(&mut self, frame: Frame) {
        let mark = Mark(self.links.len() as u32 + 1);
        let hidden = match &frame {
            Frame::Bind(key, _) => self.latest.insert(*key, mark).unwrap_or_default(),
            _ => {
                self.wide.push(mark);
                Mark(0)
            }
        };
        self.links.push(Link { frame, parent: self.current, hidden });
        self.current = mark;
    }

    pub(crate) fn restore(&mut self, mark: Mark) {
        while self.current > mark {
            let link = &self.links[self.current.0 as usize - 1];
            match &link.frame {
                Frame::Bind(key, _) => _ = self.latest.insert(*key, link.hidden),
                _ => _ = self.wide.pop(),
            }
            self.current = link.parent;
        }
    }

    pub(crate) fn get(&self, key: Key) -> Option<Entry> {
        let bound = self.latest.get(&key).copied().unwrap_or_default();
        let in_frame = |mark: &Mark| self.link(*mark)?.frame.get(key);
        let mut later = self.wide.iter().rev().take_while(|mark| **mark > bound);
        later.find_map(in_frame).or_else(|| in_frame(&bound))
    }

    /// Whether names may be in scope that nothing lists.
    pub(crate) fn is_incomplete(&self) -> bool {
        self.wide.iter().filter_map(|mark| self.link(*mark)).any(|link| link.frame.is_incomplete())
    }

    fn link(&self, mark: Mark) -> Option<&Link> {
        self.links.get((mark.0 as usize).checked_sub(1)?)
    }

    /// The frames of the scope `from` that are not in the scope `since`, innermost first.
    pub(crate) fn chain(&self, from: Mark, since: Mark) -> impl Iterator<Item = &Frame> {
        let within = move |mark: Mark| self.link(mark).filter(|_| mark > since);
        std::iter::successors(within(from), move |link| within(link.parent)).map(|link| &link.frame)
    }

    /// The frames added since `mark`, outermost first.
    pub(crate) fn frames_since(&self, mark: Mark) -> Vec<Frame> {
        let mut frames: Vec<_> = self.chain(self.current, mark).cloned().collect();
        frames.reverse();
        frames
    }

    pub(crate) fn bindings_since(&self, mark: Mark) -> Bindings {
        let mut bindings = Bindings::default();
        for frame in self.frames_since(mark) {
            bindings.is_incomplete |= frame.is_incomplete();
            match frame {
                Frame::Bind(key, entry) => bindings.names.push((key, entry)),
                Frame::Open(env) => bindings.push(Part::Opened(&env)),
                Frame::Block(table) => table.parts().for_each(|part| bindings.push(part)),
                Frame::Settled(_) => {}
            }
        }
        bindings
    }

    /// Notes that `node` sees the current scope.
    pub(crate) fn record(&mut self, node: Node) {
        match node {
            Node::Expr(id) => self.at_exprs[index(id)] = self.current,
            Node::Pat(id) => self.at_pats[index(id)] = self.current,
            _ if self.current == Mark(0) => {}
            _ => _ = self.at_others.insert(node, self.current),
        }
    }

    pub(crate) fn at(&self, node: Node) -> Mark {
        let mark = match node {
            Node::Expr(id) => self.at_exprs.get(index(id)),
            Node::Pat(id) => self.at_pats.get(index(id)),
            _ => self.at_others.get(&node),
        };
        mark.copied().unwrap_or_default()
    }
}
