//! A service around tower-lsp's that keeps to the protocol where that one does not.

use super::{encoded, leniency, lifetime, screening::REJECTED};
use crate::{clock::Stopwatch, notice};
use futures_util::{
    FutureExt,
    future::{BoxFuture, ready},
};
use serde_json::Value;
use std::{
    any::Any,
    panic::AssertUnwindSafe,
    task::{Context, Poll, ready},
};
use tokio::sync::oneshot;
use tower_lsp::{
    ExitedError, LanguageServer, LspService,
    jsonrpc::{Error, ErrorCode, Request, Response},
};
use tower_service::Service;

const SERVER_NOT_INITIALIZED: ErrorCode = ErrorCode::ServerError(-32002);

pub(super) struct Guard<S> {
    inner: LspService<S>,
    stage: Stage,
}

enum Stage {
    New,
    /// Says whether `initialize` succeeded. Later messages wait, or they would be dropped as early.
    Initializing(oneshot::Receiver<bool>),
    Running,
    ShutDown,
}

impl<S: LanguageServer> Guard<S> {
    pub(super) fn new(inner: LspService<S>) -> Self {
        Self { inner, stage: Stage::New }
    }

    fn forward(&mut self, request: Request) -> <Self as Service<Request>>::Future {
        let id = request.id().cloned();
        let is_timed = id.is_some() && tracing::enabled!(tracing::Level::INFO);
        let timer = is_timed.then(|| (request.method().to_owned(), Stopwatch::start()));
        let redirected = encoded::redirect(&request);
        let (is_encoded, request) = (redirected.is_some(), redirected.unwrap_or(request));
        let answer = AssertUnwindSafe(self.inner.call(request)).catch_unwind();
        Box::pin(answer.map(move |answer| {
            if let Some((method, start)) = timer {
                let response = answer.as_ref().ok().and_then(|sent| sent.as_ref().ok()?.as_ref());
                let error = response.and_then(Response::error).map(|error| error.code.code());
                tracing::info!(method, time = ?start.elapsed(), error, "answered");
            }
            let failure = |error: Error| {
                let error = Error { message: notice::inert(&error.message).into(), ..error };
                Ok(id.map(|id| Response::from_error(id, error)))
            };
            match answer {
                // tower-lsp leaves an unknown `$/` request unanswered.
                Ok(Ok(None)) => failure(Error::method_not_found()),
                Ok(Ok(Some(response))) => match response.error() {
                    Some(error) => failure(error.clone()),
                    None if is_encoded => Ok(encoded::send(response)),
                    None => Ok(Some(response)),
                },
                Ok(answer) => answer,
                Err(panic) => failure(panic_error(&*panic)),
            }
        }))
    }
}

impl<S: LanguageServer> Service<Request> for Guard<S> {
    type Response = Option<Response>;
    type Error = ExitedError;
    type Future = BoxFuture<'static, Result<Option<Response>, ExitedError>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), ExitedError>> {
        if let Stage::Initializing(outcome) = &mut self.stage {
            let succeeded = ready!(outcome.poll_unpin(context)) == Ok(true);
            self.stage = if succeeded { Stage::Running } else { Stage::New };
        }
        self.inner.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let answer = |response| ready(Ok(response)).boxed();
        let refuse = |error| answer(request.id().map(|id| Response::from_error(id.clone(), error)));
        match (request.method(), &self.stage, request.id()) {
            (REJECTED, ..) => answer(
                request.params().and_then(|params| serde_json::from_str(&params.to_string()).ok()),
            ),
            ("initialize", Stage::New, _) => {
                let (sender, outcome) = oneshot::channel();
                self.stage = Stage::Initializing(outcome);
                let request = leniency::without_unknown_values(request);
                Box::pin(self.forward(request).inspect(|answer| {
                    let _ = sender.send(matches!(answer, Ok(Some(response)) if response.is_ok()));
                }))
            }
            (_, Stage::New | Stage::Initializing(_), _) => refuse(Error {
                message: "the server is not initialized".into(),
                ..Error::new(SERVER_NOT_INITIALIZED)
            }),
            (_, Stage::ShutDown, _) => refuse(Error {
                message: "the server is shut down".into(),
                ..Error::invalid_request()
            }),
            ("shutdown", _, None) => answer(None),
            ("shutdown", _, Some(id)) => {
                self.stage = Stage::ShutDown;
                lifetime::note_shutdown();
                // Clients send `null` or `{}` as parameters, which tower-lsp refuses.
                self.forward(Request::build("shutdown").id(id.clone()).finish())
            }
            ("initialized", _, None) => self.forward(
                Request::build("initialized").params(Value::Object(Default::default())).finish(),
            ),
            _ => self.forward(request),
        }
    }
}

/// The answer to a request whose handler panicked.
pub(crate) fn panic_error(panic: &(dyn Any + Send)) -> Error {
    let text = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    let message = format!("internal error in smelt: {}", text.unwrap_or("a panic"));
    Error { message: message.into(), ..Error::internal_error() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[tokio::test]
    async fn a_panic_in_a_handler_costs_one_answer() {
        async fn fail(_: &crate::backend::Backend) -> Result<(), Error> {
            panic!("on purpose")
        }
        let service = LspService::build(crate::backend::Backend::new).custom_method("fail", fail);
        let mut guard = Guard::new(service.finish().0);
        let mut answers = Vec::new();
        for request in [
            Request::build("initialize").params(json!({ "capabilities": {} })),
            Request::build("fail"),
            Request::build("workspace/unknown"),
        ] {
            std::future::poll_fn(|context| guard.poll_ready(context)).await.unwrap();
            let answer = guard.call(request.id(1).finish()).await.unwrap().unwrap();
            answers.push(answer.error().map(|error| error.code.code()));
        }
        assert_eq!(answers, [None, Some(-32603), Some(-32601)]);
    }
}
