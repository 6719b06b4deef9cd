//! The `why` view, as a user reads it.

use crate::{explain, smelt};
use expect_test::{Expect, expect};
use smelt_ide::{
    Severity, TextRange, TextSize, Unsupervised, Workspace,
    explain::{Format, Options, View, explain_with, render},
};
use std::path::Path;

/// Explains the place marked `$` in each program, or else its last declaration. Code between two
/// such marks is where the diagnostic is taken to be, so that blame can change without these tests.
fn check(programs: &[&str], expected: Expect) {
    let mut workspace = Workspace::new(&[], Path::new("<library>"));
    let explained = programs.iter().map(|program| {
        let marks = program.match_indices('$').enumerate();
        let marks: Vec<_> =
            marks.map(|(count, (at, _))| TextSize::new((at - count) as u32)).collect();
        let file = workspace.untitled("program");
        workspace.open(file, &program.replace('$', ""));
        let mut diagnostics = workspace.diagnostics(file, &Unsupervised).unwrap();
        diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        if let [start, end] = marks[..] {
            diagnostics[0].range = TextRange::new(start, end);
        }
        let options = Options { diagnostics: &diagnostics, ..Options::default() };
        let analysis = workspace.analyze(file, &Unsupervised).unwrap();
        let range = marks.first().map(|at| TextRange::empty(*at));
        let document = explain_with(analysis, range, View::Why, options).unwrap();
        assert_eq!(document.outcome.typed, marks.len() < 2, "{program}");
        render(&document, Format::Text).text
    });
    expected.assert_eq(&explained.collect::<Vec<_>>().join("\n"));
}

