//! A line on the terminal that counts the files of a long check.

use smelt_ide::Supervisor;
use std::{
    cell::Cell,
    io::{self, IsTerminal, Write},
    time::{Duration, Instant},
};

const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);
const WIDTH: usize = "checking file 1000000 of 1000000".len();

pub(crate) struct Progress {
    /// When to draw next; `None` if standard error is no terminal.
    due: Cell<Option<Instant>>,
    is_drawn: Cell<bool>,
}

impl Progress {
    pub(crate) fn new() -> Self {
        let due = io::stderr().is_terminal().then(|| Instant::now() + DELAY);
        Self { due: Cell::new(due), is_drawn: Cell::new(false) }
    }

    pub(crate) fn clear(&self) {
        if self.is_drawn.take() {
            draw("");
        }
    }
}

/// Blanks cover the last line, because not every console takes the escape that erases one.
fn draw(line: &str) {
    // Progress that cannot be shown is not worth failing for.
    let _ = io::stderr().write_all(format!("\r{line:WIDTH$}\r").as_bytes());
}

impl Supervisor for Progress {
    fn is_cancelled(&self) -> bool {
        false
    }

    fn may_cancel(&self) -> bool {
        false
    }

    fn progress(&self, done: usize, total: usize) {
        if total > 1 && self.due.get().is_some_and(|due| Instant::now() >= due) {
            draw(&format!("checking file {} of {total}", done + 1));
            self.due.set(Some(Instant::now() + INTERVAL));
            self.is_drawn.set(true);
        }
    }
}
