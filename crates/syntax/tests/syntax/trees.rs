//! The trees of valid programs.

use expect_test::{Expect, expect};
use smelt_syntax::*;

fn show(node: &SyntaxNode) -> String {
    let parts = node.children_with_tokens().filter(|child| !child.kind().is_trivia());
    let parts = parts.map(|child| match child {
        NodeOrToken::Node(node) => show(&node),
        NodeOrToken::Token(token) => token.text().to_owned(),
    });
    format!("{:?}<{}>", node.kind(), parts.collect::<Vec<_>>().join(" "))
}

#[track_caller]
fn check(features: &[Feature], text: &str, expected: Expect) {
    let parse =
        parse(text, features.iter().fold(Features::default(), |set, &it| set.with(it, true)));
    assert_eq!(parse.errors(), []);
    let declarations = parse.syntax().first_child().unwrap().children();
    expected.assert_eq(&declarations.map(|node| show(&node) + "\n").collect::<String>());
}

#[test]
fn expressions() {
    let text = "f x + ~1 : int; a orelse b andalso raise E handle E => c;
        if a then b else if c then d else e; fn x => case x of A => 1 | B => 2;
        (#1 (a, b); {x = [], 2 = #[op +]}); let val x = _ in while x do (); x end";
    check(
        &[],
        text,
        expect![[r#"
        ExprDec<TypedExpr<FlatExpr<f x + ~1> : int>>
        ExprDec<OrelseExpr<a orelse AndalsoExpr<b andalso RaiseExpr<raise HandleExpr<E handle Arm<E => c>>>>>>
        ExprDec<IfExpr<if a then b else if c then d else e>>
        ExprDec<FnExpr<fn Arm<x => CaseExpr<case x of Arm<A => 1> | Arm<B => 2>>>>>
        ExprDec<ParenExpr<( FlatExpr<SelectorExpr<# 1> ParenExpr<( a , b )>> ; RecordExpr<{ Field<x = ListExpr<[ ]>> , Field<2 = VectorExpr<#[ OpName<op +> ]>> }> )>>
        ExprDec<LetExpr<let ValDec<val Binding<x = _>> in WhileExpr<while x do ParenExpr<( )>> ; x end>>
    "#]],
    );
}

#[test]
fn patterns_and_types() {
    let text = "val x : int as (A | B) :: {a, b = [_], c : t as d, ...} = y
        type ('a, 'b) t = ('a, 'b) A.u list * {x : 'a} -> (int -> int) -> unit";
    check(
        &[],
        text,
        expect![[r#"
        ValDec<val Binding<LayeredPat<TypedPat<x : int> as FlatPat<ParenPat<( OrPat<A | B> )> :: RecordPat<{ Field<a> , Field<b = ListPat<[ _ ]>> , Field<c : t as d> , ... }>>> = y>>
        TypeDec<type Binding<TypeVariables<( 'a , 'b )> t = ArrowTy<TupleTy<ApplyTy<ParenTy<( 'a , 'b )> A.u list> * RecordTy<{ Field<x : 'a> }>> -> ParenTy<( ArrowTy<int -> int> )> -> unit>>>
    "#]],
    );
}

#[test]
fn modules() {
    let text = "structure A :> S where type t = int and type u = t = C and B = F (G (A) : S)
        functor F (type t) = let local in end in F (val x = 1) end
        signature S = sig structure A : T = B include T U sharing type a = A.b end where A = B";
    check(
        &[],
        text,
        expect![[r#"
        StructureDec<structure Binding<A :> WhereSig<S where Refinement<type t = int> and Refinement<type u = t>> = C> and Binding<B = ApplyStr<F ( AscribedStr<ApplyStr<G ( A )> : S> )>>>
        FunctorDec<functor Binding<F FunctorParameter<( TypeSpec<type Binding<t>> )> = LetStr<let DecList<BlockLocalDec<local DecList<> in DecList<> end>> in ApplyStr<F ( DecList<ValDec<val Binding<x = 1>>> )> end>>>
        SignatureDec<signature Binding<S = WhereSig<BodySig<sig StructureSpec<structure Binding<A : T = B>> IncludeSpec<include T U> SharingSpec<sharing Binding<type a = A.b>> end> where Refinement<A = B>>>>
    "#]],
    );
}

#[test]
fn unusual_tokens() {
    let text = "\u{FEFF}val a = (op *) (* (* é *) *)\r\x0Cval b = (Int.+, 0wxF, 1e~3, 2e, \"é\\\n \\\\^\\\")\r\n\
        val c = _import \"f\" private : int -> int;";
    check(
        &[],
        text,
        expect![[r#"
            ValDec<val Binding<a = ParenExpr<( OpName<op *> )>>>
            ValDec<val Binding<b = ParenExpr<( Int.+ , 0wxF , 1e~3 , FlatExpr<2 e> , "é\
             \\^\" )>>>
            ValDec<val Binding<c = ForeignExpr<_import "f" private : ArrowTy<int -> int> ;>>>
        "#]],
    );
}

#[test]
fn extensions() {
    let text = "(*) line (*\ndo (f {x} 0b1_0;) datatype t = | A fun | f x = case x of | A => 1";
    check(
        &Feature::SUCCESSOR_ML,
        text,
        expect![[r#"
        DoDec<do ParenExpr<( FlatExpr<f RecordExpr<{ Field<x> }> 0b1_0> ; )>>
        DatatypeDec<datatype Binding<t = | Constructor<A>>>
        FunDec<fun Binding<| Clause<FlatPat<f x> = CaseExpr<case x of | Arm<A => 1>>>>>
    "#]],
    );
    check(
        &[],
        "(* smelt: higher-rank *) type t = int -> forall 'a. 'a -> 'a forall",
        expect![[r#"
            TypeDec<type Binding<t = ArrowTy<int -> ForallTy<forall 'a . ArrowTy<'a -> ApplyTy<'a forall>>>>>>
        "#]],
    );
    check(
        &[Feature::Primitives],
        "structure A : S = _prim",
        expect![[r#"
        StructureDec<structure Binding<A : S = _prim>>
    "#]],
    );
}

#[test]
fn layout_does_not_matter_in_valid_code() {
    check(
        &[],
        "structure A = struct\n    val x = let\nval y = 1\nin y\nend\n      end",
        expect![[r#"
            StructureDec<structure Binding<A = StructStr<struct DecList<ValDec<val Binding<x = LetExpr<let ValDec<val Binding<y = 1>> in y end>>>> end>>>
        "#]],
    );
}
