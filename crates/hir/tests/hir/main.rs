//! Tests of lowering through its public interface.

mod lowering;
mod problems;
mod properties;

use smelt_hir::*;
use smelt_syntax::{Feature, Features, SyntaxKind, SyntaxNode, parse};

fn basis_fixity(name: Name) -> Fixity {
    match name.as_str() {
        "*" => Fixity::Left(7),
        "+" | "-" => Fixity::Left(6),
        "::" => Fixity::Right(5),
        "=" => Fixity::Left(4),
        _ => Fixity::Nonfix,
    }
}

/// Every declaration of every list in `text`, outermost first.
fn declarations(text: &str) -> Vec<SyntaxNode> {
    let features = Feature::SUCCESSOR_ML.into_iter().chain([Feature::HigherRank]);
    let root =
        parse(text, features.fold(Features::default(), |set, it| set.with(it, true))).syntax();
    let lists = root.descendants().filter(|node| node.kind() == SyntaxKind::DecList);
    lists.flat_map(|list| list.children()).collect()
}

fn lower_first(text: &str) -> Lowered {
    lower(&declarations(text)[0].green(), &mut basis_fixity)
}
