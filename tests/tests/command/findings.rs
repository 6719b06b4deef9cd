//! Inputs on which a fuzz target once failed.

use smelt_tests::fuzzing;
use std::{fs, path::Path};

#[test]
fn every_finding_stays_mended() {
    let mut replayed = 0;
    for folder in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/findings")).unwrap().flatten()
    {
        let target = match folder.file_name().to_str().unwrap() {
            "sml" => fuzzing::sml,
            "mlb" => fuzzing::mlb,
            "cm" => fuzzing::cm,
            "kernel" => fuzzing::kernel,
            "checker" => fuzzing::checker,
            "edits" => fuzzing::edits,
            other => panic!("there is no target `{other}`"),
        };
        for finding in fs::read_dir(folder.path()).unwrap().flatten() {
            println!("{}", finding.path().display());
            target(&fs::read(finding.path()).unwrap());
            replayed += 1;
        }
    }
    assert!(replayed > 0);
}
