//! Parses a long text on several threads.
//!
//! The text is cut where a line begins with a module's keyword. As for an edit, each piece is parsed
//! with one token of what follows, and counts only if the grammar stopped at that token and looked no
//! further. A cut inside a comment or a block leaves an error on either side. Then those pieces are
//! parsed as one, and if that fails too, the text is parsed whole.

use crate::grammar::{self, List, Source};
use crate::lexer::{self, Lexed};
use crate::skeleton::Skeleton;
use crate::tree::{self, GreenElement, Reusable};
use crate::{
    Feature, Features, GreenNode, Helpers, NewThreads, Parse, SyntaxKind, TextSize, parse,
};
use std::{
    cmp::Reverse,
    ops::Range,
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

/// Less text than this is parsed in about the time that a thread takes to start.
const SHORTEST_PIECE: usize = 64 << 10;

/// Equal lengths of text take unequal times, which more pieces even out.
const PIECES_PER_THREAD: usize = 8;

const KEYWORDS: [&str; 3] = ["structure", "signature", "functor"];

struct Piece {
    start: TextSize,
    children: Vec<GreenElement>,
    skeleton: Skeleton,
}

/// The same as [`parse`], and quicker for a long text without errors.
pub fn parse_on_threads(text: &str, features: Features, threads: usize) -> Parse {
    parse_with_helpers(text, features, &NewThreads::up_to(threads))
}

/// The same on threads that the caller has.
pub fn parse_with_helpers(text: &str, features: Features, helpers: &dyn Helpers) -> Parse {
    let count = (text.len() / SHORTEST_PIECE).min(PIECES_PER_THREAD * (helpers.count() + 1));
    let pieces = (helpers.count() > 0).then(|| in_pieces(text, features, count, helpers));
    pieces.flatten().unwrap_or_else(|| parse(text, features))
}

fn in_pieces(
    text: &str,
    configured: Features,
    count: usize,
    helpers: &dyn Helpers,
) -> Option<Parse> {
    let cuts = |count: usize, is_set_off| -> Vec<_> {
        let inner =
            (1..count).map_while(|index| cut_after(text, text.len() / count * index, is_set_off));
        std::iter::once(0..0).chain(inner).collect()
    };
    // Generated code has modules inside others that are not indented, but no gap before them.
    let set_off = Some(cuts(count, true)).filter(|cuts| cuts.len() > 1);
    let mut cuts = set_off.unwrap_or_else(|| cuts(count, false));
    cuts.dedup();
    cuts.push(text.len()..text.len());
    // A backquote pairs with one that may be anywhere in the file.
    let features = Some(lexer::with_header(text, configured))
        .filter(|features| cuts.len() > 2 && !features.has(Feature::Quotations))?;
    let between = |first: usize, last: usize| {
        Piece::parse(text, cuts[first].start, cuts[last].clone(), features)
    };
    let mut longest_first: Vec<_> = (0..cuts.len() - 1).collect();
    longest_first.sort_by_key(|index| Reverse(cuts[index + 1].start - cuts[*index].start));
    let mut pieces = on_threads(&longest_first, helpers, |index| between(index, index + 1));
    if let Some(first) = pieces.iter().position(Option::is_none) {
        let end = pieces.iter().rposition(Option::is_none)? + 1;
        // A second try at most of the text would be no quicker than parsing it whole.
        if 2 * (end - first) > pieces.len() {
            return None;
        }
        pieces.splice(first..end, [between(first, end)]);
    }
    let pieces: Vec<_> = pieces.into_iter().collect::<Option<_>>()?;
    let skeleton = Skeleton::join(pieces.iter().map(|piece| (piece.start, &piece.skeleton)));
    let children: Vec<_> = pieces.into_iter().flat_map(|piece| piece.children).collect();
    let list = GreenNode::new(SyntaxKind::DecList.into(), children);
    let green = GreenNode::new(SyntaxKind::SourceFile.into(), [list.into()]);
    Some(Parse { green, errors: [].into(), skeleton, configured, features, ends_in_comment: false })
}

/// The results of `work` by index. Each thread that is free takes the next index of `order`.
fn on_threads(
    order: &[usize],
    helpers: &dyn Helpers,
    work: impl Fn(usize) -> Option<Piece> + Sync,
) -> Vec<Option<Piece>> {
    let (next, results) = (AtomicUsize::new(0), order.iter().map(|_| OnceLock::new()));
    let results: Vec<_> = results.collect();
    let run = || {
        while let Some(&index) = order.get(next.fetch_add(1, Relaxed)) {
            results[index].get_or_init(|| work(index));
        }
    };
    helpers.share(order.len().saturating_sub(1), &run, &mut || run());
    results.into_iter().map(|result| result.into_inner().flatten()).collect()
}

/// The first keyword after `offset` that begins a line, and probably a declaration of the top level.
/// If `is_set_off`, the line before must be blank or a comment.
fn cut_after(text: &str, offset: usize, is_set_off: bool) -> Option<Range<usize>> {
    let offset = text.floor_char_boundary(offset);
    text[offset..].match_indices('\n').find_map(|(line_break, _)| {
        let start = offset + line_break + 1;
        let follows = |word: &&str| {
            text[start..].strip_prefix(word).is_some_and(|rest| rest.starts_with(' '))
        };
        let is_after_gap = || {
            let line = text[..start - 1].rsplit('\n').next().unwrap_or_default().trim();
            line.is_empty() || (line.starts_with(['(', '*']) && line.ends_with("*)"))
        };
        let word = KEYWORDS.into_iter().find(follows);
        word.filter(|_| !is_set_off || is_after_gap()).map(|word| start..start + word.len())
    })
}

impl Piece {
    /// From `start` up to the keyword `next`, which is empty at the end. `None` if it has any error.
    fn parse(text: &str, start: usize, next: Range<usize>, features: Features) -> Option<Self> {
        let (text, extra) = (&text[start..next.end], usize::from(!next.is_empty()));
        let lexed = Lexed::new(text, features);
        let (tokens, keyword) = lexed.tokens.split_at(lexed.tokens.len().checked_sub(extra)?);
        let is_cut = keyword.iter().all(|token| usize::from(token.range.len()) == next.len());
        let skeleton = Skeleton::new(tokens);
        let whole = crate::TextRange::up_to(TextSize::of(text));
        if !is_cut || !lexed.errors.is_empty() || skeleton.unpaired(whole).next().is_some() {
            return None;
        }
        let source = Source::new(text, &lexed, std::iter::empty(), features);
        let limit = source.kinds.len().checked_sub(extra)?;
        let state = grammar::run(&source, List::File, 0, limit);
        if state.position != limit || !state.errors.is_empty() || extra > 0 && state.saw_end.get() {
            return None;
        }
        let significant = &source.significant[..limit];
        let children = tree::build(text, tokens, significant, &state.records, &Reusable::default());
        Some(Self { start: TextSize::new(start as u32), children, skeleton })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PARTS: [&str; 14] = [
        "structure A = struct\n  fun f x = (x,\n  let val y = 1 in y end)\nend\n",
        "signature S = sig val x : int (* é *) end;\n",
        "functor F (X : S) = X (* after *)\n\n",
        "structure B = A\n",
        "f 1;\n",
        "f 1\n",
        "val x = 1\n",
        "local\nstructure C = A\nin\nstructure D = C\nend\n",
        "(*\nstructure E = A\n*)\n",
        "signature T = sig\nstructure G : S\nend\n",
        "val s = \"a\\\nstructure \"\n",
        "structure H = F (\nstructure I = A)\n",
        "val y = (\n",
        "(*)\n",
    ];

    #[test]
    fn pieces_give_the_parse_of_the_whole() {
        let (mut random, mut joined) = (fastrand::Rng::with_seed(0), 0);
        for _ in 0..2000 {
            let kinds = random.usize(4..=PARTS.len());
            let text: String = (0..8).map(|_| PARTS[random.usize(..kinds)]).collect();
            if let Some(pieces) =
                in_pieces(&text, Features::default(), random.usize(2..9), &NewThreads::up_to(2))
            {
                assert_eq!(pieces, parse(&text, Features::default()), "{text}");
                joined += 1;
            }
        }
        assert!((300..1900).contains(&joined), "{joined}");
    }
}
