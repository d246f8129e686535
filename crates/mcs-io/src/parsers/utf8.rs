//! The characters of a source, and what to do about bytes that are not UTF-8.
//!
//! Such a byte has three likely causes, and the cure for one harms the others:
//!
//! - The file is binary. It is refused.
//! - It is text in another encoding. It is refused, and the user is asked to name that.
//! - It is UTF-8 with some damage, as logs often are. Another encoding would garble all its good characters. So
//!   each damaged place is read as U+FFFD, with a note.
//!
//! Text in another encoding is rarely valid UTF-8 by chance. So a file counts as damaged UTF-8 if it has at least as
//! many good characters beyond ASCII as bad places.

use crate::error::{Error, Result};
use crate::foreign::Binary;
use crate::notes::Note;
use crate::options::Options;
use crate::place::Place;
use crate::remedy::Setting;
use crate::source::Source;
use crate::unit::Unit;

/// Reading stops early when the bad places are so far ahead.
const HOPELESS: u64 = 10_000;

pub(super) struct Characters<'a, 'b> {
    source: &'a mut Source<'b>,
    /// What the file is, if its start shows that it is no text.
    binary: Option<Binary>,
    /// Whether there has been a zero byte. Damaged UTF-8 may have some, but text in another encoding has none.
    has_zero: bool,
    /// Whether the user has said that it is UTF-8.
    is_known_utf8: bool,
    /// The good characters beyond ASCII.
    good: u64,
    bad: u64,
    first_bad_line: u64,
}

impl<'a, 'b> Characters<'a, 'b> {
    pub(super) fn new(source: &'a mut Source<'b>, options: &Options) -> Self {
        Self {
            binary: Binary::of(source.head()),
            has_zero: source.head().contains(&0),
            is_known_utf8: options.encoding.is_some(),
            source,
            good: 0,
            bad: 0,
            first_bad_line: 0,
        }
    }

    /// Reads the rest of a character that starts with `first`, as far as it is valid.
    fn beyond_ascii(&mut self, first: u8) -> char {
        let (mut bytes, mut len) = ([first, 0, 0, 0], 1);
        let full_len = (first.leading_ones() as usize).min(4);
        while len < full_len
            && let Some(next @ 0x80..=0xbf) = self.source.peek()
        {
            self.source.next();
            bytes[len] = next;
            len += 1;
        }
        if let Some(c) = str::from_utf8(&bytes[..len])
            .ok()
            .and_then(|text| text.chars().next())
        {
            self.good += 1;
            return c;
        }
        if self.bad == 0 {
            self.first_bad_line = self.source.place().line;
        }
        self.bad += 1;
        char::REPLACEMENT_CHARACTER
    }

    /// Whether the bad places may be mere damage, if the good characters can still gain `margin`.
    fn may_be_damage(&self, margin: u64) -> bool {
        let is_mostly_good = self.binary.is_none() && self.bad <= self.good + margin;
        !self.source.is_literal && (self.is_known_utf8 || is_mostly_good)
    }

    /// Fails unless the text was UTF-8, and returns a note if it was damaged.
    pub(super) fn verdict(&self) -> Result<Option<Note>> {
        if self.bad == 0 {
            return Ok(None);
        }
        let place = Place {
            line: self.first_bad_line,
            ..self.source.place()
        };
        if self.may_be_damage(0) {
            let (place, count) = (place.to_string(), self.bad);
            return Ok(Some(Note::StrayBytes { place, count }));
        }
        Err(self.refusal().at(place))
    }

    /// The error for what is not UTF-8, with only those remedies that can be right.
    fn refusal(&self) -> Error {
        let not_utf8 = Error::invalid("this is not UTF-8");
        let (if_damaged, utf8) = (
            "If it is UTF-8 with stray bytes, add",
            Setting::Encoding(Some("utf-8")),
        );
        let error = match &self.binary {
            _ if self.source.is_literal => not_utf8,
            Some(binary) => return binary.refusal(),
            None if self.has_zero => return Binary::UNKNOWN.refusal(),
            None if self.good > 0 => not_utf8.with_remedy(if_damaged, utf8).with_remedy(
                "If all of it is in another encoding, name that with",
                Setting::Encoding(None),
            ),
            None => not_utf8
                .with_remedy(
                    "Name its encoding, as in",
                    Setting::Encoding(Some("latin1")),
                )
                .with_remedy(if_damaged, utf8),
        };
        error.with_remedy("To compare bytes, use", Setting::Unit(Unit::Byte))
    }
}

impl Iterator for Characters<'_, '_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        if self.bad > 0 && !self.may_be_damage(HOPELESS) {
            return None;
        }
        let first = self.source.next()?;
        self.has_zero |= first == 0;
        Some(if first.is_ascii() {
            first.into()
        } else {
            self.beyond_ascii(first)
        })
    }
}
