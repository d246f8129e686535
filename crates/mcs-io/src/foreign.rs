//! Formats that are known but not read, and what to tell the user of each.
//!
//! Without this, most of them would pass for plain text, and give an answer that means nothing. Each is told by the
//! start of the file alone. A sign must be one that prose and logs do not have by chance.

mod binary;
mod known;
mod tables;
mod text;
mod xml;

pub(crate) use binary::{Binary, refuse_binary, refuse_unmarked_utf16};

use self::known::SEQRET;
use crate::error::{Error, Result};

/// Fails if a file is in a format of text that would pass for plain text or FASTA.
///
/// `is_whole` says that the file has no more than `head`, and `is_by_line` that its lines are to be compared.
pub(crate) fn refuse_text(head: &[u8], is_whole: bool, is_by_line: bool) -> Result<()> {
    let head = String::from_utf8_lossy(head);
    let found = if head.trim_start().starts_with('>') {
        text::is_pir(&head).then_some(("PIR/NBRF", SEQRET))
    } else if xml::is_xml(head.trim(), is_whole, is_by_line) {
        Some(("XML", SEQRET))
    } else {
        text::by_keywords(&head)
            .or_else(|| tables::with_sequences(&head, is_whole))
            // Whoever compares the lines of these tables means their text.
            .or_else(|| tables::with_positions(&head).filter(|_| !is_by_line))
    };
    let Some((format, tool)) = found else {
        return Ok(());
    };
    let problem =
        format!("this is {format}, which is not read. For its sequences, make FASTA with {tool}");
    Err(Error::invalid(problem).or_read_as_text())
}
