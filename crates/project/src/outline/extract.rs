//! A syntax tree to its outline.

use smelt_syntax::Parse;
use smelt_syntax::SyntaxKind::{
    self, Colon, ColonGreater, Equals, In, LeftParen, LongName, Name, Type, UnfinishedName,
};
use smelt_syntax::ast::{
    DecForm, Element, ExprForm, Form, ModuleDecForm, PartForm, Parts, SigForm, Sort, SpecForm,
    StrForm,
};

use super::{Item, Module, Outline, Symbol};
use crate::library::ModuleKind;
use crate::with_stack;

pub(super) fn outline(parse: &Parse) -> Outline {
    let root = Element::root(parse.green());
    Outline { items: items(root.parts()), declares_core: root.parts().any(declares_core) }
}

fn declares_core(element: Element<'_>) -> bool {
    with_stack(|| match element.form() {
        Form::Part(PartForm::DecList) => element.parts().any(declares_core),
        Form::ModuleDec(ModuleDecForm::Local) => {
            element.parts().skip_while(|part| part.kind != In).any(declares_core)
        }
        Form::ModuleDec(_) => false,
        _ => element.node().is_some(),
    })
}

fn items<'a>(elements: impl IntoIterator<Item = Element<'a>>) -> Vec<Item> {
    let mut items = Vec::new();
    for element in elements {
        collect(element, &mut items);
    }
    items
}

/// Adds what any phrase other than a module binds and mentions.
fn collect(element: Element<'_>, found: &mut Vec<Item>) {
    let mut parts = element.parts();
    let item = match element.form() {
        Form::Token if matches!(element.kind, LongName | UnfinishedName) => {
            let head = element.text().split('.').next().unwrap_or_default();
            if is_just_mentioned(head, found) {
                return;
            }
            Item::Mention(Symbol::new(ModuleKind::Structure, head))
        }
        Form::ModuleDec(ModuleDecForm::Structure) | Form::Spec(SpecForm::Structure) => {
            bind(parts, ModuleKind::Structure)
        }
        Form::ModuleDec(ModuleDecForm::Signature) => bind(parts, ModuleKind::Signature),
        Form::ModuleDec(ModuleDecForm::Functor) => bind(parts, ModuleKind::Functor),
        Form::Dec(DecForm::Open) => {
            Item::Open(parts.skip(1).map(|part| module(part, ModuleKind::Structure)).collect())
        }
        Form::Spec(SpecForm::Include) => {
            Item::Open(parts.skip(1).map(|part| module(part, ModuleKind::Signature)).collect())
        }
        Form::Dec(DecForm::Local) | Form::ModuleDec(ModuleDecForm::Local) => {
            with_stack(|| Item::Local(until(In, &mut parts), items(parts)))
        }
        Form::Expr(ExprForm::Let) => match with_stack(|| items(parts)) {
            // Most bind no module, and need no scope.
            inner if inner.iter().all(|item| matches!(item, Item::Mention(_))) => {
                return found.extend(inner);
            }
            inner => Item::Local(inner, Vec::new()),
        },
        // Only members of the signature itself can be shared.
        Form::Spec(SpecForm::Sharing) => return,
        Form::Token => return,
        _ => return with_stack(|| parts.for_each(|part| collect(part, found))),
    };
    found.push(item);
}

/// Whether `structure` is among the last few mentions, with nothing bound since.
fn is_just_mentioned(structure: &str, found: &[Item]) -> bool {
    const RECENT: usize = 8;
    let mut recent = found.iter().rev().take(RECENT).map_while(|item| match item {
        Item::Mention(symbol) => Some(symbol),
        _ => None,
    });
    recent.any(|symbol| *symbol.name == *structure)
}

fn until(divider: SyntaxKind, parts: &mut Parts<'_>) -> Vec<Item> {
    items(parts.take_while(|part| part.kind != divider))
}

fn bind(parts: Parts<'_>, kind: ModuleKind) -> Item {
    let bindings = parts.filter(|part| part.is_binding());
    Item::Bind(bindings.filter_map(|node| binding(node.parts(), kind)).collect())
}

