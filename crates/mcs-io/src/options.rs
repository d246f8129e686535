//! What to read, and how. Everything here is O(1), or linear in a name.

use std::str::FromStr;

use unicode_normalization::char::is_combining_mark;

use crate::error::invalid;
use crate::{Error, Result};

/// The format of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Told from its content.
    #[default]
    Auto,
    /// FASTA.
    Fasta,
    /// FASTQ.
    Fastq,
    /// Plain text, whatever it looks like.
    Text,
}

/// What a symbol of text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A Unicode scalar value, after NFC.
    #[default]
    Char,
    /// A byte.
    Byte,
    /// What stands between white space.
    Word,
    /// A line.
    Line,
    /// A run of letters and digits, or any other character.
    Token,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "auto" => Ok(Self::Auto),
            "fasta" => Ok(Self::Fasta),
            "fastq" => Ok(Self::Fastq),
            "text" => Ok(Self::Text),
            _ => invalid("expected the format auto, fasta, fastq or text"),
        }
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "char" => Ok(Self::Char),
            "byte" => Ok(Self::Byte),
            "word" => Ok(Self::Word),
            "line" => Ok(Self::Line),
            "token" => Ok(Self::Token),
            _ => invalid("expected the unit char, byte, word, line or token"),
        }
    }
}

impl Unit {
    /// Whether a symbol can be made of several characters.
    pub fn is_compound(self) -> bool {
        matches!(self, Self::Word | Self::Line | Self::Token)
    }
}

/// Whether a character is part of a run that makes one [`Unit::Token`].
pub(crate) fn joins_token(c: char) -> bool {
    c.is_alphanumeric() || (!c.is_ascii() && is_combining_mark(c))
}

/// Positions from 1, inclusive. It is parsed from `A-B` or `A-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub(crate) first: u64,
    pub(crate) last: u64,
}

impl Span {
    pub(crate) const ALL: Self = Self {
        first: 1,
        last: u64::MAX,
    };

    pub(crate) fn contains(self, position: u64) -> bool {
        (self.first..=self.last).contains(&position)
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |digits: &str| digits.replace(',', "").parse::<u64>().ok();
        let ends = text.split_once('-').and_then(|(a, b)| {
            number(a).zip(if b.is_empty() {
                Some(u64::MAX)
            } else {
                number(b)
            })
        });
        match ends {
            None => invalid("expected A-B, as in 1-3000"),
            Some((0, _)) => invalid("positions count from 1"),
            Some((first, last)) if last < first => invalid("the range ends before it starts"),
            Some((first, last)) => Ok(Self { first, last }),
        }
    }
}

/// A character encoding. It is parsed from its name on the web, on Windows or in Python.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        let bare = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let page = bare
            .strip_prefix("cp")
            .or(bare.strip_prefix("windows"))
            .or(bare.strip_prefix("ms"));
        let usual = match page.unwrap_or(&bare) {
            "932" | "shiftjis" => "shift_jis",
            "936" | "euccn" => "gbk",
            "949" | "uhc" | "euckr" => "euc-kr",
            "950" | "big5hkscs" => "big5",
            "874" | "tis620" => "windows-874",
            "65001" | "utf8sig" | "utf8bom" => "utf-8",
            "1200" | "utf16" | "utf16le" | "ucs2" | "ucs2le" => "utf-16le",
            "1201" | "utf16be" | "ucs2be" => "utf-16be",
            "10000" | "macroman" => "macintosh",
            "maccyrillic" => "x-mac-cyrillic",
            "latin9" => "iso-8859-15",
            "eucjp" => "euc-jp",
            "iso2022jp" => "iso-2022-jp",
            "koi8r" => "koi8-r",
            "koi8u" => "koi8-u",
            _ => &bare,
        };
        let as_page = format!("cp{}", page.unwrap_or(&bare));
        let found = [label, usual, &as_page]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        found.map(Self).ok_or_else(|| {
            Error::invalid("expected an encoding such as latin1, windows-1251, shift_jis or utf-16le. Convert others with `iconv -t utf-8`")
        })
    }
}

/// What to read, and how. Start from the default, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The format of the files.
    pub format: Format,
    /// If there are any, only these records. Each is a name, or `NAME:A-B` for a range of one.
    pub records: Vec<String>,
    /// Only these symbols of each record that has no range of its own.
    pub range: Option<Span>,
    /// The names of the records whose other strand is taken. Their ranges count along that strand.
    pub reverse_complement: Vec<String>,
    /// The text of the symbols that are to match nothing. See [`Corpus::unmatched`](crate::Corpus::unmatched).
    pub unmatched: String,
    /// What a symbol of text is.
    pub unit: Unit,
    /// Whether each line of text that is not blank is a record. Otherwise a whole file is one.
    pub each_line: bool,
    /// Whether text is read in lower case.
    pub ignore_case: bool,
    /// Whether white space is dropped from text.
    pub ignore_space: bool,
    /// Whether FASTA and FASTQ keep their lower case.
    pub keep_case: bool,
    /// Whether FASTA and FASTQ keep the gaps `-` and `.`.
    pub keep_gaps: bool,
    /// The encoding of text that is not UTF-8 and has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// With [`Unit::Byte`]: no unpacking, decoding or change of line ends.
    pub raw: bool,
}

impl Options {
    pub(crate) fn validate(&self) -> Result<()> {
        if self.raw && self.unit != Unit::Byte {
            return invalid("--raw needs --unit byte");
        }
        if self.each_line && self.unit == Unit::Line {
            return invalid(
                "--each-line cannot be used with --unit line: every sequence would be one symbol",
            );
        }
        if self.unit.is_compound() && matches!(self.format, Format::Fasta | Format::Fastq) {
            return invalid(
                "--unit word, line and token are for text, and cannot be used with this --input-format",
            );
        }
        if self.unit.is_compound() && !self.reverse_complement.is_empty() {
            return invalid(
                "--reverse-complement is for bases, and cannot be used with this --unit",
            );
        }
        Ok(())
    }
}
