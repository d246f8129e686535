//! Why input could not be read.

use std::fmt::{self, Display};
use std::io;

use mcs_core::MAX_LEN;

use crate::remedy::{Remedy, Setting, with_remedies};

/// The result of reading.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why input could not be read, where, and what would help. Its accessors are O(1).
///
/// It is displayed in the terms of [`Options`](crate::Options). For other terms, see [`worded`](Self::worded).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Boxed, so that the `Result` that a parser returns for each symbol stays small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    place: String,
    setting: Option<Setting>,
    problem: String,
    remedies: Vec<Remedy>,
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
        &self.0.kind
    }

    /// The file and the line, followed by `: `, or nothing.
    pub fn place(&self) -> &str {
        &self.0.place
    }

    /// The file and the line alone, if they are known.
    pub fn location(&self) -> Option<&str> {
        self.0.place.strip_suffix(": ")
    }

    /// The setting that is at fault, if one is.
    pub fn setting(&self) -> Option<&Setting> {
        self.0.setting.as_ref()
    }

    /// The settings that would help, the likeliest first.
    pub fn remedies(&self) -> &[Remedy] {
        &self.0.remedies
    }

    /// The whole message, with each setting as `spell` writes it. Linear in the message.
    ///
    /// ```
    /// use mcs_io::{Context, Options, Reader, Setting};
    ///
    /// let options = Options::default();
    /// let mut reader = Reader::new(&options, &Context::default())?;
    /// reader.read("log", &b"one line\nanother\n"[..])?;
    /// let error = reader.finish()?.require_two().unwrap_err();
    ///
    /// assert_eq!(error.remedies()[0].setting, Setting::EachLine);
    /// let message = error.worded(|setting| match setting {
    ///     Setting::EachLine => "a tick in the box \"Lines\"".into(),
    ///     other => other.to_string(),
    /// });
    /// assert!(message.ends_with("To compare the lines of a text, add a tick in the box \"Lines\""));
    /// # Ok::<(), mcs_io::Error>(())
    /// ```
    pub fn worded(&self, spell: impl Fn(&Setting) -> String) -> String {
        let Details { place, problem, .. } = &*self.0;
        let problem = match self.setting() {
            Some(setting) => format!("{place}{}: {problem}", spell(setting)),
            None => format!("{place}{problem}"),
        };
        with_remedies(problem, self.remedies(), spell)
    }

    fn new(kind: ErrorKind, problem: impl Display) -> Self {
        Self(Box::new(Details {
            kind,
            place: String::new(),
            setting: None,
            problem: problem.to_string(),
            remedies: Vec::new(),
        }))
    }

    pub(crate) fn invalid(problem: impl Display) -> Self {
        Self::new(ErrorKind::Invalid, problem)
    }

    pub(crate) fn limit(problem: impl Display) -> Self {
        Self::new(ErrorKind::Limit, problem)
    }

    pub(crate) fn too_long() -> Self {
        Self::limit(format!(
            "a sequence is longer than the limit of {MAX_LEN} symbols"
        ))
    }

    /// Whether a sequence was too long, or too much was kept for the budget.
    pub(crate) fn is_about_size(&self) -> bool {
        matches!(self.kind(), ErrorKind::Core(mcs_core::Error::Memory { .. }))
            || *self == Self::too_long()
    }

    /// Says where it happened, unless that is known already.
    pub(crate) fn at(mut self, place: impl Display) -> Self {
        if self.0.place.is_empty() {
            self.0.place = format!("{place}: ");
        }
        self
    }

    /// Names the setting that is at fault.
    pub(crate) fn blaming(mut self, setting: Setting) -> Self {
        self.0.setting = Some(setting);
        self
    }

    pub(crate) fn with_remedy(mut self, lead_in: &'static str, setting: Setting) -> Self {
        self.0.remedies.push(Remedy::new(lead_in, setting));
        self
    }

    /// Offers to read the file as text.
    pub(crate) fn or_read_as_text(mut self) -> Self {
        self.0.remedies.push(Remedy::read_as_text());
        self
    }
}

pub(crate) fn invalid<T>(problem: impl Display) -> Result<T> {
    Err(Error::invalid(problem))
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Setting::to_string))
    }
}

impl std::error::Error for Error {}

impl From<mcs_core::Error> for Error {
    fn from(error: mcs_core::Error) -> Self {
        Self::new(ErrorKind::Core(error.clone()), error)
    }
}

/// An `Error` that went through a [`Read`](io::Read), inside an [`io::Error`], comes out as it went in.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let error = match error.downcast::<Self>() {
            Ok(ours) => return ours,
            Err(error) => error,
        };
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
