//! Diagnostics in the Static Analysis Results Interchange Format, version 2.1.0.

use crate::{input::Input, output::json_text, rule};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use smelt_ide::{Diagnostic, Encoding, FileId, Severity, TextRange};
use std::path::Path;

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// `results` are those of [`result`] as text, and `codes` the ones that they have.
pub(crate) fn document<'a>(results: &[String], codes: impl Iterator<Item = &'a str>) -> String {
    let rules: Vec<_> = codes.map(rule).collect();
    let driver = json!({"name": "smelt", "version": env!("CARGO_PKG_VERSION"), "rules": rules});
    format!(
        "{{\"$schema\":\"{SCHEMA}\",\"version\":\"2.1.0\",\"runs\":[{{\"tool\":{{\"driver\":{}}},\
         \"columnKind\":\"unicodeCodePoints\",\"results\":[\n{}\n]}}]}}",
        json_text(&driver),
        results.join(",\n")
    )
}

fn rule(code: &str) -> Value {
    let entry = smelt_server::manual_entry(code).unwrap_or_default();
    let help = without_placeholders(&entry);
    json!({
        "id": code,
        "shortDescription": {"text": without_placeholders(&rule::summary(&entry))},
        "help": {"text": help, "markdown": help},
    })
}

pub(super) fn result(input: &mut Input, file: FileId, diagnostic: &Diagnostic) -> Value {
    let level = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information | Severity::Hint => "note",
    };
    let mut result = json!({
        "ruleId": diagnostic.code, "level": level, "message": message(&diagnostic.message),
        "locations": [location(input, file, diagnostic.range)],
    });
    if !diagnostic.related.is_empty() {
        let related = diagnostic.related.iter().enumerate().map(|(index, related)| {
            let mut location = location(input, related.file, related.range);
            location["id"] = index.into();
            location["message"] = message(&related.message);
            location
        });
        result["relatedLocations"] = related.collect();
    }
    if let Some(fix) = diagnostic.likely_fix().filter(|fix| !fix.edits.is_empty()) {
        let replacements = fix.edits.iter().map(|(range, text)| {
            json!({"deletedRegion": region(input, file, *range), "insertedContent": {"text": text}})
        });
        let replacements: Vec<_> = replacements.collect();
        let change =
            json!({"artifactLocation": artifact(input, file), "replacements": replacements});
        result["fixes"] =
            json!([{"description": message(&fix.title), "artifactChanges": [change]}]);
    }
    result
}

/// Even in plain text, `[words](target)` is a link.
fn message(text: &str) -> Value {
    let mut text = without_placeholders(text);
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({"text": text})
}

/// `{0}` would stand for an argument, so the format has every brace doubled.
fn without_placeholders(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

fn location(input: &mut Input, file: FileId, range: TextRange) -> Value {
    let (artifact, region) = (artifact(input, file), region(input, file, range));
    json!({"physicalLocation": {"artifactLocation": artifact, "region": region}})
}

/// Relative to the current folder, if the file is in that.
fn artifact(input: &Input, file: FileId) -> Value {
    let name = input.path_name(input.workspace.path(file));
    let encoded = utf8_percent_encode(&name, ESCAPED_IN_PATHS).to_string();
    let uri = if !Path::new(&name).is_absolute() {
        encoded
    } else if name.starts_with('/') {
        format!("file://{encoded}")
    } else {
        // The colon of a drive.
        format!("file:///{}", encoded.replacen("%3A", ":", 1))
    };
    json!({"uri": uri})
}

fn region(input: &mut Input, file: FileId, range: TextRange) -> Value {
    let text = input.workspace.text(file);
    let [start, end] = [range.start(), range.end()].map(|it| text.position(it, Encoding::Utf32));
    json!({
        "startLine": start.line + 1, "startColumn": start.column + 1,
        "endLine": end.line + 1, "endColumn": end.column + 1,
    })
}
