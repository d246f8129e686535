//! Takes symbols from the parsers, and keeps those that the options and the limits allow.

use mcs_core::{Context, MAX_LEN, Reservation, escape};
use rustc_hash::FxHashMap;

use crate::error::invalid;
use crate::notes::Changes;
use crate::{Corpus, Error, Options, Record, Result, Span, Token, Vocabulary, doubts, strand};

/// How many names an error shows.
const SHOWN: usize = 20;

const WHAT: &str = "the sequences";

/// A record that is being kept, or a range of one.
struct Take {
    record: Record,
    tokens: Vec<Token>,
    span: Span,
    /// The entry of [`Options::records`] that asks for it, and whether that is just its name.
    wanted_by: Option<(usize, bool)>,
}

impl Take {
    /// A range of the other strand can be cut only when the length is known.
    #[inline]
    fn keeps(&self, position: u64) -> bool {
        self.span.contains(position) || self.record.is_reversed
    }
}

pub(crate) struct Collector<'a> {
    pub(crate) options: &'a Options,
    pub(crate) changes: Changes,
    takes: Vec<Take>,
    /// The first take of the current record, and the last position that the record has reached.
    current: usize,
    position: u64,
    /// The word or line that is being read, in UTF-8, and the number of each so far.
    term: Vec<u8>,
    terms: FxHashMap<Box<[u8]>, Token>,
    first_names: Vec<String>,
    record_count: usize,
    memory: Reservation,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(options: &'a Options, context: &Context) -> Result<Self> {
        Ok(Self {
            options,
            changes: Changes::default(),
            takes: Vec::new(),
            current: 0,
            position: 0,
            term: Vec::new(),
            terms: FxHashMap::default(),
            first_names: Vec::new(),
            record_count: 0,
            memory: context.reserve(WHAT, 0)?,
        })
    }

    /// Starts a record. FASTA and FASTQ say where its `header` is.
    pub(crate) fn start(&mut self, name: String, header: Option<String>) -> Result<()> {
        self.end_record()?;
        self.record_count += 1;
        if self.first_names.len() < SHOWN {
            self.first_names.push(escape::line(&name));
        }
        let Options {
            records,
            reverse_complement,
            range,
            ..
        } = self.options;
        let mut spans = Vec::from_iter(records.is_empty().then_some((*range, None)));
        for (at, wanted) in records
            .iter()
            .enumerate()
            .filter(|&(at, wanted)| !records[..at].contains(wanted))
        {
            if *wanted == name {
                spans.push((*range, Some((at, true))));
            } else if let Some(span) = range_of(wanted, &name) {
                spans.push((Some(span?), Some((at, false))));
            }
        }
        for (span, wanted_by) in spans {
            let is_named = |other: &String| {
                *other == name || wanted_by.is_some_and(|(at, _)| *other == records[at])
            };
            let is_reversed = reverse_complement.iter().any(is_named);
            let record = Record {
                name: name.clone(),
                tokens: Default::default(),
                offset: 0,
                whole_length: 0,
                is_reversed,
                header: header.clone(),
            };
            self.memory
                .grow(name.len() + header.as_ref().map_or(0, String::len) + 64)?;
            let take = Take {
                record,
                tokens: Vec::new(),
                span: span.unwrap_or(Span::ALL),
                wanted_by,
            };
            self.memory.push(&mut self.takes, take)?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, token: Token) -> Result<()> {
        self.position += 1;
        for take in &mut self.takes[self.current..] {
            if !take.keeps(self.position) {
                continue;
            }
            if take.tokens.len() == MAX_LEN {
                return Err(too_long());
            }
            self.memory.push(&mut take.tokens, token)?;
        }
        Ok(())
    }

    pub(crate) fn extend_term(&mut self, c: char) -> Result<()> {
        if self.term.len() >= MAX_LEN {
            return Err(Error::limit(format!(
                "a word or line is longer than the limit of {MAX_LEN} bytes"
            )));
        }
        self.memory.make_room(&mut self.term, c.len_utf8())?;
        self.term.extend(c.encode_utf8(&mut [0; 4]).bytes());
        Ok(())
    }

    pub(crate) fn end_term(&mut self, even_if_empty: bool) -> Result<()> {
        if self.term.is_empty() && !even_if_empty {
            return Ok(());
        }
        let mut token = self.terms.get(&self.term[..]).copied();
        if token.is_none()
            && self.takes[self.current..]
                .iter()
                .any(|take| take.keeps(self.position + 1))
        {
            // The text, its entry in a map that doubles, and its place in the vocabulary.
            self.memory.grow(2 * self.term.len() + 160)?;
            token = Some(self.terms.len() as Token);
            self.terms
                .extend(token.map(|token| (self.term[..].into(), token)));
        }
        self.term.clear();
        self.push(token.unwrap_or_default())
    }

    fn end_record(&mut self) -> Result<()> {
        for Take {
            record,
            tokens,
            span,
            ..
        } in &mut self.takes[self.current..]
        {
            record.whole_length = self.position;
            record.offset = span.first - 1;
            if record.is_reversed {
                strand::reverse_complement(tokens).map_err(|error| {
                    error.at(format_args!(
                        "--reverse-complement {}",
                        escape::line(&record.name)
                    ))
                })?;
                tokens.truncate(span.last.min(self.position) as usize);
                tokens.drain(..record.offset.min(tokens.len() as u64) as usize);
            }
            let spare = tokens.capacity() - tokens.len();
            tokens.shrink_to_fit();
            self.memory
                .resize(self.memory.bytes() - spare * size_of::<Token>())?;
        }
        (self.current, self.position) = (self.takes.len(), 0);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Corpus> {
        self.end_record()?;
        self.settle_names()?;
        let (options, takes) = (self.options, &mut self.takes);
        // Residues are in upper case and folded text is in lower case, and they must be able to match.
        if options.ignore_case && takes.iter().any(|take| take.record.is_residues()) {
            for token in takes.iter_mut().flat_map(|take| &mut take.tokens) {
                *token =
                    u8::try_from(*token).map_or(*token, |byte| byte.to_ascii_uppercase().into());
            }
        }
        let vocabulary = Vocabulary::new(
            options.unit,
            self.terms,
            takes.iter_mut().map(|take| &mut take.tokens),
        );
        // Each record is copied once more, into its shared form.
        let longest = takes
            .iter()
            .map(|take| size_of_val(&take.tokens[..]))
            .max()
            .unwrap_or(0);
        self.memory.grow(longest)?;
        let records = takes
            .drain(..)
            .map(|take| Record {
                tokens: take.tokens.into(),
                ..take.record
            })
            .collect();
        self.memory.resize(self.memory.bytes() - longest)?;
        let mut corpus = Corpus {
            records,
            vocabulary,
            notes: self.changes.into_notes(),
            unmatched: Vec::new(),
            options: options.clone(),
            _memory: self.memory,
        };
        corpus.unmatched = corpus
            .vocabulary
            .tokens(&corpus.normalise(&options.unmatched));
        let doubts = doubts::about(&corpus);
        corpus.notes.extend(doubts);
        Ok(corpus)
    }

    /// Leaves one take for each wanted record. A record whose whole name is `NAME:A-B` goes before a range.
    fn settle_names(&mut self) -> Result<()> {
        let Options {
            records,
            reverse_complement,
            ..
        } = self.options;
        for (at, wanted) in records
            .iter()
            .enumerate()
            .filter(|&(at, wanted)| !records[..at].contains(wanted))
        {
            if self
                .takes
                .iter()
                .any(|take| take.wanted_by == Some((at, true)))
            {
                self.takes
                    .retain(|take| take.wanted_by != Some((at, false)));
            }
            let count = self
                .takes
                .iter()
                .filter(|take| take.wanted_by.is_some_and(|(by, _)| by == at))
                .count();
            self.expect_one("--record", wanted, count)?;
        }
        for name in reverse_complement
            .iter()
            .filter(|name| !records.contains(name))
        {
            let count = self
                .takes
                .iter()
                .filter(|take| take.record.name == *name)
                .count();
            // Several ranges of one record are no ambiguity.
            self.expect_one(
                "--reverse-complement",
                name,
                if records.is_empty() {
                    count
                } else {
                    count.min(1)
                },
            )?;
        }
        Ok(())
    }

    fn expect_one(&self, option: &str, name: &str, count: usize) -> Result<()> {
        let problem = match count {
            1 => return Ok(()),
            0 => "no record has that name".to_owned(),
            _ => format!("it is ambiguous, as {count} records have that name"),
        };
        let names: Vec<_> = self
            .first_names
            .iter()
            .map(|name| if name.is_empty() { "(none)" } else { name })
            .collect();
        let names = match self.record_count - names.len() {
            _ if self.first_names.iter().all(String::is_empty) => {
                "The records have no names".to_owned()
            }
            0 => format!("The names are {}", names.join(", ")),
            more => format!("The names are {} and {more} more", names.join(", ")),
        };
        invalid(format!(
            "{option} {}: {problem}. {names}",
            escape::line(name)
        ))
    }
}

pub(crate) fn too_long() -> Error {
    Error::limit(format!(
        "a sequence is longer than the limit of {MAX_LEN} symbols"
    ))
}

/// The range that `wanted` asks of the record `name`, as samtools spells it: `NAME:A-B`, `NAME:A-`,
/// `NAME:A` or `{NAME}:A-B`.
fn range_of(wanted: &str, name: &str) -> Option<Result<Span>> {
    let (record, range) = wanted.rsplit_once(':')?;
    let in_braces = record
        .strip_prefix('{')
        .and_then(|record| record.strip_suffix('}'));
    let is_range = range.starts_with(|c: char| c.is_ascii_digit())
        && range
            .chars()
            .all(|c| c.is_ascii_digit() || c == ',' || c == '-');
    let parse = || {
        if range.contains('-') {
            range.parse()
        } else {
            format!("{range}-").parse::<Span>()
        }
    };
    let is_meant = is_range && (record == name || in_braces == Some(name));
    is_meant.then(|| {
        parse().map_err(|error| error.at(format_args!("--record {}", escape::line(wanted))))
    })
}
