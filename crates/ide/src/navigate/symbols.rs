//! The outline of a file.

use crate::{Analysis, Cancelled, Supervisor, SymbolKind, syntax_at::own_token};
use smelt_hir::{
    Datatypes, Dec, DecId, ExceptionBinding, Expr, IdentId, Item, Node, Pat, SigExpr, Spec, SpecId,
    Ty,
};
use smelt_infer::Cursor;
use smelt_syntax::{
    SyntaxToken, TextRange,
    ast::{AstNode, Definition, Form},
};
use smelt_types::{Key, Namespace, grow};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Symbol {
    pub name: &'static str,
    pub kind: SymbolKind,
    pub name_range: TextRange,
    /// The whole binding.
    pub range: TextRange,
    pub children: Vec<Symbol>,
}

impl Symbol {
    /// All of `symbols` and their descendants in order, each with the path that it is found under.
    pub fn flatten(symbols: Vec<Self>) -> Vec<(String, Self)> {
        let mut waiting: Vec<_> =
            symbols.into_iter().rev().map(|symbol| (String::new(), symbol)).collect();
        let mut flat = Vec::new();
        while let Some((path, mut symbol)) = waiting.pop() {
            let inner =
                || format!("{path}{}{}", if path.is_empty() { "" } else { "." }, symbol.name);
            let inner = if symbol.children.is_empty() { String::new() } else { inner() };
            waiting.extend(symbol.children.drain(..).rev().map(|child| (inner.clone(), child)));
            flat.push((path, symbol));
        }
        flat
    }
}

/// What the file binds and specifies outside expressions, and the functions inside them.
pub(crate) fn document_symbols(
    analysis: Analysis<'_>,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Symbol>, Cancelled> {
    let mut flat = Vec::new();
    for cursor in analysis.touching(TextRange::up_to(analysis.text().end())) {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        let start = cursor.range().start();
        flat.extend(cursor.remember(0, declaration).iter().map(|symbol| Symbol {
            name_range: symbol.name_range + start,
            range: symbol.range + start,
            ..symbol.clone()
        }));
    }
    Ok(nest(flat))
}

/// Whether a symbol of the file is specified in a signature, as opposed to bound.
pub fn is_specification(analysis: Analysis<'_>, symbol: &Symbol) -> bool {
    let token = analysis.token_after(symbol.name_range.start());
    token.is_some_and(|it| {
        it.parent_ancestors().any(|node| matches!(node.kind().form(), Form::Spec(_)))
    })
}

/// Without those of its blocks, and not nested.
fn declaration(cursor: &Cursor<'_>) -> Box<[Symbol]> {
    let mut outline = Outline { cursor, symbols: Vec::new() };
    outline.item();
    outline.local_functions();
    outline.symbols.into()
}

/// Puts each symbol under the one whose range holds it.
fn nest(mut flat: Vec<Symbol>) -> Vec<Symbol> {
    flat.sort_by_key(|symbol| {
        (symbol.range.start(), std::cmp::Reverse(symbol.range.end()), symbol.name_range.start())
    });
    let mut roots = Vec::<Symbol>::new();
    for symbol in flat {
        let holds = |outer: &Symbol| {
            outer.range != symbol.range && outer.range.contains_range(symbol.range)
        };
        let mut siblings = &mut roots;
        while siblings.last().is_some_and(holds) {
            let last = siblings.len() - 1;
            siblings = &mut siblings[last].children;
        }
        siblings.push(symbol);
    }
    roots
}

struct Outline<'a> {
    cursor: &'a Cursor<'a>,
    symbols: Vec<Symbol>,
}

