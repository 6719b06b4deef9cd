//! The desugared term that every view and the elaborator share.
//!
//! Expressions, patterns and declarations are one tree. A variable is identified by its binding
//! site, so no pass has to follow the scoping rules again or can capture a name.

use smelt_hir::{DecId, Literal};
use smelt_infer::Coercion;
use smelt_types::{Entry, Fingerprint, Name, Site, Type};
use text_size::TextRange;

#[derive(Clone)]
pub(crate) struct Term {
    pub(crate) form: Form,
    pub(crate) parts: Vec<Term>,
    pub(crate) range: TextRange,
    pub(crate) is_pattern: bool,
    /// What inference found, in the variables of its own store. No view's algorithm reads it.
    pub(crate) inferred: Option<Type>,
    /// How inference used the term at other higher-rank types, innermost first.
    pub(crate) coercions: Vec<Coercion>,
    /// For a function declared by `fun`, how many parameters each clause has; otherwise 0.
    pub(crate) arity: usize,
}

/// Each comment gives the parts, where they are not plain from the name.
#[derive(Clone)]
pub(crate) enum Form {
    Literal(Literal, Type),
    /// A use of a variable that the term binds, or its repetition in an or-pattern.
    Variable(Variable),
    /// A constructor, or a variable from outside the term.
    Constant(Constant),
    /// A name as it is written, and the rest of a sentence on why it cannot stand here.
    Invalid(String, &'static str),
    /// `_`, or broken syntax.
    Wildcard,
    /// A variable pattern, with the scheme that inference gave it.
    Bind(Variable, Entry),
    /// `_import` and its kin.
    Foreign(Type),
    /// Pattern and body.
    Lambda,
    /// One rule of a match: pattern and body.
    Arm,
    /// `fn` with several arms.
    Match,
    /// The scrutinee, then arms.
    Case,
    /// The body, then arms.
    Handle,
    Apply,
    /// Operator, left and right.
    Infix,
    Record(Vec<Name>),
    /// A record pattern that ends in `...`.
    Flexible(Vec<Name>),
    Selector(Name),
    List,
    Vector,
    Typed(Type),
    If,
    Andalso,
    Orelse,
    While,
    Sequence,
    Raise,
    /// A variable and a pattern.
    Layered,
    Or,
    /// Declarations, then the body.
    Let,
    /// The root of a term that is only declarations.
    Declarations,
    /// Patterns and expressions in turn. `scoped` are the type variables written in it that it binds.
    Val {
        recursive: bool,
        scoped: Vec<Type>,
    },
    /// A datatype or exception declaration, with the new exceptions. Its constructors are constants
    /// to the views.
    Declare(DecId, Vec<Site>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) site: Site,
}

impl Variable {
    /// The declaration in the site of a variable that desugaring introduces.
    pub(crate) const MADE_UP: Fingerprint = Fingerprint(0);
}

#[derive(Clone)]
pub(crate) struct Constant {
    /// As it is written.
    pub(crate) path: String,
    pub(crate) name: Name,
    pub(crate) entry: Entry,
}

impl Term {
    pub(crate) fn new(form: Form, parts: Vec<Self>, range: TextRange) -> Self {
        Self {
            form,
            parts,
            range,
            is_pattern: false,
            inferred: None,
            coercions: Vec::new(),
            arity: 0,
        }
    }

    /// This term and all inside it, parents first.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let term = waiting.pop()?;
            waiting.extend(term.parts.iter().rev());
            Some(term)
        })
    }

    /// Changes this term and then all inside it.
    pub(crate) fn visit(&mut self, visitor: &mut impl FnMut(&mut Self)) {
        visitor(self);
        self.parts.iter_mut().for_each(|part| part.visit(visitor));
    }

    pub(crate) fn size(&self) -> usize {
        self.descendants().count()
    }

    /// The declarations and the body of a `Let` or of `Declarations`.
    pub(crate) fn split_let(&self) -> (&[Self], Option<&Self>) {
        match (&self.form, self.parts.split_last()) {
            (Form::Let, Some((body, declarations))) => (declarations, Some(body)),
            _ => (&self.parts, None),
        }
    }

    /// The pattern and expression of each binding of a `Val`.
    pub(crate) fn bindings(&self) -> impl Iterator<Item = (&Self, &Self)> {
        self.parts.chunks_exact(2).map(|pair| (&pair[0], &pair[1]))
    }

    pub(crate) fn is_recursive(&self) -> bool {
        matches!(self.form, Form::Val { recursive: true, .. })
    }

    /// The variables of a pattern.
    pub(crate) fn binders(&self) -> impl Iterator<Item = Variable> {
        self.descendants().filter_map(Self::as_binder)
    }

    pub(crate) fn as_binder(&self) -> Option<Variable> {
        if let Form::Bind(variable, _) = self.form { Some(variable) } else { None }
    }

    pub(crate) fn unannotated(&self) -> &Self {
        if let Form::Typed(_) = self.form { self.parts[0].unannotated() } else { self }
    }

    /// Whether it is non-expansive (Definition, section 4.7).
    pub(crate) fn is_value(&self) -> bool {
        self.is_built_by(|function| function.is_pure_constructor() || function.is_cast())
    }

    /// Whether it is a value only because SML/NJ counts `Unsafe.cast v` as one.
    pub(crate) fn is_cast_value(&self) -> bool {
        self.is_value() && !self.is_built_by(Self::is_pure_constructor)
    }

    fn is_cast(&self) -> bool {
        matches!(&self.unannotated().form, Form::Constant(constant) if constant.path == "Unsafe.cast")
    }

    /// Whether it applies nothing, outside a `fn`, but what `is_pure`.
    fn is_built_by(&self, is_pure: fn(&Self) -> bool) -> bool {
        let are_values = |parts: &[Self]| parts.iter().all(|part| part.is_built_by(is_pure));
        match &self.form {
            Form::Lambda | Form::Match => true,
            Form::Record(_) | Form::List | Form::Vector | Form::Typed(_) => are_values(&self.parts),
            Form::Apply | Form::Infix => is_pure(&self.parts[0]) && are_values(&self.parts[1..]),
            _ => self.parts.is_empty(),
        }
    }

    pub(crate) fn is_pure_constructor(&self) -> bool {
        matches!(&self.unannotated().form, Form::Constant(constant) if constant.entry.is_pure_constructor())
    }
}

/// A constant in the syntax of Standard ML.
pub(crate) fn literal_text(literal: &Literal) -> String {
    use smelt_hir::LiteralKind::{Char, Int, Real, String as Text, Word};
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        '\n' => "\\n".into(),
        '\t' => "\\t".into(),
        _ if character.is_control() => format!("\\{:03}", u32::from(character)),
        _ => match crate::machine::stray_byte(character) {
            Some(byte) => format!("\\{byte}"),
            None => character.into(),
        },
    };
    let quoted = || format!("\"{}\"", literal.value.chars().map(escape).collect::<String>());
    match literal.kind {
        Int | Real => literal.value.to_string(),
        Word => format!("0w{}", literal.value),
        Text => quoted(),
        Char => format!("#{}", quoted()),
    }
}
