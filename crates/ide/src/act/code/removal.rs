//! Deleting bindings, constructors and rules, with their separators and the lines that they leave empty.

use super::{Fragment, Rewrite};
use crate::{act::starts_line, documentation::above};
use indexmap::IndexMap;
use smelt_syntax::{
    NodeOrToken, SyntaxKind, SyntaxNode, TextRange, TextSize,
    ast::{DecForm, ExprForm, Form, PartForm},
};

type Element = NodeOrToken<SyntaxNode, smelt_syntax::SyntaxToken>;

impl Rewrite<'_> {
    /// The binding, constructor or structure of an `open` that has its name at `range`.
    pub(in crate::act) fn definition_at(&self, range: TextRange) -> Option<Element> {
        let token = self.analysis.token_after(range.start())?;
        if token.parent()?.kind().form() == Form::Dec(DecForm::Open) {
            return Some(token.into());
        }
        let is_definition = |it: &SyntaxNode| {
            matches!(it.kind().form(), Form::Part(PartForm::Binding | PartForm::Constructor))
        };
        token.parent_ancestors().find(is_definition).map(Into::into)
    }

    /// The rule or clause whose pattern holds `range`.
    pub(in crate::act) fn rule_at(&self, range: TextRange) -> Option<Element> {
        let is_rule = |it: &SyntaxNode| {
            matches!(it.kind().form(), Form::Part(PartForm::Arm | PartForm::Clause))
        };
        self.analysis.token_after(range.start())?.parent_ancestors().find(is_rule).map(Into::into)
    }

    /// Deletes the members of lists. A declaration or a handler goes with the last of its members, and
    /// with `documentation` so does the comment above it.
    pub(in crate::act) fn remove(&mut self, members: Vec<Element>, documentation: bool) {
        let mut by_parent = IndexMap::<_, Vec<_>>::new();
        for member in members {
            if let Some(parent) = member.parent() {
                by_parent.entry(parent).or_default().push(member);
            }
        }
        let (mut ranges, mut declarations) = (Vec::new(), Vec::new());
        for (parent, removed) in by_parent {
            let is_member = |it: &Element| it.kind() == removed[0].kind() || is_structure_name(it);
            let all: Vec<_> = parent.children_with_tokens().filter(is_member).collect();
            match all.iter().position(|member| !removed.contains(member)) {
                Some(first_kept) => {
                    ranges.push(TextRange::new(
                        all[0].text_range().start(),
                        all[first_kept].text_range().start(),
                    ));
                    let later =
                        all[first_kept..].windows(2).filter(|pair| removed.contains(&pair[1]));
                    ranges.extend(later.map(|pair| {
                        TextRange::new(
                            self.past_remark(pair[0].text_range().end()),
                            self.past_remark(pair[1].text_range().end()),
                        )
                    }));
                }
                None if parent.kind().form() == Form::Expr(ExprForm::Handle) => {
                    let subject = parent.first_child_or_token().map(|it| it.text_range().end());
                    ranges
                        .extend(subject.map(|end| TextRange::new(end, parent.text_range().end())));
                }
                None => declarations.push(self.whole_declaration(&parent, documentation)),
            }
        }
        ranges.extend(self.merged(declarations).into_iter().map(|range| self.with_blanks(range)));
        ranges.retain(|range| !range.is_empty());
        for range in self.merged(ranges) {
            self.replace(range, Fragment::default());
        }
    }

    /// In order, with those joined that have only blanks between them.
    fn merged(&self, mut ranges: Vec<TextRange>) -> Vec<TextRange> {
        ranges.sort_by_key(|range| range.start());
        let mut merged = Vec::<TextRange>::new();
        for range in ranges {
            let gap =
                |last: &TextRange| TextRange::new(last.end().min(range.start()), range.start());
            match merged.last_mut() {
                Some(last) if self.analysis.text().slice(gap(last)).trim().is_empty() => {
                    *last = last.cover(range)
                }
                _ => merged.push(range),
            }
        }
        merged
    }

    /// The end of the comment that follows `offset` on its line, or else `offset`.
    fn past_remark(&self, offset: TextSize) -> TextSize {
        crate::act::past_comments(self.analysis, offset)
    }

    fn whole_declaration(&self, declaration: &SyntaxNode, documentation: bool) -> TextRange {
        let (analysis, range) = (self.analysis, declaration.text_range());
        let (mut start, mut end) = (range.start(), range.end());
        if let Some(next) =
            analysis.token_after(end).filter(|next| next.kind() == SyntaxKind::Semicolon)
        {
            end = next.text_range().end();
        }
        if documentation && starts_line(analysis, start) {
            let comment = above(analysis, start).first().map(|it| it.text_range().start());
            start = comment.filter(|start| starts_line(analysis, *start)).unwrap_or(start);
            end = self.past_remark(end);
        }
        TextRange::new(start, end)
    }

    fn with_blanks(&self, range: TextRange) -> TextRange {
        let (analysis, mut start, mut end) = (self.analysis, range.start(), range.end());
        let blank =
            |token: Option<smelt_syntax::SyntaxToken>| token.filter(|it| it.kind().is_whitespace());
        let (before, after) =
            (blank(analysis.token_before(start)), blank(analysis.token_after(end)));
        let breaks = |blank: &Option<smelt_syntax::SyntaxToken>| {
            blank.as_ref().map_or(0, |it| it.text().matches('\n').count())
        };
        let is_first = analysis
            .code_before(start)
            .is_none_or(|it| smelt_syntax::ast::opens_list(&it) && !it.kind().is_semicolon());
        let next = analysis.token_after(after.as_ref().map_or(end, |it| it.text_range().end()));
        let is_last = next.is_none_or(|it| matches!(it.kind(), SyntaxKind::End | SyntaxKind::In));
        // Of the blanks on its two sides, those stay that suit the code after it.
        if !is_last && (is_first || breaks(&before) > breaks(&after)) {
            end = after.map_or(end, |it| it.text_range().end());
        } else {
            start = before.map_or(start, |it| it.text_range().start());
        }
        TextRange::new(start, end)
    }
}

fn is_structure_name(element: &Element) -> bool {
    matches!(element.kind(), SyntaxKind::Name | SyntaxKind::LongName)
        && element.parent().is_some_and(|parent| parent.kind().form() == Form::Dec(DecForm::Open))
}
