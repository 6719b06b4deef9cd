//! The signature that a declaration is seen through, and types in that signature's words.

use super::{Fragment, Rewrite, code};
use crate::{Analysis, act::past_comments, act::starts_line};
use smelt_hir::{Item, Node, SigExpr, SigExprId, Spec, SpecId, StrExpr, StrExprId};
use smelt_infer::{Cursor, Names};
use smelt_syntax::TextRange;
use smelt_types::{
    Entry, Env, Flags, Key, Kind, Name, Namespace, Step, Type, TypeFunction, grow,
    print::{Printer, Visible},
};

/// How many names of signatures are followed to reach a `sig`.
const MOST_ALIASES: usize = 16;

pub(in crate::act) struct Ascription<'a> {
    /// The structure or functor that has the signature.
    pub(in crate::act) owner: Cursor<'a>,
    signature: SigExprId,
    /// The structures without a signature of their own that lead from there to the declaration.
    pub(in crate::act) path: Vec<Name>,
}

impl<'a> Ascription<'a> {
    /// The nearest one over the declarations at `range`.
    pub(in crate::act) fn around(analysis: Analysis<'a>, range: TextRange) -> Option<Self> {
        let mut path = Vec::new();
        let around = analysis.touching(range).into_iter().rev();
        for owner in around.filter(|it| it.range() != range && it.range().contains_range(range)) {
            let unit = owner.unit();
            let holds = |id: StrExprId| owner.range_of(Node::StrExpr(id)).contains_range(range);
            let is_struct =
                |id: StrExprId| matches!(unit.str_exprs[id], StrExpr::Struct(_)) && holds(id);
            for structure in unit.str_exprs.values() {
                if let StrExpr::Ascribe { body, signature, .. } = *structure
                    && is_struct(body)
                {
                    path.reverse();
                    return Some(Self { owner, signature, path });
                }
            }
            match &unit.root {
                Item::Local(..)
                    if owner
                        .children()
                        .first()?
                        .iter()
                        .all(|it| !it.range().contains_range(range)) => {}
                Item::Structure(bindings) => {
                    path.push(unit.idents[bindings.iter().find(|it| is_struct(it.body))?.name?])
                }
                _ => return None,
            }
        }
        None
    }

    /// The members of the signature, then those of each substructure on the path.
    pub(in crate::act) fn levels(&self) -> Option<Vec<Env>> {
        let whole = self.owner.inference().members_of(Node::SigExpr(self.signature))?;
        (0..=self.path.len()).map(|length| whole.descend(&self.path[..length])).collect()
    }

    /// The `sig ... end` that lists the members, if the program has one.
    pub(in crate::act) fn written(
        &self,
        analysis: Analysis<'a>,
    ) -> Option<(Cursor<'a>, SigExprId, &'a [SpecId])> {
        let (mut cursor, mut id, mut path) = (self.owner.clone(), self.signature, &self.path[..]);
        for _ in 0..MOST_ALIASES {
            let unit = cursor.unit();
            match (&unit.sig_exprs[id], path.split_first()) {
                (SigExpr::Sig(specs), None) => return Some((cursor, id, specs)),
                (SigExpr::Sig(specs), Some((name, rest))) => {
                    let mut structures = specs.iter().flat_map(|spec| match &unit.specs[*spec] {
                        Spec::Structure(structures) => &structures[..],
                        _ => &[],
                    });
                    (id, path) = (structures.find(|it| unit.idents[it.0] == *name)?.1, rest);
                }
                (SigExpr::WhereType { base, .. } | SigExpr::WhereStructure { base, .. }, _) => {
                    id = *base
                }
                (SigExpr::Name(name), _) => {
                    let (home, binder) =
                        analysis.binder(cursor.inference().use_of(*name)?.entry.site()?)?;
                    let Item::Signature(bindings) = &home.unit().root else { return None };
                    id = bindings.iter().find(|binding| binding.name == Some(binder))?.body;
                    cursor =
                        Some(home).filter(|home| !analysis.other(home.file_id()).is_library())?;
                }
                (SigExpr::Missing, _) => return None,
            }
        }
        None
    }

