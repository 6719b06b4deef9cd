//! Replaces a variable by its value: the use at the cursor, or from the binder all of them.
//!
//! ```text
//! fun area (w, h) =
//!   let val $0scale = w * 2 + 1
//!       val other = 0
//!   in scale * h + size (Int.toString scale) end
//! ==> Inline `scale`
//! fun area (w, h) =
//!   let val other = 0
//!   in (w * 2 + 1) * h + size (Int.toString (w * 2 + 1)) end
//! ----
//! fun f x = let val line = read x in {$0line, n = 1} end and read x = (print "?"; x)
//! ==> Inline `line`
//! fun f x = {line = read x, n = 1} and read x = (print "?"; x)
//! ----
//! val a = let val $0r = ref 0 in r := 1; !r end
//! =/> Inline `r`: that would change how often its effects happen
//! ----
//! val a = let val $0x = print "1" in (print "2", x) end
//! =/> Inline `x`: that would change the order of effects
//! ----
//! fun f y = let val $0x = y in fn y => x + y end
//! =/> Inline `x`: that would change what a name means at main.sml:1
//! ```

use super::{
    Offer, Request,
    code::{Earlier, Inlining, Rewrite, Tightness, Tree, code},
};
use crate::Analysis;
use smelt_hir::{Dec, DecId, ExprId, Node, Pat, TyId, ValBinding};
use smelt_lints::Effect;
use smelt_workspace::Change;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some(inlining) = Inlining::at(request) else { return Vec::new() };
    let Some((dec, binding, annotation)) = binding(&inlining) else { return Vec::new() };
    let title = format!("Inline `{}`", inlining.name);
    vec![Offer::new(title, move |projects| inline(projects, &inlining, dec, binding, annotation))]
}

/// The `val x = e` or `val x : t = e` that binds the variable.
fn binding(
    Inlining { home, binder, .. }: &Inlining<'_>,
) -> Option<(DecId, ValBinding, Option<TyId>)> {
    let Node::Dec(dec) =
        home.ancestors(Node::Ident(*binder)).find(|it| !matches!(it, Node::Pat(_)))?
    else {
        return None;
    };
    let Dec::Val(_, bindings) = &home.unit.decs[dec] else { return None };
    bindings.iter().filter(|binding| !binding.recursive).find_map(|binding| {
        let (variable, annotation) = match home.unit.pats[home.bare_pattern(binding.pat)] {
            Pat::Typed(inner, ty) => (inner, Some(ty)),
            _ => (binding.pat, None),
        };
        (home.variable(home.bare_pattern(variable)) == Some(*binder))
            .then_some((dec, *binding, annotation))
    })
}

fn inline<'a>(
    projects: &[Analysis<'a>],
    inlining: &Inlining<'a>,
    dec: DecId,
    binding: ValBinding,
    annotation: Option<TyId>,
) -> Result<Change, String> {
    let (home, (uses, removes_binding)) = (&inlining.home, inlining.uses(projects)?);
    let effect = home.effect(Node::Expr(binding.expr));
    if effect > Effect::None {
        let (&[(_, only)], true) = (&uses[..], removes_binding && !home.is_root(dec)) else {
            return Err("that would change how often its effects happen".to_owned());
        };
        can_wait(home, dec, binding, only, effect)?;
    }
    let inner = home.unparenthesized(binding.expr);
    let (mut value, mut tightness) = (home.copy(Node::Expr(inner)), home.tightness(inner));
    if let Some(ty) = annotation.filter(|ty| home.needs_annotation(*ty)) {
        value = code![
            "(",
            value.parenthesized_if(tightness > Tightness::Infix),
            " : ",
            home.copy(Node::Ty(ty)),
            ")"
        ];
        tightness = Tightness::Atom;
    }
    let mut rewrite = Rewrite::new(home.analysis);
    for (index, (tree, id)) in uses.iter().rev().enumerate() {
        let has_comments = removes_binding && index == 0;
        let copy = if has_comments { value.clone() } else { value.clone().without_comments() };
        rewrite.analysis = tree.analysis;
        tree.substitute(&mut rewrite, *id, copy, tightness);
    }
    Ok(inlining.finish(rewrite, removes_binding))
}

/// Whether the value, which has an effect, can be evaluated at its only use instead.
fn can_wait(
    tree: &Tree<'_>,
    dec: DecId,
    binding: ValBinding,
    only: ExprId,
    effect: Effect,
) -> Result<(), &'static str> {
    let (start, scope) = (tree.expr_range(binding.expr).end(), tree.parent(Node::Dec(dec)));
    let mut between = Vec::new();
    tree.unit.children(Node::Dec(dec), |child| between.push(child));
    let mut node = Node::Expr(only);
    while Some(node) != scope {
        let Earlier { parent, nodes } =
            tree.earlier(node).ok_or("that would change how often its effects happen")?;
        between.extend(nodes);
        node = parent;
    }
    between.retain(|other| tree.range(*other).start() >= start);
    if tree.commutes_with_all(effect, &between) {
        Ok(())
    } else {
        Err("that would change the order of effects")
    }
}
