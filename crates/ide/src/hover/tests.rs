use super::*;
use crate::fixture::Fixture;
use expect_test::{Expect, expect};

/// For each source, the text that the hover covers and what it says.
fn check(sources: &[&str], expected: Expect) {
    let shown = sources.iter().map(|source| {
        let mut fixture = Fixture::new(source);
        let (offset, analysis) = (fixture.range.start(), fixture.analysis());
        let Some(hover) = hover(analysis, offset) else { return "nothing\n".to_owned() };
        let comment =
            hover.documentation.map(|text| format!("\n// {}", text.replace('\n', "\n// ")));
        let said = (hover.code + &comment.unwrap_or_default()).replace('\n', "\n    ");
        format!("{}\n    {said}\n", analysis.text().slice(hover.range))
    });
    expected.assert_eq(&shown.collect::<String>());
}

#[test]
fn values_show_their_scheme_and_instance() {
    check(
        &[
            "fun $0double n = n + n",
            "fun double n = n + n$0",
            "val s = $0map Int.toString [1]",
            "val n = List.$0length [true]",
            "fun id x = x val y = $0id",
            "val x = let fun id x = x in $0id 1 end",
            "fun loop 0 = 1 | $0loop n = loop (n - 1)",
            "fun f ($0SOME x) = x + 1 | f NONE = 0",
            "val r = $0ref [] val () = r := [1]",
            "exception Bad of string val x = raise $0Bad \"\"",
        ],
        expect![[r#"
            double
                val double : int -> int
            n
                val n : int
            map
                val map : ('a -> 'b) -> 'a list -> 'b list
                (* used here as *)
                val map : (int -> string) -> int list -> string list
                // Applies a function to each element and lists the results.
                // Example: `map (fn n => n + 1) [1, 2]` is `[2, 3]`.
            length
                val length : 'a list -> int
                (* used here as *)
                val length : bool list -> int
                // The number of elements.
                // Example: `length [7, 8]` is `2`.
            id
                val id : 'a -> 'a
            id
                val id : 'a -> 'a
                (* used here as *)
                val id : int -> int
            loop
                val loop : int -> int
            SOME
                val SOME : 'a -> 'a option
                (* used here as *)
                val SOME : int -> int option
                // A value that is present. A pattern such as `SOME x` takes it out again.
            ref
                val ref : 'a -> 'a ref
                (* used here as *)
                val ref : int list -> int list ref
                // Makes a new mutable cell, which `!` reads and `:=` changes.
                // Example: `!(ref 3)` is `3`.
            Bad
                exception Bad of string
        "#]],
    );
}

#[test]
fn keywords_operators_and_brackets_show_the_phrase_they_form() {
    check(
        &[
            "val x = $0if true then 1 else 2",
            "val x = let val y = 1 in [y] $0end",
            "val x = (1$0, \"a\")",
            "val x = $0[1.0]",
            "val f = fn x $0=> x ^ x",
            "val x = 1.0 $0+ 2.0",
            "fun f (x $0:: _) = x + 1",
            "val x = true $0andalso false",
            "$0fun f x = x and g y = y + 1",
            "fun f x = x $0and g y = y + 1",
            "val (a, b) $0= (1, 2)",
            "val f = fn $0_ => 1",
            "val x = {$0a = 1, b = ()}",
            "val x = #$0a {a = 1}",
            "fun f {$0a, b} = a + b",
            "val x = (* a $0comment *) 1",
        ],
        expect![[r#"
            if true then 1 else 2
                int
                // `if c then a else b` is `a` if `c` is true, and otherwise `b`. Both branches are needed, and have one type.
            let val y = 1 in [y] end
                int list
                // `end` closes `let`, `local`, `struct`, `sig` or `abstype`.
            (1, "a")
                int * string
            [1.0]
                real list
            fn x => x ^ x
                string -> string
            +
                (* overloaded on int, word, real *)
                val + : real * real -> real
                infix 6 +
                (* with its operands *)
                real
                // Adds two numbers of one type; raises `Overflow` if an integer result does not fit.
            ::
                val :: : 'a * 'a list -> 'a list
                (* used here as *)
                val :: : int * int list -> int list
                infixr 5 ::
                (* with its operands *)
                int list
                // Puts an element in front of a list. As a pattern, it takes a list apart.
                // Example: `1 :: [2, 3]` is `[1, 2, 3]`.
            true andalso false
                bool
                // `a andalso b` is true if both are. It evaluates `b` only if `a` is true.
            f
                val f : 'a -> 'a
                // `fun f x = e` declares a function, which may call itself. Its clauses are tried in order.
            g
                val g : int -> int
                // `and` joins declarations that are made together, so that functions or datatypes can refer to each other. The logical operator is `andalso`.
            (a, b)
                int * int
            _
                'a
                // The pattern `_` matches anything, and names nothing.
            a
                a : int
            #a
                {a : int} -> int
            a
                val a : int
            nothing
        "#]],
    );
}

#[test]
fn variables_keep_their_names_across_a_declaration() {
    check(
        &[
            "fun $0compose f g x = f (g x)",
            "fun compose f $0g x = f (g x)",
            "fun compose f g x = f $0(g x)",
            "fun f x = let fun $0g y = (y, x) in g end",
            "fun f $0x (y : 'a) = (x, y)",
            "fun f x $0y = y = y",
            "val n = length (map (fn (x, $0y) => x) [])",
        ],
        expect![[r#"
            compose
                val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
            g
                val g : 'c -> 'a
            (g x)
                'a
            g
                val g : 'c -> 'c * 'a
            x
                val x : 'b
            y
                val y : ''b
            y
                val y : 'b
        "#]],
    );
}

#[test]
fn types_and_modules_show_their_definitions() {
    check(
        &[
            "datatype 'a $0tree = Leaf | Node of 'a tree * 'a",
            "datatype 'a tree = Leaf | $0Node of 'a tree * 'a",
            "type point = int * int val p : $0point = (1, 2)",
            "type point = int * int fun f ($0p : point) = p",
            "val f : int $0-> int = ~",
            "structure S = struct datatype t = A val x = A end val y = $0S.x",
            "structure S = struct datatype t = A val x = A end val $0y = S.x",
            "structure S = $0struct val x = 1 end",
            "$0signature S = sig type t val x : t end",
            "signature S = sig type t val $0x : t -> 'a end",
            "signature S = sig datatype $0t = A of t end",
            "functor $0F (X : sig type t end) = struct type u = X.t list end",
            "val $0r = {first = [SOME 1], second = fn x => x ^ x, third = (1.0, 2.0), fourth = \"\"}",
        ],
        expect![[r#"
            tree
                datatype 'a tree = Leaf | Node of 'a tree * 'a
            Node
                val Node : 'a tree * 'a -> 'a tree
            point
                type point = int * int
            p
                val p : point
            int -> int
                int -> int
            S
                structure S : sig
                  datatype t = A
                  val x : t
                end
            y
                val y : S.t
            struct val x = 1 end
                sig
                  val x : int
                end
                // `struct ... end` gathers declarations into a structure.
            S
                signature S = sig
                  type t
                  val x : t
                end
                // `signature SIG = sig ... end` names a description of structures.
            x
                val x : t -> 'a
            t
                datatype t = A of t
            F
                functor F (X : sig
                  type t
                end) : sig
                  type u = X.t list
                end
            r
                val r :
                  {first : int option list,
                   fourth : string,
                   second : string -> string,
                   third : real * real}
        "#]],
    );
}

#[test]
fn comments_document_what_follows_them() {
    check(
        &[
            "(* Adds.\n *   Twice.\n *)\nfun f x = x\nval y = $0f",
            "(* One. *)\r\n(* Two. *)\r\nval $0x = 1",
            "(* A heading. *)\n\nval $0x = 1",
            "val w = 1 (* Of w. *)\nval $0x = 1",
            "val $0w = 1 (* Of w. *)\nval x = 1",
            "(* Of f. *)\nfun f $0x = x + 1",
            "(* Of f. *)\nfun f x = 1\n(* Of g. *)\nand $0g () = 1",
            "(* Of t. *)\ndatatype t = $0A | B",
            "datatype t = A\n  (* Of B. *)\n  | $0B",
            "datatype t = $0A (* Of A. *)\n  | B",
            "val x = let\n  (* Inner. *)\n  val y = 1 in $0y end",
            "(* Of S. *)\nstructure $0S = struct end",
        ],
        expect![[r#"
            f
                val f : 'a -> 'a
                // Adds.
                // Twice.
            x
                val x : int
                // One.
                // Two.
            x
                val x : int
            x
                val x : int
            w
                val w : int
                // Of w.
            x
                val x : int
            g
                val g : unit -> int
                // Of g.
            A
                val A : t
            B
                val B : t
                // Of B.
            A
                val A : t
                // Of A.
            y
                val y : int
                // Inner.
            S
                structure S : sig end
                // Of S.
        "#]],
    );
}

#[test]
fn a_member_inherits_the_comment_of_its_signature() {
    let project = "--- a.mlb\ns.sig m.sml\n--- s.sig\nsignature S = sig\n  (* Specified. *)\n  val x : int\n  val y : int\nend\n--- m.sml\n";
    check(
        &[
            &format!("{project}structure M :> S = struct val $0x = 1 val y = 2 end"),
            &format!("{project}structure M :> S = struct val x = 1 val y = 2 end val z = M.$0x"),
            &format!(
                "{project}structure M :> S = struct val x = 1\n(* Own. *)\nval y = 2 end val z = M.$0y"
            ),
            &format!("{project}functor F () : S = struct local in val x = 1 end val y = $0x end"),
        ],
        expect![[r#"
            x
                val x : int
                // Specified.
            x
                val x : int
                // Specified.
            y
                val y : int
                // Own.
            x
                val x : int
                // Specified.
        "#]],
    );
}

#[test]
fn broken_code_keeps_the_types_around_it() {
    check(
        &[
            "fun f x = (x + 1\nval $0y = [1]",
            "fun f $0x = x ^ \"a\" ^ (1 +",
            "val x = ($0size \"a\", missing)",
            "val x = $0missing",
            "$0",
        ],
        expect![[r#"
            y
                val y : int list
            x
                val x : string
            size
                val size : string -> int
                // The number of characters in a string.
                // Example: `size "abc"` is `3`.
            nothing
            nothing
        "#]],
    );
}

#[test]
fn a_selection_grows_outwards() {
    let mut fixture = Fixture::new("structure S = struct fun f x = [($0x +$0 1, \"a\")] end");
    let (range, analysis) = (fixture.range, fixture.analysis());
    let steps = std::iter::successors(type_of_selection(analysis, range, false), |(range, _)| {
        type_of_selection(analysis, *range, true)
    });
    let steps: String =
        steps.map(|(range, ty)| format!("{} => {ty}\n", analysis.text().slice(range))).collect();
    expect![[r#"
        x + 1 => int
        (x + 1, "a") => int * string
        [(x + 1, "a")] => (int * string) list
        fun f x = [(x + 1, "a")] => val f : int -> (int * string) list
        struct fun f x = [(x + 1, "a")] end => sig
          val f : int -> (int * string) list
        end
    "#]]
    .assert_eq(&steps);
}

#[test]
fn an_operator_shows_its_fixity() {
    check(
        &[
            "infixr 3 <+> fun a <+> b = a ^ b val w = \"a\" $0<+> \"b\"",
            "infix 2 on fun a $0on b = a + b",
            "val f = op $0@",
            "val f = Int.$0div",
        ],
        expect![[r#"
            <+>
                val <+> : string * string -> string
                infixr 3 <+>
                (* with its operands *)
                string
            on
                val on : int * int -> int
                infix 2 on
            @
                val @ : 'a list * 'a list -> 'a list
                infixr 5 @
                // Appends two lists, in time proportional to the first.
                // Example: `[1, 2] @ [3]` is `[1, 2, 3]`.
            div
                val div : int * int -> int
                // Divides, rounding towards negative infinity; raises `Div` on a zero divisor, and `Overflow` if the result does not fit.
                // Example: `Int.div (~7, 2)` is `~4`.
        "#]],
    );
}

#[test]
fn signatures_go_by_their_names() {
    let whnf = "signature WHNF = sig type t val x : t end\n";
    let sources = [
        "functor F (structure Whnf : WHNF) = struct val y = $0Whnf.x end",
        "functor $0F (structure Whnf : WHNF where type t = int val n : int) = struct end",
        "functor $0F (Whnf : WHNF) = struct structure W : WHNF = Whnf end",
    ];
    check(
        &sources.map(|source| format!("{whnf}{source}")).each_ref().map(String::as_str),
        expect![[r#"
            Whnf
                structure Whnf : WHNF
                (* with the members *)
                sig
                  type t
                  val x : t
                end
            F
                functor F (
                  structure Whnf : WHNF
                  val n : int
                ) : sig end
            F
                functor F (Whnf : WHNF) : sig
                  structure W : WHNF
                end
        "#]],
    );
}

#[test]
fn a_type_is_never_defined_as_itself() {
    check(
        &[
            "datatype t = T structure $0S = struct type t = t end",
            "structure A = struct datatype 'a t = T end structure $0S = struct type 'a t = 'a A.t end",
            "structure A = struct datatype t = T end open A type $0t = t",
            "functor $0F (type t) = struct type t = t end",
            "structure $0S = struct type int = int end",
        ],
        expect![[r#"
            S
                structure S : sig
                  eqtype t
                end
            S
                structure S : sig
                  type 'a t = 'a A.t
                end
            t
                type t = A.t
            F
                functor F (
                  type t
                ) : sig
                  type t = t
                end
            S
                structure S : sig
                  type int = Int.int
                end
        "#]],
    );
}

#[test]
fn types_have_the_names_that_the_file_writes() {
    let project = "--- p.mlb\na.sml b.sml\n--- a.sml
structure Seq = struct type 'a t = 'a ArraySlice.slice fun size (s : 'a t) = 0 end
structure Search = struct type 'a seq = 'a ArraySlice.slice fun same (s : 'a seq) = s end
structure Token = struct datatype token = T type t = token type size = int end
val all = Search.same (ArraySlice.full (Array.fromList [Token.T]))
--- b.sml\n";
    let sources = [
        "fun f (s : Token.t Seq.t) = s val x = $0all",
        "val n = Seq.size $0all",
        "val n : Token.size = 1 val $0m = length []",
    ];
    check(
        &sources.map(|source| format!("{project}{source}")).each_ref().map(String::as_str),
        expect![[r#"
            all
                val all : Token.t Seq.t
            all
                val all : Token.token Seq.t
            m
                val m : int
        "#]],
    );
}

#[test]
fn the_most_frequent_qualifier_wins() {
    let syntax = "structure Syn = struct datatype exp = Var datatype dec = Dec of exp end
structure I = Syn exception Bad of Syn.dec\n";
    check(
        &[
            &format!("{syntax}fun $0f (I.Dec I.Var) = I.Var"),
            &format!("{syntax}fun $0f (Syn.Dec Syn.Var) = I.Var"),
        ],
        expect![[r#"
            f
                val f : I.dec -> I.exp
            f
                val f : Syn.dec -> Syn.exp
        "#]],
    );
}

#[test]
fn an_abbreviation_is_shown_only_where_it_says_something() {
    let project = "--- p.mlb\na.sml b.sml\n--- a.sml
structure Vector = struct type 'a t = 'a vector fun one x : 'a t = vector [x] end
structure Int = struct type t = int val zero : t = 0 end
structure Search = struct type 'a seq = 'a ArraySlice.slice type size = int val limit : size = 1 end
structure Seq = struct type 'a seq = 'a ArraySlice.slice fun size (s : 'a seq) = 0 end
structure Exp = struct datatype t = Var end
val slice = ArraySlice.full (Array.fromList [1])
val limit = Search.limit
--- b.sml\n";
    let sources = [
        "val $0x = Vector.one Int.zero",
        "val $0x = Vector.one 1 : int Vector.t",
        "val n = Search.limit val $0x = slice",
        "val n = Search.limit val $0x = Seq.size",
        "val $0x = Search.limit",
        "val $0x = limit",
        "open Exp val $0x = Var",
    ];
    check(
        &sources.map(|source| format!("{project}{source}")).each_ref().map(String::as_str),
        expect![[r#"
            x
                val x : int vector
            x
                val x : int Vector.t
            x
                val x : int ArraySlice.slice
            x
                val x : 'a Seq.seq -> int
            x
                val x : Search.size
            x
                val x : int
            x
                val x : Exp.t
        "#]],
    );
}

#[test]
fn an_abstract_type_says_where_it_is_from() {
    let var = "signature VAR = sig type t type obj sharing type obj = t end\n";
    let sources = [
        "functor F (structure Var : VAR) = struct fun f (x : Var.$0t) = x end",
        "functor F (structure Var : VAR) = struct fun f (x : Var.$0obj) = x end",
        "functor F (eqtype key) = struct fun f (x : $0key) = x end",
        "structure S :> sig type 'a t end = struct type 'a t = int end type u = int S.$0t",
        "type t = TextIO.$0instream",
        "type t = $0int",
    ];
    check(
        &sources.map(|source| format!("{var}{source}")).each_ref().map(String::as_str),
        expect![[r#"
            t
                type Var.t
                (* abstract: specified in signature VAR *)
                (* the same type as Var.obj *)
            obj
                type Var.obj = Var.t
                (* abstract: specified in signature VAR *)
            key
                eqtype key
                (* abstract: specified in functor F *)
            t
                type 'a S.t
                (* abstract: specified in the signature of S *)
            instream
                type TextIO.instream
                (* abstract: specified in signature TEXT_IO *)
                // A stream to read from. Reading advances it.
            int
                eqtype int
                // Integers, such as `42` and `~1`.
        "#]],
    );
}

#[test]
fn a_functor_result_shows_what_its_types_are() {
    let words = "functor Set (type item) :> sig type item val all : item list end
where type item = item = struct type item = item val all = [] end
structure Words = Set (type item = string)\n";
    check(
        &[&format!("{words}val all = $0Words.all"), &format!("{words}val $0all = Words.all")],
        expect![[r#"
            Words
                structure Words : sig
                  type item = string
                  val all : item list
                end
            all
                val all : string list
        "#]],
    );
}

#[test]
fn a_functor_says_which_of_its_types_are_those_of_its_parameter() {
    check(
        &[
            "functor $0F (type item) :> sig type item type set end where type item = item =
struct type item = item type set = item list end",
            "functor $0F (K : sig type t end) = struct type key = K.t fun pair (k : K.t) = [k] end",
        ],
        expect![[r#"
            F
                functor F (
                  type item
                ) : sig
                  type item = item
                  type set
                end
            F
                functor F (K : sig
                  type t
                end) : sig
                  type key = K.t
                  val pair : K.t -> K.t list
                end
        "#]],
    );
}

#[test]
fn a_type_of_the_top_level_has_its_plainest_name() {
    check(
        &[
            "open IntInf val $0x = (fromInt 1, size \"a\")",
            "datatype 'a option = N val $0x = (N, SOME LESS)",
            "--- p.mlb\na.sml b.sml\n--- a.sml
structure String0 = struct type t = string val empty : t = \"\" end structure String = String0
--- b.sml\nval $0x = String.empty",
        ],
        expect![[r#"
            x
                val x : int * Int.int
            x
                val x : 'a option * order Option.option
            x
                val x : string
        "#]],
    );
}

#[test]
fn a_short_name_and_a_type_variable_say_what_they_stand_for() {
    check(
        &[
            "structure Syntax = struct val x = 1 end structure S = Syntax val y = $0S.x",
            "fun f (x : $0'a) = x",
        ],
        expect![[r#"
            S
                (* another name for Syntax *)
                structure S : sig
                  val x : int
                end
            'a
                'a
                // A type variable stands for any type, the same one wherever it occurs. With two quotes, as in `''a`, that type must allow `=`.
        "#]],
    );
}
