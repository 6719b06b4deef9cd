//! What the kernel accepts and rejects.

use expect_test::{Expect, expect};
use smelt_kernel::{Checker, DEPTH_LIMIT, parse, print};

/// For each line, the type of the last value it binds, or its error with the text blamed.
fn check(programs: &str, expected: Expect) {
    let verdicts = programs.trim().lines().map(|text| {
        let verdict = parse(text).and_then(|program| {
            assert_eq!(parse(&print(&program)).unwrap(), program, "{text}");
            Checker::default().check(&program)
        });
        match verdict {
            Ok(bound) => bound.last().map(|(name, ty)| format!("{name} : {ty}\n")).unwrap(),
            Err(error) => {
                format!("at `{}`: {}\n", &text[error.span.start..error.span.end], error.message)
            }
        }
    });
    expected.assert_eq(&verdicts.collect::<String>());
}

#[test]
fn types_are_compared_up_to_renaming() {
    check(
        "val it = (fn (f : forall 'a. 'a -> 'a) => f) (tfn 'b => fn (x : 'b) => x)
         val it : forall 'a 'b. 'a -> 'b -> 'a = tfn 'b 'a => fn (x : 'b) => fn (y : 'a) => x
         val it : forall 'a 'b. 'a -> 'b -> 'a = tfn 'b 'a => fn (x : 'a) => fn (y : 'b) => x
         val it : forall 'a. 'a -> 'a = tfn ''a => fn (x : ''a) => x",
        expect![[r#"
            it : forall 'a. 'a -> 'a
            it : forall 'b 'a. 'b -> 'a -> 'b
            at `tfn 'b 'a => fn (x : 'a) => fn (y : 'b) => x`: expected `forall 'a 'b. 'a -> 'b -> 'a`, found `forall 'b 'a. 'a -> 'b -> 'a`
            at `tfn ''a => fn (x : ''a) => x`: expected `forall 'a. 'a -> 'a`, found `forall ''a. ''a -> ''a`
        "#]],
    );
}

#[test]
fn substitution_does_not_capture() {
    check(
        "val k = tfn 'a 'b => fn (x : 'a) => fn (y : 'b) => x  val it = tfn 'b => k ['b]
         val it = tfn 'a => fn (x : 'a) => tfn 'a => fn (y : 'a) => x
         val cast = tfn 'a => fn (x : 'a) => tfn 'a => (x : 'a)
         val it = tfn 'a => fn (x : 'a) => let datatype 'a t = T of 'a in case T [int] 1 of T n => (n, x) end",
        expect![[r#"
            it : forall 'b 'b'. 'b -> 'b' -> 'b
            it : forall 'a. 'a -> forall 'a'. 'a' -> 'a
            at `x`: expected `'a'`, found `'a`
            it : forall 'a. 'a -> int * 'a
        "#]],
    );
}

