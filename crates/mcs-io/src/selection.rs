//! Which records the user has asked for.
//!
//! Each entry of [`Options::records`] and [`Options::reverse_complement`] is a *selector*, and may have several
//! readings: see [`selectors`]. Only the names in the input tell which is meant, and the input streams by once. So a
//! record is kept if any reading fits it, and at the end each selector keeps the records of its best reading.

mod selectors;

use mcs_core::escape;

use self::selectors::{Hit, Selectors};
use crate::corpus::Record;
use crate::error::{Error, Result, invalid};
use crate::options::Options;
use crate::remedy::Setting;
use crate::span::Span;

/// How many names an error shows.
const SHOWN_NAMES: usize = 20;

/// That a record, or a range of it, is to be kept for now.
pub(crate) struct Choice {
    /// The range that is asked for.
    pub(crate) span: Span,
    /// The positions to keep while reading. That is all of them if the other strand may be taken, since the range
    /// counts along that strand, from an end that has not come yet.
    pub(crate) keeps: Span,
    /// Which record of the whole input it is, from 1.
    serial: usize,
    /// The selector that asks for it. Without selectors, every record is kept.
    chosen_by: Option<Hit>,
    /// The selectors that ask for its other strand.
    reversed_by: Vec<Hit>,
}

impl Choice {
    pub(crate) fn is_reversed(&self) -> bool {
        !self.reversed_by.is_empty()
    }
}

/// Chooses records as they come, and checks at the end that each selector has found what it names.
pub(crate) struct Selection<'a> {
    records: Selectors<'a>,
    reversals: Selectors<'a>,
    range: Option<Span>,
    record_count: usize,
    first_names: Vec<String>,
    /// For each selector of records, the first file with a record of its name. It may have named another file.
    file_with_name: Vec<Option<String>>,
}

