use super::*;
use crate::{Location, fixture::Fixture};
use std::collections::VecDeque;

const TWO: IndentStyle = IndentStyle { size: 2, uses_tabs: false };
const PROGRAMS: [&str; 3] = [
    include_str!("../../../../tests/typing/homework.sml"),
    include_str!("../../../../tests/typing/queue.sml"),
    include_str!("../../../../tests/typing/keys.sml"),
];
/// Layouts other than the one that smelt gives by itself.
const OWN: &str = include_str!("../../../../tests/layouts/own.sml");

const LAYOUTS: &str = r#"structure Outer = struct
  structure Inner :> sig
    val long :
      int -> int
    datatype t = A
               | B
    datatype u = datatype bool
  end where type t = int = F (val a = 1
                              val b = 2)
  val items = [
    1,
    2
  ]
  val fields =
    { a = 1
    , b = 2
    }
  fun first x = case x of
      [] =>
        0
    | y :: _ => y
  fun second x = let
    val y = x
  in
    (* the result *)
    y
  end
  fun third x =
    let val y = x
        val z = y
    in print y;
       z
    end
  val _ = app (fn x =>
    print x) []
  val sum =
    f 1
      2
    + g 3 div
    4
  val both = a
    andalso b
  val _ =
    while more () do
      step ()
  fun loop x =
    case x
      of A => 1
       | B => 2
  abstype t = T
  with
    val t = T
  end
end;
print "top";
"#;

fn apply(fixture: &mut Fixture, replacements: Vec<(TextRange, String)>) {
    let file = fixture.file;
    fixture.apply(replacements.into_iter().map(|(range, text)| (Location { file, range }, text)));
}

/// Indents the marked range, or else everything.
fn formatted(source: &str, style: IndentStyle) -> String {
    let mut fixture = Fixture::new(source);
    let range = fixture.range;
    let replacements = indent_range(fixture.analysis(), range, style);
    apply(&mut fixture, replacements);
    fixture.analysis().text().to_string()
}

/// Indents the marked range, which has just come there.
fn arrived(source: &str, arrival: Arrival) -> String {
    let mut fixture = Fixture::new(source);
    let range = fixture.range;
    let replacements = indent_arrived(fixture.analysis(), range, arrival, TWO);
    apply(&mut fixture, replacements);
    fixture.analysis().text().to_string()
}

fn stripped(program: &str) -> String {
    program.split_inclusive('\n').map(|line| line.trim_start_matches(' ')).collect()
}

/// Presses `keys` at the mark, in an editor that indents nothing itself. `$0` marks the cursor.
fn typed(source: &str, keys: &str) -> String {
    typed_ahead(source, keys, 0)
}

/// Like [`typed`], with each key answered only when `lead` more have been pressed, or the last.
fn typed_ahead(source: &str, keys: &str, lead: usize) -> String {
    let mut fixture = Fixture::new(source);
    let after = fixture.analysis().text().end() - fixture.range.start();
    let cursor = |fixture: &mut Fixture| fixture.analysis().text().end() - after;
    let mut waiting = VecDeque::new();
    let mut keys = keys.chars().peekable();
    while let Some(key) = keys.next() {
        let at = cursor(&mut fixture);
        fixture.workspace.edit(fixture.file, TextRange::empty(at), &key.to_string());
        let at = cursor(&mut fixture);
        let analysis = fixture.analysis();
        let length = TextSize::of(analysis.line_before(at).trim_start_matches([' ', '\t']));
        waiting.push_back((key, line_of(analysis, at), length));
        let answered = waiting.len().saturating_sub(if keys.peek().is_some() { lead } else { 0 });
        for (key, line, length) in waiting.drain(..answered) {
            if key != '\n' && !INDENTING_KEYS.contains(&key) {
                continue;
            }
            let cursor = cursor(&mut fixture);
            let analysis = fixture.analysis();
            let at = match key {
                '\n' => analysis.text().line(line).end(),
                _ => Indenter::new(analysis, TWO).blanks_of(line).end() + length,
            };
            let replacements = indent_after_key(analysis, at.min(cursor), key, TWO);
            apply(&mut fixture, replacements);
        }
    }
    let mut text = fixture.analysis().text().to_string();
    text.insert_str(cursor(&mut fixture).into(), "$0");
    text
}

