//! What inlining a variable and inlining a function share: which uses are meant, and taking the
//! binding away once none is left.

use super::{Fragment, Rewrite, Tree};
use crate::{Analysis, Location, act::Request, occurrences::Extent};
use smelt_hir::{Expr, ExprId, IdentId, Node};
use smelt_syntax::TextRange;
use smelt_types::{Key, Name, Namespace, Site};
use smelt_workspace::Change;

impl Tree<'_> {
    /// Whether an annotation may settle something: a plain `int` or `string` is what a constant is anyway.
    pub(in crate::act) fn needs_annotation(&self, ty: smelt_hir::TyId) -> bool {
        let is_base = |ty: &smelt_types::Type| {
            ty.as_construct().is_some_and(|(tycon, arguments)| {
                tycon.naming.site.is_none() && arguments.is_empty()
            })
        };
        !self.cursor.type_of(Node::Ty(ty)).as_ref().is_some_and(is_base)
    }
}

/// A binding, and the place from which its inlining was asked for.
pub(in crate::act) struct Inlining<'a> {
    /// The declaration that has the binding.
    pub(in crate::act) home: Tree<'a>,
    pub(in crate::act) binder: IdentId,
    pub(in crate::act) name: Name,
    site: Site,
    /// The one use that is meant; `None` for all.
    only: Option<(Tree<'a>, ExprId)>,
}

impl<'a> Inlining<'a> {
    /// At a use that one is meant, and at the binder all.
    pub(in crate::act) fn at(request: &Request<'a>) -> Option<Self> {
        let (tree, ident) = request.name()?;
        let usage = tree
            .usage(ident)
            .filter(|it| it.entry.value().is_some() && !it.entry.is_constructor())?;
        let site = usage.entry.site().filter(|site| !crate::library::holds(site.file))?;
        let (cursor, binder) = tree.analysis.binder(site)?;
        let start = cursor.range_of(Node::Ident(binder)).start();
        if !crate::is_written_code(tree.analysis.other(site.file), start) {
            return None;
        }
        let home = if cursor.identity() == tree.cursor.identity() {
            tree.clone()
        } else {
            Tree::new(tree.analysis, cursor)
        };
        let only = if usage.binds {
            None
        } else {
            Some((tree.clone(), tree.parent_expr(Node::Ident(ident))?.0))
        };
        (home.is_sound() && home.is_plain(binder)).then_some(Self {
            name: tree.unit.idents[ident],
            home,
            binder,
            site,
            only,
        })
    }

    pub(in crate::act) fn is_recursive_in(&self, body: ExprId) -> bool {
        let range = self.home.expr_range(body);
        self.home
            .uses_of(self.site)
            .iter()
            .any(|it| range.contains_range(self.home.expr_range(*it)))
    }

    fn extent(&self) -> Extent {
        Extent::of(&self.home.cursor, self.binder, Extent::Project)
    }

    /// The uses to replace, the last first so that a call comes after those in its arguments, and
    /// whether the binding can go with them.
    pub(in crate::act) fn uses(
        &self,
        projects: &[Analysis<'a>],
    ) -> Result<(Vec<(Tree<'a>, ExprId)>, bool), String> {
        let is_local = matches!(self.extent(), Extent::Declaration(_));
        if let Some(only) = self.only.clone().filter(|_| !is_local) {
            return Ok((vec![only], false));
        }
        let occurrences =
            self.extent().occurrences(projects, &[Key::new(Namespace::Value, self.name)]);
        let mut places: Vec<Location> = (occurrences.iter())
            .filter(|it| it.site == Some(self.site) && !it.binds)
            .map(|it| it.location)
            .collect();
        places.dedup();
        let mut uses = Vec::<(Tree<'a>, ExprId)>::new();
        for Location { file, range } in places.iter().rev() {
            let found = projects
                .iter()
                .find_map(|it| Some((*it, it.other(*file).ident_at(range.start())?)));
            let (project, (cursor, ident)) = found.ok_or("one of its uses cannot be read")?;
            let known = uses.last().map(|it| &it.0).filter(|it| {
                it.cursor.identity() == cursor.identity() && it.cursor.file_id() == *file
            });
            let tree = known.cloned().unwrap_or_else(|| Tree::new(project, cursor));
            let (id, _) =
                tree.parent_expr(Node::Ident(ident)).ok_or("one of its uses cannot be read")?;
            uses.push((tree, id));
        }
        let is_specified =
            self.extent().links(projects, self.name).iter().any(|link| link.1 == self.site);
        match self.only.clone() {
            _ if uses.is_empty() => {
                Err(format!("nothing uses `{}`, unless through a signature", self.name))
            }
            Some(only) if uses.len() > 1 => Ok((vec![only], false)),
            _ => Ok((uses, !is_specified)),
        }
    }

    /// Ends a rewrite in which the uses have been replaced.
    pub(in crate::act) fn finish(&self, mut rewrite: Rewrite<'a>, removes_binding: bool) -> Change {
        rewrite.analysis = self.home.analysis;
        if removes_binding && !self.unwrap_let(&mut rewrite) {
            let binding = rewrite.definition_at(self.home.range(Node::Ident(self.binder)));
            rewrite.remove(Vec::from_iter(binding), false);
        }
        let mut change = rewrite.finish();
        if removes_binding && !matches!(self.extent(), Extent::Declaration(_)) {
            change.watched.push(self.name);
        }
        change
    }

    /// Replaces a `let` that has nothing else by its body, and says whether it did.
    fn unwrap_let(&self, rewrite: &mut Rewrite<'_>) -> bool {
        let tree = &self.home;
        let dec =
            tree.ancestors(Node::Ident(self.binder)).find(|node| matches!(node, Node::Dec(_)));
        let Some((whole, Expr::Let(decs, body))) = dec.and_then(|dec| tree.parent_expr(dec)) else {
            return false;
        };
        let binding = rewrite
            .definition_at(tree.range(Node::Ident(self.binder)))
            .and_then(|it| it.into_node());
        let is_alone =
            binding.and_then(|it| it.parent()).is_some_and(|dec| dec.children().count() == 1);
        let (outer, own, inner) =
            (tree.expr_range(whole), tree.range(Node::Dec(decs[0])), tree.expr_range(*body));
        let gaps =
            [(outer.start(), own.start()), (own.end(), inner.start()), (inner.end(), outer.end())];
        let has_comment = |&(start, end): &(_, _)| {
            Rewrite::new(tree.analysis).take(TextRange::new(start, end)).has_comment()
        };
        if decs.len() > 1 || !is_alone || gaps.iter().any(has_comment) {
            return false;
        }
        let new: Fragment = rewrite.take(inner);
        // The body may itself be a use, and so have become anything.
        let is_use = matches!(tree.unit.exprs[*body], Expr::Path(_) | Expr::Apply(..));
        let tightness = if is_use {
            super::Tightness::Match
        } else {
            tree.tightness(*body).max(super::Tightness::Infix)
        };
        tree.substitute(rewrite, whole, new, tightness);
        true
    }
}
