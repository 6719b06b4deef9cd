//! All that a program can reach outside itself.

use std::time::Duration;

/// An open file, numbered by the host.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stream(u32);

impl Stream {
    pub const INPUT: Self = Self(0);
    pub const OUTPUT: Self = Self(1);
    pub const ERROR: Self = Self(2);

    pub fn new(number: u32) -> Self {
        Self(number)
    }

    pub fn number(self) -> u32 {
        self.0
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Access {
    Read,
    Write,
    Append,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum HostError {
    /// The host does not do this, and the declaration stops.
    Sealed,
    /// The program gets an exception with this message.
    Failed(String),
}

/// Whatever a host leaves out is sealed.
pub trait Host {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), HostError>;

    /// Asked many times a second while a program computes.
    fn is_cancelled(&mut self) -> bool {
        false
    }

    fn flush(&mut self, _stream: Stream) -> Result<(), HostError> {
        Ok(())
    }

    /// The next bytes, or none at the end.
    fn read(&mut self, _stream: Stream) -> Result<Vec<u8>, HostError> {
        Err(HostError::Sealed)
    }

    fn open(&mut self, _path: &str, _access: Access) -> Result<Stream, HostError> {
        Err(HostError::Sealed)
    }

    fn close(&mut self, _stream: Stream) -> Result<(), HostError> {
        Ok(())
    }

    fn remove(&mut self, _path: &str) -> Result<(), HostError> {
        Err(HostError::Sealed)
    }

    /// The program's name, then its arguments.
    fn command_line(&mut self) -> Vec<String> {
        vec!["smelt".to_owned()]
    }

    fn variable(&mut self, _name: &str) -> Result<Option<String>, HostError> {
        Err(HostError::Sealed)
    }

    /// Runs a command of the shell, and gives its status.
    fn system(&mut self, _command: &str) -> Result<i32, HostError> {
        Err(HostError::Sealed)
    }

    /// The time since 1970.
    fn now(&mut self) -> Result<Duration, HostError> {
        Err(HostError::Sealed)
    }

    fn sleep(&mut self, _time: Duration) -> Result<(), HostError> {
        Err(HostError::Sealed)
    }
}

/// A host with no file, process, environment or clock, which keeps what is printed.
pub struct Sealed<'a> {
    output: Vec<u8>,
    is_cancelled: &'a dyn Fn() -> bool,
}

impl<'a> Sealed<'a> {
    pub fn new(is_cancelled: &'a dyn Fn() -> bool) -> Self {
        Self { output: Vec::new(), is_cancelled }
    }

    /// What was written to standard output and standard error.
    pub fn output(&self) -> &[u8] {
        &self.output
    }
}

impl Host for Sealed<'_> {
    fn write(&mut self, _: Stream, bytes: &[u8]) -> Result<(), HostError> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    fn is_cancelled(&mut self) -> bool {
        (self.is_cancelled)()
    }
}
