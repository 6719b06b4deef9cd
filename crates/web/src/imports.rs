//! What the module asks of JavaScript. `editors/wasm/instance.ts` has the same numbers.

use std::time::Duration;

mod raw {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub(super) fn write(channel: u32, bytes: *const u8, length: usize);
        /// Gives the length of the answer, which is negative if there is none.
        pub(super) fn ask(question: u32, uri: *const u8, length: usize) -> i32;
        /// Copies the last answer.
        pub(super) fn take_answer(into: *mut u8);
        /// Milliseconds since 1970.
        pub(super) safe fn now() -> f64;
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Channel {
    /// One whole message.
    Protocol = 0,
    Output = 1,
    Error = 2,
    /// Why the trap that follows happens.
    Panic = 3,
}

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Contents = 0,
    Status = 1,
    Entries = 2,
    RealUri = 3,
    /// It takes `home` or `temporary` in place of a URI.
    SpecialFolder = 4,
}

pub(crate) fn write(channel: Channel, bytes: &[u8]) {
    // SAFETY: the host only reads the slice, and keeps no view of it.
    unsafe { raw::write(channel as u32, bytes.as_ptr(), bytes.len()) }
}

pub(crate) fn note_panic(message: &str) {
    write(Channel::Panic, message.as_bytes());
}

pub(crate) fn ask(question: Question, uri: &str) -> Option<Vec<u8>> {
    // SAFETY: the host only reads the text.
    let length = unsafe { raw::ask(question as u32, uri.as_ptr(), uri.len()) };
    let mut answer = vec![0; usize::try_from(length).ok()?];
    // SAFETY: the host writes as many bytes as it has just said.
    unsafe { raw::take_answer(answer.as_mut_ptr()) };
    Some(answer)
}

/// The time since 1970.
pub(crate) fn now() -> Duration {
    from_milliseconds(raw::now())
}

pub(crate) fn from_milliseconds(count: f64) -> Duration {
    Duration::try_from_secs_f64(count / 1000.0).unwrap_or_default()
}
