//! Applies an edit by parsing again only the declarations it touches.
//!
//! The *window* is a run of children of one `DecList`, cut at line breaks before declarations
//! that begin alike whatever precedes them. It is parsed with one token of what follows, and the
//! result is kept only if the grammar stopped at that token and looked no further. Otherwise the
//! enclosing list is tried, and last the whole file. A comment that the window leaves open takes it
//! to the end of the file.
//!
//! ```sml
//! structure A = struct
//!   val a = 1
//!   fun f x = x + 1    (* ` + 1` was just typed *)
//!   val b = 2
//! end
//! ```
//!
//! The innermost list is the body of `A`, and the window is the line of `f`. The text parsed is that
//! line and the `val` after it. The grammar stops at `val`, so the new node of `f` is spliced in and
//! those of `a` and `b` keep their addresses, which is how inference sees that they are unchanged.
//! Had `let` been typed, `val b` might belong to it; the window is then kept only if the layout ends
//! the `let` first.

use crate::grammar::{self, List, Source};
use crate::lexer::{self, Lexed};
use crate::tree::{self, Reusable};
use crate::{
    GreenNodeData, NodeOrToken, Parse, SyntaxKind as Kind, SyntaxNode, SyntaxToken, TextRange,
    TextSize,
};
use crate::{ast, parse};
use std::iter::successors;

type SyntaxElement = NodeOrToken<SyntaxNode, SyntaxToken>;

type TextFrom<'a> = &'a dyn Fn(TextSize) -> Option<String>;

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

#[derive(Clone, Copy)]
struct Edit<'a> {
    range: TextRange,
    replacement: &'a str,
}

impl Edit<'_> {
    /// Where an offset outside the replaced range ends up.
    fn map(self, offset: TextSize) -> TextSize {
        if offset < self.range.end() {
            offset
        } else {
            offset - self.range.len() + TextSize::of(self.replacement)
        }
    }
}

struct Window {
    range: TextRange,
    children: Vec<SyntaxElement>,
    /// The token after it, unless it runs to the end of the file.
    next: Option<SyntaxToken>,
}

impl Parse {
    /// The parse of the text with `range` replaced: equal to a fresh one, and sharing the green
    /// nodes of the declarations that did not change. A range past the end of the text, or inside
    /// a character, is moved back to the nearest boundary.
    #[must_use]
    pub fn edit(&self, range: TextRange, replacement: &str) -> Self {
        self.edit_with_text(range, replacement, &|_| None)
    }

    /// Like [`Parse::edit`], for a caller that has the edited text. `text_from` gives it from an
    /// offset to its end, which is far quicker than reading it off the tree.
    #[must_use]
    pub fn edit_with_text(&self, range: TextRange, replacement: &str, text_from: TextFrom) -> Self {
        let local = || self.edit_locally(range, replacement, text_from);
        self.relex(range, replacement).or_else(local).unwrap_or_else(|| {
            let root = self.syntax();
            let mut text = String::new();
            push_text(&self.green, &mut text);
            let [start, end] =
                [range.start(), range.end()].map(|offset| text.floor_char_boundary(offset.into()));
            text.replace_range(start..end, replacement);
            let range = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
            let reusable = reusable(root.children(), Edit { range, replacement }, 0.into());
            Self::new(&text, self.configured, &reusable)
        })
    }

    fn edit_locally(
        &self,
        range: TextRange,
        replacement: &str,
        text_from: TextFrom,
    ) -> Option<Self> {
        let file = self.syntax().first_child()?;
        // A backquote pairs with one that may be anywhere in the file.
        if !file.text_range().contains_range(range) || self.features.has(crate::Feature::Quotations)
        {
            return None;
        }
        let edit = Edit { range, replacement };
        let ancestors = file.covering_element(range).ancestors();
        ancestors
            .filter(|node| node.kind() == Kind::DecList)
            .find_map(|list| self.reparse(&list, edit, text_from))
    }

