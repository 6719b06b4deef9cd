//! Deep nesting is cut off with one error.

use smelt_syntax::*;

/// Parses `head`, `core` nested `depth` times in `open` and `close`, and one more declaration.
fn nest([head, open, core, close]: [&str; 4], depth: usize) -> (Vec<&'static str>, String) {
    let text = format!("{head}{}{core}{}\nval after = 1", open.repeat(depth), close.repeat(depth));
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        let parse = parse(&text, Features::default().with(Feature::HigherRank, true));
        let last = parse.syntax().first_child().unwrap().last_child().unwrap();
        (parse.errors().iter().map(|error| error.code).collect(), last.to_string())
    });
    worker.unwrap().join().unwrap()
}

#[test]
fn every_kind_of_nesting_is_allowed_up_to_the_limit() {
    let shapes = [
        ["val x = ", "(", "1", ")"],
        ["val x = ", "let val y = ", "1", " in y end"],
        ["val x = ", "let in ", "1", " end"],
        ["val x = ", "fn y => ", "1", ""],
        ["val x = ", "case y of _ => ", "1", ""],
        ["val x = ", "if a then ", "1", " else 2"],
        ["val x = ", "y handle E => ", "1", ""],
        ["val x = ", "raise ", "E", ""],
        ["val ", "[", "x", "]"],
        ["type t = ", "{a : ", "int", "}"],
        ["type t = ", "forall 'a. ", "int", ""],
        ["", "local in ", "val x = 1", " end"],
        ["structure A = ", "F (", "B", ")"],
        ["structure A = ", "struct structure A = ", "B", " end"],
        ["signature S = ", "sig structure A : ", "T", " end"],
    ];
    for shape in shapes {
        // The pattern's declaration is left without a body.
        let own: &[&str] = if shape[0] == "val " { &["syntax"] } else { &[] };
        assert_eq!(nest(shape, MAX_NESTING), (own.to_vec(), "val after = 1".into()), "{shape:?}");
        let cut_off = (vec!["limit-exceeded"], "val after = 1".into());
        assert_eq!(nest(shape, MAX_NESTING + 1), cut_off, "{shape:?}");
        assert_eq!(nest(shape, 20 * MAX_NESTING), cut_off, "{shape:?}");
    }
}

#[test]
fn brackets_that_are_never_closed() {
    let cut_off = (vec!["limit-exceeded"], "val after = 1".into());
    assert_eq!(nest(["val x = ", "(", "", ""], 100_000), cut_off);
    assert_eq!(nest(["val x = ", "let ", "", ""], 100_000), cut_off);
}
