//! The common mistakes of `tests/programs/mistakes.txt`. Each is a program whose one diagnostic is
//! marked «so», and after `==>` what its first fix makes of it.

use smelt_tests::command::{apply, check};

const MISTAKES: &str = include_str!("../../programs/mistakes.txt");

#[test]
fn a_mistake_is_marked_once_and_mended() {
    for case in MISTAKES.split("----\n") {
        let (marked, mended) = case.split_once("==>\n").unwrap();
        let text = marked.replace(['«', '»'], "");
        let [diagnostic] = &check(&text)[..] else { panic!("not one diagnostic in\n{text}") };
        let [start, end] =
            ["start", "end"].map(|it| diagnostic[it]["offset"].as_u64().unwrap() as usize);
        assert_eq!(format!("{}«{}»{}", &text[..start], &text[start..end], &text[end..]), marked);
        let fixes = diagnostic["fixes"].as_array().unwrap();
        assert_eq!(fixes.first().map(|fix| apply(&text, fix)).as_deref(), Some(mended));
        for fix in fixes {
            let left = check(&apply(&text, fix));
            assert!(left.iter().all(|it| it["severity"] != "error"), "{text}{fix}");
        }
    }
}