    fn reparse(&self, list: &SyntaxNode, edit: Edit, text_from: TextFrom) -> Option<Self> {
        let (place, depth) = self.position_of(list)?;
        let mut window = Window::around(list, place, edit.range)?;
        let start = window.range.start();
        // Lex the window with the next token, which must come out as it was.
        let (mut text, mut length) = window.edited_text(edit)?;
        let mut lexed = Lexed::new(&text, self.features);
        if lexed.ends_in_comment && place == List::File && window.next.is_some() {
            window.extend_to_end();
            text = text_from(start).or_else(|| window.edited_text(edit).map(|(text, _)| text))?;
            length = TextSize::of(&text);
            lexed = Lexed::new(&text, self.features);
        }
        if start == 0.into() && lexer::with_header(&text, self.configured) != self.features {
            return None;
        }
        let count = lexed.tokens.len() - usize::from(window.next.is_some());
        if window.next.is_some() && lexed.tokens[count].range.start() != length {
            return None;
        }
        let tokens = &lexed.tokens[..count];
        // The edit must not change how brackets and blocks outside the window pair up.
        let skeleton = self.skeleton.splice(window.range, tokens, |offset| edit.map(offset))?;
        let unpaired = skeleton.unpaired(TextRange::at(start, length));
        let source = Source::new(&text, &lexed, unpaired, self.features);
        let limit = source.kinds.len() - usize::from(window.next.is_some());
        let state = grammar::run(&source, place, depth, limit);
        if state.position != limit || window.next.is_some() && state.saw_end.get() {
            return None;
        }
        // Declarations of the window that the edit did not touch keep their nodes too.
        let nodes = window.children.iter().filter_map(|child| child.as_node().cloned());
        let reusable = reusable(nodes, edit, start);
        let children =
            tree::build(&text, tokens, &source.significant[..limit], &state.records, &reusable);
        let last = children
            .iter()
            .map(|child| Kind::from_raw(child.kind()))
            .rfind(|kind| !kind.is_trivia());
        // With its `;` deleted, the window would run on into an expression that follows.
        if window.next.as_ref().is_some_and(|next| {
            next.text_range().start() < list.text_range().end()
                && !next.kind().starts_declaration()
                && last != Some(Kind::Semicolon)
        }) {
            return None;
        }

        // The window's errors are replaced, and the others move with the text.
        let lexical = lexed.errors.iter().filter(|error| error.range.start() < length).cloned();
        let fresh = state.errors.into_iter().chain(lexical).map(|mut error| {
            error.relocate(|offset| offset + start);
            error
        });
        let kept = self.errors.iter().filter(|error| !window.range.contains(error.range.start()));
        let kept = kept.cloned().map(|mut error| {
            error.relocate(|offset| edit.map(offset));
            error
        });
        let first = window.children.first().map_or(0, SyntaxElement::index);
        let spliced = list.green().splice_children(first..first + window.children.len(), children);
        Some(Self {
            green: list.replace_with(spliced),
            errors: parse::sorted(kept.chain(fresh)),
            skeleton,
            ends_in_comment: if window.next.is_some() {
                self.ends_in_comment
            } else {
                lexed.ends_in_comment
            },
            ..*self
        })
    }

    /// Where a list stands and how deeply. `None` if the construct around it is broken, since
    /// then the list's extent and that construct's errors depend on its contents.
    fn position_of(&self, list: &SyntaxNode) -> Option<(List, usize)> {
        let owner = list.parent()?;
        let place = match owner.kind() {
            Kind::SourceFile => return Some((List::File, 0)),
            Kind::StructStr => List::Struct,
            Kind::ApplyStr => List::Argument,
            _ if list.index() == 1 => List::Hidden,
            _ => List::Shown,
        };
        let in_list =
            |node: &SyntaxNode| node.parent().is_some_and(|parent| parent.kind() == Kind::DecList);
        let declaration = owner.ancestors().find(in_list)?;
        let opener = match place {
            List::Argument => list.prev_sibling_or_token()?.text_range().start(),
            _ => owner.text_range().start(),
        };
        if has_syntax_error(&declaration)
            || self.skeleton.unpaired(TextRange::empty(opener)).count() > 0
        {
            return None;
        }
        let depth = list.ancestors().filter(|node| {
            matches!(
                node.kind(),
                Kind::StructStr | Kind::ApplyStr | Kind::LetStr | Kind::BlockLocalDec
            )
        });
        Some((place, depth.count()))
    }
}

impl Window {
    fn around(list: &SyntaxNode, place: List, edited: TextRange) -> Option<Self> {
        let touched = list.child_or_token_at_range(TextRange::empty(edited.start()));
        let touched = touched.or_else(|| list.last_child_or_token())?;
        let first = successors(Some(touched), SyntaxElement::prev_sibling_or_token)
            .find(|child| opens_window(child, place, edited.start()))?;
        let mut children = Vec::new();
        let mut next = None;
        for child in successors(Some(first), SyntaxElement::next_sibling_or_token) {
            let is_break = line_break(&child, |text| text.rfind(LINE_BREAKS))
                .is_some_and(|line_break| edited.end() <= line_break);
            if is_break {
                next = match child.next_sibling_or_token() {
                    Some(following) => anchor(&following),
                    None => list.next_sibling_or_token().and_then(SyntaxElement::into_token),
                };
            }
            children.push(child);
            if next.is_some() {
                break;
            }
        }
        let range = children.first()?.text_range().cover(children.last()?.text_range());
        (next.is_some() || place == List::File).then_some(Self { range, children, next })
    }

    fn extend_to_end(&mut self) {
        let following = self.children.last().and_then(SyntaxElement::next_sibling_or_token);
        self.children.extend(successors(following, SyntaxElement::next_sibling_or_token));
        self.range =
            self.children.last().map_or(self.range, |last| self.range.cover(last.text_range()));
        self.next = None;
    }

