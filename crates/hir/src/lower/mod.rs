//! Syntax to HIR, one declaration at a time.

mod clauses;
mod declarations;
mod expressions;
mod infix;
mod modules;
mod names;
mod patterns;
mod restrictions;
mod signatures;
mod types;

use crate::source_map::Ranges;
use crate::*;
use la_arena::{Arena, Idx};
use smelt_syntax::ast::{Element, Form};
use smelt_syntax::{GreenNode, GreenNodeData, SyntaxError, TextRange, TextSize};
use ustr::UstrMap;

/// Room is made beforehand for the nodes of at most so many bytes of text.
const LONGEST_EXPECTED: usize = 8 << 10;

/// A lowered declaration. All offsets count from its start.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Lowered {
    pub unit: Unit,
    pub source_map: SourceMap,
    /// The `DecList` nodes nested in it, indexed by [`BlockId`].
    pub blocks: Vec<(TextSize, GreenNode)>,
    /// Misplaced operators and broken syntactic restrictions, in source order. A unit with a
    /// syntax error has none, since they would be its echoes.
    pub problems: Vec<SyntaxError>,
}

/// Lowers one declaration of a `DecList`, without looking into the lists nested in it.
///
/// `fixity` gives the fixity in force outside the declaration. It is asked at most once per name.
pub fn lower(declaration: &GreenNodeData, fixity: &mut dyn FnMut(Name) -> Fixity) -> Lowered {
    lower_allowing(declaration, false, fixity)
}

/// The same, with a say in whether a real number may be a pattern, as it may in Moscow ML.
pub fn lower_allowing(
    declaration: &GreenNodeData,
    real_patterns: bool,
    fixity: &mut dyn FnMut(Name) -> Fixity,
) -> Lowered {
    let element = Element::root(declaration);
    // The text of a module is mostly that of its blocks, which are lowered apart.
    let is_core = matches!(element.kind.form(), Form::Dec(_));
    let length =
        if is_core { usize::from(declaration.text_len()).min(LONGEST_EXPECTED) } else { 0 };
    let mut lowerer = Lowerer {
        idents: Table::expecting(length / 8),
        exprs: Table::expecting(length / 8),
        pats: Table::expecting(length / 24),
        tys: Table::expecting(length / 64),
        decs: Table::default(),
        str_exprs: Table::default(),
        sig_exprs: Table::default(),
        specs: Table::default(),
        blocks: Vec::new(),
        problems: Vec::new(),
        redefinitions: Vec::new(),
        functor_paths: Vec::new(),
        real_patterns,
        outer_fixity: fixity,
        asked_fixities: UstrMap::with_capacity_and_hasher(length / 32, Default::default()),
        local_fixities: Vec::new(),
        bound_variables: Vec::new(),
        unguarded_variables: Vec::new(),
    };
    let root = lowerer.item(element);
    lowerer.finish(root, element.has_syntax_error())
}

struct Lowerer<'a> {
    idents: Table<Name>,
    exprs: Table<Expr>,
    pats: Table<Pat>,
    tys: Table<Ty>,
    decs: Table<Dec>,
    str_exprs: Table<StrExpr>,
    sig_exprs: Table<SigExpr>,
    specs: Table<Spec>,
    blocks: Vec<(TextSize, GreenNode)>,
    problems: Vec<SyntaxError>,
    redefinitions: Vec<IdentId>,
    functor_paths: Vec<(IdentId, crate::Path)>,
    real_patterns: bool,
    outer_fixity: &'a mut dyn FnMut(Name) -> Fixity,
    asked_fixities: UstrMap<Fixity>,
    /// Declared inside the unit and now in scope, the latest last.
    local_fixities: Vec<(Name, Fixity)>,
    /// Type variables bound by an enclosing `forall` or as parameters of a type.
    bound_variables: Vec<Name>,
    /// The other type variables seen in the innermost value declaration, with repeats.
    unguarded_variables: Vec<Name>,
}

impl Lowerer<'_> {
    fn finish(mut self, root: Item, has_syntax_error: bool) -> Lowered {
        if has_syntax_error {
            self.problems.clear();
            self.redefinitions.clear();
        }
        self.problems.sort_by_key(|problem| problem.range.start());
        self.blocks.shrink_to_fit();
        let mut map = SourceMap::default();
        let unit = Unit {
            root,
            idents: self.idents.finish(&mut map.idents),
            exprs: self.exprs.finish(&mut map.exprs),
            pats: self.pats.finish(&mut map.pats),
            tys: self.tys.finish(&mut map.tys),
            decs: self.decs.finish(&mut map.decs),
            str_exprs: self.str_exprs.finish(&mut map.str_exprs),
            sig_exprs: self.sig_exprs.finish(&mut map.sig_exprs),
            specs: self.specs.finish(&mut map.specs),
            redefinitions: self.redefinitions.into(),
            functor_paths: self.functor_paths.into(),
            damaged: has_syntax_error,
        };
        Lowered { unit, source_map: map, blocks: self.blocks, problems: self.problems }
    }

    /// Runs one level of a recursion whose depth the parser has bounded, on any size of stack.
    fn deeper<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        stacker::maybe_grow(64 << 10, 2 << 20, || step(self))
    }
}

/// An arena and the range of each of its entries.
struct Table<T> {
    arena: Arena<T>,
    ranges: Vec<TextRange>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { arena: Arena::new(), ranges: Vec::new() }
    }
}

impl<T> Table<T> {
    fn expecting(count: usize) -> Self {
        Self { arena: Arena::with_capacity(count), ranges: Vec::with_capacity(count) }
    }

    #[inline]
    fn add(&mut self, value: T, range: TextRange) -> Idx<T> {
        self.ranges.push(range);
        self.arena.alloc(value)
    }

    fn range(&self, id: Idx<T>) -> TextRange {
        self.ranges[id.into_raw().into_u32() as usize]
    }

    /// Adds a node that runs from the start of `first` to the end of `last`.
    fn join(&mut self, value: T, first: Idx<T>, last: Idx<T>) -> Idx<T> {
        let (first, last) = (self.range(first), self.range(last));
        // A missing part stands before any blanks, which no range may begin with.
        self.add(value, if first.is_empty() { last } else { first.cover(last) })
    }

    fn finish(self, ranges: &mut Ranges<T>) -> Arena<T> {
        *ranges = Ranges::new(self.ranges);
        self.arena
    }
}
