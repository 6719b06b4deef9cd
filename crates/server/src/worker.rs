//! The thread that owns the workspace. It takes jobs in the order in which their messages came,
//! and reports diagnostics whenever none waits.

use crate::{
    context::{Answer, Context},
    progress::Progress,
    session::Session,
    transport::panic_error,
};
use smelt_ide::{STACK_SIZE, Supervisor};
use std::{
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
use tower_lsp::jsonrpc::{Error, Result};

type Question = dyn FnOnce(&mut Session, &Progress) + Send;

enum Job {
    Change(Box<dyn FnOnce(&mut Session) + Send>),
    Question(Box<Question>),
}

pub(crate) struct Worker {
    jobs: Sender<Job>,
    waiting: Arc<AtomicUsize>,
}

impl Worker {
    /// Diagnostics start with the first change.
    pub(crate) fn spawn(
        start: impl FnOnce() -> Session + Send + 'static,
        progress: Progress,
    ) -> io::Result<Self> {
        let (jobs, queue) = channel();
        let waiting = Arc::<AtomicUsize>::default();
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
            let answer = guarded(session, |session| question(&mut session.context(&watch)));
            let _ = reply.send(answer.and_then(|answer| answer.map_err(Error::from)));
        })));
        answer.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    fn send(&self, job: Job) {
        self.waiting.fetch_add(1, Ordering::Relaxed);
        // The thread catches every panic, so it outlives this sender.
        let _ = self.jobs.send(job);
    }
}

fn work(session: &mut Session, queue: &Receiver<Job>, waiting: &AtomicUsize, progress: &Progress) {
    let is_wanted_elsewhere = || waiting.load(Ordering::Relaxed) > 0;
    let mut may_have_reports = false;
    while let Ok(job) = queue.recv() {
        waiting.fetch_sub(1, Ordering::Relaxed);
        match job {
            Job::Question(question) => question(session, progress),
            Job::Change(change) => {
                may_have_reports = true;
                if guarded(session, change).is_err() {
                    let _ = guarded(session, Session::start_afresh);
                }
            }
        }
        let watch = Watch { is_cancelled: &is_wanted_elsewhere, progress };
        while may_have_reports && !is_wanted_elsewhere() {
            // A report that panics would do so again until something changes.
            may_have_reports =
                guarded(session, |session| session.report(&watch).unwrap_or(true)).unwrap_or(false);
        }
        if !may_have_reports {
            progress.finish();
        }
    }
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
    use tower_lsp::lsp_types::Url;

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
}
