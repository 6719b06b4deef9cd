//! A handler that catches every exception and does not look at it.
//!
//! ```text
//! fun first xs = hd xs handle _ => 0
//! =/>
//! ----
//! fun first xs = hd xs handle Empty => 0 | other => 1
//! =/>
//! ----
//! fun first xs = hd xs handle Empty => 0
//! ok
//! ----
//! fun first xs = hd xs handle other => (print "failed"; raise other)
//! ok
//! ```

use super::{Rule, Subject};
use smelt_diagnostics::Code;
use smelt_hir::{Arm, Expr, Node, Pat};

pub(super) const RULE: Rule =
    Rule { code: Code::CatchAllHandler, first_words: &["handle"], is_cue: |_| true, check };

fn check(subject: &Subject<'_>) {
    for (_, expr) in subject.exprs() {
        let Expr::Handle(_, arms) = expr else { continue };
        if let Some(arm) = arms.last().filter(|arm| drops_anything(subject, **arm)) {
            let advice = match subject.plain_pat_name(arm.pat).map(|name| subject.name(name)) {
                Some(name) if name.starts_with(char::is_uppercase) => {
                    format!("no exception `{name}` is in scope, so this is a new variable")
                }
                _ => "name the exceptions that are expected here".to_owned(),
            };
            let message = format!(
                "this handler catches every exception, and so hides those that mean a bug\n{advice}"
            );
            subject.report(subject.cursor.range_of(Node::Pat(arm.pat)), message, None);
        }
    }
}

fn drops_anything(subject: &Subject<'_>, arm: Arm) -> bool {
    match subject.plain_pat_name(arm.pat) {
        Some(name) => {
            !subject.exprs_in(arm.body).any(|id| subject.is_variable(id, name))
                && subject.variable(name).is_some()
                && subject.cursor.unchecked_names().is_empty()
        }
        None => *subject.bare_pat(arm.pat) == Pat::Wildcard,
    }
}
