//! A record or tuple without the one constructor of its datatype.
//!
//! ```text
//! datatype flow = Flow of {nodes : int list, entry : int}
//! fun size (g : flow) = let val {nodes, ...} = g in length nodes end
//! ==> datatype flow = Flow of {nodes : int list, entry : int}
//! fun size (g : flow) = let val Flow {nodes, ...} = g in length nodes end
//! ----
//! datatype point = Point of int * int
//! val origin : point = (0, 0)
//! ==> datatype point = Point of int * int
//! val origin : point = Point (0, 0)
//! ```

use super::subject::Clash;
use crate::{
    code::Code,
    lookup,
    proposal::{Proposal, surround},
};
use smelt_hir::{Dec, Expr, Node, Pat};
use smelt_infer::Reason;
use smelt_types::{Type, Unifier};

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let Some(mismatch) = clash.mismatch() else { return Vec::new() };
    let conflict = &mismatch.conflict;
    let pattern = match mismatch.reason {
        Reason::Bound(pat) => Some(Node::Pat(pat)),
        _ => conflict.expected_origin.filter(|node| matches!(node, Node::Pat(_))),
    };
    let own = wrap(clash, clash.node, clash.found, clash.needed);
    let other = || wrap(clash, clash.bare(pattern?), &conflict.expected, &conflict.found);
    Vec::from_iter(own.or_else(other))
}

fn wrap(clash: &Clash<'_>, node: Node, content: &Type, datatype: &Type) -> Option<Proposal> {
    let noun = match (clash.expr(node), clash.pat(node)) {
        (Some(Expr::Record(_)), _) => "record",
        (Some(Expr::Tuple(_)), _) => "tuple",
        (_, Some(Pat::Record { .. } | Pat::Tuple(_))) => "pattern",
        _ => return None,
    };
    let [(name, constructor)] = &lookup::constructors(clash, node, datatype)[..] else {
        return None;
    };
    let unifier = &mut Unifier::default();
    let function = unifier.instantiate(&constructor.value()?.scheme);
    unifier.apply(&function, content)?;
    let is_parameter = matches!(clash.container(node), Some(Node::Dec(id)) if matches!(clash.unit.decs[id], Dec::Fun(..)))
        || matches!(clash.container(node).and_then(|it| clash.pat(it)), Some(Pat::Construct(..)));
    let edits = match node {
        Node::Pat(_) if is_parameter => surround(clash.range(node), &format!("({name} "), ")"),
        Node::Pat(_) => surround(clash.range(node), &format!("{name} "), ""),
        _ => clash.at(node).apply(name),
    };
    let message = format!(
        "this {noun} lacks `{name}`, the constructor that every value of type `{}` has around it",
        datatype.as_construct()?.0.naming.name
    );
    let proposal = Proposal::evident(format!("Put `{name}` before it"), edits);
    Some(proposal.diagnosing(Code::TypeMismatch, clash.range(node), message))
}
