//! Names that are misspelt, unqualified or from another language, and names that fill a hole.

use super::{Edits, attempt, error_count, errors_after, failures_after, insert, is_bare_argument};
use crate::{diagnostic::Draft, scene::Scene};
use smelt_hir::{Dec, Expr, IdentId, Node};
use smelt_infer::{Failure, Fault, Inference, Probe};
use smelt_syntax::Fix;
use smelt_types::{Entry, Env, Flags, Key, Kind, Name, Namespace, Shape, Type, print::Visible};

const MOST_TRIED: usize = 8;
const MOST_OFFERED: usize = 3;
const MOST_FILLINGS: usize = 6;

/// What other languages write, and what Standard ML does.
const FOREIGN: [(&str, &str); 11] = [
    ("==", "="),
    ("===", "="),
    ("!=", "<>"),
    ("/=", "<>"),
    ("&&", "andalso"),
    ("||", "orelse"),
    ("or", "orelse"),
    ("%", "mod"),
    ("++", "@"),
    ("<-", ":="),
    ("=<", "<="),
];

/// The library structures whose members are most often used without their structure.
const COMMON: [&str; 14] = [
    "List",
    "Int",
    "String",
    "Real",
    "Math",
    "Char",
    "Option",
    "ListPair",
    "Array",
    "Vector",
    "TextIO",
    "Bool",
    "Word",
    "Substring",
];

/// Operators of other languages are not infix, so they derail everything around them.
pub(super) fn foreign_operators(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let mut found: Vec<_> = (failures
        .iter()
        .filter(|it| matches!(it.fault, Fault::Unbound(Namespace::Value, None))))
    .filter_map(|failure| {
        let Node::Ident(ident) = failure.node else { return None };
        Some((scene.range(failure.node), FOREIGN.iter().find(|it| scene.name(ident) == it.0)?))
    })
    .collect();
    found.sort_by_key(|it| it.0.start());
    let spaced = |range: smelt_syntax::TextRange, word: &str| {
        let one = smelt_syntax::TextSize::new(1);
        let around = scene.surroundings.text(smelt_syntax::TextRange::new(
            range.start().checked_sub(one).unwrap_or_default(),
            range.end() + one,
        ));
        let pad = |is_spaced: bool| {
            if is_spaced || !word.starts_with(char::is_alphabetic) { "" } else { " " }
        };
        format!(
            "{}{word}{}",
            pad(around.starts_with(char::is_whitespace)),
            pad(around.ends_with(char::is_whitespace))
        )
    };
    let edits: Edits = found.iter().map(|(range, pair)| (*range, spaced(*range, pair.1))).collect();
    let (range, first) = *found.first()?;
    let mut pairs = vec![first];
    for (_, pair) in &found {
        if !pairs.contains(pair) {
            pairs.push(pair);
        }
    }
    let others: String =
        pairs[1..].iter().map(|it| format!(", and `{}` for `{}`", it.1, it.0)).collect();
    let message = format!(
        "`{}` is not an operator of Standard ML; write `{}` instead{others}",
        first.0, first.1
    );
    let mut draft = Draft::error(range, "unbound-name", message);
    if errors_after(scene, &edits)
        .is_some_and(|errors| errors + found.len() <= error_count(scene.inference()))
    {
        let title = if pairs.len() == 1 {
            format!("Change `{}` to `{}`", first.0, first.1)
        } else {
            "Use Standard ML's operators".to_owned()
        };
        draft.diagnostic.fixes.push(Fix { title, edits });
    }
    Some(draft)
}

/// Suggests what an unbound name should have been.
pub(crate) fn offer_names(
    scene: &Scene<'_>,
    ident: IdentId,
    namespace: Namespace,
    within: Option<&Env>,
    draft: &mut Draft,
) {
    let name = scene.name(ident);
    let is_twin = |failure: &&Failure| {
        matches!((&failure.fault, failure.node), (Fault::Unbound(own, env), Node::Ident(it))
            if *own == namespace && scene.name(it) == name && env.is_some() == within.is_some())
    };
    let mut places: Vec<_> = scene
        .inference()
        .failures()
        .iter()
        .filter(is_twin)
        .map(|it| scene.range(it.node))
        .collect();
    places.sort_by_key(|range| range.start());
    for range in places.iter().take(MOST_TRIED) {
        draft.relate(scene.cursor.file_id(), *range, format!("`{name}` is used here too"));
    }
    if scene.unit.damaged || !scene.spend(1) {
        return;
    }
    let allowed = error_count(scene.inference()).saturating_sub(places.len());
    let works = |edits: &Edits| errors_after(scene, edits).is_some_and(|errors| errors <= allowed);
    if let Some(edits) =
        missing_rec(scene, ident).filter(|edits| namespace == Namespace::Value && works(edits))
    {
        draft.note("a `val` cannot use its own name unless it is `val rec`, as `fun` is");
        return draft.diagnostic.fixes.push(Fix { title: "Insert `rec`".to_owned(), edits });
    }
    if namespace == Namespace::Structure && offer_selection(scene, ident, draft) {
        return;
    }
    let suggestions = suggestions(scene, ident, namespace, within);
    let fixes = suggestions.iter().take(MOST_TRIED).map(|text| Fix {
        title: format!("Change to `{text}`"),
        edits: places.iter().map(|range| (*range, text.clone())).collect(),
    });
    draft.diagnostic.fixes.extend(fixes.filter(|fix| works(&fix.edits)).take(MOST_OFFERED));
    let best = draft.diagnostic.fixes.first().map(|fix| &fix.edits[0].1);
    if let Some(best) =
        best.or(suggestions.first().filter(|it| !it.contains('.') && name.len() > 3)).cloned()
    {
        draft.note(&format!("did you mean `{best}`?"));
    }
}

