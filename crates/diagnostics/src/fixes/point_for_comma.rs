//! `.` for the `,` beside it on the keyboard.
//!
//! ```text
//! val pair = (abs (1). 2)
//! ==> val pair = (abs (1), 2)
//! ```

use super::subject::ErrorSite;
use crate::proposal::Proposal;

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let tokens = &site.tokens;
    // After a name it is a path that is still being typed.
    let is_between_items = |at: &usize| {
        tokens.text(*at) == "."
            && tokens.kind_before(*at, 1).closes_bracket()
            && tokens.brackets_around(*at).is_some()
    };
    let point = site.at().filter(is_between_items);
    Vec::from_iter(point.map(|at| site.replace(at, ",", "items are separated by `,`, not `.`")))
}
