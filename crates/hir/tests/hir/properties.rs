//! What holds of any text, however broken, long or deep.

use crate::{basis_fixity, declarations, lower_first};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use smelt_hir::*;
use smelt_syntax::{Features, MAX_NESTING, STACK_SIZE, TextRange, lex};

const SAMPLE: &str = include_str!("../../../syntax/tests/syntax/sample.sml");

/// Ranges nest as nodes do, identifiers stand over their text, and blocks are where they say.
fn check_consistent(text: &str) {
    for declaration in declarations(text) {
        let written = declaration.to_string();
        let Lowered { unit, source_map, blocks, .. } =
            lower(&declaration.green(), &mut basis_fixity);
        identity_key(&declaration.green());
        for (node, range) in source_map.nodes() {
            let covered = &written[range];
            assert!(!covered.starts_with([' ', '\n']), "{node:?} in {written}");
            if let Node::Ident(ident) = node {
                assert_eq!(unit.idents[ident], covered);
            }
            unit.children(node, |child| {
                let inner = source_map.range(child);
                assert!(inner.is_empty() || range.contains_range(inner), "{child:?} in {written}");
            });
        }
        for (start, list) in blocks {
            assert_eq!(written[TextRange::at(start, list.text_len())], list.to_string());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(97),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_scrambled_program_lowers_consistently(
        copies in prop::collection::vec(any::<(Index, Index)>(), 0..150),
    ) {
        let tokens = lex(SAMPLE, Features::default());
        let mut pieces: Vec<_> = tokens.iter().map(|token| SAMPLE[token.range].to_owned()).collect();
        for (from, to) in copies {
            *to.get_mut(&mut pieces) = format!(" {} ", from.get(&pieces).trim());
        }
        check_consistent(&pieces.concat());
    }
}

#[test]
fn a_range_does_not_begin_at_a_missing_part() {
    check_consistent("type t = a -> -> b val x = let in ; a; b end");
}

/// Runs on a test thread's small stack, so no pass may recurse over the items.
#[test]
fn long_sequences_are_not_nesting() {
    const ITEMS: usize = 100_000;
    let shapes = [
        ["val x = [", "1, ", "1]"],
        ["val x = ", "1 :: ", "nil"],
        ["val x = ", "a andalso ", "a"],
        ["val x = ", "if a then 1 else ", "1"],
        ["val x = case y of ", "1 => 1 | ", "_ => 1"],
    ];
    for [head, item, tail] in shapes {
        let lowered = lower_first(&format!("{head}{}{tail}", item.repeat(ITEMS)));
        assert!(!lowered.unit.damaged && lowered.unit.exprs.len() > ITEMS, "{item}");
    }
}

#[test]
fn the_deepest_nesting_lowers() {
    let text = format!("val x = {}1{}", "(".repeat(MAX_NESTING), ")".repeat(MAX_NESTING));
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE);
    let unit = worker.spawn(move || lower_first(&text).unit).unwrap().join().unwrap();
    let (outermost, _) = unit.exprs.iter().next_back().unwrap();
    assert_eq!(unit.exprs.len(), MAX_NESTING + 1);
    assert!(matches!(unit.exprs[unit.unparenthesize(outermost)], Expr::Literal(_)));
}
