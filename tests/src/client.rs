//! A client that talks to `smelt lsp`, in a workspace and with a cache folder of its own.

use serde_json::{Value, json};
use std::{
    collections::{BTreeMap, VecDeque},
    fs,
    io::{BufRead, BufReader, Read, Write},
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
    sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel},
    thread,
    time::{Duration, Instant},
};
use tempfile::TempDir;
use url::Url;

/// Only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    process: Child,
    inbox: Receiver<Value>,
    /// Messages that came while another was awaited.
    unread: VecDeque<Value>,
    /// The diagnostics last published for each URI that has any.
    shown: BTreeMap<String, Vec<Value>>,
    last_id: i64,
    last_version: i32,
    home: TempDir,
    /// Whether requests from the server get an answer.
    pub is_answering: bool,
    /// What the server said that it can do.
    pub capabilities: Value,
}

impl Client {
    /// An initialised server for a client that supports what VS Code does.
    pub fn start(files: &[(&str, &str)]) -> Self {
        let mut client = Self::spawn(files);
        client.initialize(json!({}));
        client
    }

    /// A server that has been sent nothing.
    pub fn spawn(files: &[(&str, &str)]) -> Self {
        Self::spawn_after(files, |_| {})
    }

    /// `prepare` is first given the home folder, whose `bin` is the whole of the server's `PATH`.
    pub fn spawn_after(files: &[(&str, &str)], prepare: impl FnOnce(&Path)) -> Self {
        Self::spawn_program(crate::binary(), files, prepare)
    }

    /// The same with any build of smelt.
    pub fn spawn_program(
        program: &Path,
        files: &[(&str, &str)],
        prepare: impl FnOnce(&Path),
    ) -> Self {
        let home = TempDir::new().unwrap();
        let mut command = Command::new(program);
        command
            .args(["lsp", "--stdio"])
            .env("HOME", home.path())
            .env("USERPROFILE", home.path())
            .env("XDG_CACHE_HOME", home.path().join("cache"))
            .env("PATH", home.path().join("bin"));
        prepare(home.path());
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (output, (sender, inbox)) = (process.stdout.take().unwrap(), channel());
        thread::spawn(move || read_messages(output, &sender, |message, _| message));
        let unread = VecDeque::new();
        let client = Self {
            process,
            inbox,
            unread,
            shown: BTreeMap::new(),
            last_id: 0,
            last_version: 0,
            home,
            is_answering: true,
            capabilities: Value::Null,
        };
        fs::create_dir(client.path("")).unwrap();
        files.iter().for_each(|(name, text)| client.write(name, text));
        client
    }

