//! The shape of lowered declarations.

use crate::{basis_fixity, declarations, lower_first};
use expect_test::{Expect, expect};
use smelt_hir::*;

/// A node as its variant and children; a plain name as itself.
fn show(unit: &Unit, node: Node) -> String {
    let debug = match node {
        Node::Ident(id) => return unit.idents[id].to_string(),
        Node::Expr(id) => format!("{:?}", unit.exprs[id]),
        Node::Pat(id) => format!("{:?}", unit.pats[id]),
        Node::Ty(id) => format!("{:?}", unit.tys[id]),
        Node::Dec(id) => format!("{:?}", unit.decs[id]),
        Node::StrExpr(id) => format!("{:?}", unit.str_exprs[id]),
        Node::SigExpr(id) => format!("{:?}", unit.sig_exprs[id]),
        Node::Spec(id) => format!("{:?}", unit.specs[id]),
    };
    let mut children = Vec::new();
    unit.children(node, |child| children.push(show(unit, child)));
    match debug.split(['(', ' ']).next().unwrap() {
        "Path" => children.join("."),
        "Literal" => debug.split_once("value: ").unwrap().1.trim_end_matches(" })").to_owned(),
        variant if children.is_empty() => variant.to_owned(),
        variant => format!("{variant}({})", children.join(" ")),
    }
}

#[track_caller]
fn check(text: &str, expected: Expect) {
    let mut report = String::new();
    for declaration in declarations(text) {
        let Lowered { unit, problems, .. } = lower(&declaration.green(), &mut basis_fixity);
        assert_eq!(problems, []);
        let mut roots = Vec::from_iter(unit.damaged.then(|| "damaged:".to_owned()));
        unit.roots(|node| roots.push(show(&unit, node)));
        report += &(roots.join(" ") + "\n");
    }
    expected.assert_eq(&report);
}

