//! Changes how a function takes its parameters, in every clause, call and specification: curried or
//! as a tuple, and in which order.
//!
//! ```text
//! structure M : sig val add : int -> (int -> int) -> int end = struct
//!   fun $0add 0 f = f 0
//!     | add n f = add (n - 1) (f o ~)
//! end
//! val partial = map (M.add 1) [~]
//! ==> Convert `add` to take a tuple
//! structure M : sig val add : int * (int -> int) -> int end = struct
//!   fun add (0, f) = f 0
//!     | add (n, f) = add (n - 1, f o ~)
//! end
//! val partial = map (fn x => M.add (1, x)) [~]
//! ----
//! fun $0scale (k : int, (* the point *) (x, y)) = (k * x, k * y)
//! val a = scale (1 + 1, scale (2, (3, 4)))
//! val b = map scale []
//! ==> Convert `scale` to take curried parameters
//! fun scale (k : int) (* the point *) (x, y) = (k * x, k * y)
//! val a = scale (1 + 1) (scale 2 (3, 4))
//! val b = map (fn (x, x2) => scale x x2) []
//! ----
//! fun both (a, $0b) = a before b
//! val x = both (print "a", print "b")
//! val y = both (1, print "c")
//! ==> Convert `both` to take `b` before `a`
//! fun both (b, a) = a before b
//! val x = let val x2 = print "a" in both (print "b", x2) end
//! val y = both (print "c", 1)
//! ```

use super::{
    Offer, Request,
    code::{Fragment, Rewrite, Tightness, Tree, code},
    extract_variable::let_expression,
};
use crate::{Analysis, Location, RenameError, occurrences::Extent, rename::partition};
use smelt_hir::{Clause, Expr, ExprId, IdentId, Node, Pat, PatId, Spec, Ty, TyId};
use smelt_lints::{Effect, functions};
use smelt_syntax::TextRange;
use smelt_types::{Key, Namespace};
use smelt_workspace::{Change, Retypes};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Curried,
    Tupled,
}

#[derive(Clone, Copy)]
struct Conversion {
    from: Form,
    to: Form,
    /// How many parameters it concerns.
    count: usize,
    /// The parameter that changes places with the one before it.
    swapped: Option<usize>,
}

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some(tree) = request.sound_tree() else { return Vec::new() };
    let is_here = |node| tree.range(node).contains_range(request.range);
    let mut clauses = functions(tree.unit).flat_map(|function| &function.clauses);
    let has_cursor = |it: &&Clause| {
        it.name.is_some_and(|it| is_here(Node::Ident(it)))
            || it.parameters.iter().any(|it| is_here(Node::Pat(*it)))
    };
    let Some(clause) = clauses.find(has_cursor) else { return Vec::new() };
    let Some(ident) = clause.name.filter(|ident| tree.is_plain(*ident)) else { return Vec::new() };
    let name = tree.unit.idents[ident];
    let tuple = match &tree.unit.pats[tree.bare_pattern(clause.parameters[0])] {
        Pat::Tuple(items) if !items.is_empty() => Some(items),
        _ => None,
    };

    let mut found = Vec::new();
    if is_here(Node::Ident(ident)) {
        let whole = |from, to, count| Conversion { from, to, count, swapped: None };
        if clause.parameters.len() > 1 {
            found.push((
                "a tuple".to_owned(),
                whole(Form::Curried, Form::Tupled, clause.parameters.len()),
            ));
        }
        found.extend(tuple.map(|items| {
            ("curried parameters".to_owned(), whole(Form::Tupled, Form::Curried, items.len()))
        }));
    }
    let lists = [(Form::Curried, &clause.parameters)]
        .into_iter()
        .chain(tuple.map(|items| (Form::Tupled, items)));
    for (form, items) in lists {
        let Some(here) = items.iter().position(|item| is_here(Node::Pat(*item))) else { continue };
        for second in [here, here + 1].into_iter().filter(|index| (1..items.len()).contains(index))
        {
            let count = if form == Form::Curried { second + 1 } else { items.len() };
            let order = format!(
                "{} before {}",
                describe(tree, items, second),
                describe(tree, items, second - 1)
            );
            found.push((order, Conversion { from: form, to: form, count, swapped: Some(second) }));
        }
    }
    let offers = found.into_iter().map(|(what, conversion)| {
        let tree = tree.clone();
        Offer::new(format!("Convert `{name}` to take {what}"), move |projects| {
            convert(projects, &tree, ident, conversion)
        })
    });
    offers.collect()
}

