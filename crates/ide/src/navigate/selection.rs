//! The phrases that a selection grows through.

use crate::Analysis;
use smelt_syntax::{SyntaxToken, TextRange, TextSize};

/// Ever larger ranges around `offset`, each inside the next; never none.
pub fn selection_ranges(analysis: Analysis<'_>, offset: TextSize) -> Vec<TextRange> {
    let point = TextRange::empty(offset);
    let is_written = |token: &SyntaxToken| !token.kind().is_whitespace();
    let after = analysis.token_after(offset);
    let token = after.clone().filter(is_written).or(analysis.token_before(offset)).or(after);
    let Some(token) = token else { return vec![point] };

    let mut ranges: Vec<_> = token.parent_ancestors().map(|node| node.text_range()).collect();
    if is_written(&token) {
        ranges.push(token.text_range());
    }
    // The syntax tree keeps applications and infix operators flat.
    let lowered =
        analysis.covering(token.text_range()).into_iter().flat_map(|cursor| cursor.nodes());
    ranges.extend(lowered.map(|(_, range)| range).filter(|range| {
        let shared = range.intersect(token.text_range());
        range.contains_range(point) && shared.is_some_and(|shared| !shared.is_empty())
    }));
    ranges.sort_by_key(|range| range.len());
    ranges.dedup_by(|outer, inner| outer == inner || !outer.contains_range(*inner));
    ranges
}
