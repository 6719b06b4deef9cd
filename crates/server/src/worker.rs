//! The thread that owns the workspace. It does, most pressing first:
//!
//! 1. changes and questions, in the order in which their messages came;
//! 2. the diagnostics of an edited file;
//! 3. the questions that can wait, in order;
//! 4. all other diagnostics.
//!
//! Each but the first stops for a more pressing one, and starts again later.

use crate::{
    context::{Answer, Context},
    progress::Progress,
    session::Session,
    transport::panic_error,
};
use smelt_ide::{STACK_SIZE, Supervisor};
use std::{
    collections::VecDeque,
    io,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
        mpsc::{Receiver, Sender, channel},
    },
    thread,
};
use tokio::sync::oneshot;
use tower_lsp::{
    jsonrpc::{Error, ErrorCode, Result},
    lsp_types::Url,
};

type Question = dyn FnOnce(&mut Session, &Progress) + Send;

/// The length in bytes up to which a document's questions are answered before its next edit is made.
/// The protocol asks for that, but in a larger one it would hold up the edit's diagnostics.
const SMALL_DOCUMENT: u32 = 256 << 10;

/// A question that can wait.
struct Chore {
    is_small: bool,
    /// Says whether it is done with, as opposed to interrupted.
    attempt: Box<Attempt>,
}

