//! What each name in a stretch of text is, for colouring.

use crate::{Analysis, Cancelled, Supervisor, SymbolKind, library};
use rustc_hash::FxHashSet;
use smelt_hir::{Expr, IdentId, Node, Pat, Ty, Unit};
use smelt_infer::Cursor;
use smelt_syntax::TextRange;
use smelt_types::Kind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SemanticToken {
    pub range: TextRange,
    pub kind: SymbolKind,
    pub binds: bool,
    pub is_library: bool,
}

/// The names that overlap `range`, in order. An unbound name has no token.
pub(crate) fn semantic_tokens(
    analysis: Analysis<'_>,
    range: TextRange,
    supervisor: &dyn Supervisor,
) -> Result<Vec<SemanticToken>, Cancelled> {
    let mut tokens = Vec::new();
    for cursor in analysis.touching(range) {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        let kept = cursor.remember(0, declaration);
        let start = cursor.range().start();
        let placed =
            kept.iter().map(|token| SemanticToken { range: token.range + start, ..*token });
        tokens.extend(
            placed.filter(|token| {
                token.range.intersect(range).is_some_and(|shared| !shared.is_empty())
            }),
        );
    }
    tokens.sort_by_key(|token| token.range.start());
    Ok(tokens)
}

fn declaration(cursor: &Cursor<'_>) -> Box<[SemanticToken]> {
    let (labels, mut tokens) = (labels(cursor.unit()), Vec::new());
    for (ident, name) in cursor.unit().idents.iter() {
        let range = cursor.range_of(Node::Ident(ident));
        if range.is_empty() {
            continue;
        }
        let found = cursor.inference().use_of(ident);
        let kind = match found.map(|found| &found.entry) {
            Some(entry) => match entry.value().map(|value| value.scheme.body.kind()) {
                Some(Kind::Variable(_) | Kind::Unknown(_)) => {
                    SymbolKind::of(&cursor.display_entry(entry))
                }
                _ => SymbolKind::of(entry),
            },
            None if name.starts_with('\'') => SymbolKind::TypeVariable,
            None if labels.contains(&ident) => SymbolKind::Label,
            None => continue,
        };
        let is_library = found.is_some_and(|found| {
            found.entry.implementation().is_none_or(|site| library::holds(site.file))
        });
        let binds = found.is_some_and(|found| found.binds);
        tokens.push(SemanticToken { range, kind, binds, is_library });
    }
    // A pun is a label and a variable at once.
    tokens.sort_by_key(|token| (token.range.start(), token.kind == SymbolKind::Label));
    tokens.dedup_by_key(|token| token.range.start());
    tokens.into()
}

fn labels(unit: &Unit) -> FxHashSet<IdentId> {
    let mut labels = FxHashSet::default();
    for expr in unit.exprs.values() {
        match expr {
            Expr::Record(fields) => labels.extend(fields.iter().map(|(label, _)| *label)),
            Expr::Selector(label) => labels.extend([*label]),
            _ => {}
        }
    }
    for pat in unit.pats.values() {
        if let Pat::Record { fields, .. } = pat {
            labels.extend(fields.iter().map(|(label, _)| *label));
        }
    }
    for ty in unit.tys.values() {
        if let Ty::Record(fields) = ty {
            labels.extend(fields.iter().map(|(label, _)| *label));
        }
    }
    labels
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::Fixture;
    use expect_test::{Expect, expect};

    /// A binder has `!`, and a name from the library `*`.
    fn check(source: &str, expected: Expect) {
        let mut fixture = Fixture::new(source);
        let range = fixture.range;
        let analysis = fixture.analysis();
        let mut drawn = analysis.text().to_string();
        for token in semantic_tokens(analysis, range, &crate::Unsupervised).unwrap().iter().rev() {
            let marks =
                ["!".repeat(token.binds.into()), "*".repeat(token.is_library.into())].concat();
            drawn.insert_str(token.range.end().into(), &format!("‹{:?}{marks}›", token.kind));
        }
        expected.assert_eq(&drawn);
    }

    #[test]
    fn every_kind_of_name_is_told_apart() {
        check(
            "datatype 'a t = leaf | Node of {item : 'a}
exception stop
fun f g leaf Other = g (#item Other) handle stop => NONE
val {pun} = {pun = List.length}
signature S = sig end
functor F (X : S) = X
",
            expect![[r#"
                datatype 'a‹TypeVariable› t‹Type!› = leaf‹Constructor!› | Node‹Constructor!› of {item‹Label› : 'a‹TypeVariable›}
                exception stop‹Exception!›
                fun f‹Function!› g‹Function!› leaf‹Constructor› Other‹Variable!› = g‹Function› (#item‹Label› Other‹Variable›) handle stop‹Exception› => NONE‹Constructor*›
                val {pun‹Function!›} = {pun‹Label› = List‹Structure*›.length‹Function*›}
                signature S‹Signature!› = sig end
                functor F‹Functor!› (X‹Structure!› : S‹Signature›) = X‹Structure›
            "#]],
        );
    }

    #[test]
    fn a_range_has_only_its_own_tokens_even_in_broken_code() {
        check(
            "--- p.mlb
a.sml b.sml
--- a.sml
structure A = struct datatype t = red end
--- b.sml
open A
$0fun f red = unbound red +
val x = (A.red,$0
val y = x
",
            expect![[r#"
                open A
                fun f‹Function!› red‹Constructor› = unbound red‹Constructor› +
                val x‹Variable!› = (A‹Structure›.red‹Constructor›,
                val y = x
            "#]],
        );
    }
}
