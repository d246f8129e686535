//! All that was read.

use std::sync::Arc;

use mcs_core::{Reservation, escape};

use crate::error::invalid;
use crate::{Note, Options, Result, Token, Vocabulary};

/// One sequence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    /// The first word of its header. Text has the name of its file, and of a line `FILE:LINE`.
    pub name: String,
    /// Its symbols, or those of its range.
    pub tokens: Arc<[Token]>,
    /// How many symbols come before the range.
    pub offset: u64,
    /// Its length before any range was taken.
    pub whole_length: u64,
    /// Whether it is the reverse complement of what the file has.
    pub is_reversed: bool,
    /// For FASTA and FASTQ: the file and the line of its header.
    pub(crate) header: Option<String>,
}

impl AsRef<[Token]> for Record {
    fn as_ref(&self) -> &[Token] {
        &self.tokens
    }
}

impl Record {
    /// What to call it in a message: its name on one line, or where it is if it has none. O(name).
    pub fn label(&self) -> String {
        match &self.header {
            Some(header) if self.name.is_empty() => format!("the record with no name ({header})"),
            _ => escape::line(&self.name),
        }
    }

    pub(crate) fn is_residues(&self) -> bool {
        self.header.is_some()
    }
}

/// The records that a [`Reader`](crate::Reader) has read. Its accessors are O(1).
#[derive(Debug)]
pub struct Corpus {
    pub(crate) records: Vec<Record>,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) notes: Vec<Note>,
    pub(crate) unmatched: Vec<Token>,
    pub(crate) options: Options,
    pub(crate) _memory: Reservation,
}

impl Corpus {
    /// The records, in the order of the inputs.
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// The text of their tokens.
    pub fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    /// What was changed in the input, or is probably not meant. Clean input has no note.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The tokens of [`Options::unmatched`]. They are still in the records, so that no position shifts.
    pub fn unmatched(&self) -> &[Token] {
        &self.unmatched
    }

    /// Fails, with the likely cause, unless there are two or more records. O(1).
    pub fn require_two(&self) -> Result<()> {
        let only = match &self.records[..] {
            [] => return invalid("two or more sequences are needed, but the input has none"),
            [only] => only,
            _ => return Ok(()),
        };
        let has_lines = !only.is_residues() && !self.options.each_line;
        let hint = match () {
            () if only.tokens.is_empty() => ", which is empty",
            () if has_lines => ". To compare the lines of a text, add --each-line",
            () => "",
        };
        invalid(format!(
            "two or more sequences are needed, but there is only one: {}{hint}",
            only.label()
        ))
    }
}
