//! `allow` comments and `[forbid]`

use expect_test::expect;
use smelt_tests::command::{Folder, span};

/// For each diagnostic of `a.sml`: its line, its code and what it marks.
fn marks(settings: &str, text: &str) -> String {
    let found = Folder::with([("smelt.toml", settings), ("a.sml", text)]).check(".");
    let lines = found.iter().map(|it| {
        let marked = &(if it["file"] == "a.sml" { text } else { settings })[span(it)];
        format!("{} {} {marked}\n", it["start"]["line"], it["code"].as_str().unwrap())
    });
    lines.collect()
}

#[test]
fn a_comment_covers_the_next_declaration_or_the_one_on_its_line() {
    let text = "(* smelt: allow inexhaustive-match, redundant-match: on purpose *)
(* Another comment. *)
fun a 1 = 1
  | a 1 = 2
fun shown1 1 = 1
fun b 1 = 1
  | b 2 = 2; (* smelt: allow inexhaustive-match *)
fun shown2 1 = 1
(*smelt:allow inexhaustive-match*)
and c 1 = 1
and shown3 1 = 1
fun d x =
  let
    (** smelt: allow inexhaustive-match -- it is there **)
    val SOME y = x
    val SOME shown4 = x
  in y end
fun e x =
  (* smelt: allow inexhaustive-match *)
  case x of 1 => 1
structure S = struct (* smelt: allow inexhaustive-match *)
  fun f 1 = 1
end
val text = \"(* smelt: allow-file inexhaustive-match *)\"
(* Write (* smelt: allow-file inexhaustive-match *) for all. *)
(* smelt: a fish, or a checker *)
fun shown5 1 = 1";
    expect![[r#"
        5 inexhaustive-match shown1
        8 inexhaustive-match shown2
        11 inexhaustive-match shown3
        16 inexhaustive-match SOME shown4
        27 inexhaustive-match shown5
    "#]]
    .assert_eq(&marks("", text));
    let file =
        "fun a 1 = let val x = 1; in x end\n(* smelt: allow-file inexhaustive-match style *)";
    assert_eq!(marks("severity.style = 'warning'", file), "");
}

#[test]
fn a_comment_that_does_nothing_is_reported() {
    let text = "(* smelt: allow redundant-match inexhaustive needless-op unused-variable *)
fun a x = 1
(* smelt: alow inexhaustive-match *) (* smelt: allow *) (* smelt: allow-file not-checked *)
structure S = struct fun b 1 = 1 | b _ = 2 | b 3 = 3
  (* smelt: allow redundant-match *)
end";
    expect![[r#"
        1 unused-allow redundant-match
        1 invalid-allow inexhaustive
        3 invalid-allow (* smelt: alow inexhaustive-match *)
        3 invalid-allow (* smelt: allow *)
        3 invalid-allow not-checked
        4 redundant-match 3
        5 unused-allow redundant-match
    "#]]
    .assert_eq(&marks("", text));
}

#[test]
fn errors_cannot_be_allowed() {
    let text = "(* smelt: allow-file unbound-name inexhaustive-match forbidden *)\nfun a 1 = hd []\nval n = missing";
    let settings = "severity.inexhaustive-match = 'error'\nforbid.names = 'hd'";
    expect![[r#"
        1 invalid-allow unbound-name
        1 invalid-allow inexhaustive-match
        1 invalid-allow forbidden
        2 inexhaustive-match a
        2 forbidden hd
        3 unbound-name missing
    "#]]
    .assert_eq(&marks(settings, text));
}

#[test]
fn a_forbidden_name_is_found_however_it_is_reached() {
    let text = "structure L = List
structure M : sig val hd : int list -> int end = L
val _ = (hd [1], List.hd [1], L.hd [1], M.hd [1], let open L in hd [1] end, List.tl [1], L.rev [])
structure A = Array
val _ = A.length (Array.fromList [Vector.length (vector [1])])
local open A in val _ = length end
val _ = (Int.toString 1, LargeInt.toString 1, SOME 1, valOf NONE : int)
fun hd (x :: _) = x | hd _ = 0
structure Array = struct val length = hd [1] end
structure Own = struct val secret = Array.length end
val _ = Own.secret";
    let settings =
        "forbid.names = ['List.hd', 'rev', 'Array', 'Int.toString', 'Option', 'Own.secret']";
    expect![[r#"
        3 forbidden hd
        3 forbidden List.hd
        3 forbidden L.hd
        3 forbidden M.hd
        3 forbidden hd
        3 forbidden L.rev
        4 forbidden Array
        5 forbidden A.length
        5 forbidden Array.fromList
        6 forbidden length
        7 forbidden Int.toString
        7 forbidden valOf
        11 forbidden Own.secret
    "#]]
    .assert_eq(&marks(settings, text));
}

#[test]
fn forms_are_forbidden_with_a_reason_and_in_folders_with_their_own_settings() {
    let folder = Folder::with([
        (
            "smelt.toml",
            "[[forbid]]\nforms = ['while', 'ref']\nreason = 'use recursion'\n[[forbid]]\nforms = 'selector'",
        ),
        ("ann/millet.toml", "version = 1"),
        (
            "ann/a.sml",
            "fun f (ref n : int ref, pair : int * int) = while #1 pair > n do ignore (ref #\"a\")",
        ),
        ("ann/a.lex.sml", "val state = ref 0"),
    ]);
    expect![[r#"
        ann/a.sml:1:8: error[forbidden]: `ref` is forbidden here: use recursion
        ann/a.sml:1:45: error[forbidden]: `while` is forbidden here: use recursion
        ann/a.sml:1:51: error[forbidden]: a selector is forbidden here; a pattern can take the field
        ann/a.sml:1:74: error[forbidden]: `ref` is forbidden here: use recursion
    "#]]
    .assert_eq(&folder.run(&["check", "--format=short"]).stdout);
}

#[test]
fn a_ban_that_forbids_nothing_is_reported() {
    let settings = "[forbid]\nnames = ['List.head', 'Lst', '', 'helper']\nforms = ['loop']";
    expect![[r#"
        2 config-bad-value 'List.head'
        2 config-bad-value 'Lst'
        2 config-bad-value ''
        3 config-bad-value 'loop'
    "#]]
    .assert_eq(&marks(settings, "fun helper () = ()"));
}

#[test]
fn a_comment_in_a_grammar_covers_its_line_and_the_next() {
    let codes = |first: &str, before_rule: &str| {
        let grammar = format!(
            "{first}\n%%\n%name Sum %pos int %term ONE | PLUS %nonterm all | sum\n%%\n\
             all : sum (case 1 of 1 => ())\n{before_rule}\nsum : ONE () | sum PLUS sum ()\n"
        );
        let folder =
            Folder::with([("sum.grm", &*grammar), ("smelt.toml", "severity.style = 'warning'")]);
        Vec::from_iter(folder.check(".").iter().map(|it| it["code"].as_str().unwrap().to_owned()))
    };
    assert_eq!(codes("", ""), ["inexhaustive-match", "grammar-conflict"]);
    let (conflict, matches) =
        ("(* smelt: allow grammar-conflict *)", "(* smelt: allow-file inexhaustive-match *)");
    assert_eq!(codes(matches, conflict), [""; 0]);
    assert_eq!(codes(conflict, ""), ["unused-allow", "inexhaustive-match", "grammar-conflict"]);
}
