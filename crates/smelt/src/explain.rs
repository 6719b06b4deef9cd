//! `smelt explain`

use crate::{
    Outcome,
    input::{Input, finished},
    output,
};
use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use smelt_ide::{
    Encoding, Position, Text, TextRange, TextSize, Unsupervised,
    explain::{self, Error, Format, Gap, Options, View},
};
use std::{
    io::Write,
    path::{Path, PathBuf},
};

/// Show why something has its type, or step by step how that is found
///
/// A position explains the value declaration around it, and a range the expression that holds it.
/// With `--view why`, a position explains the name or the error at it.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("subject").required(true))]
pub(crate) struct Arguments {
    /// A position, or a range whose end is exclusive
    #[arg(value_name = "FILE:LINE:COL[-LINE:COL]", group = "subject")]
    place: Option<String>,
    /// An expression, or declarations of which the last is explained
    #[arg(short, long, value_name = "EXPR", group = "subject")]
    expression: Option<String>,
    /// Run every algorithm on every value declaration of a file or project, and report where one
    /// differs from smelt's own checker
    #[arg(long, value_name = "PATH", group = "subject", conflicts_with_all = ["view", "format"])]
    compare: Option<PathBuf>,
    /// How to explain it
    #[arg(long, default_value = "rewrite", value_parser = views())]
    view: View,
    /// How to print the explanation
    #[arg(long, default_value = "text", value_parser = formats())]
    format: Format,
    /// With `--view eval`, show the steps inside each call of this library function
    #[arg(long, value_name = "FUNCTION", conflicts_with = "compare")]
    step_into: Vec<String>,
}

fn views() -> impl TypedValueParser<Value = View> {
    let values = View::ALL.map(|view| PossibleValue::new(view.name()).help(view.title()));
    PossibleValuesParser::new(values).map(|name| View::named(&name).unwrap_or_default())
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.map(Format::name))
        .map(|name| Format::named(&name).unwrap_or_default())
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    if !arguments.step_into.is_empty() && arguments.view != View::Eval {
        bail!("`--step-into` needs `--view eval`");
    }
    let mut input = Input::new(&[]);
    let (file, range) = match (&arguments.place, &arguments.expression, &arguments.compare) {
        (Some(place), ..) => {
            let (path, start, end) = split(place)
                .with_context(|| format!("`{place}` is not of the form FILE:LINE:COL"))?;
            let file = input.file(Path::new(path))?;
            let text = input.workspace.text(file);
            let (start, end) = (offset(text, start)?, offset(text, end)?);
            (file, Some(TextRange::new(start.min(end), start.max(end))))
        }
        (.., Some(path)) => return compare(&mut input, path),
        (_, expression, _) => {
            (input.text("expression", expression.as_deref().unwrap_or_default()), None)
        }
    };
    let analysis = finished(input.workspace.analyze(file, &Unsupervised))?.translated();
    let (code, range) = (analysis.file(), range.map(|range| analysis.generated(range)));
    let diagnostics = match arguments.view {
        View::Why => finished(input.workspace.diagnostics(code, &Unsupervised))?,
        _ => Vec::new(),
    };
    let options = Options { diagnostics: &diagnostics, step_into: &arguments.step_into };
    let analysis = finished(input.workspace.analyze(code, &Unsupervised))?;
    let result = explain::explain_with(analysis, range, arguments.view, options);
    // The view itself shows a type error in what it explains, but not one in the text before it.
    let is_at_fault = matches!(result, Err(Error::Broken | Error::NotElaborated(Gap::Errors)));
    let has_errors = (is_at_fault
        || (range.is_none() && !result.as_ref().is_ok_and(|it| !it.outcome.typed)))
        && input.report_errors(file)? == Outcome::Errors;
    let mut document = match result {
        Err(error) if has_errors => {
            output::notice(&format!("smelt: {error}"));
            return Ok(Outcome::Errors);
        }
        result => result?,
    };
    for link in document.steps.iter_mut().flat_map(|step| &mut step.links) {
        link.path = link.path.take().map(|_| input.name(link.file));
    }
    let last_part = |path: &str| path.rsplit('.').next().map(str::to_owned);
    for name in &arguments.step_into {
        if !document
            .steps
            .iter()
            .any(|step| step.call.as_deref().and_then(last_part) == last_part(name))
        {
            let name = output::inert(name);
            output::notice(&format!(
                "smelt: no step calls a library function `{name}` that has steps inside"
            ));
        }
    }
    let text = explain::render(&document, arguments.format).text;
    let text = match arguments.format {
        Format::Json => output::without_high_controls(&text, |code| format!("\\u{code:04x}")),
        _ => output::inert(&text.replace("\r\n", "\n")),
    };
    let mut out = output::stdout();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(if document.outcome.typed && !has_errors { Outcome::Clean } else { Outcome::Errors })
}

/// The path and the two ends of `FILE:LINE:COL` or `FILE:LINE:COL-LINE:COL`.
fn split(place: &str) -> Option<(&str, Position, Position)> {
    let position = |line: &str, column: &str| {
        let [line, column] = [line, column].map(|it| it.parse::<u32>().ok()?.checked_sub(1));
        Some(Position { line: line?, column: column? })
    };
    let (rest, column) = place.rsplit_once(':')?;
    let (rest, middle) = rest.rsplit_once(':')?;
    let Some((first_column, last_line)) = middle.split_once('-') else {
        return position(middle, column).map(|it| (rest, it, it));
    };
    let (path, first_line) = rest.rsplit_once(':')?;
    Some((path, position(first_line, first_column)?, position(last_line, column)?))
}

fn offset(text: &Text, position: Position) -> Result<TextSize> {
    if position.line > text.position(text.end(), Encoding::Utf32).line {
        bail!("the file has no line {}", position.line + 1);
    }
    Ok(text.offset(position, Encoding::Utf32))
}

fn compare(input: &mut Input, path: &Path) -> Result<Outcome> {
    let root = input.file(path)?;
    let (mut agreed, mut skipped, mut differences) = (0, 0, 0);
    let mut out = output::stdout();
    for file in input.workspace.covered_by(root) {
        let comparison =
            explain::compare(finished(input.workspace.analyze_project(file, &Unsupervised))?);
        agreed += comparison.agreed;
        skipped += comparison.skipped;
        for same_place in comparison.disagreements.chunk_by(|one, other| one.0 == other.0) {
            let views: Vec<_> = same_place.iter().map(|it| it.1.name()).collect();
            writeln!(
                out,
                "{}: the checker differs from {}",
                input.place(file, same_place[0].0),
                views.join(", ")
            )?;
            differences += 1;
        }
    }
    writeln!(
        out,
        "declarations: {agreed} agree, {differences} differ, {skipped} beyond the limits"
    )?;
    out.flush()?;
    Ok(if differences == 0 { Outcome::Clean } else { Outcome::Errors })
}
