//! Why a command ends early, and its exit code.

use std::io::Write;
use std::process::ExitCode;

use mcseq::{Error, Size};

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
                    "the output has reached its limit of {size}. To go on, repeat the command with \
                     --resume OUTPUT and --all or a higher --max-output, or into another file with --after"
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

impl From<mcs_io::Error> for Failure {
    fn from(error: mcs_io::Error) -> Self {
        match error.kind() {
            mcs_io::ErrorKind::Core(cause) => match error.place().strip_suffix(": ") {
                Some(place) => Self::from(cause.clone()).at(place),
                None => cause.clone().into(),
            },
            mcs_io::ErrorKind::Limit => Self::Limit(error.to_string()),
            _ => Self::Bad(error.to_string()),
        }
    }
}