    /// Each field of `overrides` replaces that of the usual parameters.
    pub fn initialize(&mut self, overrides: Value) {
        let formats = json!(["markdown", "plaintext"]);
        let mut params = json!({
            "workspaceFolders": [{ "uri": self.uri(""), "name": "workspace" }],
            "capabilities": {
                "window": { "workDoneProgress": true, "showDocument": { "support": true } },
                "workspace": {
                    "didChangeWatchedFiles": { "dynamicRegistration": true },
                    "inlayHint": { "refreshSupport": true },
                    "workspaceEdit": { "documentChanges": true },
                },
                "textDocument": {
                    "hover": { "contentFormat": formats },
                    "publishDiagnostics": { "relatedInformation": true, "codeDescriptionSupport": true },
                    "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
                },
            },
        });
        params.as_object_mut().unwrap().extend(overrides.as_object().unwrap().clone());
        self.capabilities = self.request("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join("workspace").join(name)
    }

    /// The URI of a file in the workspace. A name that has a scheme is its own URI.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            name.to_owned()
        } else {
            Url::from_file_path(self.path(name)).unwrap().into()
        }
    }

    /// The contents of the file that a URI from the server names.
    pub fn read(uri: &Value) -> String {
        fs::read_to_string(Url::parse(uri.as_str().unwrap()).unwrap().to_file_path().unwrap())
            .unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.process.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: impl AsRef<[u8]>) {
        let header = format!("Content-Length: {}\r\n\r\n", body.as_ref().len());
        self.send_bytes(&[header.as_bytes(), body.as_ref()].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Sends a request without waiting, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.send_body(
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params })
                .to_string(),
        );
        self.last_id.into()
    }

    /// The result of the request with this id, or the code of its error.
    pub fn answer(&mut self, id: &Value) -> Result<Value, i64> {
        let mut answer =
            self.wait(|message| message.get("id") == Some(id) && message.get("method").is_none());
        answer["error"]["code"].as_i64().map_or_else(|| Ok(answer["result"].take()), Err)
    }

    pub fn try_request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        let id = self.ask(method, params);
        self.answer(&id)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.try_request(method, params).unwrap()
    }

    /// The parameters of a request about a whole document.
    pub fn document(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    /// The parameters of a request about a position.
    pub fn at(&self, name: &str, line: u32, character: u32) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) }, "position": { "line": line, "character": character } })
    }

    /// The parameters of a request about a range, with the empty context that code actions need.
    pub fn within(&self, name: &str, ends: [u32; 4]) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) }, "range": range(ends), "context": { "diagnostics": [] } })
    }

    /// The text of a hover, or an empty string.
    pub fn hover(&mut self, name: &str, line: u32, character: u32) -> String {
        let hover = self.request("textDocument/hover", self.at(name, line, character));
        hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// Opens a document, and gives its version.
    pub fn open(&mut self, name: &str, text: &str) -> i32 {
        self.last_version += 1;
        let item = json!({ "uri": self.uri(name), "languageId": "sml", "version": self.last_version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.last_version
    }

    pub fn edit(&mut self, name: &str, ends: [u32; 4], text: &str) -> i32 {
        self.change(name, json!([{ "range": range(ends), "text": text }]))
    }

    pub fn change(&mut self, name: &str, changes: Value) -> i32 {
        self.last_version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.last_version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
        self.last_version
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", self.document(name));
    }

    /// The diagnostics published for a version of a document.
    pub fn diagnostics(&mut self, name: &str, version: i32) -> Vec<Value> {
        self.published(name, |params| params["version"] == version)
    }

    /// Waits until a file is said to have `count` diagnostics.
    pub fn await_diagnostics(&mut self, name: &str, count: usize) -> Vec<Value> {
        self.published(name, |params| params["diagnostics"].as_array().unwrap().len() == count)
    }

    /// Earlier reports on the file are out of date, and are dropped.
    fn published(&mut self, name: &str, is_wanted: impl Fn(&Value) -> bool) -> Vec<Value> {
        let uri = self.uri(name);
        loop {
            let report = self.wait(|it| {
                it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri
            });
            if is_wanted(&report["params"]) {
                return report["params"]["diagnostics"].as_array().unwrap().clone();
            }
        }
    }

    /// Waits until `summarize` gives `expected` for all the diagnostics that an editor would show.
    pub fn await_shown<T: PartialEq + std::fmt::Debug>(
        &mut self,
        expected: &T,
        summarize: impl Fn(&BTreeMap<String, Vec<Value>>) -> T,
    ) {
        while summarize(&self.shown) != *expected {
            let shown = summarize(&self.shown);
            self.next().unwrap_or_else(|error| panic!("{error}: {shown:#?} is not {expected:#?}"));
        }
    }

    /// The message of a request that must fail.
    pub fn refusal(&mut self, method: &str, params: Value) -> String {
        let id = self.ask(method, params);
        let answer = self.wait(|message| message["id"] == id && message.get("method").is_none());
        answer["error"]["message"].as_str().expect("an error").to_owned()
    }

    /// The earliest unread notification or request with this method.
    pub fn receive(&mut self, method: &str) -> Value {
        self.wait(|message| message["method"] == method)
    }

    fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(index).unwrap();
        }
        loop {
            let message =
                self.next().unwrap_or_else(|error| panic!("{error}; unread: {:#?}", self.unread));
            if is_wanted(&message) {
                return message;
            }
            self.unread.push_back(message);
        }
    }

    fn next(&mut self) -> Result<Value, RecvTimeoutError> {
        let message = self.inbox.recv_timeout(PATIENCE)?;
        if self.is_answering
            && message.get("method").is_some()
            && let Some(id) = message.get("id")
        {
            let result = if message["method"] == "window/showDocument" {
                json!({ "success": true })
            } else {
                Value::Null
            };
            self.send_body(json!({ "jsonrpc": "2.0", "id": id, "result": result }).to_string());
        }
        if message["method"] == "textDocument/publishDiagnostics" {
            let uri = message["params"]["uri"].as_str().unwrap().to_owned();
            self.shown.insert(uri, message["params"]["diagnostics"].as_array().unwrap().clone());
            self.shown.retain(|_, diagnostics| !diagnostics.is_empty());
        }
        Ok(message)
    }

    pub fn close_input(&mut self) {
        self.process.stdin = None;
    }

    /// Waits for the server to end, and gives its status and every unread message.
    pub fn ending(mut self) -> (Option<i32>, Vec<Value>) {
        loop {
            match self.inbox.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push_back(message),
                Err(RecvTimeoutError::Timeout) => panic!("the server did not end"),
                Err(RecvTimeoutError::Disconnected) => {
                    return (self.process.wait().unwrap().code(), self.unread.drain(..).collect());
                }
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// A range from its start line and character and its end line and character.
pub fn range([line, character, end_line, end_character]: [u32; 4]) -> Value {
    json!({ "start": { "line": line, "character": character }, "end": { "line": end_line, "character": end_character } })
}

/// Panics at anything on stdout that is not protocol, which fails whatever waits for a message.
/// Passes on each message of a server until its output ends. `wrap` is told when its last byte came.
pub fn read_messages<T>(output: ChildStdout, messages: &Sender<T>, wrap: fn(Value, Instant) -> T) {
    let (mut output, mut header) = (BufReader::new(output), String::new());
    while output.read_line(&mut header).unwrap() > 0 && output.read_line(&mut header).unwrap() > 0 {
        let length =
            header.strip_prefix("Content-Length: ").and_then(|it| it.strip_suffix("\r\n\r\n"));
        let mut body = vec![0; length.expect("stdout carries only protocol").parse().unwrap()];
        let Ok(arrival) = output.read_exact(&mut body).map(|()| Instant::now()) else { return };
        if messages.send(wrap(serde_json::from_slice(&body).unwrap(), arrival)).is_err() {
            return;
        }
        header.clear();
    }
}
