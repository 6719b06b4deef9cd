//! The wrong operator, a missing conversion, or the wrong annotation.

use super::{Repair, insert, is_atom, is_bare_argument, surround};
use crate::scene::Scene;
use smelt_hir::{Expr, ExprId, LiteralKind, Node, Pat};
use smelt_syntax::TextRange;
use smelt_types::{Shape, Type, print::Printer};

/// An operator, one that it is mistaken for, and the difference.
const CONFUSIONS: [(&str, &str, &str); 10] = [
    ("::", "@", "`::` puts one item in front of a list; `@` joins two lists"),
    ("@", "::", "`@` joins two lists; `::` puts one item in front of a list"),
    ("/", "div", "`/` divides reals; whole numbers are divided with `div`"),
    ("div", "/", "`div` divides whole numbers; reals are divided with `/`"),
    ("+", "^", "`+` adds numbers; strings are joined with `^`"),
    ("+", "@", "`+` adds numbers; lists are joined with `@`"),
    ("^", "@", "`^` joins strings; lists are joined with `@`"),
    ("@", "^", "`@` joins lists; strings are joined with `^`"),
    ("^", "+", "`^` joins strings; numbers are added with `+`"),
    ("=", ":=", "`=` compares; a reference is assigned with `:=`"),
];

/// What is found, what is needed, the function between them, and why it is needed.
const CONVERSIONS: [(&str, &str, &str, &str); 13] = [
    ("string", "exn", "Fail", "`Fail` makes an exception of a message"),
    ("int", "real", "real", "an `int` is never turned into a `real` by itself; `real` converts it"),
    (
        "real",
        "int",
        "round",
        "a `real` is never turned into an `int` by itself; `round`, `floor` and `ceil` convert it",
    ),
    ("int", "string", "Int.toString", "`Int.toString` turns a number into a string"),
    ("real", "string", "Real.toString", "`Real.toString` turns a number into a string"),
    ("bool", "string", "Bool.toString", "`Bool.toString` turns a truth value into a string"),
    ("char", "string", "str", "`str` turns a character into a string"),
    ("string", "list", "explode", "`explode` turns a string into a list of characters"),
    ("list", "string", "implode", "`implode` turns a list of characters into a string"),
    ("ref", "", "!", "this is the reference itself; `!` reads the value in it"),
    (
        "",
        "option",
        "SOME",
        "an option is needed, so a value that is there must be wrapped in `SOME`",
    ),
    (
        "option",
        "",
        "valOf",
        "this is an option, which may be `NONE`; `case` takes it apart, and so does `valOf` if it never is",
    ),
    ("", "ref", "ref", "a reference is needed; `ref` makes one"),
];

