//! The thread that owns the workspace, and does what its [schedule](crate::schedule) says.

use crate::{
    context::{Answer, Context},
    hosted,
    progress::Progress,
    schedule::{Attempt, Backlog, DeferredRequest, Priority, Task},
    session::Session,
    transport::panic_error,
};
use smelt_ide::{STACK_SIZE, Supervisor};
use std::{
    io,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        mpsc::{Receiver, Sender, channel},
    },
    thread,
};
use tokio::sync::oneshot;
use tower_lsp::{
    jsonrpc::{Error, ErrorCode, Result},
    lsp_types::Url,
};

type Request = dyn FnOnce(&mut Session, &dyn Supervisor) + Send;

/// The length in bytes up to which a document's requests are answered before its next edit is made.
/// The protocol asks for that, but in a larger one it would hold up the edit's diagnostics.
const SMALL_DOCUMENT: u32 = 256 << 10;

/// Is given the session as it stands when the request's turn comes.
type Defer = dyn FnOnce(&Session) -> DeferredRequest + Send;

enum Job {
    Change(Box<dyn FnOnce(&mut Session) + Send>),
    Request(Box<Request>),
    Deferred(Box<Defer>),
}

impl Job {
    fn priority(&self) -> Priority {
        if matches!(self, Self::Deferred(_)) { Priority::Deferred } else { Priority::Immediate }
    }
}

#[derive(Clone)]
pub(crate) struct Worker {
    jobs: Sender<Job>,
    backlog: Arc<Backlog>,
}

impl Worker {
    /// Diagnostics start with the first change.
    pub(crate) fn spawn(
        start: impl FnOnce() -> Session + Send + 'static,
        progress: Progress,
    ) -> io::Result<Self> {
        let (jobs, queue) = channel();
        let worker = Self { jobs, backlog: Arc::default() };
        let backlog = worker.backlog.clone();
        let prepare = move || Work { session: start(), queue, backlog, progress };
        if hosted::is_hosted() {
            hosted::adopt(prepare());
            return Ok(worker);
        }
        let thread = thread::Builder::new().name("analysis".into()).stack_size(STACK_SIZE);
        thread.spawn(move || {
            let mut work = prepare();
            while work.step(|queue| queue.recv().ok()) {}
            // The process is ending, and freeing a large workspace takes long.
            std::mem::forget(work);
        })?;
        Ok(worker)
    }

    pub(crate) fn change(&self, change: impl FnOnce(&mut Session) + Send + 'static) {
        self.send(Job::Change(Box::new(change)));
    }

    /// Dropping the future, as `$/cancelRequest` does, stops the work.
    pub(crate) async fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&mut Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        self.send(Job::Request(Box::new(move |session, supervisor| {
            if reply.is_closed() {
                return;
            }
            let supervisor = Interruptible { supervisor, is_interrupted: &|| reply.is_closed() };
            let answer = respond(session, &supervisor, question);
            let _ = reply.send(answer);
        })));
        answer.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    /// Like [`Worker::ask`], for a request that can wait. If a large `document` is changed in the
    /// meantime the answer would be out of date, and the client is told so.
    pub(crate) async fn ask_deferred<T: Send + 'static>(
        &self,
        document: Option<Url>,
        question: impl Fn(&mut Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        self.defer(document, false, question).await
    }

    /// Like [`Worker::ask_deferred`], after all other work. Any change of `document` ends it.
    pub(crate) async fn ask_last<T: Send + 'static>(
        &self,
        document: Url,
        question: impl Fn(&mut Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        self.defer(Some(document), true, question).await
    }

