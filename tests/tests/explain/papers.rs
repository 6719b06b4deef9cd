//! The examples of the texts that the views follow.

use crate::explain;
use expect_test::{Expect, expect};

const S: &str = "fn x => fn y => fn z => x z (y z)";
const BOTH: &str = "(* smelt: higher-rank *) fun both (f : forall 'a. 'a -> 'a) x y = (f x, f y);";

/// The text of the view, without its heading.
pub(crate) fn check(view: &str, code: &str, expected: Expect) {
    expected.assert_eq(explain(view, "text", code).transcript().split_once("\n\n").unwrap().1);
}

/// The outcome on each line of `programs`, which must be the same in every one of `views`.
fn check_outcomes(views: &[&str], prelude: &str, programs: &str, expected: Expect) {
    let outcomes = programs.lines().map(|code| {
        let outcomes = views.iter().map(|view| {
            explain(view, "json", &format!("{prelude}{code}")).json()["outcome"].clone()
        });
        let outcomes: Vec<_> = outcomes.collect();
        for outcome in &outcomes {
            assert_eq!(
                (&outcome["agrees"], &outcome["typed"]),
                (&true.into(), &outcomes[0]["typed"]),
                "{code}: {outcomes:?}"
            );
            assert!(outcome["typed"] == false || *outcome == outcomes[0], "{code}: {outcomes:?}");
        }
        format!("{}\n", outcomes[0]["lines"][0].as_str().unwrap())
    });
    expected.assert_eq(&outcomes.collect::<String>());
}

