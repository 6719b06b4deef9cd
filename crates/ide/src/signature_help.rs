//! Signature help: the type of the function being called, with the argument at the cursor marked.
//!
//! Each item of a tupled argument counts as a parameter of its own.

use crate::{Analysis, documentation::documentation, syntax_at::is_infix};
use rustc_hash::FxHashMap;
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxKind, TextRange, TextSize};
use smelt_types::{Kind, Type, print::Printer};
use std::ops::Range;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SignatureHelp {
    /// `name : type`
    pub label: String,
    /// Stretches of the label, in bytes.
    pub parameters: Vec<Range<usize>>,
    pub active: usize,
    pub documentation: Option<String>,
}

/// The innermost call that takes an argument at `offset`.
pub fn signature_help(analysis: Analysis<'_>, offset: TextSize) -> Option<SignatureHelp> {
    let previous = analysis.code_before(offset)?.text_range();
    let cursor = analysis.covering(previous)?;
    let exprs = &cursor.unit().exprs;
    let calls = exprs.iter().filter_map(|(id, expr)| match expr {
        Expr::Apply(function, argument) => Some([(*function, id), (*argument, id)]),
        _ => None,
    });
    let calls: FxHashMap<_, _> = calls.flatten().collect();
    // The whole calls, and the names that have no argument yet.
    let heads = exprs.iter().filter(|(id, expr)| {
        matches!(*expr, Expr::Apply(..) | Expr::Path(_)) && !calls.contains_key(id)
    });
    let mut around: Vec<_> = heads
        .map(|(id, _)| (id, cursor.range_of(Node::Expr(id))))
        .filter(|(_, range)| range.contains_range(previous))
        .collect();
    around.sort_by_key(|(_, range)| range.len());
    around.into_iter().find_map(|(call, _)| describe(analysis, &cursor, call, offset))
}

fn describe(
    analysis: Analysis<'_>,
    cursor: &Cursor<'_>,
    call: ExprId,
    offset: TextSize,
) -> Option<SignatureHelp> {
    let (unit, mut head, mut arguments) = (cursor.unit(), call, Vec::new());
    while let Expr::Apply(function, argument) = unit.exprs[head] {
        head = function;
        arguments.push(cursor.range_of(Node::Expr(argument)));
    }
    let head_range = cursor.range_of(Node::Expr(head));
    if offset <= head_range.end() {
        return None;
    }
    let mut items = arguments.iter().rev().map(|it| item_at(analysis, *it, offset)).enumerate();
    let (index, item) =
        items.find_map(|(index, item)| Some((index, item?))).unwrap_or((arguments.len(), 0));

    let names = cursor.names(Node::Expr(head));
    let (prefix, entry) = match &unit.exprs[head] {
        Expr::Path(path) => {
            let written = analysis.text().slice(head_range);
            if is_infix(&names, written.as_str().into()) {
                return None;
            }
            (
                format!("{written} : "),
                Some(&cursor.inference().use_of(path.clone().next_back()?)?.entry),
            )
        }
        _ => (String::new(), None),
    };
    let general = entry.and_then(|entry| Some(cursor.display_entry(entry).value()?.scheme.open()));
    let takes_it = |ty: &Type| {
        std::iter::successors(ty.as_arrow(), |(_, result)| result.as_arrow()).nth(index).is_some()
    };
    let ty =
        general.filter(takes_it).or_else(|| cursor.type_of(Node::Expr(head)).filter(takes_it))?;

    let documentation = entry.and_then(|entry| documentation(analysis, entry));
    let mut help =
        SignatureHelp { label: prefix, parameters: Vec::new(), active: 0, documentation };
    let mut printer = Printer::new(&names);
    printer.name_variables([&ty]);
    let (mut rest, mut position) = (&ty, 0);
    // An abbreviation of a function type is kept until the call reaches into it.
    while let Some((parameter, result)) =
        rest.as_arrow().filter(|_| position <= index || matches!(rest.kind(), Kind::Arrow(..)))
    {
        let tuple = parameter.as_tuple().filter(|items| {
            !items.is_empty() && (position == index || matches!(parameter.kind(), Kind::Record(_)))
        });
        let items = tuple.map_or(vec![parameter], |items| items.iter().map(|(_, ty)| ty).collect());
        if position == index {
            help.active = help.parameters.len() + item.min(items.len() - 1);
        }
        for (number, ty) in items.iter().enumerate() {
            let is_loose = match ty.kind() {
                Kind::Record(fields) => !fields.is_empty() && ty.as_tuple().is_some(),
                kind => matches!(kind, Kind::Arrow(..) | Kind::Forall(..)),
            };
            let (start, text) = (help.label.len(), printer.ty(ty));
            help.label += &if is_loose { format!("({text})") } else { text };
            help.parameters.push(start..help.label.len());
            help.label += if number + 1 < items.len() { " * " } else { " -> " };
        }
        (rest, position) = (result, position + 1);
    }
    help.label += &printer.ty(rest);
    Some(help)
}

