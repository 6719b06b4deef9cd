//! Files as people save them, and files that nobody should write.

use std::fs;

use smelt_project::{ReadError, decode};

use crate::fixture::{Workspace, order};

const PROJECT: &str = "@a.mlb: (* café *)
    $(LIB)/é.sml b.cm gone.sml
    @b.cm: Group is
    #if defined(NEW_CM)
    c.sml d.sml
    #endif
    @c.sml: structure C = D
    @d.sml: (* é *)
    structure D = struct end
    @smelt.toml: # café
    path-variables.LIB = 'my lib'
    unknown = 1
    @my lib/é.sml:";

#[test]
fn the_way_files_are_saved_changes_nothing() {
    type Save = fn(&str) -> Vec<u8>;
    let ways: [(&str, Save); 8] = [
        ("marked UTF-8", |text| format!("\u{feff}{text}").into()),
        ("marked UTF-16", |text| {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        }),
        ("unmarked UTF-16", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Latin-1", |text| text.chars().map(|character| character as u8).collect()),
        ("CRLF", |text| text.replace('\n', "\r\n").into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("tabs", |text| text.replace('\n', "\t\n\t").into()),
        ("form feeds", |text| text.replace('\n', "\n\u{c}\n").into()),
    ];
    let expected = Workspace::new(PROJECT).describe();
    assert!(
        expected.contains("d.sml c.sml") && expected.contains("#1: local hide in my lib/é.sml"),
        "{expected}"
    );
    for (way, save) in ways {
        let workspace = Workspace::new(PROJECT);
        for path in &workspace.paths {
            fs::write(path, save(&fs::read_to_string(path).unwrap())).unwrap();
        }
        assert_eq!(workspace.describe(), expected, "{way}");
    }
}

#[test]
fn binary_data_is_not_text() {
    assert_eq!(decode(&(0..=255).collect::<Vec<u8>>()), Err(ReadError::Binary));
    assert_eq!(decode(b"\x93a\x94\x01").as_deref(), Ok("“a”\u{1}"));
}

/// Describing a plan slices each file by the ranges of its problems.
#[test]
fn a_file_cut_anywhere_still_gives_a_plan() {
    let mlb = r#"local "é\065" $(X)/a in basis B = let open A in bas end end ann "x" in end end"#;
    let cm =
        "Library (1.0) source(-) - (structure É)\n#if !(1 < é)\n#endif\nis a : shell (target:é)";
    let toml = "roots = ['é', \"\\é\"]\n[features]\né = { a = 1 }";
    for (name, text) in
        [("a.mlb", mlb), ("a.cm", cm), ("smelt.toml", toml), ("a.sml", r#"use "\é\^é\u00e9";"#)]
    {
        let workspace = Workspace::new(&format!("@{name}:"));
        for (offset, _) in text.char_indices() {
            for piece in [&text[..offset], &text[offset..]] {
                fs::write(&workspace.paths[0], piece).unwrap();
                assert!(workspace.describe().starts_with("#0:"), "{piece}");
            }
        }
    }
}

#[test]
fn deep_nesting_is_one_error() {
    assert_eq!(order(&format!("@a.mlb: {}", "local ".repeat(100_000))), "project-syntax");
    assert_eq!(order(&format!("@a.cm: Library {}", "(".repeat(100_000))), "project-syntax");
    let chain: String = (0..300).map(|index| format!("@{index}.mlb: {}.mlb", index + 1)).collect();
    assert_eq!(order(&chain), "project-limit");
}

#[test]
fn deep_and_long_sources_are_ordered() {
    let nested = format!("{}B.x", "let open List in (".repeat(100_000));
    let long = "B.x :: ".repeat(100_000);
    let ascribed = " : sig end".repeat(100_000);
    for text in [
        format!("val x = B.x + {nested}"),
        format!("val x = {long} nil"),
        format!("structure A = B {ascribed}"),
    ] {
        let fixture = format!(
            "@a.cm: Group is a.sml b.sml @a.sml: structure Z = List {text} @b.sml: structure B = List"
        );
        assert_eq!(order(&fixture), "b.sml a.sml");
    }
}

#[test]
fn files_that_each_load_the_next_twice_give_a_small_plan() {
    let file = |index| format!("@{index}.sml: use \"{0}.sml\"; use \"{0}.sml\";", index + 1);
    let plan = Workspace::new(&((0..60).map(file).collect::<String>() + "@60.sml:")).plan();
    assert_eq!(plan.problems, []);
    assert!(plan.sources().len() < 10_000);
}
