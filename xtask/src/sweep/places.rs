//! The places in a program at which an action or a rename may apply.

use smelt_hir::{Dec, Expr, Node, Pat, Spec, Ty};
use smelt_ide::{Analysis, Location, TextRange};
use smelt_infer::Cursor;

#[derive(Default)]
pub(crate) struct Places {
    /// The names of declarations, and of the structures that are opened.
    pub(crate) declared: Vec<Location>,
    /// Variables and wildcards in patterns.
    pub(crate) patterns: Vec<Location>,
    pub(crate) references: Vec<Location>,
    pub(crate) selections: Vec<Location>,
    pub(crate) labels: Vec<Location>,
    /// The unqualified names that are called.
    pub(crate) callees: Vec<Location>,
    /// The name and the type of each `val` in a signature.
    pub(crate) specifications: Vec<(Location, Location)>,
}

impl Places {
    /// In random order.
    pub(crate) fn of(analysis: Analysis<'_>, random: &mut fastrand::Rng) -> Self {
        let mut places = Self::default();
        for file in analysis.files().into_iter().map(|file| analysis.other(file)) {
            for cursor in file.touching(TextRange::up_to(file.text().end())) {
                cursor.briefly(|cursor| places.add(cursor));
            }
        }
        let Self { declared, patterns, references, selections, labels, callees, specifications } =
            &mut places;
        for list in [declared, patterns, references, selections, labels, callees] {
            random.shuffle(list);
        }
        random.shuffle(specifications);
        places
    }

    fn add(&mut self, cursor: &Cursor<'_>) {
        let unit = cursor.unit();
        let whole = |node| Location { file: cursor.file_id(), range: cursor.range_of(node) };
        let start = |node| Location {
            range: TextRange::empty(cursor.range_of(node).start()),
            ..whole(node)
        };
        let label = |ident| {
            Some(start(Node::Ident(ident)))
                .filter(|_| !unit.idents[ident].starts_with(char::is_numeric))
        };
        unit.roots(|node| {
            if let Node::Ident(_) = node {
                self.declared.push(start(node));
            }
        });
        for (id, dec) in unit.decs.iter() {
            match dec {
                Dec::Val(_, bindings) => {
                    self.declared.extend(bindings.iter().map(|it| start(Node::Pat(it.pat))))
                }
                Dec::Fun(_, functions) => {
                    self.declared.extend(
                        functions
                            .iter()
                            .filter_map(|it| Some(start(Node::Ident(it.clauses[0].name?)))),
                    );
                }
                _ => unit.children(Node::Dec(id), |node| {
                    if let Node::Ident(_) = node {
                        self.declared.push(start(node));
                    }
                }),
            }
        }
        for (id, pat) in unit.pats.iter() {
            match pat {
                Pat::Path(_) | Pat::Wildcard => self.patterns.push(start(Node::Pat(id))),
                Pat::Record { fields, .. } => {
                    let is_pun = |it: &&(_, _)| start(Node::Ident(it.0)) == start(Node::Pat(it.1));
                    self.labels.extend(
                        fields.iter().filter(|it| !is_pun(it)).filter_map(|it| label(it.0)),
                    );
                }
                _ => {}
            }
        }
        for (id, expr) in unit.exprs.iter() {
            match expr {
                Expr::Path(_) => self.references.push(start(Node::Expr(id))),
                _ => self.selections.push(whole(Node::Expr(id))),
            }
            match expr {
                Expr::Selector(ident) => self.labels.extend(label(*ident)),
                Expr::Record(fields) => {
                    self.labels.extend(fields.iter().filter_map(|it| label(it.0)))
                }
                Expr::Apply(function, _) if matches!(&unit.exprs[*function], Expr::Path(path) if path.len() == 1) =>
                {
                    self.callees.push(whole(Node::Expr(*function)));
                }
                _ => {}
            }
        }
        for ty in unit.tys.values() {
            if let Ty::Record(fields) = ty {
                self.labels.extend(fields.iter().filter_map(|it| label(it.0)));
            }
        }
        for spec in unit.specs.values() {
            if let Spec::Val(values) = spec {
                self.specifications.extend(
                    values.iter().map(|it| (start(Node::Ident(it.0)), whole(Node::Ty(it.1)))),
                );
            }
        }
    }
}