#[test]
fn damaged_witnesses_are_rejected() {
    check(
        "val id = tfn 'a => fn (x : 'a) => x  val it = id [bool] 3
         val id = tfn 'a => fn (x : 'a) => x  val it = id 3
         val id : forall 'a. 'a -> 'a = fn (x : 'a) => x
         val id : forall 'a. 'a -> 'a = fn (x : int) => x
         val id = tfn 'a => fn (x : 'a) => x  val it = id ['a]
         val it = let datatype t = T in T end
         val r = tfn 'a => ref ['a list] (nil ['a])
         val ['a] (r, n) = (ref ['a list] (nil ['a]), 1)
         val r = tfn 'a => let val r = ref ['a list] (nil ['a]) in fn (x : 'a) => r end
         val e = tfn 'a => let exception E of 'a in E end
         val rec x : int = x
         val it = 3 [int]",
        expect![[r#"
            at `3`: expected `bool`, found `int`
            at `id`: a term of type `forall 'a. 'a -> 'a` needs a type argument first
            at `x : 'a`: the type variable `'a` is not in scope
            at `fn (x : int) => x`: expected `forall 'a. 'a -> 'a`, found `int -> int`
            at `id ['a]`: the type variable `'a` is not in scope
            at `T`: the type `t` escapes its `let` in `t`
            at `ref ['a list] (nil ['a])`: only a value can be abstracted over a type, and this may have an effect
            at `(ref ['a list] (nil ['a]), 1)`: only a value can be abstracted over a type, and this may have an effect
            at `let val r = ref ['a list] (nil ['a]) in fn (x : 'a) => r end`: only a value can be abstracted over a type, and this may have an effect
            at `let exception E of 'a in E end`: only a value can be abstracted over a type, and this may have an effect
            at `x`: only a function can be recursive
            at `3 [int]`: a term of type `int` is not polymorphic, but is applied to a type
        "#]],
    );
}

#[test]
fn equality_and_overloading() {
    check(
        "assume val op= : forall ''a. ''a * ''a -> bool  val it = op= [(int -> int) ref list]
         assume val op= : forall ''a. ''a * ''a -> bool  val it = op= [real list]
         assume val op= : forall ''a. ''a * ''a -> bool  val it = tfn 'b => op= ['b]
         assume val op= : forall ''a. ''a * ''a -> bool  datatype 'a t = L | N of 'a * 'a t  val it = op= [int t]
         assume val op= : forall ''a. ''a * ''a -> bool  datatype t = T of u and u = U of real  val it = op= [t]
         assume val op~ : forall ('a : int | real). 'a -> 'a  assume eqtype big : int  val it = op~ [big] (1 : big)
         assume val op~ : forall ('a : int | real). 'a -> 'a  val it = op~ [string]
         val it = (1 : real)",
        expect![[r#"
            it : (int -> int) ref list * (int -> int) ref list -> bool
            at `= [real list]`: `''a` needs an equality type, and `real list` is not one
            at `= ['b]`: `''a` needs an equality type, and `'b` is not one
            it : int t * int t -> bool
            at `= [t]`: `''a` needs an equality type, and `t` is not one
            it : big
            at `~ [string]`: `('a : int | real)` cannot stand for `string`
            at `1`: expected `real`, found `int`
        "#]],
    );
}

#[test]
fn data_and_patterns() {
    check(
        r#"val it = fn ({a = x, ...} : {b : real, a : int}) => (x, #b [{b : char}] {b = #"\""})
         val it = fn (all as op:: (x, _) : int list) => x
         val it = fn ((all as op:: (x, _)) : int list) => (x, all) | ([] | [1]) => (0, [int |])
         val it = fn (([x] | []) : int list) => x
         val it = fn ((x, x) : int * int) => x
         val it = fn ((x, y) : int * int * int) => x
         val it = fn (nil : bool) => 1
         val it = fn (ref x : int ref) => (while true do x; #[int | x])
         exception E of string  val it = (raise [real] E "no") handle E s => 1.5e~3
         exception E of string  val it = 1 handle E s => s
         val it = if 1 then 2 else 3
         val ['a, 'b] (f, g) = (fn (x : 'a) => x, fn (y : 'b) => y)
         val y = let val x = 1 in x end  val it = x
         val x = 1  val x = true and y = x
         datatype bool = Maybe"#,
        expect![[r#"
            it : {a : int, b : real} -> int * char
            at `fn (all as op:: (x, _) : int list) => x`: the parameter needs a type, as in `fn (x : int) => x`
            it : int list -> int * int list
            at `[]`: alternatives must bind the same variables at the same types
            at `(x, x) : int * int`: `x` is bound twice
            at `(x, y)`: this pattern cannot match a value of type `int * int * int`
            at `nil`: this pattern cannot match a value of type `bool`
            it : int ref -> int vector
            it : real
            at `s`: expected `int`, found `string`
            at `1`: expected `bool`, found `int`
            g : forall 'b. 'b -> 'b
            at `x`: `x` is not in scope
            y : int
            at `datatype bool = Maybe`: there is already a type `bool` in scope
        "#]],
    );
}

#[test]
fn syntax_errors_are_located() {
    check(
        "val f = fn x => x
         val x = 1 + 2
         val x = \"é
         val x = (1, 2
         val x = {a = 1, a = 2}
         val x = let assume val y : int in y end
         (* é (* *)",
        expect![[r#"
            at `fn x => x`: the parameter needs a type, as in `fn (x : int) => x`
            at `+`: unexpected character; a symbolic name is written after `op`
            at `"`: this string has no end
            at ``: expected `)`, but the text ends here
            at `a`: the label `a` is repeated
            at `assume val y : int`: `assume` and `exists` belong at the top level
            at `(*`: this comment has no end
        "#]],
    );
}

#[test]
fn large_inputs_stop_at_a_limit() {
    let doubling = "val x = (x, x) ".repeat(100);
    let error =
        Checker::default().check(&parse(&format!("val x = 1 {doubling}")).unwrap()).unwrap_err();
    assert_eq!(error.message, "this has a type of more than 20000 parts");
    for piece in ["(", "f ", "fn (x : int) => "] {
        let error = parse(&format!("val x = {}", piece.repeat(100_000))).unwrap_err();
        assert_eq!(error.message, format!("this nests more than {DEPTH_LIMIT} levels deep"));
    }
}
