//! Elaboration: what inference found, written out as a term that the kernel can check.
//!
//! Modules are flattened. A value is referred to directly where it still has the type it was
//! declared with, and is assumed where a signature, a functor or another file comes between.
//!
//! ```text
//! fn x => x + 1
//! ```
//!
//! becomes the following, in which `+` is assumed and its use names the type at which it is taken:
//!
//! ```text
//! assume val op+ : forall ('a : int | word | real). 'a * 'a -> 'a
//! val it = fn (x : int) => op+ [int] (x, 1)
//! ```

mod declarations;
mod names;
mod terms;
mod types;

use crate::{
    desugar::{DEPTH_LIMIT, desugar},
    each_declaration, has_errors,
    term::{Form, Term},
};
use names::Names;
use rustc_hash::FxHashMap;
use smelt_hir::Node;
use smelt_infer::{CheckedFile, Cursor};
use smelt_kernel::{self as kernel, Binder, Checker, Declaration, DeclarationKind, PatternKind};
use smelt_types::{Fingerprint, Name, Site};
use std::fmt;
use text_size::TextRange;

/// Why a declaration has no explicitly typed form.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Errors,
    UnknownType,
    TooDeep,
    TypeTooLarge,
}

impl fmt::Display for Gap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Errors => write!(formatter, "it has an error"),
            Self::UnknownType => write!(formatter, "it uses something whose type is not known"),
            Self::TooDeep => write!(formatter, "it nests more than {DEPTH_LIMIT} levels deep"),
            Self::TypeTooLarge => write!(formatter, "one of its types is too large to write out"),
        }
    }
}

#[derive(Debug, Default)]
pub struct Elaboration {
    pub text: String,
    /// The declarations left out. What they bind is assumed where it is used.
    pub gaps: Vec<(TextRange, Gap)>,
}

#[derive(Debug, Default)]
pub struct Verification {
    /// How many value, datatype and exception declarations the kernel accepted.
    pub verified: usize,
    pub gaps: Vec<(TextRange, Gap)>,
    /// The declarations that inference accepts and the kernel does not: bugs in smelt.
    pub rejections: Vec<(TextRange, String)>,
}

/// The explicitly typed form of a file, given as its parts in order.
pub fn elaborate(parts: &[&CheckedFile]) -> Elaboration {
    let (mut program, mut elaboration) = (Program::default(), Elaboration::default());
    let mut visit = |cursor: &Cursor<'_>, id| {
        let (assumptions, declarations) =
            program.add(cursor, desugar(cursor, Node::Dec(id)).as_ref());
        elaboration.text += &assumptions;
        match declarations {
            Ok(text) => elaboration.text += &text,
            Err(gap) => elaboration.gaps.push((cursor.range(), gap)),
        }
    };
    kernel::with_stack(|| each_declaration(parts, &mut visit));
    elaboration
}

/// Elaborates a file and has the kernel check the text, one declaration at a time.
pub fn verify(parts: &[&CheckedFile]) -> Verification {
    let (mut program, mut checker) = (Program::default(), Checker::default());
    let mut verification = Verification::default();
    let mut visit = |cursor: &Cursor<'_>, id| {
        let (assumptions, declarations) =
            program.add(cursor, desugar(cursor, Node::Dec(id)).as_ref());
        let verdict = check(&mut checker, &assumptions)
            .and_then(|_| check(&mut checker, declarations.as_deref().unwrap_or_default()));
        match (verdict, declarations) {
            (Err(message), _) => {
                program.forget_last();
                verification.rejections.push((cursor.range(), message));
            }
            (_, Err(gap)) => verification.gaps.push((cursor.range(), gap)),
            (_, Ok(text)) => verification.verified += usize::from(!text.is_empty()),
        }
    };
    kernel::with_stack(|| each_declaration(parts, &mut visit));
    verification
}

/// What the kernel says each name has as its type, or its complaint.
type Verdict = Result<Vec<String>, String>;

