//! A function of the library on a type that has another one for the same job.
//!
//! ```text
//! val letters = length "hello"
//! ==> val letters = size "hello"
//! ----
//! fun hour (time : int * int) = hd time
//! ==> fun hour (time : int * int) = #1 time
//! ```

use super::subject::{Clash, head, spaced};
use crate::{code::Code, proposal::Proposal};
use smelt_infer::Reason;

/// The function, the type that it is given, the function for that type, and the difference.
const COUNTERPARTS: [(&str, &str, &str, &str); 5] = [
    ("length", "string", "size", "`length` counts the items of a list; a string has a `size`"),
    ("length", "array", "Array.length", "`length` is for lists; an array has `Array.length`"),
    ("length", "vector", "Vector.length", "`length` is for lists; a vector has `Vector.length`"),
    ("size", "list", "length", "`size` counts the characters of a string; a list has a `length`"),
    (
        "hd",
        "tuple",
        "#1",
        "`hd` takes the first item of a list, but this is a tuple, whose first item is `#1`",
    ),
];

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let Some(Reason::Argument(function)) = clash.mismatch().map(|mismatch| mismatch.reason) else {
        return Vec::new();
    };
    let site = clash.referent(function).and_then(|name| name.entry.site());
    if site.is_some_and(|site| site.file == clash.cursor.file_id()) {
        return Vec::new();
    }
    let is_tuple = clash.found.as_tuple().is_some_and(|items| !items.is_empty());
    let (name, ty) = (clash.text(function), if is_tuple { "tuple" } else { head(clash.found) });
    let counterparts = COUNTERPARTS.iter().filter(|it| it.0 == name && it.1 == ty);
    let proposals = counterparts.map(|(_, _, other, message)| {
        let range = clash.range(function);
        Proposal::evident(
            format!("Change `{name}` to `{other}`"),
            vec![spaced(clash, range, other)],
        )
        .diagnosing(Code::TypeMismatch, range, *message)
    });
    proposals.collect()
}
