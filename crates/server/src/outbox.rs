//! Messages to the client, sent in order from any thread without waiting.

use crate::{hosted, notice};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower_lsp::{
    Client,
    jsonrpc::Request,
    lsp_types::{
        LogMessageParams, MessageType, ShowMessageParams,
        notification::{LogMessage, Notification, ShowMessage},
        request,
    },
};
use tower_service::Service;

#[derive(Clone)]
pub(crate) struct Outbox(UnboundedSender<Message>);

pub(crate) struct Message {
    pub(crate) method: &'static str,
    pub(crate) params: Value,
    is_request: bool,
}

impl Outbox {
    pub(crate) fn new() -> (Self, UnboundedReceiver<Message>) {
        let (sender, receiver) = unbounded_channel();
        (Self(sender), receiver)
    }

    pub(crate) fn notify<N: Notification>(&self, params: N::Params) {
        self.send(N::METHOD, params, false);
    }

    /// Sends a request whose answer does not matter.
    pub(crate) fn request<R: request::Request>(&self, params: R::Params) {
        self.send(R::METHOD, params, true);
    }

    pub(crate) fn log_error(&self, message: String) {
        self.notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message });
    }

    pub(crate) fn tell_user(&self, typ: MessageType, message: String) {
        let message = notice::inert(&message);
        self.notify::<ShowMessage>(ShowMessageParams { typ, message });
    }

    fn send(&self, method: &'static str, params: impl Serialize, is_request: bool) {
        let params = serde_json::to_value(params).unwrap_or_default();
        // The receiver goes only when the server is ending.
        let _ = self.0.send(Message { method, params, is_request });
    }
}

pub(crate) async fn deliver(mut messages: UnboundedReceiver<Message>, mut client: Client) {
    while let Some(Message { method, params, is_request }) = messages.recv().await {
        // JSON-RPC does not allow `"params": null`.
        let message = if params.is_null() {
            Request::build(method)
        } else {
            Request::build(method).params(params)
        };
        if is_request {
            // tower-lsp panics if the answer comes and nothing awaits it, and the client may never
            // answer, so each request gets a task of its own.
            hosted::spawn(client.call(message.id(client.next_request_id()).finish()));
        } else if client.call(message.finish()).await.is_err() {
            return;
        }
    }
}
