//! A half-typed declaration leaves its neighbours as they were.

use smelt_syntax::*;

const SURROUNDINGS: [(&str, &str); 4] = [
    ("val a = 1\n", "\nfun b x = x\nstructure C = struct val c = 1 end\n"),
    (
        "structure S = struct\n  val a = 1\n  ",
        "\n  fun b x = let val y = x in y end\nend\nval c = 1\n",
    ),
    ("local\n  val a = 1\n  ", "\nin\n  val b = 2\nend\nval c = 3\n"),
    ("functor F (X : S) =\nstruct\n  structure T =\n  struct\n    ", "\n  end\n  val b = 2\nend\n"),
];

/// The text and depth of each sound declaration that holds no others.
fn sound_declarations(parse: &Parse) -> Vec<(String, usize)> {
    let is_list = |node: &SyntaxNode| node.kind() == SyntaxKind::DecList;
    (parse.syntax().descendants().filter(is_list).flat_map(|list| list.children()))
        .filter(|node| !ast::Element::root(&node.green()).has_syntax_error())
        .filter(|node| !node.descendants().any(|inner| is_list(&inner)))
        .map(|node| (node.to_string(), node.ancestors().count()))
        .collect()
}

#[track_caller]
fn check(inserted: &str) {
    for (before, after) in SURROUNDINGS {
        let text = format!("{before}{inserted}{after}");
        let parsed = parse(&text, Features::default());
        let found = sound_declarations(&parsed);
        for neighbour in
            sound_declarations(&parse(&format!("{before}{after}"), Features::default()))
        {
            assert!(found.contains(&neighbour), "{neighbour:?} is lost in\n{text}");
        }
        assert!(parsed.errors().len() <= 1, "{text}\n{:#?}", parsed.errors());
        for error in parsed.errors() {
            let place = TextRange::at(TextSize::of(before), TextSize::of(inserted));
            assert!(place.contains_range(error.range), "{text}\n{error:#?}");
        }
    }
}

#[test]
fn at_every_stage_of_typing() {
    let declarations = [
        "fun f (x : int, {y, ...}) = let val z = [x, y] in case z of [] => \"a\" | _ => g (z; z) end",
        "val v = if p then fn x => x else (raise E) handle E => h",
        "datatype 'a t = A of 'a * int | B withtype u = int t",
        "local val x = 1 in val y = x end",
        "structure N :> sig type t val x : t end = struct type t = int val x = 1 end",
        "structure N = F (type t = int val x = 1)",
        "functor G (type t val x : t) = struct end",
        "abstype t = T with val t = T end",
    ];
    for declaration in declarations {
        let keyword = declaration.find(' ').unwrap();
        (keyword..=declaration.len()).for_each(|length| check(&declaration[..length]));
    }
}

#[test]
fn with_a_token_too_many() {
    for text in ["val x = 1 )", "val x = 1 end", "val x = 1 in", "fun f x = val y = 1 in y end"] {
        check(text);
    }
}