    /// Writes `specification` at the end of the signature. `rewrite` is left in that file.
    pub(in crate::act) fn append(
        &self,
        rewrite: &mut Rewrite<'a>,
        specification: &str,
    ) -> Option<()> {
        let (home, id, specs) = self.written(rewrite.analysis)?;
        let file = rewrite.analysis.other(home.file_id());
        rewrite.analysis = file;
        let Some(last) = specs.last().map(|spec| home.range_of(Node::Spec(*spec))) else {
            let keyword = file.token_after(home.range_of(Node::SigExpr(id)).start())?;
            rewrite
                .replace(TextRange::empty(keyword.text_range().end()), code![" ", specification]);
            return Some(());
        };
        let semicolon = file.token_after(last.end()).filter(|next| next.kind().is_semicolon());
        let end = past_comments(file, semicolon.map_or(last.end(), |it| it.text_range().end()));
        let shift = rewrite.column(last.start()) - rewrite.column(end);
        let gap = if starts_line(file, last.start()) { "\n" } else { " " };
        let text: Fragment = code![gap, specification];
        rewrite.replace(TextRange::empty(end), text.shifted(shift));
        Some(())
    }

    /// What `write` prints with the names that the signature has for the types of `inside`, the scope
    /// of the structure. `outside` is the scope of the signature.
    pub(in crate::act) fn print(
        &self,
        inside: &dyn Visible,
        outside: &Names<'_>,
        write: impl FnOnce(&mut Printer<'_>, &dyn Fn(&Type) -> Type) -> String,
    ) -> Result<String, String> {
        let scope = InSignature { levels: self.levels().unwrap_or_default(), inside, outside };
        let types = scope
            .levels
            .iter()
            .rev()
            .flat_map(Env::keys)
            .filter(|key| key.namespace == Namespace::Type);
        let named: Vec<_> = types
            .filter_map(|key| Some(inside.get(key)?.type_definition()?.function.clone()))
            .collect();
        let mut printer = Printer::new(&scope);
        let text = write(&mut printer, &|ty| abbreviated(ty, &named));
        match printer.hidden().first() {
            Some(hidden) => {
                Err(format!("the signature has no name for the type `{}`", hidden.naming.name))
            }
            None if printer.was_writable() => Ok(text),
            None => Err(format!("`{text}` cannot be written in a signature")),
        }
    }
}

struct InSignature<'s> {
    levels: Vec<Env>,
    inside: &'s dyn Visible,
    outside: &'s dyn Visible,
}

impl Visible for InSignature<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        let is_member = self.levels.iter().any(|level| level.contains(key));
        if is_member { self.inside.get(key) } else { self.outside.get(key) }
    }

    fn structure_names(&self) -> Vec<Name> {
        let own = self
            .levels
            .iter()
            .flat_map(Env::keys)
            .filter(|key| key.namespace == Namespace::Structure);
        own.map(|key| key.name).chain(self.outside.structure_names()).collect()
    }
}

/// `ty` with `t` for `int list` if one of `named` is `type t = int list`. A plain `int` is left as it
/// is even so, since nothing tells which ones are meant as `t`.
fn abbreviated(ty: &Type, named: &[TypeFunction]) -> Type {
    ty.rewrite(Flags::ALL, &mut |part| {
        let is_compound = |function: &&TypeFunction| {
            let definition = function.body.unaliased();
            matches!(function.body.kind(), Kind::Alias(..))
                && definition.kind().children().next().is_some()
        };
        let found = named.iter().filter(is_compound).find_map(|function| {
            let mut arguments = vec![None; function.arity];
            if !is_instance(part, &function.body, &mut arguments, &mut 1000) {
                return None;
            }
            let arguments =
                arguments.iter().map(|it| it.as_ref().map(|it| grow(|| abbreviated(it, named))));
            Some(function.apply(&arguments.collect::<Option<Vec<Type>>>()?))
        });
        found.map_or(Step::Descend, Step::Replace)
    })
}

/// Whether `ty` is `pattern` with some `arguments` for its parameters.
fn is_instance(
    ty: &Type,
    pattern: &Type,
    arguments: &mut [Option<Type>],
    budget: &mut usize,
) -> bool {
    let (own, pattern) = (ty.unaliased(), pattern.unaliased());
    *budget = budget.saturating_sub(1);
    let has_same_head = match (own.kind(), pattern.kind()) {
        (_, Kind::Parameter(index)) => {
            let argument = arguments.get_mut(*index as usize);
            return argument.is_some_and(|it| it.get_or_insert_with(|| ty.clone()).same(ty));
        }
        (Kind::Construct(ours, _), Kind::Construct(theirs, _)) => ours == theirs,
        (Kind::Record(ours), Kind::Record(theirs)) => {
            ours.iter().map(|it| it.0).eq(theirs.iter().map(|it| it.0))
        }
        (Kind::Arrow(..), Kind::Arrow(..)) => true,
        _ => false,
    };
    let mut pairs = own.kind().children().zip(pattern.kind().children());
    has_same_head
        && *budget > 0
        && pairs.all(|(ours, theirs)| is_instance(ours, theirs, arguments, budget))
}
