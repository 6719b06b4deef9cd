//! Hover: the type of what is under the pointer, and the comment on its definition.
//!
//! A polymorphic name shows its scheme and its instance here. A keyword, operator or bracket shows
//! the type of the phrase that it forms, and a keyword what it is for.

mod glossary;
mod origin;
mod signature_names;

use crate::{
    Analysis,
    documentation::documentation,
    syntax_at::nodes_around,
    variables::{Variables, bound_type},
};
use signature_names::WithSignatureNames;
use smelt_hir::{Dec, Expr, IdentId, Node, Pat, Ty};
use smelt_infer::{Cursor, Use};
use smelt_syntax::{SyntaxKind, SyntaxToken, TextRange, TextSize};
use smelt_types::{
    Entry, Key, Meaning, Namespace, Shape, Status, Type, Value,
    print::{Detail, Printer, Visible},
};

const DETAIL: Detail = Detail { width: 72, depth: 1, members: 60 };

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    /// Standard ML: a type, or specifications.
    pub code: String,
    /// Plain text.
    pub documentation: Option<String>,
}

pub(crate) fn hover(analysis: Analysis<'_>, offset: TextSize) -> Option<Hover> {
    let is_code = |token: &SyntaxToken| !token.kind().is_trivia();
    let token = analysis
        .token_after(offset)
        .filter(is_code)
        .or_else(|| analysis.token_before(offset).filter(is_code))?;
    let found = describe_token(analysis, &token, offset);
    let Some(sentence) = glossary::keyword(token.kind()) else { return found };
    let mut hover = found.unwrap_or_else(|| Hover {
        range: token.text_range(),
        code: token.text().to_owned(),
        documentation: None,
    });
    let comment = hover.documentation.map(|comment| comment + "\n\n");
    hover.documentation = Some(comment.unwrap_or_default() + sentence);
    Some(hover)
}

fn describe_token(analysis: Analysis<'_>, token: &SyntaxToken, offset: TextSize) -> Option<Hover> {
    let range = token.text_range();
    let ident = analysis
        .ident_at(offset)
        .filter(|(cursor, ident)| range.contains_range(cursor.range_of(Node::Ident(*ident))));
    if let Some(found) = ident
        .and_then(|(cursor, ident)| Subject::new(analysis, &cursor).describe(Node::Ident(ident)))
    {
        return Some(found);
    }
    let cursor = analysis.covering(range)?;
    let node = match nodes_around(&cursor, range).first() {
        Some(&(node @ (Node::Dec(_) | Node::Spec(_)), _)) => head_near(&cursor, Some(node), token)?,
        Some(&(node, _)) => node,
        None => head_near(&cursor, None, token)?,
    };
    Subject::new(analysis, &cursor).describe(node)
}

/// The smallest phrase with a type that holds `range`, and that type. With `grow` the phrase is
/// larger than `range`, so that passing each answer back walks outwards.
pub fn type_of_selection(
    analysis: Analysis<'_>,
    range: TextRange,
    grow: bool,
) -> Option<(TextRange, String)> {
    let range = without_blanks(analysis, range);
    analysis.touching(range).iter().rev().find_map(|cursor| {
        let subject = Subject::new(analysis, cursor);
        let idents = cursor
            .nodes()
            .filter(|(node, outer)| matches!(node, Node::Ident(_)) && outer.contains_range(range));
        let mut around: Vec<_> = nodes_around(cursor, range).into_iter().chain(idents).collect();
        around.sort_by_key(|(_, outer)| outer.len());
        around.into_iter().filter(|(_, outer)| !grow || *outer != range).find_map(
            |(node, whole)| {
                let parts = match node {
                    Node::Dec(_) | Node::Spec(_) => heads(cursor, Some(node)),
                    _ => vec![node],
                };
                let mut types: Vec<_> = parts
                    .into_iter()
                    .take(DETAIL.members)
                    .filter_map(|part| Some(subject.describe(part)?.code))
                    .collect();
                types.dedup();
                (!types.is_empty()).then(|| (whole, types.join("\n")))
            },
        )
    })
}

