//! Which sources of a CM file need which, found by evaluating their outlines to shapes.
//!
//! A name alone does not tell, because an `open` may bind it:
//!
//! ```sml
//! structure A = struct structure B = struct end end   (* a.sml *)
//! structure B = struct end                            (* b.sml *)
//! structure C = struct open A  open B end             (* c.sml *)
//! ```
//!
//! The shape of `A` has a `B`, so `c.sml` needs `a.sml` and not `b.sml`. If `A` came from a library
//! that cannot be seen, its shape would be partial and the need for `b.sml` uncertain.

use std::collections::BTreeMap;
use std::sync::{LazyLock, OnceLock};

use smelt_syntax::{Feature, Features, parse};

use super::members::Members;
use crate::Outline;
use crate::library;
use crate::outline::{Item, Module, Symbol};
use crate::shapes::{Shape, ShapeId, Shapes, UNKNOWN};

fn bundled_outline(file: usize) -> &'static Outline {
    static OUTLINES: LazyLock<Vec<OnceLock<Outline>>> =
        LazyLock::new(|| library::FILES.iter().map(|_| OnceLock::new()).collect());
    let features = Features::default().with(Feature::Primitives, true);
    OUTLINES[file].get_or_init(|| Outline::of(&parse(library::FILES[file].text, features)))
}

/// Why one source needs another.
#[derive(Clone)]
pub(super) struct Dependency {
    pub(super) symbol: Symbol,
    /// False when an `open` of a partial shape may be what binds the name.
    pub(super) is_certain: bool,
}

pub(super) struct Analysis<'a> {
    shapes: &'a mut Shapes,
    members: &'a Members,
    /// What each source declares; unknown while it is being evaluated.
    declared: Vec<Option<ShapeId>>,
    /// For each source, by the index of the source it needs.
    pub(super) dependencies: Vec<BTreeMap<usize, Dependency>>,
}

struct Context {
    /// `None` in a bundled file.
    source: Option<usize>,
    scopes: Vec<Shape>,
}

impl<'a> Analysis<'a> {
    pub(super) fn run(shapes: &'a mut Shapes, members: &'a Members) -> Self {
        let count = members.sources.len();
        let (declared, dependencies) = (vec![None; count], vec![BTreeMap::new(); count]);
        let mut analysis = Self { shapes, members, declared, dependencies };
        for source in 0..count {
            analysis.source(source);
        }
        analysis
    }

    /// The shape of a module as the file's export list sees it.
    pub(super) fn exported(&mut self, symbol: &Symbol) -> ShapeId {
        match self.members.definers.get(symbol) {
            Some(&definer) => {
                let declared = self.source(definer);
                self.member(declared, symbol)
            }
            None => self.external(symbol),
        }
    }

    fn source(&mut self, source: usize) -> ShapeId {
        if let Some(declared) = self.declared[source] {
            return declared;
        }
        self.declared[source] = Some(UNKNOWN);
        let Some(outline) = &self.members.outlines[source] else { return UNKNOWN };
        let mut context = Context { source: Some(source), scopes: Vec::new() };
        let declared = self.body(&outline.items, &mut context);
        *self.declared[source].insert(declared)
    }

    fn external(&mut self, symbol: &Symbol) -> ShapeId {
        self.members.imported(symbol).unwrap_or_else(|| self.bundled(symbol))
    }

    fn bundled(&mut self, symbol: &Symbol) -> ShapeId {
        if let Some(&shape) = self.shapes.bundled.get(symbol) {
            return shape;
        }
        self.shapes.bundled.insert(symbol.clone(), UNKNOWN);
        let Some(file) = library::find(symbol.kind, &symbol.name) else { return UNKNOWN };
        let outline = bundled_outline(file);
        let declared = self.body(&outline.items, &mut Context { source: None, scopes: Vec::new() });
        let modules = self.shapes[declared].members.clone();
        self.shapes.bundled.extend(modules);
        self.member(declared, symbol)
    }

    fn member(&self, shape: ShapeId, symbol: &Symbol) -> ShapeId {
        self.shapes[shape].members.get(symbol).copied().unwrap_or(UNKNOWN)
    }

    fn body(&mut self, items: &[Item], context: &mut Context) -> ShapeId {
        self.enter(items, context);
        self.shapes.add(context.scopes.pop().unwrap_or_default())
    }

    /// Leaves a new innermost scope that holds what the items declare.
    fn enter(&mut self, items: &[Item], context: &mut Context) {
        let level = context.scopes.len();
        context.scopes.push(Shape::default());
        for item in items {
            match item {
                Item::Mention(symbol) => drop(self.look_up(symbol, context)),
                Item::Bind(bindings) => {
                    let bind = |(symbol, module): &(Symbol, Module)| {
                        (symbol.clone(), self.module(module, context))
                    };
                    let bound: Vec<_> = bindings.iter().map(bind).collect();
                    context.scopes[level].members.extend(bound);
                }
                Item::Open(modules) => {
                    let opened: Vec<_> =
                        modules.iter().map(|module| self.module(module, context)).collect();
                    for shape in opened {
                        context.scopes[level].extend(&self.shapes[shape]);
                    }
                }
                Item::Local(hidden, shown) => crate::with_stack(|| {
                    self.enter(hidden, context);
                    self.enter(shown, context);
                    let shown = context.scopes.pop().unwrap_or_default();
                    context.scopes.pop();
                    context.scopes[level].extend(&shown);
                }),
            }
        }
    }

    fn module(&mut self, module: &Module, context: &mut Context) -> ShapeId {
        crate::with_stack(|| match module {
            Module::Path(head, path) => {
                let start = self.look_up(head, context).unwrap_or_else(|| self.free(head, context));
                path.iter().fold(start, |shape, symbol| self.member(shape, symbol))
            }
            Module::Body(items) => self.body(items, context),
            Module::Let(items, result) => {
                self.enter(items, context);
                let shape = self.module(result, context);
                context.scopes.pop();
                shape
            }
            Module::Unknown => UNKNOWN,
        })
    }

    /// The shape of a name that the source binds itself; any other becomes a dependency.
    fn look_up(&mut self, symbol: &Symbol, context: &Context) -> Option<ShapeId> {
        let mut is_certain = true;
        for scope in context.scopes.iter().rev() {
            if let Some(&shape) = scope.members.get(symbol) {
                return Some(shape);
            }
            is_certain &= !scope.is_partial || symbol.kind != library::ModuleKind::Structure;
        }
        let source = context.source?;
        let definer = self.other_definer(symbol, source)?;
        let known = self.dependencies[source].get(&definer);
        if known.is_none_or(|known| is_certain && !known.is_certain) {
            let dependency = Dependency { symbol: symbol.clone(), is_certain };
            self.dependencies[source].insert(definer, dependency);
        }
        None
    }

    fn free(&mut self, symbol: &Symbol, context: &Context) -> ShapeId {
        match context.source {
            Some(source) if self.other_definer(symbol, source).is_some() => self.exported(symbol),
            Some(_) => self.external(symbol),
            None => self.bundled(symbol),
        }
    }

    /// A source that defines a name still sees the imported module of that name.
    fn other_definer(&self, symbol: &Symbol, source: usize) -> Option<usize> {
        self.members.definers.get(symbol).copied().filter(|definer| *definer != source)
    }
}
