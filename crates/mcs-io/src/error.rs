//! Why input could not be read.

use std::fmt::Display;
use std::io;

/// The result of reading.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why input could not be read, and where. All methods are O(1).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}{message}")]
pub struct Error {
    kind: ErrorKind,
    place: String,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not open or read a file.
    Io(io::ErrorKind),
    /// The content or the options are wrong.
    Invalid,
    /// Something is longer than is allowed.
    Limit,
    /// The budget ran out, or the work was cancelled.
    Core(mcs_core::Error),
}

impl Error {
    /// Its kind.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The file and the line, each followed by `: `, or nothing.
    pub fn place(&self) -> &str {
        &self.place
    }

    fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self {
            kind,
            place: String::new(),
            message: message.to_string(),
        }
    }

    pub(crate) fn invalid(message: impl Display) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl Display) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn at(self, place: impl Display) -> Self {
        Self {
            place: format!("{place}: {}", self.place),
            ..self
        }
    }
}

pub(crate) fn invalid<T>(message: impl Display) -> Result<T> {
    Err(Error::invalid(message))
}

impl From<mcs_core::Error> for Error {
    fn from(error: mcs_core::Error) -> Self {
        Self::new(ErrorKind::Core(error.clone()), error)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData => Self::invalid(error),
            io::ErrorKind::OutOfMemory => Self::limit(error),
            io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
                Self::new(ErrorKind::Io(io::ErrorKind::NotFound), "no such file")
            }
            kind => Self::new(ErrorKind::Io(kind), error),
        }
    }
}
