//! The programs of `tests/language`.

use crate::trial;
use libtest_mimic::Trial;
use smelt_tests::{
    cases::{self, Case, Expected},
    command::Folder,
};

pub(crate) fn trials() -> Vec<Trial> {
    let trials = cases::all().into_iter().map(|case| {
        let name = case.name.clone();
        let (file, program) = name.split_once(": ").unwrap();
        trial(&[file, program], move || run(&case))
    });
    trials.collect()
}

fn run(case: &Case) {
    let folder = Folder::with([("main.sml", &case.text)]);
    let diagnostics = folder.check("main.sml");
    let found = diagnostics.iter().enumerate().map(|(index, diagnostic)| {
        let number = |end: &str, unit: &str| diagnostic[end][unit].as_u64().unwrap() as usize;
        let is_exact =
            case.diagnostics.get(index).is_none_or(|expected| expected.columns.is_some());
        let columns = is_exact.then(|| number("start", "column")..number("end", "column"));
        Expected {
            line: number("start", "line"),
            columns,
            code: diagnostic["code"].as_str().unwrap().to_owned(),
        }
    });
    let found: Vec<_> = found.collect();
    let messages: Vec<_> = diagnostics.iter().map(|diagnostic| &diagnostic["message"]).collect();
    assert_eq!(found, case.diagnostics, "{messages:#?}");
    let printed = folder.run(&["types", "main.sml"]).stdout;
    for ty in &case.types {
        assert!(printed.lines().any(|line| line == ty), "expected `{ty}` in\n{printed}");
    }
}
