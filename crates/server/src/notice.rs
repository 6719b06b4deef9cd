//! Messages that a client shows to the user, which may quote files, settings and other programs.

/// VS Code makes a link of `[text](command:…)` in a notification, and other clients write one to a
/// terminal.
pub(crate) fn inert(message: &str) -> String {
    let is_control = |character: char| character.is_control() && !matches!(character, '\n' | '\t');
    message.replace("\r\n", "\n").replace(is_control, "\u{fffd}").replace("](", "] (")
}
