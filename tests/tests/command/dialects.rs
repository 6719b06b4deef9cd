//! What a source may say because of the kind of project that lists it.

use smelt_tests::command::Folder;

#[test]
fn only_a_cm_file_lets_its_sources_redefine_built_in_names() {
    let source = "structure T : sig val nil : unit -> int end = struct fun nil () = 0 end
                  structure U = struct fun ref x = x + T.nil () val n = ref 1 + length [] end";
    let folder = Folder::with([("t.sml", source), ("t.cm", "Group is t.sml"), ("t.mlb", "t.sml")]);
    let codes = |path| {
        folder.check(path).iter().map(|diagnostic| diagnostic["code"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(codes("t.cm"), [""; 0]);
    assert_eq!(codes("t.mlb"), ["restriction"; 3]);
}