fn describe(tree: &Tree<'_>, items: &[PatId], index: usize) -> String {
    let mut pat = tree.bare_pattern(items[index]);
    if let Pat::Typed(inner, _) = tree.unit.pats[pat] {
        pat = inner;
    }
    tree.variable(pat)
        .map_or(format!("parameter {}", index + 1), |it| format!("`{}`", tree.unit.idents[it]))
}

fn convert<'a>(
    projects: &[Analysis<'a>],
    home: &Tree<'a>,
    ident: IdentId,
    conversion: Conversion,
) -> Result<Change, String> {
    let (name, extent) =
        (home.unit.idents[ident], Extent::of(&home.cursor, ident, Extent::Project));
    let here = Location { file: home.cursor.file_id(), range: home.range(Node::Ident(ident)) };
    let places = match partition(projects, extent, Key::new(Namespace::Value, name), here) {
        Ok((places, _)) => places,
        Err(RenameError::Refused(reason)) => return Err(reason),
        Err(RenameError::Cancelled) => Vec::new(),
    };
    let (mut rewrite, mut tree) = (Rewrite::new(home.analysis), home.clone());
    // A call comes after those in its arguments.
    for place in places.iter().rev() {
        let found = projects
            .iter()
            .find_map(|it| Some((*it, it.other(place.file).ident_at(place.range.start())?)));
        let Some((project, (cursor, ident))) = found else { continue };
        if (cursor.file_id(), cursor.identity()) != (tree.cursor.file_id(), tree.cursor.identity())
        {
            tree = Tree::new(project, cursor);
        }
        rewrite.analysis = tree.analysis;
        let mut converter = Converter { tree: &tree, rewrite: &mut rewrite, conversion };
        converter.occurrence(ident).map_err(|reason| {
            format!("at {}, {reason}", super::describe(tree.analysis, place.range))
        })?;
    }
    let mut change = rewrite.finish();
    change.retypes = Retypes::Only(name);
    Ok(change)
}

/// A parameter, an argument or the type of one.
struct Item {
    text: Fragment,
    /// The comments and line breaks after it.
    gap: Fragment,
}

struct Converter<'c, 'a> {
    tree: &'c Tree<'a>,
    rewrite: &'c mut Rewrite<'a>,
    conversion: Conversion,
}

