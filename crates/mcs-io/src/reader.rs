//! From bytes to records, along one path: unpack and decode, see the format, parse, collect.

use std::fmt;
use std::io::Read;
use std::path::Path;

use mcs_core::{Context, escape};

use crate::collector::Collector;
use crate::formats::sniff::{self, Look};
use crate::formats::{fasta, foreign, text};
use crate::source::{self, Source};
use crate::{Corpus, Error, Format, Note, Options, Result};

/// Reads any number of inputs into one [`Corpus`], in time and space linear in what it keeps.
///
/// Everything streams. Nothing seeks or opens a file twice, and the limits apply while the input is read.
pub struct Reader<'a> {
    collector: Collector<'a>,
    context: Context,
}

impl<'a> Reader<'a> {
    /// Fails if the options contradict each other.
    pub fn new(options: &'a Options, context: &Context) -> Result<Self> {
        options.validate()?;
        Ok(Self {
            collector: Collector::new(options, context)?,
            context: context.clone(),
        })
    }

    /// Opens a file, and goes on as [`read`](Self::read).
    pub fn open(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.read(
            &path.as_ref().to_string_lossy(),
            source::open(path.as_ref())?,
        )
    }

    /// Reads the content of a file. Fails on a format that is not read, on faulty content, and at a limit.
    pub fn read(&mut self, name: &str, bytes: impl Read) -> Result<()> {
        let source = Source::decoded(Box::new(bytes), name, self.collector.options, &self.context)?;
        let format = self
            .format_of(&source)
            .map_err(|error| error.at(escape::line(name)))?;
        match format {
            Format::Fasta => fasta::read_fasta(source, &mut self.collector),
            Format::Fastq => fasta::read_fastq(source, &mut self.collector),
            Format::Auto | Format::Text => text::read(source, name, &mut self.collector),
        }
    }

    /// Takes `bytes` as text, with every line end as it is. Fails on what is not UTF-8, and at a limit.
    pub fn literal(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        text::read(Source::literal(bytes, name), name, &mut self.collector)
    }

    /// All that was read. Fails if an option names a record that is not there, or is there twice.
    pub fn finish(self) -> Result<Corpus> {
        self.collector.finish()
    }

    fn format_of(&mut self, source: &Source<'_>) -> Result<Format> {
        let options = self.collector.options;
        let is_text_anyway = options.raw || options.unit.is_compound();
        if options.format != Format::Text
            && !is_text_anyway
            && let Some(problem) = foreign::text(source.head())
        {
            return Err(Error::invalid(problem));
        }
        if options.format != Format::Auto {
            return Ok(options.format);
        }
        let (file, notes) = (source.name(), &mut self.collector.changes.notes);
        Ok(match sniff::look(source.head(), source.is_all_head()) {
            Look::Residues(_) if is_text_anyway => {
                notes.push(Note::ReadAsText { file });
                Format::Text
            }
            Look::Residues(format) => {
                notes.extend(options.each_line.then_some(Note::EachLineIgnored { file }));
                format
            }
            Look::Quotation if !is_text_anyway && !options.each_line => {
                notes.push(Note::NotFasta { file });
                Format::Text
            }
            Look::FaultyFasta(problem) if !is_text_anyway => return Err(Error::invalid(problem)),
            Look::Text | Look::Quotation | Look::FaultyFasta(_) => Format::Text,
        })
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("options", self.collector.options)
            .finish_non_exhaustive()
    }
}
