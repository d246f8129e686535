//! A sequence given in an option, such as `--candidate Z`, or in the file of its twin.

use std::ffi::OsString;

use mcs_core::{Context, MAX_LEN};
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::bytes::{self, Source};
use super::options::{Format, Unit};
use super::{Corpus, Options, Token, bad, text};
use crate::escape;
use crate::failure::{Failure, Outcome};

pub(crate) struct Given<'a> {
    pub(crate) option: &'static str,
    pub(crate) text: &'a Option<OsString>,
    pub(crate) file: &'a Option<OsString>,
}

impl Given<'_> {
    /// The tokens of a part of a result. There are none if the option is absent.
    pub(crate) fn part(&self, corpus: &Corpus, context: &Context) -> Outcome<Vec<Token>> {
        let read = || match (self.text, self.file) {
            (Some(text), _) => corpus.parse(text.as_encoded_bytes()),
            (None, Some(path)) => corpus.parse(&read_file(path, &corpus.options, context)?),
            (None, None) => Ok(Vec::new()),
        };
        read().map_err(|failure| failure.at(self.option))
    }

    /// The tokens of a whole result, if the option is there.
    pub(crate) fn whole(&self, corpus: &Corpus, context: &Context) -> Outcome<Option<Vec<Token>>> {
        let mut tokens = self.part(corpus, context)?;
        // One empty line prints as nothing does. Where all inputs have one, nothing is not maximal.
        let is_common = |token: &Token| {
            corpus
                .records
                .iter()
                .all(|record| record.tokens.contains(token))
        };
        if tokens.is_empty() {
            tokens.extend(corpus.vocabulary.empty_line().filter(is_common));
        }
        Ok((self.text.is_some() || self.file.is_some()).then_some(tokens))
    }
}

fn read_file(path: &OsString, inputs: &Options, context: &Context) -> Outcome<Vec<u8>> {
    if path == "-" && !inputs.strings && inputs.inputs.contains(path) {
        return bad("standard input (-) can be read only once");
    }
    let (name, reader) = bytes::open(path, "Leave out -file to pass the sequence itself")?;
    let mut as_text = Options::default();
    as_text.input_format = Format::Text;
    let (mut source, mut bytes) = (Source::decoded(reader, &name, &as_text)?, Vec::new());
    // The text, and the copies that parsing makes of it.
    let (mut memory, mut copies) = (
        context.reserve("the sequences", 0)?,
        context.reserve("the sequences", 0)?,
    );
    let outcome = source.try_for_each(|byte| match bytes.len() {
        len if len < 4 * MAX_LEN => Ok(memory.push(&mut bytes, byte)?),
        _ => Err(Failure::Limit(format!(
            "a sequence is longer than the limit of {MAX_LEN} symbols"
        ))),
    });
    source.conclude(outcome)?;
    copies.resize(12 * bytes.len())?;
    bytes.pop_if(|last| *last == b'\n');
    Ok(bytes)
}

impl Corpus {
    /// Takes the first reading whose symbols are all in the input: as `list` prints it, in any format, or
    /// as the input was read. The literal one comes first, since a result need not be in normal form.
    fn parse(&self, bytes: &[u8]) -> Outcome<Vec<Token>> {
        let text: String = match str::from_utf8(bytes) {
            _ if self.options.unit == Unit::Byte => bytes.iter().copied().map(char::from).collect(),
            Ok(text) => text.to_owned(),
            Err(_) => return bad("this is not UTF-8"),
        };
        let from_json = serde_json::from_slice::<serde_json::Value>(bytes)
            .ok()
            .and_then(|json| Some(json["mcs"].as_str()?.to_owned()));
        let from_fasta = text
            .trim_start()
            .strip_prefix('>')
            .and_then(|record| record.split_once('\n'));
        let from_fasta =
            from_fasta.and_then(|(_, lines)| escape::unescape(&lines.replace('\n', "")));
        let readings: Vec<String> = [escape::unescape(&text), from_json, from_fasta]
            .into_iter()
            .flatten()
            .collect();
        let Some(likeliest) = readings.last() else {
            return bad("a backslash must start one of \\\\, \\n, \\t, \\r, \\x1b or \\u{2028}");
        };
        let known: FxHashSet<Token> = self
            .records
            .iter()
            .flat_map(|record| &record.tokens)
            .copied()
            .collect();
        let is_known = |tokens: &Vec<Token>| tokens.iter().all(|token| known.contains(token));
        let literal = readings
            .iter()
            .map(|reading| self.vocabulary.tokens(reading));
        let mut literal: Vec<_> = literal.filter(is_known).collect();
        // Text that is itself a FASTA record or a line of JSON is taken as such, unless it is common as it stands.
        let is_common = |tokens: &Vec<Token>| {
            self.records
                .iter()
                .all(|record| mcs_core::leftmost(&record.tokens, tokens).is_some())
        };
        let best = literal
            .iter()
            .position(is_common)
            .or((readings.len() == literal.len()).then(|| literal.len() - 1));
        Ok(best.map_or_else(
            || self.vocabulary.tokens(&self.normalise(likeliest)),
            |at| literal.swap_remove(at),
        ))
    }

    fn normalise(&self, text: &str) -> String {
        let options = &self.options;
        let composed: String = if options.unit == Unit::Byte {
            text.to_owned()
        } else {
            text.nfc().collect()
        };
        let has_residues = self.records.iter().any(|record| record.is_residues);
        let is_dropped = |c: char| {
            has_residues && (c.is_whitespace() || (matches!(c, '-' | '.') && !options.keep_gaps))
        };
        let chars = composed
            .chars()
            .filter(|&c| !is_dropped(c))
            .filter_map(|c| text::simplify(c, options));
        chars
            .map(|c| {
                if has_residues && !options.keep_case {
                    c.to_ascii_uppercase()
                } else {
                    c
                }
            })
            .collect()
    }
}