impl<'a> Selection<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self {
            records: Selectors::new(&options.records),
            reversals: Selectors::new(&options.reverse_complement),
            range: options.range,
            record_count: 0,
            first_names: Vec::new(),
            file_with_name: vec![None; options.records.len()],
        }
    }

    /// The parts to keep of the next record: none, all of it, or any number of ranges.
    pub(crate) fn choose(&mut self, file: &str, name: &str) -> Vec<Choice> {
        self.record_count += 1;
        if self.first_names.len() < SHOWN_NAMES {
            self.first_names.push(escape::line(name));
        }
        for selector in self.records.naming(name) {
            self.file_with_name[selector].get_or_insert_with(|| escape::line(file));
        }
        let reversals = self.reversals.hits(file, name);
        let choice = |chosen_by: Option<Hit>| {
            let own_span = chosen_by.and_then(|hit| hit.span);
            // A reversal with a range means the part that has that very range.
            let is_for_it = |reversal: &Hit| reversal.span.is_none() || reversal.span == own_span;
            let reversed_by: Vec<_> = reversals.iter().copied().filter(is_for_it).collect();
            let span = own_span.or(self.range).unwrap_or(Span::ALL);
            Choice {
                span,
                keeps: if reversed_by.is_empty() {
                    span
                } else {
                    Span::ALL
                },
                serial: self.record_count,
                chosen_by,
                reversed_by,
            }
        };
        if self.records.texts.is_empty() {
            return vec![choice(None)];
        }
        let hits = self.records.hits(file, name);
        hits.into_iter().map(|hit| choice(Some(hit))).collect()
    }

    /// Leaves each selector the records of its best reading. Fails if it has none, or if it is ambiguous.
    pub(crate) fn settle(&self, kept: &mut Vec<(Record, Choice)>) -> Result<()> {
        let best = self
            .records
            .best_fits(kept.iter().filter_map(|(_, choice)| choice.chosen_by));
        kept.retain(|(_, choice)| {
            choice
                .chosen_by
                .is_none_or(|hit| Some(hit.fit) == best[hit.selector])
        });
        let mut found = vec![Vec::new(); best.len()];
        for (record, choice) in kept.iter() {
            if let Some(hit) = choice.chosen_by {
                found[hit.selector].push(record);
            }
        }
        for (selector, found) in found.iter().enumerate() {
            let setting = Setting::Record(Some(self.records.texts[selector].into()));
            self.records
                .check_range(selector, best[selector])
                .and_then(|()| self.expect_right_file(selector, found))
                .and_then(|()| self.expect_one_in_each_file(found))
                .map_err(|error| error.blaming(setting))?;
        }
        self.settle_reversals(kept)
    }

    /// The same for reversals. Each must name one record of all files, as turning two would undo the point.
    fn settle_reversals(&self, kept: &mut [(Record, Choice)]) -> Result<()> {
        let hits = kept
            .iter()
            .flat_map(|(_, choice)| choice.reversed_by.iter().copied());
        let best = self.reversals.best_fits(hits);
        for (_, choice) in kept.iter_mut() {
            choice
                .reversed_by
                .retain(|hit| Some(hit.fit) == best[hit.selector]);
        }
        let mut found = vec![Vec::new(); best.len()];
        for (record, choice) in kept.iter() {
            for hit in &choice.reversed_by {
                found[hit.selector].push((choice.serial, record));
            }
        }
        for (selector, mut found) in found.into_iter().enumerate() {
            // Several ranges of one record are no ambiguity.
            found.dedup_by_key(|(serial, _)| *serial);
            let found: Vec<_> = found.into_iter().map(|(_, record)| record).collect();
            let text = self.reversals.texts[selector];
            self.reversals
                .check_range(selector, best[selector])
                .and_then(|()| self.expect_one_to_reverse(text, &found))
                .map_err(|error| error.blaming(Setting::ReverseComplement(text.into())))?;
        }
        Ok(())
    }

    fn expect_right_file(&self, selector: usize, found: &[&Record]) -> Result<()> {
        match &self.file_with_name[selector] {
            Some(file) if found.is_empty() => invalid(format!(
                "no input file of that name has that record, but {file} has it"
            )),
            _ => Ok(()),
        }
    }

    fn expect_one_in_each_file(&self, found: &[&Record]) -> Result<()> {
        let by_file = found.chunk_by(|a, b| a.input == b.input);
        match by_file.max_by_key(|records| records.len()) {
            None => Err(self.with_names("no record has that name")),
            Some([_]) => Ok(()),
            Some(several) => Err(self.with_names(&format!(
                "it is ambiguous, as {} records of {} have that name. Rename all but one",
                several.len(),
                escape::line(&several[0].file)
            ))),
        }
    }

    fn expect_one_to_reverse(&self, selector: &str, found: &[&Record]) -> Result<()> {
        if found.is_empty() && !self.records.texts.is_empty() {
            return Err(self.with_names("no record that is chosen has that name"));
        }
        self.expect_one_in_each_file(found)?;
        let [first, .., last] = found else {
            return Ok(());
        };
        let error = Error::invalid(format!(
            "it is ambiguous, as {} files have that record",
            found.len()
        ));
        if first.file == last.file {
            return Err(error);
        }
        let with_file = Setting::ReverseComplement(format!("{}:{selector}", last.file));
        Err(error.with_remedy("Name the file too, as in", with_file))
    }

    /// An error that goes on to list the names of the input.
    fn with_names(&self, problem: &str) -> Error {
        if self.first_names.iter().all(String::is_empty) {
            return Error::invalid(format!("{problem}. The records have no names"));
        }
        let names = self
            .first_names
            .iter()
            .map(|name| if name.is_empty() { "(none)" } else { name });
        let names = Vec::from_iter(names).join(", ");
        Error::invalid(match self.record_count - self.first_names.len() {
            0 => format!("{problem}. The names are {names}"),
            more => format!("{problem}. The names are {names} and {more} more"),
        })
    }
}
