use crate::{COMMENTED, HOMEWORK, KEYS, MISTAKEN, OWN, QUEUE, snippet, stripped, tmux::Terminal};

const SAVE: [&str; 2] = ["C-x", "C-s"];

/// The first file only keeps Emacs from compiling its packages in the background.
fn emacs(name: &str, text: &str) -> Terminal {
    let files = [
        (".emacs.d/early-init.el", "(setq native-comp-deferred-compilation nil)"),
        (".emacs.d/init.el", snippet("Emacs")),
        (&format!("work/{name}"), text),
    ];
    let terminal = Terminal::start(&files, &["emacs", "-nw", "--no-splash", name]);
    terminal.sees("[eglot:");
    terminal
}

#[test]
#[ignore = "needs Emacs"]
fn a_functor_file_has_hovers_and_errors() {
    let emacs = emacs("f.fun", MISTAKEN);
    emacs.sees("[1 0");
    emacs.repeat_until_seen("twice : int -> int list", || {
        emacs.press(&["M-<", "C-n", "M-f", "M-f", "C-b"])
    });
    emacs.repeat_until_seen("`lenght`", || {
        emacs.press(&["M-<", "C-n", "C-n", "M-f", "M-f", "M-f", "C-b"])
    });
    emacs.press(&["C-t"]);
    emacs.sees("[0 0");
}

#[test]
#[ignore = "needs Emacs"]
fn programs_come_out_as_they_are_typed() {
    for program in [HOMEWORK, QUEUE, KEYS] {
        let emacs = emacs("main.sml", "");
        emacs.type_text(&stripped(program));
        emacs.press(&SAVE);
        emacs.holds("main.sml", program);
    }
}

#[test]
#[ignore = "needs Emacs"]
fn a_new_line_takes_the_unit_of_its_file() {
    let before = "fun one () =\n   let\n      val x = 1\n   in\n      x\n   end\n";
    let emacs = emacs("main.sml", before);
    emacs.press(&["M->"]);
    emacs.type_text("fun two () =\n2\n");
    emacs.press(&SAVE);
    emacs.holds("main.sml", &format!("{before}fun two () =\n   2\n"));
}

#[test]
#[ignore = "needs Emacs"]
fn a_function_with_its_comment_is_commented_out_and_back() {
    let emacs = emacs("main.sml", COMMENTED);
    for expected in
        ["(* (* Adds one. *) *)\n(* fun next n = *)\n(*   n (* no more *) + 1 *)\n", COMMENTED]
    {
        emacs.press(&["C-x", "h", r"M-\;"]);
        emacs.press(&SAVE);
        emacs.holds("main.sml", expected);
    }
}

#[test]
#[ignore = "needs Emacs"]
fn yanked_lines_take_their_new_depth() {
    let around = |inside: &str| format!("val x =\n  let\n{inside}  in\n    1\n  end\n");
    let emacs = emacs("main.sml", &format!("fun g y =\n  y\n{}", around("")));
    emacs.press(&["C-Space", "C-n", "C-n", "C-w", "C-n", "C-n", "C-y", r"C-M-\"]);
    emacs.press(&SAVE);
    emacs.holds("main.sml", &around("    fun g y =\n      y\n"));
}

#[test]
#[ignore = "needs Emacs"]
fn formatting_moves_only_what_is_out_of_place() {
    let emacs = emacs("main.sml", &OWN.replace("    fun name", "fun name"));
    emacs.press(&["M-x"]);
    emacs.type_text("eglot-format-buffer\n");
    emacs.press(&SAVE);
    emacs.holds("main.sml", OWN);
}

#[test]
#[ignore = "needs Emacs"]
fn signature_help_shows_in_the_gap_before_the_bracket() {
    let emacs = emacs("main.sml", "val n = Int.max (1, )");
    emacs.repeat_until_seen("Int.max : int * int -> int", || emacs.press(&["C-e", "C-b"]));
}
