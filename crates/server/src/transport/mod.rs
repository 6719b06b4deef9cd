//! Carries messages between stdio and tower-lsp, which by itself stops at the first bad one.

pub(crate) mod encoded;
mod framing;
mod guard;
mod leniency;
mod lifetime;
mod screening;

pub(crate) use guard::panic_error;
pub(crate) use lifetime::end_with_process;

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
    sync::mpsc::{UnboundedSender, unbounded_channel},
};
use tower_lsp::{ClientSocket, LanguageServer, LspService, Server};

const PIPE_SIZE: usize = 64 << 10;

pub(crate) async fn serve(
    service: LspService<impl LanguageServer>,
    socket: ClientSocket,
) -> io::Result<bool> {
    // Unbounded, so that a client that writes without reading cannot deadlock.
    let (sender, mut frames) = unbounded_channel();
    thread::Builder::new().name("input".into()).spawn(move || {
        pump(sender);
        lifetime::end_after_grace();
    })?;
    let (mut writer, reader) = tokio::io::duplex(PIPE_SIZE);
    tokio::spawn(async move {
        while let Some(frame) = frames.recv().await
            && writer.write_all(&frame).await.is_ok()
        {}
    });
    // Waiting requests must never keep an edit or a cancellation out.
    Server::new(reader, Output, socket)
        .concurrency_level(usize::MAX)
        .serve(Guard::new(service))
        .await;
    Ok(lifetime::is_shut_down())
}

/// Passes on well-formed messages until `exit` or the end of the input.
fn pump(frames: UnboundedSender<Vec<u8>>) {
    let mut input = io::stdin().lock();
    while let Some(body) = framing::read(&mut input) {
        match screening::screen(body) {
            Verdict::Pass(body) => drop(frames.send(framing::frame(&body))),
            Verdict::Ignore => {}
            Verdict::Exit => return,
        }
    }
}

/// Every call comes from the protocol task and writes whole messages, so none is torn.
fn write<'a>(parts: impl IntoIterator<Item = &'a [u8]>) {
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
