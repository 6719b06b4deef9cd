//! Moving around in a unit.

use crate::*;

impl Unit {
    /// The components of a path, the qualifiers first.
    pub fn names<'a>(
        &'a self,
        path: &Path,
    ) -> impl DoubleEndedIterator<Item = Name> + ExactSizeIterator + Clone + use<'a> {
        self.idents[path.clone()].iter().copied()
    }

    /// The expression inside any parentheses around `expr`.
    pub fn unparenthesize(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Paren(inner) = self.exprs[expr] {
            expr = inner;
        }
        expr
    }

    /// Visits the nodes that [`Unit::root`] holds directly.
    pub fn roots(&self, mut visit: impl FnMut(Node)) {
        let mut visitor = Visitor(&mut visit);
        match &self.root {
            Item::Core(dec) => visitor.visit(Node::Dec, [*dec]),
            Item::Local(..) => {}
            Item::Structure(bindings) => bindings.iter().for_each(|binding| {
                visitor.idents(binding.name);
                visitor.visit(Node::StrExpr, [binding.body]);
            }),
            Item::Signature(bindings) => bindings.iter().for_each(|binding| {
                visitor.idents(binding.name);
                visitor.visit(Node::SigExpr, [binding.body]);
            }),
            Item::Functor(bindings) => bindings.iter().for_each(|binding| {
                visitor.idents(
                    binding.name.into_iter().chain(binding.parameter).chain(binding.original),
                );
                visitor.visit(Node::SigExpr, [binding.signature]);
                visitor.visit(Node::StrExpr, [binding.body]);
            }),
        }
    }

    /// Visits the nodes that `node` holds directly, identifiers included, in source order but for
    /// the name of an infix clause and the signature of a structure binding.
    pub fn children(&self, node: Node, mut visit: impl FnMut(Node)) {
        let mut visitor = Visitor(&mut visit);
        match node {
            Node::Ident(_) => {}
            Node::Expr(id) => visitor.in_expr(&self.exprs[id]),
            Node::Pat(id) => visitor.in_pat(&self.pats[id]),
            Node::Ty(id) => visitor.in_ty(&self.tys[id]),
            Node::Dec(id) => visitor.in_dec(&self.decs[id]),
            Node::StrExpr(id) => visitor.in_str_expr(&self.str_exprs[id]),
            Node::SigExpr(id) => visitor.in_sig_expr(&self.sig_exprs[id]),
            Node::Spec(id) => visitor.in_spec(&self.specs[id]),
        }
    }
}

struct Visitor<'a>(&'a mut dyn FnMut(Node));

