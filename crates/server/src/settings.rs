//! The user's settings for the server.

use serde::Deserialize;
use serde_json::Value;
use smelt_ide::HintOptions;

#[derive(Default, PartialEq, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    #[serde(with = "Hints")]
    pub(crate) hints: HintOptions,
}

#[derive(Deserialize)]
#[serde(remote = "HintOptions", default = "HintOptions::default", rename_all = "camelCase")]
struct Hints {
    bindings: bool,
    parameters: bool,
    results: bool,
    max_length: usize,
}

impl Settings {
    /// Clients differ on whether they put the settings under the server's name. `None` if `value`
    /// says nothing about smelt.
    pub(crate) fn read(value: &Value) -> Option<serde_json::Result<Self>> {
        let own = value.get("smelt").or(value.get("hints").and(Some(value)))?;
        Some(Option::deserialize(own).map(Option::unwrap_or_default))
    }
}
