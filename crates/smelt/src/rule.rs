//! `smelt rule`

use crate::{Outcome, output, render::severity_name};
use anyhow::{Result, bail};
use smelt_ide::Code;
use smelt_server::manual_entry;
use std::io::Write;

/// Print the manual's entry for a diagnostic code, or list the codes
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A code such as inexhaustive-match; `style` lists the style rules
    code: Option<String>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut out = output::stdout();
    let codes = arguments.code.as_deref().map_or_else(|| Code::all().collect(), Code::named);
    let entry = |code: Code| manual_entry(code.as_str()).unwrap_or_default();
    match codes[..] {
        [] => bail!("{}", unknown(arguments.code.as_deref().unwrap_or_default())),
        [code] => writeln!(out, "{}", entry(code).trim_end())?,
        _ => {
            let width = codes.iter().map(|code| code.as_str().len()).max().unwrap_or_default();
            for code in codes {
                let severity = code.group().unwrap_or(severity_name(code.default_severity()));
                writeln!(
                    out,
                    "{:width$}  {severity:11}  {}",
                    code.as_str(),
                    summary(&entry(code))
                )?;
            }
        }
    }
    out.flush()?;
    Ok(Outcome::Clean)
}

/// The first sentence after the heading.
pub(crate) fn summary(entry: &str) -> String {
    let lines = entry.lines().skip(2).take_while(|line| !line.is_empty());
    let paragraph = lines.collect::<Vec<_>>().join(" ");
    paragraph.split_inclusive(". ").next().unwrap_or_default().trim_end().to_owned()
}

fn unknown(name: &str) -> String {
    let scored = Code::all().map(|code| (strsim::jaro_winkler(name, code.as_str()), code.as_str()));
    match scored.max_by(|(left, _), (right, _)| left.total_cmp(right)) {
        Some((score, meant)) if score > 0.8 => {
            format!("no diagnostic has the code `{name}`; did you mean `{meant}`?")
        }
        _ => format!("no diagnostic has the code `{name}`; `smelt rule` lists the codes"),
    }
}
