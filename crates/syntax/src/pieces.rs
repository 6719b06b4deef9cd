//! Parses a long text on several threads.
//!
//! The text is cut where a line begins with a module's keyword. As for an edit, each piece is parsed
//! with one token of what follows, and counts only if the grammar stopped at that token and looked no
//! further. A cut inside a comment or a block leaves an error, and then the text is parsed whole.

use crate::grammar::{self, List, Source};
use crate::lexer::{self, Lexed};
use crate::skeleton::Skeleton;
use crate::tree::{self, GreenElement, Reusable};
use crate::{Feature, Features, GreenNode, Parse, STACK_SIZE, SyntaxKind, TextSize, parse};
use std::{ops::Range, thread};

/// Less text than this is parsed in about the time that a thread takes to start.
const SHORTEST_PIECE: usize = 64 << 10;

const KEYWORDS: [&str; 3] = ["structure", "signature", "functor"];

struct Piece {
    start: TextSize,
    children: Vec<GreenElement>,
    skeleton: Skeleton,
}

/// The same as [`parse`], and quicker for a long text without errors.
pub fn parse_on_threads(text: &str, features: Features, threads: usize) -> Parse {
    let count = threads.min(text.len() / SHORTEST_PIECE);
    in_pieces(text, features, count).unwrap_or_else(|| parse(text, features))
}

fn in_pieces(text: &str, configured: Features, count: usize) -> Option<Parse> {
    let mut cuts: Vec<_> =
        (1..count).filter_map(|index| cut_after(text, text.len() / count * index)).collect();
    cuts.dedup();
    let first_cut = cuts.first()?.clone();
    // A backquote pairs with one that may be anywhere in the file.
    let features = Some(lexer::with_header(text, configured))
        .filter(|features| !features.has(Feature::Quotations))?;
    let pieces = thread::scope(|scope| {
        let ends = cuts.iter().skip(1).cloned().chain(std::iter::once(text.len()..text.len()));
        let later = cuts.iter().zip(ends).map(|(cut, next)| {
            let work = move || Piece::parse(text, cut.start, next, features);
            thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)
        });
        let later: Vec<_> = later.collect();
        let first = Piece::parse(text, 0, first_cut, features);
        let later = later.into_iter().map(|thread| thread.ok()?.join().ok()?);
        [first].into_iter().chain(later).collect::<Option<Vec<_>>>()
    })?;
    let skeleton = Skeleton::join(pieces.iter().map(|piece| (piece.start, &piece.skeleton)));
    let children: Vec<_> = pieces.into_iter().flat_map(|piece| piece.children).collect();
    let list = GreenNode::new(SyntaxKind::DecList.into(), children);
    let green = GreenNode::new(SyntaxKind::SourceFile.into(), [list.into()]);
    Some(Parse { green, errors: [].into(), skeleton, configured, features, ends_in_comment: false })
}

/// The first keyword after `offset` that begins a line, and probably a declaration of the top level.
fn cut_after(text: &str, offset: usize) -> Option<Range<usize>> {
    let offset = text.floor_char_boundary(offset);
    text[offset..].match_indices('\n').find_map(|(line_break, _)| {
        let start = offset + line_break + 1;
        let follows = |word: &&str| {
            text[start..].strip_prefix(word).is_some_and(|rest| rest.starts_with(' '))
        };
        KEYWORDS.into_iter().find(follows).map(|word| start..start + word.len())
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
            if let Some(pieces) = in_pieces(&text, Features::default(), random.usize(2..5)) {
                assert_eq!(pieces, parse(&text, Features::default()), "{text}");
                joined += 1;
            }
        }
        assert!((300..1900).contains(&joined), "{joined}");
    }
}
