//! The user's settings for the server.

use crate::log::Level;
use serde::{Deserialize, Deserializer, de::Error};
use serde_json::Value;
use smelt_ide::{HintSettings, ReportScope, Show};

#[derive(Default, PartialEq, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    #[serde(with = "Hints")]
    pub(crate) hints: HintSettings,
    pub(crate) diagnostics: Diagnostics,
    pub(crate) log: Log,
    pub(crate) values: Values,
}

/// Which programs run by themselves.
#[derive(PartialEq, Deserialize)]
pub(crate) struct Values(#[serde(deserialize_with = "show")] pub(crate) Show);

impl Default for Values {
    fn default() -> Self {
        Self(Show::Auto)
    }
}

#[derive(Default, PartialEq, Deserialize)]
#[serde(default)]
pub(crate) struct Log {
    pub(crate) level: Level,
}

#[derive(PartialEq, Deserialize)]
#[serde(default)]
pub(crate) struct Diagnostics {
    #[serde(with = "Scope")]
    pub(crate) scope: ReportScope,
}

impl Default for Diagnostics {
    fn default() -> Self {
        Self { scope: ReportScope::OpenProjects }
    }
}

#[derive(Deserialize)]
#[serde(remote = "ReportScope", rename_all = "camelCase")]
enum Scope {
    OpenProjects,
    Workspace,
}

#[derive(Deserialize)]
#[serde(remote = "HintSettings", default = "HintSettings::default", rename_all = "camelCase")]
struct Hints {
    bindings: bool,
    #[serde(deserialize_with = "show")]
    parameters: Show,
    #[serde(deserialize_with = "show")]
    results: Show,
    function_types: bool,
    max_length: usize,
}

fn show<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Show, D::Error> {
    match Value::deserialize(deserializer)? {
        Value::Bool(is_shown) => Ok(is_shown.into()),
        word if word == "auto" => Ok(Show::Auto),
        other => Err(D::Error::custom(format!("expected true, false or \"auto\", found {other}"))),
    }
}

impl Settings {
    /// Clients differ on whether they put the settings under the server's name. `None` if `value`
    /// says nothing about smelt.
    pub(crate) fn read(value: &Value) -> Option<serde_json::Result<Self>> {
        let is_bare =
            ["hints", "diagnostics", "log", "values"].iter().any(|key| value.get(key).is_some());
        let own = match value.get("smelt") {
            Some(own) => own,
            None if is_bare => value,
            None => return None,
        };
        Some(Option::deserialize(own).map(Option::unwrap_or_default))
    }
}