    /// The new text of the window and the token after it, and the length of the former.
    fn edited_text(&self, edit: Edit) -> Option<(String, TextSize)> {
        let mut text = String::new();
        for child in &self.children {
            match child {
                NodeOrToken::Node(node) => push_text(&node.green(), &mut text),
                NodeOrToken::Token(token) => text.push_str(token.text()),
            }
        }
        let replaced = std::ops::Range::<usize>::from(edit.range - self.range.start());
        text.get(replaced.clone())?;
        text.replace_range(replaced, edit.replacement);
        let length = TextSize::of(&text);
        text.push_str(self.next.as_ref().map_or("", SyntaxToken::text));
        Some((text, length))
    }
}

/// Several times as quick as `Display`.
fn push_text(node: &GreenNodeData, text: &mut String) {
    for child in node.children() {
        match child {
            NodeOrToken::Node(node) => push_text(node, text),
            NodeOrToken::Token(token) => text.push_str(token.text()),
        }
    }
}

/// Whether a window may begin with `child`: nothing before it can be affected by an edit at `edited`.
fn opens_window(child: &SyntaxElement, place: List, edited: TextSize) -> bool {
    if child.index() == 0 && place == List::File {
        return true;
    }
    let Some(line_break) = line_break(child, |text| text.find(LINE_BREAKS)) else { return false };
    // The first token of a functor's argument decides whether it is a list at all.
    if child.index() == 0 && place != List::Argument {
        return line_break < edited;
    }
    // A broken declaration may have looked ahead, or put its error on the next token.
    let follows_sound = || match significant_before(child) {
        Some(NodeOrToken::Node(previous)) => !has_syntax_error(&previous),
        _ => true,
    };
    (child.next_sibling_or_token().as_ref().and_then(anchor))
        .is_some_and(|token| token.text_range().end() < edited && follows_sound())
}

/// The first token of a declaration that starts afresh: with a keyword, or after a `;`.
fn anchor(child: &SyntaxElement) -> Option<SyntaxToken> {
    let token = child.as_node()?.first_token()?;
    let is_separated =
        || significant_before(child).is_some_and(|before| before.kind() == Kind::Semicolon);
    (token.kind().starts_declaration() || is_separated()).then_some(token)
}

fn significant_before(child: &SyntaxElement) -> Option<SyntaxElement> {
    successors(child.prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token)
        .find(|sibling| !sibling.kind().is_trivia())
}

/// The offset of the line break that `find` picks, if `child` is blank and has one.
fn line_break(child: &SyntaxElement, find: fn(&str) -> Option<usize>) -> Option<TextSize> {
    let blank = child.as_token().filter(|token| token.kind() == Kind::Whitespace)?;
    Some(blank.text_range().start() + TextSize::new(find(blank.text())? as u32))
}

fn has_syntax_error(declaration: &SyntaxNode) -> bool {
    ast::Element::root(&declaration.green()).has_syntax_error()
}

/// The declarations in `nodes` that the edit leaves alone, placed from `start` in the new text.
fn reusable(nodes: impl Iterator<Item = SyntaxNode>, edit: Edit, start: TextSize) -> Reusable {
    let mut reusable = Reusable::default();
    let mut pending: Vec<_> = nodes.collect();
    while let Some(node) = pending.pop() {
        let range = node.text_range();
        let is_declaration = node.parent().is_some_and(|parent| parent.kind() == Kind::DecList);
        if is_declaration
            && (range.end() <= edit.range.start() || edit.range.end() <= range.start())
        {
            reusable.insert(edit.map(range.start()) - start, node.green().into_owned());
        } else if !matches!(node.kind().form(), ast::Form::Dec(_)) {
            pending.extend(node.children());
        }
    }
    reusable
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Features;

    const TEXT: &str =
        "structure A = struct\n  val a = 1\n  fun f x = x\n  val b = 2\nend;\nf 1;\nf 2;\n";

    /// Inserts `new` after `place`; `expected` is all that has to be parsed again.
    #[track_caller]
    fn check(place: &str, new: &str, expected: &str) {
        let before = parse(TEXT, Features::default());
        let at = TextSize::new((TEXT.find(place).unwrap() + place.len()) as u32);
        let edit = Edit { range: TextRange::empty(at), replacement: new };
        let lists = before.syntax().covering_element(edit.range).ancestors();
        let mut lists = lists.filter(|node| node.kind() == Kind::DecList);
        let list = lists.find(|list| before.reparse(list, edit, &|_| None).is_some()).unwrap();
        let window =
            Window::around(&list, before.position_of(&list).unwrap().0, edit.range).unwrap();
        assert_eq!(TEXT[window.range].trim(), expected);
    }

    #[test]
    fn typing_reparses_one_declaration() {
        for new in [" + 1", " +", " (", " let val y =", " \"", "\n  val c = 3", " (* c *)"] {
            check("f x = x", new, "fun f x = x");
        }
        check("f 2", "3", "f 2;");
    }

    #[test]
    fn an_edit_of_a_keyword_takes_in_the_declaration_before() {
        check("fu", "x", "val a = 1\n  fun f x = x");
    }
}
