//! The examples at the top of each file in `crates/lints/src/style`.

use crate::{files, fixes::examples, trial};
use libtest_mimic::Trial;
use smelt_diagnostics::Code;
use smelt_tests::command::Folder;
use std::fs;

pub(crate) fn trials() -> Vec<Trial> {
    let (sources, mut trials) = (files("crates/lints/src/style"), Vec::new());
    for code in Code::named("style").into_iter().map(Code::as_str) {
        let name = format!("{}.rs", code.replace('-', "_"));
        let (_, source) = sources.iter().find(|(own, _)| *own == name).expect("a rule has a file");
        for (number, example) in (1..).zip(examples(source)) {
            trials.push(trial(&["style", code, &number.to_string()], move || run(code, &example)));
        }
    }
    trials
}

fn run(code: &str, example: &str) {
    let (verdict, (program, fixed)) = ["\n==> ", "\n=/>\n", "\nok\n"]
        .into_iter()
        .find_map(|verdict| Some((verdict.trim(), example.split_once(verdict)?)))
        .expect("an example has a verdict");
    let program = format!("{program}\n");
    let settings = format!("severity.{code} = 'warning'\nseverity.inexhaustive-match = 'off'");
    let folder = Folder::with([("main.sml", &program), ("smelt.toml", &settings)]);
    let found = folder.check("main.sml");
    assert!(found.iter().all(|it| it["code"] == code), "{program}has {found:?}");
    assert_eq!(found.is_empty(), verdict == "ok", "{program}");
    if verdict != "ok" {
        let is_clean = folder.run(&["check", "--fix", "--deny-warnings"]).status == Some(0);
        let text = fs::read_to_string(folder.path().join("main.sml")).unwrap();
        let expected = if verdict == "==>" { (fixed, true) } else { (program.as_str(), false) };
        assert_eq!((text.as_str(), is_clean), expected);
    }
}
