//! Sources that a tool writes. The output of ML-Lex and ML-Yacc is derived from their input
//! wherever that exists. A template that `configure` fills in, such as `config.sml.in`, stands for
//! its output as it is, but only while the output is missing.

use std::path::{Path, PathBuf};

use smelt_grammar::{Specification, Tool};

use crate::{Files, ReadError, paths, tools};

/// The text that stands for `output`. `read` gives the text of an input.
pub fn derive(output: &Path, read: impl FnOnce(&Path) -> Option<String>) -> Option<String> {
    let Some((tool, input)) = Tool::writing(output) else {
        return read(&template_of(output)?);
    };
    let text = read(&input).filter(|text| tool.accepts(text))?;
    let index = tool.extensions().iter().position(|own| *own == paths::extension(output))?;
    Some(Specification::new(tool, &text).translations()[index].text().to_owned())
}

/// The file from which any known generator writes `output`, if one `exists`.
pub fn generator_input(output: &Path, exists: impl Fn(&Path) -> bool) -> Option<PathBuf> {
    let named_in_full =
        Some(output.with_extension("")).filter(|input| tools::by_extension(input).is_some());
    let for_burg = (paths::extension(output) == "sml").then(|| output.with_extension("burg"));
    named_in_full.into_iter().chain(for_burg).find(|input| exists(input))
}

fn template_of(output: &Path) -> Option<PathBuf> {
    let is_plain = paths::extension(output) == "sml"
        && tools::by_extension(&output.with_extension("")).is_none();
    is_plain.then(|| output.with_added_extension("in"))
}

/// Whether sources are derived from a file with this name even if no project lists it. C has
/// `.l` and `.y` too.
pub(crate) fn is_input(path: &Path) -> bool {
    matches!(paths::extension(path).as_str(), "lex" | "grm" | "yacc") || is_template(path)
}

fn is_template(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b".sml.in")
}

pub(crate) fn outputs(input: &Path) -> Vec<PathBuf> {
    match Tool::of(input) {
        Some(tool) => {
            tool.extensions().iter().rev().map(|own| input.with_added_extension(own)).collect()
        }
        None => vec![input.with_extension("")],
    }
}

/// Whether `output` is missing, and something stands for it.
pub(crate) fn is_derived(output: &Path, files: &dyn Files) -> bool {
    let has_input = match Tool::writing(output) {
        Some((tool, input)) => files.text(&input).is_ok_and(|text| tool.accepts(&text)),
        None => template_of(output).is_some_and(|template| files.text(&template).is_ok()),
    };
    has_input && !files.exists(output)
}

/// The text of a source, be it real or derived.
pub(crate) fn source_text(path: &Path, files: &(impl Files + ?Sized)) -> Option<String> {
    let derived = || derive(path, |input| Some(files.text(input).ok()?.to_string()));
    Tool::writing(path).and_then(|_| derived()).or_else(|| match files.text(path) {
        Ok(text) => Some(text.to_string()),
        Err(ReadError::NotFound) => derived(),
        Err(_) => None,
    })
}
