//! Remedies as values.
//!
//! An error or a note often ends with what to change, such as to keep the gaps. A command calls that a flag,
//! Python a keyword and Rust a field. So this crate only says which [`Setting`] it means, and whoever shows the
//! message spells the setting in the user's terms. A new setting needs an arm in the command's `input/wording.rs`
//! and in Python's `reading.rs`. Without one, their users see it as a field of Rust.

use std::fmt;

use mcs_core::escape;

use crate::format::Format;
use crate::unit::Unit;

/// Something that the user can choose, with the value that is meant.
///
/// Most are fields of [`Options`](crate::Options), and that is how they are displayed. The strings in them are
/// the user's own text, not yet escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// This format.
    Format(Format),
    /// This record, or with `None` some records.
    Record(Option<String>),
    /// Some range.
    Range,
    /// The other strand of this record.
    ReverseComplement(String),
    /// These symbols match nothing.
    Unmatched(String),
    /// This unit.
    Unit(Unit),
    /// Each line is a record.
    EachLine,
    /// Case is ignored.
    IgnoreCase,
    /// White space is ignored.
    IgnoreSpace,
    /// Gaps are kept.
    KeepGaps,
    /// The encoding of this name, or with `None` the one that the user knows the file to have.
    Encoding(Option<&'static str>),
    /// Every byte is taken as it is.
    Raw,
    /// The limit of the [`Budget`](crate::Budget).
    MemoryLimit,
    /// Going on from a whole list of results, not from one result.
    ResumeList,
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = escape::line;
        match self {
            Self::Format(format) => write!(f, "`format: Format::{format:?}`"),
            Self::Record(Some(name)) => write!(f, "`records: [\"{}\"]`", line(name)),
            Self::Record(None) => f.write_str("`records`"),
            Self::Range => f.write_str("`range`"),
            Self::ReverseComplement(name) => {
                write!(f, "`reverse_complement: [\"{}\"]`", line(name))
            }
            Self::Unmatched(symbols) => write!(f, "`unmatched: \"{}\"`", line(symbols)),
            Self::Unit(unit) => write!(f, "`unit: Unit::{unit:?}`"),
            Self::EachLine => f.write_str("`each_line`"),
            Self::IgnoreCase => f.write_str("`ignore_case`"),
            Self::IgnoreSpace => f.write_str("`ignore_space`"),
            Self::KeepGaps => f.write_str("`keep_gaps`"),
            Self::Encoding(Some(label)) => write!(f, "`encoding: \"{label}\".parse().ok()`"),
            Self::Encoding(None) => f.write_str("`encoding`"),
            Self::Raw => f.write_str("`raw`"),
            Self::MemoryLimit => f.write_str("the budget"),
            Self::ResumeList => f.write_str("its last result"),
        }
    }
}

/// A way out of an error, or of what a note points to: a sentence that ends with a setting.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remedy {
    /// The sentence up to the setting, as in "To keep them, add".
    pub lead_in: &'static str,
    /// What to choose.
    pub setting: Setting,
}

impl Remedy {
    /// The sentence, with the setting as `spell` writes it. Linear in its length.
    pub fn worded(&self, spell: impl Fn(&Setting) -> String) -> String {
        format!("{} {}", self.lead_in, spell(&self.setting))
    }

    pub(crate) fn new(lead_in: &'static str, setting: Setting) -> Self {
        Self { lead_in, setting }
    }

    /// For a file that may not be the sequences that it seems to be.
    pub(crate) fn read_as_text() -> Self {
        Self::new("To read it as text, add", Setting::Format(Format::Text))
    }
}

/// `problem`, and then a sentence for each remedy.
pub(crate) fn with_remedies(
    problem: String,
    remedies: &[Remedy],
    spell: impl Fn(&Setting) -> String,
) -> String {
    remedies.iter().fold(problem, |message, remedy| {
        format!("{message}. {}", remedy.worded(&spell))
    })
}
