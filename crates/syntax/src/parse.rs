//! The result of parsing a file.

use crate::grammar::{self, List, Source};
use crate::lexer::{self, Lexed};
use crate::skeleton::Skeleton;
use crate::tree::{self, Reusable};
use crate::{Features, GreenNode, SyntaxError, SyntaxKind, SyntaxNode, TextRange, TextSize};
use std::sync::Arc;

/// A lossless tree and its errors. Cloning is cheap.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parse {
    pub(crate) green: GreenNode,
    pub(crate) errors: Arc<[SyntaxError]>,
    pub(crate) skeleton: Skeleton,
    pub(crate) configured: Features,
    pub(crate) features: Features,
    pub(crate) ends_in_comment: bool,
}

/// Parses any text shorter than 4 GB.
pub fn parse(text: &str, features: Features) -> Parse {
    Parse::new(text, features, &Reusable::default())
}

impl Parse {
    pub(crate) fn new(text: &str, configured: Features, reusable: &Reusable) -> Self {
        let features = lexer::with_header(text, configured);
        let lexed = Lexed::new(text, features);
        let skeleton = Skeleton::new(&lexed.tokens);
        let unpaired = skeleton.unpaired(TextRange::up_to(TextSize::of(text)));
        let source = Source::new(text, &lexed, unpaired, features);
        let state = grammar::run(&source, List::File, 0, usize::MAX);
        let children =
            tree::build(text, &lexed.tokens, &source.significant, &state.records, reusable);
        let list = GreenNode::new(SyntaxKind::DecList.into(), children);
        let green = GreenNode::new(SyntaxKind::SourceFile.into(), [list.into()]);
        let errors = sorted(state.errors.into_iter().chain(lexed.errors.iter().cloned()));
        Self {
            green,
            errors,
            skeleton,
            configured,
            features,
            ends_in_comment: lexed.ends_in_comment,
        }
    }

    pub fn green(&self) -> &GreenNode {
        &self.green
    }

    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green.clone())
    }

    /// In source order, with ranges from the start of the file.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// Whether a comment that is never closed hides the rest of the text.
    pub fn ends_in_comment(&self) -> bool {
        self.ends_in_comment
    }

    /// The features asked for, and those that the file's header switches on.
    pub fn features(&self) -> Features {
        self.features
    }
}

pub(crate) fn sorted(errors: impl Iterator<Item = SyntaxError>) -> Arc<[SyntaxError]> {
    let mut errors: Vec<_> = errors.collect();
    errors.sort_by(|a, b| {
        (a.range.start(), a.range.end(), &a.message).cmp(&(
            b.range.start(),
            b.range.end(),
            &b.message,
        ))
    });
    errors.into()
}
