//! The names that a file itself uses for types, which a hover or hint should use too.
//!
//! A type often has many paths. In a file that writes `Token.t Seq.t`, an equally short
//! `Token.token BinarySearch.seq` would be true and no help.

use crate::Analysis;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smelt_hir::{Item, SigExpr, SigExprId, Spec, StrExpr, Unit};
use smelt_infer::Names;
use smelt_syntax::{
    GreenNodeData, NodeOrToken, SyntaxKind, TextRange, TextSize,
    ast::{DecForm, ExprForm, Form, PartForm, SpecForm},
};
use smelt_types::{
    Entry, Key, Name,
    print::{Visible, Written},
};
use std::{cell::Cell, hash::BuildHasher};

/// How much text is read. In a longer file, it is that of the outermost declaration that fits.
const LONGEST: TextSize = TextSize::new(128 << 10);

/// The names written in the text around a declaration.
#[derive(Default)]
pub(crate) struct WrittenNames {
    /// The text that was read.
    range: Option<TextRange>,
    written: Written,
    /// Equal for two texts only if they write the same names.
    pub(crate) hash: u64,
    /// Set when a type is printed that needs a qualifier.
    pub(crate) was_consulted: Cell<bool>,
}

impl WrittenNames {
    pub(crate) fn around(analysis: Analysis<'_>, range: TextRange) -> Self {
        let mut names = Self::default();
        for cursor in
            analysis.touching(range).iter().filter(|cursor| cursor.range().contains_range(range))
        {
            names.enter(analysis, cursor.range(), cursor.green());
        }
        names
    }

    /// Moves on to a declaration, which must come after those around it.
    pub(crate) fn enter(
        &mut self,
        analysis: Analysis<'_>,
        range: TextRange,
        green: &GreenNodeData,
    ) {
        if self.range.is_some_and(|read| read.contains_range(range)) {
            return;
        }
        let file = analysis
            .parse()
            .map(|parse| (TextRange::up_to(analysis.text().end()), &**parse.green()));
        let fitting =
            file.into_iter().chain([(range, green)]).find(|(range, _)| range.len() <= LONGEST);
        let mut found = Found::default();
        fitting.inspect(|(_, green)| found.read(green, false));
        let paths = |texts: Texts<'_>| {
            texts.iter().map(|text| text.split('.').map(Name::from).collect()).collect()
        };
        self.range = fitting.map(|(range, _)| range);
        self.written = Written { types: paths(found.types), structures: paths(found.structures) };
        self.hash = FxBuildHasher.hash_one(&self.written);
    }
}

type Texts<'a> = IndexSet<&'a str, FxBuildHasher>;

#[derive(Default)]
struct Found<'a> {
    types: Texts<'a>,
    structures: Texts<'a>,
}

impl<'a> Found<'a> {
    fn read(&mut self, node: &'a GreenNodeData, defines_types: bool) {
        use SyntaxKind::{Colon, Equals, LongName, Of, Whitespace};
        let (form, mut previous) = (SyntaxKind::from_raw(node.kind()).form(), Whitespace);
        let binds_types = matches!(form, Form::Dec(DecForm::Type) | Form::Spec(SpecForm::Type));
        for child in node.children() {
            let own = SyntaxKind::from_raw(child.kind());
            match child {
                NodeOrToken::Node(inner) => smelt_types::grow(|| self.read(inner, binds_types)),
                NodeOrToken::Token(token) if own == LongName => {
                    self.structures.extend(token.text().rsplit_once('.').map(|(path, _)| path));
                    let is_type = matches!(form, Form::Ty(_))
                        || previous == Colon
                        || previous == Of && form != Form::Expr(ExprForm::Case)
                        || previous == Equals
                            && (defines_types || form == Form::Part(PartForm::Refinement));
                    self.types.extend(is_type.then(|| token.text()));
                }
                NodeOrToken::Token(_) => {}
            }
            previous = if own.is_trivia() { previous } else { own };
        }
    }
}

/// A scope to print in, which knows what the file writes.
pub(crate) struct AsWritten<'a> {
    pub(crate) names: Names<'a>,
    pub(crate) written: &'a WrittenNames,
    pub(crate) analysis: Analysis<'a>,
}

impl Visible for AsWritten<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.names.get(key)
    }

    fn structure_names(&self) -> Vec<Name> {
        self.names.structure_names()
    }

    fn written(&self) -> Option<&Written> {
        self.written.was_consulted.set(true);
        Some(&self.written.written)
    }

    fn signature_name(&self, entry: &Entry) -> Option<Name> {
        let (cursor, ident) = self.analysis.binder(entry.site()?)?;
        let unit = cursor.unit();
        let specified = unit.specs.values().find_map(|spec| match spec {
            Spec::Structure(all) => {
                all.iter().find(|(name, ..)| *name == ident).map(|(_, it, _)| *it)
            }
            _ => None,
        });
        let declared = || match &unit.root {
            Item::Functor(all) => {
                let binds = |functor: &&smelt_hir::FunctorBinding| {
                    [functor.name, functor.parameter].contains(&Some(ident))
                };
                all.iter().find(binds).map(|functor| functor.signature)
            }
            Item::Structure(all) => {
                match unit.str_exprs[all.iter().find(|binding| binding.name == Some(ident))?.body] {
                    StrExpr::Ascribe { signature, .. } => Some(signature),
                    _ => None,
                }
            }
            _ => None,
        };
        name_of(unit, specified.or_else(declared)?)
    }
}

/// What `where` adds shows in the members.
fn name_of(unit: &Unit, mut signature: SigExprId) -> Option<Name> {
    loop {
        match unit.sig_exprs[signature] {
            SigExpr::Name(name) => return Some(unit.idents[name]),
            SigExpr::WhereType { base, .. } | SigExpr::WhereStructure { base, .. } => {
                signature = base
            }
            SigExpr::Sig(_) | SigExpr::Missing => return None,
        }
    }
}