impl Visitor<'_> {
    fn visit<T>(&mut self, node: fn(T) -> Node, ids: impl IntoIterator<Item = T>) {
        ids.into_iter().for_each(|id| (self.0)(node(id)));
    }

    fn all<T: Copy>(&mut self, node: fn(T) -> Node, ids: &[T]) {
        self.visit(node, ids.iter().copied());
    }

    fn idents(&mut self, ids: impl IntoIterator<Item = IdentId>) {
        self.visit(Node::Ident, ids);
    }

    fn paths<'p>(&mut self, paths: impl IntoIterator<Item = &'p Path>) {
        self.idents(paths.into_iter().flat_map(Path::clone));
    }

    fn fields<T: Copy>(&mut self, node: fn(T) -> Node, fields: &[(IdentId, T)]) {
        for &(label, value) in fields {
            self.idents([label]);
            self.visit(node, [value]);
        }
    }

    fn arms(&mut self, arms: &[Arm]) {
        for arm in arms {
            self.visit(Node::Pat, [arm.pat]);
            self.visit(Node::Expr, [arm.body]);
        }
    }

    fn in_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Missing | Expr::Hole | Expr::Literal(_) => {}
            Expr::Path(path) => self.paths([path]),
            Expr::Record(fields) => self.fields(Node::Expr, fields),
            Expr::Selector(label) => self.idents([*label]),
            Expr::Tuple(items)
            | Expr::List(items)
            | Expr::Vector(items)
            | Expr::Sequence(items)
            | Expr::Broken(items) => self.all(Node::Expr, items),
            Expr::Paren(inner) | Expr::Raise(inner) => self.all(Node::Expr, &[*inner]),
            Expr::Let(decs, body) => {
                self.all(Node::Dec, decs);
                self.all(Node::Expr, &[*body]);
            }
            Expr::Apply(a, b) | Expr::Andalso(a, b) | Expr::Orelse(a, b) | Expr::While(a, b) => {
                self.all(Node::Expr, &[*a, *b]);
            }
            Expr::Infix { left: a, operator: b, right: c }
            | Expr::If { condition: a, then: b, otherwise: c } => {
                self.all(Node::Expr, &[*a, *b, *c]);
            }
            Expr::Typed(inner, ty) => {
                self.all(Node::Expr, &[*inner]);
                self.all(Node::Ty, &[*ty]);
            }
            Expr::Handle(subject, arms) | Expr::Case(subject, arms) => {
                self.all(Node::Expr, &[*subject]);
                self.arms(arms);
            }
            Expr::Fn(arms) => self.arms(arms),
            Expr::Foreign(ty) => self.all(Node::Ty, &[*ty]),
        }
    }

    fn in_pat(&mut self, pat: &Pat) {
        match pat {
            Pat::Missing | Pat::Wildcard | Pat::Literal(_) => {}
            Pat::Path(path) => self.paths([path]),
            Pat::Construct(path, argument) => {
                self.paths([path]);
                self.all(Node::Pat, &[*argument]);
            }
            Pat::Infix { left, operator, right } => {
                self.all(Node::Pat, &[*left]);
                self.paths([operator]);
                self.all(Node::Pat, &[*right]);
            }
            Pat::Record { fields, .. } => self.fields(Node::Pat, fields),
            Pat::Tuple(items)
            | Pat::List(items)
            | Pat::Vector(items)
            | Pat::Or(items)
            | Pat::Broken(items) => self.all(Node::Pat, items),
            Pat::Paren(inner) => self.all(Node::Pat, &[*inner]),
            Pat::Typed(inner, ty) => {
                self.all(Node::Pat, &[*inner]);
                self.all(Node::Ty, &[*ty]);
            }
            Pat::Layered { name, ty, pat } => {
                self.idents([*name]);
                self.visit(Node::Ty, *ty);
                self.all(Node::Pat, &[*pat]);
            }
        }
    }

    fn in_ty(&mut self, ty: &Ty) {
        match ty {
            Ty::Missing => {}
            Ty::Variable(name) => self.idents([*name]),
            Ty::Record(fields) => self.fields(Node::Ty, fields),
            Ty::Tuple(items) => self.all(Node::Ty, items),
            Ty::Construct(arguments, path) => {
                self.all(Node::Ty, arguments);
                self.paths([path]);
            }
            Ty::Arrow(from, to) => self.all(Node::Ty, &[*from, *to]),
            Ty::Paren(inner) => self.all(Node::Ty, &[*inner]),
            Ty::Forall(variables, body) => {
                self.all(Node::Ident, variables);
                self.all(Node::Ty, &[*body]);
            }
        }
    }

    fn in_dec(&mut self, dec: &Dec) {
        match dec {
            Dec::Missing => {}
            Dec::Val(variables, bindings) => {
                self.all(Node::Ident, &variables.explicit);
                for binding in bindings {
                    self.arms(&[Arm { pat: binding.pat, body: binding.expr }]);
                }
            }
            Dec::Fun(variables, functions) => {
                self.all(Node::Ident, &variables.explicit);
                for clause in functions.iter().flat_map(|function| &function.clauses) {
                    self.idents(clause.name);
                    self.all(Node::Pat, &clause.parameters);
                    self.visit(Node::Ty, clause.result);
                    self.all(Node::Expr, &[clause.body]);
                }
            }
            Dec::Expr(_, expr) | Dec::Do(_, expr) => self.all(Node::Expr, &[*expr]),
            Dec::Type(bindings) => self.type_bindings(bindings),
            Dec::Datatype(datatypes) => self.datatypes(datatypes),
            Dec::Replicate(name, path) => self.idents([*name].into_iter().chain(path.clone())),
            Dec::Abstype(datatypes, decs) => {
                self.datatypes(datatypes);
                self.all(Node::Dec, decs);
            }
            Dec::Exception(bindings) => bindings.iter().for_each(|binding| match binding {
                ExceptionBinding::New(constructor) => self.constructors(&[*constructor]),
                ExceptionBinding::Alias(name, path) => {
                    self.idents([*name].into_iter().chain(path.clone()));
                }
            }),
            Dec::Local(hidden, shown) => {
                self.all(Node::Dec, hidden);
                self.all(Node::Dec, shown);
            }
            Dec::Open(paths) => self.paths(paths),
            Dec::Fixity(_, names) => self.all(Node::Ident, names),
        }
    }

    fn type_bindings(&mut self, bindings: &[TypeBinding]) {
        for binding in bindings {
            self.all(Node::Ident, &binding.parameters);
            self.idents([binding.name]);
            self.visit(Node::Ty, binding.ty);
        }
    }

    fn datatypes(&mut self, datatypes: &Datatypes) {
        for binding in &datatypes.bindings {
            self.all(Node::Ident, &binding.parameters);
            self.idents([binding.name]);
            self.constructors(&binding.constructors);
        }
        self.type_bindings(&datatypes.with_types);
    }

    fn constructors(&mut self, constructors: &[ConstructorBinding]) {
        for constructor in constructors {
            self.idents([constructor.name]);
            self.visit(Node::Ty, constructor.argument);
        }
    }

    fn in_str_expr(&mut self, structure: &StrExpr) {
        match structure {
            StrExpr::Missing | StrExpr::Primitive | StrExpr::Struct(_) => {}
            StrExpr::Path(path) => self.paths([path]),
            StrExpr::Ascribe { body, signature, .. } => {
                self.all(Node::StrExpr, &[*body]);
                self.all(Node::SigExpr, &[*signature]);
            }
            StrExpr::Apply(functor, argument) => {
                self.idents([*functor]);
                self.all(Node::StrExpr, &[*argument]);
            }
            StrExpr::Let(_, body) => self.all(Node::StrExpr, &[*body]),
        }
    }

    fn in_sig_expr(&mut self, signature: &SigExpr) {
        match signature {
            SigExpr::Missing => {}
            SigExpr::Sig(specs) => self.all(Node::Spec, specs),
            SigExpr::Name(name) => self.idents([*name]),
            SigExpr::WhereType { base, parameters, path, ty } => {
                self.all(Node::SigExpr, &[*base]);
                self.all(Node::Ident, parameters);
                self.paths([path]);
                self.all(Node::Ty, &[*ty]);
            }
            SigExpr::WhereStructure { base, path, target } => {
                self.all(Node::SigExpr, &[*base]);
                self.paths([path, target]);
            }
        }
    }

    fn in_spec(&mut self, spec: &Spec) {
        match spec {
            Spec::Missing => {}
            Spec::Val(values) => self.fields(Node::Ty, values),
            Spec::Type { bindings, .. } => self.type_bindings(bindings),
            Spec::Datatype(datatypes) => self.datatypes(datatypes),
            Spec::Replicate(name, path) => self.idents([*name].into_iter().chain(path.clone())),
            Spec::Exception(constructors) => self.constructors(constructors),
            Spec::Structure(structures) => {
                for (name, signature, target) in structures {
                    self.fields(Node::SigExpr, &[(*name, *signature)]);
                    self.paths(target);
                }
            }
            Spec::Include(signatures) => self.all(Node::SigExpr, signatures),
            Spec::ShareTypes(paths) | Spec::ShareStructures(paths) => self.paths(paths),
        }
    }
}
