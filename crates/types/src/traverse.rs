//! Walks over types that visit a shared subterm once.

use crate::{Fingerprint, Flags, Kind, Type, TypeFunction};
use rustc_hash::{FxHashMap, FxHashSet};

/// Nearly all types are small, so a walk starts remembering only after this many steps.
const STEPS_BEFORE_MEMO: u32 = 64;

/// Runs `work` with room on the stack, for recursion as deep as its input.
#[inline]
pub fn grow<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 16 << 20, work)
}

/// The subterms that a walk has been through. It may report one as new more than once, but only
/// a bounded number of times in all.
#[derive(Default)]
pub struct Seen {
    steps: u32,
    keys: FxHashSet<Fingerprint>,
}

impl Seen {
    #[inline]
    pub fn first(&mut self, ty: &Type) -> bool {
        self.first_key(ty.fingerprint())
    }

    #[inline]
    pub fn first_key(&mut self, key: Fingerprint) -> bool {
        self.steps = self.steps.saturating_add(1);
        self.steps < STEPS_BEFORE_MEMO || self.keys.insert(key)
    }
}

/// What [`Type::rewrite`] does at one subterm.
pub enum Step {
    /// Rewrite its children.
    Descend,
    /// Put this in its place.
    Replace(Type),
    /// Rewrite this in its place.
    Follow(Type),
    /// Apply this to its rewritten children.
    Apply(TypeFunction),
}

impl Type {
    /// Rewrites the subterms that have one of the `mask` flags, sharing all that stays the same.
    #[must_use]
    #[inline]
    pub fn rewrite(&self, mask: Flags, step: &mut dyn FnMut(&Self) -> Step) -> Self {
        if !self.has(mask) {
            return self.clone();
        }
        Rewriter { mask, step, steps: 0, memo: FxHashMap::default() }.rewrite(self)
    }

    /// Calls `visitor` on the subterms that have one of the `mask` flags, parents first.
    pub fn visit(&self, mask: Flags, visitor: &mut dyn FnMut(&Self)) {
        if !self.has(mask) {
            return;
        }
        let (mut seen, mut stack) = (Seen::default(), vec![self]);
        while let Some(ty) = stack.pop() {
            if ty.has(mask) && seen.first(ty) {
                visitor(ty);
                let start = stack.len();
                stack.extend(ty.kind().children());
                stack[start..].reverse();
            }
        }
    }

    /// Replaces each parameter by its argument.
    #[must_use]
    pub fn substitute(&self, arguments: &[Self]) -> Self {
        self.rewrite(Flags::PARAMETER, &mut |ty| match ty.kind() {
            Kind::Parameter(index) => {
                Step::Replace(arguments.get(*index as usize).cloned().unwrap_or_else(Self::error))
            }
            _ => Step::Descend,
        })
    }

    /// Replaces the `binders` of a [`Kind::Forall`] in its body.
    #[must_use]
    pub fn substitute_quantified(&self, binders: &[Self], arguments: &[Self]) -> Self {
        self.rewrite(Flags::QUANTIFIED, &mut |ty| match binders
            .iter()
            .zip(arguments)
            .find(|(binder, _)| binder.same(ty))
        {
            Some((_, argument)) => Step::Replace(argument.clone()),
            None => Step::Descend,
        })
    }

    #[must_use]
    pub fn without_aliases(&self) -> Self {
        self.rewrite(Flags::ALIAS, &mut |ty| match ty.kind() {
            Kind::Alias(.., expansion) => Step::Follow(expansion.clone()),
            _ => Step::Descend,
        })
    }
}

struct Rewriter<'a> {
    mask: Flags,
    step: &'a mut dyn FnMut(&Type) -> Step,
    steps: u32,
    memo: FxHashMap<Fingerprint, Type>,
}

impl Rewriter<'_> {
    #[inline]
    fn rewrite(&mut self, ty: &Type) -> Type {
        if !ty.has(self.mask) {
            return ty.clone();
        }
        self.steps = self.steps.saturating_add(1);
        if self.steps < STEPS_BEFORE_MEMO {
            return self.rewrite_once(ty);
        }
        if let Some(known) = self.memo.get(&ty.fingerprint()) {
            return known.clone();
        }
        let result = grow(|| self.rewrite_once(ty));
        self.memo.insert(ty.fingerprint(), result.clone());
        result
    }

    fn rewrite_once(&mut self, ty: &Type) -> Type {
        match (self.step)(ty) {
            Step::Descend => self.descend(ty),
            Step::Replace(replacement) => replacement,
            Step::Follow(next) => self.rewrite(&next),
            Step::Apply(function) => {
                let arguments: Vec<_> =
                    ty.kind().children().map(|child| self.rewrite(child)).collect();
                function.apply(&arguments)
            }
        }
    }

    fn descend(&mut self, ty: &Type) -> Type {
        let mut changed = false;
        let mut child = |child: &Type| {
            let result = self.rewrite(child);
            changed |= !result.is(child);
            result
        };
        let kind = match ty.kind() {
            Kind::Error | Kind::Variable(_) | Kind::Parameter(_) => return ty.clone(),
            Kind::Construct(_, arguments) if arguments.is_empty() => return ty.clone(),
            Kind::Unknown(unknown) => Kind::Unknown(Box::new(crate::Unknown {
                constraint: unknown.constraint.map(child),
                ..**unknown
            })),
            Kind::Construct(tycon, arguments) => {
                Kind::Construct(tycon.clone(), arguments.iter().map(child).collect())
            }
            Kind::Record(fields) => {
                Kind::Record(fields.iter().map(|(label, ty)| (*label, child(ty))).collect())
            }
            Kind::Arrow(parameter, result) => Kind::Arrow(child(parameter), child(result)),
            Kind::Alias(naming, arguments, expansion) => {
                let arguments = arguments.iter().map(&mut child).collect();
                Kind::Alias(naming.clone(), arguments, child(expansion))
            }
            Kind::Forall(binders, body) => Kind::Forall(binders.clone(), child(body)),
        };
        if changed { Type::new(kind) } else { ty.clone() }
    }
}
