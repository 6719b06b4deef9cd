//! What text picks up when it is copied from slides or a web page.

/// Names the first such thing in a piece of text that could not be understood.
pub(crate) fn advice(text: &str) -> Option<&'static str> {
    if text.contains(['“', '”', '‘', '’']) {
        Some("replace the curly quotes with straight ones")
    } else if text.contains(['\u{a0}', '\u{202f}']) {
        Some("replace the non-breaking space with an ordinary one")
    } else if text.contains("```") {
        Some("remove the Markdown code fence")
    } else {
        None
    }
}
