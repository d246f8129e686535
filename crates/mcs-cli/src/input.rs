//! From bytes to records, along one path: unpack and decode, see the format, parse, collect.
//!
//! Everything streams. Nothing seeks or opens a file twice, and limits apply while the input is read.

mod bytes;
mod collector;
mod decode;
mod given;
mod notes;
mod options;
mod residues;
mod sniff;
#[cfg(test)]
mod tests;
mod text;
mod vocabulary;

use std::io::Read;

use mcs_core::{Context, Reservation};

use self::bytes::Source;
use self::collector::Collector;
pub(crate) use self::given::Given;
use self::options::Format;
pub(crate) use self::options::Options;
pub(crate) use self::vocabulary::{Token, Vocabulary};
use crate::console::Console;
use crate::escape;
use crate::failure::{Failure, Outcome};

/// One sequence.
#[derive(Debug)]
pub(crate) struct Record {
    pub(crate) name: String,
    pub(crate) tokens: Vec<Token>,
    /// Whether it came from FASTA or FASTQ.
    is_residues: bool,
}

impl AsRef<[Token]> for Record {
    fn as_ref(&self) -> &[Token] {
        &self.tokens
    }
}

/// All that was read: two or more records.
pub(crate) struct Corpus {
    pub(crate) records: Vec<Record>,
    pub(crate) vocabulary: Vocabulary,
    options: Options,
    _memory: Reservation,
}

impl Corpus {
    /// The position, from 1 and in the whole sequence, of the token at `index` of a record.
    pub(crate) fn position(&self, index: usize) -> u64 {
        self.options.range.map_or(1, |range| range.first) + index as u64
    }
}

pub(crate) fn read(options: &Options, context: &Context, console: &Console) -> Outcome<Corpus> {
    options.validate()?;
    let mut collector = Collector::new(options, context)?;
    for (number, argument) in (1..).zip(&options.inputs) {
        if options.strings {
            let name = format!("string{number}");
            let source = Source::literal(argument.as_encoded_bytes().to_vec(), &name);
            text::read(source, &name, &mut collector)?;
            collector.notes.on_string(argument);
        } else {
            let (name, reader) = bytes::open(argument, "To pass the sequences themselves, add -s")?;
            read_file(&name, reader, &mut collector)?;
        }
    }
    collector.finish(console)
}

fn read_file(name: &str, reader: Box<dyn Read>, collector: &mut Collector<'_>) -> Outcome {
    let options = collector.options;
    let source = Source::decoded(reader, name, options)?;
    let seen = sniff::format(source.head(), source.is_all_head());
    let format = match options.input_format {
        Format::Auto if options.is_raw() || options.unit.is_compound() => Format::Text,
        Format::Auto => seen,
        chosen => chosen,
    };
    if options.input_format == Format::Auto && format != seen {
        collector.notes.add(format!(
            "{} looks like FASTA or FASTQ, but is read as text for this --unit",
            escape::line(name)
        ));
    }
    match format {
        Format::Fasta => residues::read_fasta(source, collector),
        Format::Fastq => residues::read_fastq(source, collector),
        Format::Auto | Format::Text => text::read(source, name, collector),
    }
}

fn bad<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Failure::Bad(message.into()))
}
