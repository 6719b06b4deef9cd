//! A record, a pattern or a selector whose labels are wrong.

use super::{message::Message, words::list};
use crate::{code::Code, declaration::Declaration, records::WrongLabels};
use smelt_hir::{Expr, Node};
use smelt_types::{Name, print::Printer};

/// The types of more missing fields than this would bury the message.
const MOST_TYPED: usize = 3;

fn fields(labels: impl IntoIterator<Item = Name>) -> String {
    let labels: Vec<_> = labels.into_iter().map(|label| format!("`{label}`")).collect();
    format!("{} {}", if labels.len() == 1 { "field" } else { "fields" }, list(labels, "and"))
}

pub(super) fn wrong_labels(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    wrong: &WrongLabels,
) -> Message {
    let is_pattern = matches!(wrong.node, Node::Pat(_));
    let is_selector = matches!(declaration.expr(wrong.node), Some(Expr::Selector(_)));
    let missing = || fields(wrong.missing().iter().map(|field| field.0));
    let first = match (&wrong.extra[..], is_pattern) {
        ([], true) => format!("this pattern lacks the {}", missing()),
        ([], false) => format!("this record lacks the {}", missing()),
        (extra, _) => {
            let record = match (is_selector, is_pattern) {
                (true, _) => "that this selects from",
                (_, true) => "that this pattern matches",
                _ => "that is needed here",
            };
            let extra = fields(extra.iter().map(|label| declaration.name(*label)));
            format!("the record {record} has no {extra}")
        }
    };
    let mut message = Message::new(Code::TypeMismatch, first);
    if !wrong.extra.is_empty() {
        message.lines.push(if wrong.missing().is_empty() {
            format!("it has the {}", fields(wrong.labels.iter().copied()))
        } else {
            format!("it has the {}, which this lacks", missing())
        });
    } else if is_pattern {
        message.lines.push("a record pattern names every field, or ends in `...`".to_owned());
    } else if wrong.missing().len() <= MOST_TYPED {
        let typed =
            wrong.missing().iter().map(|(label, ty)| format!("`{label} : {}`", printer.ty(ty)));
        message.lines.push(format!("it needs {}", list(typed, "and")));
    }
    message
}
