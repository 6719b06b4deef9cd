//! Carries messages between the client and tower-lsp, which by itself stops at the first bad one.

pub(crate) mod encoded;
mod framing;
mod guard;
mod leniency;
mod lifetime;
mod screening;

pub(crate) use guard::panic_error;
pub(crate) use lifetime::end_with_process;

use crate::hosted;
use guard::Guard;
use screening::Verdict;
use std::{
    io::{self, Write},
    pin::Pin,
    task::{Context, Poll},
    thread,
};
use tokio::{
    io::{AsyncWrite, AsyncWriteExt},
    sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel},
};
use tower_lsp::{ClientSocket, LanguageServer, LspService, Server};

const PIPE_SIZE: usize = 64 << 10;

pub(crate) async fn serve(
    service: LspService<impl LanguageServer>,
    socket: ClientSocket,
) -> io::Result<bool> {
    // Unbounded, so that a client that writes without reading cannot deadlock.
    let (sender, frames) = unbounded_channel();
    thread::Builder::new().name("input".into()).spawn(move || {
        pump(sender);
        lifetime::end_after_grace();
    })?;
    serve_frames(frames, service, socket).await;
    Ok(lifetime::is_shut_down())
}

/// Serves the messages that [`pass_on`] sends, until they end.
pub(crate) async fn serve_frames(
    mut frames: UnboundedReceiver<Vec<u8>>,
    service: LspService<impl LanguageServer>,
    socket: ClientSocket,
) {
    let (mut writer, reader) = tokio::io::duplex(PIPE_SIZE);
    hosted::spawn(async move {
        while let Some(frame) = frames.recv().await
            && writer.write_all(&frame).await.is_ok()
        {}
    });
    // Waiting requests must never keep an edit or a cancellation out.
    Server::new(reader, Output, socket)
        .concurrency_level(usize::MAX)
        .serve(Guard::new(service))
        .await;
}

/// Passes on messages until `exit` or the end of the input.
fn pump(frames: UnboundedSender<Vec<u8>>) {
    let mut input = io::stdin().lock();
    while let Some(body) = framing::read(&mut input)
        && pass_on(body, &frames)
    {}
}

/// Sends on a well-formed message, or the refusal of another. Says whether more may follow.
pub(crate) fn pass_on(body: Result<Vec<u8>, &str>, frames: &UnboundedSender<Vec<u8>>) -> bool {
    match screening::screen(body) {
        Verdict::Pass(body) => drop(frames.send(framing::frame(&body))),
        Verdict::Ignore => {}
        Verdict::Exit => return false,
    }
    true
}

/// The messages in the server's own output.
pub(crate) fn bodies(mut output: &[u8]) -> Vec<Vec<u8>> {
    std::iter::from_fn(|| framing::read(&mut output)?.ok()).collect()
}

/// Writes a message at once, ahead of any that tower-lsp still holds.
pub(crate) fn send(message: &serde_json::Value) {
    write([framing::frame(&message.to_string()).as_slice()]);
}

/// Every call comes from the protocol task and writes whole messages, so none is torn.
fn write<'a>(parts: impl IntoIterator<Item = &'a [u8]>) {
    if hosted::is_hosted() {
        return parts.into_iter().for_each(hosted::write);
    }
    let mut output = io::stdout().lock();
    let written = parts.into_iter().try_for_each(|part| output.write_all(part));
    if written.and_then(|()| output.flush()).is_err() {
        lifetime::end();
    }
}

/// Stdout, written at once: tokio's would hand each message to another thread and back.
struct Output;

impl AsyncWrite for Output {
    fn poll_write(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        write([bytes]);
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
