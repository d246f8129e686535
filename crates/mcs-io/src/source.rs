//! A file as plain bytes: unpacked, in UTF-8 if it says what else it is in, and with `\n` for line ends.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use mcs_core::{Context, escape};

use crate::decode::Decoded;
use crate::error::invalid;
use crate::formats::foreign;
use crate::options::{Format, Options, Unit};
use crate::unpack::{Packing, Unpacked};
use crate::{Error, Result};

/// The bytes that are read at a time. The first so many show the format.
const CHUNK: usize = 1 << 16;

pub(crate) fn open(path: &Path) -> Result<File> {
    let opened = File::open(path).and_then(|file| match file.metadata() {
        Ok(about) if about.is_dir() => Err(io::Error::new(
            io::ErrorKind::IsADirectory,
            "it is a directory; name the files in it",
        )),
        _ => Ok(file),
    });
    let shown = || escape::line(&path.to_string_lossy().chars().take(200).collect::<String>());
    opened.map_err(|error| Error::from(error).at(shown()))
}

/// Bytes, one by one, with the number of their line.
pub(crate) struct Source<'a> {
    reader: Box<dyn Read + 'a>,
    name: String,
    chunk: Vec<u8>,
    at: usize,
    line: u64,
    /// Whether the bytes stay as they are, the last line end too.
    pub(crate) is_literal: bool,
    after_return: bool,
    /// Whether a byte-order mark or a carriage return has been changed.
    pub(crate) is_altered: bool,
    is_all_head: bool,
    error: Option<io::Error>,
}

impl<'a> Source<'a> {
    pub(crate) fn literal(bytes: &'a [u8], name: &str) -> Self {
        Self::new(Box::new(bytes), name, true)
    }

    pub(crate) fn decoded(
        reader: Box<dyn Read + 'a>,
        name: &str,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        if options.raw {
            return Ok(Self::new(reader, name, true));
        }
        let (reader, has_mark) =
            plain(reader, options, context).map_err(|error| error.at(escape::line(name)))?;
        let mut source = Self::new(reader, name, false);
        source.is_altered |= has_mark;
        Ok(source)
    }

    fn new(reader: Box<dyn Read + 'a>, name: &str, is_literal: bool) -> Self {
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
    pub(crate) fn head(&self) -> &[u8] {
        &self.chunk
    }

    pub(crate) fn is_all_head(&self) -> bool {
        self.is_all_head
    }

    /// The line of the next byte.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    pub(crate) fn name(&self) -> String {
        escape::line(&self.name)
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        while self.at == self.chunk.len() && self.error.is_none() && self.refill() > 0 {}
        self.chunk.get(self.at).copied()
    }

    /// Ends the reading. If that was cut short, its error comes before the parser's, which it has caused.
    pub(crate) fn conclude(&mut self, parsed: Result<()>) -> Result<()> {
        let outcome = match self.error.take() {
            Some(error) if parsed.is_ok() || self.at == self.chunk.len() => Err(error.into()),
            _ => parsed,
        };
        outcome.map_err(|error| error.at(format_args!("{}, line {}", self.name(), self.line)))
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
    pub(crate) fn next_in_line(&mut self) -> Option<u8> {
        let byte = self.peek().filter(|&byte| byte != b'\n')?;
        self.at += 1;
        Some(byte)
    }
}

impl Iterator for Source<'_> {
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
fn plain<'a>(
    mut reader: Box<dyn Read + 'a>,
    options: &Options,
    context: &Context,
) -> Result<(Box<dyn Read + 'a>, bool)> {
    const MAX_LAYERS: usize = 3;
    for _ in 0..=MAX_LAYERS {
        let mut head = Vec::new();
        reader
            .by_ref()
            .take(foreign::MAGIC_LEN as u64)
            .read_to_end(&mut head)?;
        let rest = if head.len() < foreign::MAGIC_LEN {
            Box::new(io::empty())
        } else {
            reader
        };
        if let Some(packing) = Packing::of(&head) {
            reader = Box::new(Unpacked::new(
                packing,
                Cursor::new(head).chain(rest),
                context,
            ));
            continue;
        }
        if let Some(problem) = foreign::binary(&head).filter(|_| options.format != Format::Text) {
            return invalid(problem);
        }
        let mark = Encoding::for_bom(&head);
        let encoding = mark
            .map(|mark| mark.0)
            .or(options.encoding.map(|encoding| encoding.0));
        if encoding.is_none()
            && options.unit != Unit::Byte
            && let Some(label) = foreign::unmarked_utf16(&head)
        {
            return invalid(format!(
                "this looks like UTF-16 with no byte-order mark. Add --encoding {label}"
            ));
        }
        let bytes = Cursor::new(head.split_off(mark.map_or(0, |mark| mark.1))).chain(rest);
        return Ok(match encoding.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => (Box::new(Decoded::new(bytes, encoding)), mark.is_some()),
            None => (Box::new(bytes), mark.is_some()),
        });
    }
    invalid("it is packed too many times over")
}