/// The explicitly typed form of one term, with all around it assumed.
pub(crate) fn selection(cursor: &Cursor<'_>, term: &Term) -> Result<(String, Verdict), Gap> {
    let (assumptions, declarations) = Program::default().add(cursor, Some(term));
    let (declarations, mut checker) = (declarations?, Checker::default());
    let verdict =
        check(&mut checker, &assumptions).and_then(|_| check(&mut checker, &declarations));
    Ok((assumptions + &declarations, verdict))
}

fn check(checker: &mut Checker, text: &str) -> Verdict {
    match kernel::parse(text).and_then(|program| checker.check(&program)) {
        Ok(bound) => Ok(bound.iter().map(|(name, ty)| format!("val {name} : {ty}")).collect()),
        Err(error) => {
            let blamed = text[error.span.start..error.span.end].split_whitespace().take(12);
            Err(format!("{}, at `{}`", error.message, blamed.collect::<Vec<_>>().join(" ")))
        }
    }
}

/// A value as the kernel knows it.
#[derive(Clone)]
struct Value {
    name: kernel::Name,
    /// The quantifiers that inference instantiates at each use.
    binders: Vec<Binder>,
    body: kernel::Type,
    is_constructor: bool,
}

impl Value {
    fn ty(&self) -> kernel::Type {
        kernel::Type::forall(&self.binders, self.body.clone())
    }

    /// Whether the two have the same type but for the order of their quantifiers.
    fn is_like(&self, other: &Self) -> bool {
        let images = types::arguments(&self.binders, &self.body, &other.body);
        let reordered = images
            .iter()
            .map(|image| other.binders.iter().find(|binder| binder.variable() == *image).cloned());
        self.binders.len() == other.binders.len()
            && (reordered.collect::<Option<Vec<_>>>()).is_some_and(|binders| {
                self.ty().same(&kernel::Type::forall(&binders, other.body.clone()))
            })
    }
}

/// What the declarations so far have told the kernel.
#[derive(Default)]
struct Program {
    names: Names,
    declared: FxHashMap<Site, Value>,
    assumed: FxHashMap<(Option<Site>, Name), Vec<Value>>,
    /// Type constructors by stamp, and leftover unknowns by identity.
    types: FxHashMap<Fingerprint, kernel::Name>,
    leftovers: usize,
    /// What the last declaration added to `declared` and, by declaring them, to `types`.
    last: (Vec<Site>, Vec<Fingerprint>),
}

/// The elaboration of one declaration.
struct Elaborator<'a> {
    program: &'a mut Program,
    cursor: &'a Cursor<'a>,
    assumptions: Vec<Declaration>,
    /// The type variables in scope, by the identity of their unknowns, the innermost last.
    variables: Vec<(Fingerprint, Binder)>,
    /// How many `let` expressions and matches enclose the place being elaborated.
    depth: usize,
}

impl Program {
    /// The text of the assumptions that `term` adds, and its own text.
    fn add(&mut self, cursor: &Cursor<'_>, term: Option<&Term>) -> (String, Result<String, Gap>) {
        self.last = Default::default();
        let is_broken = cursor.has_syntax_errors() || has_errors(cursor, cursor.range());
        let mut this = Elaborator {
            program: self,
            cursor,
            assumptions: Vec::new(),
            variables: Vec::new(),
            depth: 0,
        };
        let declarations = match term {
            _ if is_broken => Err(Gap::Errors),
            None => Err(Gap::TooDeep),
            Some(term) if matches!(term.form, Form::Declarations) => this.declarations(&term.parts),
            Some(term) => this.term(term).map(|value| {
                let pattern = PatternKind::Name(this.program.names.global("it")).into();
                vec![
                    DeclarationKind::Val(vec![kernel::Binding {
                        binders: Vec::new(),
                        pattern,
                        value,
                    }])
                    .into(),
                ]
            }),
        };
        let assumptions = kernel::print(&this.assumptions);
        self.names.release(0);
        if declarations.is_err() {
            self.forget_last();
        }
        (assumptions, declarations.map(|declarations| kernel::print(&declarations)))
    }

    /// Makes later declarations assume what the last one declared.
    fn forget_last(&mut self) {
        let (sites, stamps) = std::mem::take(&mut self.last);
        sites.iter().for_each(|site| drop(self.declared.remove(site)));
        stamps.iter().for_each(|stamp| drop(self.types.remove(stamp)));
    }
}
