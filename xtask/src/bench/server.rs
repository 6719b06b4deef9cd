//! Any language server, driven over its standard streams.

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::{Value, json};
use smelt_tests::client::read_messages;
use std::{
    io::Write,
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::mpsc::{Receiver, channel},
    thread,
    time::{Duration, Instant},
};
use url::Url;

const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Program {
    pub(super) server: PathBuf,
    checker: PathBuf,
    pub(super) is_peer: bool,
}

impl Program {
    pub(super) fn smelt(path: &Path) -> Result<Self> {
        let path =
            path.canonicalize().with_context(|| format!("cannot find {}", path.display()))?;
        Ok(Self { server: path.clone(), checker: path, is_peer: false })
    }

    pub(super) fn millet(path: &Path) -> Result<Self> {
        let Self { server, .. } = Self::smelt(path)?;
        Ok(Self { checker: server.with_file_name("millet-cli"), server, is_peer: true })
    }

    pub(super) fn run(&self, source: &Path) -> Command {
        let mut command = Command::new(&self.checker);
        command.arg("run").arg(source);
        command
    }

    pub(super) fn check(&self, project: &Path) -> Command {
        let mut command = Command::new(&self.checker);
        if self.is_peer {
            command.args(project.parent())
        } else {
            command.args(["check", "--format=short"]).arg(project)
        };
        command
    }
}

pub(super) struct Server {
    pub(super) process: Child,
    inbox: Receiver<(Value, Instant)>,
    /// Numbers both requests and versions.
    count: u64,
    /// How many the open file was last said to have.
    errors: usize,
    pub(super) uri: String,
}

fn uri(path: &Path) -> Result<String> {
    Url::from_file_path(path)
        .map(String::from)
        .map_err(|()| anyhow!("{} is not absolute", path.display()))
}

impl Server {
    /// Starts a server in `folder` and opens `file`. `shows_all` asks for every project's diagnostics.
    pub(super) fn start(
        program: &Program,
        folder: &Path,
        file: &Path,
        text: &str,
        shows_all: bool,
    ) -> Result<Self> {
        let mut command = Command::new(&program.server);
        command.current_dir(folder);
        if !program.is_peer {
            command.arg("lsp");
        }
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (output, (sender, inbox)) =
            (process.stdout.take().context("the server has no output")?, channel());
        thread::spawn(move || {
            read_messages(output, &sender, |message, arrival| (message, arrival))
        });
        let mut server = Self { process, inbox, count: 0, errors: 0, uri: uri(file)? };
        let options = if program.is_peer {
            Some(json!({ "diagnostics": { "on_change": true } }))
        } else {
            shows_all.then(|| json!({ "diagnostics": { "scope": "workspace" } }))
        };
        let capabilities = json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] }, "inlayHint": {} } });
        let folders = json!([{ "uri": uri(folder)?, "name": "bench" }]);
        let parameters = json!({ "rootUri": uri(folder)?, "workspaceFolders": folders, "capabilities": capabilities, "initializationOptions": options });
        server.request("initialize", &parameters)?;
        server.send(json!({ "method": "initialized", "params": {} }))?;
        server.open(file, text)?;
        Ok(server)
    }

    /// Gives the document's URI.
    pub(super) fn open(&mut self, file: &Path, text: &str) -> Result<String> {
        let uri = uri(file)?;
        let document = json!({ "uri": uri, "languageId": "sml", "version": 0, "text": text });
        self.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        )?;
        Ok(uri)
    }

    pub(super) fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = "2.0".into();
        let (body, input) =
            (message.to_string(), self.process.stdin.as_mut().context("the server has no input")?);
        Ok(input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Result<(Value, Instant)> {
        loop {
            let (message, arrival) =
                self.inbox.recv_timeout(PATIENCE).context("the server does not answer")?;
            let diagnostics = message["params"]["diagnostics"]
                .as_array()
                .filter(|_| message["params"]["uri"] == self.uri);
            if let Some(diagnostics) = diagnostics {
                self.errors = diagnostics.iter().filter(|found| found["severity"] == 1).count();
            }
            if message.get("method").is_some() && message.get("id").is_some() {
                self.send(json!({ "id": message["id"], "result": null }))?;
            } else if is_wanted(&message) {
                return Ok((message, arrival));
            }
        }
    }

    pub(super) fn request(&mut self, method: &str, parameters: &Value) -> Result<Value> {
        self.timed_request(method, parameters).map(|(result, _)| result)
    }

    /// The result, and the milliseconds until all of it had come. Decoding it is the client's cost.
    pub(super) fn timed_request(
        &mut self,
        method: &str,
        parameters: &Value,
    ) -> Result<(Value, f64)> {
        self.count += 1;
        let (id, start) = (self.count, Instant::now());
        self.send(json!({ "id": id, "method": method, "params": parameters }))?;
        let (mut answer, arrival) = self.wait(|message| message["id"] == id)?;
        ensure!(answer["error"].is_null(), "{method} failed: {}", answer["error"]);
        Ok((answer["result"].take(), (arrival - start).as_secs_f64() * 1000.0))
    }

    /// Makes a change, and waits until the file is said to have another number of errors.
    pub(super) fn change(&mut self, range: &Value, text: &str) -> Result<()> {
        self.change_other(&self.uri.clone(), range, text)
    }

    /// The same for a change in any open document.
    pub(super) fn change_other(&mut self, uri: &str, range: &Value, text: &str) -> Result<()> {
        self.count += 1;
        let document = json!({ "uri": uri, "version": self.count });
        let parameters = json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": parameters }))?;
        let before = self.errors;
        while self.errors == before {
            self.wait(|_| true)?;
        }
        Ok(())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // A server that has already ended needs neither.
        let _ = (self.process.kill(), self.process.wait());
    }
}