#[test]
fn facts_force_the_type_of_a_function() {
    check(
        &[
            "fun sum [] = 0\n  | sum (x :: xs) = x + sum xs",
            "datatype shape = Circle of real | Square of real\nfun side (Circle r) = r | side (Square s) = s",
            "fun describe (n, unit) = if n > 0 then Int.toString n ^ unit else unit",
            "fun even 0 = true | even n = odd (n - 1) and $odd 0 = false | odd n = even (n - 1)",
            "fun safe f = f () handle Fail reason => reason",
        ],
        expect![[r#"
            sum : int list -> int
              Its argument is a list, because of the pattern `x :: xs`.  2:10
              Its result is `int`, because the first clause gives `0`.   1:14
              `x` is `int`, because it is added to `sum xs`.             2:21

            side : shape -> real
              Its argument is `shape` and `r` is `real`, because of the pattern `Circle r`.  2:11
              Its result is `real`, because the first clause gives `r`.                      2:23

            describe : int * string -> string
              Its argument is a pair, because of the pattern `(n, unit)`.                       1:14
              `n` is `int`, because it is compared to `0` with `>`.                             1:29
              `unit` is `string`, because it is joined to `Int.toString n` with `^`.            1:40
              Its result is `string`, because the `then` branch gives `Int.toString n ^ unit`.  1:40

            odd : int -> bool
              Its argument is `int`, because of the pattern `0`.             1:50
              Its result is `bool`, because the first clause gives `false`.  1:54

            safe : (unit -> string) -> string
              `f` is a function that takes `unit`, because it is applied to `()`.                     1:14
              `reason` is `string`, because of the pattern `Fail reason`.                             1:26
              Its result is `string`, because the handler for `Fail reason` gives `reason`.           1:41
              `f ()` is `string`, because the code before `handle` gives it as the result of `safe`.  1:14
        "#]],
    );
}

#[test]
fn any_name_or_expression_is_explained() {
    check(
        &[
            "fun f (x, y) = size x + $y",
            "fun f xs = let val $n = length xs in n end",
            "fun f x = $if x then [] else [x]",
            "val lengths = $map size",
            "val (a, b) = (1, [true])",
            "datatype t = $A of int",
            "signature S = sig val $x : int end",
        ],
        expect![[r#"
            y : int
              `y` is `int`, because it is added to `size x`, where `size : string -> int`.  1:16

            n : int
              `n` is `int`, because it is defined as `length xs`, where `length : 'a list -> int`.  1:24

            if x then [] else [x] : bool list
              `x` is `bool`, because it is the condition of an `if`.                          1:14
              `if x then [] else [x]` is `bool list`, because the `else` branch gives `[x]`.  1:29

            map : (string -> int) -> string list -> int list
              `map` is `(string -> int) -> string list -> int list`, because `map` is given `size` as its first argument, where `map : ('a -> 'b) -> 'a list -> 'b list` and `size : string -> int`.  1:15

            (a, b) : int * bool list
              `(a, b)` is `int * bool list`, because it is defined as `(1, [true])`.  1:14

            A : int -> t
              `A` has this type because the declaration of its datatype says so.  1:14

            x : int
              `x` has this type because the signature says so.  1:23
        "#]],
    );
}

#[test]
fn what_is_left_open_has_a_reason() {
    check(
        &[
            "fun twice f x = f (f x)",
            "fun has (x, []) = false | has (x, y :: ys) = x = y orelse has (x, ys)",
            "fun double x = x + x",
            "fun $double x = x + x\nval y = double 2.0",
            "val $cell = ref []\nval _ = cell := [1]",
            "val reverse = foldl op:: []",
            "fun name (person : {name : 'a, age : int}) = #name person",
            "fun fail () = raise Empty",
        ],
        expect![[r#"
            twice : ('a -> 'a) -> 'a -> 'a
              `f` is a function, because it is applied to `x`.                      1:20
              `f` is `'a -> 'a`, because it is applied to `f x`.                    1:17
              Its result has the same type as `f (f x)`, because that is the body.  1:17
              `'a` stays general, because nothing restricts the type of `x`.        1:13

            has : ''a * ''a list -> bool
              Its argument is a pair whose second item is a list, because of the pattern `(x, y :: ys)`.  1:31
              Its result is `bool`, because the first clause gives `false`.                            1:19
              `x` and `y` are `''a`, a type that allows `=`, because `x` is compared to `y` with `=`.  1:46
              `''a` stays general, because nothing else restricts the type of `x`.                     1:10

            double : int -> int
              `x` is a number, because it is added to `x`.                                  1:16
              Its result is a number, because the body is `x + x`.                          1:16
              `x` is `int` by default, because nothing here says exactly which type it is.  1:12

            double : real -> real
              `x` is a number, because it is added to `x`.           1:16
              Its result is a number, because the body is `x + x`.   1:16
              `x` is `real`, because of this later use of `double`.  2:9

            cell : int list ref
              `cell` is a `ref` of a list, because it is defined as `ref []`.      1:12
              `cell` is not polymorphic, because `ref []` has to be computed, and only a value such as a `fn` can be.  1:12
              The rest of its type is `int`, because of this later use of `cell`.  2:9

            reverse : 'a list -> 'a list
              `foldl op:: []` is `'a list -> 'a list`, because `foldl` is given `::` as its first argument, where `foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b`.  1:15
              `reverse` is `'a list -> 'a list`, because it is defined as `foldl op:: []`.  1:15
              `reverse` is not polymorphic, because `foldl op:: []` has to be computed, and only a value such as a `fn` can be.  1:15

            name : {age : int, name : 'a} -> 'a
              `person` is `{age : int, name : 'a}`, because of the annotation `{name : 'a, age : int}`.  1:20
              `#name person` is `'a`, because `#name` is applied to `person`.        1:46
              Its result is `'a`, because the body is `#name person`.                1:46
              `'a` stays general, because nothing restricts the type of its result.  1:46

            fail : unit -> 'a
              Its argument is `unit`, because of the pattern `()`.                   1:10
              `'a` stays general, because nothing restricts the type of its result.  1:15
        "#]],
    );
}

#[test]
fn a_name_from_elsewhere_is_one_fact_with_a_link() {
    check(
        &[
            "fun inc x = x + 1\nfun f y = inc y",
            "fun inc x = x + 1\nval n = $inc 1",
            "fun f y = let fun pair z = (z, z + 1) in pair y end",
            "fun f y = let fun tag z = (z, y) in not (#2 (tag 1)) end",
        ],
        expect![[r#"
            f : int -> int
              `y` is `int`, because it is passed to `inc`, which is `int -> int`.  2:11
              Its result is `int`, because the body is `inc y`.                    2:11
            See also `inc` at 1:5.

            inc : int -> int
              `inc` has the type `int -> int`.  2:9
            See also `inc` at 1:5.

            f : int -> int * int
              `y` is `int`, because it is passed to `pair`, which is `int -> int * int`.  1:42
              Its result is `int * int`, because the body is `pair y`.                    1:42
            See also `pair` at 1:19.

            f : bool -> bool
              `#2 (tag 1)` is `bool`, because it is passed to `not`, which is `bool -> bool`.  1:37
              Its result is `bool`, because the body is `not (#2 (tag 1))`.                    1:37
              `tag 1` is a pair whose second item is `bool`, because it is passed to `#2`, where `tag : 'a -> 'a * bool`.  1:42
            See also `tag` at 1:19.
        "#]],
    );
}

#[test]
fn an_error_is_two_chains_and_their_meeting() {
    check(
        &[
            "fun greet name = let val line = \"Hello, \" ^ name in 1 + $line$ end",
            "fun len [] = 0 | len (_ :: xs) = 1 + $xs$",
            "fun sum [] = 0 | sum (x :: xs) = x + sum $x$",
            "fun self x = x $x$",
            "val same = ($fn x => x + 1$) = (fn x => x)",
            "fun both f = (f 1, f $true$)",
            "val x = let val r = ref [] in r := [1]; r := $[true]$ end",
            "fun f (x : 'a) = $x$ ^ \"\"",
            "val n = $3$ 4",
            "val title = $\"Dr\"$\nval n = chr title",
        ],
        expect![[r#"
            `line` is `string`, but `int` is needed
            Why it is `string`:
              `line` is `string`, because it is defined as `"Hello, " ^ name`.                 1:33
            Why a number is needed:
              The right side of `+` must be a number, because `+` works on numbers.            1:53
            Where they meet:
              `line` is added to `1`, but `string` is not a number.                            1:57
            If the mistake is elsewhere:
              `1 + line` does not fit together: `line` has type `string`, but `int` is needed on the right of `+`.  1:53
              `"Hello, " ^ name` has type `string`, but `int` is needed where `line` is used.  1:33

            `xs` is `'a list`, but `int` is needed
            Why it is a list:
              `xs` is a list, because of the pattern `_ :: xs`.                      1:23
            Why a number is needed:
              The right side of `+` must be a number, because `+` works on numbers.  1:34
            Where they meet:
              `xs` is added to `1`, but a list is not a number.                      1:38
            If the mistake is elsewhere:
              `+` needs `int` on its right, but `xs` has type `'a list`.             1:36
              `1 + xs` does not fit together: `xs` has type `'a list`, but `int` is needed on the right of `+`.  1:34

            `x` is `int`, but `int list` is needed
            Why it is a number:
              `x` is a number, because it is added to `sum x`.                         1:34
            Why a list is needed:
              The argument of `sum` must be a list, because of the pattern `x :: xs`.  1:23
            Where they meet:
              `sum` is applied to `x`, but a number is not a list.                     1:42
            If the mistake is elsewhere:
              `sum x` does not fit together: `x` has type `int`, but `int list` is needed as the argument of `sum`.  1:38
              `sum` needs `int list`, but `x` has type `int`.                          1:38

            `x` is `'a -> 'b`, but `'a` is needed
            Why it is `'a -> 'b`:
              `x` is a function, because it is applied to `x`.        1:14
            Where they meet:
              `x` is applied to `x`, and no type can contain itself.  1:16
            If the mistake is elsewhere:
              `x` needs `'a`, but `x` has type `'a -> 'b`.            1:14
              `x x` does not fit together: `x` has type `'a -> 'b`, but `'a` is needed as the argument of `x`.  1:14

            `fn x => x + 1` is `int -> int`, but a type that allows `=` is needed
            Why it is a function:
              `fn x => x + 1` is a function.                                                           1:13
            Why a type that allows `=` is needed:
              The left side of `=` must be a type that allows `=`, because `=` has the type `''a * ''a -> bool`.  1:12
            Where they meet:
              `fn x => x + 1` is compared to `fn x => x` with `=`, but a function does not allow `=`.  1:13
            If the mistake is elsewhere:
              `fn x => x + 1` has type `int -> int`, but a type whose values can be compared is needed on the left of `=`.  1:13
              `(fn x => x + 1) = (fn x => x)` does not fit together: `fn x => x + 1` has type `int -> int`, but a type whose values can be compared is needed on the left of `=`.  1:12

            `true` is `bool`, but `int` is needed
            Why it is `bool`:
              `true` has the type `bool`.                                                1:22
            Why `int` is needed:
              `f` is a function that takes `int`, because it is applied to `1`.          1:15
              The argument of `f` must be `int`, because that is what `f` takes.         1:20
            Where they meet:
              `f` is applied to `true`, but `bool` is not `int`.                         1:22
              `f` is not polymorphic, because a parameter has one type in all its uses.  1:10
            If the mistake is elsewhere:
              `true` has type `bool`, but `int` is needed as the argument of `f`.        1:22
              `f 1` leads to a conflict: `true` has type `bool`, but `int` is needed as the argument of `f`.  1:15

            `[true]` is `bool list`, but `int list` is needed
            Why it is `bool list`:
              `[true]` is `bool list`, because it holds `true`.                             1:46
            Why `int list` is needed:
              `r` is `int list ref`, because `[1]` is stored in it.                         1:31
              The right side of `:=` must be `int list`, because `r` is on the other side.  1:41
            Where they meet:
              `[true]` is stored in `r`, but `bool` is not `int`.                           1:46
              `r` is not polymorphic, because `ref []` has to be computed, and only a value such as a `fn` can be.  1:21
            If the mistake is elsewhere:
              `[1]` has type `int list`, but `bool list` is needed on the right of `:=`.    1:36
              `1` has type `int`, but `bool` is needed on the right of `:=`.                1:37

            `x` is `'a`, but `string` is needed
            Why it is `'a`:
              `x` is `'a`, because of the annotation `'a`.                           1:12
            Why `string` is needed:
              The left side of `^` must be `string`, because `^` has the type `string * string -> string`.  1:18
            Where they meet:
              `x` is joined to `""` with `^`, but `'a` has to stand for every type.  1:18
            If the mistake is elsewhere:
              The annotation `'a` leads to a conflict: `x` has type `'a`, but `string` is needed on the left of `^`.  1:12
              `^` needs `string` on its left, but `x` has type `'a`.                 1:20

            `3` is `int`, but a function is needed
            Why it is `int`:
              The constant `3` is `int`.                           1:9
            Where they meet:
              `3` is applied to `4`, but `int` is not a function.  1:9
            If the mistake is elsewhere:
              `3 4` does not fit together: `3` has type `int`, which is not a function, but it is applied to an argument.  1:9

            `title` is `string`, but `int` is needed
            Why it is `string`:
              `title` has the type `string`.                                                  2:13
            Why `int` is needed:
              The argument of `chr` must be `int`, because `chr` has the type `int -> char`.  2:9
            Where they meet:
              `chr` is applied to `title`, but `string` is not `int`.                         2:13
            If the mistake is elsewhere:
              `"Dr"`, of type `string`, gives `title` a type that does not fit a later use: `title` has type `string`, but `int` is needed as the argument of `chr`.  1:13
              `chr title` does not fit together: `title` has type `string`, but `int` is needed as the argument of `chr`.  2:9
            See also `title` at 1:5.
        "#]],
    );
}

#[test]
fn a_member_is_held_against_its_signature() {
    check(
        &[
            "structure S : sig val f : int -> string end =\nstruct fun $f$ n = n + 1 end",
            "structure S : sig val id : 'a -> 'a end =\nstruct fun $id$ x = x ^ \"\" end",
            "structure S : sig val all : 'a list end =\nstruct val $all$ = rev [] end",
            "structure S : sig type t = int end = struct type $t$ = string end",
            "structure S : $sig val x : int end$ = struct end",
        ],
        expect![[r#"
            `f` is `int -> int`, but `int -> string` is needed
            Why it is a function that gives a number:
              The result of `f` is a number, because the body is `n + 1`.      2:18
            Why `int -> string` is needed:
              The signature says `val f : int -> string`.                      1:23
            Where they meet:
              `f` must match its signature, but a number is not `string`.      2:12
            If the mistake is elsewhere:
              `n + 1` has type `int`, where the signature calls for `string`.  2:18

            `id` is `string -> string`, but `'a -> 'a` is needed
            Why it is a function that takes `string`:
              `x` is `string`, because it is joined to `""` with `^`.               2:19
            Why `'a -> 'a` is needed:
              The signature says `val id : 'a -> 'a`.                               1:23
            Where they meet:
              `id` must match its signature, but `'a` has to stand for every type.  2:12
            If the mistake is elsewhere:
              `x ^ ""` does not fit the signature.                                  2:19

            `all` does not match its signature
            What it is:
              `all` is not polymorphic, because `rev []` has to be computed, and only a value such as a `fn` can be.  2:18
            What is needed:
              The signature says `val all : 'a list`.                1:23
            Where they meet:
              A value must be as polymorphic as its signature says.  2:12

            `t` does not match its signature
            What it is:
              The structure has `type t = string`.                           1:50
            What is needed:
              The signature says `type t = int`.                             1:24
            Where they meet:
              A type that a signature defines must be defined the same way.  1:50

            `x` does not match its signature
            What it is:
              The structure has no `x`.                               1:15
            What is needed:
              The signature says `val x : int`.                       1:23
            Where they meet:
              A structure must declare all that its signature names.  1:15
        "#]],
    );
}

#[test]
fn any_other_error_is_one_fact_in_the_words_of_its_diagnostic() {
    for program in ["val x = nowhere", "val x = (1,", "fun f (x, x) = 1"] {
        let document = explain("why", "json", program);
        let (steps, reported) =
            (&document.json()["steps"], smelt(&["check", "--format", "short", "-"], program));
        let note = steps[0]["note"].as_str().unwrap().to_lowercase();
        let reported = (reported.out + &reported.err).to_lowercase();
        assert!(
            reported.contains(note.split([';', '.']).next().unwrap()),
            "{note} is not in {reported}"
        );
        assert_eq!((steps.as_array().unwrap().len(), document.status), (1, 1));
    }
}

#[test]
fn the_meeting_is_where_the_user_is_told_the_error_is() {
    check(
        &[
            "fun f true = $1$ | f false = \"two\"",
            "fun f true = 1 | f false = $\"two\"$",
            "fun f x = $size$ (x + 1)",
        ],
        expect![[r#"
            `1` is `int`, but `string` is needed
            Why it is `int`:
              The constant `1` is `int`.                                                    1:14
            Why `string` is needed:
              The result of `f` must be `string`, because the second clause gives `"two"`.  1:28
            Where they meet:
              The first clause gives `1`, but `int` is not `string`.                        1:14
            If the mistake is elsewhere:
              `"two"` has type `string`, but `int` is needed as the result of `f`.          1:28

            `"two"` is `string`, but `int` is needed
            Why it is `string`:
              The constant `"two"` is `string`.                                     1:28
            Why `int` is needed:
              The result of `f` must be `int`, because the first clause gives `1`.  1:14
            Where they meet:
              The second clause gives `"two"`, but `string` is not `int`.           1:28
            If the mistake is elsewhere:
              `"two"` has type `string`, but `int` is needed as the result of `f`.  1:28

            `x + 1` is `int`, but `string` is needed
            Why it is a number:
              `x + 1` is a number, because `+` works on numbers.                                     1:17
            Why `string` is needed:
              The argument of `size` must be `string`, because `size` has the type `string -> int`.  1:11
            Where they meet:
              `size` is applied to `x + 1`, but a number is not `string`.                            1:17
            If the mistake is elsewhere:
              `size` needs `string`, but `x + 1` has type `int`.                                     1:11
              `+` gives `int` here, but `string` is needed as the argument of `size`.                1:19
        "#]],
    );
}

#[test]
fn a_type_too_large_to_walk_is_answered_or_refused() {
    let pairs: String = (0..40).map(|n| format!("val x{} = (x{n}, x{n}) ", n + 1)).collect();
    let output = explain("why", "text", &format!("fn x0 => let {pairs} in x40 = x40 end"));
    assert!(
        output.out.len() < 20_000 && (0..=2).contains(&output.status),
        "{}",
        output.transcript()
    );
}
