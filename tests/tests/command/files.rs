//! Files as people save them give the same diagnostics, at the same lines and columns.

use smelt_tests::command::{Folder, apply, check};

const SOURCE: &str = "(* café *)\nval a = 1\n(* é *) val b : string = a\nfun f 1 =\n  2\n";
const PROJECT: &str = "(* café *)\nparts/a.sml\n(* é *) absent.sml\n";
const SETTINGS: &str = "# café\n[features]\nunheard-of = true\n";

fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    vec![
        ("byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16 LE", utf16("\u{feff}", u16::to_le_bytes)),
        ("UTF-16 BE", utf16("\u{feff}", u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16("", u16::to_le_bytes)),
        ("Latin-1", text.chars().map(|character| character as u8).collect()),
        (
            "Windows-1252",
            text.chars()
                .map(|character| if character == 'é' { 0x93 } else { character as u8 })
                .collect(),
        ),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

fn places(folder: &Folder, path: &str) -> Vec<String> {
    let place =
        |position: &serde_json::Value| format!("{}:{}", position["line"], position["column"]);
    folder
        .check(path)
        .iter()
        .map(|diagnostic| {
            format!(
                "{} {}-{}",
                diagnostic["code"],
                place(&diagnostic["start"]),
                place(&diagnostic["end"])
            )
        })
        .collect()
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let files = [("parts/a.sml", SOURCE), ("all.mlb", PROJECT), ("smelt.toml", SETTINGS)];
    let clean = places(&Folder::with(files), "all.mlb");
    assert_eq!(clean.len(), 4, "{clean:?}");
    for (name, text) in files {
        for (saving, bytes) in savings(text) {
            let folder = Folder::with(files);
            folder.write(name, bytes);
            assert_eq!(places(&folder, "all.mlb"), clean, "{name} with {saving}");
            assert_eq!(folder.run(&["check", "all.mlb"]).status, Some(1), "{name} with {saving}");
        }
    }
}

#[test]
fn form_feeds_and_empty_files_are_blank() {
    assert!(check("val a = 1\n\x0c\nval b = a\x0c").is_empty());
    let folder = Folder::with([("a.sml", ""), ("all.mlb", ""), ("smelt.toml", "")]);
    assert!(folder.check(".").is_empty());
}

#[test]
fn paths_may_have_spaces_accents_capitals_and_backslashes() {
    let project = "\"mes données/Début.SML\"\nsub\\end.sig\n";
    let folder = Folder::with([
        ("mes données/Début.SML", "val a = 1"),
        ("sub/end.sig", "val b = a + 1"),
        ("ALL.MLB", project),
    ]);
    for path in [".", "ALL.MLB", "sub/end.sig"] {
        assert!(folder.check(path).is_empty(), "{path}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_the_file_it_points_to() {
    let folder = Folder::with([
        ("a.sml", "val a = 1"),
        ("b.sml", "val b : string = a"),
        ("all.mlb", "a.sml b.sml"),
    ]);
    std::os::unix::fs::symlink("b.sml", folder.path().join("link.sml")).unwrap();
    std::os::unix::fs::symlink(".", folder.path().join("loop")).unwrap();
    let expected = places(&folder, "b.sml");
    assert_eq!(expected.len(), 1);
    assert_eq!([places(&folder, "link.sml"), places(&folder, ".")], [expected.clone(), expected]);
}

#[test]
fn pasted_characters_are_named_and_fixed() {
    for (text, name) in [("val s = “hello”\n", "curly"), ("val\u{a0}n = 1\n", "non-breaking")] {
        let [diagnostic] = &check(text)[..] else { panic!("{text} should have one diagnostic") };
        assert!(diagnostic["message"].as_str().unwrap().contains(name), "{diagnostic}");
        assert!(check(&apply(text, &diagnostic["fixes"][0])).is_empty());
    }
}

#[test]
fn a_binary_file_is_refused_by_name_and_reported_in_a_project() {
    let binary: Vec<u8> = (0..4000_u32).map(|n| (n * n % 23) as u8).collect();
    let folder = Folder::with([
        ("a.sml", &binary[..]),
        ("b.sml", b"val n : int = \"\""),
        ("all.mlb", b"a.sml b.sml"),
    ]);
    let output = folder.run(&["check", "a.sml"]);
    assert!(output.status == Some(2) && output.stderr.contains("binary"), "{}", output.stderr);
    assert_eq!(
        folder.check("all.mlb").iter().map(|diagnostic| &diagnostic["code"]).collect::<Vec<_>>(),
        ["unreadable-file", "type-mismatch"]
    );
}
