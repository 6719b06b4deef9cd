//! Structures and functors. A functor's body is compiled afresh for each application.

use super::{Halted, Session, Source, core::obstacle};
use crate::{
    Cause,
    scope::{Binding, Declared, Scope},
};
use smelt_hir::{BlockId, FunctorBinding, IdentId, Item, Node, StrExpr, StrExprId};
use smelt_infer::{CheckedFile, Cursor};
use smelt_types::{Fingerprint, Key, Namespace, grow};
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Functor {
    checked: Arc<CheckedFile>,
    is_library: bool,
    declaration: Fingerprint,
    binding: FunctorBinding,
    scope: Scope,
}

/// A module declaration that is being run.
struct Site<'a> {
    source: Source<'a>,
    cursor: &'a Cursor<'a>,
    blocks: Vec<Vec<Cursor<'a>>>,
    /// Its blocks are run even so, but nothing is given to a functor.
    has_error: bool,
}

impl Session<'_> {
    pub(super) fn item(
        &mut self,
        source: Source<'_>,
        cursor: &Cursor<'_>,
        scope: &Scope,
    ) -> Result<Declared, Halted> {
        self.check_room(source, cursor)?;
        if !source.is_library && !source.is_in_functor {
            self.datatypes.note(cursor.exports());
        }
        let unit = cursor.unit();
        if let Item::Core(id) = unit.root {
            return self.core(source, cursor, id, scope);
        }
        let error = obstacle(cursor).filter(|stop| stop.cause == Cause::Error);
        let site = Site { source, cursor, blocks: cursor.children(), has_error: error.is_some() };
        let key = |namespace, name: Option<IdentId>| Some(Key::new(namespace, unit.idents[name?]));
        let mut declared = Vec::new();
        match &unit.root {
            Item::Core(_) | Item::Signature(_) => {}
            Item::Local(hidden, shown) => {
                let mut inner = scope.clone();
                self.block(&site, *hidden, &mut inner)?;
                return self.block(&site, *shown, &mut inner);
            }
            Item::Structure(bindings) => {
                for binding in bindings {
                    let structure = self.structure(&site, binding.body, scope)?;
                    declared.extend(key(Namespace::Structure, binding.name).zip(Some(structure)));
                }
            }
            Item::Functor(bindings) => {
                for binding in bindings {
                    let functor = self.functor(&site, *binding, scope);
                    declared.extend(key(Namespace::Functor, binding.name).zip(Some(functor)));
                }
            }
        }
        match error {
            Some(stop) => self.give_up(source, cursor, stop),
            None => Ok(declared),
        }
    }

    fn block(
        &mut self,
        site: &Site<'_>,
        id: BlockId,
        scope: &mut Scope,
    ) -> Result<Declared, Halted> {
        let mut declared = Vec::new();
        for cursor in site.blocks.get(id.0 as usize).into_iter().flatten() {
            let own = grow(|| self.item(site.source, cursor, scope))?;
            scope.extend(own.iter().cloned());
            declared.extend(own);
        }
        Ok(declared)
    }

    fn structure(
        &mut self,
        site: &Site<'_>,
        id: StrExprId,
        scope: &Scope,
    ) -> Result<Binding, Halted> {
        let unit = site.cursor.unit();
        grow(|| match &unit.str_exprs[id] {
            StrExpr::Missing | StrExpr::Primitive => Ok(Binding::missing(Cause::Error)),
            StrExpr::Struct(block) => {
                let members = self.block(site, *block, &mut scope.clone())?;
                self.structures.push(members.into_iter().collect());
                Ok(Binding::Structure(self.structures.len() - 1))
            }
            StrExpr::Path(path) => {
                let path = &unit.idents[path.clone()];
                Ok(self.resolve(site.source, scope, path, Namespace::Structure))
            }
            StrExpr::Ascribe { body, .. } => self.structure(site, *body, scope),
            StrExpr::Let(block, body) => {
                let mut inner = scope.clone();
                self.block(site, *block, &mut inner)?;
                self.structure(site, *body, &inner)
            }
            StrExpr::Apply(name, argument) => {
                let path = match unit.functor_paths.iter().find(|(ident, _)| ident == name) {
                    Some((_, path)) => &unit.idents[path.clone()],
                    None => std::slice::from_ref(&unit.idents[*name]),
                };
                let functor = self.resolve(site.source, scope, path, Namespace::Functor);
                let argument = self.structure(site, *argument, scope)?;
                match functor {
                    _ if site.has_error => Ok(Binding::missing(Cause::Error)),
                    Binding::Functor(index) => self.apply(&self.functors[index].clone(), argument),
                    missing => Ok(missing),
                }
            }
        })
    }

    fn functor(&mut self, site: &Site<'_>, binding: FunctorBinding, scope: &Scope) -> Binding {
        let Site { source, cursor, .. } = site;
        if let Some(original) = binding.original {
            let path = [cursor.unit().idents[original]];
            return self.resolve(*source, scope, &path, Namespace::Functor);
        }
        self.functors.push(Functor {
            checked: source.checked.clone(),
            is_library: source.is_library,
            declaration: cursor.identity(),
            binding,
            scope: scope.clone(),
        });
        Binding::Functor(self.functors.len() - 1)
    }

    fn apply(&mut self, functor: &Functor, argument: Binding) -> Result<Binding, Halted> {
        let Functor { checked, is_library, declaration, binding, scope } = functor;
        let Some(cursor) = &checked.find(*declaration) else {
            return Ok(Binding::missing(Cause::Stuck));
        };
        let source = Source { checked, is_library: *is_library, is_in_functor: true };
        self.check_room(source, cursor)?;
        let mut scope = scope.clone();
        if let Some(name) = binding.parameter {
            scope.insert(Key::new(Namespace::Structure, cursor.unit().idents[name]), argument);
        } else if let Some(shown) = cursor.inference().members_of(Node::SigExpr(binding.signature))
        {
            scope.extend(self.open(&argument, &[], shown));
        }
        let site = Site { source, cursor, blocks: cursor.children(), has_error: false };
        self.structure(&site, binding.body, &scope)
    }
}
