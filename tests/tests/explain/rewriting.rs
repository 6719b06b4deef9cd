//! The examples of Kuan, MacQueen and Findler: rewriting and evaluation.

use crate::{explain, papers::check};
use expect_test::expect;

#[test]
fn rewriting_by_the_simply_typed_rules() {
    check(
        "rewrite",
        "fn (y : int -> int) => fn (x : int) => y x",
        expect![[r#"
        1. [tc-lam] The function becomes an arrow from int -> int, and int -> int replaces y in its body. (1:1)
             Term  ⟦fn (y : int -> int) => fn (x : int) => y x⟧

        2. [tc-lam] The function becomes an arrow from int, and int replaces x in its body. (1:24)
             Term  (int -> int) -> ⟦fn (x : int) => (int -> int) x⟧

        3. [tc-τβ] What is applied must be a function that takes the argument's type. (1:40)
             Term  (int -> int) -> int -> ⟦(int -> int) int⟧

        4. [done] Nothing is left but a type. (1:1)
             Term  (int -> int) -> int -> int

        Result: (int -> int) -> int -> int
        exit 0
    "#]],
    );
    check(
        "rewrite",
        "2 3",
        expect![[r#"
        1. [tc-num] A constant has its own type. (1:1)
             Term  ⟦2⟧ 3

        2. [tc-num] A constant has its own type. (1:3)
             Term  int ⟦3⟧

        3. [stuck] int is not a function type, so it cannot be int -> t0. (1:1)
             Term  ⟦int int⟧

        No type: int is not a function type, so it cannot be int -> t0.
        exit 1
    "#]],
    );
}

#[test]
fn rewriting_by_the_curry_hindley_rules() {
    check(
        "rewrite",
        "(fn x => x) 5",
        expect![[r#"
        1. [ch-lam] The function becomes an arrow from t0, and t0 replaces x in its body. (1:2)
             Term  (⟦fn x => x⟧) 5

        2. [ch-num] A constant has its own type. (1:13)
             Term  (t0 -> t0) ⟦5⟧

        3. [ch-τβ] What is applied must be a function that takes the argument's type. (1:1)
             Term  ⟦(t0 -> t0) int⟧

        4. [ch-u-dist] The types have the same form, so their parts must agree. (1:1)
             Term     t1
             Pending  ⟦unify (t0 -> t0) (int -> t1)⟧

        5. [ch-u-inst] t0 := int everywhere. (1:1)
             Term     t1
             Pending  ⟦unify t0 int⟧
                      unify t0 t1

        6. [ch-u-orient] The variable goes first. (1:1)
             Term     t1
             Pending  ⟦unify int t1⟧

        7. [ch-u-inst] t1 := int everywhere. (1:1)
             Term     t1
             Pending  ⟦unify t1 int⟧

        8. [done] Nothing is left but a type. (1:1)
             Term  int

        Result: int
        exit 0
    "#]],
    );
}

#[test]
fn rewriting_lowers_ranks() {
    check(
        "rewrite",
        "fn x => let val f = fn y => x y in f 5 end",
        expect![[r#"
        1. [tcp-lam] The function becomes an arrow from t0^1, and t0^1 replaces x in its body. (1:1)
             Term  ⟦fn x => let val f = fn y => x y in f 5 end⟧

        2. [tcp-lam] The function becomes an arrow from t1^2, and t1^2 replaces y in its body. (1:21)
             Term  t0^1 -> let val f = ⟦fn y => t0^1 y⟧ in f 5 end

        3. [tcp-τβ] What is applied must be a function that takes the argument's type. (1:29)
             Term  t0^1 -> let val f = t1^2 -> ⟦t0^1 t1^2⟧ in f 5 end

        4. [tcp-u-inst] t0 := t1^1 -> t2^1 everywhere. The rank of t1, t2 drops to 1. (1:29)
             Term     t0^1 -> let val f = t1^2 -> t2^∞ in f 5 end
             Pending  ⟦unify t0^1 (t1^2 -> t2^∞)⟧

        5. [tcp-let] At depth 1, variables of rank above 1 are generalised. f is not generalised, since the code around it fixes its type: t1^1 -> t2^1. (1:13)
             Term  (t1^1 -> t2^1) -> let ⟦val f = t1^1 -> t2^1⟧ in f 5 end

        6. [tcp-num] A constant has its own type. (1:38)
             Term  (t1^1 -> t2^1) -> ((t1^1 -> t2^1) ⟦5⟧)

        7. [tcp-τβ] What is applied must be a function that takes the argument's type. (1:36)
             Term  (t1^1 -> t2^1) -> (⟦(t1^1 -> t2^1) int⟧)

        8. [tcp-u-dist] The types have the same form, so their parts must agree. (1:36)
             Term     (t1^1 -> t2^1) -> t3^∞
             Pending  ⟦unify (t1^1 -> t2^1) (int -> t3^∞)⟧

        9. [tcp-u-inst] t1 := int everywhere. (1:36)
             Term     (t1^1 -> t2^1) -> t3^∞
             Pending  ⟦unify t1^1 int⟧
                      unify t2^1 t3^∞

        10. [tcp-u-inst] t2 := t3^1 everywhere. The rank of t3 drops to 1. (1:36)
             Term     (int -> t2^1) -> t3^∞
             Pending  ⟦unify t2^1 t3^∞⟧

        11. [done] Nothing is left but a type. (1:1)
             Term  (int -> t3^1) -> t3^1

        Result: (int -> 'a) -> 'a
        exit 0
    "#]],
    );
}

#[test]
fn evaluation_preserves_the_type() {
    check(
        "eval",
        "let val twice = fn f => fn x => f (f x) in if 1 < 2 then (twice ~ 7, 7 div ~2) else (0, 0) end",
        expect![[r#"
        1. [ev-let] The value replaces the name in the code after it. (1:1)
             Term  ⟦let val twice = fn f => fn x => f (f x) in if 1 < 2 then (twice ~ 7, 7 div ~2) else (0, 0) end⟧
             Type  int * int

        2. [ev-prim] The operator is applied to its values. (1:47)
             Term  if ⟦1 < 2⟧ then ((fn f => fn x => f (f x)) ~ 7, 7 div ~2) else (0, 0)
             Type  int * int

        3. [ev-if] The condition chooses a branch. (1:44)
             Term  ⟦if true then ((fn f => fn x => f (f x)) ~ 7, 7 div ~2) else (0, 0)⟧
             Type  int * int

        4. [ev-βv] The argument is a value, so it replaces the parameter in the body. (1:59)
             Term  (⟦(fn f => fn x => f (f x)) ~⟧ 7, 7 div ~2)
             Type  int * int

        5. [ev-βv] The argument is a value, so it replaces the parameter in the body. (1:59)
             Term  (⟦(fn x => ~ (~ x)) 7⟧, 7 div ~2)
             Type  int * int

        6. [ev-prim] The operator is applied to its values. (1:36)
             Term  (~ (⟦~ 7⟧), 7 div ~2)
             Type  int * int

        7. [ev-prim] The operator is applied to its values. (1:33)
             Term  (⟦~ ~7⟧, 7 div ~2)
             Type  int * int

        8. [ev-prim] The operator is applied to its values. (1:70)
             Term  (7, ⟦7 div ~2⟧)
             Type  int * int

        9. [value] This is a value. (1:58)
             Term  (7, ~4)
             Type  int * int

        Result: int * int
        exit 0
    "#]],
    );
    check(
        "eval",
        "if true then [] else [1]",
        expect![[r#"
        1. [ev-if] The condition chooses a branch. (1:1)
             Term  ⟦if true then [] else [1]⟧
             Type  int list

        2. [value] This is a value. The type is now more general; the earlier one is an instance of it. (1:14)
             Term  []
             Type  'a list

        Result: int list
        exit 0
    "#]],
    );
}

#[test]
fn an_untypable_term_can_evaluate() {
    check(
        "eval",
        "(fn (x : int) => 42) (fn (y : int) => 1 1)",
        expect![[r#"
        1. [ev-βv] The argument is a value, so it replaces the parameter in the body. (1:1)
             Term  ⟦(fn (x : int) => 42) (fn (y : int) => 1 1)⟧
             Type  none: int is not a function type, so it cannot be int -> t0.

        2. [value] This is a value. The part that had no type is gone, so what is left has one. (1:18)
             Term  42
             Type  int

        No type: int is not a function type, so it cannot be int -> t0.
        exit 1
    "#]],
    );
}

#[test]
fn evaluation_ends_with_a_reason() {
    let programs = [
        "let fun f 0 = 1 | f n = n * f (n - 1) in f 5 end",
        "let fun map f [] = [] | map f (x :: r) = f x :: map f r in map (fn x => x = 2) [1, 2] end",
        "let fun add n = let fun go 0 = n | go k = 1 + go (k - 1) in go end in add 1 (add 2 1) end",
        "let val 'a id = fn (x : 'a) => x in (id 1.5 / 2.0, id true) end",
        "let fun loop x = loop x in loop 1 end",
        "let fun grow x = grow (x @ x) in grow [1] end",
        "let fun grow n = 1 + grow n + n + n in grow 1 end",
        "1 div 0",
        "1 + true",
    ];
    let endings = programs.map(|code| {
        let document = explain("eval", "json", code).json();
        let last = document["steps"].as_array().unwrap().last().unwrap();
        let term = last["panels"][0]["lines"][0]
            .as_array()
            .unwrap()
            .iter()
            .map(|piece| piece["text"].as_str().unwrap());
        format!("{:.30}: {}\n", term.collect::<String>(), last["note"].as_str().unwrap())
    });
    expect![[r#"
        120: This is a value.
        [false, true]: This is a value.
        4: This is a value.
        (0.75, true): This is a value.
        loop 1: Evaluation stops at its limit of 200 steps.
        grow ([1, 1, 1, 1, 1, 1, 1, 1,: Evaluation stops, as the term has grown past 500 parts.
        ((1 + (((1 + (((1 + (((1 + (((: Evaluation stops, as the term has grown past 500 parts.
        raise Div: Nothing handles the exception, so the program ends. The type is now more general; the earlier one is an instance of it.
        1 + true: This is not a value, yet no rule can evaluate it.
    "#]]
    .assert_eq(&endings.concat());
}
