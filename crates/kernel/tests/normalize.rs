//! Normalising eML to xML.

use expect_test::{Expect, expect};
use smelt_kernel::{Checker, DeclarationKind, Term, TermKind, erase, normalize, parse, print};

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&print(&normalize(parse(text).unwrap()).unwrap()));
}

#[test]
fn each_rule() {
    check(
        "val id = tfn 'a => fn (x : 'a) => x
         val variable = id
         val redex = (tfn 'a 'b => fn (x : 'a) => fn (y : 'b) => x) [int]
         val capture = tfn 'b => (tfn 'a 'b => fn (x : 'a) => fn (y : 'b) => x) ['b]
         val extruded = let val n = 1 in tfn 'a => fn (x : 'a) => n end
         val effect = let val r = ref [int] 1 in tfn 'a => fn (x : 'a) => r end",
        expect![[r#"
            val id = tfn 'a => fn (x : 'a) => x
            val variable = tfn 'a => id ['a]
            val redex = tfn 'b => fn (x : int) => fn (y : 'b) => x
            val capture = tfn 'b 'b' => fn (x : 'b) => fn (y : 'b') => x
            val extruded = tfn 'a => let val n = 1 in fn (x : 'a) => n end
            val effect = let val r = ref [int] 1 in tfn 'a => fn (x : 'a) => r end
        "#]],
    );
}

/// Well-typed eML, made by wrapping terms in ways that keep their type.
struct Generator(fastrand::Rng);

impl Generator {
    fn variable(&mut self) -> &'static str {
        ["'a", "'b", "'c"][self.0.usize(..3)]
    }

    /// A value of type `forall 'a. 'a -> 'a`.
    fn identity(&mut self, depth: u32) -> String {
        let variable = self.variable();
        match self.0.u32(..if depth == 0 { 2 } else { 6 }) {
            0 => "id".into(),
            1 => format!("(tfn {variable} => fn (x : {variable}) => x)"),
            2 => format!("(tfn {variable} => {})", self.function(variable, depth - 1)),
            3 => format!(
                "let val id = {} in {} end",
                self.identity(depth - 1),
                self.identity(depth - 1)
            ),
            4 => format!("((tfn {variable} => {}) [int])", self.identity(depth - 1)),
            _ => format!(
                "({} : forall {variable}. {variable} -> {variable})",
                self.identity(depth - 1)
            ),
        }
    }

    /// A value of type `ty -> ty`.
    fn function(&mut self, ty: &str, depth: u32) -> String {
        match self.0.u32(..if depth == 0 { 1 } else { 3 }) {
            0 => format!("({} [{ty}])", self.identity(depth)),
            1 => {
                let outer = self.function(&format!("({ty} -> {ty})"), depth - 1);
                format!("(fn (x : {ty}) => {outer} {} x)", self.function(ty, depth - 1))
            }
            _ => {
                let (first, second) = (self.variable(), "'d");
                let body = self.function(first, depth - 1);
                format!("((tfn {second} {first} => {body}) [int, {ty}])")
            }
        }
    }
}

/// The grammar of xML: abstractions only after `val`, and applications only on variables.
fn is_xml(term: &Term, is_bound: bool) -> bool {
    match &*term.kind {
        TermKind::TypeLambda(_, body) => is_bound && is_xml(body, true),
        TermKind::TypeApply(inner, _) => {
            matches!(*inner.kind, TermKind::Variable(_) | TermKind::TypeApply(..))
                && is_xml(inner, false)
        }
        TermKind::Lambda(arms) => is_xml(&arms[0].1, false),
        TermKind::Apply(function, argument) => is_xml(function, false) && is_xml(argument, false),
        TermKind::Let(declarations, body) => declares_xml(declarations) && is_xml(body, false),
        kind => matches!(kind, TermKind::Variable(_)),
    }
}

fn declares_xml(program: &[smelt_kernel::Declaration]) -> bool {
    program
        .iter()
        .all(|declaration| matches!(&*declaration.kind, DeclarationKind::Val(all) if is_xml(&all[0].value, true)))
}

#[test]
fn normalising_keeps_type_and_erasure() {
    let mut changed = 0;
    for seed in 0..1000 {
        let term = Generator(fastrand::Rng::with_seed(seed)).identity(5);
        let text = format!("val id = tfn 'a => fn (x : 'a) => x  val it = {term}");
        let program = parse(&text).unwrap();
        assert_eq!(parse(&print(&program)).unwrap(), program, "{text}");
        let normal = normalize(program.clone()).expect(&text);
        let [before, after] =
            [&program, &normal].map(|program| Checker::default().check(program).expect(&text));
        assert!(before[1].1.same(&after[1].1), "{text}");
        assert_eq!(erase(&normal), erase(&program), "{text}");
        assert!(declares_xml(&normal), "{text}");
        changed += usize::from(!declares_xml(&program));
    }
    assert!(changed > 250, "only {changed} terms were not xML already");
}
