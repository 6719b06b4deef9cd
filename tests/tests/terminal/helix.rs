use crate::{COMMENTED, KEYS, MISTAKEN, snippet, stripped, tmux::Terminal};

fn helix(name: &str, text: &str) -> Terminal {
    let files =
        [(".config/helix/languages.toml", snippet("Helix")), (&format!("work/{name}"), text)];
    let terminal = Terminal::start(&files, &["hx", name]);
    terminal.sees("NOR");
    terminal
}

/// A key right after Escape would be read as one with Alt.
fn leave_insert_mode(helix: &Terminal) {
    helix.sees("INS");
    helix.press(&["Escape"]);
    helix.sees("NOR");
}

#[test]
#[ignore = "needs Helix"]
fn a_functor_file_has_hovers_and_errors() {
    let helix = helix("f.fun", MISTAKEN);
    helix.sees("● 1");
    helix.repeat_until_seen("twice : int -> int list", || helix.type_text("2Gfw k"));
    helix.type_text("3Gfh");
    helix.sees("`lenght`");
    helix.type_text(";dp");
    helix.loses("● 1");
}

#[test]
#[ignore = "needs Helix"]
fn a_program_comes_out_as_it_is_typed_and_formatted() {
    // The error shows when the server has started.
    let helix = helix("main.sml", "nowhere\n");
    helix.sees("● 1");
    helix.type_text("%di");
    helix.type_text(&stripped(KEYS));
    leave_insert_mode(&helix);
    helix.type_text(":w\n");
    helix.holds("main.sml", &stripped(KEYS));
    helix.loses("[+]");
    helix.repeat_until_seen("[+]", || helix.type_text(":format\n"));
    helix.type_text(":w\n");
    helix.holds("main.sml", KEYS);
}

#[test]
#[ignore = "needs Helix"]
fn a_function_with_its_comment_is_commented_out_and_back() {
    let helix = helix("main.sml", COMMENTED);
    for expected in [&format!("(* {} *)\n", COMMENTED.trim_end()), COMMENTED] {
        helix.type_text("% C:w\n");
        helix.holds("main.sml", expected);
    }
}

#[test]
#[ignore = "needs Helix"]
fn signature_help_follows_the_call() {
    let helix = helix("main.sml", "val f = Int.max \nval n = nowhere\n");
    helix.sees("● 1");
    helix.type_text("A(1, ");
    helix.sees("Int.max : int * int -> int");
    helix.type_text("2)");
    helix.loses("Int.max : ");
}
