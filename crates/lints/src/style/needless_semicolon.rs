//! A `;` between declarations or specifications. At the top level one tells the compiler to run what
//! it has read, and so has a use.
//!
//! ```text
//! fun f x = let val y = x; val z = y ; in print z; 1 end;
//! ==> fun f x = let val y = x val z = y in print z; 1 end;
//! ----
//! structure S : sig val a : int; end = struct val a = 1;val b = 2;;end
//! ==> structure S : sig val a : int end = struct val a = 1 val b = 2 end
//! ----
//! local
//!   val a = 1
//!   ;
//! in val b = a end
//! ==> local
//!   val a = 1
//! in val b = a end
//! ----
//! val a = 1; (print "a"; print "b");
//! ok
//! ```

use super::{Rule, Subject};
use smelt_diagnostics::Code;
use smelt_syntax::{
    SyntaxKind, TextRange,
    ast::{DecForm, Element, ExprForm, Form, PartForm},
};

pub(super) const RULE: Rule =
    Rule { code: Code::NeedlessSemicolon, first_words: &[";"], is_cue, check };

/// The declarations of a block are not among the words, so there the next is `;`, `in` or `end`.
fn is_cue(words: &[&str]) -> bool {
    const NEXT: [&str; 18] = [
        ";",
        "in",
        "end",
        "val",
        "fun",
        "type",
        "eqtype",
        "datatype",
        "abstype",
        "exception",
        "local",
        "open",
        "infix",
        "infixr",
        "nonfix",
        "structure",
        "include",
        "sharing",
    ];
    words.get(1).is_none_or(|next| NEXT.contains(next))
}

fn check(subject: &Subject<'_>) {
    let mut waiting = vec![Element::root(subject.cursor.green())];
    while let Some(node) = waiting.pop() {
        let parts: Vec<_> = node.parts().collect();
        let mut declares = node.form() != Form::Expr(ExprForm::Paren);
        for (index, part) in parts.iter().enumerate() {
            if part.kind == SyntaxKind::In && node.form() == Form::Expr(ExprForm::Let) {
                declares = false;
            } else if part.kind.is_semicolon() && declares && is_needless(node, &parts[index + 1..])
            {
                let edit = (with_blank(subject, part.range), String::new());
                let fix = subject.fix("Remove the `;`", vec![edit]);
                subject.report(part.range, "a declaration needs no `;` after it here", fix);
            } else if part.node().is_some() && node.form() != Form::Part(PartForm::DecList) {
                waiting.push(*part);
            }
        }
    }
}

/// MLton's `_import` ends with a `;` of its own, and an expression in a block needs one before it.
fn is_needless(node: Element<'_>, later: &[Element<'_>]) -> bool {
    let is_expression = |next: &Element<'_>| next.form() == Form::Dec(DecForm::Expr);
    node.form() != Form::Expr(ExprForm::Foreign) && !later.first().is_some_and(is_expression)
}

/// With the blanks before it, unless those indent something after it.
fn with_blank(subject: &Subject<'_>, semicolon: TextRange) -> TextRange {
    let index = subject.token_index(semicolon.start());
    let (earlier, later) = (subject.tokens()[..index].last(), subject.tokens().get(index + 1));
    let is_last_on_line = later.is_some_and(|token| {
        token.range.start() == semicolon.end()
            && token.kind.is_whitespace()
            && token.has_line_break()
    });
    match earlier {
        Some(blank)
            if blank.kind.is_whitespace()
                && blank.range.end() == semicolon.start()
                && (is_last_on_line || !blank.has_line_break()) =>
        {
            blank.range.cover(semicolon)
        }
        _ => semicolon,
    }
}