type Attempt = dyn FnMut(&mut Session, &Watch<'_>) -> bool + Send;

/// Is given the session as it stands when the request's turn comes.
type MakeChore = dyn FnOnce(&Session) -> Chore + Send;

enum Job {
    Change(Box<dyn FnOnce(&mut Session) + Send>),
    Question(Box<Question>),
    Chore(Box<MakeChore>),
}

/// How many jobs are queued.
#[derive(Default)]
struct Waiting {
    pressing: AtomicUsize,
    chores: AtomicUsize,
}

impl Waiting {
    fn count_of(&self, job: &Job) -> &AtomicUsize {
        if matches!(job, Job::Chore(_)) { &self.chores } else { &self.pressing }
    }
}

#[derive(Clone)]
pub(crate) struct Worker {
    jobs: Sender<Job>,
    waiting: Arc<Waiting>,
}

impl Worker {
    /// Diagnostics start with the first change.
    pub(crate) fn spawn(
        start: impl FnOnce() -> Session + Send + 'static,
        progress: Progress,
    ) -> io::Result<Self> {
        let (jobs, queue) = channel();
        let waiting = Arc::<Waiting>::default();
        let count = waiting.clone();
        let thread = thread::Builder::new().name("analysis".into()).stack_size(STACK_SIZE);
        thread.spawn(move || {
            let mut session = start();
            work(&mut session, &queue, &count, &progress);
            // The process is ending, and freeing a large workspace takes long.
            std::mem::forget(session);
        })?;
        Ok(Self { jobs, waiting })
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
        self.send(Job::Question(Box::new(move |session, progress| {
            if reply.is_closed() {
                return;
            }
            let watch = Watch { is_cancelled: &|| reply.is_closed(), progress };
            let answer = respond(session, &watch, question);
            let _ = reply.send(answer);
        })));
        answer.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    /// Like [`Worker::ask`], for a question that can wait. If a large `document` is changed in the
    /// meantime the answer would be out of date, and the client is told so.
    pub(crate) async fn ask_at_leisure<T: Send + 'static>(
        &self,
        document: Option<Url>,
        question: impl Fn(&mut Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        self.send(Job::Chore(Box::new(move |session| {
            let opened = document.as_ref().and_then(|it| session.document(it));
            let is_small = opened.is_none_or(|it| it.text.end() <= SMALL_DOCUMENT.into());
            let version =
                move |session: &Session| Some(session.document(document.as_ref()?)?.version);
            let (asked_about, mut waiting) = (version(session), Some(reply));
            let attempt: Box<Attempt> = Box::new(move |session, watch| {
                let Some(reply) = waiting.take().filter(|it| !it.is_closed()) else { return true };
                let is_cancelled = || reply.is_closed() || watch.is_cancelled();
                let watch = Watch { is_cancelled: &is_cancelled, ..*watch };
                let answer = match version(session) == asked_about {
                    true => respond(session, &watch, &question),
                    false => Err(Error::content_modified()),
                };
                match answer {
                    Err(error) if error.code == ErrorCode::RequestCancelled => {
                        waiting = Some(reply)
                    }
                    answer => _ = reply.send(answer),
                }
                waiting.is_none()
            });
            Chore { is_small, attempt }
        })));
        answer.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    fn send(&self, job: Job) {
        self.waiting.count_of(&job).fetch_add(1, Ordering::Relaxed);
        // The thread catches every panic, so it outlives this sender.
        let _ = self.jobs.send(job);
    }
}

fn work(session: &mut Session, queue: &Receiver<Job>, waiting: &Waiting, progress: &Progress) {
    let is_pressed = || waiting.pressing.load(Ordering::Relaxed) > 0;
    let is_wanted = || is_pressed() || waiting.chores.load(Ordering::Relaxed) > 0;
    let (mut chores, mut may_have_reports) = (VecDeque::<Chore>::new(), false);
    loop {
        let is_idle = !may_have_reports && chores.is_empty();
        if is_idle || is_wanted() {
            let Ok(job) = queue.recv() else { return };
            waiting.count_of(&job).fetch_sub(1, Ordering::Relaxed);
            match job {
                Job::Question(question) => {
                    question(session, progress);
                    may_have_reports |= session.has_work_left();
                }
                Job::Chore(make) => chores.push_back(make(session)),
                Job::Change(change) => {
                    let watch = Watch { is_cancelled: &|| false, progress };
                    chores.retain_mut(|it| !(it.is_small && (it.attempt)(session, &watch)));
                    may_have_reports = true;
                    if guarded(session, change).is_err() {
                        let _ = guarded(session, Session::start_afresh);
                    }
                }
            }
        } else if let Some(chore) =
            chores.front_mut().filter(|_| !(may_have_reports && session.is_edited))
        {
            if (chore.attempt)(session, &Watch { is_cancelled: &is_pressed, progress }) {
                chores.pop_front();
                may_have_reports |= session.has_work_left();
            }
        } else {
            let is_cancelled: &dyn Fn() -> bool =
                if session.is_edited { &is_pressed } else { &is_wanted };
            let watch = Watch { is_cancelled, progress };
            // A report that panics would do so again until something changes.
            may_have_reports =
                guarded(session, |session| session.report(&watch).unwrap_or(true)).unwrap_or(false);
        }
        if !may_have_reports && chores.is_empty() {
            progress.finish();
        }
    }
}

fn respond<T>(
    session: &mut Session,
    watch: &Watch<'_>,
    question: impl FnOnce(&mut Context<'_>) -> Answer<T>,
) -> Result<T> {
    guarded(session, |session| question(&mut session.context(watch)))?.map_err(Error::from)
}

fn guarded<T>(session: &mut Session, work: impl FnOnce(&mut Session) -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(|| work(session))).map_err(|panic| {
        let error = panic_error(&*panic);
        session.editor.outbox.log_error(error.message.to_string());
        error
    })
}

struct Watch<'a> {
    is_cancelled: &'a dyn Fn() -> bool,
    progress: &'a Progress,
}

impl Supervisor for Watch<'_> {
    fn is_cancelled(&self) -> bool {
        (self.is_cancelled)()
    }

    fn progress(&self, done: usize, total: usize) {
        self.progress.reach(done, total);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{documents::Document, editor::Editor, outbox::Outbox};
    use futures_util::FutureExt;
    use smelt_ide::Text;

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
            .filter(|it| it.method == "window/logMessage");
        let logged: Vec<_> = logged.map(|it| it.params["message"].clone()).collect();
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

    /// Asks at leisure about `untitled:one`, and edits a document once the work has begun. Gives the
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
            Ok(sent.map(|it| it.params["uri"].as_str().unwrap().to_owned()).collect())
        };
        let mut answer = Box::pin(worker.ask_at_leisure(Url::parse("untitled:one").ok(), question));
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
