//! These count the declarations that are inferred, which does not depend on the machine.

use smelt_ide::{TextRange, TextSize, Unsupervised, Workspace, references};
use smelt_tests::command::Folder;
use std::path::Path;

/// 1,000 functions, of which `f501` and `f700` alone use `f500`.
fn functions() -> String {
    let function = |index| match index {
        501 | 700 => format!("  fun f{index} x = ignore (f500 x)\n"),
        _ => format!("  fun f{index} (x : int) = x + {index}\n"),
    };
    (0..1000).map(function).collect()
}

pub(crate) fn structure() -> String {
    format!("structure S = struct\n{}end\nval a = S.f1 0\n", functions())
}

/// How many declarations each replacement in the first file has inferred, with the project
/// checked after each.
fn check(
    files: &[(&'static str, &str)],
    edits: &'static [(&str, &str)],
    expected: &'static [usize],
) {
    let (folder, edited) = (Folder::with(files.iter().copied()), files[0].0);
    crate::on_large_stack(move || {
        let mut workspace = Workspace::new(&[folder.path().to_owned()], Path::new(""));
        let file = workspace.file(&folder.path().join(edited));
        let text = workspace.text(file).to_string();
        workspace.open(file, &text);
        let finish = |workspace: &mut Workspace| {
            while workspace.next_report(&Unsupervised).unwrap().is_some() {}
            workspace.inferred()
        };
        let mut before = finish(&mut workspace);
        let counts = edits.iter().map(|(old, new)| {
            let start = workspace.text(file).to_string().find(old).unwrap();
            workspace.edit(
                file,
                TextRange::at(TextSize::new(start as u32), TextSize::of(*old)),
                new,
            );
            let after = finish(&mut workspace);
            let count = after - before;
            before = after;
            count
        });
        assert_eq!(counts.collect::<Vec<_>>(), expected);
    });
}

#[test]
fn a_body_edit_infers_one_declaration() {
    check(
        &[("a.sml", &structure())],
        &[("x + 500", "x * 2 + 500"), ("x * 2", "x * \"two\""), ("\"two\"", "2")],
        &[1, 1, 1],
    );
}

#[test]
fn so_it_does_in_a_sealed_functor_and_in_local() {
    let text = format!(
        "functor F (X : sig end) :> sig val f3 : int -> int end = struct\nlocal\n{}in val f3 = f3 end end\nstructure A = F ()\n",
        functions()
    );
    check(&[("a.sml", &text)], &[("x + 500", "x - 500")], &[1]);
}

#[test]
fn a_syntax_error_in_a_body_infers_one_declaration() {
    check(&[("a.sml", &structure())], &[("x + 600", "x + (600"), ("(600", "600")], &[1, 1]);
}

#[test]
fn comments_and_blank_lines_infer_nothing() {
    let edits = &[
        ("  fun f500", "\n\n  fun f500"),
        ("  fun f20", "(* twenty *) fun f20"),
        ("x + 30", "x (* and *) + 30"),
        ("structure S", "(* S *)\nstructure  S"),
    ];
    check(&[("a.sml", &structure())], edits, &[0, 0, 0, 0]);
}

#[test]
fn closing_a_comment_infers_nothing_that_it_hid() {
    let edits = &[("  fun f500", "(*\n  fun f500"), ("(*", "(* text"), ("text", "text *)")];
    check(&[("a.sml", &structure())], edits, &[1, 0, 0]);
}

#[test]
fn nor_anything_in_later_files() {
    let files =
        [("a.sml", &*structure()), ("b.sml", "val b = S.f900 1"), ("all.mlb", "a.sml b.sml")];
    check(&files, &[("x + 500", "x + (* 500"), ("(* ", "")], &[3, 0]);
}

#[test]
fn commenting_out_infers_the_users_of_what_stays_hidden() {
    let edits = &[("  fun f500", "(* fun f500"), ("x + 500", "x + 500 *)")];
    check(&[("a.sml", &structure())], edits, &[1, 3]);
}

#[test]
fn an_open_string_infers_one_declaration() {
    check(
        &[("a.sml", &structure())],
        &[("x + 500", "x + size \"500"), ("\"500", "\"500\"")],
        &[1, 1],
    );
}

#[test]
fn a_changed_type_infers_its_users_and_the_structure_around() {
    check(&[("a.sml", &structure())], &[("x + 500", "x > 500")], &[4]);
}

#[test]
fn a_new_declaration_infers_itself_and_the_structure_around() {
    check(&[("a.sml", &structure())], &[("  fun f300", "  val extra = \"new\"\n  fun f300")], &[2]);
}

#[test]
fn other_files_infer_only_what_reads_a_changed_name() {
    let user =
        "val near = S.f500 1\nval far = S.f2 1\nstructure T = struct val also = S.f3 2 end\n";
    let files = [("a.sml", &*structure()), ("b.sml", user), ("all.mlb", "a.sml b.sml")];
    check(&files, &[("x + 500", "x - 500"), ("x - 500", "x > 500")], &[1, 5]);
}

#[test]
fn a_second_project_infers_only_what_it_does_not_share() {
    let files = [
        ("a.sml", &*structure()),
        ("b.sml", "val b = S.f1 1"),
        ("one.mlb", "a.sml"),
        ("two.mlb", "a.sml b.sml"),
    ];
    let folder = Folder::with(files);
    crate::on_large_stack(move || {
        let mut workspace = Workspace::new(&[folder.path().to_owned()], Path::new(""));
        let file = workspace.file(&folder.path().join("b.sml"));
        workspace.analyze_project(file, &Unsupervised).unwrap();
        let before = workspace.inferred();
        let found = references(&mut workspace, file, TextSize::of("val b = S."), &Unsupervised);
        assert_eq!((found.unwrap().len(), workspace.inferred() - before), (3, 0));
    });
}
