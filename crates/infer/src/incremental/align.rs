//! Pairs the declarations of a block with those that it had before an edit.

use super::tree::Item;
use rustc_hash::FxHashMap;
use smelt_hir::identity_key;
use smelt_syntax::{GreenNodeData, GreenTokenData, SyntaxKind};
use smelt_types::Fingerprint;
use text_size::{TextRange, TextSize};

/// A declaration of the new tree.
pub(super) struct Child<'a> {
    pub(super) offset: TextSize,
    pub(super) green: &'a GreenNodeData,
    /// The blanks just before it.
    pub(super) blanks: Option<&'a GreenTokenData>,
    /// Whether a `;` of the top level stands before it.
    pub(super) follows_semicolon: bool,
    pub(super) key: u64,
    pub(super) identity: Fingerprint,
    /// Its place in the old block.
    pub(super) old: Option<usize>,
}

impl<'a> Child<'a> {
    pub(super) fn blanks(&self) -> &'a str {
        self.blanks.map_or("", GreenTokenData::text)
    }
}

pub(super) fn is_same(one: &GreenNodeData, other: &GreenNodeData) -> bool {
    std::ptr::eq(one, other)
}

pub(super) fn children(list: &GreenNodeData, range: Option<TextRange>) -> Vec<Child<'_>> {
    let mut children = Vec::with_capacity(list.children().len() / 2 + 1);
    let (mut offset, mut follows_semicolon) = (TextSize::default(), false);
    let mut blanks = None;
    for child in list.children() {
        let kind = SyntaxKind::from_raw(child.kind());
        match child.into_node() {
            Some(green) if range.is_none_or(|range| range.contains(offset)) => {
                let follows_semicolon = std::mem::take(&mut follows_semicolon);
                children.push(Child {
                    offset,
                    green,
                    blanks,
                    follows_semicolon,
                    key: 0,
                    identity: Fingerprint(0),
                    old: None,
                });
            }
            Some(_) => {}
            None => follows_semicolon |= range.is_some() && kind.is_semicolon(),
        }
        offset += child.text_len();
        blanks = child.into_token().filter(|_| kind.is_whitespace());
    }
    children
}

/// Gives each child its identity and its counterpart, keeping the counterparts in order.
pub(super) fn align(children: &mut [Child<'_>], old: &[Item], block: Fingerprint) {
    let is_kept =
        |(child, item): &(&Child<'_>, &Item)| is_same(child.green, &item.declaration.green);
    let prefix = children.iter().zip(old).take_while(is_kept).count();
    let suffix =
        children[prefix..].iter().rev().zip(old[prefix..].iter().rev()).take_while(is_kept).count();
    let count = children.len();
    for (index, child) in children.iter_mut().enumerate() {
        child.key = match index {
            _ if index < prefix => old[index].declaration.key,
            _ if index >= count - suffix => old[old.len() - (count - index)].declaration.key,
            _ => identity_key(child.green),
        };
    }
    if count == old.len()
        && (prefix..count - suffix).all(|index| children[index].key == old[index].declaration.key)
    {
        for (index, child) in children.iter_mut().enumerate() {
            (child.identity, child.old) = (old[index].declaration.identity, Some(index));
        }
        return;
    }
    let places: FxHashMap<_, _> =
        old.iter().enumerate().map(|(index, item)| (item.declaration.identity, index)).collect();
    let (mut occurrences, mut next) = (FxHashMap::<u64, u64>::default(), 0);
    for (index, child) in children.iter_mut().enumerate() {
        let occurrence = occurrences.entry(child.key).or_default();
        *occurrence += 1;
        child.identity = block.number(child.key).number(*occurrence);
        // A new namesake takes the identity of a later declaration, but must not skip to it.
        let limit = if index < count - suffix {
            old.len() - suffix
        } else {
            old.len() - (count - index) + 1
        };
        child.old =
            places.get(&child.identity).copied().filter(|place| (next..limit).contains(place));
        next = child.old.map_or(next, |place| place + 1);
    }
}
