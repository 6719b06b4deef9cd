//! Projects that depend on code which is not there.

use smelt_tests::command::Folder;

const USER: &str = "structure U = struct val s = Stream.fromList [Random.newgen ()] end";

fn check(name: &str, project: &str, expected: &[&str]) {
    let folder = Folder::with([
        (name, project),
        ("user.sml", USER),
        ("inner.mlb", "gone.mlb"),
        ("values.sml", "val n : count = twice 1"),
        ("extra.sml", "val a = Extra.alloc (Array.size 1)"),
    ]);
    let diagnostics = folder.check(name);
    let mut codes: Vec<_> =
        diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect();
    codes.sort_unstable();
    assert_eq!(codes, expected, "{project}");
}

#[test]
fn a_missing_library_may_have_namesakes_of_bundled_modules() {
    check(
        "all.mlb",
        "$(SML_LIB)/basis/basis.mlb gone.mlb user.sml",
        &["missing-file", "not-checked"],
    );
    check("all.mlb", "inner.mlb user.sml", &["missing-file", "not-checked"]);
    check("all.cm", "Group is $/basis.cm gone.cm user.sml", &["missing-file", "not-checked"]);
    check("all.sml", r#"use "gone.sml"; use "user.sml";"#, &["missing-file", "not-checked"]);
}

#[test]
fn a_bundled_library_that_is_listed_is_still_checked() {
    check(
        "all.cm",
        "Group is $/smlnj-lib.cm gone.cm user.sml",
        &["missing-file", "not-checked", "unbound-name"],
    );
    let listing = "$(SML_LIB)/smlnj-lib/Util/smlnj-lib.mlb user.sml";
    check("all.mlb", listing, &["unbound-name", "unbound-name"]);
}

#[test]
fn a_missing_basis_may_declare_values_and_types() {
    check("all.mlb", "gone.mlb values.sml", &["missing-file", "not-checked"]);
    check(
        "all.mlb",
        "local gone.mlb in end values.sml",
        &["missing-file", "unbound-name", "unbound-name"],
    );
}

#[test]
fn mltons_implementation_of_the_basis_has_more_members() {
    let project =
        "local $(SML_LIB)/basis/build/sources.mlb in structure Extra = Array end extra.sml";
    // Only `Array.size`, which is outside the `local`.
    check("all.mlb", project, &["not-checked", "unbound-name", "unknown-library"]);
}

fn codes_after_missing_library(source: &str) -> Vec<String> {
    let folder = Folder::with([("all.cm", "Group is $/basis.cm gone.cm a.sml"), ("a.sml", source)]);
    let in_source = folder.check("all.cm").into_iter().filter(|found| found["file"] == "a.sml");
    in_source.map(|found| found["code"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn an_unseen_structure_that_is_opened_may_hide_the_librarys_functions() {
    let check =
        |body: &str| codes_after_missing_library(&format!("structure A = struct {body} end"));
    assert_eq!(check("open Sum fun f x = map (fn a => a) (fn b => b) x"), ["not-checked"]);
    assert_eq!(check("fun f x = let open Sum in length 1 end"), ["not-checked"]);
    assert_eq!(check("val n = length 1 open Sum"), ["type-mismatch", "not-checked"]);
    assert_eq!(check("open Sum val n = List.length 1"), ["not-checked", "type-mismatch"]);
    assert_eq!(
        check("open Sum fun own (x : int) = x val n = own true"),
        ["not-checked", "type-mismatch"]
    );
    assert_eq!(check("open Sum val n = length [] + \"a\""), ["not-checked", "type-mismatch"]);
}

#[test]
fn an_unseen_type_may_have_told_the_fields_of_a_record() {
    let source = "functor F (type 'a box = 'a Gone.box val get : 'a box -> 'a) = struct
      fun name box = #name (get box)
      fun size box = ignore (#size (get box))
    end";
    assert_eq!(codes_after_missing_library(source), ["not-checked"]);
}
