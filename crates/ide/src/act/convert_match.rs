//! Turns the clauses of a function into one `case`, and a `case` on its parameters into clauses.
//!
//! ```text
//! fun $0zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys
//!   (* One has ended. *)
//!   | zip _ _ = []
//! ==> Convert the clauses of `zip` to a `case`
//! fun zip x2 x3 =
//!   case (x2, x3) of
//!     (x :: xs, y :: ys) => (x, y) :: zip xs ys
//!   (* One has ended. *)
//!   | (_, _) => []
//! ----
//! fun $0count (n, xs) =
//!   case xs of
//!     [] => n
//!   | _ :: rest => count (n + length xs, rest)
//! ==> Convert the `case` of `count` to clauses
//! fun count (n, []) = n
//!   | count (n, xs as _ :: rest) = count (n + length xs, rest)
//! ```

use super::{
    Offer, Request,
    code::{Fragment, Rewrite, Tightness, Tree, code},
};
use smelt_hir::{Arm, Clause, DecId, Expr, ExprId, Function, Node, Pat, PatId};
use smelt_lints::is_irrefutable;
use smelt_syntax::TextRange;
use smelt_workspace::Change;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some((tree, ident)) = request.name().filter(|(tree, ident)| tree.is_plain(*ident)) else {
        return Vec::new();
    };
    let Some((dec, function)) = tree.function_named(ident) else { return Vec::new() };
    let (name, tree) = (tree.unit.idents[ident], tree.clone());
    match &function.clauses[..] {
        [clause] => Vec::from_iter(Case::of(&tree, clause).map(|case| {
            Offer::new(format!("Convert the `case` of `{name}` to clauses"), move |_| {
                to_clauses(&tree, clause, &case)
            })
        })),
        _ => vec![Offer::new(format!("Convert the clauses of `{name}` to a `case`"), move |_| {
            to_case(&tree, dec, function)
        })],
    }
}

fn clause_range(tree: &Tree<'_>, clause: &Clause) -> Result<TextRange, &'static str> {
    let rule = clause
        .name
        .and_then(|name| Rewrite::new(tree.analysis).rule_at(tree.range(Node::Ident(name))));
    rule.map(|rule| rule.text_range()).ok_or("the function is not complete")
}

/// The comments between two places, and what separates them from the code around.
fn comments(tree: &Tree<'_>, range: TextRange, margin: isize) -> Option<Fragment> {
    Some(Rewrite::new(tree.analysis).take_from(range, margin))
        .filter(Fragment::has_comment)
        .map(Fragment::layout)
}

/// A body after `=` or `=>`, which stays on a line of its own if it had one.
fn body(tree: &Tree<'_>, after: smelt_syntax::TextSize, body: ExprId, is_last: bool) -> Fragment {
    let range = tree.expr_range(body);
    let gap = Rewrite::new(tree.analysis).take(TextRange::new(after, range.start()));
    let is_open = !is_last && tree.tightness(body) >= Tightness::Match;
    let text = tree.copy(Node::Expr(body)).parenthesized_if(is_open).indented_at_least(0);
    let remark = if gap.has_comment() { gap.clone().only_comments() } else { Fragment::default() };
    if gap.is_multiline() || text.is_multiline() {
        code![remark, "\n    ", text]
    } else {
        code![remark, " ", text]
    }
}

fn to_case(tree: &Tree<'_>, dec: DecId, function: &Function) -> Result<Change, String> {
    let (clauses, mut fresh) = (&function.clauses, tree.fresh(Node::Dec(dec)));
    let first = &clauses[0];
    let variables: Vec<_> = first.parameters.iter().map(|_| fresh.name("x")).collect();
    let is_tuple = variables.len() > 1;
    let mut rewrite = Rewrite::new(tree.analysis);
    let ranges = clauses.iter().map(|it| clause_range(tree, it)).collect::<Result<Vec<_>, _>>()?;
    let keyword =
        tree.analysis.code_before(ranges[0].start()).ok_or("the function is not complete")?;
    let margin = rewrite.column(keyword.text_range().start());

    let name = tree.copy(Node::Ident(first.name.ok_or("the function has no name")?));
    let result =
        clauses.iter().find_map(|it| it.result).map(|ty| code![" : ", tree.copy(Node::Ty(ty))]);
    let head = code![name, " ", &variables.join(" "), result.unwrap_or_default(), " ="];
    let subject = code![&variables.join(", ")].parenthesized_if(is_tuple);
    let mut lines = code!["\n  case ", subject, " of"];
    for (index, clause) in clauses.iter().enumerate() {
        let patterns = clause
            .parameters
            .iter()
            .map(|it| tree.copy(Node::Pat(tree.unparenthesized_pattern(*it))));
        let pattern = Fragment::joined(patterns, ", ").parenthesized_if(is_tuple);
        let head_end = clause
            .result
            .map_or(tree.pat_range(clause.parameters[variables.len() - 1]), |ty| {
                tree.range(Node::Ty(ty))
            })
            .end();
        let rule = code![pattern, " =>"]
            .continued(body(tree, head_end, clause.body, index + 1 == clauses.len()).shifted(-2));
        let between = index.checked_sub(1).and_then(|last| {
            comments(tree, TextRange::new(ranges[last].end(), ranges[index].start()), margin)
        });
        lines = lines.continued(between.map(Fragment::trimmed).unwrap_or_default());
        lines = lines.then(if index == 0 { "\n    " } else { "\n  | " }).then(rule);
    }
    let shift = margin - rewrite.column(ranges[0].start());
    rewrite
        .replace(ranges[0].cover(ranges[ranges.len() - 1]), head.continued(lines.shifted(shift)));
    Ok(rewrite.finish())
}

/// The body of a function, when that is a `case` on some of its parameters.
struct Case<'a> {
    /// The variable of the parameters for each item of the subject.
    variables: Vec<PatId>,
    arms: &'a [Arm],
}

