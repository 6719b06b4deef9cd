//! The examples in the manual are what smelt prints.

use crate::smelt;

const EXPLAIN: &str = include_str!("../../../docs/explain.md");
const EXPLICIT_TYPES: &str = include_str!("../../../docs/explicit-types.md");

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn each_view_prints_what_the_manual_shows() {
    let examples = blocks(EXPLAIN, "console");
    assert_eq!(examples.len(), 10);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let (options, code) = command.strip_prefix("$ smelt ").unwrap().split_once(" '").unwrap();
        let arguments: Vec<_> = options.split(' ').chain(code.strip_suffix('\'')).collect();
        let printed = smelt(&arguments, "").out;
        for excerpt in shown.split("…\n") {
            assert!(
                printed.contains(excerpt),
                "{command} does not print\n{excerpt}\nbut\n{printed}"
            );
        }
    }
}

#[test]
fn each_program_elaborates_as_the_manual_shows() {
    let (programs, witnesses) = (blocks(EXPLICIT_TYPES, "sml"), blocks(EXPLICIT_TYPES, "text"));
    assert_eq!(programs.len(), 2);
    for (program, witness) in programs.into_iter().zip(witnesses) {
        assert_eq!(smelt(&["elaborate", "-"], program).transcript(), format!("{witness}exit 0\n"));
    }
}
