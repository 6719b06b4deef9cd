//! Calls with the right parts in the wrong arrangement.

use super::{Edits, Repair, atom, insert, is_bare_argument, surround};
use crate::scene::Scene;
use smelt_hir::{Expr, ExprId, Node, Pat};
use smelt_syntax::TextRange;

/// Longer calls have too many arrangements to try.
const MOST_ARGUMENTS: usize = 6;

/// Repairs of `id` if it is a whole call.
pub(super) fn calls(scene: &Scene<'_>, id: ExprId, repairs: &mut Vec<Repair>) {
    let (head, arguments) = scene.call(id);
    if arguments.is_empty() || arguments.len() > MOST_ARGUMENTS || scene.whole_call(id) != id {
        return;
    }
    let name = scene.quote(Node::Expr(head)).unwrap_or_else(|| "the function".to_owned());
    let arguments: Vec<_> = arguments.into_iter().map(Node::Expr).collect();
    let span = |first: usize, last: usize| {
        scene.range(arguments[first]).cover(scene.range(arguments[last]))
    };
    let last = arguments.len() - 1;
    if scene.ident(head).is_some_and(|it| scene.name(it) == "!") {
        let space =
            if scene.range(Node::Expr(head)).end() == span(0, 0).start() { " " } else { "" };
        let edits = vec![(scene.range(Node::Expr(head)), format!("not{space}"))];
        let note = "`!` reads a reference; a condition is negated with `not`";
        repairs.push(Repair::new("operator", "Change `!` to `not`", edits, note));
    }
    for (index, argument) in arguments.iter().enumerate() {
        inside_argument(scene, &name, *argument, repairs);
        for end in index + 1..=last {
            let inner = scene.quote(*argument).unwrap_or_else(|| "that function".to_owned());
            let note = format!(
                "without parentheses, {inner} and what follows it are separate arguments of {name}"
            );
            repairs.push(Repair::new(
                "parentheses",
                "Put the inner call in parentheses",
                surround(span(index, end), "(", ")"),
                note,
            ));
        }
    }
    if last > 0 {
        let items: Vec<_> = arguments.iter().map(|it| scene.text(scene.bare(*it))).collect();
        let edits = vec![(span(0, last), format!("({})", items.join(", ")))];
        let note = format!(
            "{name} takes one tuple, so its arguments go in parentheses with commas between them"
        );
        repairs.push(Repair::new("tuple", "Pass the arguments as a tuple", edits, note));
        if let [first, second] = &items[..] {
            let edits = vec![(span(0, last), format!("({second}, {first})"))];
            let note = format!("{name} takes one tuple, with these arguments in the other order");
            repairs.push(Repair::new(
                "tuple",
                "Swap the arguments and pass them as a tuple",
                edits,
                note,
            ));
        }
    }
    swaps(scene, &name, &arguments, repairs);
    let separators: &[_] = match scene.container(Node::Expr(id)).and_then(|it| scene.expr(it)) {
        Some(Expr::List(_) | Expr::Vector(_)) => &[","],
        Some(Expr::Paren(_)) if last > 0 => &[";", ","],
        Some(Expr::Sequence(_) | Expr::Let(..)) => &[";"],
        _ => &[],
    };
    repairs.extend(separators.iter().flat_map(|it| splits(scene, id, it)));
    for (index, argument) in arguments.iter().enumerate().rev().filter(|_| last > 0) {
        let before =
            scene.range(if index == 0 { Node::Expr(head) } else { arguments[index - 1] }).end();
        let edits = vec![(TextRange::new(before, scene.range(*argument).end()), String::new())];
        let which = scene.quote(*argument).unwrap_or_else(|| "an argument".to_owned());
        repairs.push(Repair::new(
            "extra-argument",
            format!("Remove {which}"),
            edits,
            format!("{name} is given one argument too many"),
        ));
    }
    for (index, before) in [&[Node::Expr(head)], &arguments[..]].concat().iter().enumerate().rev() {
        let place = match arguments.get(index).map(|it| scene.quote(*it)) {
            Some(Some(next)) => format!(" before {next}"),
            Some(None) => String::new(),
            None => " at the end".to_owned(),
        };
        let edits = vec![insert(scene.range(*before).end(), " _")];
        repairs.push(missing(edits, format!("{name} is missing an argument{place}")));
    }
    if let [only] = arguments[..]
        && !matches!(scene.expr(only), Some(Expr::Tuple(_)))
    {
        let (open, close) = if scene.bare(only) == only { ("(", ")") } else { ("", "") };
        let mut places = [("", ", _"), ("_, ", "")];
        if is_made_of_second_item(scene, only) {
            places.reverse();
        }
        for (before, after) in places {
            let edits = surround(
                scene.range(scene.bare(only)),
                &format!("{open}{before}"),
                &format!("{after}{close}"),
            );
            repairs.push(missing(
                edits,
                format!("{name} takes a pair, and is given only one of its items"),
            ));
        }
    }
}

/// Whether `argument` uses a variable that the second item of a tuple pattern binds, as the second
/// argument of a recursive call would.
fn is_made_of_second_item(scene: &Scene<'_>, argument: Node) -> bool {
    let range = scene.range(argument);
    let inside =
        scene.inference().uses().filter(|it| range.contains_range(scene.range(Node::Ident(it.0))));
    inside.filter_map(|it| scene.binder(it.1.entry.site()?)).any(|binder| {
        let mut around = std::iter::successors(Some(Node::Ident(binder)), |it| scene.container(*it));
        around.any(|node| {
            let Some(Node::Pat(outer)) = scene.container(node) else { return false };
            matches!(&scene.unit.pats[outer], Pat::Tuple(items) if items.get(1).is_some_and(|it| Node::Pat(*it) == node))
        })
    })
}

