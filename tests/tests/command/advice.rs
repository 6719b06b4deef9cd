//! What is offered and said beyond the mistake itself.

use smelt_tests::command::{apply, check, fixes};

#[test]
fn a_fix_that_breaks_a_later_user_is_not_offered() {
    let alone = "fun half (n : int) = n / 2\n";
    let inside =
        |ty: &str| format!("structure S : sig val half : int -> {ty} end = struct {alone} end");
    let programs =
        [alone.to_owned(), format!("{alone}val y : real = half 3"), inside("int"), inside("real")];
    let offers_div = programs.iter().map(|text| check(text)).map(|diagnostics| {
        diagnostics.iter().flat_map(fixes).any(|fix| fix["title"] == "Change `/` to `div`")
    });
    assert_eq!(offers_div.collect::<Vec<_>>(), [true, false, true, false]);
}

#[test]
fn a_member_gets_a_fix_that_meets_its_signature() {
    let program =
        "structure S : sig val label : int -> string end = struct fun label n = n + 4 end";
    let found = check(program);
    assert!(apply(program, &fixes(&found[0])[0]).contains("Int.toString (n + 4)"));
}

#[test]
fn a_finding_hides_only_what_its_fix_removes() {
    let broken = "val f x = x + 1\nval a = f 1\n";
    let programs = [broken.to_owned(), format!("{broken}val b = 1 + \"one\" + f 2\n")];
    assert_eq!(programs.iter().map(|text| check(text).len()).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn a_hole_of_any_type_lists_no_names() {
    let programs =
        ["fun f (a, b) = _".to_owned(), "fun f (a : int, b : string) : int = _".to_owned()];
    let messages: Vec<_> = programs
        .iter()
        .map(|text| check(text)[0]["message"].as_str().unwrap().to_owned())
        .collect();
    assert_eq!(messages[0], "this hole needs an expression, and nothing here decides its type");
    assert!(messages[1].contains("these fit: `a`"), "{}", messages[1]);
}

#[test]
fn long_records_show_only_where_they_differ() {
    let record = |ty: &str| {
        format!(
            "{{name : string, street : string, city : string, zip : {ty}, country : string, phone : string}}"
        )
    };
    let found = check(&format!(
        "fun f (r : {}) = r\nfun g (r : {}) = f r",
        record("int"),
        record("string")
    ));
    let message = found[0]["message"].as_str().unwrap();
    assert!(
        message.contains("`{zip : string, ...}`")
            && message.contains("`{zip : int, ...}`")
            && !message.contains("street"),
        "{message}"
    );
}
