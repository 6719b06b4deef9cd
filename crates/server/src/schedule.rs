//! What the worker has left to do, and what it does next. Most pressing first:
//!
//! 1. changes and requests, in the order in which their messages came;
//! 2. the diagnostics of an edited file;
//! 3. the requests that can wait, in order;
//! 4. all other diagnostics, and then a comparison with the disk if one is due;
//! 5. the requests that come last, which gather a program to run.
//!
//! Each but the first stops for a more pressing one, and starts again later.

use crate::session::Session;
use smelt_ide::Supervisor;
use std::{
    collections::VecDeque,
    sync::atomic::{AtomicUsize, Ordering},
};

#[derive(Default)]
pub(crate) struct Schedule {
    reports: Reports,
    deferred: VecDeque<DeferredRequest>,
    last: VecDeque<DeferredRequest>,
    is_comparison_due: bool,
}

/// Which diagnostics may be out of date.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Reports {
    #[default]
    None,
    Background,
    /// Those of a document that has changed since the last report, and perhaps others.
    Edited,
}

/// A request that can wait.
pub(crate) struct DeferredRequest {
    /// Whether it is answered before the next change is made.
    pub(crate) precedes_changes: bool,
    pub(crate) comes_last: bool,
    pub(crate) attempt: Box<Attempt>,
}

/// Says whether the request is done with, as opposed to interrupted.
pub(crate) type Attempt = dyn FnMut(&mut Session, &dyn Supervisor) -> bool + Send;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Priority {
    /// A change, or a request that cannot wait.
    Immediate,
    Deferred,
}

/// How many messages the worker has yet to take in. Their senders count up, on other threads.
#[derive(Default)]
pub(crate) struct Backlog([AtomicUsize; 2]);

impl Backlog {
    pub(crate) fn add(&self, priority: Priority) {
        self.0[priority as usize].fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn remove(&self, priority: Priority) {
        self.0[priority as usize].fetch_sub(1, Ordering::Relaxed);
    }

    /// Whether a message of this priority or a higher one waits.
    pub(crate) fn has(&self, priority: Priority) -> bool {
        self.0[..=priority as usize].iter().any(|count| count.load(Ordering::Relaxed) > 0)
    }
}

pub(crate) enum Task {
    /// Take in the next message, waiting for it if need be.
    Receive,
    /// It yields to an immediate message.
    Answer(DeferredRequest),
    Report {
        yields_to: Priority,
    },
}

impl Schedule {
    pub(crate) fn next(&mut self, backlog: &Backlog) -> Task {
        if backlog.has(Priority::Deferred) {
            return Task::Receive;
        }
        if self.reports == Reports::Edited {
            return Task::Report { yields_to: Priority::Immediate };
        }
        match self.deferred.pop_front() {
            Some(request) => Task::Answer(request),
            None if self.reports == Reports::None => {
                self.last.pop_front().map_or(Task::Receive, Task::Answer)
            }
            None => Task::Report { yields_to: Priority::Deferred },
        }
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.reports == Reports::None && self.deferred.is_empty() && self.last.is_empty()
    }

    /// Something has changed that may bear on diagnostics, or on what is to be watched.
    pub(crate) fn note_change(&mut self) {
        self.reports = self.reports.max(Reports::Background);
    }

    pub(crate) fn note_edit(&mut self) {
        self.reports = Reports::Edited;
    }

    /// The first report after an edit is about the edited file.
    pub(crate) fn note_report(&mut self) {
        self.reports = Reports::Background;
    }

    pub(crate) fn finish_reports(&mut self) {
        self.reports = Reports::None;
    }

    pub(crate) fn defer(&mut self, request: DeferredRequest) {
        self.queue_of(&request).push_back(request);
    }

    /// An interrupted request keeps its turn.
    pub(crate) fn resume_later(&mut self, request: DeferredRequest) {
        self.queue_of(&request).push_front(request);
    }

    fn queue_of(&mut self, request: &DeferredRequest) -> &mut VecDeque<DeferredRequest> {
        if request.comes_last { &mut self.last } else { &mut self.deferred }
    }

    /// The requests to answer before a change is made.
    pub(crate) fn take_preceding(&mut self) -> VecDeque<DeferredRequest> {
        let preceding;
        (preceding, self.deferred) =
            self.deferred.drain(..).partition(|request| request.precedes_changes);
        preceding
    }

    /// Has the workspace compared with the disk once nothing else waits.
    pub(crate) fn compare_soon(&mut self) {
        self.is_comparison_due = true;
    }

    pub(crate) fn take_comparison(&mut self) -> bool {
        std::mem::take(&mut self.is_comparison_due)
    }
}