/// `Name (parameter) : signature = body`, of which each kind of binding has some parts.
fn binding(mut parts: Parts<'_>, kind: ModuleKind) -> Option<(Symbol, Module)> {
    let symbol = Symbol::new(kind, parts.eat(Name)?.text());
    let takes_structure =
        parts.peek().map(SyntaxKind::form) == Some(Form::Part(PartForm::FunctorParameter));
    let mut scope = if takes_structure { parameter(parts.next()?) } else { Vec::new() };
    let ascribed = ascription(&mut parts);
    parts.eat(Equals);
    let body_kind = if takes_structure { ModuleKind::Structure } else { kind };
    let body = parts.next().map(|body| module(body, body_kind));
    let result = match ascribed {
        Some(signature) => {
            scope.extend(body.map(aside));
            signature
        }
        None => body.unwrap_or(Module::Unknown),
    };
    Some((symbol, within(scope, result)))
}

fn parameter(element: Element<'_>) -> Vec<Item> {
    let mut parts = element.parts();
    parts.eat(LeftParen);
    match binding(parts.clone(), ModuleKind::Structure) {
        Some(named) => vec![Item::Bind(vec![named])],
        None => items(parts),
    }
}

fn ascription(parts: &mut Parts<'_>) -> Option<Module> {
    parts.eat(Colon).or_else(|| parts.eat(ColonGreater))?;
    Some(phrase(parts, ModuleKind::Signature))
}

fn phrase(parts: &mut Parts<'_>, kind: ModuleKind) -> Module {
    let sort = if kind == ModuleKind::Signature { Sort::Signature } else { Sort::Structure };
    parts.phrase(sort).map_or(Module::Unknown, |element| module(element, kind))
}

/// `kind` is the namespace of a bare name here.
fn module(element: Element<'_>, kind: ModuleKind) -> Module {
    let mut parts = element.parts();
    with_stack(|| match element.kind.form() {
        Form::Token if matches!(element.kind, Name | LongName | UnfinishedName) => {
            let mut names =
                element.text().split('.').map(|name| Symbol::new(kind, name.trim_start()));
            names.next().map_or(Module::Unknown, |head| Module::Path(head, names.collect()))
        }
        Form::Str(StrForm::Struct) | Form::Sig(SigForm::Body) => Module::Body(items(parts)),
        Form::Part(PartForm::DecList) => Module::Body(items(parts)),
        Form::Str(StrForm::Let) => {
            within(until(In, &mut parts), phrase(&mut parts, ModuleKind::Structure))
        }
        Form::Str(StrForm::Apply) => {
            // The qualifier of `A.F (...)` is a structure.
            let is_member = parts.peek() == Some(LongName);
            let functor = phrase(&mut parts, if is_member { kind } else { ModuleKind::Functor });
            parts.eat(LeftParen);
            within(
                parts.next().map(|part| aside(module(part, kind))).into_iter().collect(),
                functor,
            )
        }
        Form::Str(StrForm::Ascribed) => {
            let mut result = phrase(&mut parts, ModuleKind::Structure);
            let mut hidden = Vec::new();
            while let Some(signature) = ascription(&mut parts) {
                hidden.push(aside(std::mem::replace(&mut result, signature)));
            }
            within(hidden, result)
        }
        Form::Sig(SigForm::Where) => {
            let signature = phrase(&mut parts, ModuleKind::Signature);
            within(
                parts
                    .filter(|part| part.form() == Form::Part(PartForm::Refinement))
                    .flat_map(refinement)
                    .collect(),
                signature,
            )
        }
        Form::Token
        | Form::Part(_)
        | Form::Expr(_)
        | Form::Pat(_)
        | Form::Ty(_)
        | Form::Dec(_)
        | Form::ModuleDec(_)
        | Form::Spec(_) => Module::Unknown,
    })
}

/// The left side names a member of the signature, so only the right side can mention a module.
fn refinement(element: Element<'_>) -> Vec<Item> {
    let right = element.parts().skip_while(|part| part.kind != Equals).skip(1);
    match element.parts().peek() {
        Some(Type) => items(right),
        _ => right.map(|path| aside(module(path, ModuleKind::Structure))).collect(),
    }
}

/// Keeps what a module mentions, and declares nothing.
fn aside(module: Module) -> Item {
    Item::Local(vec![Item::Open(vec![module])], Vec::new())
}

fn within(scope: Vec<Item>, result: Module) -> Module {
    if scope.is_empty() { result } else { Module::Let(scope, Box::new(result)) }
}
