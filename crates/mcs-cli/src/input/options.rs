//! The options that say what to read, and how.

use std::ffi::OsString;
use std::str::FromStr;

use encoding_rs::Encoding;

use super::bad;
use crate::failure::Outcome;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Auto,
    Fasta,
    Fastq,
    Text,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Unit {
    #[default]
    Char,
    Byte,
    Word,
    Line,
}

impl Unit {
    /// Whether a symbol is made of several characters.
    pub(super) fn is_compound(self) -> bool {
        matches!(self, Self::Word | Self::Line)
    }
}

/// Positions from 1, inclusive.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) first: u64,
    pub(super) last: u64,
}

impl FromStr for Span {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |digits: &str| digits.replace(',', "").parse::<u64>().ok();
        let ends = text.split_once('-').and_then(|(a, b)| {
            number(a).zip(if b.is_empty() {
                Some(u64::MAX)
            } else {
                number(b)
            })
        });
        match ends {
            None => Err("expected A-B, as in 1-3000"),
            Some((0, _)) => Err("positions count from 1"),
            Some((first, last)) if last < first => Err("the range ends before it starts"),
            Some((first, last)) => Ok(Self { first, last }),
        }
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let found = known(label).or_else(|| known(&label.replace(['-', '_'], "")));
    found.ok_or("expected an encoding such as latin1, windows-1251, shift_jis or utf-16le")
}

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "Input")]
#[group(id = "input")]
pub(crate) struct Options {
    /// FASTA, FASTQ or text files, gzipped or not; - is standard input. All their records are the sequences
    #[arg(required = true, value_name = "FILE")]
    pub(super) inputs: Vec<OsString>,
    /// The arguments are the sequences themselves
    #[arg(short, long, conflicts_with_all = ["encoding", "input_format"])]
    pub(super) strings: bool,
    /// The format of the files; auto goes by their content
    #[arg(long, value_enum, default_value = "auto", value_name = "FORMAT")]
    pub(super) input_format: Format,
    /// Use only this record, by the first word of its header; repeatable
    #[arg(long = "record", value_name = "NAME", allow_hyphen_values = true)]
    pub(super) records: Vec<String>,
    /// Use symbols A to B of each sequence, from 1, inclusive, cut at its end
    #[arg(long, value_name = "A-B")]
    pub(super) range: Option<Span>,
    /// What a symbol of text is; char is a Unicode scalar value after NFC
    #[arg(long, value_enum, default_value = "char")]
    pub(super) unit: Unit,
    /// Each line of a text file that is not blank is a sequence
    #[arg(long)]
    pub(super) each_line: bool,
    /// Read text in lower case
    #[arg(long)]
    pub(super) ignore_case: bool,
    /// Drop white space from text
    #[arg(long)]
    pub(super) ignore_space: bool,
    /// Do not turn FASTA and FASTQ into upper case
    #[arg(long, conflicts_with = "ignore_case")]
    pub(super) keep_case: bool,
    /// Keep the gaps - and . in FASTA and FASTQ
    #[arg(long)]
    pub(super) keep_gaps: bool,
    /// The encoding of text that is not UTF-8 and has no byte-order mark
    #[arg(long, value_parser = encoding)]
    pub(super) encoding: Option<&'static Encoding>,
    /// With --unit byte: take every byte as it is, with no unpacking, decoding or change of line ends
    #[arg(long, conflicts_with_all = ["encoding", "input_format"])]
    raw: bool,
}

impl Options {
    pub(super) fn is_raw(&self) -> bool {
        self.raw
    }

    pub(super) fn validate(&self) -> Outcome {
        if self.raw && self.unit != Unit::Byte {
            return bad("--raw needs --unit byte");
        }
        if self.each_line && self.unit == Unit::Line {
            return bad(
                "--each-line cannot be used with --unit line: every sequence would be one symbol",
            );
        }
        if self.unit.is_compound() && matches!(self.input_format, Format::Fasta | Format::Fastq) {
            return bad(
                "--unit word and --unit line are for text, and cannot be used with this --input-format",
            );
        }
        if !self.strings && self.inputs.iter().filter(|input| *input == "-").count() > 1 {
            return bad("standard input (-) can be read only once");
        }
        Ok(())
    }
}