impl Outline<'_> {
    fn item(&mut self) {
        let unit = self.cursor.unit();
        match &unit.root {
            Item::Core(dec) => self.dec(*dec),
            Item::Local(..) => {}
            Item::Structure(all) => {
                self.add(SymbolKind::Structure, all.iter().flat_map(|binding| binding.name))
            }
            Item::Signature(all) => {
                self.add(SymbolKind::Signature, all.iter().flat_map(|binding| binding.name))
            }
            Item::Functor(all) => {
                self.add(SymbolKind::Functor, all.iter().flat_map(|binding| binding.name))
            }
        }
        for signature in unit.sig_exprs.values() {
            if let SigExpr::Sig(specs) = signature {
                specs.iter().for_each(|spec| self.spec(*spec));
            }
        }
    }

    fn local_functions(&mut self) {
        let unit = self.cursor.unit();
        let mut names = Vec::new();
        for (_, dec) in unit.decs.iter().filter(|(id, _)| unit.root != Item::Core(*id)) {
            match dec {
                Dec::Fun(_, functions) => {
                    names.extend(functions.iter().filter_map(|it| it.clauses[0].name))
                }
                Dec::Val(_, bindings) => {
                    for binding in
                        bindings.iter().filter(|it| matches!(unit.exprs[it.expr], Expr::Fn(_)))
                    {
                        let pat = if let Pat::Typed(inner, _) = unit.pats[binding.pat] {
                            inner
                        } else {
                            binding.pat
                        };
                        if let Pat::Path(path) = &unit.pats[pat] {
                            names.extend(path.clone().next_back());
                        }
                    }
                }
                _ => {}
            }
        }
        // Those of an `abstype` are not local.
        let outer: Vec<_> = self.symbols.iter().map(|symbol| symbol.name_range).collect();
        names.retain(|name| !outer.contains(&self.cursor.range_of(Node::Ident(*name))));
        self.add(SymbolKind::Function, names);
    }

    fn dec(&mut self, id: DecId) {
        let unit = self.cursor.unit();
        match &unit.decs[id] {
            Dec::Val(_, bindings) => {
                bindings.iter().for_each(|binding| self.variables(Node::Pat(binding.pat)))
            }
            Dec::Fun(_, functions) => {
                let names = functions
                    .iter()
                    .flat_map(|function| function.clauses.iter().find_map(|clause| clause.name));
                self.add(SymbolKind::Function, names);
            }
            Dec::Type(types) => {
                self.add(SymbolKind::Type, types.iter().map(|binding| binding.name))
            }
            Dec::Datatype(datatypes) => self.datatypes(datatypes),
            Dec::Replicate(name, _) => self.add(SymbolKind::Type, [*name]),
            Dec::Abstype(datatypes, decs) => {
                self.datatypes(datatypes);
                decs.iter().for_each(|dec| grow(|| self.dec(*dec)));
            }
            Dec::Local(_, shown) => shown.iter().for_each(|dec| grow(|| self.dec(*dec))),
            Dec::Exception(exceptions) => {
                let names = exceptions.iter().map(|binding| match binding {
                    ExceptionBinding::New(constructor) => constructor.name,
                    ExceptionBinding::Alias(name, _) => *name,
                });
                self.add(SymbolKind::Exception, names);
            }
            Dec::Missing | Dec::Expr(..) | Dec::Do(..) | Dec::Open(_) | Dec::Fixity(..) => {}
        }
    }

    /// The exports tell a pattern's variables from its constructors, without inferring it again.
    fn variables(&mut self, pattern: Node) {
        let (unit, mut waiting) = (self.cursor.unit(), vec![pattern]);
        while let Some(node) = waiting.pop() {
            let Node::Pat(id) = node else { continue };
            unit.children(node, |child| waiting.push(child));
            let ident = match &unit.pats[id] {
                Pat::Path(path) if path.len() == 1 => path.clone().next(),
                Pat::Layered { name, .. } => Some(*name),
                _ => None,
            };
            let key = ident.map(|ident| Key::new(Namespace::Value, unit.idents[ident]));
            let mut exports =
                self.cursor.exports().iter().filter(|(_, entry)| !entry.is_constructor());
            if let Some((_, entry)) = exports.find(|(exported, _)| Some(*exported) == key) {
                self.add(SymbolKind::of(entry), ident);
            }
        }
    }

    fn spec(&mut self, id: SpecId) {
        let unit = self.cursor.unit();
        match &unit.specs[id] {
            Spec::Val(values) => values.iter().for_each(|(name, ty)| match unit.tys[*ty] {
                Ty::Arrow(..) => self.add(SymbolKind::Function, [*name]),
                _ => self.add(SymbolKind::Variable, [*name]),
            }),
            Spec::Type { bindings, .. } => {
                self.add(SymbolKind::Type, bindings.iter().map(|binding| binding.name))
            }
            Spec::Datatype(datatypes) => self.datatypes(datatypes),
            Spec::Replicate(name, _) => self.add(SymbolKind::Type, [*name]),
            Spec::Exception(all) => {
                self.add(SymbolKind::Exception, all.iter().map(|binding| binding.name))
            }
            Spec::Structure(all) => {
                self.add(SymbolKind::Structure, all.iter().map(|(name, ..)| *name))
            }
            Spec::Missing | Spec::Include(_) | Spec::ShareTypes(_) | Spec::ShareStructures(_) => {}
        }
    }

    fn datatypes(&mut self, Datatypes { bindings, with_types }: &Datatypes) {
        let names = bindings
            .iter()
            .map(|binding| binding.name)
            .chain(with_types.iter().map(|binding| binding.name));
        self.add(SymbolKind::Type, names);
        let constructors = bindings.iter().flat_map(|binding| &binding.constructors);
        self.add(SymbolKind::Constructor, constructors.map(|constructor| constructor.name));
    }

    fn add(&mut self, kind: SymbolKind, idents: impl IntoIterator<Item = IdentId>) {
        for ident in idents {
            let name_range = self.cursor.range_of(Node::Ident(ident));
            let token = own_token(self.cursor, name_range.start());
            let definition =
                token.iter().flat_map(SyntaxToken::parent_ancestors).find_map(Definition::cast);
            let range = definition.as_ref().map_or(name_range, Definition::range_with_keyword);
            let name = self.cursor.unit().idents[ident].as_str();
            self.symbols.push(Symbol { name, kind, name_range, range, children: Vec::new() });
        }
    }
}