/// The ways to cut the call `id` in two with `separator`.
fn splits(scene: &Scene<'_>, id: ExprId, separator: &str) -> Vec<Repair> {
    let (head, arguments) = scene.call(id);
    let before = [head].into_iter().chain(arguments.iter().copied()).map(Node::Expr);
    let places = before.zip(&arguments).take(MOST_ARGUMENTS);
    // Only a whole call is worth evaluating for its effect.
    let places = places.skip(usize::from(separator == ";"));
    let split = |(before, next): (Node, &ExprId)| {
        let next = scene.quote(Node::Expr(*next)).unwrap_or_else(|| "what follows".to_owned());
        let note = format!("without a `{separator}` before it, {next} is read as an argument");
        let edits = vec![insert(scene.range(before).end(), separator)];
        Repair::new("separator", format!("Insert `{separator}`"), edits, note)
    };
    places.map(split).collect()
}

/// `edits` put a hole where the argument belongs, and write no other `_`.
fn missing(edits: Edits, note: String) -> Repair {
    Repair { is_partial: true, ..Repair::new("missing-argument", "", edits, note) }
}

fn inside_argument(scene: &Scene<'_>, name: &str, argument: Node, repairs: &mut Vec<Repair>) {
    let (range, bare) = (scene.range(argument), scene.bare(argument));
    let spaced = |text: String| {
        let before = TextRange::new(range.start() - smelt_syntax::TextSize::new(1), range.start());
        vec![(
            range,
            if scene.surroundings.text(before).trim().is_empty() {
                text
            } else {
                format!(" {text}")
            },
        )]
    };
    match (bare, scene.expr(bare)) {
        (_, Some(Expr::Tuple(items))) if (2..=MOST_ARGUMENTS).contains(&items.len()) => {
            let items: Vec<_> = items.iter().copied().map(Node::Expr).collect();
            let text = items.iter().map(|it| atom(scene, *it)).collect::<Vec<_>>().join(" ");
            let note = format!(
                "{name} is curried: it takes its arguments one after another, not as a tuple"
            );
            repairs.push(Repair::new("curry", "Pass the arguments one by one", spaced(text), note));
            swaps(scene, name, &items, repairs);
            for item in &items {
                let Node::Expr(item) = *item else { continue };
                repairs.extend(splits(scene, item, ","));
            }
            if let [first, second] = items[..] {
                let text = format!("{} {}", atom(scene, second), atom(scene, first));
                let note =
                    format!("{name} is curried, and takes these arguments in the other order");
                repairs.push(Repair::new(
                    "curry",
                    "Swap the arguments and pass them one by one",
                    spaced(text),
                    note,
                ));
            }
            for (index, item) in items.iter().enumerate().rev() {
                let range = match index {
                    0 => TextRange::new(scene.range(*item).start(), scene.range(items[1]).start()),
                    _ => TextRange::new(
                        scene.range(items[index - 1]).end(),
                        scene.range(*item).end(),
                    ),
                };
                let which = scene.quote(*item).unwrap_or_else(|| "an argument".to_owned());
                repairs.push(Repair::new(
                    "extra-argument",
                    format!("Remove {which}"),
                    vec![(range, String::new())],
                    format!("{name} is given one argument too many"),
                ));
            }
            let ends = items.iter().rev().map(|it| insert(scene.range(*it).end(), ", _"));
            for edit in ends.chain([insert(scene.range(items[0]).start(), "_, ")]) {
                repairs.push(missing(
                    vec![edit],
                    format!("the tuple given to {name} is missing an item"),
                ));
            }
        }
        (Node::Expr(inner), Some(Expr::Apply(..))) if is_bare_argument(scene, argument) => {
            let (head, rest) = scene.call(inner);
            let note = format!(
                "the parentheses make one call out of what should be separate arguments of {name}"
            );
            repairs.push(Repair::new(
                "unparenthesize",
                "Remove the parentheses",
                spaced(scene.text(bare)),
                note,
            ));
            let commas = [head]
                .into_iter()
                .chain(rest.iter().copied())
                .take(rest.len())
                .map(|it| insert(scene.range(Node::Expr(it)).end(), ","));
            repairs.push(Repair::new(
                "comma",
                "Add commas",
                commas.collect(),
                format!("{name} takes a tuple, whose items need commas between them"),
            ));
        }
        _ => {}
    }
}

fn swaps(scene: &Scene<'_>, name: &str, items: &[Node], repairs: &mut Vec<Repair>) {
    for (index, first) in items.iter().enumerate() {
        for second in &items[index + 1..] {
            let edits = vec![
                (scene.range(*first), scene.text(*second)),
                (scene.range(*second), scene.text(*first)),
            ];
            let which = scene
                .quote(*first)
                .zip(scene.quote(*second))
                .map_or("two arguments".to_owned(), |it| format!("{} and {}", it.0, it.1));
            repairs.push(Repair::new(
                "swap",
                format!("Swap {which}"),
                edits,
                format!("{name} takes {which} in the other order"),
            ));
        }
    }
}
