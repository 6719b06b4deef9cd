//! Tells the user how far the checking of a project has come.

use crate::clock::Stopwatch;
use smelt_ide::Supervisor;
use std::{cell::Cell, time::Duration};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower_lsp::{
    Client,
    lsp_types::{
        NumberOrString, ProgressParams, ProgressParamsValue, WorkDoneProgress,
        WorkDoneProgressBegin, WorkDoneProgressCreateParams, WorkDoneProgressEnd,
        WorkDoneProgressReport, notification, request,
    },
};

/// After the first load, work shorter than this would only make the status bar flicker.
const QUIET_TIME: Duration = Duration::from_millis(500);

pub(crate) enum Step {
    Reached { done: usize, total: usize, percentage: u32 },
    Finished,
}

/// The worker's end. A stretch of work lasts until the worker has nothing left to do.
pub(crate) struct Progress {
    steps: UnboundedSender<Step>,
    has_loaded: Cell<bool>,
    started: Cell<Option<Stopwatch>>,
    shown: Cell<Option<u32>>,
}

impl Progress {
    pub(crate) fn new() -> (Self, UnboundedReceiver<Step>) {
        let (steps, receiver) = unbounded_channel();
        (
            Self { steps, has_loaded: false.into(), started: None.into(), shown: None.into() },
            receiver,
        )
    }

    pub(crate) fn finish(&self) {
        if self.started.take().is_some() {
            self.has_loaded.set(true);
        }
        if self.shown.take().is_some() {
            let _ = self.steps.send(Step::Finished);
        }
    }
}

impl Supervisor for Progress {
    fn is_cancelled(&self) -> bool {
        false
    }

    fn progress(&self, done: usize, total: usize) {
        let started = self.started.get().unwrap_or_else(Stopwatch::start);
        self.started.set(Some(started));
        let percentage = (done * 100 / total.max(1)) as u32;
        let is_wanted = total > 1 && (!self.has_loaded.get() || started.elapsed() > QUIET_TIME);
        // A percentage must not fall, though several projects may be checked in one stretch.
        if is_wanted && Some(percentage) > self.shown.get() {
            self.shown.set(Some(percentage));
            let _ = self.steps.send(Step::Reached { done, total, percentage });
        }
    }
}

pub(crate) async fn show(mut steps: UnboundedReceiver<Step>, client: Client) {
    let (mut token, mut stretches) = (None, 0);
    while let Some(step) = steps.recv().await {
        let value = match step {
            Step::Finished => WorkDoneProgress::End(WorkDoneProgressEnd::default()),
            Step::Reached { done, total, percentage } => {
                let (message, percentage) =
                    (Some(format!("{done}/{total} files")), Some(percentage));
                if token.is_some() {
                    WorkDoneProgress::Report(WorkDoneProgressReport {
                        cancellable: None,
                        message,
                        percentage,
                    })
                } else {
                    stretches += 1;
                    let token = token
                        .insert(NumberOrString::String(format!("smelt/checking/{stretches}")))
                        .clone();
                    let create = WorkDoneProgressCreateParams { token };
                    if client.send_request::<request::WorkDoneProgressCreate>(create).await.is_err()
                    {
                        return;
                    }
                    WorkDoneProgress::Begin(WorkDoneProgressBegin {
                        title: "Checking".into(),
                        cancellable: None,
                        message,
                        percentage,
                    })
                }
            }
        };
        let current =
            if matches!(value, WorkDoneProgress::End(_)) { token.take() } else { token.clone() };
        if let Some(token) = current {
            let value = ProgressParamsValue::WorkDone(value);
            client
                .send_notification::<notification::Progress>(ProgressParams { token, value })
                .await;
        }
    }
}
