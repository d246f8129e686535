//! Takes symbols from the parsers, and keeps those that `--record`, `--range` and the limits allow.

use mcs_core::{Context, MAX_LEN, Reservation};
use rustc_hash::FxHashMap;

use super::notes::Notes;
use super::{Corpus, Options, Record, Token, Vocabulary, bad};
use crate::console::Console;
use crate::escape;
use crate::failure::{Failure, Outcome};

/// How many names an error shows.
const SHOWN: usize = 20;

pub(super) struct Collector<'a> {
    pub(super) options: &'a Options,
    pub(super) notes: Notes,
    records: Vec<Record>,
    /// The positions to keep of the current record, and the last position that it has reached.
    wanted: std::ops::Range<u64>,
    position: u64,
    /// The word or line that is being read, in UTF-8, and the number of each so far.
    term: Vec<u8>,
    terms: FxHashMap<Box<[u8]>, Token>,
    first_names: Vec<String>,
    record_count: usize,
    memory: Reservation,
}

impl<'a> Collector<'a> {
    pub(super) fn new(options: &'a Options, context: &Context) -> Outcome<Self> {
        Ok(Self {
            options,
            notes: Notes::default(),
            records: Vec::new(),
            wanted: 0..0,
            position: 0,
            term: Vec::new(),
            terms: FxHashMap::default(),
            first_names: Vec::new(),
            record_count: 0,
            memory: context.reserve("the sequences", 0)?,
        })
    }

    pub(super) fn start(&mut self, name: String, is_residues: bool) -> Outcome {
        self.trim_last()?;
        self.record_count += 1;
        if self.first_names.len() < SHOWN {
            self.first_names.push(escape::line(&name));
        }
        (self.wanted, self.position) = (0..0, 0);
        if self.options.records.is_empty() || self.options.records.contains(&name) {
            self.wanted = self.options.range.map_or(1..u64::MAX, |range| {
                range.first..range.last.saturating_add(1)
            });
            self.memory.grow(name.capacity() + 64)?;
            self.memory.push(
                &mut self.records,
                Record {
                    name,
                    tokens: Vec::new(),
                    is_residues,
                },
            )?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn push(&mut self, token: Token) -> Outcome {
        self.position += 1;
        let Some(record) = self
            .records
            .last_mut()
            .filter(|_| self.wanted.contains(&self.position))
        else {
            return Ok(());
        };
        if record.tokens.len() == MAX_LEN {
            return Err(Failure::Limit(format!(
                "a sequence is longer than the limit of {MAX_LEN} symbols"
            )));
        }
        Ok(self.memory.push(&mut record.tokens, token)?)
    }

    pub(super) fn extend_term(&mut self, c: char) -> Outcome {
        if self.term.len() >= MAX_LEN {
            return Err(Failure::Limit(format!(
                "a word or line is longer than the limit of {MAX_LEN} bytes"
            )));
        }
        self.memory.make_room(&mut self.term, c.len_utf8())?;
        self.term.extend(c.encode_utf8(&mut [0; 4]).bytes());
        Ok(())
    }

    pub(super) fn end_term(&mut self, even_if_empty: bool) -> Outcome {
        if self.term.is_empty() && !even_if_empty {
            return Ok(());
        }
        let mut token = self.terms.get(&self.term[..]).copied();
        if token.is_none() && self.wanted.contains(&(self.position + 1)) {
            // The text, its entry in a map that doubles, and its place in the vocabulary.
            self.memory.grow(2 * self.term.len() + 160)?;
            token = Some(self.terms.len() as Token);
            self.terms
                .extend(token.map(|token| (self.term[..].into(), token)));
        }
        self.term.clear();
        self.push(token.unwrap_or_default())
    }

    fn trim_last(&mut self) -> Outcome {
        let Some(Record { tokens, .. }) = self.records.last_mut() else {
            return Ok(());
        };
        let spare = tokens.capacity() - tokens.len();
        tokens.shrink_to_fit();
        Ok(self
            .memory
            .resize(self.memory.bytes() - spare * size_of::<Token>())?)
    }

    pub(super) fn finish(mut self, console: &Console) -> Outcome<Corpus> {
        self.trim_last()?;
        self.check_names()?;
        match &self.records[..] {
            [] => return bad("two or more sequences are needed, but the input has none"),
            [only] => {
                let hint = if only.tokens.is_empty() {
                    ", which is empty"
                } else if only.is_residues || self.options.strings {
                    ""
                } else {
                    ". To compare the lines of a file, add --each-line"
                };
                return bad(format!(
                    "two or more sequences are needed, but there is only one: {}{hint}",
                    escape::line(&only.name)
                ));
            }
            _ => {}
        }
        // Residues are in upper case and folded text is in lower case, and they must be able to match.
        if self.options.ignore_case && self.records.iter().any(|record| record.is_residues) {
            for token in self
                .records
                .iter_mut()
                .flat_map(|record| &mut record.tokens)
            {
                *token =
                    u8::try_from(*token).map_or(*token, |byte| byte.to_ascii_uppercase().into());
            }
        }
        self.notes.say(&self.records, self.options, console);
        let vocabulary = Vocabulary::new(self.options.unit, self.terms, &mut self.records);
        Ok(Corpus {
            records: self.records,
            vocabulary,
            options: self.options.clone(),
            _memory: self.memory,
        })
    }

    fn check_names(&self) -> Outcome {
        for name in &self.options.records {
            let problem = match self
                .records
                .iter()
                .filter(|record| record.name == *name)
                .count()
            {
                1 => continue,
                0 => "no record has that name".to_owned(),
                count => format!("it is ambiguous, as {count} records have that name"),
            };
            let more = self.record_count - self.first_names.len();
            let more = if more > 0 {
                format!(" and {more} more")
            } else {
                String::new()
            };
            return bad(format!(
                "--record {}: {problem}. The names are {}{more}",
                escape::line(name),
                self.first_names.join(", ")
            ));
        }
        Ok(())
    }
}
