//! `--fix` and `--diff`

use crate::gate::transcript;
use expect_test::expect;
use smelt_tests::command::Folder;
use std::fs;

const STYLE: &str = "severity.style = 'warning'";
const BEFORE: &str = "(* é *)\nfun f xs = if length xs = 0 then 0\n  else hd xs\n";
const AFTER: &str = "(* é *)\nfun f xs = case xs of\n    [] => 0\n  | x :: _ => x\n";

fn styled(text: impl AsRef<[u8]>) -> Folder {
    Folder::with([("a.sml", text.as_ref()), ("smelt.toml", STYLE.as_bytes())])
}

fn contents(folder: &Folder) -> Vec<u8> {
    fs::read(folder.path().join("a.sml")).unwrap()
}

fn fixed(text: &str) -> String {
    let folder = styled(text);
    folder.run(&["check", "--fix"]);
    String::from_utf8(contents(&folder)).unwrap()
}

#[test]
fn style_is_off_until_its_group_or_a_rule_is_named() {
    let codes = |settings: &str| {
        let folder =
            Folder::with([("a.sml", "fun f (b, x) = [b = true] @ x"), ("smelt.toml", settings)]);
        folder
            .check(".")
            .iter()
            .map(|it| format!("{} {}", it["severity"], it["code"]).replace('"', ""))
            .collect::<Vec<_>>()
    };
    assert_eq!(codes(""), [""; 0]);
    assert_eq!(codes("severity.bool-comparison = 'error'"), ["error bool-comparison"]);
    assert_eq!(
        codes("[severity]\nbool-comparison = 'off'\nstyle = 'warning'"),
        ["warning singleton-append"]
    );
}

#[test]
fn diff_shows_what_fix_does_and_a_second_run_does_nothing() {
    let folder = styled(BEFORE);
    expect![[r#"
        1
        --- a/a.sml
        +++ b/a.sml
        @@ -1,3 +1,4 @@
         (* é *)
        -fun f xs = if length xs = 0 then 0
        -  else hd xs
        +fun f xs = case xs of
        +    [] => 0
        +  | x :: _ => x
        would fix 2 diagnostics in 1 file
    "#]]
    .assert_eq(&transcript(folder.run(&["check", "--diff"])));
    assert_eq!(contents(&folder), BEFORE.as_bytes());
    let first = transcript(folder.run(&["check", "--fix"]));
    assert_eq!(first, "0\nfixed 2 diagnostics in 1 file\n0 errors, 0 warnings in 2 files\n");
    assert_eq!(contents(&folder), AFTER.as_bytes());
    assert_eq!(transcript(folder.run(&["check", "--diff", "--quiet"])), "0\n");
    assert_eq!(folder.pipe(&["check", "--fix", "-"], b"").status, Some(2));
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        |text| text.replace('\n', "\r").into_bytes(),
        |text| text.chars().map(|it| it as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = styled(encode(BEFORE));
        folder.run(&["check", "--fix"]);
        assert_eq!(contents(&folder), encode(AFTER));
    }
    let damaged = [b"\xef\xbb\xbf(* \xff *)", BEFORE.as_bytes()].concat();
    let folder = styled(&damaged);
    assert_eq!((folder.run(&["check", "--fix"]).status, contents(&folder)), (Some(2), damaged));
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_mode_and_its_links_and_a_read_only_one_is_left() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = styled(BEFORE);
    let (path, link) = (folder.path().join("a.sml"), folder.path().join("link.sml"));
    symlink(&path, &link).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o444)).unwrap();
    let refusal = transcript(folder.run(&["check", "--fix", "link.sml"]));
    assert_eq!(refusal, "2\nsmelt: link.sml is left as it was: it is read-only\n");
    fs::set_permissions(&path, fs::Permissions::from_mode(0o750)).unwrap();
    folder.run(&["check", "--fix", "link.sml"]);
    assert_eq!(contents(&folder), AFTER.as_bytes());
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o750);
    assert!(link.is_symlink());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn nothing_uncertain_is_fixed() {
    let unchanged = [
        "fun f (b, n) = if b = true then n + 1.0 else 0\n",
        "fun f b = b = true\nval n = (1\n",
        "val cell = ref (fn b => b = true)\n",
        "val yyact = [fn () => let in 1 end]\n",
        "use \"missing.sml\";\nfun f xs = length xs = 0 orelse unseen xs\n",
        "(* smelt: allow bool-comparison *)\nfun f b = b = true\n",
    ];
    for text in unchanged {
        assert_eq!(fixed(text), text);
    }
    assert_eq!(
        fixed("val n = 1 + 2.0\nfun f b = b = false\n"),
        "val n = 1 + 2.0\nfun f b = not b\n"
    );
}

#[test]
fn a_fix_that_fails_its_check_is_left_and_the_others_are_made() {
    // A pattern would give the two uses of the polymorphic `none` one type.
    let kept = "val none = [] val pair = if null none then (0, \"\") else (hd none, hd none)\n";
    let around = |code: &str| format!("fun f b = {code}\n{kept}fun g b = {code}\n");
    assert_eq!(fixed(&around("b = false")), around("not b"));
}

#[test]
fn what_a_baseline_lists_or_the_settings_exclude_is_left() {
    let folder = styled(BEFORE);
    folder.run(&["check", "--write-baseline=known"]);
    folder.write("a.sml", format!("{BEFORE}fun g b = b = false"));
    assert_eq!(
        folder.run(&["check", "--fix", "--baseline=known", "--deny-warnings"]).status,
        Some(0)
    );
    assert_eq!(contents(&folder), format!("{BEFORE}fun g b = not b").as_bytes());
    folder.write("smelt.toml", format!("{STYLE}\nexclude = ['a.*']"));
    assert_eq!(folder.run(&["check", "--diff"]).stdout, "");
}

#[test]
fn a_fix_writes_no_forbidden_name() {
    let folder = styled("fun f (b, xs) = b = false orelse length xs = 0");
    folder.write("smelt.toml", format!("{STYLE}\nforbid.names = ['List.null']"));
    assert_eq!(folder.run(&["check", "--fix"]).status, Some(0));
    assert_eq!(contents(&folder), b"fun f (b, xs) = not b orelse length xs = 0");
}