impl<'a> Case<'a> {
    fn of(tree: &Tree<'a>, clause: &Clause) -> Option<Self> {
        let Expr::Case(subject, arms) = &tree.unit.exprs[tree.unit.unparenthesize(clause.body)]
        else {
            return None;
        };
        let subject = tree.unit.unparenthesize(*subject);
        let items = if let Expr::Tuple(items) = &tree.unit.exprs[subject] {
            &items[..]
        } else {
            &[subject][..]
        };
        let head = tree
            .pat_range(*clause.parameters.first()?)
            .cover(tree.pat_range(*clause.parameters.last()?));
        let variable = |item: &ExprId| {
            let Expr::Path(path) = &tree.unit.exprs[*item] else { return None };
            let binder = tree.cursor.inference().binder(tree.site(path.clone().next_back()?)?)?;
            let Node::Pat(pat) = tree.parent(Node::Ident(binder))? else { return None };
            (head.contains_range(tree.pat_range(pat)) && tree.variable(pat).is_some())
                .then_some(pat)
        };
        let variables: Vec<_> = items.iter().map(variable).collect::<Option<_>>()?;
        let is_split = |arm: &Arm| {
            variables.len() == 1
                || matches!(
                    tree.unit.pats[tree.bare_pattern(arm.pat)],
                    Pat::Tuple(_) | Pat::Wildcard
                )
        };
        let is_distinct =
            variables.iter().enumerate().all(|(index, it)| !variables[..index].contains(it));
        let always_match = clause.parameters.iter().all(|it| is_irrefutable(&tree.cursor, *it));
        (!variables.is_empty() && is_distinct && always_match && arms.iter().all(is_split))
            .then_some(Self { variables, arms })
    }

    /// The head of the function, with the patterns of `arm` for the variables.
    fn head(&self, tree: &Tree<'_>, range: TextRange, arm: &Arm) -> Fragment {
        let whole = tree.unparenthesized_pattern(arm.pat);
        let items = match &tree.unit.pats[whole] {
            Pat::Tuple(items) if self.variables.len() > 1 => items.to_vec(),
            _ => vec![whole; self.variables.len()],
        };
        let mut inside = Rewrite::new(tree.analysis);
        for (variable, item) in self.variables.iter().zip(items) {
            let site = tree.variable(*variable).and_then(|it| tree.site(it));
            let mut uses = site.into_iter().flat_map(|site| tree.uses_of(site));
            let is_used =
                uses.any(|id| tree.expr_range(arm.body).contains_range(tree.expr_range(id)));
            let item = tree.unparenthesized_pattern(item);
            let new = match (is_used, &tree.unit.pats[item]) {
                (true, Pat::Wildcard) => continue,
                (true, _) => {
                    code![tree.copy(Node::Pat(*variable)), " as ", tree.copy(Node::Pat(item))]
                }
                (false, _) => tree.copy(Node::Pat(item)),
            };
            let new = new.parenthesized_if(
                (is_used || !tree.is_atomic_pattern(item)) && !tree.admits_any_pattern(*variable),
            );
            let label = tree
                .is_pun(Node::Pat(*variable))
                .then(|| format!("{} = ", tree.analysis.text().slice(tree.pat_range(*variable))));
            inside.replace(tree.pat_range(*variable), code![&label.unwrap_or_default(), new]);
        }
        inside.take(range)
    }
}

fn to_clauses(tree: &Tree<'_>, clause: &Clause, case: &Case<'_>) -> Result<Change, String> {
    let (whole, mut rewrite) = (clause_range(tree, clause)?, Rewrite::new(tree.analysis));
    let last =
        clause.result.map_or(Node::Pat(clause.parameters[clause.parameters.len() - 1]), Node::Ty);
    let head = TextRange::new(whole.start(), tree.range(last).end());
    let mut clauses = Fragment::default();
    let mut done = head.end();
    for (index, arm) in case.arms.iter().enumerate() {
        let between = TextRange::new(done, tree.pat_range(arm.pat).start());
        let remarks = comments(tree, between, rewrite.column(tree.pat_range(arm.pat).start()));
        let own = case.head(tree, head, arm);
        let own = code![if index == 0 { own } else { own.without_comments() }, " ="];
        let own = own.continued(
            body(tree, tree.pat_range(arm.pat).end(), arm.body, index + 1 == case.arms.len())
                .shifted(-2),
        );
        clauses = match (index, remarks) {
            (0, Some(remarks)) => code![remarks.only_comments().trimmed_start(), "\n", own],
            (0, None) => own,
            (_, remarks) => clauses
                .continued(remarks.map(Fragment::trimmed).unwrap_or_default())
                .continued(code!["\n| ", own].shifted(-2)),
        };
        done = tree.expr_range(arm.body).end();
    }
    rewrite.replace(whole, clauses);
    Ok(rewrite.finish())
}
