//! The keys of `smelt.toml`.

use smelt_syntax::Feature;

use super::reader::{Key, Reader, Value};
use super::{Severity, exclude, forbid};
use crate::Dialect;
use crate::variables::{Base, Variable};

const KEYS: [&str; 8] = [
    "roots",
    "libraries",
    "dialect",
    "path-variables",
    "features",
    "severity",
    "exclude",
    "forbid",
];

const SUCCESSOR_ML: &str = "successor-ml";

const SEVERITIES: [(&str, Severity); 5] = [
    ("error", Severity::Error),
    ("warning", Severity::Warning),
    ("information", Severity::Information),
    ("hint", Severity::Hint),
    ("off", Severity::Off),
];

pub(super) fn apply(reader: &mut Reader<'_>, key: &Key<'_>, value: &Value<'_>) {
    match key.get_ref().as_ref() {
        "roots" => reader.config.roots = reader.strings(value),
        "libraries" => reader.config.libraries = reader.strings(value),
        "dialect" => dialect(reader, value),
        "path-variables" => path_variables(reader, value),
        "features" => features(reader, value),
        "severity" => severities(reader, value),
        "exclude" => exclude::read(reader, value),
        "forbid" => forbid::read(reader, value),
        _ => reader.unknown_key(key, &KEYS),
    }
}

fn dialect(reader: &mut Reader<'_>, value: &Value<'_>) {
    let Some(text) = reader.string(value) else { return };
    match Dialect::SETTINGS.iter().find(|(name, _)| *name == text) {
        Some(&(_, dialect)) => reader.config.dialect = Some(dialect),
        None => reader.unknown_value(value, text, &Dialect::SETTINGS.map(|(name, _)| name)),
    }
}

fn path_variables(reader: &mut Reader<'_>, table: &Value<'_>) {
    for (name, value) in reader.entries(table) {
        let Some(text) = reader.string(value) else { continue };
        let base = Base::Folder(reader.config.folder.clone());
        let variable = Variable { text: text.to_owned(), base };
        reader.config.variables.insert(name.get_ref().to_string(), variable);
    }
}

fn features(reader: &mut Reader<'_>, table: &Value<'_>) {
    let single = || {
        Feature::SUCCESSOR_ML.into_iter().chain([
            Feature::HigherRank,
            Feature::Lazy,
            Feature::Quotations,
        ])
    };
    let mut entries: Vec<_> = reader.entries(table).collect();
    // The switch for all of Successor ML goes first, so that single keys can override it.
    entries.sort_by_key(|(key, _)| key.get_ref() != SUCCESSOR_ML);
    for (key, value) in entries {
        let switched: Vec<_> = match key.get_ref().as_ref() {
            SUCCESSOR_ML => Feature::SUCCESSOR_ML.into(),
            name => single().filter(|feature| feature.setting() == Some(name)).collect(),
        };
        if switched.is_empty() {
            let known: Vec<_> =
                single().filter_map(Feature::setting).chain([SUCCESSOR_ML]).collect();
            reader.unknown_key(key, &known);
        } else if let Some(on) = reader.boolean(value) {
            for feature in switched {
                reader.config.features = reader.config.features.with(feature, on);
            }
        }
    }
}

fn severities(reader: &mut Reader<'_>, table: &Value<'_>) {
    for (code, value) in reader.entries(table) {
        let Some(text) = reader.string(value) else { continue };
        match SEVERITIES.iter().find(|(name, _)| *name == text) {
            Some(&(_, severity)) => {
                let entry = (severity, reader.location(code.span()));
                reader.config.severities.insert(code.get_ref().to_string(), entry);
            }
            None => reader.unknown_value(value, text, &SEVERITIES.map(|(name, _)| name)),
        }
    }
}
