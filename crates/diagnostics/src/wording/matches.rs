//! Warnings about matches.

use super::describe::list;
use crate::{diagnostic::Draft, repair, scene::Scene};
use smelt_hir::{Dec, Expr, IdentId, Node, Pat, PatId};
use smelt_infer::{MatchKind, resembles};
use smelt_types::{Entry, Name, Namespace, print::Visible};

const SHOWN_EXAMPLES: usize = 3;

pub(super) fn inexhaustive(
    scene: &Scene<'_>,
    node: Node,
    kind: MatchKind,
    examples: &[Vec<String>],
) -> Draft {
    let (subject, prefix) = match kind {
        MatchKind::Function(Some(name)) => {
            (format!("`{}` has no clause for", scene.name(name)), format!("{} ", scene.name(name)))
        }
        MatchKind::Function(None) | MatchKind::Lambda => {
            ("this function has no rule for".to_owned(), String::new())
        }
        MatchKind::Case | MatchKind::Handler => {
            ("this `case` has no rule for".to_owned(), String::new())
        }
        MatchKind::Binding => ("this pattern does not match".to_owned(), String::new()),
    };
    let shown = examples.iter().take(SHOWN_EXAMPLES).map(|example| match &example[..] {
        [only] => format!("`{only}`"),
        _ => format!("`{prefix}{}`", example.join(" ")),
    });
    let rest = (examples.len() > SHOWN_EXAMPLES).then(|| "some others".to_owned());
    let exception = if kind == MatchKind::Binding { "Bind" } else { "Match" };
    let message =
        format!("{subject} {}, and would raise `{exception}`", list(shown.chain(rest), "or"));
    let range = match scene.expr(node) {
        Some(Expr::Case(value, _))
            if scene.head(node).contains_range(scene.range(Node::Expr(*value))) =>
        {
            smelt_syntax::TextRange::new(
                scene.range(node).start(),
                scene.range(Node::Expr(*value)).end(),
            )
        }
        _ => scene.head(node),
    };
    Draft::warning(range, "inexhaustive-match", message)
}

pub(super) fn redundant(scene: &Scene<'_>, node: Node) -> Draft {
    let earlier = earlier_variables(scene, node);
    let names = scene.names(node);
    let constructors = || {
        let values = names.keys().into_iter().filter(|key| key.namespace == Namespace::Value);
        values
            .filter(|key| names.get(*key).as_ref().is_some_and(Entry::is_constructor))
            .map(|key| key.name)
    };
    let slip = earlier.iter().find_map(|ident| {
        Some((*ident, constructors().find(|it| resembles(&scene.name(*ident), it))?))
    });
    if let Some((ident, constructor)) = slip {
        let mut draft = misspelt(scene, Node::Ident(ident), constructor);
        repair::offer_constructor(scene, Node::Ident(ident), constructor, &mut draft);
        draft.relate(
            scene.cursor.file_id(),
            scene.range(node),
            "so this rule is never reached".to_owned(),
        );
        return draft;
    }
    let message =
        "this rule is never reached: the rules before it match everything that it does".to_owned();
    let mut draft = Draft::warning(scene.range(node), "redundant-match", message);
    if let [ident] = earlier[..] {
        let message =
            format!("`{}` is a new variable here, so it matches anything", scene.name(ident));
        draft.relate(scene.cursor.file_id(), scene.range(Node::Ident(ident)), message);
    }
    draft
}

/// The variables that are whole patterns in the rules before that of `node`, if those are few.
fn earlier_variables(scene: &Scene<'_>, node: Node) -> Vec<IdentId> {
    const SEARCHED_RULES: usize = 100;
    let rules: Vec<&[PatId]> = match scene.container(node) {
        Some(Node::Dec(id)) => {
            let Dec::Fun(_, functions) = &scene.unit.decs[id] else { return Vec::new() };
            let clauses = functions
                .iter()
                .map(|it| it.clauses.iter().take(SEARCHED_RULES).map(|it| &it.parameters[..]));
            let mut functions = clauses.map(Vec::from_iter);
            functions
                .find(|it| it.iter().any(|rule| rule.first().copied().map(Node::Pat) == Some(node)))
                .unwrap_or_default()
        }
        container => match container.and_then(|it| scene.expr(it)) {
            Some(Expr::Case(_, arms) | Expr::Fn(arms) | Expr::Handle(_, arms)) => {
                arms.iter().take(SEARCHED_RULES).map(|arm| std::slice::from_ref(&arm.pat)).collect()
            }
            _ => Vec::new(),
        },
    };
    let earlier =
        rules.into_iter().take_while(|rule| rule.first().copied().map(Node::Pat) != Some(node));
    let variables = earlier.flatten().filter_map(|pat| match scene.bare(Node::Pat(*pat)) {
        Node::Pat(id) => {
            if let Pat::Path(path) = &scene.unit.pats[id] {
                path.clone().next()
            } else {
                None
            }
        }
        _ => None,
    });
    variables.filter(|ident| scene.inference().use_of(*ident).is_some_and(|it| it.binds)).collect()
}

pub(super) fn misspelt(scene: &Scene<'_>, node: Node, constructor: Name) -> Draft {
    let name = scene.text(node);
    let advice = if name == constructor.as_str() {
        "the constructor of that name is not in scope; qualify it with its structure".to_owned()
    } else {
        format!("did you mean the constructor `{constructor}`?")
    };
    let message = format!("`{name}` is a new variable here, so it matches anything; {advice}");
    Draft::warning(scene.range(node), "misspelt-constructor", message)
}
