//! Moves the selected expression into a function, whose parameters are its free variables. The
//! function goes before the outermost declaration that lets it see all else that it needs.
//!
//! ```text
//! (* The area. *)
//! fun area (w, h) = h * ($0w * 2 + h$0)
//! ==> Extract a function
//! fun helper (w, h) = w * 2 + h
//!
//! (* The area. *)
//! fun area (w, h) = h * (helper (w, h))
//! ----
//! fun f (r : {a : real, b : int}) = SOME ($0#a r + 1.0$0)
//! ==> Extract a function
//! fun helper (r : {a : real, b : int}) = #a r + 1.0
//!
//! fun f (r : {a : real, b : int}) = SOME (helper r)
//! ----
//! fun f x =
//!   let exception Stop
//!       val y = $0if x then raise Stop else 1$0
//!   in y end
//! ==> Extract a function
//! fun f x =
//!   let exception Stop
//!       fun helper () = if x then raise Stop else 1
//!       val y = helper ()
//!   in y end
//! ----
//! val id = $0fn x => x$0
//! =/> Extract a function: that would change the type of `id` at main.sml:1
//! ```

use super::{
    Offer, Request,
    code::{Fragment, Rewrite, Tightness, Tree, code},
    past_comments,
};
use indexmap::IndexMap;
use smelt_hir::{Dec, DecId, Expr, ExprId, IdentId, Node, Pat};
use smelt_syntax::TextRange;
use smelt_types::{
    Flags, Key, Name, Shape, Site, Type, builtin,
    print::{Printer, Visible},
};
use smelt_workspace::Change;

const WIDTH: isize = 80;

#[derive(Clone, Copy)]
enum Place {
    Before(DecId),
    /// After the last declaration of a `let`, with its body.
    After(DecId, ExprId),
}

/// A free variable, by its binder and its first use.
type Parameters = IndexMap<Site, (IdentId, IdentId)>;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some((tree, selected)) = request.selected_expression() else { return Vec::new() };
    let tree = tree.clone();
    vec![Offer::new("Extract a function", move |_| {
        let found = places(&tree, selected)
            .find_map(|place| Some((place, parameters(&tree, selected, place)?)));
        let (place, parameters) = found.ok_or("it uses a local name that cannot be a parameter")?;
        Ok(extract(&tree, selected, place, &parameters))
    })]
}

/// Outermost first.
fn places(tree: &Tree<'_>, selected: ExprId) -> impl Iterator<Item = Place> {
    let around = [Node::Expr(selected)].into_iter().chain(tree.ancestors(Node::Expr(selected)));
    let places = around.filter_map(|node| match (node, tree.parent_expr(node)) {
        (Node::Dec(dec), _) => Some(Place::Before(dec)),
        (Node::Expr(body), Some((_, Expr::Let(decs, _)))) => {
            Some(Place::After(*decs.last()?, body))
        }
        _ => None,
    });
    places.collect::<Vec<_>>().into_iter().rev()
}

impl Place {
    /// The node whose scope the function has.
    fn scope(self) -> Node {
        match self {
            Self::Before(dec) => Node::Dec(dec),
            Self::After(_, body) => Node::Expr(body),
        }
    }
}

/// `None` if the expression needs something that is neither in scope at `place` nor a plain variable.
fn parameters(tree: &Tree<'_>, selected: ExprId, place: Place) -> Option<Parameters> {
    let (range, names) = (tree.expr_range(selected), tree.cursor.names(place.scope()));
    let (inference, mut parameters) = (tree.cursor.inference(), Parameters::new());
    let mut uses: Vec<_> =
        inference.uses().filter(|it| range.contains_range(tree.range(Node::Ident(it.0)))).collect();
    uses.sort_by_key(|(ident, _)| tree.range(Node::Ident(*ident)).start());
    let own: Vec<_> = uses.iter().filter(|it| it.1.binds).map(|it| it.1.entry.site()).collect();
    let has_own_open = tree.unit.decs.iter().any(|(id, dec)| {
        matches!(dec, Dec::Open(_)) && range.contains_range(tree.range(Node::Dec(id)))
    });
    for (ident, usage) in uses.iter().filter(|it| !own.contains(&it.1.entry.site())) {
        let start = tree.range(Node::Ident(*ident)).start();
        let is_qualified = tree.analysis.token_after(start)?.text_range().start() < start;
        let key = Key::new(usage.namespace, tree.unit.idents[*ident]);
        if is_qualified || names.get(key).is_some_and(|it| it.site() == usage.entry.site()) {
            continue;
        }
        let site = usage.entry.site()?;
        let Some(binder) = inference.binder(site) else {
            if has_own_open {
                continue;
            }
            return None;
        };
        if usage.entry.value().is_none() || usage.entry.is_constructor() || !tree.is_plain(*ident) {
            return None;
        }
        // A parameter has one type.
        let (_, first) = parameters.entry(site).or_insert((binder, *ident));
        if !type_of(tree, *first)?.same(&type_of(tree, *ident)?) {
            return None;
        }
    }
    Some(parameters)
}

fn type_of(tree: &Tree<'_>, ident: IdentId) -> Option<Type> {
    tree.cursor.type_of(tree.parent(Node::Ident(ident))?)
}

