//! Joins letters with their accents, as Unicode's NFC does, so that `é` is one symbol however it was typed.
//!
//! Composing is slow, and nearly all characters need none. So the text is cut before each letter. A piece
//! that is one *stable* character passes as it is, and only the others are composed.

use std::collections::VecDeque;
use std::iter::{Peekable, from_fn, once};

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::error::{Error, Result};

/// Composing holds a letter and all its accents at once, so their number needs a bound.
const MAX_ACCENTS: usize = 1 << 16;

/// The composed characters of a text. They end early if a letter has too many accents.
pub(super) struct Composed<I: Iterator<Item = char>> {
    rest: Peekable<I>,
    /// What is left of the piece that was composed last.
    piece: VecDeque<char>,
    has_too_many_accents: bool,
}

impl<I: Iterator<Item = char>> Composed<I> {
    pub(super) fn new(text: I) -> Self {
        Self {
            rest: text.peekable(),
            piece: VecDeque::new(),
            has_too_many_accents: false,
        }
    }

    /// Fails if the characters ended early.
    pub(super) fn finish(self) -> Result<()> {
        if self.has_too_many_accents {
            let problem = format!("a letter has more than {MAX_ACCENTS} accents");
            return Err(Error::limit(problem));
        }
        Ok(())
    }

    /// Composes the piece that starts with `letter`, and gives its first character.
    #[cold]
    fn compose(&mut self, letter: char) -> Option<char> {
        let accents = from_fn(|| self.rest.next_if(|&next| !starts_a_letter(next)));
        let typed = once(letter).chain(accents.fuse().take(MAX_ACCENTS));
        self.piece.extend(typed.nfc());
        self.has_too_many_accents = self.rest.peek().is_some_and(|&next| !starts_a_letter(next));
        self.piece.pop_front()
    }
}

impl<I: Iterator<Item = char>> Iterator for Composed<I> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        if !self.piece.is_empty() || self.has_too_many_accents {
            return self.piece.pop_front();
        }
        let letter = self.rest.next()?;
        if is_stable(letter) && self.rest.peek().is_none_or(|&next| is_stable(next)) {
            return Some(letter);
        }
        self.compose(letter)
    }
}

/// Whether composing leaves `c` as it is, and never joins it to what comes before. The quick check says
/// `No` where the first fails, and `Maybe` where the second does.
#[inline]
fn is_stable(c: char) -> bool {
    c.is_ascii() || canonical_combining_class(c) == 0 && is_nfc_quick(once(c)) == IsNormalized::Yes
}

/// Whether the text can be cut before `c`, though composing may replace it.
fn starts_a_letter(c: char) -> bool {
    once(c).nfd().next().is_some_and(is_stable)
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Seeded;

    use super::*;

    #[test]
    fn the_pieces_compose_as_the_whole_text_does() {
        // Letters, accents that swap places, Hangul in parts, a two-part vowel, and signs that NFC replaces.
        let kinds: Vec<char> = "ae=éǖ中\u{301}\u{323}\u{338}\u{344}\u{1100}\u{1161}\u{11a8}가\u{9c7}\u{9be}\u{212b}\u{958}\u{f73}\u{f900}"
            .chars()
            .collect();
        let mut seeded = Seeded::new(1);
        for _ in 0..5000 {
            let len = seeded.below(9);
            let text: String = (0..len).map(|_| kinds[seeded.below(kinds.len())]).collect();
            assert!(Composed::new(text.chars()).eq(text.nfc()), "{text:?}");
        }
    }

    #[test]
    fn letters_that_are_replaced_are_no_accents() {
        let text = "\u{f900}".repeat(MAX_ACCENTS + 2);
        assert!(Composed::new(text.chars()).eq(text.nfc()));
    }

    #[test]
    fn too_many_accents_are_an_error() {
        for (accents, fits) in [(MAX_ACCENTS, true), (MAX_ACCENTS + 1, false)] {
            let text = format!("e{}z", "\u{301}".repeat(accents));
            let mut composed = Composed::new(text.chars());
            assert_eq!(composed.by_ref().last() == Some('z'), fits);
            assert_eq!(composed.finish().is_ok(), fits);
        }
    }
}