    async fn defer<T: Send + 'static>(
        &self,
        document: Option<Url>,
        comes_last: bool,
        question: impl Fn(&mut Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        self.send(Job::Deferred(Box::new(move |session| {
            let opened = document.as_ref().and_then(|uri| session.document(uri));
            let is_small = opened.is_none_or(|opened| opened.text.end() <= SMALL_DOCUMENT.into());
            let version =
                move |session: &Session| Some(session.document(document.as_ref()?)?.version);
            let (asked_about, mut waiting) = (version(session), Some(reply));
            let attempt: Box<Attempt> = Box::new(move |session, supervisor| {
                let Some(reply) = waiting.take().filter(|reply| !reply.is_closed()) else {
                    return true;
                };
                let supervisor =
                    Interruptible { supervisor, is_interrupted: &|| reply.is_closed() };
                let answer = if version(session) == asked_about {
                    respond(session, &supervisor, &question)
                } else {
                    Err(Error::content_modified())
                };
                match answer {
                    Err(error) if error.code == ErrorCode::RequestCancelled => {
                        waiting = Some(reply)
                    }
                    answer => _ = reply.send(answer),
                }
                waiting.is_none()
            });
            DeferredRequest { precedes_changes: is_small, comes_last, attempt }
        })));
        answer.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    fn send(&self, job: Job) {
        self.backlog.add(job.priority());
        // The thread catches every panic, so it outlives this sender.
        let _ = self.jobs.send(job);
    }
}

/// The worker's own side: the session, and the jobs that wait for it.
pub(crate) struct Work {
    session: Session,
    queue: Receiver<Job>,
    backlog: Arc<Backlog>,
    progress: Progress,
}

impl Work {
    /// Does the next task if there is one, without waiting for a message.
    pub(crate) fn try_step(&mut self) -> bool {
        self.step(|queue| queue.try_recv().ok())
    }

    /// Does the next task. Gives `false` if that is to take in a job, and `receive` has none.
    fn step(&mut self, receive: impl FnOnce(&Receiver<Job>) -> Option<Job>) -> bool {
        let Self { session, queue, backlog, progress } = self;
        match session.schedule.next(backlog) {
            Task::Receive => {
                let Some(job) = receive(queue) else { return false };
                backlog.remove(job.priority());
                take_in(job, session, progress);
            }
            Task::Answer(mut request) => {
                let is_interrupted = &|| backlog.has(Priority::Immediate);
                let supervisor = Interruptible { supervisor: progress, is_interrupted };
                if (request.attempt)(session, &supervisor) {
                    session.note_answer();
                } else {
                    session.schedule.resume_later(request);
                }
            }
            Task::Report { yields_to } => {
                let is_interrupted = &|| backlog.has(yields_to);
                let supervisor = Interruptible { supervisor: progress, is_interrupted };
                // A report that panics would do so again until something changes.
                if guarded(session, |session| session.report(&supervisor)).is_err() {
                    session.schedule.finish_reports();
                }
            }
        }
        if session.schedule.is_idle() {
            progress.finish();
        }
        true
    }
}

fn take_in(job: Job, session: &mut Session, progress: &Progress) {
    match job {
        Job::Request(request) => {
            request(session, progress);
            session.note_answer();
        }
        Job::Deferred(defer) => {
            let request = defer(session);
            session.schedule.defer(request);
        }
        Job::Change(change) => {
            for mut request in session.schedule.take_preceding() {
                // Only its own withdrawal can interrupt it here.
                (request.attempt)(session, progress);
            }
            session.schedule.note_change();
            if guarded(session, change).is_err() {
                let _ = guarded(session, Session::start_afresh);
            }
        }
    }
}

fn respond<T>(
    session: &mut Session,
    supervisor: &dyn Supervisor,
    question: impl FnOnce(&mut Context<'_>) -> Answer<T>,
) -> Result<T> {
    guarded(session, |session| question(&mut session.context(supervisor)))?.map_err(Error::from)
}

fn guarded<T>(session: &mut Session, work: impl FnOnce(&mut Session) -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(|| work(session))).map_err(|panic| {
        let error = panic_error(&*panic);
        session.editor.outbox.log_error(error.message.to_string());
        error
    })
}

/// A supervisor with one more reason to stop.
struct Interruptible<'a> {
    supervisor: &'a dyn Supervisor,
    is_interrupted: &'a dyn Fn() -> bool,
}