#[test]
fn operators() {
    let text = "a - b - f x y * c :: d :: e; op + (a, A.+ b); + (a, b); (+);
        a orelse b andalso c andalso d : t; if a then b else if c then d else e;
        let local infix 9 a in infixr 0 b end in (x a y; x b y b z) end b c;
        let nonfix + in + x end + y";
    check(
        text,
        expect![[r#"
        Expr(Infix(Infix(Infix(a - b) - Infix(Apply(Apply(f x) y) * c)) :: Infix(d :: e)))
        Expr(Apply(+ Tuple(a Apply(A.+ b))))
        Expr(Apply(+ Tuple(a b)))
        Expr(Paren(+))
        Expr(Orelse(a Andalso(Andalso(b c) Typed(d Construct(t)))))
        Expr(If(a b If(c d e)))
        Expr(Apply(Apply(Let(Local(Fixity(a) Fixity(b)) Sequence(Apply(Apply(x a) y) Infix(x b Infix(y b z)))) b) c))
        Expr(Infix(Let(Fixity(+) Apply(+ x)) + y))
    "#]],
    );
}

#[test]
fn clauses_and_patterns() {
    let text = "fun a + b = a and (a * b) c : t = c and op - x = x | op - _ = 0
        val C x :: y :: z = 1 val x : t as y as (A | B) = 1 val {a, b : t, c as d, 1 = e, ...} = {f}";
    check(
        text,
        expect![[r#"
        Fun(+ Tuple(a b) a * Tuple(a b) c Construct(t) c - x x - Wildcard "0")
        Val(Infix(Construct(C x) :: Infix(y :: z)) "1")
        Val(Layered(x Construct(t) Layered(y Paren(Or(A B)))) "1")
        Val(Record(a a b Typed(b Construct(t)) c Layered(c d) 1 e) Record(f f))
    "#]],
    );
}

#[test]
fn constants() {
    let text = r#"(007, ~0, ~0x1F, 0wb101, 1_000, 0xFFFFFFFFFFFFFFFFFFFF, 1.50, #"\065", "\u0041\^A\t\  \é")"#;
    check(
        text,
        expect![[r#"
        Expr(Tuple("7" "0" "~31" "5" "1000" "1208925819614629174706175" "1.50" "A" "A\u{1}\té"))
    "#]],
    );
}

#[test]
fn types_and_modules() {
    let text = "type 'a t = (a, b) u list * c -> d -> {e : 'a}
        datatype t = A of u | B withtype u = t exception E of t and F = A.E
        signature S = sig eqtype t val x : t include T U sharing type a = b end where type t = u
        functor F (X : S) :> T = G (X : U) structure A = F (open B) structure C = let in D end";
    check(
        text,
        expect![[r#"
        Type('a t Arrow(Tuple(Construct(Construct(Construct(a) Construct(b) u) list) Construct(c)) Arrow(Construct(d) Record(e Variable('a)))))
        Datatype(t A Construct(u) B u Construct(t))
        Exception(E Construct(t) F A E)
        S WhereType(Sig(Type(t) Val(x Construct(t)) Include(Name(T) Name(U)) ShareTypes(a b)) t Construct(u))
        F X Name(S) Ascribe(Apply(G Ascribe(X Name(U))) Name(T))
        A Apply(F Struct)
        C Let(D)
        Open(B)
    "#]],
    );
}

#[test]
fn broken_syntax() {
    let text = "val a = if b then c\nval = 1\nfun f x => x\nval d = (e, , f\nval g = case h of\n\
        val i = j and k\nstructure S = struct val l = end";
    check(
        text,
        expect![[r#"
        damaged: Val(a If(b c Missing))
        damaged: Val(Missing "1")
        damaged: Fun(f x x)
        damaged: Val(d Tuple(e Missing f))
        damaged: Val(g Case(h Missing Missing))
        damaged: Val(i Andalso(j k))
        S Struct
        damaged: Val(l Missing)
    "#]],
    );
}

#[test]
fn ranges() {
    let text = "fun a + b = (f a (* c *) B.c) :: d";
    let map = lower_first(text).source_map;
    let written: Vec<_> = map.nodes().map(|(_, range)| &text[range]).collect();
    expect!["a | b | + | f | a | B | c | d | :: | f | a | f a | B.c | f a (* c *) B.c | (f a (* c *) B.c) | d | :: | (f a (* c *) B.c) :: d | a | b | a + b | fun a + b = (f a (* c *) B.c) :: d"].assert_eq(&written.join(" | "));
}

#[test]
fn type_variables_belong_to_the_innermost_value_declaration() {
    let text =
        "val 'e x : 'a = let val y : 'b = 1 type 'c t = 'c * 'd in z : forall 'f. 'f * 'a end";
    let unit = lower_first(text).unit;
    let unguarded = unit.decs.values().filter_map(|dec| match dec {
        Dec::Val(variables, _) => Some(variables.unguarded.iter().map(Name::as_str).collect()),
        _ => None,
    });
    assert_eq!(unguarded.collect::<Vec<Vec<_>>>(), [vec!["'b"], vec!["'a", "'d"]]);
}

#[test]
fn a_unit_ignores_layout_and_the_contents_of_its_blocks() {
    let lowered = lower_first("local val a = 1 in val b = end");
    assert_eq!(lowered.unit, lower_first("local (* c *)\nin end").unit);
    let blocks = lowered.blocks.iter().map(|(at, list)| format!("{at:?}:{list}"));
    assert_eq!(blocks.collect::<String>(), "5: val a = 1 18: val b = ");
}

#[test]
fn fixity_is_asked_once_for_each_name_that_needs_it() {
    let mut asked = Vec::new();
    lower(&declarations("val x = let infix g in f (f y) g A.z end")[0].green(), &mut |name| {
        asked.push(name.as_str());
        Fixity::Nonfix
    });
    assert_eq!(asked, ["f", "y"]);
}

#[test]
fn identity_follows_the_kind_and_first_name() {
    let key = |text| identity_key(&declarations(text)[0].green());
    assert_eq!(key("fun f x = 1"), key("fun 'a f (y, z) = g y and h () = ("));
    assert_eq!(key("val _ = f x"), key("val _ : t = g y"));
    assert_eq!(key("local val a = 1 in type t = a end"), key("local in type 'a t = b end"));
    assert_ne!(key("val (a, b) = 1"), key("val (b, a) = 1"));
    assert_ne!(key("type t = int"), key("datatype t = A"));
}
