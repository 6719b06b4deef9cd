//! What the style rules add to a check.

use super::{process, server::Program, table};
use anyhow::Result;
use std::{fs, path::Path};

const ROUNDS: usize = 21;

/// On a file that checks alone: with the rules off, with all of them on, and by an earlier smelt.
pub(super) fn compare(text: &str, smelt: &Program, earlier: Option<&Program>) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let project = |name: &str, settings: &str| -> Result<_> {
        let root = folder.path().join(name);
        fs::create_dir(&root)?;
        for (name, text) in
            [("main.sml", text), ("sources.mlb", "main.sml"), ("smelt.toml", settings)]
        {
            fs::write(root.join(name), text)?;
        }
        Ok(root.join("sources.mlb"))
    };
    let (off, on) = (project("off", "")?, project("on", "severity.style = 'warning'")?);
    let mut contenders: Vec<(&Program, &Path)> = vec![(smelt, &off), (smelt, &on)];
    contenders.extend(earlier.map(|earlier| (earlier, off.as_path())));
    let times = process::in_turns(&contenders, ROUNDS, |(program, project)| {
        Ok([process::time(&mut program.check(project))?])
    })?;
    let columns: Vec<_> =
        times.iter().map(|[time]| vec![("Check, whole process", "ms", *time)]).collect();
    table::compare("Style rules", ("Off", &columns[0]), Some(("All on", &columns[1])));
    if let Some(earlier) = columns.get(2) {
        table::compare("Style rules", ("Baseline", earlier), Some(("Off", &columns[0])));
    }
    Ok(())
}
