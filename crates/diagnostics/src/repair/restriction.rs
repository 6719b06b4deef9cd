//! Functions that the value restriction keeps from being polymorphic, mended by eta-expansion.

use super::{Edits, attempt, error_count, errors_after, insert, mends_later};
use crate::{blame::is_type_error, diagnostic::Draft, scene::Scene, wording};
use smelt_hir::{Dec, Expr, IdentId, Node, Pat};
use smelt_infer::{Failure, Probe};
use smelt_syntax::{Fix, TextRange, TextSize};
use smelt_types::{Flags, Site};

const MOST_TRIED: usize = 6;

/// Turns `val f = e` into `fun f x = e x`, where `binder` is that `f` and `e` is computed.
fn eta(scene: &Scene<'_>, binder: IdentId) -> Option<Fix> {
    let pat = scene.container(Node::Ident(binder))?;
    let dec @ Node::Dec(id) = scene.container(pat)? else { return None };
    let (Dec::Val(_, bindings), Node::Pat(pat)) = (&scene.unit.decs[id], pat) else { return None };
    let ([binding], Pat::Path(_)) = (&bindings[..], &scene.unit.pats[pat]) else { return None };
    let body = Node::Expr(binding.expr);
    let is_call = matches!(scene.expr(body), Some(Expr::Apply(..)));
    let is_computed = is_call
        || matches!(
            scene.expr(scene.bare(body)),
            Some(Expr::Apply(..) | Expr::Infix { .. } | Expr::Let(..))
        );
    let is_function = scene
        .inference()
        .type_of(body)
        .is_some_and(|ty| scene.inference().export(ty).as_arrow().is_some());
    // `fun` would capture an earlier function of the same name.
    let is_free = |name: &str| {
        scene.unit.idents.iter().all(|(ident, it)| {
            *it != name
                || ident == binder
                || !scene.range(body).contains_range(scene.range(Node::Ident(ident)))
        })
    };
    if !is_computed || !is_function || !is_free(&scene.name(binder)) {
        return None;
    }
    let parameter = ["x", "y", "arg", "argument"]
        .into_iter()
        .find(|it| is_free(it) && scene.name(binder) != *it)?;
    let (open, close) = if is_call { ("", "") } else { ("(", ")") };
    let edits: Edits = vec![
        (TextRange::at(scene.range(dec).start(), TextSize::of("val")), "fun".to_owned()),
        insert(scene.range(Node::Ident(binder)).end(), &format!(" {parameter}")),
        insert(scene.range(body).start(), open),
        insert(scene.range(body).end(), &format!("{close} {parameter}")),
    ];
    let edits = edits.into_iter().filter(|it| !it.1.is_empty()).collect();
    Some(Fix { title: format!("Declare `{}` with `fun`", scene.name(binder)), edits })
}

/// A function that is used at two types although it is computed.
pub(super) fn weak_function(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let failure = failures.iter().find(|it| is_type_error(it))?;
    let mut ancestors = std::iter::successors(Some(failure.node), |it| scene.container(*it));
    let call = ancestors.find(|it| matches!(scene.expr(*it), Some(Expr::Apply(..))));
    let around = scene.range(call.unwrap_or(failure.node));
    let uses = scene.inference().uses().filter(|(ident, it)| {
        let is_weak =
            it.entry.value().is_some_and(|it| it.scheme.has(Flags::UNKNOWN | Flags::VARIABLE));
        !it.binds && is_weak && around.contains_range(scene.range(Node::Ident(*ident)))
    });
    let (ident, site, fix) = uses.take(MOST_TRIED).find_map(|(ident, it)| {
        let site = it.entry.site()?;
        let fix = match scene.earlier(site) {
            None => eta(scene, scene.inference().binder(site)?)
                .filter(|fix| errors_after(scene, &fix.edits) == Some(0))?,
            Some(earlier) => {
                let fix = eta(&earlier, earlier.inference().binder(site)?)?;
                mends_later(&earlier, &fix.edits, scene).then_some(fix)?
            }
        };
        Some((ident, site, fix))
    })?;
    let name = scene.name(ident);
    let mut draft = wording::failure(scene, scene.inference(), failure);
    draft.diagnostic.code = "value-restriction";
    draft.note(&format!("`{name}` is not polymorphic, because it is computed by a call (the value restriction), so its first use fixed its type"));
    draft.sites.retain(|it| it.0 != site);
    draft.sites.push((
        site,
        format!("`{name}` is computed here; declared with `fun`, it would be polymorphic"),
    ));
    draft.diagnostic.fixes.push(fix);
    Some(draft)
}

/// Offers eta-expansion of the scene's own binder `node`, if that makes it polymorphic.
pub(super) fn offer_own_eta(scene: &Scene<'_>, node: Node, draft: &mut Draft) {
    let Node::Ident(binder) = node else { return };
    let is_general = |fix: &Fix| {
        attempt(scene, &fix.edits, &Probe::default()).is_some_and(|patched| {
            patched.iter().all(|it| {
                error_count(it) == 0
                    && it
                        .exports()
                        .iter()
                        .all(|it| it.1.value().is_some_and(|it| !it.scheme.parameters().is_empty()))
            })
        })
    };
    draft.diagnostic.fixes.extend(eta(scene, binder).filter(is_general));
}

/// Offers eta-expansion of the structure member that `site` binds.
pub(crate) fn offer_eta(scene: &Scene<'_>, site: Site, draft: &mut Draft) {
    if let Some(member) = scene.earlier(site)
        && let Some(binder) = member.inference().binder(site)
    {
        offer_own_eta(&member, Node::Ident(binder), draft);
    }
}
