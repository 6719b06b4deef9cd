//! Names the selected expression, in the nearest place where it is evaluated just as it was.
//!
//! ```text
//! fun area (w, h) = h * ($0w * 2 + 1$0)
//! ==> Extract a variable
//! fun area (w, h) = let val value = w * 2 + 1 in h * value end
//! ----
//! fun f x =
//!   let
//!     val a = x + 1
//!     val b = [a, $0a * a$0]
//!   in b end
//! ==> Extract a variable
//! fun f x =
//!   let
//!     val a = x + 1
//!     val value = a * a
//!     val b = [a, value]
//!   in b end
//! ----
//! fun f x =
//!   if x = 0 then 0
//!   else 1 + $0100 div x$0
//! ==> Extract a variable
//! fun f x =
//!   if x = 0 then 0
//!   else let val value = 100 div x in 1 + value end
//! ----
//! fun f x = let val a = 1 in ($0a + x$0, a) end
//! ==> Extract a variable
//! fun f x = let val a = 1 val value = a + x in (value, a) end
//! ----
//! val both = (print "a", $0print "b"$0)
//! =/> Extract a variable: it would then be evaluated before an effect that comes first now
//! ----
//! val pair = (fn x => x, $0[1]$0)
//! =/> Extract a variable: that would change the type of `pair` at main.sml:1
//! ```

use super::{
    Offer, Request,
    code::{Earlier, Fragment, Rewrite, Tightness, Tree, code},
    past_comments, starts_line,
};
use smelt_hir::{Dec, DecId, Expr, ExprId, Node};
use smelt_syntax::TextRange;
use smelt_workspace::Change;

/// A longer `let` is broken into lines.
const WIDTH: isize = 80;

/// Where the new `val` goes.
enum Place {
    Before(DecId),
    After(DecId),
    /// In a new `let` around this.
    Around(ExprId),
}

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some((tree, selected)) = request.selected_expression() else { return Vec::new() };
    let title = "Extract a variable";
    match place(tree, selected) {
        Ok(Some(place)) => {
            let tree = tree.clone();
            vec![Offer::new(title, move |_| Ok(extract(&tree, selected, place)))]
        }
        Ok(None) => Vec::new(),
        Err(reason) => vec![Offer::new(title, move |_| Err(reason.to_owned()))],
    }
}

/// `None` if the expression is a whole body already.
fn place(tree: &Tree<'_>, selected: ExprId) -> Result<Option<Place>, &'static str> {
    let (effect, whole) = (tree.effect(Node::Expr(selected)), tree.with_parentheses(selected));
    let mut top = whole;
    while let Some(Earlier { parent, nodes }) = tree.earlier(Node::Expr(top)) {
        let is_first = || nodes.iter().all(|node| !matches!(node, Node::Expr(_)));
        match parent {
            Node::Dec(dec)
                if !tree.is_root(dec)
                    && is_first()
                    && matches!(tree.unit.decs[dec], Dec::Val(..)) =>
            {
                return Ok(Some(Place::Before(dec)));
            }
            Node::Expr(id) => match &tree.unit.exprs[id] {
                Expr::Let(decs, _) if let Some(last) = decs.last() => {
                    return Ok(Some(Place::After(*last)));
                }
                Expr::Sequence(_) if !is_first() => break,
                _ if tree.commutes_with_all(effect, &nodes) => top = id,
                _ if top == whole => {
                    return Err("it would then be evaluated before an effect that comes first now");
                }
                _ => break,
            },
            _ => break,
        }
    }
    Ok((top != whole).then(|| Place::Around(tree.unparenthesized(top))))
}

fn extract(tree: &Tree<'_>, selected: ExprId, place: Place) -> Change {
    let name = tree.fresh(Node::Expr(selected)).name("value");
    let (analysis, mut rewrite) = (tree.analysis, Rewrite::new(tree.analysis));
    let value = tree.copy(Node::Expr(tree.unparenthesized(selected)));
    let binding = if value.is_multiline() {
        code!["val ", &name, " =\n  ", value.indented_at_least(0)]
    } else {
        code!["val ", &name, " = ", value]
    };
    tree.substitute(&mut rewrite, selected, code![&name], Tightness::Atom);
    match place {
        Place::Before(dec) => tree.insert_before(&mut rewrite, dec, binding),
        Place::After(dec) => {
            let range = tree.range(Node::Dec(dec));
            let end = past_comments(analysis, range.end());
            let is_on_own_line = starts_line(analysis, range.start()) || binding.is_multiline();
            let text = if is_on_own_line {
                code!["\n", binding].shifted(rewrite.column(range.start()) - rewrite.column(end))
            } else {
                code![" ", binding]
            };
            rewrite.replace(TextRange::empty(end), text);
        }
        Place::Around(top) => {
            let body = rewrite.take(tree.expr_range(top));
            let column = rewrite.column(tree.expr_range(top).start());
            tree.substitute(
                &mut rewrite,
                top,
                let_expression(binding, body, column),
                Tightness::Application,
            );
        }
    }
    rewrite.finish()
}

/// `let ... in ... end`, on one line if it fits after `column`.
pub(super) fn let_expression(declarations: Fragment, body: Fragment, column: isize) -> Fragment {
    let line = code!["let ", declarations.clone(), " in ", body.clone(), " end"];
    if !line.is_multiline() && column + line.last_column() <= WIDTH {
        return line;
    }
    code!["let\n  ", declarations, "\nin\n  ", body.indented_at_least(0), "\nend"]
}
