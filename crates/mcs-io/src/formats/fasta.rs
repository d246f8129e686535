//! FASTA and FASTQ.
//!
//! The parser is our own because the crates for these formats hold a whole record before they hand it
//! over, too late for the length limit, and refuse comments, blank first lines or wrapped FASTQ.

use crate::collector::Collector;
use crate::error::invalid;
use crate::source::Source;
use crate::{Note, Result};
use mcs_core::escape;

/// Longer names are cut, so that an endless header takes no memory.
const MAX_NAME: usize = 4096;

pub(crate) fn read_fasta(source: Source<'_>, collector: &mut Collector<'_>) -> Result<()> {
    Parser { source, collector }.run(Parser::fasta)
}

pub(crate) fn read_fastq(source: Source<'_>, collector: &mut Collector<'_>) -> Result<()> {
    Parser { source, collector }.run(Parser::fastq)
}

/// Every step stops before the end of its line, so an error is reported at the line that has it.
struct Parser<'a, 'b> {
    source: Source<'a>,
    collector: &'a mut Collector<'b>,
}

impl Parser<'_, '_> {
    fn run(mut self, parse: fn(&mut Self) -> Result<()>) -> Result<()> {
        let parsed = parse(&mut self);
        self.source.conclude(parsed)
    }

    fn fasta(&mut self) -> Result<()> {
        let mut has_header = false;
        while let Some(first) = self.next_content()? {
            match first {
                b'>' => self.header()?,
                _ if has_header => self.residues().map(drop)?,
                _ => return invalid("expected a FASTA header, which starts with >"),
            }
            has_header = true;
        }
        Ok(())
    }

    fn fastq(&mut self) -> Result<()> {
        while let Some(first) = self.next_content()? {
            if first != b'@' {
                return invalid(
                    "expected a FASTQ header, which starts with @; or the record before has too many qualities",
                );
            }
            let (header_line, mut bases) = (self.source.line(), 0);
            self.header()?;
            loop {
                match self.next_content()? {
                    Some(b'+') => break,
                    Some(b'@') | None => {
                        return invalid(format!(
                            "the FASTQ record of line {header_line} has no + line and no qualities. If this is FASTA, its headers must start with >, not @"
                        ));
                    }
                    Some(_) => bases += self.residues()?,
                }
            }
            self.skip_line();
            // A line of qualities can start with @, so only their number tells where they end.
            let (mut qualities, mut before_last) = (0, 0);
            while qualities < bases && self.source.next().is_some() && self.source.peek().is_some()
            {
                before_last = if self.source.peek() == Some(b'@') && qualities > 0 {
                    qualities
                } else {
                    before_last
                };
                qualities += std::iter::from_fn(|| self.source.next_in_line())
                    .filter(|byte| !byte.is_ascii_whitespace())
                    .count();
            }
            if qualities != bases {
                let qualities = if before_last > 0 {
                    before_last
                } else {
                    qualities
                };
                return invalid(format!(
                    "the FASTQ record of line {header_line} has {bases} bases but {qualities} qualities"
                ));
            }
        }
        Ok(())
    }

    /// Skips white space and comment lines, and the byte-order marks of files that were joined.
    fn next_content(&mut self) -> Result<Option<u8>> {
        loop {
            match self.source.peek() {
                Some(b';' | b'#') => self.skip_line(),
                Some(0xef) => {
                    let bytes: Vec<_> = std::iter::from_fn(|| self.source.next_in_line())
                        .take(3)
                        .collect();
                    if bytes != "\u{feff}".as_bytes() {
                        return self.not_a_residue(bytes);
                    }
                }
                Some(byte) if byte.is_ascii_whitespace() => drop(self.source.next()),
                other => return Ok(other),
            }
        }
    }

    fn skip_line(&mut self) {
        while self.source.next_in_line().is_some() {}
    }

    fn header(&mut self) -> Result<()> {
        self.source.next();
        let origin = format!("{}, line {}", self.source.name(), self.source.line());
        let rest =
            std::iter::from_fn(|| self.source.next_in_line()).skip_while(u8::is_ascii_whitespace);
        let name = rest
            .take_while(|byte| !byte.is_ascii_whitespace())
            .take(MAX_NAME)
            .collect();
        self.skip_line();
        let from_latin1 = |error: std::string::FromUtf8Error| {
            error.as_bytes().iter().copied().map(char::from).collect()
        };
        self.collector.start(
            String::from_utf8(name).unwrap_or_else(from_latin1),
            Some(origin),
        )
    }

    /// Reads a line of residues, and returns how many it has, gaps included.
    fn residues(&mut self) -> Result<usize> {
        let (options, mut count) = (self.collector.options, 0);
        while let Some(byte) = self.source.next_in_line() {
            match byte {
                b'a'..=b'z' if !options.keep_case => {
                    self.collector.push(byte.to_ascii_uppercase().into())?
                }
                b'a'..=b'z' | b'A'..=b'Z' | b'*' => self.collector.push(byte.into())?,
                b'-' | b'.' if options.keep_gaps => self.collector.push(byte.into())?,
                b'-' | b'.' => self.collector.changes.dropped_gaps = true,
                b'0'..=b'9' => {
                    self.collector.changes.dropped_numbers = true;
                    continue;
                }
                // A no-break space comes with text pasted from a web page, and // ends a GenBank entry.
                b' ' | b'\t' | 0x0b | 0x0c | 0xa0 => continue,
                0xc2 if self.source.peek() == Some(0xa0) => continue,
                b'/' if count == 0 && self.source.peek() == Some(b'/') => self.skip_line(),
                b'>' => {
                    return invalid(
                        "a > within a sequence. Were files joined that had no final line end?",
                    );
                }
                b'!'..=b'~' => {
                    self.collector
                        .changes
                        .odd_residue
                        .get_or_insert_with(|| Note::OddResidue {
                            place: format!("{}, line {}", self.source.name(), self.source.line()),
                            symbol: byte.into(),
                        });
                    self.collector.push(byte.into())?;
                }
                _ => return self.not_a_residue(vec![byte]),
            }
            count += 1;
        }
        Ok(count)
    }

    /// Shows the character that `bytes` start, as word processors put in dashes and quotes of their own.
    fn not_a_residue<T>(&mut self, mut bytes: Vec<u8>) -> Result<T> {
        bytes.extend(std::iter::from_fn(|| self.source.next_in_line()).take(3));
        let first = bytes
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        let what = match first.filter(|c| !c.is_ascii()) {
            Some(c) => format!(
                "\"{}\" (U+{:04X})",
                escape::line(&c.to_string()),
                u32::from(c)
            ),
            None => format!("the byte 0x{:02x}", bytes[0]),
        };
        invalid(match first {
            Some('\u{2010}'..='\u{2015}' | '\u{2212}') => {
                format!("the dash {what} is no residue. Write a gap as -")
            }
            _ => format!(
                "{what} is no residue. If this is not FASTA or FASTQ, add --input-format text"
            ),
        })
    }
}
