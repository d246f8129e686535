//! Why a command ends early, and its exit code.

use std::io::Write;
use std::process::ExitCode;

use mcs_core::Error;

use crate::limits::Size;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The reader of the output has left, which is no fault.
    ReaderLeft,
    /// The answer is no. The reason is here unless it has been printed as the result.
    No(Option<String>),
    /// Bad arguments, bad input or a failed write.
    Bad(String),
    /// A limit was reached.
    Limit(String),
    /// The output is as large as it may be. Advice on memory would mislead here.
    OutputFull(Size),
}

impl Failure {
    /// Adds to the message of a limit what would fit.
    pub(crate) fn advise(self, advice: &str) -> Self {
        match self {
            Self::Limit(message) => Self::Limit(format!("{message}. {advice}")),
            other => other,
        }
    }

    /// Says where it happened.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Bad(message) => Self::Bad(format!("{place}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{place}: {message}")),
            other => other,
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        let (code, message) = match self {
            Self::ReaderLeft => (0, None),
            Self::No(reason) => (1, reason),
            Self::Bad(message) => (2, Some(message)),
            Self::Limit(message) => (3, Some(message)),
            Self::OutputFull(size) => (
                3,
                Some(format!(
                    "the output has reached its limit of {size}. To resume, repeat the command with \
                     --after-file <(tail -n 1 OUTPUT). --all lifts the limit, and --limit N sets another"
                )),
            ),
        };
        if let Some(message) = message {
            let _ = writeln!(std::io::stderr(), "mcs: {message}");
        }
        ExitCode::from(code)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Memory { what, needed } => Self::Limit(format!(
                "the memory limit (--max-memory) is too low for {what}, which needs {} or more",
                Size(needed as u64)
            )),
            Error::TooManyIds { .. } | Error::TooLong { .. } => Self::Limit(error.to_string()),
            Error::NotAResult => {
                Self::Bad("with enum331, --after must be a result of the same list".into())
            }
            _ => Self::Bad(error.to_string()),
        }
    }
}
