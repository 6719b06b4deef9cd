//! When the process ends, and with what status.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    thread,
    time::Duration,
};

/// How long requests that came before `exit` have to be answered.
const GRACE: Duration = Duration::from_secs(5);

static IS_SHUT_DOWN: AtomicBool = AtomicBool::new(false);

pub(super) fn note_shutdown() {
    IS_SHUT_DOWN.store(true, Ordering::SeqCst);
}

pub(super) fn is_shut_down() -> bool {
    IS_SHUT_DOWN.load(Ordering::SeqCst)
}

pub(super) fn end() -> ! {
    let status = u8::from(!is_shut_down());
    #[cfg(windows)]
    terminate(status);
    std::process::exit(status.into())
}

/// An ordinary exit on Windows kills the other threads and then runs clean-up code, which can wait
/// for ever on a lock that one of them held. Each message has already been flushed.
#[cfg(windows)]
fn terminate(status: u8) {
    use windows_sys::Win32::System::Threading::{GetCurrentProcess, TerminateProcess};
    // SAFETY: a process's handle to itself is always valid.
    unsafe { TerminateProcess(GetCurrentProcess(), status.into()) };
}

pub(super) fn end_after_grace() -> ! {
    thread::sleep(GRACE);
    end()
}

/// Ends the server when the editor's process does, in case something else holds stdin open.
pub(crate) fn end_with_process(id: u32) {
    // An editor outside the server's container has a number that means nothing here.
    if is_running(id) {
        thread::spawn(move || {
            while is_running(id) {
                thread::sleep(Duration::from_secs(1));
            }
            end()
        });
    }
}

#[cfg(unix)]
fn is_running(id: u32) -> bool {
    use rustix::{io::Errno, process};
    let id = i32::try_from(id).ok().and_then(process::Pid::from_raw);
    id.is_some_and(|id| process::test_kill_process(id) != Err(Errno::SRCH))
}

/// A process that has ended can still be opened while anything holds a handle to it.
#[cfg(windows)]
fn is_running(id: u32) -> bool {
    use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
    use windows_sys::Win32::{
        Foundation::WAIT_TIMEOUT,
        System::Threading::{OpenProcess, PROCESS_SYNCHRONIZE, WaitForSingleObject},
    };
    // SAFETY: `OpenProcess` takes any number, and gives null or a handle that nothing else owns.
    let opened = unsafe { HandleOrNull::from_raw_handle(OpenProcess(PROCESS_SYNCHRONIZE, 0, id)) };
    OwnedHandle::try_from(opened).is_ok_and(|process| {
        // SAFETY: the handle stays open until `process` is dropped.
        unsafe { WaitForSingleObject(process.as_raw_handle(), 0) == WAIT_TIMEOUT }
    })
}

/// Elsewhere the end of stdin is the only sign.
#[cfg(not(any(unix, windows)))]
fn is_running(_: u32) -> bool {
    false
}
