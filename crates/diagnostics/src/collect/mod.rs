//! Failures to findings, each marked where it happened and with no fix yet.

mod background;
mod conflict;
mod functor_arguments;
mod like_items;
mod matches;
mod members;
mod missing_else;
mod names;
mod origins;

pub(crate) use conflict::{conflict_at, conflict_from};
pub(crate) use functor_arguments::findings as functor_arguments;
pub(crate) use like_items::LikeItems;
pub(crate) use members::missing_members;
pub(crate) use missing_else::unfinished_conditionals;

use crate::{
    context::{FileContext, first_line},
    declaration::Declaration,
    finding::{Cause, Finding, Location, Remark},
    signatures::{self, Addition},
};
use smelt_hir::Expr;
use smelt_infer::{Failure, Fault};
use smelt_syntax::{Fix, SyntaxError, TextRange};
use smelt_types::FileId;

pub(crate) fn syntax_error(context: &dyn FileContext, error: &SyntaxError) -> Finding {
    Finding::new(Cause::Syntax(error.clone()), first_line(context, error.range))
}

/// The specification that a signature in another file lacks.
pub(crate) fn elsewhere(declaration: &Declaration<'_>, failure: &Failure) -> Option<(FileId, Fix)> {
    let Addition { file, title, at, text } = signatures::addition(declaration, failure)?;
    (file != declaration.cursor.file_id()).then(|| (file, Fix::insert(title, at, text)))
}

pub(crate) fn failure(declaration: &Declaration<'_>, failure: &Failure) -> Finding {
    let node = failure.node;
    let mut finding = Finding::new(Cause::Failure(failure.clone()), declaration.head(node));
    match &failure.fault {
        Fault::Mismatch(_) | Fault::NotFunction(_) => {
            return conflict_at(declaration, declaration.inference(), failure);
        }
        Fault::Unbound(..) => return names::unbound(declaration, failure),
        Fault::Member(member) => return members::member(declaration, node, member),
        Fault::Redundant => return matches::redundant(declaration, failure),
        Fault::MisspeltConstructor(constructor) => {
            finding.cause = Cause::MisspeltConstructor { variable: node, constructor: *constructor }
        }
        Fault::Hole => {
            let inference = declaration.inference();
            finding.cause =
                Cause::Hole { node, ty: inference.type_of(node).map(|ty| inference.export(ty)) }
        }
        Fault::Inexhaustive(..) => {
            if let Some(Expr::Case(value, _)) = declaration.expr(node)
                && finding.mark.contains_range(declaration.range(*value))
            {
                finding.mark =
                    TextRange::new(finding.mark.start(), declaration.range(*value).end());
            }
        }
        Fault::UnchangedRecursion { call, .. } => {
            finding.mark = declaration.head(smelt_hir::Node::Expr(*call))
        }
        Fault::Escape(tycon) | Fault::YoungerType(tycon) => {
            let remark = Remark::Declared(tycon.naming.name, None);
            finding.related.extend(tycon.naming.site.map(|site| (Location::Site(site), remark)));
        }
        Fault::TypeArity { .. } => names::relate_bare_types(declaration, failure, &mut finding),
        _ => {}
    }
    finding
}
