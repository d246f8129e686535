//! What the text that names a record may mean.
//!
//! A *selector* is such a text. Names and paths may have colons, so a selector such as `a:1` has several *readings*:
//! the record `a:1`, the record `a` from position 1, or the record `1` of the file `a`. All readings are listed
//! beforehand, by the name that they expect, so that a record finds those that fit it with one look-up.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::span::Span;

/// How a selector fits a record. The better fit is the lesser.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Name,
    /// `{NAME}` or `NAME:`.
    MarkedName,
    NameAndRange,
    FileAndName,
    FileNameAndRange,
    /// The file goes by the end of its path, as `a.fa` for `data/a.fa`.
    EndOfPathAndName,
    EndOfPathNameAndRange,
    /// All fits but the range, which is faulty.
    FaultyRange,
}

/// One way to understand a selector.
struct Reading<'a> {
    selector: usize,
    file: Option<&'a str>,
    range: Option<Result<Span>>,
}

/// That a selector fits a record.
#[derive(Clone, Copy)]
pub(super) struct Hit {
    pub(super) selector: usize,
    pub(super) fit: Fit,
    /// The selector's own range. A faulty one is empty, so that no symbols are kept while its error waits.
    pub(super) span: Option<Span>,
}

/// The selectors of one option.
pub(super) struct Selectors<'a> {
    /// Each only once.
    pub(super) texts: Vec<&'a str>,
    /// All their readings, by the name of the record.
    readings: FxHashMap<&'a str, Vec<Reading<'a>>>,
}

impl<'a> Selectors<'a> {
    pub(super) fn new(texts: &'a [String]) -> Self {
        let mut seen = FxHashSet::default();
        let texts: Vec<_> = texts
            .iter()
            .map(String::as_str)
            .filter(|&text| seen.insert(text))
            .collect();
        let mut selectors = Self {
            texts: texts.clone(),
            readings: FxHashMap::default(),
        };
        for (selector, text) in texts.into_iter().enumerate() {
            selectors.add_readings(selector, text, None);
            match text.rsplit_once(':') {
                Some((record, "")) => selectors.add_readings(selector, record, None),
                Some((record, range))
                    if range.starts_with(|c: char| c.is_ascii_digit() || "-+.".contains(c)) =>
                {
                    selectors.add_readings(selector, record, Some(Span::after_name(range)));
                }
                _ => {}
            }
        }
        selectors
    }

    /// Adds the readings of `record`, which is `NAME` or `FILE:NAME`, with or without braces around the name.
    fn add_readings(&mut self, selector: usize, record: &'a str, range: Option<Result<Span>>) {
        let with_file = record
            .match_indices(':')
            .map(|(at, _)| (Some(&record[..at]), &record[at + 1..]));
        for (file, name) in with_file.chain([(None, record)]) {
            let in_braces = name
                .strip_prefix('{')
                .and_then(|name| name.strip_suffix('}'));
            for bare_name in in_braces.into_iter().chain([name]) {
                self.readings.entry(bare_name).or_default().push(Reading {
                    selector,
                    file,
                    range: range.clone(),
                });
            }
        }
    }

    /// The selectors that fit a record, in their order, each with its best fit.
    pub(super) fn hits(&self, file: &str, name: &str) -> Vec<Hit> {
        let readings = self.readings.get(name).into_iter().flatten();
        let mut hits: Vec<_> = readings
            .filter_map(|reading| {
                let is_whole_name = self.texts[reading.selector] == name;
                Some(Hit {
                    selector: reading.selector,
                    fit: if is_whole_name {
                        Fit::Name
                    } else {
                        reading.fit(file)?
                    },
                    span: reading
                        .range
                        .clone()
                        .map(|range| range.unwrap_or(Span::NOTHING)),
                })
            })
            .collect();
        hits.sort_by_key(|hit| (hit.selector, hit.fit));
        hits.dedup_by_key(|hit| hit.selector);
        hits
    }

    /// The selectors that may mean a record of this name, in whatever file.
    pub(super) fn naming(&self, name: &str) -> impl Iterator<Item = usize> {
        let readings = self.readings.get(name).into_iter().flatten();
        readings.map(|reading| reading.selector)
    }

    /// For each selector, the best fit among `hits`.
    pub(super) fn best_fits(&self, hits: impl Iterator<Item = Hit>) -> Vec<Option<Fit>> {
        let mut best = vec![None; self.texts.len()];
        for hit in hits {
            best[hit.selector] = Some(hit.fit.min(best[hit.selector].unwrap_or(hit.fit)));
        }
        best
    }

    /// Fails, with what is wrong with its range, if a selector has no better fit than a faulty one.
    pub(super) fn check_range(&self, selector: usize, best: Option<Fit>) -> Result<()> {
        match self.texts[selector].rsplit_once(':') {
            Some((_, range)) if best == Some(Fit::FaultyRange) => Span::after_name(range).map(drop),
            _ => Ok(()),
        }
    }
}

impl Reading<'_> {
    /// How it fits a record of the right name in `file`, if the selector is more than that name.
    fn fit(&self, file: &str) -> Option<Fit> {
        let (without_range, with_range) = match self.file {
            None => (Fit::MarkedName, Fit::NameAndRange),
            Some(named) if named == file || (named, file) == ("-", "stdin") => {
                (Fit::FileAndName, Fit::FileNameAndRange)
            }
            Some(named) if is_end_of_path(named, file) => {
                (Fit::EndOfPathAndName, Fit::EndOfPathNameAndRange)
            }
            Some(_) => return None,
        };
        Some(match self.range {
            None => without_range,
            Some(Ok(_)) => with_range,
            Some(Err(_)) => Fit::FaultyRange,
        })
    }
}

fn is_end_of_path(end: &str, path: &str) -> bool {
    let end = end.trim_start_matches("./");
    !end.is_empty() && Path::new(path).ends_with(end)
}