fn without_blanks(analysis: Analysis<'_>, range: TextRange) -> TextRange {
    let is_blank = |token: &SyntaxToken| token.kind().is_whitespace();
    let start = analysis
        .token_after(range.start())
        .filter(is_blank)
        .map_or(range.start(), |blank| blank.text_range().end());
    let end = analysis
        .token_before(range.end())
        .filter(is_blank)
        .map_or(range.end(), |blank| blank.text_range().start());
    if start < end && !range.is_empty() { TextRange::new(start, end) } else { range }
}

/// What a declaration or specification defines, in source order; with `None`, the whole unit.
fn heads(cursor: &Cursor<'_>, node: Option<Node>) -> Vec<Node> {
    let unit = cursor.unit();
    match node.and_then(|node| if let Node::Dec(id) = node { Some(&unit.decs[id]) } else { None }) {
        Some(Dec::Val(_, bindings)) => {
            bindings.iter().map(|binding| Node::Pat(binding.pat)).collect()
        }
        Some(Dec::Fun(_, functions)) => functions
            .iter()
            .flat_map(|function| &function.clauses)
            .filter_map(|clause| clause.name.map(Node::Ident))
            .collect(),
        Some(Dec::Expr(_, expr) | Dec::Do(_, expr)) => vec![Node::Expr(*expr)],
        Some(Dec::Local(..) | Dec::Abstype(..)) => Vec::new(),
        _ => {
            let whole = node.map_or(cursor.range(), |node| cursor.range_of(node));
            let is_constructor = |name: &Use| {
                matches!(name.entry.value(), Some(Value { status: Status::Constructor(_), .. }))
            };
            let binders = cursor
                .inference()
                .uses()
                .filter(|(_, usage)| usage.binds && !is_constructor(usage))
                .map(|(ident, _)| Node::Ident(ident));
            let mut binders: Vec<_> =
                binders.filter(|binder| whole.contains_range(cursor.range_of(*binder))).collect();
            binders.sort_by_key(|binder| cursor.range_of(*binder).start());
            binders
        }
    }
}

/// A keyword such as `val` or `and` introduces the head after it; `=` or `of` goes on with one.
fn head_near(cursor: &Cursor<'_>, node: Option<Node>, token: &SyntaxToken) -> Option<Node> {
    let heads = heads(cursor, node);
    let after =
        heads.partition_point(|head| cursor.range_of(*head).start() < token.text_range().start());
    let introduces = token.kind().is_keyword() && token.kind() != SyntaxKind::Of;
    heads.get(if introduces { after } else { after.checked_sub(1)? }).copied()
}

struct Subject<'a> {
    analysis: Analysis<'a>,
    cursor: &'a Cursor<'a>,
    variables: Variables<'a>,
}

impl<'a> Subject<'a> {
    fn new(analysis: Analysis<'a>, cursor: &'a Cursor<'a>) -> Self {
        Self { analysis, cursor, variables: Variables::new(cursor) }
    }

    fn scope<'b>(&'b self, names: smelt_infer::Names<'b>) -> WithSignatureNames<'b> {
        WithSignatureNames { names, analysis: self.analysis }
    }

    fn describe(&self, node: Node) -> Option<Hover> {
        let (cursor, mut comment) = (self.cursor, None);
        let code = match node {
            Node::Ident(ident) => match cursor.inference().use_of(ident) {
                Some(found) => {
                    let name = cursor.unit().idents[ident];
                    comment = match found.entry.site() {
                        Some(_) => documentation(self.analysis, &found.entry),
                        None => glossary::built_in(found.namespace, &name).map(str::to_owned),
                    };
                    if found.namespace == Namespace::Type && !found.binds {
                        self.type_name(ident, &found.entry)
                    } else {
                        self.name(ident, found)
                    }
                }
                None => self.field(ident)?,
            },
            Node::StrExpr(_) | Node::SigExpr(_) => Printer::new(&self.scope(cursor.names(node)))
                .signature(cursor.inference().members_of(node)?, DETAIL),
            _ => self.print(node, "", &cursor.type_of(node).filter(|ty| !ty.is_error())?),
        };
        Some(Hover { range: cursor.range_of(node), code, documentation: comment })
    }

