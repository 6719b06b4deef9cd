//! Signatures and specifications.

use super::Lowerer;
use super::names::of_kind;
use crate::{SigExpr, SigExprId, Spec, SpecId};
use smelt_syntax::SyntaxKind as Kind;
use smelt_syntax::ast::{Element, Form, Parts, SigForm, Sort, SpecForm};

impl Lowerer<'_> {
    pub(super) fn next_signature(&mut self, parts: &mut Parts) -> SigExprId {
        let Some(element) = parts.phrase(Sort::Signature) else {
            return self.sig_exprs.add(SigExpr::Missing, parts.gap());
        };
        let Form::Sig(form) = element.kind.form() else {
            let signature = match element.kind {
                Kind::Foreign => SigExpr::Missing,
                _ => SigExpr::Name(self.ident(element)),
            };
            return self.sig_exprs.add(signature, element.range);
        };
        let signature = match form {
            SigForm::Body => self.deeper(|this| this.specifications(element)),
            SigForm::Where => {
                let base = self.next_signature(&mut element.parts());
                return of_kind(element, Kind::Refinement).fold(base, |base, refinement| {
                    let range = refinement.range.cover_offset(element.range.start());
                    let refined = self.refinement(base, &mut refinement.parts());
                    refined.map_or(base, |refined| self.sig_exprs.add(refined, range))
                });
            }
        };
        self.sig_exprs.add(signature, element.range)
    }

    fn refinement(&mut self, base: SigExprId, parts: &mut Parts) -> Option<SigExpr> {
        let is_type = parts.eat(Kind::Type).is_some();
        let parameters = self.type_parameters(parts);
        let path = self.next_path(parts)?;
        parts.eat(Kind::Equals);
        Some(if is_type {
            SigExpr::WhereType { base, parameters, path, ty: self.next_ty(parts) }
        } else {
            SigExpr::WhereStructure { base, path, target: self.next_path(parts)? }
        })
    }

    /// The specifications among the parts of `element`.
    pub(super) fn specifications(&mut self, element: Element) -> SigExpr {
        let mut specs = Vec::new();
        for part in element.parts() {
            if let Form::Spec(form) = part.kind.form() {
                self.spec(form, part, &mut specs);
            }
        }
        SigExpr::Sig(specs.into())
    }

    fn spec(&mut self, form: SpecForm, element: Element, specs: &mut Vec<SpecId>) {
        let parts = &mut element.parts();
        let keyword = parts.next().map(|keyword| keyword.kind);
        let spec = match form {
            SpecForm::Val => Spec::Val(self.bindings(parts, |this, binding| {
                let parts = &mut binding.parts();
                let name = match parts.eat(Kind::Equals) {
                    Some(equals) => this.ident(equals),
                    None => this.next_name(parts)?,
                };
                this.check_value_name(name);
                Some((name, this.ty_after(Kind::Colon, parts)))
            })),
            SpecForm::Type => Spec::Type {
                equality: keyword == Some(Kind::Eqtype),
                bindings: self.type_bindings(parts, true),
            },
            SpecForm::Datatype => Spec::Datatype(self.datatypes(parts)),
            SpecForm::Replication => (self.replication(&mut element.parts()))
                .map_or(Spec::Missing, |(name, path)| Spec::Replicate(name, path)),
            SpecForm::Exception => Spec::Exception(
                self.bindings(parts, |this, binding| this.constructor(&mut binding.parts())),
            ),
            SpecForm::Structure => Spec::Structure(self.bindings(parts, |this, binding| {
                let parts = &mut binding.parts();
                let name = this.next_name(parts)?;
                parts.eat(Kind::Colon);
                let signature = this.next_signature(parts);
                Some((name, signature, parts.eat(Kind::Equals).and_then(|_| this.next_path(parts))))
            })),
            SpecForm::Include => {
                let mut signatures = vec![self.next_signature(parts)];
                while parts.at(Sort::Signature) {
                    signatures.push(self.next_signature(parts));
                }
                Spec::Include(signatures.into())
            }
            SpecForm::Sharing => return self.sharing(element, specs),
        };
        specs.push(self.specs.add(spec, element.range));
    }

    /// SML/NJ's `sharing a = b and c = d` is one specification for each equation.
    fn sharing(&mut self, element: Element, specs: &mut Vec<SpecId>) {
        let mut start = Some(element.range.start());
        let mut of_types = false;
        for equation in of_kind(element, Kind::Binding) {
            let mut parts = equation.parts();
            of_types |= parts.eat(Kind::Type).is_some();
            let names = parts.filter(|part| part.kind != Kind::Equals);
            let paths = names.filter_map(|part| self.path(part)).collect();
            let spec =
                if of_types { Spec::ShareTypes(paths) } else { Spec::ShareStructures(paths) };
            let range = equation.range.cover_offset(start.take().unwrap_or(equation.range.start()));
            specs.push(self.specs.add(spec, range));
        }
    }
}
