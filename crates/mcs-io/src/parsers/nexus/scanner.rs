//! The words of a NEXUS file.
//!
//! A comment is in square brackets, may hold other comments, and may stand anywhere. A word with spaces or
//! punctuation is in quotes, and a quote inside it is doubled. `;` and `=` are words of their own.

use crate::error::{Error, Result};
use crate::parsers::residues::MAX_NAME;
use crate::source::Source;

pub(super) struct Scanner<'a, 'b> {
    pub(super) source: &'a mut Source<'b>,
}

impl Scanner<'_, '_> {
    /// The next byte that is in no comment. It stays unread.
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        while self.source.peek() == Some(b'[') {
            let mut depth = 0u64;
            loop {
                match self.source.next().ok_or_else(|| cut_off("a comment"))? {
                    b'[' => depth += 1,
                    b']' if depth == 1 => break,
                    b']' => depth -= 1,
                    _ => {}
                }
            }
        }
        Ok(self.source.peek())
    }

    /// The same, after all white space.
    pub(super) fn peek_content(&mut self) -> Result<Option<u8>> {
        while self.peek()?.is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.source.next();
        }
        self.peek()
    }

    /// The next word of the command, without its quotes. At the `;` that ends the command, which it takes, `None`.
    pub(super) fn word(&mut self) -> Result<Option<Vec<u8>>> {
        let first = self.peek_content()?.ok_or_else(|| cut_off("a command"))?;
        self.source.next();
        Ok(match first {
            b';' => None,
            b'=' => Some(vec![first]),
            b'\'' | b'"' => Some(self.rest_of_quoted_word(first)?),
            _ => Some(self.rest_of_plain_word(first)?),
        })
    }

    /// Passes over the rest of the command.
    pub(super) fn skip_command(&mut self) -> Result<()> {
        while self.word()?.is_some() {}
        Ok(())
    }

    fn rest_of_plain_word(&mut self, first: u8) -> Result<Vec<u8>> {
        let mut word = vec![first];
        while let Some(byte) = self
            .peek()?
            .filter(|byte| !byte.is_ascii_whitespace() && !b";=".contains(byte))
        {
            self.source.next();
            word.extend((word.len() < MAX_NAME).then_some(byte));
        }
        Ok(word)
    }

    fn rest_of_quoted_word(&mut self, quote: u8) -> Result<Vec<u8>> {
        let mut word = Vec::new();
        loop {
            let byte = self
                .source
                .next()
                .ok_or_else(|| cut_off("a word in quotes"))?;
            if byte == quote {
                if self.source.peek() != Some(quote) {
                    return Ok(word);
                }
                self.source.next();
            }
            word.extend((word.len() < MAX_NAME).then_some(byte));
        }
    }
}

pub(super) fn cut_off(within: &str) -> Error {
    Error::invalid(format!(
        "the NEXUS file is cut off: it ends within {within}"
    ))
}