    fn name(&self, ident: IdentId, found: &Use) -> String {
        let (cursor, node) = (self.cursor, Node::Ident(ident));
        let name = cursor.unit().idents[ident];
        let prefix = format!("val {name} : ");
        let binder = found
            .entry
            .site()
            .and_then(|site| cursor.inference().use_of(cursor.inference().binder(site)?));
        let is_in_value = nodes_around(cursor, cursor.range_of(node))
            .iter()
            .any(|(outer, _)| matches!(*outer, Node::Dec(_)));
        let mut lines = vec![match binder
            .filter(|_| is_in_value)
            .and_then(|binder| bound_type(cursor, binder))
        {
            Some(ty) => self.print(node, &prefix, &ty),
            None => {
                // A declaration's own types are not yet in scope at their names.
                let names = if found.binds
                    && found.entry.value().is_none_or(|_| found.entry.is_constructor())
                {
                    self.names_after(node)
                } else {
                    cursor.names(node)
                };
                Printer::new(&self.scope(names)).entry(
                    &name,
                    &cursor.display_entry(&found.entry),
                    DETAIL,
                )
            }
        }];
        if let Some(Value { scheme, .. }) =
            found.entry.value().filter(|_| !found.binds && !found.arguments.is_empty())
        {
            let instance = self.print(
                node,
                &prefix,
                &cursor.display(&scheme.body.substitute(&found.arguments)),
            );
            let class = scheme.parameters().iter().find_map(|parameter| {
                if let Shape::Overloaded(class) = parameter.shape { Some(class) } else { None }
            });
            if let Some(class) = class {
                let members: Vec<_> =
                    class.members().map(|ty| Printer::unscoped().ty(&ty)).collect();
                lines = vec![format!("(* overloaded on {} *)", members.join(", ")), instance];
            } else if instance != lines[0] {
                lines.extend(["(* used here as *)".to_owned(), instance]);
            }
        }
        let site = found.entry.site().filter(|_| found.namespace == Namespace::Structure);
        if let Some(comment) = site.and_then(|site| origin::renamed_structure(self.analysis, site))
        {
            lines.insert(0, comment);
        }
        lines.extend(found.entry.value().and_then(|_| self.fixity(ident)));
        if let Some(whole) = self.infix_phrase(ident).and_then(|whole| self.describe(whole)) {
            lines.extend(["(* with its operands *)".to_owned(), whole.code]);
        }
        lines.join("\n")
    }

    /// The definition of a type, under the path that is written here.
    fn type_name(&self, ident: IdentId, entry: &Entry) -> String {
        let (cursor, node) = (self.cursor, Node::Ident(ident));
        let name = cursor.unit().idents[ident];
        let token = self.analysis.token_after(cursor.range_of(node).start());
        let qualifier = token.as_ref().and_then(|token| token.text().strip_suffix(name.as_str()));
        let qualifier = qualifier.unwrap_or_default();
        let scope = self.scope(cursor.names(node));
        let definition = Printer::new(&scope).entry(&format!("{qualifier}{name}"), entry, DETAIL);
        let Some(tycon) = origin::abstract_type(entry) else { return definition };

        let mut lines = vec![definition];
        lines.extend(tycon.naming.site.and_then(|site| origin::origin(self.analysis, site)));
        // A long name has an identifier for each part, and the one before this is its structure.
        let qualifiers = cursor.inference().uses().filter(|(other, _)| {
            cursor.range_of(Node::Ident(*other)).end() + TextSize::of('.')
                == cursor.range_of(node).start()
        });
        if let Some(home) = qualifiers.filter_map(|(_, used)| used.entry.structure()).next() {
            let mut others = origin::synonyms(home, qualifier, &name, tycon);
            others.retain(|other| !lines[0].ends_with(&format!(" {other}")));
            if !others.is_empty() {
                lines.push(format!("(* the same type as {} *)", others.join(", ")));
            }
        }
        lines.join("\n")
    }

