//! What the server and the commands are doing, written to standard error when someone asks.
//!
//! No subscriber exists until then, so an event costs one comparison.

use crate::{hosted, transport};
use serde::Deserialize;
use serde_json::json;
use std::{
    env, io,
    sync::{LazyLock, OnceLock},
};
use tower_lsp::lsp_types::MessageType;
use tracing::level_filters::LevelFilter;
use tracing_subscriber::{Layer, Registry, filter::Targets, fmt, layer::SubscriberExt, reload};

const VARIABLE: &str = "SMELT_LOG";

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Level {
    #[default]
    Off,
    /// The project chosen for each open file, and the time of each request.
    Info,
    /// Also each plan, each check of a project and each report of diagnostics.
    Debug,
}

static FROM_VARIABLE: LazyLock<Result<Level, String>> = LazyLock::new(|| {
    let value = env::var_os(VARIABLE).unwrap_or_default();
    match &*value.to_string_lossy().to_lowercase() {
        "" | "off" => Ok(Level::Off),
        "info" => Ok(Level::Info),
        "debug" => Ok(Level::Debug),
        _ => Err(format!("{VARIABLE} is {value:?}, but must be `off`, `info` or `debug`")),
    }
});

/// Starts the log if `SMELT_LOG` asks for it, or says what is wrong with that variable.
pub fn start_log() -> Result<(), String> {
    set_level(Level::Off);
    FROM_VARIABLE.clone().map(drop)
}

/// Of the setting and the variable, the one that asks for more counts.
pub(crate) fn set_level(setting: Level) {
    static FILTER: OnceLock<reload::Handle<Targets, Registry>> = OnceLock::new();
    let level = match setting.max(FROM_VARIABLE.clone().unwrap_or_default()) {
        Level::Off if FILTER.get().is_none() => return,
        Level::Off => LevelFilter::OFF,
        Level::Info => LevelFilter::INFO,
        Level::Debug => LevelFilter::DEBUG,
    };
    let handle = FILTER.get_or_init(|| {
        let (filter, handle) = reload::Layer::new(Targets::new());
        // Reporting that standard error is closed would panic.
        let lines = fmt::layer().with_target(false).log_internal_errors(false);
        let lines = if hosted::is_hosted() {
            lines.without_time().with_writer(|| ClientLog).boxed()
        } else {
            lines.with_writer(io::stderr).boxed()
        };
        // A program that embeds the server may have a subscriber of its own, which then stays.
        let _ =
            tracing::subscriber::set_global_default(Registry::default().with(filter).with(lines));
        handle
    });
    // The libraries' events are left out: they quote messages without escaping them.
    let _ = handle.reload(Targets::new().with_target("smelt", level));
}

/// A hosted server has no standard error, so each line is a `window/logMessage`.
struct ClientLog;

impl io::Write for ClientLog {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let message = String::from_utf8_lossy(line);
        let params = json!({ "type": MessageType::LOG, "message": message.trim_end() });
        transport::send(
            &json!({ "jsonrpc": "2.0", "method": "window/logMessage", "params": params }),
        );
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