fn extract(tree: &Tree<'_>, selected: ExprId, place: Place, parameters: &Parameters) -> Change {
    let (analysis, mut rewrite) = (tree.analysis, Rewrite::new(tree.analysis));
    let (text, mut fresh) = (analysis.text().to_string(), tree.fresh(Node::Expr(selected)));
    let name = std::iter::repeat_with(|| fresh.name("helper")).find(|name| !text.contains(name));
    let name = name.unwrap_or_default();

    let annotator = Annotator::new(tree, selected, place);
    let mut formal = Vec::new();
    for (binder, used) in parameters.values() {
        formal.push((tree.copy(Node::Ident(*binder)), annotator.annotation(type_of(tree, *used))));
    }
    let is_bare = matches!(&formal[..], [(_, annotation)] if annotation.is_empty());
    let formal = Fragment::joined(
        formal.into_iter().map(|(name, annotation)| code![name, &annotation]),
        ", ",
    );
    let actual = Fragment::joined(parameters.values().map(|it| tree.copy(Node::Ident(it.1))), ", ");
    let result = annotator.result(tree.cursor.type_of(Node::Expr(selected)));
    let head = code!["fun ", &name, " ", formal.parenthesized_if(!is_bare), &result, " ="];

    let inner = tree.unparenthesized(selected);
    let body =
        tree.copy(Node::Expr(inner)).parenthesized_if(tree.tightness(inner) == Tightness::Sequence);
    let function = if body.is_multiline() || head.last_column() + body.last_column() >= WIDTH {
        code![head, "\n  ", body.indented_at_least(0)]
    } else {
        code![head, " ", body]
    };
    let call = code![&name, " ", actual.parenthesized_if(parameters.len() != 1)];
    tree.substitute(&mut rewrite, inner, call, Tightness::Application);
    match place {
        Place::Before(dec) => tree.insert_before(&mut rewrite, dec, function),
        Place::After(dec, _) => {
            let range = tree.range(Node::Dec(dec));
            let end = past_comments(analysis, range.end());
            let shift = rewrite.column(range.start()) - rewrite.column(end);
            rewrite.replace(TextRange::empty(end), code!["\n", function].shifted(shift));
        }
    }
    let mut change = rewrite.finish();
    if matches!(place, Place::Before(dec) if tree.is_root(dec)) {
        change.watched.push(Name::from(&name));
    }
    change
}

/// Once the expression is on its own, nothing around it settles its selectors and overloaded
/// operators. So the types that those may depend on are written down.
struct Annotator<'a> {
    names: smelt_infer::Names<'a>,
    has_flexible_record: bool,
    /// The types other than `int` at which something is overloaded.
    overloaded: Vec<Type>,
}

impl<'a> Annotator<'a> {
    fn new(tree: &Tree<'a>, selected: ExprId, place: Place) -> Self {
        let (range, types) = (tree.expr_range(selected), builtin::types());
        let (mut has_flexible_record, mut overloaded) = (false, Vec::new());
        for (node, _) in tree.cursor.nodes().filter(|(_, own)| range.contains_range(*own)) {
            match node {
                Node::Pat(id) => {
                    has_flexible_record |=
                        matches!(tree.unit.pats[id], Pat::Record { flexible: true, .. })
                }
                Node::Expr(id) => match &tree.unit.exprs[id] {
                    Expr::Selector(_) => has_flexible_record = true,
                    Expr::Literal(_) => overloaded
                        .extend(tree.cursor.type_of(node).filter(|it| it.has(Flags::DECLARED))),
                    _ => {}
                },
                Node::Ident(ident) if let Some(usage) = tree.usage(ident) => {
                    let parameters =
                        usage.entry.value().map_or(&[][..], |it| it.scheme.parameters());
                    let pairs = parameters.iter().zip(&usage.arguments);
                    let own = pairs
                        .filter(|(parameter, _)| matches!(parameter.shape, Shape::Overloaded(_)));
                    overloaded.extend(
                        own.map(|(_, ty)| tree.cursor.display(ty))
                            .filter(|it| !it.same(&types.int)),
                    );
                }
                _ => {}
            }
        }
        Self { names: tree.cursor.names(place.scope()), has_flexible_record, overloaded }
    }

    fn annotation(&self, ty: Option<Type>) -> String {
        self.written(ty.filter(|ty| self.has_part(ty, self.has_flexible_record)))
    }

    /// Only a function can hand a record to the expression, and only a constant be left unsettled.
    fn result(&self, ty: Option<Type>) -> String {
        let is_needed = |ty: &Type| {
            let has_constant = ty.has(Flags::DECLARED) && self.has_part(ty, false);
            has_constant || ty.as_arrow().is_some() && self.has_part(ty, self.has_flexible_record)
        };
        self.written(ty.filter(is_needed))
    }

    fn has_part(&self, ty: &Type, or_record: bool) -> bool {
        let mut has_part = false;
        ty.visit(Flags::ALL, &mut |part| {
            has_part |= (or_record && part.as_record().is_some())
                || self.overloaded.iter().any(|it| it.same(part));
        });
        has_part
    }

    fn written(&self, ty: Option<Type>) -> String {
        let mut printer = Printer::new(&self.names);
        let text = ty.map(|ty| printer.ty(&ty)).filter(|_| printer.was_writable());
        text.map(|text| format!(" : {text}")).unwrap_or_default()
    }
}