    /// The fixity declaration in force for `ident`, if it is an operator. A qualified name never is.
    fn fixity(&self, ident: IdentId) -> Option<String> {
        let (node, name) = (Node::Ident(ident), self.cursor.unit().idents[ident]);
        let token = self.analysis.token_after(self.cursor.range_of(node).start())?;
        let entry = self.cursor.names(node).get(Key::new(Namespace::Fixity, name))?;
        let is_operator =
            token.text() == name.as_str() && matches!(entry.meaning(), Meaning::Fixity(Some(_)));
        is_operator.then(|| Printer::unscoped().entry(&name, &entry, DETAIL))
    }

    /// The names after the innermost declaration around `node`.
    fn names_after(&self, node: Node) -> smelt_infer::Names<'a> {
        let cursor = self.cursor;
        let around = nodes_around(cursor, cursor.range_of(node));
        let next = around.iter().find_map(|(node, _)| match node {
            Node::Expr(id) => match cursor.unit().exprs[*id] {
                Expr::Let(_, body) => Some(cursor.names(Node::Expr(body))),
                _ => None,
            },
            Node::Spec(_) => Some(cursor.names(*node)),
            _ => None,
        });
        next.unwrap_or_else(|| cursor.names_after())
    }

    /// The expression or pattern of which `ident` is the infix operator.
    fn infix_phrase(&self, ident: IdentId) -> Option<Node> {
        let (unit, range) = (self.cursor.unit(), self.cursor.range_of(Node::Ident(ident)));
        nodes_around(self.cursor, range).into_iter().map(|(node, _)| node).take(2).find(|node| match node {
            Node::Expr(id) => matches!(unit.exprs[*id], Expr::Infix { operator, .. } if self.cursor.range_of(Node::Expr(operator)) == range),
            Node::Pat(id) => matches!(&unit.pats[*id], Pat::Infix { operator, .. } if operator.clone().any(|part| part == ident)),
            _ => false,
        })
    }

    /// The label of a record's field, with the field's type.
    fn field(&self, label: IdentId) -> Option<String> {
        fn find<T: Copy>(fields: &[(IdentId, T)], label: IdentId) -> Option<T> {
            fields.iter().find(|field| field.0 == label).map(|field| field.1)
        }
        let unit = self.cursor.unit();
        let around = nodes_around(self.cursor, self.cursor.range_of(Node::Ident(label)));
        let value = around.into_iter().find_map(|(node, _)| match node {
            Node::Expr(id) if let Expr::Record(fields) = &unit.exprs[id] => {
                find(fields, label).map(Node::Expr)
            }
            Node::Pat(id) if let Pat::Record { fields, .. } = &unit.pats[id] => {
                find(fields, label).map(Node::Pat)
            }
            Node::Ty(id) if let Ty::Record(fields) = &unit.tys[id] => {
                find(fields, label).map(Node::Ty)
            }
            _ => None,
        })?;
        Some(self.print(value, &format!("{} : ", unit.idents[label]), &self.cursor.type_of(value)?))
    }

    fn print(&self, place: Node, prefix: &str, ty: &Type) -> String {
        Printer::new(&self.scope(self.cursor.names(place))).wrapped(
            prefix,
            &self.variables.named(ty),
            DETAIL.width,
        )
    }
}

#[cfg(test)]
mod basis_tests;
#[cfg(test)]
mod tests;
