//! Type erasure.

use crate::{Declaration, DeclarationKind, PatternKind, TermKind, Type, parts::Part, with_stack};

/// The value declarations of `program` without abstractions, applications or annotations of
/// types. Where the syntax needs a type, as in `raise`, it is `unit`.
pub fn erase(program: &[Declaration]) -> Vec<Declaration> {
    with_stack(|| {
        let mut program = program.to_vec();
        declarations(&mut program);
        program
    })
}

fn declarations(list: &mut Vec<Declaration>) {
    list.retain(|declaration| {
        matches!(*declaration.kind, DeclarationKind::Val(_) | DeclarationKind::Rec(_))
    });
    list.iter_mut().map(Part::Declaration).for_each(part);
}

fn part(it: Part<'_>) {
    match it {
        Part::Type(ty) => *ty = Type::record(Vec::new()),
        Part::Term(term) => {
            while let TermKind::TypeLambda(_, inner)
            | TermKind::TypeApply(inner, _)
            | TermKind::Annotated(inner, _) = &mut *term.kind
            {
                *term = std::mem::replace(inner, TermKind::Record(Vec::new()).into());
            }
            match &mut *term.kind {
                TermKind::Let(list, body) => {
                    declarations(list);
                    part(Part::Term(body));
                }
                kind => kind.parts().into_iter().for_each(part),
            }
        }
        Part::Pattern(pattern) => {
            while let PatternKind::Annotated(inner, _) = &mut *pattern.kind {
                *pattern = std::mem::replace(inner, PatternKind::Wildcard.into());
            }
            pattern.kind.parts().into_iter().for_each(part);
        }
        Part::Declaration(declaration) => {
            if let DeclarationKind::Val(bindings) | DeclarationKind::Rec(bindings) =
                &mut *declaration.kind
            {
                for binding in bindings {
                    binding.binders.clear();
                    part(Part::Pattern(&mut binding.pattern));
                    part(Part::Term(&mut binding.value));
                }
            }
        }
    }
}