/// Offers `#x r` or `x r` for each `r.x`, where `ident` is that `r` and names a value.
fn offer_selection(scene: &Scene<'_>, ident: IdentId, draft: &mut Draft) -> bool {
    let name = scene.name(ident);
    if scene.names(Node::Ident(ident)).get(Key::new(Namespace::Value, name)).is_none() {
        return false;
    }
    let paths = scene.inference().failures().iter().filter_map(|failure| {
        let node = scene
            .container(failure.node)
            .filter(|_| matches!(failure.fault, Fault::Unbound(Namespace::Structure, None)))?;
        let Expr::Path(path) = scene.expr(node)? else { return None };
        let [first, field] = path.clone().collect::<Vec<_>>()[..] else { return None };
        (scene.name(first) == name).then(|| (node, scene.name(field)))
    });
    let mut paths: Vec<_> = paths.collect();
    paths.sort_by_key(|it| scene.range(it.0).start());
    let Some(&(_, first)) = paths.first() else { return false };
    let allowed = error_count(scene.inference()).saturating_sub(paths.len());
    let forms = [
        ("", "a function goes before its argument"),
        ("#", "a field of a record is selected with `#`"),
    ];
    forms.into_iter().any(|(hash, note)| {
        let edits = paths.iter().map(|(node, field)| {
            let call = format!("{hash}{field} {name}");
            (
                scene.range(*node),
                if is_bare_argument(scene, *node) { format!("({call})") } else { call },
            )
        });
        let fix =
            Fix { title: format!("Change to `{hash}{first} {name}`"), edits: edits.collect() };
        let works = attempt(scene, &fix.edits, &Probe::default()).is_some_and(|patched| {
            patched.iter().map(error_count).sum::<usize>() <= allowed
                && !patched.iter().any(leaves_record_open)
        });
        if works {
            draft.note(&format!(
                "`.` only names a member of a structure; {note}, as in `{hash}{first} {name}`"
            ));
            draft.diagnostic.fixes.push(fix);
        }
        works
    })
}

fn leaves_record_open(inference: &Inference) -> bool {
    let mut is_open = false;
    for value in inference.exports().iter().filter_map(|it| it.1.value()) {
        value.scheme.open().visit(Flags::UNKNOWN, &mut |ty| {
            is_open |=
                ty.as_unknown().is_some_and(|it| matches!(it.constraint.shape, Shape::Record(_)));
        });
    }
    is_open
}

fn missing_rec(scene: &Scene<'_>, ident: IdentId) -> Option<Edits> {
    std::iter::successors(Some(Node::Ident(ident)), |it| scene.container(*it)).find_map(|node| {
        let Node::Dec(id) = node else { return None };
        let Dec::Val(_, bindings) = &scene.unit.decs[id] else { return None };
        let first = Node::Pat(bindings.first()?.pat);
        let binds_it = scene.text(first).split([' ', ':']).next() == Some(&scene.name(ident));
        binds_it.then(|| vec![insert(scene.range(first).start(), "rec ")])
    })
}

