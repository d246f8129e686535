//! Takes symbols from the parsers, and keeps those that the options and the limits allow.
//!
//! A parser starts a record and then pushes its symbols. The collector keeps a *part* for each range of it that
//! is asked for: usually one for all of it, and none if the record is not wanted. So a short range of a huge file
//! takes little memory.

use std::sync::Arc;

use mcs_core::{BudgetVec, Context, MAX_LEN, Reservation};
use rustc_hash::FxHashMap;

use crate::corpus::{Content, Corpus, Record};
use crate::error::{Error, Result};
use crate::notes::Noticed;
use crate::options::Options;
use crate::remedy::Setting;
use crate::selection::{Choice, Selection};
use crate::span::Span;
use crate::vocabulary::{Token, Vocabulary};
use crate::{doubts, strand};

/// What the budget calls all that is read.
pub(crate) const SEQUENCES: &str = "the sequences";

/// What is kept of the record that is being read.
struct Part {
    record: Record,
    choice: Choice,
    /// Residues wait as bytes, so that a genome is written out as tokens only once, into its final place.
    residues: BudgetVec<u8>,
    /// The symbols of text. Only one of the two is in use.
    tokens: BudgetVec<Token>,
}

pub(crate) struct Collector<'a> {
    pub(crate) options: &'a Options,
    pub(crate) context: Context,
    pub(crate) noticed: Noticed,
    selection: Selection<'a>,
    /// The name of the input that is being read, and how many there have been, with it.
    file: Arc<str>,
    input_count: usize,
    /// The parts of the record that is being read, and how many symbols it has had.
    parts: Vec<Part>,
    position: u64,
    /// Its name, if it is held whole for the sake of its other strand.
    reversed_name: Option<String>,
    /// The parts of the records before it.
    kept: Vec<(Record, Choice)>,
    /// The word, token or line that is being read, in UTF-8.
    term: BudgetVec<u8>,
    /// The terms so far, numbered in the order in which they came.
    terms: FxHashMap<Box<[u8]>, Token>,
    /// Pays for `kept` and `terms`, which outlive the collector as plain public types.
    memory: Reservation,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(options: &'a Options, context: &Context) -> Result<Self> {
        Ok(Self {
            options,
            context: context.clone(),
            noticed: Noticed::default(),
            selection: Selection::new(options),
            file: Arc::default(),
            input_count: 0,
            parts: Vec::new(),
            position: 0,
            reversed_name: None,
            kept: Vec::new(),
            term: BudgetVec::new(SEQUENCES, context),
            terms: FxHashMap::default(),
            memory: context.reserve(SEQUENCES, 0)?,
        })
    }

    pub(crate) fn start_input(&mut self, name: &str) {
        self.file = name.into();
        self.input_count += 1;
    }

    pub(crate) fn start_record(&mut self, name: &str, content: Content) -> Result<()> {
        self.end_record()?;
        for choice in self.selection.choose(&self.file, name) {
            let record = Record {
                name: name.to_owned(),
                tokens: Arc::default(),
                offset: choice.span.offset(),
                whole_length: 0,
                is_reversed: false,
                input: self.input_count.saturating_sub(1),
                file: self.file.clone(),
                content,
                has_namesake: false,
            };
            self.parts.push(Part {
                record,
                choice,
                residues: BudgetVec::new(SEQUENCES, &self.context),
                tokens: BudgetVec::new(SEQUENCES, &self.context),
            });
        }
        let is_reversed = self.parts.iter().any(|part| part.choice.is_reversed());
        self.reversed_name = is_reversed.then(|| name.to_owned());
        Ok(())
    }

    /// Adds to `error` what would keep less of the current record.
    pub(crate) fn with_way_to_keep_less(&self, error: Error) -> Error {
        match &self.reversed_name {
            Some(name) => error.with_remedy(
                "A record is held whole to take its other strand. Cut and turn it with `samtools faidx -i`, \
                 and leave out",
                Setting::ReverseComplement(name.clone()),
            ),
            None => error
                .with_remedy("Take less with", Setting::Range)
                .with_remedy("Or choose with", Setting::Record(None)),
        }
    }

    /// Whether any of the current record is kept.
    pub(crate) fn wants_record(&self) -> bool {
        !self.parts.is_empty()
    }

    /// Adds residues, in the case that the file has, to a record of residues.
    #[inline]
    pub(crate) fn push_residues(&mut self, residues: &[u8]) -> Result<()> {
        for part in &mut self.parts {
            let kept = part.choice.keeps.within(self.position, residues.len());
            append(&mut part.residues, &residues[kept])?;
        }
        self.position += residues.len() as u64;
        Ok(())
    }

    /// Adds a symbol to a record of text.
    #[inline]
    pub(crate) fn push_token(&mut self, token: Token) -> Result<()> {
        for part in &mut self.parts {
            if !part.choice.keeps.within(self.position, 1).is_empty() {
                append(&mut part.tokens, &[token])?;
            }
        }
        self.position += 1;
        Ok(())
    }

    /// Adds a character to the current word, token or line.
    pub(crate) fn extend_term(&mut self, c: char) -> Result<()> {
        if self.term.len() >= MAX_LEN {
            let problem = format!("a word or line is longer than the limit of {MAX_LEN} bytes");
            return Err(Error::limit(problem));
        }
        Ok(self
            .term
            .extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes())?)
    }

    /// Ends the current term, if it has a character.
    pub(crate) fn end_term(&mut self) -> Result<()> {
        if self.term.is_empty() {
            Ok(())
        } else {
            self.push_term()
        }
    }

    /// Adds the current term as a symbol, even if it is empty, as a line may be.
    pub(crate) fn push_term(&mut self) -> Result<()> {
        let is_kept = |part: &Part| !part.choice.keeps.within(self.position, 1).is_empty();
        let token = match self.terms.get(&self.term[..]) {
            Some(&known) => known,
            None if self.parts.iter().any(is_kept) => {
                // The text, its entry in a map that doubles, and its place in the vocabulary.
                self.memory.grow(2 * self.term.len() + 160)?;
                let new = self.terms.len() as Token;
                self.terms.insert(self.term[..].into(), new);
                new
            }
            // It only takes up a position, so it needs no number.
            None => 0,
        };
        self.term.clear();
        self.push_token(token)
    }

    /// Moves the parts of the current record into their final, shared form.
    pub(crate) fn end_record(&mut self) -> Result<()> {
        let keeps_case = self.options.keep_case;
        let widen = |&byte: &u8| {
            Token::from(if keeps_case {
                byte
            } else {
                byte.to_ascii_uppercase()
            })
        };
        for mut part in self.parts.drain(..) {
            let record = &mut part.record;
            let len = part.residues.len() + part.tokens.len();
            // The name, the tokens, and what the allocator adds to each.
            self.memory
                .grow(record.name.len() + len * size_of::<Token>() + 64)?;
            record.tokens = match record.is_residues() {
                true => part.residues.iter().map(widen).collect(),
                false => Arc::from(&part.tokens[..]),
            };
            record.whole_length = self.position;
            self.memory
                .push(&mut self.kept, (part.record, part.choice))?;
        }
        self.position = 0;
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Corpus> {
        self.end_record()?;
        let options = self.options;
        self.selection.settle(&mut self.kept)?;
        let mut records = Vec::new();
        self.memory.make_room(&mut records, self.kept.len())?;
        for (mut record, choice) in self.kept {
            if choice.is_reversed() {
                reverse(&mut record)?;
            }
            if choice.keeps != choice.span {
                cut(&mut record, choice.span, &mut self.memory)?;
            }
            records.push(record);
        }
        mark_namesakes(&mut records);
        // Residues are in upper case and folded text is in lower case, and they must be able to match.
        if options.ignore_case && records.iter().any(Record::is_residues) {
            for token in records.iter_mut().flat_map(tokens_mut) {
                *token =
                    u8::try_from(*token).map_or(*token, |byte| byte.to_ascii_uppercase().into());
            }
        }
        let mut corpus = Corpus {
            vocabulary: Vocabulary::new(
                options.unit,
                self.terms,
                records.iter_mut().map(tokens_mut),
            ),
            records,
            input_count: self.input_count,
            notes: Vec::new(),
            unmatched: Vec::new(),
            options: options.clone(),
            _memory: self.memory,
        };
        corpus.unmatched = corpus
            .vocabulary
            .tokens(&corpus.normalise(&options.unmatched));
        corpus.notes = self.noticed.into_notes();
        corpus.notes.extend(doubts::about(&corpus));
        Ok(corpus)
    }
}

