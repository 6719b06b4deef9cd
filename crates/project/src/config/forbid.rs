//! `[forbid]`: the names and forms that a course does not let its students use.

use super::Config;
use super::reader::{Reader, Value};
use crate::Location;

const KEYS: [&str; 3] = ["names", "forms", "reason"];
const FORMS: [&str; 3] = ["while", "ref", "selector"];

/// One table. `[[forbid]]` gives several, each with its own reason.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Ban {
    names: Vec<(String, Location)>,
    forms: Vec<&'static str>,
    reason: Option<String>,
}

impl Config {
    /// Each name as it is written, with its reason and its place.
    pub fn forbidden_names(&self) -> impl Iterator<Item = (&str, Option<&str>, &Location)> {
        self.bans.iter().flat_map(|ban| {
            ban.names.iter().map(|(name, place)| (name.as_str(), ban.reason.as_deref(), place))
        })
    }

    /// Each of `while`, `ref` and `selector` that is forbidden, with its reason.
    pub fn forbidden_forms(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.bans.iter().flat_map(|ban| ban.forms.iter().map(|form| (*form, ban.reason.as_deref())))
    }
}

pub(super) fn read(reader: &mut Reader<'_>, value: &Value<'_>) {
    for table in Reader::items(value) {
        let mut ban = Ban::default();
        for (key, value) in reader.entries(table) {
            match key.get_ref().as_ref() {
                "names" => ban.names = reader.strings(value),
                "forms" => ban.forms = forms(reader, value),
                "reason" => ban.reason = reader.string(value).map(str::to_owned),
                _ => reader.unknown_key(key, &KEYS),
            }
        }
        reader.config.bans.push(ban);
    }
}

fn forms(reader: &mut Reader<'_>, list: &Value<'_>) -> Vec<&'static str> {
    let mut forms = Vec::new();
    for item in Reader::items(list) {
        let Some(text) = reader.string(item) else { continue };
        match FORMS.iter().find(|form| **form == text) {
            Some(form) => forms.push(*form),
            None => reader.unknown_value(item, text, &FORMS),
        }
    }
    forms
}