/// Repairs of the infix expression `id`, or of the one whose operator is `id`.
pub(super) fn operators(scene: &Scene<'_>, id: ExprId, repairs: &mut Vec<Repair>) {
    let node = Node::Expr(id);
    let whole = match scene.container(node).filter(|_| scene.ident(id).is_some()) {
        Some(parent) if matches!(scene.expr(parent), Some(Expr::Infix { operator, .. }) if *operator == id) => {
            parent
        }
        _ => node,
    };
    let Some(&Expr::Infix { left, operator, right }) = scene.expr(whole) else { return };
    let [left, operator, right] = [left, operator, right].map(Node::Expr);
    let (written, place) = (scene.text(operator), scene.range(operator));
    if node == operator {
        // `@` would make a list of what a pattern has just taken out of one, and still check.
        let is_misleading = written == "::" && is_first_of_list(scene, right);
        for (_, other, note) in CONFUSIONS.iter().filter(|it| it.0 == written && !is_misleading) {
            repairs.push(Repair::new(
                "operator",
                format!("Change `{written}` to `{other}`"),
                vec![(place, (*other).to_owned())],
                *note,
            ));
        }
        return;
    }
    let between = TextRange::new(scene.range(left).end(), scene.range(right).start());
    match written.as_str() {
        "::" => {
            let item = scene.text(scene.bare(right));
            let edits = vec![(place, "@".to_owned()), (scene.range(right), format!("[{item}]"))];
            let note = "`::` needs one item on its left and a list on its right; to add an item at the end, use `@` with a list of that item";
            repairs.push(Repair::new(
                "append",
                format!("Change to `@ [{}]`", if item.len() < 20 { &item } else { "..." }),
                edits,
                note,
            ));
        }
        "<" | "<=" | ">" | ">=" => {
            if let Some(&Expr::Infix { operator: first, right: middle, .. }) = scene.expr(left)
                && ["<", "<=", ">", ">="].contains(&scene.text(Node::Expr(first)).as_str())
            {
                let middle = Node::Expr(middle);
                let edits = vec![insert(
                    scene.range(middle).end(),
                    &format!(" andalso {}", scene.text(middle)),
                )];
                let note = "comparisons cannot be chained; join two of them with `andalso`";
                repairs.push(Repair::new(
                    "chain",
                    "Join the comparisons with `andalso`",
                    edits,
                    note,
                ));
            }
        }
        "=" | "<>" => {
            let function = if written == "=" { "Real.==" } else { "Real.!=" };
            let edits = vec![
                insert(scene.range(left).start(), &format!("{function} (")),
                (between, ", ".to_owned()),
                insert(scene.range(right).end(), ")"),
            ];
            repairs.push(Repair::new(
                "real-equality",
                format!("Compare with `{function}`"),
                edits,
                "",
            ));
            for (empty, test, negated) in
                [("[]", "null", false), ("nil", "null", false), ("NONE", "isSome", true)]
            {
                if scene.range(right).len() < 5.into() && scene.text(right) == empty {
                    let call = format!("{test} {}", super::atom(scene, left));
                    let call =
                        if negated == (written == "=") { format!("not ({call})") } else { call };
                    let note = format!("`{test}` tests for `{empty}` without comparing any values");
                    repairs.push(Repair::new(
                        "emptiness",
                        format!("Test with `{test}`"),
                        vec![(scene.range(whole), call)],
                        note,
                    ));
                }
            }
        }
        _ => {}
    }
    if let Some(Expr::Apply(_, argument)) = scene.expr(left) {
        let range =
            TextRange::new(scene.range(Node::Expr(*argument)).start(), scene.range(right).end());
        let note = format!(
            "a call binds more tightly than `{written}`, so an argument that contains it needs parentheses"
        );
        repairs.push(Repair::new(
            "parentheses",
            "Put the argument in parentheses",
            surround(range, "(", ")"),
            note,
        ));
    }
    if written == "-" && is_atom(scene, right) {
        let edits =
            vec![(TextRange::new(place.start(), scene.range(right).start()), "~".to_owned())];
        let edits = if matches!(scene.expr(right), Some(Expr::Literal(_))) {
            edits
        } else {
            [vec![(edits[0].0, "(~ ".to_owned())], vec![insert(scene.range(right).end(), ")")]]
                .concat()
        };
        repairs.push(Repair::new(
            "negation",
            "Change `-` to `~`",
            edits,
            "`-` always subtracts; a negative number is written with `~`",
        ));
    }
}

/// Whether `node` is a variable that a pattern `x :: _` binds.
fn is_first_of_list(scene: &Scene<'_>, node: Node) -> bool {
    let Node::Expr(id) = node else { return false };
    let pat = scene
        .referent(id)
        .and_then(|it| scene.container(Node::Ident(scene.binder(it.entry.site()?)?)));
    matches!(pat.and_then(|it| scene.container(it)), Some(Node::Pat(outer))
        if matches!(scene.unit.pats[outer], Pat::Infix { left, .. } if Some(Node::Pat(left)) == pat))
}

/// The name of the outermost constructor of a type.
fn head(ty: &Type) -> &'static str {
    let ty = match ty.as_unknown().map(|it| &it.constraint.shape) {
        Some(Shape::Overloaded(class)) => class.default_type(),
        _ => ty.clone(),
    };
    ty.as_construct().map_or("", |(tycon, _)| tycon.naming.name.as_str())
}