#[test]
fn a_program_without_indentation_gets_it_back() {
    for program in PROGRAMS.into_iter().chain([LAYOUTS]) {
        assert_eq!(formatted(&stripped(program), TWO), program);
        assert_eq!(formatted(program, TWO), program);
        let windows = program.replace('\n', "\r\n");
        assert_eq!(formatted(&stripped(&windows), TWO), windows);
    }
}

#[test]
fn a_program_is_indented_as_it_is_typed() {
    for program in PROGRAMS {
        assert_eq!(typed("$0", &stripped(program)), format!("{program}$0"));
        let below = "\nfun below x = x\n";
        assert_eq!(typed(&format!("$0{below}"), &stripped(program)), format!("{program}$0{below}"));
    }
}

#[test]
fn late_answers_indent_as_prompt_ones_do() {
    let calls =
        "val x =\n  let\n  in\n    insert 1;\n    print x\n  end;\n\n(* a\nb *)\nprint x;\n";
    for program in PROGRAMS.into_iter().chain([calls]) {
        for lead in [1, 2, 3, 4, 5, 7, 11, 30, usize::MAX] {
            let text = typed_ahead("$0", &stripped(program), lead);
            assert_eq!(text, format!("{program}$0"), "{lead} keys ahead");
        }
    }
}

#[test]
fn the_last_line_of_an_unfinished_program_finds_its_place() {
    for program in PROGRAMS {
        let lines: Vec<_> = program.split_inclusive('\n').collect();
        for (count, last) in lines.iter().enumerate() {
            let before = lines[..count].concat();
            // Only the clause after it tells where the body of a first clause goes.
            if last.trim() == "[x]" {
                continue;
            }
            let source = format!("{before}$0{}$0", stripped(last));
            assert_eq!(formatted(&source, TWO), before + last);
        }
    }
}

#[test]
fn enter_goes_where_the_next_line_most_likely_starts() {
    for (source, expected) in [
        ("fun f x = x$0", "fun f x = x\n$0"),
        ("val f = fn x => x$0", "val f = fn x => x\n$0"),
        ("val x =\n  1 +$0", "val x =\n  1 +\n  $0"),
        ("val x =\n  if a then b$0", "val x =\n  if a then b\n  $0"),
        ("val x =\n  (case y of$0)", "val x =\n  (case y of\n     $0)"),
        ("val x =\n  case y of\n    A => 1$0", "val x =\n  case y of\n    A => 1\n  $0"),
        ("val x =\n  case y of\n    A => 1\n  $0", "val x =\n  case y of\n    A => 1\n\n$0"),
        ("val x =$0 1", "val x =\n $0 1"),
        ("val x = let$0\nin 1 end", "val x = let\n  $0\nin 1 end"),
        ("(* a\n     $0 *)", "(* a\n     \n$0 *)"),
    ] {
        assert_eq!(typed(source, "\n"), expected);
    }
}

#[test]
fn a_layout_of_the_users_own_is_followed() {
    let flush = "structure S =\nstruct\nval a = 1";
    assert_eq!(typed(&format!("{flush}$0\nend"), "\nval "), format!("{flush}\nval $0\nend"));
    let deep = "val x =\n      let\n           val a = 1";
    assert_eq!(
        typed(&format!("{deep}$0"), "\nval b = 2\nin\n"),
        format!("{deep}\n           val b = 2\n      in\n        $0")
    );
    assert_eq!(typed("val x =\n       $0", "insert (a, b) "), "val x =\n       insert (a, b) $0");
}

#[test]
fn a_name_that_starts_like_a_keyword_ends_up_in_place() {
    let before = "val x =\n  let\n  in\n    ";
    for name in ["endless ", "insert ", "ending\n", "endOf(a, ", "ending;\n"] {
        assert!(
            typed(&format!("{before}$0"), name).starts_with(&format!("{before}{name}")),
            "{name}"
        );
    }
}

#[test]
fn comments_and_strings_keep_their_insides() {
    let source = "val x =\n     (* one\n  val two *) 1\nval s =\n\"a\\\n       \\b\"\n";
    assert_eq!(formatted(source, TWO), source.replace("\n\"a", "\n  \"a"));
}

