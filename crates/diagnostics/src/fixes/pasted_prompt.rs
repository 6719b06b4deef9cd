//! The prompt of an interactive compiler, copied along with what was typed at it.
//!
//! ```text
//! fun double x = 2 * x;
//! - double 4;
//! ==> fun double x = 2 * x;
//! double 4;
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_infer::Failure;
use smelt_syntax::{TextRange, TextSize};

pub(super) fn propose(declaration: &Declaration<'_>, _: &[Failure]) -> Vec<Proposal> {
    let range = declaration.cursor.range();
    if declaration.cursor.problems().is_empty()
        || declaration.context.line_and_column(range.start()).1 > 0
    {
        return Vec::new();
    }
    let text = declaration.context.text(range);
    let prompt = text.split_whitespace().next().filter(|first| matches!(*first, "-" | ">"));
    Vec::from_iter(prompt.map(|prompt| {
        let length = text.len() - text[prompt.len()..].trim_start().len();
        let edit = replace(TextRange::at(range.start(), TextSize::new(length as u32)), "");
        let message = format!("this `{prompt}` looks like a prompt that was pasted from an interactive session; a file has none");
        let mark = TextRange::at(range.start(), TextSize::of(prompt));
        let proposal = Proposal::evident("Remove the prompt", vec![edit]);
        Proposal { is_once_per_file: true, ..proposal.diagnosing(Code::Syntax, mark, message) }
    }))
}