#[inline]
fn append<T: Copy>(sequence: &mut BudgetVec<T>, symbols: &[T]) -> Result<()> {
    if sequence.len() + symbols.len() > MAX_LEN {
        return Err(Error::too_long());
    }
    Ok(sequence.extend_from_slice(symbols)?)
}

/// No record is shared before it is handed out, so this copies nothing.
fn tokens_mut(record: &mut Record) -> &mut [Token] {
    Arc::make_mut(&mut record.tokens)
}

fn reverse(record: &mut Record) -> Result<()> {
    record.is_reversed = true;
    strand::reverse_complement(tokens_mut(record))
        .map_err(|error| error.blaming(Setting::ReverseComplement(record.name.clone())))
}

/// Cuts a whole record down to its range.
fn cut(record: &mut Record, span: Span, memory: &mut Reservation) -> Result<()> {
    let whole = record.tokens.clone();
    let range = &whole[span.within(0, whole.len())];
    if range.len() < whole.len() {
        memory.grow(size_of_val(range))?;
        record.tokens = range.into();
        memory.resize(memory.bytes() - size_of_val(&whole[..]))?;
    }
    Ok(())
}

/// Marks the records whose name is also that of a record in another file.
fn mark_namesakes(records: &mut [Record]) {
    if records.windows(2).all(|two| two[0].file == two[1].file) {
        return;
    }
    let mut by_name: Vec<_> = records.iter_mut().collect();
    by_name.sort_unstable_by(|a, b| a.name.cmp(&b.name));
    for namesakes in by_name.chunk_by_mut(|a, b| a.name == b.name) {
        let spans_files = namesakes.windows(2).any(|two| two[0].file != two[1].file);
        namesakes
            .iter_mut()
            .for_each(|record| record.has_namesake = spans_files);
    }
}
