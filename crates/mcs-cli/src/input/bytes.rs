//! A file as plain bytes: unpacked, in UTF-8 if it says what else it is in, and with `\n` for line ends.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_8};
use flate2::read::MultiGzDecoder;

use super::decode::Decoded;
use super::options::{Format, Options, Unit};
use super::{bad, sniff};
use crate::escape;
use crate::failure::{Failure, Outcome};

/// The bytes that are read at a time. The first so many show the format.
const CHUNK: usize = 1 << 16;

/// The name and the reader of a file, or of standard input for `-`.
pub(super) fn open(path: &OsStr, if_missing: &str) -> Outcome<(String, Box<dyn Read>)> {
    if path == "-" {
        return Ok(("stdin".into(), Box::new(io::stdin())));
    }
    let name = path.to_string_lossy().into_owned();
    let failure = match File::open(path) {
        Ok(file) if file.metadata().is_ok_and(|about| about.is_dir()) => {
            "it is a directory; name the files in it".into()
        }
        Ok(file) => return Ok((name, Box::new(file))),
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::NotFound | ErrorKind::InvalidFilename
            ) =>
        {
            format!("no such file. {if_missing}")
        }
        Err(error) => error.to_string(),
    };
    Err(Failure::Bad(failure).at(escape::line(&name.chars().take(200).collect::<String>())))
}

/// Bytes, one by one, with the number of their line.
pub(super) struct Source {
    reader: Box<dyn Read>,
    name: String,
    chunk: Vec<u8>,
    at: usize,
    line: u64,
    /// Whether the bytes stay as they are, the last line end too.
    pub(super) is_literal: bool,
    after_return: bool,
    /// Whether a byte-order mark or a carriage return has been changed.
    pub(super) is_altered: bool,
    is_all_head: bool,
    error: Option<io::Error>,
}

impl Source {
    pub(super) fn literal(bytes: Vec<u8>, name: &str) -> Self {
        Self::new(Box::new(Cursor::new(bytes)), name, true)
    }

    pub(super) fn decoded(reader: Box<dyn Read>, name: &str, options: &Options) -> Outcome<Self> {
        if options.is_raw() {
            return Ok(Self::new(reader, name, true));
        }
        let (reader, has_mark) =
            plain(reader, options).map_err(|failure| failure.at(escape::line(name)))?;
        let mut source = Self::new(reader, name, false);
        source.is_altered |= has_mark;
        let is_checked = options.input_format != Format::Text;
        match sniff::foreign_text(source.head()).filter(|_| is_checked) {
            Some(problem) => Err(Failure::Bad(problem).at(escape::line(name))),
            None => Ok(source),
        }
    }

    fn new(reader: Box<dyn Read>, name: &str, is_literal: bool) -> Self {
        let (name, chunk) = (name.to_owned(), Vec::new());
        let (after_return, is_altered, is_all_head) = (false, false, false);
        let mut source = Self {
            reader,
            name,
            chunk,
            at: 0,
            line: 1,
            is_literal,
            after_return,
            is_altered,
            is_all_head,
            error: None,
        };
        source.is_all_head = source.refill() < CHUNK && source.error.is_none();
        source
    }

    /// The first bytes, until reading starts.
    pub(super) fn head(&self) -> &[u8] {
        &self.chunk
    }

    pub(super) fn is_all_head(&self) -> bool {
        self.is_all_head
    }

    /// The line of the next byte.
    pub(super) fn line(&self) -> u64 {
        self.line
    }

    pub(super) fn name(&self) -> String {
        escape::line(&self.name)
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        while self.at == self.chunk.len() && self.error.is_none() && self.refill() > 0 {}
        self.chunk.get(self.at).copied()
    }

    /// Ends the reading. If that was cut short, its error comes before the parser's, which it has caused.
    pub(super) fn conclude(&mut self, parsed: Outcome) -> Outcome {
        let outcome = match self.error.take() {
            Some(error) if parsed.is_ok() || self.at == self.chunk.len() => Err(explain(error)),
            _ => parsed,
        };
        outcome.map_err(|failure| failure.at(format_args!("{}, line {}", self.name(), self.line)))
    }

    /// Returns how many bytes were read.
    #[cold]
    fn refill(&mut self) -> usize {
        self.chunk.clear();
        self.at = 0;
        self.error = self
            .reader
            .by_ref()
            .take(CHUNK as u64)
            .read_to_end(&mut self.chunk)
            .err();
        let len = self.chunk.len();
        if len < CHUNK {
            // A terminal would wait for a second end of input.
            self.reader = Box::new(io::empty());
        }
        if !self.is_literal && (self.after_return || self.chunk.contains(&b'\r')) {
            self.is_altered = true;
            self.chunk.retain_mut(|byte| {
                let is_second_half =
                    std::mem::replace(&mut self.after_return, *byte == b'\r') && *byte == b'\n';
                *byte = if *byte == b'\r' { b'\n' } else { *byte };
                !is_second_half
            });
        }
        len
    }

    /// The next byte, unless it ends the line. The line end stays unread.
    #[inline]
    pub(super) fn next_in_line(&mut self) -> Option<u8> {
        let byte = self.peek().filter(|&byte| byte != b'\n')?;
        self.at += 1;
        Some(byte)
    }
}

impl Iterator for Source {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let byte = self.peek()?;
        self.at += 1;
        self.line += u64::from(byte == b'\n');
        Some(byte)
    }
}

/// Unpacks and decodes, and tells whether there was a byte-order mark.
fn plain(mut reader: Box<dyn Read>, options: &Options) -> Outcome<(Box<dyn Read>, bool)> {
    const MAX_GZIP_LAYERS: usize = 3;
    for _ in 0..=MAX_GZIP_LAYERS {
        let mut head = Vec::new();
        reader
            .by_ref()
            .take(sniff::MAGIC_LEN as u64)
            .read_to_end(&mut head)
            .map_err(explain)?;
        let rest = if head.len() < sniff::MAGIC_LEN {
            Box::new(io::empty())
        } else {
            reader
        };
        if head.starts_with(&[0x1f, 0x8b]) {
            reader = Box::new(Unpacked(MultiGzDecoder::new(Cursor::new(head).chain(rest))));
            continue;
        }
        if let Some(problem) =
            sniff::foreign_binary(&head).filter(|_| options.input_format != Format::Text)
        {
            return bad(problem);
        }
        let mark = Encoding::for_bom(&head);
        let encoding = mark.map(|mark| mark.0).or(options.encoding);
        if encoding.is_none()
            && options.unit != Unit::Byte
            && let Some(label) = sniff::unmarked_utf16(&head)
        {
            return bad(format!(
                "this looks like UTF-16 with no byte-order mark. Add --encoding {label}"
            ));
        }
        let bytes = Cursor::new(head.split_off(mark.map_or(0, |mark| mark.1))).chain(rest);
        return Ok(match encoding.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => (Box::new(Decoded::new(bytes, encoding)), mark.is_some()),
            None => (Box::new(bytes), mark.is_some()),
        });
    }
    bad("it is gzipped too many times over")
}

/// Says that an error is one of the gzip data.
struct Unpacked<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("the gzip data is cut off"),
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                io::Error::other(format!("the gzip data is damaged ({error})"))
            }
            _ => error,
        })
    }
}

fn explain(error: io::Error) -> Failure {
    Failure::Bad(error.to_string())
}
