//! Hints, tokens and symbols of a whole file are worked out only where an edit may change them.

use crate::work::structure;
use smelt_ide::{HintOptions, TextRange, TextSize, Unsupervised, Workspace, hints};
use smelt_tests::{command::Folder, edits::decorations};
use std::path::Path;

/// Each edit is a replacement, with how many results it costs: a declaration has one each for its
/// hints, its tokens and its symbols. They must be those of a fresh analysis.
fn check(text: &str, edits: &'static [(&str, &str, usize)]) {
    let (folder, mut text) = (Folder::with([("a.sml", text)]), text.to_owned());
    crate::on_large_stack(move || {
        let open = |text: &str| {
            let mut workspace = Workspace::new(&[], Path::new(""));
            let file = workspace.file(&folder.path().join("a.sml"));
            workspace.open(file, text);
            let shown = decorations(workspace.analyze(file, &Unsupervised).unwrap());
            (workspace, file, shown)
        };
        let (mut workspace, file, _) = open(&text);
        for (old, new, expected) in edits {
            let start = TextSize::new(text.find(old).unwrap() as u32);
            workspace.edit(file, TextRange::at(start, TextSize::of(*old)), new);
            text = text.replacen(old, new, 1);
            let analysis = workspace.analyze(file, &Unsupervised).unwrap();
            assert_eq!(decorations(analysis), open(&text).2, "after `{new}`");
            assert_eq!(analysis.memos_made(), *expected, "after `{new}`");
        }
    });
}

#[test]
fn an_edit_costs_its_declaration_and_the_structure_around() {
    check(&structure(), &[("x + 500", "x * 2 + 500", 6), ("", "\n", 0)]);
}

#[test]
fn closing_a_comment_brings_back_what_it_hid() {
    check(&structure(), &[("  fun f500", "(*\n  fun f500", 2), ("(*", "(* *)", 6)]);
}

#[test]
fn a_changed_type_costs_its_users_too() {
    check(&structure(), &[("x + 500", "x > 500", 12)]);
}

#[test]
fn a_hint_follows_the_name_of_its_type() {
    check(
        "val a = ()\nval b = [1]\nval c = [\"c\"]\n",
        &[("val a = ()", "type int = bool", 4), ("type int", "type other", 4)],
    );
}

/// Once an earlier file opens `A`, its `t` is no longer something that only this file has opened.
#[test]
fn a_hint_follows_what_earlier_files_open() {
    let earlier = "structure A = struct datatype t = T end ";
    let later = "open A\nval x : A.t = T\nval y = [x]\n";
    let folder = Folder::with([("a.sml", earlier), ("b.sml", later), ("all.mlb", "a.sml b.sml")]);
    crate::on_large_stack(move || {
        let mut workspace = Workspace::new(&[folder.path().to_owned()], Path::new(""));
        let [a, b] = ["a.sml", "b.sml"].map(|name| workspace.file(&folder.path().join(name)));
        for (ending, expected) in [("", ": A.t list"), ("open A", ": t list")] {
            workspace.open(a, &format!("{earlier}{ending}"));
            let shown = decorations(workspace.analyze(b, &Unsupervised).unwrap());
            assert!(shown.contains(expected), "{shown}");
        }
    });
}

#[test]
fn a_hint_follows_the_shortest_path_to_its_type() {
    let text = "structure A = struct structure B = struct datatype t = T end end
structure C = struct end
val x = A.B.T
val y = [1]
";
    check(text, &[("C = struct end", "C = A.B", 4), ("structure C", "structure D", 7)]);
}

#[test]
fn a_new_value_in_a_structure_leaves_the_hints_that_name_its_types() {
    let text = "structure A = struct structure B = struct datatype t = T end end\nval x = A.B.T\n";
    check(
        text,
        &[(" end end", " val v = () end end", 9), (" end end", " type t = int end end", 10)],
    );
}

#[test]
fn a_hint_follows_what_a_later_declaration_settles() {
    check(
        "fun double x = x + x\nval a = [()]\nval b = double 1\n",
        &[("double 1", "double 1.0", 5)],
    );
    check("val r = ref []\nval ref [f] = r\nval b = f + 1\n", &[("f + 1", "f 1 : unit", 6)]);
}

#[test]
fn a_token_follows_a_qualifier_whose_member_stays_the_same() {
    check(
        "val a = ()\nval n = List.length []\n",
        &[("val a = ()", "structure List = struct open List end", 9)],
    );
}

#[test]
fn other_options_give_other_hints() {
    crate::on_large_stack(|| {
        let mut workspace = Workspace::new(&[], Path::new(""));
        let file = workspace.untitled("a");
        workspace.open(file, "fun f x = [x]");
        let analysis = workspace.analyze(file, &Unsupervised).unwrap();
        let counts = [true, false, true].map(|parameters| {
            let options = HintOptions { parameters, ..HintOptions::default() };
            let whole = TextRange::up_to(analysis.text().end());
            hints(analysis, whole, options, &Unsupervised).unwrap().len()
        });
        assert_eq!(counts, [3, 1, 3]);
    });
}
