//! The keys of `millet.toml` that say how a project is built. The others belong to Millet.

use smelt_syntax::Feature;

use super::reader::{Key, Reader, Value};
use crate::variables::{Base, Variable};

pub(super) fn apply(reader: &mut Reader<'_>, key: &Key<'_>, value: &Value<'_>) {
    let field = |name| value.get_ref().get(name);
    match key.get_ref().as_ref() {
        "workspace" => {
            if let Some(root) = field("root") {
                reader.config.roots = reader.strings(root);
            }
            if let Some(table) = field("path-vars") {
                path_variables(reader, table);
            }
        }
        "language" => {
            if let Some(table) = field("successor-ml") {
                features(reader, table);
            }
        }
        _ => {}
    }
}

fn path_variables(reader: &mut Reader<'_>, table: &Value<'_>) {
    for (name, definition) in reader.entries(table) {
        for (form, value) in reader.entries(definition) {
            let base = match form.get_ref().as_ref() {
                "value" => Base::None,
                "path" => Base::Folder(reader.config.folder.clone()),
                "workspace-path" => Base::Root,
                _ => {
                    reader.unknown_key(form, &["value", "path", "workspace-path"]);
                    continue;
                }
            };
            let Some(text) = reader.string(value) else { continue };
            let variable = Variable { text: text.to_owned(), base };
            reader.config.variables.insert(name.get_ref().to_string(), variable);
        }
    }
}

fn features(reader: &mut Reader<'_>, table: &Value<'_>) {
    for (key, value) in reader.entries(table) {
        let feature = match key.get_ref().as_ref() {
            "do-dec" => Feature::DoDeclarations,
            "opt-bar" => Feature::OptionalBar,
            "opt-semi" => Feature::OptionalSemicolon,
            "exp-row-pun" | "record-pun" => Feature::RecordPuns,
            "num-underscore" => Feature::ExtendedConstants,
            _ => continue,
        };
        if let Some(on) = reader.boolean(value) {
            reader.config.features = reader.config.features.with(feature, on);
        }
    }
}
