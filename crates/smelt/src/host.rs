//! This machine, as a program that smelt runs sees it.

use smelt_ide::running::{Access, Host, HostError, Stream};
use std::{
    collections::HashMap,
    env,
    fs::{self, File},
    io::{self, BufRead, BufWriter, ErrorKind, IsTerminal, Read, Stdout, Write},
    process::{self, Command},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    thread,
    time::{Duration, Instant, SystemTime},
};

const CHUNK_BYTES: usize = 64 << 10;

/// How long output to a pipe or a file may wait in its buffer while the program computes.
const FLUSH_INTERVAL: Duration = Duration::from_millis(50);

enum OpenFile {
    Reading(File),
    Writing(BufWriter<File>),
}

pub(crate) struct RealHost {
    command_line: Vec<String>,
    output: BufWriter<Stdout>,
    flushed_at: Instant,
    /// Whether output is written at once, as on a terminal or between the answers of a prompt.
    is_unbuffered: bool,
    /// At a prompt, the program must not take the lines after its own.
    reads_lines: bool,
    is_interrupted: Arc<AtomicBool>,
    files: HashMap<Stream, OpenFile>,
    last_stream: Stream,
}

impl RealHost {
    pub(crate) fn new(command_line: Vec<String>) -> Self {
        Self {
            command_line,
            output: BufWriter::with_capacity(CHUNK_BYTES, io::stdout()),
            flushed_at: Instant::now(),
            is_unbuffered: io::stdout().is_terminal(),
            reads_lines: false,
            is_interrupted: Arc::default(),
            files: HashMap::new(),
            last_stream: Stream::ERROR,
        }
    }

    pub(crate) fn at_prompt(is_interrupted: Arc<AtomicBool>) -> Self {
        let host = Self::new(vec!["smelt".to_owned()]);
        Self { is_unbuffered: true, reads_lines: true, is_interrupted, ..host }
    }

    /// Writes out all that is buffered, in files that the program left open too.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        for file in self.files.values_mut() {
            if let OpenFile::Writing(file) = file {
                file.flush()?;
            }
        }
        self.flush_output()
    }

    fn flush_output(&mut self) -> io::Result<()> {
        self.flushed_at = Instant::now();
        self.output.flush().inspect_err(end_if_unread)
    }

    fn writer(&mut self, stream: Stream) -> io::Result<&mut BufWriter<File>> {
        match self.files.get_mut(&stream) {
            Some(OpenFile::Writing(file)) => Ok(file),
            _ => Err(ErrorKind::InvalidInput.into()),
        }
    }

    fn read_input(&mut self) -> io::Result<Vec<u8>> {
        self.flush_output()?;
        let mut input = io::stdin().lock();
        let available = input.fill_buf()?;
        let newline = available.iter().position(|byte| *byte == b'\n').filter(|_| self.reads_lines);
        let bytes = available[..newline.map_or(available.len(), |newline| newline + 1)].to_vec();
        input.consume(bytes.len());
        Ok(bytes)
    }
}

/// A program whose reader has gone ends in silence, with the status that the signal would give it.
fn end_if_unread(error: &io::Error) {
    if error.kind() == ErrorKind::BrokenPipe {
        process::exit(141);
    }
}

fn failed(error: io::Error) -> HostError {
    let message = error.to_string();
    HostError::Failed(message.split(" (os error").next().unwrap_or_default().to_owned())
}

impl Host for RealHost {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), HostError> {
        match stream {
            Stream::OUTPUT => {
                self.output.write_all(bytes).inspect_err(end_if_unread).map_err(failed)?;
                if self.is_unbuffered { self.flush_output() } else { Ok(()) }
            }
            Stream::ERROR => self.flush_output().and_then(|()| io::stderr().write_all(bytes)),
            _ => self.writer(stream).and_then(|file| file.write_all(bytes)),
        }
        .map_err(failed)
    }

    fn is_cancelled(&mut self) -> bool {
        if !self.output.buffer().is_empty() && self.flushed_at.elapsed() > FLUSH_INTERVAL {
            // A failure shows again at the next write, or at the end.
            _ = self.flush_output();
        }
        self.is_interrupted.load(Ordering::Relaxed)
    }

    fn flush(&mut self, stream: Stream) -> Result<(), HostError> {
        match stream {
            Stream::OUTPUT | Stream::ERROR => self.flush_output(),
            _ => self.writer(stream).and_then(Write::flush),
        }
        .map_err(failed)
    }

    fn read(&mut self, stream: Stream) -> Result<Vec<u8>, HostError> {
        let Some(OpenFile::Reading(file)) = self.files.get_mut(&stream) else {
            return self.read_input().map_err(failed);
        };
        let mut bytes = vec![0; CHUNK_BYTES];
        let length = file.read(&mut bytes).map_err(failed)?;
        bytes.truncate(length);
        Ok(bytes)
    }

    fn open(&mut self, path: &str, access: Access) -> Result<Stream, HostError> {
        let writing = |file| OpenFile::Writing(BufWriter::new(file));
        let file = match access {
            Access::Write => File::create(path).map(writing),
            Access::Append => File::options().append(true).create(true).open(path).map(writing),
            _ => File::open(path).map(OpenFile::Reading),
        };
        self.last_stream = Stream::new(self.last_stream.number() + 1);
        self.files.insert(self.last_stream, file.map_err(failed)?);
        Ok(self.last_stream)
    }

    fn close(&mut self, stream: Stream) -> Result<(), HostError> {
        match self.files.remove(&stream) {
            Some(OpenFile::Writing(mut file)) => file.flush().map_err(failed),
            _ => Ok(()),
        }
    }

    fn remove(&mut self, path: &str) -> Result<(), HostError> {
        fs::remove_file(path).map_err(failed)
    }

    fn command_line(&mut self) -> Vec<String> {
        self.command_line.clone()
    }

    fn variable(&mut self, name: &str) -> Result<Option<String>, HostError> {
        Ok(env::var_os(name).map(|value| value.to_string_lossy().into_owned()))
    }

    fn system(&mut self, command: &str) -> Result<i32, HostError> {
        self.flush_output().map_err(failed)?;
        let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("/bin/sh", "-c") };
        let status = Command::new(shell).args([flag, command]).status().map_err(failed)?;
        Ok(status.code().unwrap_or(1))
    }

    fn now(&mut self) -> Result<Duration, HostError> {
        Ok(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default())
    }

    fn sleep(&mut self, time: Duration) -> Result<(), HostError> {
        self.flush_output().map_err(failed)?;
        let start = Instant::now();
        while let Some(left) = time.checked_sub(start.elapsed()).filter(|_| !self.is_cancelled()) {
            thread::sleep(left.min(FLUSH_INTERVAL));
        }
        Ok(())
    }
}
