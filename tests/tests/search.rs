//! `smelt search`

use std::{fs, process::Command};

#[test]
fn values_are_printed_best_first_and_a_bad_query_fails() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.mlb"), "a.sml").unwrap();
    fs::write(
        folder.path().join("a.sml"),
        "structure A = struct datatype t = T fun show T = \"\" end",
    )
    .unwrap();
    for (arguments, status, output, errors) in [
        (
            &["'a list -> int", "--limit", "2"][..],
            0,
            "length : 'a list -> int\nList.length : 'a list -> int\n",
            "",
        ),
        (&["A.t -> string", "p.mlb", "--limit", "1"], 0, "A.show : A.t -> string\n", ""),
        (&["{a : int} list * real * word -> char list"], 0, "", "no value has this type\n"),
        (&["A.t -> string"], 2, "", "smelt: there is no type named `A.t`\n"),
        (&["int ->"], 2, "", "smelt: `int ->` is not a type\n"),
    ] {
        let mut command = Command::new(smelt_tests::binary());
        let ended = command.arg("search").args(arguments).current_dir(&folder).output().unwrap();
        let [said, complained] =
            [&ended.stdout, &ended.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert_eq!((ended.status.code(), &*said, &*complained), (Some(status), output, errors));
    }
}
