//! The programs of `tests/language`.

use smelt_tests::{
    cases::{self, Case, Expected},
    command::Folder,
};

fn fault(case: &Case) -> Option<String> {
    let folder = Folder::with([("main.sml", &case.text)]);
    let diagnostics = folder.check("main.sml");
    let found = diagnostics.iter().enumerate().map(|(index, it)| {
        let number = |end: &str, unit: &str| it[end][unit].as_u64().unwrap() as usize;
        let is_exact = case.diagnostics.get(index).is_none_or(|it| it.columns.is_some());
        let columns = is_exact.then(|| number("start", "column")..number("end", "column"));
        Expected {
            line: number("start", "line"),
            columns,
            code: it["code"].as_str().unwrap().to_owned(),
        }
    });
    let found: Vec<_> = found.collect();
    if found != case.diagnostics {
        let messages: Vec<_> =
            diagnostics.iter().map(|it| it["message"].as_str().unwrap()).collect();
        return Some(format!("expected {:?}\nfound {found:?}\n{messages:#?}", case.diagnostics));
    }
    let printed = folder.run(&["types", "main.sml"]).stdout;
    let missing = case.types.iter().find(|ty| printed.lines().all(|line| line != *ty));
    missing.map(|ty| format!("expected `{ty}` in\n{printed}"))
}

#[test]
fn every_program_meets_its_expectations() {
    let cases = cases::all();
    assert!(cases.len() > 100);
    let faults: Vec<_> =
        cases.iter().filter_map(|case| Some(format!("{}\n{}", case.name, fault(case)?))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
