//! Recognises a declaration across edits.

use rustc_hash::FxHasher;
use smelt_syntax::ast::{Element, Sort};
use smelt_syntax::{GreenNodeData, SyntaxKind::*};
use std::hash::{Hash, Hasher};

/// A hash of a declaration's kind and the first name it binds, so edits to its body leave it
/// unchanged. Different declarations may share a key.
pub fn identity_key(declaration: &GreenNodeData) -> u64 {
    let root = Element::root(declaration);
    let mut hasher = FxHasher::default();
    (root.kind, first_name(root)).hash(&mut hasher);
    hasher.finish()
}

fn first_name(mut declaration: Element<'_>) -> Option<&str> {
    while declaration.kind == BlockLocalDec {
        let shown = declaration.parts().filter(|part| part.kind == DecList).last()?;
        declaration = shown.parts().find(|part| part.kind != Semicolon)?;
    }
    if matches!(declaration.kind, ExprDec | DoDec | Error) {
        return None;
    }
    let is_head =
        |part: &Element| !part.kind.is_keyword() && !matches!(part.kind, TypeVariables | Int | Bar);
    let mut head = declaration.parts().find(is_head)?;
    while matches!(head.kind, Binding | Clause) {
        head = head.parts().find(is_head)?;
    }
    let mut pending = vec![head.parts()];
    while !matches!(head.kind, Name | LongName | Star) {
        let parts = pending.last_mut()?;
        if parts.eat(Colon).is_some() {
            parts.phrase(Sort::Type);
        } else if let Some(part) = parts.next() {
            head = part;
            pending.push(part.parts());
        } else {
            pending.pop();
        }
    }
    Some(head.text())
}
