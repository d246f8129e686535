//! FASTA and FASTQ.
//!
//! The parser is our own because the crates for these formats hold a whole record before they hand it
//! over, too late for the length limit, and refuse comments, blank first lines or wrapped FASTQ.

use super::bad;
use super::bytes::Source;
use super::collector::Collector;
use crate::escape;
use crate::failure::Outcome;

/// Longer names are cut, so that an endless header takes no memory.
const MAX_NAME: usize = 4096;

pub(super) fn read_fasta(source: Source, collector: &mut Collector<'_>) -> Outcome {
    Parser { source, collector }.run(Parser::fasta)
}

pub(super) fn read_fastq(source: Source, collector: &mut Collector<'_>) -> Outcome {
    Parser { source, collector }.run(Parser::fastq)
}

/// Every step stops before the end of its line, so an error is reported at the line that has it.
struct Parser<'a, 'b> {
    source: Source,
    collector: &'a mut Collector<'b>,
}

impl Parser<'_, '_> {
    fn run(mut self, parse: fn(&mut Self) -> Outcome) -> Outcome {
        let parsed = parse(&mut self);
        self.source.conclude(parsed)
    }

    fn fasta(&mut self) -> Outcome {
        let mut has_header = false;
        while let Some(first) = self.next_content()? {
            match first {
                b'>' => self.header()?,
                _ if has_header => self.residues().map(drop)?,
                _ => return bad("expected a FASTA header, which starts with >"),
            }
            has_header = true;
        }
        Ok(())
    }

    fn fastq(&mut self) -> Outcome {
        while let Some(first) = self.next_content()? {
            if first != b'@' {
                return bad(
                    "expected a FASTQ header, which starts with @; or the record before has too many qualities",
                );
            }
            let (header_line, mut bases) = (self.source.line(), 0);
            self.header()?;
            loop {
                match self.next_content()? {
                    Some(b'+') => break,
                    Some(b'@') | None => {
                        return bad(format!(
                            "the FASTQ record of line {header_line} has no + line and no qualities"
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
                return bad(format!(
                    "the FASTQ record of line {header_line} has {bases} bases but {qualities} qualities"
                ));
            }
        }
        Ok(())
    }

    /// Skips white space and comment lines, and the byte-order marks of files that were joined.
    fn next_content(&mut self) -> Outcome<Option<u8>> {
        loop {
            match self.source.peek() {
                Some(b';' | b'#') => self.skip_line(),
                Some(0xef) if !self.source.by_ref().take(3).eq([0xef, 0xbb, 0xbf]) => {
                    return not_a_residue(0xef);
                }
                Some(0xef) => {}
                Some(byte) if byte.is_ascii_whitespace() => drop(self.source.next()),
                other => return Ok(other),
            }
        }
    }

    fn skip_line(&mut self) {
        while self.source.next_in_line().is_some() {}
    }

    fn header(&mut self) -> Outcome {
        self.source.next();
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
        self.collector
            .start(String::from_utf8(name).unwrap_or_else(from_latin1), true)
    }

    /// Reads a line of residues, and returns how many it has, gaps included.
    fn residues(&mut self) -> Outcome<usize> {
        let (options, mut count) = (self.collector.options, 0);
        while let Some(byte) = self.source.next_in_line() {
            match byte {
                b'a'..=b'z' if !options.keep_case => {
                    self.collector.push(byte.to_ascii_uppercase().into())?
                }
                b'a'..=b'z' | b'A'..=b'Z' | b'*' => self.collector.push(byte.into())?,
                b'-' | b'.' if options.keep_gaps => self.collector.push(byte.into())?,
                b'-' | b'.' => self.collector.notes.dropped_gaps = true,
                b'0'..=b'9' => {
                    self.collector.notes.dropped_numbers = true;
                    continue;
                }
                // A no-break space comes with text pasted from a web page, and // ends a GenBank entry.
                b' ' | b'\t' | 0x0b | 0x0c | 0xa0 => continue,
                0xc2 if self.source.peek() == Some(0xa0) => continue,
                b'/' if count == 0 && self.source.peek() == Some(b'/') => self.skip_line(),
                b'>' => {
                    return bad(
                        "a > within a sequence. Were files joined that had no final line end?",
                    );
                }
                b'!'..=b'~' => {
                    let (source, shown) =
                        (&self.source, escape::line(&char::from(byte).to_string()));
                    self.collector.notes.odd_residue.get_or_insert_with(|| {
                        format!("{}, line {}: {shown}", source.name(), source.line())
                    });
                    self.collector.push(byte.into())?;
                }
                _ => return not_a_residue(byte),
            }
            count += 1;
        }
        Ok(count)
    }
}

fn not_a_residue<T>(byte: u8) -> Outcome<T> {
    bad(format!(
        "the byte 0x{byte:02x} is no residue. If this is not FASTA or FASTQ, add --input-format text"
    ))
}
