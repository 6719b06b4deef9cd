//! From the HIR to the shared term.

mod declarations;

use crate::term::{Constant, Form, Term, Variable};
use rustc_hash::FxHashSet;
use smelt_hir::{Arm, Expr, ExprId, IdentId, Node, Pat, PatId, Path, Ty, TyId, Unit};
use smelt_infer::Cursor;
use smelt_types::{Constraint, Flags, Name, Shape, Site, Type, tuple_label};
use text_size::TextRange;

/// How deeply a term may nest. It keeps every elaborated term within the kernel's own limit.
pub(crate) const DEPTH_LIMIT: usize = 500;

/// The term for an expression or a declaration, unless it nests too deeply.
pub(crate) fn desugar(cursor: &Cursor<'_>, node: Node) -> Option<Term> {
    let (bound, scopes, depth, made_up, is_too_deep) = Default::default();
    let mut this =
        Desugarer { cursor, unit: cursor.unit(), bound, scopes, depth, made_up, is_too_deep };
    let term = match node {
        Node::Expr(id) => this.expr(id),
        Node::Dec(id) => Term::new(Form::Declarations, this.decs(&[id]), cursor.range_of(node)),
        _ => return None,
    };
    if this.is_too_deep { None } else { Some(term) }
}

struct Desugarer<'a> {
    cursor: &'a Cursor<'a>,
    unit: &'a Unit,
    bound: FxHashSet<Site>,
    /// For each enclosing value declaration, the type variables it scopes and those of them met.
    scopes: Vec<(Vec<Name>, Vec<Type>)>,
    depth: usize,
    /// How many variables have been introduced for the parameters of clauses.
    made_up: u32,
    is_too_deep: bool,
}

fn numbered(count: usize) -> Form {
    Form::Record((0..count).map(tuple_label).collect())
}