pub(super) fn conversions(
    scene: &Scene<'_>,
    id: ExprId,
    found: &Type,
    needed: &Type,
    repairs: &mut Vec<Repair>,
) {
    let (node, from, to) = (Node::Expr(id), head(found), head(needed));
    let range = scene.range(node);
    let parent = scene.container(node).and_then(|it| scene.expr(it));
    if matches!(parent, Some(Expr::Infix { operator, .. } | Expr::Apply(operator, _)) if *operator == id)
        && from != "ref"
    {
        return;
    }
    if let Expr::Literal(literal) = &scene.unit.exprs[id] {
        let text = scene.text(node);
        let change = match (literal.kind, to) {
            (LiteralKind::Int, "real") => Some((
                format!("{}.0", literal.value),
                "a real constant is written with a decimal point",
            )),
            (LiteralKind::Real, "int") => text
                .strip_suffix(".0")
                .map(|it| (it.to_owned(), "a whole number is written without a decimal point")),
            (LiteralKind::String, "char") => {
                Some((format!("#{text}"), "a character is written with `#` before the quotes"))
            }
            (LiteralKind::Char, "string") => {
                Some((text[1..].to_owned(), "a string is written without `#`"))
            }
            _ => None,
        };
        if let Some((text, note)) = change {
            return repairs.push(Repair::new(
                "literal",
                format!("Change to `{text}`"),
                vec![(range, text)],
                note,
            ));
        }
    }
    let (open, close) = if is_bare_argument(scene, node) || matches!(parent, Some(Expr::Apply(..)))
    {
        ("(", ")")
    } else {
        ("", "")
    };
    let (inner_open, inner_close) = if is_atom(scene, node) { ("", "") } else { ("(", ")") };
    // Taking apart what is built on the spot mends nothing that was meant.
    let is_built = scene.referent(scene.call(id).0).is_some_and(|it| it.entry.is_constructor());
    for (source, target, function, note) in
        CONVERSIONS.into_iter().filter(|it| !(is_built && it.1.is_empty()))
    {
        if (source.is_empty() || source == from)
            && (target.is_empty() || target == to)
            && (from != to || source.is_empty() != target.is_empty())
        {
            let space = if function == "!" { "" } else { " " };
            let edits = surround(
                range,
                &format!("{open}{function}{space}{inner_open}"),
                &format!("{inner_close}{close}"),
            );
            let kind = match (source, target) {
                (_, "ref") => "reference",
                ("", _) | (_, "") => "wrap",
                _ => "convert",
            };
            repairs.push(Repair::new(kind, format!("Apply `{function}` to it"), edits, note));
        }
    }
    match &scene.unit.exprs[id] {
        Expr::List(items) if items.len() == 1 => {
            let item = Node::Expr(items[0]);
            let text = if is_bare_argument(scene, node)
                || !matches!(scene.expr(item), Some(Expr::Apply(..)))
            {
                super::atom(scene, item)
            } else {
                scene.text(item)
            };
            repairs.push(Repair::new(
                "unlist",
                "Remove the brackets",
                vec![(range, text)],
                "the brackets make a list of one item, and the item itself is what fits",
            ));
        }
        Expr::Tuple(items) if to == "list" && !items.is_empty() => {
            let brackets =
                [(range.start(), "["), (range.end() - smelt_syntax::TextSize::new(1), "]")];
            let edits =
                brackets.map(|(at, text)| (TextRange::at(at, 1.into()), text.to_owned())).into();
            repairs.push(Repair::new(
                "list",
                "Change the tuple to a list",
                edits,
                "parentheses make a tuple; a list is written in square brackets",
            ));
        }
        _ if to == "list" => repairs.push(Repair::new(
            "list",
            "Put it in a list",
            surround(range, "[", "]"),
            "this is one item where a list of them is needed",
        )),
        _ => {}
    }
    if found
        .as_arrow()
        .is_some_and(|(parameter, _)| parameter.as_record().is_some_and(<[_]>::is_empty))
    {
        let edits =
            surround(range, &format!("{open}{inner_open}"), &format!("{inner_close} (){close}"));
        repairs.push(Repair::new(
            "call",
            "Call it with `()`",
            edits,
            "this is the function itself; to call it, give it `()`",
        ));
    }
}

pub(super) fn annotation(scene: &Scene<'_>, node: Node, needed: &Type) -> Option<Repair> {
    let names = scene.names(node);
    let mut printer = Printer::new(&names);
    let mut text = printer.ty(needed);
    if matches!(scene.container(node), Some(Node::Ty(_)))
        && (text.contains(" * ") || text.contains("->"))
    {
        text = format!("({text})");
    }
    let title = format!("Change the annotation to `{text}`");
    if printer.was_writable() {
        return Some(Repair::new("annotation", title, vec![(scene.range(node), text)], ""));
    }
    let container = scene.container(node).filter(|it| !matches!(it, Node::Ty(_)))?;
    let ends = scene.children(container).into_iter().map(|it| scene.range(it).end());
    let start = ends.filter(|it| *it <= scene.range(node).start()).max()?;
    let edits = vec![(TextRange::new(start, scene.range(node).end()), String::new())];
    Some(Repair::new("annotation", "Remove the annotation", edits, ""))
}
