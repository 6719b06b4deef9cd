//! Decides what becomes of each message body, so that tower-lsp sees only those it can decode.

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

/// A notification that stands for a bad message. Its parameters are the answer, which the guard
/// sends, so that output has one writer.
pub(super) const REJECTED: &str = "$/smelt/rejected";

pub(super) enum Verdict {
    Pass(String),
    Ignore,
    Exit,
}

pub(super) fn screen(body: Result<Vec<u8>, &str>) -> Verdict {
    let unparsable =
        |why: String| reject(Id::Null, Error { message: why.into(), ..Error::parse_error() });
    let mut text = match body.map(String::from_utf8) {
        Ok(Ok(text)) => text,
        Ok(Err(_)) => return unparsable("the message is not UTF-8".into()),
        Err(why) => return unparsable(why.into()),
    };
    let parsed = serde_json::from_str(&text).or_else(|_| {
        replace_lone_surrogates(&mut text);
        serde_json::from_str(&text)
    });
    match parsed {
        Ok(message) => classify(message, text),
        Err(error) => unparsable(format!("the message is not JSON: {error}")),
    }
}

fn classify(message: Value, text: String) -> Verdict {
    let id = message.get("id").map(|id| serde_json::from_value::<Id>(id.clone()));
    let is_request = || serde_json::from_str::<Request>(&text).is_ok();
    let is_response = message.get("result").or(message.get("error")).is_some();
    match message.get("method").map(Value::as_str) {
        Some(Some("exit")) if is_request() => Verdict::Exit,
        Some(Some(method)) if !is_response && method != REJECTED && is_request() => {
            Verdict::Pass(text)
        }
        // Answering a bad answer could go on for ever.
        None if is_response => {
            serde_json::from_str::<Response>(&text).map_or(Verdict::Ignore, |_| Verdict::Pass(text))
        }
        _ => reject(id.and_then(Result::ok).unwrap_or_default(), Error::invalid_request()),
    }
}

fn reject(id: Id, error: Error) -> Verdict {
    let answer = Response::from_error(id, error);
    Verdict::Pass(json!({ "jsonrpc": "2.0", "method": REJECTED, "params": answer }).to_string())
}

/// An editor's text can hold half of a surrogate pair. Refusing the edit would leave the two sides
/// with different texts; U+FFFD has the same width, so later positions stay right.
fn replace_lone_surrogates(text: &mut String) {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + ESCAPE)?.strip_prefix(r"\u")?, 16).ok()
    };
    let mut at = 0;
    while let Some(found) = text.as_bytes().iter().skip(at).position(|byte| *byte == b'\\') {
        at += found;
        match (unit(text, at), unit(text, at + ESCAPE)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at += ESCAPE,
            (Some(0xD800..=0xDFFF), _) => text.replace_range(at..at + ESCAPE, r"\ufffd"),
            _ => {}
        }
        at += 2;
    }
}
