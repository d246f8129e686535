//! Notes on input that is legal but was changed, or is probably not meant. Each is said once.

use std::ffi::OsStr;

use super::{Options, Record, Token};
use crate::console::Console;
use crate::escape;

#[derive(Default)]
pub(super) struct Notes {
    pub(super) dropped_gaps: bool,
    pub(super) dropped_numbers: bool,
    pub(super) altered_bytes: bool,
    /// The place and the first character that was kept though it is no residue.
    pub(super) odd_residue: Option<String>,
    others: Vec<String>,
}

impl Notes {
    pub(super) fn add(&mut self, note: String) {
        self.others.push(note);
    }

    pub(super) fn on_string(&mut self, argument: &OsStr) {
        if std::path::Path::new(argument).is_file() {
            let name = escape::line(&argument.to_string_lossy());
            self.add(format!("{name} is a file, but with -s its name is the sequence. Leave out -s to read the file"));
        }
    }

    pub(super) fn say(&self, records: &[Record], options: &Options, console: &Console) {
        self.others.iter().for_each(|note| console.note(note));
        match (self.dropped_gaps, self.dropped_numbers) {
            (true, true) => {
                console.note("gaps and position numbers were dropped. --keep-gaps keeps the gaps")
            }
            (true, false) => console.note("gaps were dropped. --keep-gaps keeps them"),
            (false, true) => console.note("position numbers were dropped"),
            (false, false) => {}
        }
        if let Some(place) = &self.odd_residue {
            console.note(format_args!(
                "{place} is no residue, but counts as a symbol. For text, add --input-format text"
            ));
        }
        if self.altered_bytes {
            console.note("line ends or a byte-order mark were normalised. --raw keeps every byte");
        }
        let first = |test: &dyn Fn(&Record) -> bool| {
            records
                .iter()
                .find(|record| test(record))
                .map(|record| escape::line(&record.name))
        };
        if let Some(name) = first(&|record| record.tokens.is_empty()) {
            let place = if options.range.is_some() {
                " within --range"
            } else {
                ""
            };
            console.note(format_args!(
                "{name} is empty{place}, so its only MCS with any sequence is the empty one"
            ));
        }
        if options.unit.is_compound() {
            return;
        }
        if let Some(name) = first(&|record| {
            is_made_of(record, b"ACGTUN") && record.tokens.contains(&Token::from(b'\n'))
        }) {
            console.note(format_args!(
                "{name} looks like wrapped bases with no FASTA header, so its line ends count as symbols. Add a header, or --ignore-space"
            ));
        }
        let has = |record: &Record, base: u8| {
            record
                .tokens
                .iter()
                .any(|&token| token | 0x20 == Token::from(base))
        };
        if let Some(rna) =
            first(&|record| is_made_of(record, b"ACGUN") && has(record, b'u') && !has(record, b't'))
            && let Some(dna) = first(&|record| {
                is_made_of(record, b"ACGTN") && has(record, b't') && !has(record, b'u')
            })
        {
            console.note(format_args!(
                "{dna} looks like DNA and {rna} like RNA. T and U do not match"
            ));
        }
    }
}

/// Whether nearly all of a record's start, line ends aside, is `bases` in either case.
fn is_made_of(record: &Record, bases: &[u8]) -> bool {
    let start = record
        .tokens
        .iter()
        .take(1000)
        .filter(|&&token| token != Token::from(b'\n'));
    let is_base = |token: &&Token| {
        u8::try_from(**token).is_ok_and(|byte| bases.contains(&byte.to_ascii_uppercase()))
    };
    let len = start.clone().count();
    len >= 4 && 10 * start.filter(is_base).count() >= 9 * len
}