/// The number of items before the cursor in an argument, or `None` if the cursor has left it. The
/// tokens decide, since the tree of a tuple with a gap in it may end early.
fn item_at(analysis: Analysis<'_>, argument: TextRange, offset: TextSize) -> Option<usize> {
    use SyntaxKind::{Comma, LeftParen};
    let first = analysis.token_after(argument.start())?;
    if !first.kind().opens_bracket() {
        return (offset <= argument.end()).then_some(0);
    }
    let tokens = std::iter::successors(Some(first.clone()), |token| {
        analysis.token_after(token.text_range().end())
    });
    let (mut depth, mut commas) = (0, 0);
    for token in tokens.take_while(|token| token.text_range().end() <= offset) {
        match token.kind() {
            kind if kind.opens_bracket() => depth += 1,
            kind if kind.closes_bracket() && depth == 1 => return None,
            kind if kind.closes_bracket() => depth -= 1,
            Comma if depth == 1 && first.kind() == LeftParen => commas += 1,
            _ => {}
        }
    }
    Some(commas)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::Fixture;
    use expect_test::{Expect, expect};

    fn check(sources: &[&str], expected: Expect) {
        let lines = sources.iter().map(|source| {
            let mut fixture = Fixture::new(source);
            let offset = fixture.range.start();
            let drawn = signature_help(fixture.analysis(), offset).map(|mut help| {
                help.label.insert(help.parameters[help.active].end, '›');
                help.label.insert(help.parameters[help.active].start, '‹');
                help.label
            });
            format!(
                "{}\n  {}\n",
                source.lines().last().unwrap(),
                drawn.as_deref().unwrap_or("none")
            )
        });
        expected.assert_eq(&lines.collect::<String>());
    }

    #[test]
    fn curried_and_tupled_arguments_are_counted() {
        check(
            &[
                "val x = foldl $0",
                "val x = foldl op+ 0$0",
                "val x = foldl op+ 0 $0",
                "val x = map size $0",
                "val x = String.substring (\"a\", $01, 2)",
                "val x = List.nth (rev $0, 2)",
                "val x = List.nth (rev [1] $0, 2)",
                "val x = size \"a\" $0",
                "val x = siz$0e",
                "val x = 1 + $0 2",
                "type t = int * int fun f (p : t) = p val x = f (1, $02)",
            ],
            expect![[r#"
                val x = foldl $0
                  foldl : ‹('a * 'b -> 'b)› -> 'b -> 'a list -> 'b
                val x = foldl op+ 0$0
                  foldl : ('a * 'b -> 'b) -> ‹'b› -> 'a list -> 'b
                val x = foldl op+ 0 $0
                  foldl : ('a * 'b -> 'b) -> 'b -> ‹'a list› -> 'b
                val x = map size $0
                  map : ('a -> 'b) -> ‹'a list› -> 'b list
                val x = String.substring ("a", $01, 2)
                  String.substring : string * ‹int› * int -> string
                val x = List.nth (rev $0, 2)
                  rev : ‹'a list› -> 'a list
                val x = List.nth (rev [1] $0, 2)
                  List.nth : ‹'a list› * int -> 'a
                val x = size "a" $0
                  none
                val x = siz$0e
                  none
                val x = 1 + $0 2
                  none
                type t = int * int fun f (p : t) = p val x = f (1, $02)
                  f : int * ‹int› -> t
            "#]],
        );
    }

    #[test]
    fn a_gap_before_the_closing_bracket_is_an_argument() {
        let calls = [
            "pad ($0)",
            "pad (\"a\", $0)",
            "pad (\"a\", 4,$0)",
            "pad (\"a\", 4, $0)",
            "pad (\"a\", $0, true)",
            "pad (, , $0)",
            "pad (concat [\"a\", $0])",
            "pad (str (chr 1)$0)",
            "pad (\"a\", 4, true$0)",
            "pad (\"a\", 4, true)$0",
            "pad (\"a\", 4, )$0",
            "size (pad (\"a\", 4, $0))",
            "map (fn x => x)$0",
        ];
        let pad = "fun pad (text : string, width : int, left : bool) = text";
        let sources = calls.map(|call| format!("{pad}\nval x = {call}"));
        check(
            &sources.each_ref().map(String::as_str),
            expect![[r#"
            val x = pad ($0)
              pad : ‹string› * int * bool -> string
            val x = pad ("a", $0)
              pad : string * ‹int› * bool -> string
            val x = pad ("a", 4,$0)
              pad : string * int * ‹bool› -> string
            val x = pad ("a", 4, $0)
              pad : string * int * ‹bool› -> string
            val x = pad ("a", $0, true)
              pad : string * ‹int› * bool -> string
            val x = pad (, , $0)
              pad : string * int * ‹bool› -> string
            val x = pad (concat ["a", $0])
              concat : ‹string list› -> string
            val x = pad (str (chr 1)$0)
              pad : ‹string› * int * bool -> string
            val x = pad ("a", 4, true$0)
              pad : string * int * ‹bool› -> string
            val x = pad ("a", 4, true)$0
              none
            val x = pad ("a", 4, )$0
              none
            val x = size (pad ("a", 4, $0))
              pad : string * int * ‹bool› -> string
            val x = map (fn x => x)$0
              map : ('a -> 'b) -> ‹'a list› -> 'b list
        "#]],
        );
    }

    #[test]
    fn an_unfinished_call_into_another_file_is_helped() {
        let project = "--- p.mlb\na.sml b.sml\n--- a.sml\nstructure A = struct fun f (a, b) c = a + b + c end\n--- b.sml\n";
        let sources = [
            "val x = A.f ($0",
            "val x = A.f (1, $0",
            "val x = A.f ((1), (2) $0",
            "val x = A.f (1, 2) $0",
        ];
        let sources = sources.map(|source| format!("{project}{source}"));
        check(
            &sources.each_ref().map(String::as_str),
            expect![[r#"
            val x = A.f ($0
              A.f : ‹int› * int -> int -> int
            val x = A.f (1, $0
              A.f : int * ‹int› -> int -> int
            val x = A.f ((1), (2) $0
              A.f : int * ‹int› -> int -> int
            val x = A.f (1, 2) $0
              A.f : int * int -> ‹int› -> int
        "#]],
        );
    }
}