impl Desugarer<'_> {
    fn node(&mut self, node: Node, build: impl FnOnce(&mut Self) -> (Form, Vec<Term>)) -> Term {
        let (form, parts) = self.deeper(1, build).unwrap_or((Form::Wildcard, Vec::new()));
        Term {
            is_pattern: matches!(node, Node::Pat(_)),
            inferred: self.cursor.inference().type_of(node).cloned(),
            ..Term::new(form, parts, self.cursor.range_of(node))
        }
    }

    fn deeper<T>(&mut self, levels: usize, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.depth += levels;
        self.is_too_deep |= self.depth > DEPTH_LIMIT;
        let result = if self.is_too_deep { None } else { Some(work(self)) };
        self.depth -= levels;
        result
    }

    fn exprs(&mut self, ids: &[ExprId]) -> Vec<Term> {
        ids.iter().map(|id| self.expr(*id)).collect()
    }

    fn expr(&mut self, mut id: ExprId) -> Term {
        let inference = self.cursor.inference();
        let mut coercions: Vec<_> = inference.coercion(id).cloned().into_iter().collect();
        while let Expr::Paren(inner) = self.unit.exprs[id] {
            id = inner;
            coercions.extend(inference.coercion(id).cloned());
        }
        coercions.reverse();
        Term { coercions, ..self.node(Node::Expr(id), |this| this.expr_form(id)) }
    }

    fn expr_form(&mut self, id: ExprId) -> (Form, Vec<Term>) {
        let (unit, node) = (self.unit, Node::Expr(id));
        match &unit.exprs[id] {
            Expr::Missing | Expr::Hole | Expr::Broken(_) | Expr::Paren(_) => {
                (Form::Wildcard, Vec::new())
            }
            Expr::Literal(literal) => (Form::Literal(literal.clone(), self.ty(node)), Vec::new()),
            Expr::Foreign(..) => (Form::Foreign(self.ty(node)), Vec::new()),
            Expr::Path(path) => (self.path(path), Vec::new()),
            Expr::Selector(label) => (Form::Selector(unit.idents[*label]), Vec::new()),
            Expr::Record(fields) => (
                Form::Record(self.labels(fields)),
                fields.iter().map(|(_, value)| self.expr(*value)).collect(),
            ),
            Expr::Tuple(items) => (numbered(items.len()), self.exprs(items)),
            Expr::List(items) => (Form::List, self.exprs(items)),
            Expr::Vector(items) => (Form::Vector, self.exprs(items)),
            Expr::Sequence(items) => (Form::Sequence, self.exprs(items)),
            Expr::Let(decs, body) => {
                let mut parts = self.decs(decs);
                parts.push(self.expr(*body));
                (Form::Let, parts)
            }
            Expr::Apply(function, argument) => (Form::Apply, self.exprs(&[*function, *argument])),
            Expr::Infix { left, operator, right } => {
                (Form::Infix, self.exprs(&[*operator, *left, *right]))
            }
            Expr::Typed(inner, ty) => (self.annotation(*ty), self.exprs(&[*inner])),
            Expr::Andalso(left, right) => (Form::Andalso, self.exprs(&[*left, *right])),
            Expr::Orelse(left, right) => (Form::Orelse, self.exprs(&[*left, *right])),
            Expr::Raise(exception) => (Form::Raise, self.exprs(&[*exception])),
            Expr::If { condition, then, otherwise } => {
                (Form::If, self.exprs(&[*condition, *then, *otherwise]))
            }
            Expr::While(condition, body) => (Form::While, self.exprs(&[*condition, *body])),
            Expr::Handle(body, arms) => (Form::Handle, self.arms(Some(*body), arms)),
            Expr::Case(scrutinee, arms) => (Form::Case, self.arms(Some(*scrutinee), arms)),
            Expr::Fn(arms) => function(self.arms(None, arms)),
        }
    }

    fn arms(&mut self, first: Option<ExprId>, arms: &[Arm]) -> Vec<Term> {
        let mut parts = self.exprs(first.as_slice());
        parts.extend(arms.iter().map(|rule| arm(self.pat(rule.pat), self.expr(rule.body))));
        parts
    }

    fn pats(&mut self, ids: &[PatId]) -> Vec<Term> {
        ids.iter().map(|id| self.pat(*id)).collect()
    }

    fn pat(&mut self, mut id: PatId) -> Term {
        while let Pat::Paren(inner) = self.unit.pats[id] {
            id = inner;
        }
        self.node(Node::Pat(id), |this| this.pat_form(id))
    }

    fn pat_form(&mut self, id: PatId) -> (Form, Vec<Term>) {
        let range = self.cursor.range_of(Node::Pat(id));
        match &self.unit.pats[id] {
            Pat::Missing | Pat::Wildcard | Pat::Broken(_) | Pat::Paren(_) => {
                (Form::Wildcard, Vec::new())
            }
            Pat::Literal(literal) => {
                (Form::Literal(literal.clone(), self.ty(Node::Pat(id))), Vec::new())
            }
            Pat::Path(path) => (self.pattern_path(path, false), Vec::new()),
            Pat::Construct(path, argument) => {
                (Form::Apply, vec![self.constructor(path, range), self.pat(*argument)])
            }
            Pat::Infix { left, operator, right } => (
                Form::Infix,
                vec![self.constructor(operator, range), self.pat(*left), self.pat(*right)],
            ),
            Pat::Record { fields, flexible } => {
                let form = if *flexible { Form::Flexible } else { Form::Record };
                (form(self.labels(fields)), fields.iter().map(|(_, pat)| self.pat(*pat)).collect())
            }
            Pat::Tuple(items) => (numbered(items.len()), self.pats(items)),
            Pat::List(items) => (Form::List, self.pats(items)),
            Pat::Vector(items) => (Form::Vector, self.pats(items)),
            Pat::Or(alternatives) => (Form::Or, self.pats(alternatives)),
            Pat::Typed(inner, ty) => (self.annotation(*ty), self.pats(&[*inner])),
            Pat::Layered { name, ty, pat } => {
                let parts = vec![self.binder(*name), self.pat(*pat)];
                match ty {
                    Some(ty) => (self.annotation(*ty), vec![pattern(Form::Layered, parts, range)]),
                    None => (Form::Layered, parts),
                }
            }
        }
    }

    fn labels<T>(&self, fields: &[(IdentId, T)]) -> Vec<Name> {
        fields.iter().map(|field| self.unit.idents[field.0]).collect()
    }

    fn constructor(&mut self, path: &Path, whole: TextRange) -> Term {
        let ranges = path.clone().map(|ident| self.cursor.range_of(Node::Ident(ident)));
        pattern(
            self.pattern_path(path, true),
            Vec::new(),
            ranges.reduce(TextRange::cover).unwrap_or(whole),
        )
    }

    fn pattern_path(&mut self, path: &Path, is_applied: bool) -> Form {
        let takes_argument = |constant: &Constant| {
            constant.entry.value().is_some_and(|value| value.scheme.body.as_arrow().is_some())
        };
        match self.path(path) {
            Form::Constant(constant) if !constant.entry.is_constructor() => {
                Form::Invalid(constant.path, "is not a constructor")
            }
            Form::Constant(constant) if takes_argument(&constant) && !is_applied => {
                Form::Invalid(constant.path, "needs an argument")
            }
            Form::Variable(variable) if is_applied => {
                Form::Invalid(variable.name.to_string(), "is not a constructor")
            }
            Form::Invalid(name, _) if path.len() == 1 && !is_applied => {
                Form::Invalid(name, "is bound twice")
            }
            form => form,
        }
    }

    fn binder(&mut self, ident: IdentId) -> Term {
        let form = self.name(ident, self.unit.idents[ident].to_string());
        let used = self.cursor.inference().use_of(ident);
        let inferred =
            used.and_then(|used| Some(used.entry.value()?.scheme.body.substitute(&used.arguments)));
        Term { inferred, ..pattern(form, Vec::new(), self.cursor.range_of(Node::Ident(ident))) }
    }

    fn path(&mut self, path: &Path) -> Form {
        let names: Vec<_> = path.clone().map(|ident| self.unit.idents[ident].as_str()).collect();
        path.clone().next_back().map_or(Form::Wildcard, |last| self.name(last, names.join(".")))
    }

    fn name(&mut self, ident: IdentId, path: String) -> Form {
        let Some(used) = self.cursor.inference().use_of(ident) else {
            return Form::Invalid(path, "is not bound");
        };
        let name = self.unit.idents[ident];
        match used.entry.site() {
            Some(site) if used.binds => {
                self.bound.insert(site);
                Form::Bind(Variable { name, site }, used.entry.clone())
            }
            Some(site) if self.bound.contains(&site) => Form::Variable(Variable { name, site }),
            _ => {
                let entry = self.cursor.display_entry(&used.entry);
                if let Some(value) = entry.value().filter(|_| entry.is_constructor()) {
                    self.note_type_variables(&value.scheme.body);
                }
                Form::Constant(Constant { path, name, entry })
            }
        }
    }

    fn ty(&mut self, node: Node) -> Type {
        let ty = self.cursor.type_of(node).unwrap_or_else(Type::error);
        self.note_type_variables(&ty);
        ty
    }

    fn annotation(&mut self, id: TyId) -> Form {
        let ty = self.written(id);
        self.note_type_variables(&ty);
        Form::Typed(ty)
    }

    /// Inference blots out a type variable that it could not generalise. It is read again here,
    /// so that the views meet the same fault.
    fn written(&self, id: TyId) -> Type {
        let ty = self.cursor.type_of(Node::Ty(id)).unwrap_or_else(Type::error);
        let part = |id: &TyId| smelt_types::grow(|| self.written(*id));
        match &self.unit.tys[id] {
            _ if !ty.has(Flags::ERROR) => ty,
            Ty::Variable(ident) => {
                let name = self.unit.idents[*ident];
                let constraint =
                    Constraint { equality: name.starts_with("''"), shape: Shape::Rigid(name) };
                Type::unknown(self.cursor.identity().name(name), constraint)
            }
            Ty::Paren(inner) => part(inner),
            Ty::Arrow(parameter, result) => Type::arrow(part(parameter), part(result)),
            Ty::Tuple(items) => Type::tuple(items.iter().map(part)),
            Ty::Record(fields) => Type::record(
                fields.iter().map(|(label, ty)| (self.unit.idents[*label], part(ty))).collect(),
            ),
            Ty::Construct(arguments, path) => {
                let used = path
                    .clone()
                    .next_back()
                    .and_then(|ident| self.cursor.inference().use_of(ident));
                let definition = used.and_then(|used| used.entry.type_definition());
                definition.map_or(ty, |definition| {
                    definition.function.apply(&arguments.iter().map(part).collect::<Vec<_>>())
                })
            }
            Ty::Missing | Ty::Forall(..) => ty,
        }
    }

    /// Tells each enclosing declaration of the variables in `ty` that it scopes.
    fn note_type_variables(&mut self, ty: &Type) {
        for variable in ty.unknowns() {
            if let Some(Shape::Rigid(name)) =
                variable.as_unknown().map(|unknown| &unknown.constraint.shape)
                && let Some((_, met)) = self.scopes.iter_mut().rfind(|scope| scope.0.contains(name))
                && !met.iter().any(|known| known.same(&variable))
            {
                met.push(variable.clone());
            }
        }
    }
}

fn pattern(form: Form, parts: Vec<Term>, range: TextRange) -> Term {
    Term { is_pattern: true, ..Term::new(form, parts, range) }
}

fn arm(pattern: Term, body: Term) -> Term {
    let range = pattern.range.cover(body.range);
    Term::new(Form::Arm, vec![pattern, body], range)
}

fn function(mut arms: Vec<Term>) -> (Form, Vec<Term>) {
    match arms.len() {
        0 => (Form::Wildcard, arms),
        1 => (Form::Lambda, arms.remove(0).parts),
        _ => (Form::Match, arms),
    }
}