#[test]
fn sanyals_derivations() {
    check(
        "derivation",
        "fn x => x",
        expect![[r#"
        ⊢ fn x => x : ∀'a. 'a -> 'a   [GEN]
        └─ ⊢ fn x => x : 'a -> 'a   [ABS]
           └─ x : 'a ⊢ x : 'a   [VAR]

        Result: 'a -> 'a
        exit 0
    "#]],
    );
    check(
        "derivation",
        S,
        expect![[r#"
        ⊢ fn x => fn y => fn z => x z (y z) : ∀'a 'b 'c. ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c   [GEN]
        └─ ⊢ fn x => fn y => fn z => x z (y z) : ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c   [ABS]
           └─ Γ1 ⊢ fn y => fn z => x z (y z) : ('a -> 'b) -> 'a -> 'c   [ABS]
              └─ Γ1, y : 'a -> 'b ⊢ fn z => x z (y z) : 'a -> 'c   [ABS]
                 └─ Γ2 ⊢ x z (y z) : 'c   [APP]
                    ├─ Γ2 ⊢ x z : 'b -> 'c   [APP]
                    │  ├─ Γ2 ⊢ x : 'a -> 'b -> 'c   [VAR]
                    │  └─ Γ2 ⊢ z : 'a   [VAR]
                    └─ Γ2 ⊢ y z : 'b   [APP]
                       ├─ Γ2 ⊢ y : 'a -> 'b   [VAR]
                       └─ Γ2 ⊢ z : 'a   [VAR]
        where Γ1 = x : 'a -> 'b -> 'c
        where Γ2 = Γ1, y : 'a -> 'b, z : 'a

        Result: ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c
        exit 0
    "#]],
    );
    check(
        "derivation",
        "fn f => fn x => fn y => (f x, f y)",
        expect![[r#"
        ⊢ fn f => fn x => fn y => (f x, f y) : ∀'a 'b. ('a -> 'b) -> 'a -> 'a -> 'b * 'b   [GEN]
        └─ ⊢ fn f => fn x => fn y => (f x, f y) : ('a -> 'b) -> 'a -> 'a -> 'b * 'b   [ABS]
           └─ f : 'a -> 'b ⊢ fn x => fn y => (f x, f y) : 'a -> 'a -> 'b * 'b   [ABS]
              └─ Γ1 ⊢ fn y => (f x, f y) : 'a -> 'b * 'b   [ABS]
                 └─ Γ1, y : 'a ⊢ (f x, f y) : 'b * 'b   [TUPLE]
                    ├─ Γ1, y : 'a ⊢ f x : 'b   [APP]
                    │  ├─ Γ1, y : 'a ⊢ f : 'a -> 'b   [VAR]
                    │  └─ Γ1, y : 'a ⊢ x : 'a   [VAR]
                    └─ Γ1, y : 'a ⊢ f y : 'b   [APP]
                       ├─ Γ1, y : 'a ⊢ f : 'a -> 'b   [VAR]
                       └─ Γ1, y : 'a ⊢ y : 'a   [VAR]
        where Γ1 = f : 'a -> 'b, x : 'a

        Result: ('a -> 'b) -> 'a -> 'a -> 'b * 'b
        exit 0
    "#]],
    );
    check(
        "derivation",
        "let val id = fn x => x in (id 3, id true) end",
        expect![[r#"
        ⊢ let val id = fn x => x in (id 3, id true) end : int * bool   [LET]
        ├─ ⊢ fn x => x : ∀'a. 'a -> 'a   [GEN]
        │  └─ ⊢ fn x => x : 'a -> 'a   [ABS]
        │     └─ x : 'a ⊢ x : 'a   [VAR]
        └─ Γ1 ⊢ (id 3, id true) : int * bool   [TUPLE]
           ├─ Γ1 ⊢ id 3 : int   [APP]
           │  ├─ Γ1 ⊢ id : int -> int   [INST]
           │  │  └─ Γ1 ⊢ id : ∀'a. 'a -> 'a   [VAR]
           │  └─ Γ1 ⊢ 3 : int   [CON]
           └─ Γ1 ⊢ id true : bool   [APP]
              ├─ Γ1 ⊢ id : bool -> bool   [INST]
              │  └─ Γ1 ⊢ id : ∀'a. 'a -> 'a   [VAR]
              └─ Γ1 ⊢ true : bool   [CON]
        where Γ1 = id : ∀'a. 'a -> 'a

        Result: int * bool
        exit 0
    "#]],
    );
    check(
        "derivation",
        "let fun skip x = skip x in skip 1 end",
        expect![[r#"
        ⊢ let val rec skip = fn x => skip x in skip 1 end : 'a   [LETREC]
        ├─ skip : 'b -> 'c ⊢ fn x => skip x : 'b -> 'c   [ABS]
        │  └─ Γ1 ⊢ skip x : 'c   [APP]
        │     ├─ Γ1 ⊢ skip : 'b -> 'c   [VAR]
        │     └─ Γ1 ⊢ x : 'b   [VAR]
        └─ Γ2 ⊢ skip 1 : 'a   [APP]
           ├─ Γ2 ⊢ skip : int -> 'a   [INST]
           │  └─ Γ2 ⊢ skip : ∀'b 'c. 'b -> 'c   [VAR]
           └─ Γ2 ⊢ 1 : int   [CON]
        where Γ1 = skip : 'b -> 'c, x : 'b
        where Γ2 = skip : ∀'b 'c. 'b -> 'c

        Result: 'a
        exit 0
    "#]],
    );
    check(
        "derivation",
        "fn x => x x",
        expect![[r#"
        ⊢ fn x => x x : ?   [ABS]
        └─ x : t0 ⊢ x x : ?   [APP]  ✗ stuck
           ├─ x : t0 ⊢ x : t0   [VAR]
           └─ x : t0 ⊢ x : t0   [VAR]

        No type: t0 occurs in t0 -> t1, so no finite type can be both.
        exit 1
    "#]],
    );
}

#[test]
fn derivations_cover_patterns() {
    check(
        "derivation",
        "fn SOME (x, _) => x | NONE => 0",
        expect![[r#"
            ⊢ fn SOME (x, _) => x | NONE => 0 : ∀'a. (int * 'a) option -> int   [GEN]
            └─ ⊢ fn SOME (x, _) => x | NONE => 0 : (int * 'a) option -> int   [MATCH]
               ├─ ⊢ SOME (x, _) => x : (int * 'a) option -> int   [RULE]
               │  ├─ ⊢ SOME (x, _) : (int * 'a) option   [P-APP]
               │  │  ├─ ⊢ SOME : int * 'a -> (int * 'a) option   [INST]
               │  │  │  └─ ⊢ SOME : ∀'a. 'a -> 'a option   [P-CON]
               │  │  └─ ⊢ (x, _) : int * 'a   [P-TUPLE]
               │  │     ├─ ⊢ x : int   [P-BIND]
               │  │     └─ ⊢ _ : 'a   [P-ANY]
               │  └─ x : int ⊢ x : int   [VAR]
               └─ ⊢ NONE => 0 : (int * 'a) option -> int   [RULE]
                  ├─ ⊢ NONE : (int * 'a) option   [INST]
                  │  └─ ⊢ NONE : ∀'a. 'a option   [P-CON]
                  └─ ⊢ 0 : int   [CON]

            Result: (int * 'a) option -> int
            exit 0
        "#]],
    );
}

/// Wand lists the fourth the other way round, although his action table gives it this way.
#[test]
fn wands_seven_equations_for_s() {
    let document = explain("equations", "json", S).json();
    let equations = document["steps"].as_array().unwrap().iter().filter_map(|step| {
        let [start, end] =
            ["start", "end"].map(|end| step["range"][end]["offset"].as_u64().unwrap() as usize);
        Some(format!(
            "{} from {}\n",
            step["note"].as_str()?.split_once("New equation: ")?.1,
            &S[start..end]
        ))
    });
    expect![[r#"
        t0 = t1 -> t2. from fn x => fn y => fn z => x z (y z)
        t2 = t3 -> t4. from fn y => fn z => x z (y z)
        t4 = t5 -> t6. from fn z => x z (y z)
        t8 -> t7 -> t6 = t1. from x
        t8 = t5. from z
        t9 -> t7 = t3. from y
        t9 = t5. from z
    "#]]
    .assert_eq(&equations.collect::<String>());
}

#[test]
fn the_occurs_check_fails() {
    check(
        "equations",
        "fn x => x x",
        expect![[r#"
        1. [ABS] A function takes the type of its parameter to the type of its body. New equation: t0 = t1 -> t2. (1:1)
             Goals      ⟦⊢ fn x => x x : t0⟧
             Equations  ⟦t0 = t1 -> t2⟧

        2. [APP] What is applied must be a function that takes the argument's type. (1:9)
             Goals      ⟦x : t1 ⊢ x x : t2⟧
             Equations  t0 = t1 -> t2

        3. [VAR] A variable has the type that the environment gives it. New equation: t3 -> t2 = t1. (1:9)
             Goals      ⟦x : t1 ⊢ x : t3 -> t2⟧
                        … ⊢ x : t3
             Equations  t0 = t1 -> t2
                        ⟦t3 -> t2 = t1⟧

        4. [VAR] A variable has the type that the environment gives it. New equation: t3 = t1. (1:11)
             Goals      ⟦x : t1 ⊢ x : t3⟧
             Equations  t0 = t1 -> t2
                        t3 -> t2 = t1
                        ⟦t3 = t1⟧

        5. [eliminate] t0 := t1 -> t2 in the worklist and in the substitution. (1:1)
             Worklist  ⟦t0 = t1 -> t2⟧
                       t3 -> t2 = t1
                       t3 = t1

        6. [eliminate] t1 := t3 -> t2 in the worklist and in the substitution. (1:9)
             Worklist      ⟦t3 -> t2 = t1⟧
                           t3 = t1
             Substitution  t0 := t1 -> t2

        7. [stuck] t3 occurs in t3 -> t2, so no finite type can be both. (1:11)
             Worklist      ⟦t3 = t3 -> t2⟧
             Substitution  t0 := (t3 -> t2) -> t2
                           t1 := t3 -> t2

        No type: t3 occurs in t3 -> t2, so no finite type can be both.
        exit 1
    "#]],
    );
}

#[test]
fn w_shows_each_call() {
    check(
        "w",
        "let val id = fn x => x in id 1 end",
        expect![[r#"
        1. [call] W(let val id = fn x => x in id 1 end) (1:1)

          2. [call] W(fn x => x) (1:14)

            3. [VAR] W(x) returns. A variable has the type that the environment gives it. (1:22)
                 Environment  x : t0
                 Type         t0

          4. [ABS] W(fn x => x) returns. A function takes the type of its parameter to the type of its body. (1:14)
               Type  t0 -> t0

          5. [GEN] id is generalised to ∀t0. t0 -> t0. (1:5)
               Environment  id : ∀t0. t0 -> t0

          6. [call] W(id 1) (1:27)
               Environment  id : ∀t0. t0 -> t0

            7. [CON] W(1) returns. A constant has its own type. (1:30)
                 Environment  id : ∀t0. t0 -> t0
                 Type         int

            8. [VAR] W(id) returns. A variable has the type that the environment gives it. (1:27)
                 Environment  id : ∀t0. t0 -> t0
                 Type         t1 -> t1

          9. [APP] W(id 1) returns. What is applied must be a function that takes the argument's type. (1:27)
               Environment   id : ∀t0. t0 -> t0
               Unify         t1 -> t1 = int -> t2
               Substitution  t1 := int
                             t2 := int
               Type          int

        10. [LET] W(let val id = fn x => x in id 1 end) returns. The code after a definition sees the name with the definition's generalised type. (1:1)
             Substitution  t1 := int
                           t2 := int
             Type          int

        Result: int
        exit 0
    "#]],
    );
}

#[test]
fn every_algorithm_finds_the_principal_type() {
    check_outcomes(
        &["w", "rewrite", "derivation", "equations", "bidirectional", "eval"],
        "",
        "fn x => x
         fn x => fn y => fn z => x z (y z)
         fn f => fn x => fn y => (f x, f y)
         let val id = fn x => x in (id 3, id true) end
         fn x => let val f = fn y => x y in f 5 end
         fn x => fn y => let val z = fn u => y in (z x, z 1) end
         fn (x, y) => x = y orelse x < y
         fn r => (#a r + 1.0, r : {a : real, b : string})
         fun zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys | zip _ _ = []
         fn x => x x
         (fn f => (f 0, f true)) (fn x => x)
         let val r = ref [] in r := [1]; r := [true] end
         val r : 'a list ref = ref []
         fn (x : 'a) => x + 1
         fn x => x = 1.0
         fn SOME => 1
         fn (x, x) => 1
         fn length x => x
         missing 1",
        expect![[r#"
            'a -> 'a
            ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c
            ('a -> 'b) -> 'a -> 'a -> 'b * 'b
            int * bool
            (int -> 'a) -> 'a
            'a -> 'b -> 'b * 'b
            int * int -> bool
            {a : real, b : string} -> real * {a : real, b : string}
            val zip : 'a list -> 'b list -> ('a * 'b) list
            t0 occurs in t0 -> t1, so no finite type can be both.
            int and bool are different types.
            int and bool are different types.
            'a is written as any type, but cannot be generalised here.
            The operator works on int, word or real, but not on 'a.
            Values of type real cannot be compared with =.
            SOME needs an argument.
            x is bound twice.
            length is not a constructor.
            missing is not bound.
        "#]],
    );
}

#[test]
fn suhorngs_ididid_checks() {
    let code = "fn (z : 'a) => let val ididid = fn (h : ('a -> 'a) -> 'a -> 'a) => h in ididid (fn f => f) (fn x => x) z end";
    check(
        "bidirectional",
        code,
        expect![[r#"
        ⊢ fn (z : 'a) => let val ididid = f … => x) z end ⇒ 'a -> 'a   [ABS]
        └─ z : 'a ⊢ let val ididid = fn (h : ('a -> ' … => x) z end ⇒ 'a   [LET]
           ├─ z : 'a ⊢ fn (h : ('a -> 'a) -> 'a -> 'a) => h ⇒ (('a -> 'a) -> 'a -> 'a) -> ('a -> 'a) -> 'a -> 'a   [ABS]
           │  └─ Γ1 ⊢ h ⇒ ('a -> 'a) -> 'a -> 'a   [VAR]
           └─ Γ2 ⊢ ididid (fn f => f) (fn x => x) z ⇒ 'a   [APP]
              ├─ Γ2 ⊢ ididid (fn f => f) (fn x => x) ⇒ 'a -> 'a   [APP]
              │  ├─ Γ2 ⊢ ididid (fn f => f) ⇒ ('a -> 'a) -> 'a -> 'a   [APP]
              │  │  ├─ Γ2 ⊢ ididid ⇒ (('a -> 'a) -> 'a -> 'a) -> ('a -> 'a) -> 'a -> 'a   [VAR]
              │  │  └─ Γ2 ⊢ fn f => f ⇐ ('a -> 'a) -> 'a -> 'a   [ABS]
              │  │     └─ Γ2, f : 'a -> 'a ⊢ f ⇐ 'a -> 'a   [SUB]
              │  │        └─ Γ2, f : 'a -> 'a ⊢ f ⇒ 'a -> 'a   [VAR]
              │  └─ Γ2 ⊢ fn x => x ⇐ 'a -> 'a   [ABS]
              │     └─ Γ2, x : 'a ⊢ x ⇐ 'a   [SUB]
              │        └─ Γ2, x : 'a ⊢ x ⇒ 'a   [VAR]
              └─ Γ2 ⊢ z ⇐ 'a   [SUB]
                 └─ Γ2 ⊢ z ⇒ 'a   [VAR]
        where Γ1 = z : 'a, h : ('a -> 'a) -> 'a -> 'a
        where Γ2 = z : 'a, ididid : (('a -> 'a) -> 'a -> 'a) -> ('a -> 'a) -> 'a -> 'a

        Result: 'a -> 'a
        exit 0
    "#]],
    );
}

#[test]
fn higher_rank_types_are_checked_bidirectionally() {
    check(
        "bidirectional",
        &format!("{BOTH} both (fn x => x)"),
        expect![[r#"
            ⊢ both (fn x => x) ⇒ 'b -> 'c -> 'b * 'c   [APP]
            ├─ ⊢ both ⇒ (∀'a. 'a -> 'a) -> 'b -> 'c -> 'b * 'c   [INST]
            │  └─ ⊢ both ⇒ ∀'b 'c. (∀'a. 'a -> 'a) -> 'b -> 'c -> 'b * 'c   [VAR]
            └─ ⊢ fn x => x ⇐ ∀'a. 'a -> 'a   [GEN]
               └─ ⊢ fn x => x ⇐ 'a -> 'a   [ABS]
                  └─ x : 'a ⊢ x ⇐ 'a   [SUB]
                     └─ x : 'a ⊢ x ⇒ 'a   [VAR]

            Result: 'b -> 'c -> 'b * 'c
            exit 0
        "#]],
    );
    check_outcomes(
        &["bidirectional"],
        BOTH,
        "both (fn x => x) 3 true
         both (fn x => x + 1) 3 4
         let fun both f x y = (f x, f y) in both (fn x => x) 3 true end
         fn y => both (fn x => if true then x else y)
         both ((fn f => f) (fn x => x))
         (fn f => f) both
         let fun apply f = (apply both; 1) in 2 end",
        expect![[r#"
            int * bool
            The operator works on int, word or real, but not on 'a.
            bool and int are different types.
            'a must stay arbitrary, but it escapes into the code around.
            This is not a value, so it cannot be polymorphic.
            t0 cannot stand for the polymorphic type (∀'a. 'a -> 'a) -> t1 -> t2 -> t1 * t2.
            t0 cannot stand for the polymorphic type (∀'a. 'a -> 'a) -> t2 -> t3 -> t2 * t3.
        "#]],
    );
}