impl Supervisor for Interruptible<'_> {
    fn is_cancelled(&self) -> bool {
        (self.is_interrupted)() || self.supervisor.is_cancelled()
    }

    fn progress(&self, done: usize, total: usize) {
        self.supervisor.progress(done, total);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{documents::Document, editor::Editor, outbox::Outbox};
    use futures_util::FutureExt;
    use smelt_ide::Text;
    use std::sync::atomic::{AtomicUsize, Ordering};

    fn start(outbox: Outbox) -> Worker {
        let session =
            || Session::new(Editor::new(Default::default(), outbox), Vec::new(), Arc::default());
        Worker::spawn(session, Progress::new().0).unwrap()
    }

    #[tokio::test]
    async fn a_panic_is_logged_and_costs_one_answer() {
        let (outbox, mut sent) = Outbox::new();
        let (worker, uri) = (start(outbox), Url::parse("untitled:one").unwrap());
        let (opened, document) =
            (uri.clone(), Document { version: 1, text: Text::new("val x = 1") });
        worker.change(|session| session.open(opened, document));
        worker.change(|_| panic!("in an edit"));
        let failure = worker.ask::<()>(|_| panic!("in a request")).await.unwrap_err();
        assert_eq!(failure.code.code(), -32603);
        let bindings = worker
            .ask(move |context| Ok(smelt_ide::top_level_bindings(context.view(&uri)?.analysis)));
        assert_eq!(bindings.await.unwrap(), ["val x : int"]);
        let logged = std::iter::from_fn(|| sent.try_recv().ok())
            .filter(|message| message.method == "window/logMessage");
        let logged: Vec<_> = logged.map(|message| message.params["message"].clone()).collect();
        assert_eq!(
            logged,
            ["internal error in smelt: in an edit", "internal error in smelt: in a request"]
        );
    }

    #[tokio::test]
    async fn dropping_a_request_stops_its_work() {
        let (worker, (started, has_started)) = (start(Outbox::new().0), channel());
        let mut endless = Box::pin(worker.ask(move |context| {
            started.send(()).unwrap();
            while !context.supervisor.is_cancelled() {
                thread::yield_now();
            }
            Ok(())
        }));
        assert_eq!((&mut endless).now_or_never(), None);
        has_started.recv().unwrap();
        drop(endless);
        assert_eq!(worker.ask(|_| Ok("next")).await, Ok("next"));
    }

    /// Makes a deferred request about `untitled:one`, and edits a document once the work has begun. Gives the
    /// answer, which is what had been published by then.
    async fn interrupt(edited: &str, padding: u32) -> Result<Vec<String>> {
        let ((outbox, sent), (started, has_started)) = (Outbox::new(), channel());
        let (worker, sent) = (start(outbox), std::sync::Mutex::new(sent));
        let open = |name: &str, version| {
            let text = format!("val x = 1{}", " ".repeat(padding as usize));
            let (uri, text) = (Url::parse(name).unwrap(), Text::new(&text));
            worker.change(move |session| session.open(uri, Document { version, text }));
        };
        open("untitled:one", 1);
        let attempts = AtomicUsize::new(0);
        let question = move |context: &mut Context<'_>| {
            if attempts.fetch_add(1, Ordering::Relaxed) == 0 {
                started.send(()).unwrap();
                while !context.supervisor.is_cancelled() {
                    thread::yield_now();
                }
                return Err(smelt_ide::Cancelled.into());
            }
            let sent = std::iter::from_fn(|| sent.lock().unwrap().try_recv().ok());
            Ok(sent.map(|message| message.params["uri"].as_str().unwrap().to_owned()).collect())
        };
        let mut answer = Box::pin(worker.ask_deferred(Url::parse("untitled:one").ok(), question));
        assert_eq!((&mut answer).now_or_never(), None);
        has_started.recv().unwrap();
        open(edited, 2);
        answer.await
    }

    #[tokio::test]
    async fn a_question_that_can_wait_follows_the_diagnostics_of_a_later_edit() {
        assert_eq!(
            interrupt("untitled:two", SMALL_DOCUMENT).await.unwrap(),
            ["untitled:one", "untitled:two"]
        );
    }

    #[tokio::test]
    async fn an_edit_of_its_own_document_ends_it() {
        assert_eq!(interrupt("untitled:one", SMALL_DOCUMENT).await, Err(Error::content_modified()));
    }

    #[tokio::test]
    async fn in_a_small_document_it_is_answered_before_the_edit() {
        assert_eq!(interrupt("untitled:one", 0).await.unwrap(), ["untitled:one"]);
    }
}