#[test]
fn an_unclosed_block_leaves_later_declarations_alone() {
    let source = "fun f x =\n  let\n    val y = (x\n\nfun g x =\n  x\n";
    assert_eq!(formatted(source, TWO), source);
}

#[test]
fn the_size_and_kind_of_a_level_are_the_clients() {
    let source = "fun f [] =\n0\n| f x =\ncase x of\nA => 1\n| B => 2\n";
    assert_eq!(
        formatted(source, IndentStyle { size: 4, uses_tabs: true }),
        "fun f [] =\n\t\t\t0\n\t| f x =\n\t\t\tcase x of\n\t\t\t\tA => 1\n\t\t\t  | B => 2\n"
    );
}

#[test]
fn a_layout_that_agrees_with_the_structure_is_not_formatted() {
    let tabbed = "structure S =\n  struct\n\n  (* a *)\n    fun f x = let\n\t  val y = x\n\t  in\n\t    case y\n\t     of 0 => 1\n\t      | _ => 2\n\t    (* end case *)\n\t  end\n  end\n";
    let flush = "functor F () =\nstruct\nfun f x =\n   if x\n      then 1\n   else 2\nend\n";
    let sections = "local\n  val a = 1\n  val b = 2\n\n    val c = 3\n    val d = 4\nin end\n";
    let long = format!("fun f x =\n  let\n{}  in\n    x\n  end\n", "val x = x\n".repeat(150));
    let bars = "datatype t =\n  A\n| B\n| C\n";
    let sharing = "signature S =\nsig\n  type a\n  type b\n    sharing type a = b\nend\n";
    for program in [OWN, tabbed, flush, sections, &long, bars, sharing] {
        for (size, uses_tabs) in [(2, false), (4, false), (8, true)] {
            assert_eq!(formatted(program, IndentStyle { size, uses_tabs }), program);
        }
    }
}