/// The likeliest first.
fn suggestions(
    scene: &Scene<'_>,
    ident: IdentId,
    namespace: Namespace,
    within: Option<&Env>,
) -> Vec<String> {
    let (name, names) = (scene.name(ident), scene.names(Node::Ident(ident)));
    let mut keys: Vec<_> = within.map_or_else(|| names.keys(), |env| env.keys().collect());
    if within.is_none() && !matches!(namespace, Namespace::Value | Namespace::Type) {
        keys.extend(scene.surroundings.library_modules().into_iter().map(|it| it.0));
    }
    let (lower, tolerance) =
        (name.to_lowercase(), (name.len() + 1) / 4 + usize::from(name.len() == 2));
    let near = keys.iter().filter(|key| {
        key.namespace == namespace
            && key.name.len().abs_diff(name.len()) <= tolerance
            && !key.is_marker()
    });
    let mut near: Vec<_> = near
        .map(|key| (strsim::osa_distance(&lower, &key.name.to_lowercase()), key.name))
        .filter(|it| it.0 <= tolerance.min(3))
        .collect();
    near.sort_by_key(|it| it.0);
    let is_operator = |text: &str| !text.starts_with(char::is_alphabetic);
    near.retain(|it| is_operator(&it.1) == is_operator(&name));
    let mut qualified = Vec::new();
    if within.is_none() {
        let own =
            keys.iter().filter(|key| key.namespace == Namespace::Structure).map(|key| key.name);
        for structure in own.chain(COMMON.map(Name::from)) {
            let entry = names.get(Key::new(Namespace::Structure, structure));
            let has_it = entry
                .as_ref()
                .and_then(Entry::structure)
                .is_some_and(|env| env.contains(Key::new(namespace, name)));
            qualified.extend(has_it.then(|| format!("{structure}.{name}")));
        }
    }
    let (same, others): (Vec<_>, Vec<_>) = near.into_iter().partition(|it| it.0 == 0);
    let spelled = |names: Vec<(usize, Name)>| names.into_iter().map(|it| it.1.to_string());
    let mut all: Vec<_> = spelled(same).chain(qualified).chain(spelled(others)).collect();
    all.dedup();
    all
}

/// Offers `constructor` in the place of a pattern variable.
pub(crate) fn offer_constructor(
    scene: &Scene<'_>,
    node: Node,
    constructor: Name,
    draft: &mut Draft,
) {
    let names = scene.names(node);
    let key = Key::new(Namespace::Value, constructor);
    let is_constructor = |entry: Option<Entry>| entry.as_ref().is_some_and(Entry::is_constructor);
    let has_it = |name: &Name| {
        is_constructor(
            names
                .get(Key::new(Namespace::Structure, *name))
                .and_then(|it| it.structure()?.get(key)),
        )
    };
    let plain = is_constructor(names.get(key)).then(|| constructor.to_string());
    let text = plain.or_else(|| {
        names.structure_names().into_iter().find(has_it).map(|it| format!("{it}.{constructor}"))
    });
    let fix = text.map(|text| Fix::replace(format!("Change to `{text}`"), scene.range(node), text));
    draft
        .diagnostic
        .fixes
        .extend(fix.filter(|fix| failures_after(scene, &fix.edits).is_some_and(|it| it.0 == 0)));
}

/// The nearest of `values` that can stand in the hole `node`, of type `needed`.
pub(crate) fn fill_hole(
    scene: &Scene<'_>,
    node: Node,
    needed: &Type,
    values: &[(Name, Entry)],
) -> Vec<Fix> {
    let (names, before) = (scene.names(node), scene.inference().errors().count());
    let likely = values.iter().filter(|(_, entry)| {
        entry.value().is_some_and(|value| {
            may_fit(&scene.inference().export(&value.scheme.open()), needed, 4)
        })
    });
    let fixes = likely.map(|(name, _)| {
        let is_infix = matches!(
            names.get(Key::new(Namespace::Fixity, *name)).as_ref().map(Entry::meaning),
            Some(smelt_types::Meaning::Fixity(Some(_)))
        );
        let text = if is_infix {
            format!("(op {name} )").replace(" )", if name.ends_with('*') { " )" } else { ")" })
        } else {
            name.to_string()
        };
        Fix::replace(format!("Fill the hole with `{name}`"), scene.range(node), text)
    });
    let works = |fix: &Fix| {
        attempt(scene, &fix.edits, &Probe::default())
            .is_some_and(|it| it.iter().flat_map(|it| it.errors()).count() < before)
    };
    fixes.take(4 * MOST_FILLINGS).filter(works).take(MOST_FILLINGS).collect()
}

/// Whether the two types agree as far as a glance shows.
pub(crate) fn may_fit(one: &Type, other: &Type, depth: usize) -> bool {
    let (ours, theirs) = (one.unaliased().kind(), other.unaliased().kind());
    let parts_fit = || {
        depth == 0
            || ours
                .children()
                .zip(theirs.children())
                .all(|(one, other)| may_fit(one, other, depth - 1))
    };
    match (ours, theirs) {
        (Kind::Unknown(unknown), kind) | (kind, Kind::Unknown(unknown)) => {
            match (&unknown.constraint.shape, kind) {
                (Shape::Any, _) | (_, Kind::Unknown(_)) | (Shape::Record(_), Kind::Record(_)) => {
                    true
                }
                (Shape::Overloaded(class), Kind::Construct(tycon, _)) => {
                    tycon.class.overlaps(*class)
                }
                _ => false,
            }
        }
        (Kind::Construct(one, _), Kind::Construct(other, _)) => one == other && parts_fit(),
        (Kind::Record(one), Kind::Record(other)) => one.len() == other.len() && parts_fit(),
        (Kind::Arrow(..), Kind::Arrow(..)) => parts_fit(),
        _ => false,
    }
}
