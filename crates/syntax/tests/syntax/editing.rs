//! Any text round-trips, and an edited parse equals a fresh one.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use smelt_syntax::*;

const SAMPLE: &str = include_str!("sample.sml");

const FRAGMENTS: &[&str] = &[
    "",
    "",
    " ",
    "\n",
    "\n",
    "\n  ",
    "\r\n",
    "\t",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ";",
    ";\n",
    ":",
    "=",
    "=>",
    "|",
    "_",
    ".",
    "...",
    "#",
    "*",
    "(*",
    "*)",
    "(*)",
    "\"",
    "\\",
    "x",
    "A.",
    "A.b",
    "'a",
    "1",
    "-",
    "é",
    "“",
    "\u{A0}",
    "∀",
    "\nval x = 1\n",
    "\n  fun f x = ",
    "let val y = 2 in y end",
    "\nend\n",
    "\nstructure A = struct\n",
    "\ndatatype t =\n",
    "F (",
    "_import",
    "forall 'a. ",
    "(* smelt: higher-rank *)",
];

fn fragment() -> impl Strategy<Value = String> {
    prop_oneof![
        3 => select(FRAGMENTS).prop_map(str::to_owned),
        1 => select(KEYWORDS).prop_map(|keyword| format!(" {keyword} ")),
        1 => select(KEYWORDS).prop_map(|keyword| format!("\n{keyword} ")),
    ]
}

fn features() -> impl Strategy<Value = Features> {
    let all =
        |on| Feature::SUCCESSOR_ML.iter().fold(Features::default(), |set, &it| set.with(it, on));
    any::<bool>().prop_map(all)
}

fn range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

/// The tree is lossless and has the promised shape, and errors and fixes lie in the text.
fn check_sound(parse: &Parse, text: &str) {
    assert_eq!(parse.green().to_string(), text);
    for list in parse.syntax().descendants().filter(|node| node.kind() == SyntaxKind::DecList) {
        for child in list.children_with_tokens() {
            let Some(declaration) = child.as_node() else {
                assert!(
                    child.kind().is_trivia() || child.kind() == SyntaxKind::Semicolon,
                    "{text}"
                );
                continue;
            };
            let tokens = declaration.descendants_with_tokens().filter_map(NodeOrToken::into_token);
            let kinds: Vec<_> = tokens
                .map(|token| token.kind())
                .filter(|&kind| kind != SyntaxKind::Damaged)
                .collect();
            assert!(!kinds[0].is_trivia() && !kinds[kinds.len() - 1].is_trivia(), "{text}");
        }
    }
    for error in parse.errors() {
        let edits = error.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.0);
        for range in edits.chain([error.range]) {
            assert!(text.get(std::ops::Range::from(range)).is_some(), "{error:?} in {text}");
        }
    }
}

fn check_edits(mut text: String, features: Features, edits: Vec<(Index, usize, String)>) {
    let mut current = parse(&text, features);
    for (position, length, replacement) in edits {
        let start = text.floor_char_boundary(position.index(text.len() + 1));
        let end = text.floor_char_boundary(start + length);
        let before = text.clone();
        text.replace_range(start..end, &replacement);
        current = current.edit(range(start, end), &replacement);
        let fresh = parse(&text, features);
        let story = format!("{start}..{end} to {replacement:?} in {before:?}");
        assert_eq!(current.errors(), fresh.errors(), "{story}");
        assert!(current == fresh, "{story}");
    }
    check_sound(&current, &text);
}

fn edits() -> impl Strategy<Value = Vec<(Index, usize, String)>> {
    let length = prop_oneof![3 => Just(0), 3 => 1..5_usize, 1 => 5..80_usize];
    prop::collection::vec((any::<Index>(), length, fragment()), 1..12)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(97),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_round_trips(text in any::<String>(), features in features()) {
        check_sound(&parse(&text, features), &text);
    }

    #[test]
    fn edits_of_a_program_equal_a_fresh_parse(features in features(), edits in edits()) {
        check_edits(SAMPLE.to_owned(), features, edits);
    }

    #[test]
    fn edits_among_many_blocks_equal_a_fresh_parse(edits in edits()) {
        check_edits("local\nin\nend\n".repeat(100), Features::default(), edits);
    }

    #[test]
    fn edits_of_token_soup_equal_a_fresh_parse(
        fragments in prop::collection::vec(fragment(), 0..40),
        features in features(),
        edits in edits(),
    ) {
        check_edits(fragments.concat(), features, edits);
    }
}

#[test]
fn the_sample_is_valid() {
    assert_eq!(parse(SAMPLE, Features::default()).errors(), []);
}

/// Replaces `old` in the sample, and counts the declarations that are new green nodes.
#[track_caller]
fn check_rebuilt(old: &str, new: &str, expected: usize) {
    let declarations = |parse: &Parse| -> Vec<*const GreenNodeData> {
        let lists = parse.syntax().descendants().filter(|node| node.kind() == SyntaxKind::DecList);
        lists
            .flat_map(|list| list.children())
            .map(|node| std::ptr::from_ref(&*node.green()))
            .collect()
    };
    let start = SAMPLE.find(old).unwrap();
    let before = parse(SAMPLE, Features::default());
    let after = before.edit(range(start, start + old.len()), new);
    assert!(after == parse(&SAMPLE.replacen(old, new, 1), Features::default()));
    let kept = declarations(&before);
    assert_eq!(declarations(&after).iter().filter(|node| !kept.contains(node)).count(), expected);
}

#[test]
fn only_the_edited_declaration_and_those_around_it_are_new() {
    check_rebuilt("rest + 1", "rest + 2", 2);
    check_rebuilt("rest + 1", "rest + (", 2);
    check_rebuilt("0w2", "let val x = ", 4);
    check_rebuilt("nested", "inner", 1);
    check_rebuilt("a @ b", "a\n  val c = b", 3);
    check_rebuilt("Stack :>", "Pile :", 1);
    check_rebuilt("(* A little", "(* smelt: higher-rank *) (* A little", 0);
}

#[test]
fn a_range_outside_the_text_or_inside_a_character_is_moved_back() {
    let parse = parse("val s = \"é\"", Features::default());
    assert_eq!(parse.edit(range(50, 60), ";").green().to_string(), "val s = \"é\";");
    assert_eq!(parse.edit(range(10, 10), "a").green().to_string(), "val s = \"aé\"");
}