impl Converter<'_, '_> {
    fn occurrence(&mut self, ident: IdentId) -> Result<(), &'static str> {
        let (tree, node) = (self.tree, Node::Ident(ident));
        match tree.parent(node) {
            Some(Node::Expr(id)) if !tree.is_operator(id) => {
                self.reference(id);
                Ok(())
            }
            Some(Node::Spec(id)) if let Spec::Val(values) = &tree.unit.specs[id] => values
                .iter()
                .filter(|value| value.0 == ident)
                .try_for_each(|value| self.specification(value.1)),
            _ => {
                let (_, function) =
                    tree.function_named(ident).ok_or("it is not declared with `fun`")?;
                let clause = function.clauses.iter().find(|clause| clause.name == Some(ident));
                clause
                    .filter(|_| tree.is_plain(ident))
                    .map_or(Err("it is infix"), |clause| self.clause(clause))
            }
        }
    }

    /// The items at `ranges`, in `whole`. `text` gives each as it must be written in the new form.
    fn items(
        &mut self,
        whole: TextRange,
        ranges: &[TextRange],
        mut text: impl FnMut(&mut Self, usize) -> Fragment,
    ) -> Vec<Item> {
        let margin = self.rewrite.column(whole.start());
        let mut items = Vec::new();
        for (index, range) in ranges.iter().enumerate() {
            let mut own = text(self, index);
            let end = ranges.get(index + 1).map_or(whole.end(), |next| next.start());
            let gap = self.rewrite.take_from(TextRange::new(range.end(), end), margin).layout();
            if index == 0 {
                let lead =
                    self.rewrite.take_from(TextRange::new(whole.start(), range.start()), margin);
                own = if lead.has_comment() {
                    code![lead.only_comments().trimmed_start(), " ", own]
                } else {
                    own
                };
            }
            items.push(Item { text: own, gap });
        }
        items
    }

    /// The items in their new order, with `separator` before each gap.
    fn joined(&self, mut items: Vec<Item>, separator: &str, is_parenthesized: bool) -> Fragment {
        if let Some([first, second]) =
            self.conversion.swapped.and_then(|it| items.get_mut(it - 1..=it))
        {
            std::mem::swap(&mut first.text, &mut second.text);
        }
        let (mut whole, count) = (code![if is_parenthesized { "(" } else { "" }], items.len());
        for (index, Item { text, gap }) in items.into_iter().enumerate() {
            whole = whole.then(text);
            if index + 1 < count {
                whole = whole.then(separator).continued(gap);
            } else if gap.has_comment() {
                whole = whole.continued(gap.trimmed());
            }
        }
        whole.then(if is_parenthesized { ")" } else { "" })
    }

    fn in_new_form(&self, items: Vec<Item>) -> Fragment {
        let is_tuple = self.conversion.to == Form::Tupled;
        self.joined(items, if is_tuple { "," } else { "" }, is_tuple)
    }

    fn clause(&mut self, clause: &Clause) -> Result<(), &'static str> {
        let (tree, Conversion { from, to, count, .. }) = (self.tree, self.conversion);
        let first = clause.parameters[0];
        let pats = match (from, &tree.unit.pats[tree.bare_pattern(first)]) {
            (Form::Curried, _) => {
                clause.parameters.get(..count).ok_or("it has fewer parameters")?
            }
            (Form::Tupled, Pat::Tuple(items)) => items,
            (Form::Tupled, Pat::Wildcard) => {
                if to == Form::Curried {
                    self.rewrite.replace(tree.pat_range(first), code![&vec!["_"; count].join(" ")]);
                }
                return Ok(());
            }
            (Form::Tupled, _) => return Err("a clause does not write the tuple out"),
        };
        let ranges: Vec<_> = pats.iter().map(|pat| tree.pat_range(*pat)).collect();
        let whole = tree.pat_range(first).cover(ranges[ranges.len() - 1]);
        let items = self.items(whole, &ranges, |_, index| {
            let pat =
                if to == from { pats[index] } else { tree.unparenthesized_pattern(pats[index]) };
            tree.copy(Node::Pat(pat))
                .parenthesized_if(to == Form::Curried && !tree.is_atomic_pattern(pat))
        });
        self.rewrite.replace(whole, self.in_new_form(items));
        Ok(())
    }

    fn specification(&mut self, ty: TyId) -> Result<(), &'static str> {
        const ABBREVIATED: &str = "the specification does not write its parameters out";
        let (tree, Conversion { from, to, count, .. }) = (self.tree, self.conversion);
        let bare = |mut id: TyId| {
            while let Ty::Paren(inner) = tree.unit.tys[id]
                && tree.has_only_parentheses(Node::Ty(id), Node::Ty(inner))
            {
                id = inner;
            }
            id
        };
        let (mut parameters, mut rest) = (Vec::new(), bare(ty));
        while let Ty::Arrow(parameter, result) = tree.unit.tys[rest] {
            parameters.push(parameter);
            rest = result;
        }
        let first = *parameters.first().ok_or(ABBREVIATED)?;
        let types = match (from, &tree.unit.tys[bare(first)]) {
            (Form::Curried, _) => parameters.get(..count).ok_or(ABBREVIATED)?,
            (Form::Tupled, Ty::Tuple(items)) => items,
            (Form::Tupled, _) => return Err(ABBREVIATED),
        };
        let ranges: Vec<_> = types.iter().map(|ty| tree.range(Node::Ty(*ty))).collect();
        let whole = tree.range(Node::Ty(first)).cover(ranges[ranges.len() - 1]);
        let items = self.items(whole, &ranges, |_, index| {
            let own = bare(types[index]);
            let is_loose = match tree.unit.tys[own] {
                Ty::Arrow(..) | Ty::Forall(..) => true,
                Ty::Tuple(_) => to == Form::Tupled,
                _ => false,
            };
            tree.copy(Node::Ty(own)).parenthesized_if(is_loose)
        });
        self.rewrite.replace(
            whole,
            self.joined(items, if to == Form::Tupled { " *" } else { " ->" }, false),
        );
        Ok(())
    }

    fn reference(&mut self, function: ExprId) {
        let (tree, Conversion { from, count, .. }) = (self.tree, self.conversion);
        let mut applications = tree.applications(function);
        applications.truncate(if from == Form::Curried { count } else { 1 });
        let arguments: Vec<_> = match (
            from,
            applications.first().map(|it| &tree.unit.exprs[tree.unit.unparenthesize(it.1)]),
        ) {
            (Form::Tupled, Some(Expr::Tuple(items))) => items.to_vec(),
            (Form::Tupled, _) => Vec::new(),
            (Form::Curried, _) => applications.iter().map(|it| it.1).collect(),
        };
        let is_inert = |id: &ExprId| tree.effect(Node::Expr(*id)) == Effect::None;
        if arguments.is_empty() || (arguments.len() < count && !arguments.iter().all(is_inert)) {
            return self.call(function, function, &[]);
        }
        self.call(function, applications[applications.len() - 1].0, &arguments);
    }

    /// Rewrites `whole`, which gives `function` these arguments. A `fn` takes those that are missing.
    fn call(&mut self, function: ExprId, whole: ExprId, arguments: &[ExprId]) {
        let (tree, Conversion { from, to, count, .. }) = (self.tree, self.conversion);
        let (head, range) = (tree.expr_range(function), tree.expr_range(whole));
        let ranges: Vec<_> = arguments.iter().map(|id| tree.expr_range(*id)).collect();
        let given = match tree.applications(function).first().filter(|_| whole != function) {
            Some((_, first)) => TextRange::new(tree.expr_range(*first).start(), range.end()),
            None => TextRange::empty(range.end()),
        };
        let (mut fresh, early) = (tree.fresh(Node::Expr(function)), self.bound_early(arguments));
        let mut bindings = Vec::new();
        let mut items = self.items(given, &ranges, |this, index| {
            let bare = tree.unparenthesized(arguments[index]);
            let is_rewritten = this.rewrite.replaces(tree.expr_range(bare));
            let text = this.rewrite.take(tree.expr_range(bare));
            if early.contains(&index) {
                let name = fresh.name("x");
                bindings.push(code!["val ", &name, " = ", text]);
                return code![&name];
            }
            let is_atom = tree.tightness(bare) == Tightness::Atom
                && (!is_rewritten || tree.room(bare) == Tightness::Atom);
            text.parenthesized_if(to == Form::Curried && !is_atom)
        });
        let missing: Vec<_> = (arguments.len()..count).map(|_| fresh.name("x")).collect();
        items.extend(missing.iter().map(|name| Item { text: code![name], gap: code![" "] }));
        let new = self.in_new_form(items);
        if missing.is_empty() && bindings.is_empty() {
            return self.rewrite.replace(given, new);
        }
        let gap = self.rewrite.take(TextRange::new(head.end(), given.start()));
        let call = code![tree.copy(Node::Expr(function)), gap.only_comments(), " ", new];
        if missing.is_empty() {
            let new = let_expression(
                Fragment::joined(bindings, "\n"),
                call,
                self.rewrite.column(range.start()),
            );
            return tree.substitute(self.rewrite, whole, new, Tightness::Application);
        }
        let parameters = if from == Form::Tupled {
            format!("({})", missing.join(", "))
        } else {
            missing.join(" => fn ")
        };
        tree.substitute(
            self.rewrite,
            whole,
            code!["fn ", &parameters, " => ", call],
            Tightness::Match,
        );
    }

    /// The arguments that must be evaluated first, if the two that change places both have effects.
    fn bound_early(&self, arguments: &[ExprId]) -> Vec<usize> {
        let effect = |index: usize| self.tree.effect(Node::Expr(arguments[index]));
        match self.conversion.swapped.filter(|second| *second < arguments.len()) {
            Some(second) if !effect(second).commutes_with(effect(second - 1)) => {
                (0..second).filter(|index| effect(*index) > Effect::None).collect()
            }
            _ => Vec::new(),
        }
    }
}