#[test]
fn a_line_that_has_strayed_goes_back_alone() {
    let is_only_member =
        |line: &str| ["val counter", "fun next", "fun count"].iter().any(|it| line.contains(it));
    let mut faults = Vec::new();
    for program in PROGRAMS {
        let lines: Vec<_> = program.split_inclusive('\n').collect();
        for (index, line) in lines.iter().enumerate() {
            for blanks in [0, 70] {
                let strayed = " ".repeat(blanks) + line.trim_start_matches(' ');
                let text = lines[..index].concat() + &strayed + &lines[index + 1..].concat();
                // A comment may stand anywhere, and the only member of a module or `local` at the margin.
                let may_stay = line.starts_with("(*") || blanks == 0 && is_only_member(line);
                if !line.trim().is_empty() && !may_stay {
                    let found = formatted(&text, TWO);
                    let wrong = found.lines().zip(program.lines()).filter(|(a, b)| a != b);
                    faults.extend(wrong.map(|(line, _)| format!("{strayed:?} gives {line:?}")));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert_eq!(formatted(&OWN.replace("    fun name", "fun name"), TWO), OWN);
}

#[test]
fn what_depends_on_a_line_moves_with_it() {
    let around = |inside: &str| format!("local\n  val a = 1\n  val b = 2\n{inside}in end\n");
    let block = "(* One\n   two *)\nfun f x =\n  g (x, (* three\n           four *)\n     x)\n  (* five *)\n\n";
    let at = |depth: usize| -> String {
        let indented = |line: &str| format!("{:depth$}{line}", "").trim_end().to_owned() + "\n";
        block.lines().map(indented).collect()
    };
    for depth in [0, 1, 3, 9] {
        assert_eq!(formatted(&around(&at(depth)), TWO), around(&at(2)), "from {depth}");
    }
}

#[test]
fn a_few_short_members_do_not_drag_a_long_one() {
    let long = format!("  local\n{}  in end\n", "    val x = 1\n".repeat(9));
    let around = |short: &str| format!("structure S =\nstruct\n  open A\n{short}{long}end\n");
    let short = "  open B\n  open C\n  open D\n";
    assert_eq!(formatted(&around(&short.replace("  ", "    ")), TWO), around(short));
}

#[test]
fn a_chain_of_conditions_is_no_staircase() {
    for link in ["if a then 1 else\n", "if a then 1\nelse\n"] {
        let text = formatted(&format!("val x =\n{}0\n", link.repeat(100)), TWO);
        assert!(text.lines().all(|line| !line.starts_with(&" ".repeat(7))), "{text}");
    }
}

#[test]
fn new_lines_take_the_habits_of_the_file() {
    for program in [
        "fun f x =\n    let\n        val y = x\n    in\n        y\n    end\n",
        "structure S =\n   struct\n      fun f x =\n         if x\n            then 1\n         else 2\n   end\n",
        "fun f x =\n\tlet\n\t\tval y = x\n\tin\n\t\ty\n\tend\n",
        "fun f x = let\n      val y = x\n      in\n\tcase y\n\t of 0 => 1\n\t  | _ => 2\n      end\n",
    ] {
        let keys: String = program.split_inclusive('\n').map(str::trim_start).collect();
        let text = typed(&format!("{program}\n$0"), &keys);
        assert_eq!(text, format!("{program}\n{program}$0"));
    }
    let below = "\nfun g x =\n    x\n";
    assert_eq!(typed(&format!("fun f x =$0{below}"), "\n"), format!("fun f x =\n    $0{below}"));
}

#[test]
fn a_bar_moves_nothing_above_until_it_is_whole() {
    let before = "fun f x =\n  x";
    for (keys, expected) in [
        ("\n|> g", "fun f x =\n  x\n  |> g$0"),
        ("\n|", "fun f x =\n  x\n  |$0"),
        ("\n| f y = y", "fun f x =\n      x\n  | f y = y$0"),
    ] {
        assert_eq!(typed(&format!("{before}$0"), keys), expected);
    }
    let (above, below) = ("datatype t =\n    A\n\n  (* b *)\n  | B\n\n  (* c *)\n", "\n  | C\n");
    assert_eq!(typed(&format!("{above}$0{below}"), "| D"), format!("{above}  | D$0{below}"));
}

#[test]
fn lines_from_elsewhere_take_their_new_depth() {
    let around =
        |inside: &str| format!("val x =\n  let\n    val a = 1\n{inside}  in\n    a\n  end\n");
    let expected = around("    fun f y =\n      g (y,\n         y)\n");
    for (inside, arrival) in [
        ("$0fun f y =\n  g (y,\n     y)\n$0", Arrival::Moved),
        ("$0fun f y =\n  g (y,\n     y)\n$0", Arrival::Pasted),
        ("$0      fun f y =\n        g (y,\n           y)\n$0", Arrival::Pasted),
        ("    $0fun f y =\n        g (y,\n           y)$0\n", Arrival::Pasted),
        ("    $0 fun f y =\n   g (y,\n      y)$0\n", Arrival::Pasted),
        ("    fun f y =$0\n  g (y,\n     y)$0\n", Arrival::Pasted),
        ("$0fun f y =\ng (y,\ny)\n$0", Arrival::Pasted),
    ] {
        assert_eq!(arrived(&around(inside), arrival), expected, "{inside}");
    }
    assert_eq!(arrived("val x =\n     $0f y$0\n", Arrival::Pasted), "val x =\n     f y\n");
    assert_eq!(arrived("val x =\n     $0f y$0\n", Arrival::Moved), "val x =\n  f y\n");
}

#[test]
fn any_text_keeps_all_but_its_leading_blanks() {
    let words: Vec<_> = LAYOUTS
        .split_inclusive([' ', '\n'])
        .chain(["\u{FEFF}", "\t", "\r", "é", "\"", "(*"])
        .collect();
    let mut random = fastrand::Rng::with_seed(0);
    let code = |text: &str| -> Vec<String> {
        text.split(LINE_BREAKS)
            .map(|line| line.trim_start_matches([' ', '\t']).to_owned())
            .collect()
    };
    for _ in 0..200 {
        let source: String = (0..40).map(|_| words[random.usize(..words.len())]).collect();
        assert_eq!(code(&formatted(&source, TWO)), code(&source));
        let keys: String = source.chars().take(60).filter(|key| *key != '\r').collect();
        assert_eq!(code(&typed("$0", &keys)), code(&format!("{keys}$0")));
    }
}
