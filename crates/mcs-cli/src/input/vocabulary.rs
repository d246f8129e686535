//! Symbols of any unit as numbers that sort as their text does, and back.

use mcs_core::Spelling;
use rustc_hash::FxHashMap;

use super::Record;
use super::options::Unit;
use crate::escape;

/// A character's or a byte's own number. The word or line of rank r has 2r + 1, which leaves the even
/// numbers for those that are in no input.
pub(crate) type Token = u32;

pub(crate) struct Vocabulary {
    unit: Unit,
    /// The words or lines, ascending.
    terms: Vec<String>,
}

impl Vocabulary {
    /// Sorts the terms, and gives `records` their final tokens.
    pub(super) fn new(
        unit: Unit,
        numbered: FxHashMap<Box<[u8]>, Token>,
        records: &mut [Record],
    ) -> Self {
        let mut sorted: Vec<_> = numbered.into_iter().collect();
        sorted.sort_unstable();
        let mut tokens = vec![0; sorted.len()];
        (0..)
            .zip(&sorted)
            .for_each(|(rank, &(_, number))| tokens[number as usize] = 2 * rank + 1);
        if unit.is_compound() {
            records
                .iter_mut()
                .flat_map(|record| &mut record.tokens)
                .for_each(|token| *token = tokens[*token as usize]);
        }
        Self {
            unit,
            terms: sorted
                .into_iter()
                .map(|(term, _)| String::from_utf8_lossy(&term).into_owned())
                .collect(),
        }
    }

    /// The plain text of tokens from the input. A byte is the character with its number.
    pub(crate) fn text(&self, tokens: &[Token]) -> String {
        if !self.unit.is_compound() {
            return tokens
                .iter()
                .filter_map(|&token| char::from_u32(token))
                .collect();
        }
        tokens
            .iter()
            .map(|&token| self.terms[token as usize / 2].as_str())
            .collect::<Vec<_>>()
            .join(self.separator())
    }

    /// The text as `list` prints it.
    pub(crate) fn line(&self, tokens: &[Token]) -> String {
        if self.unit == Unit::Byte {
            escape::byte_line(&self.text(tokens))
        } else {
            escape::line(&self.text(tokens))
        }
    }

    /// What makes an enumerator write the same as [`line`](Self::line).
    pub(crate) fn spelling(&self, alphabet: &[Token]) -> Spelling {
        Spelling::new(
            alphabet.iter().map(|&token| self.line(&[token])),
            escape::line(self.separator()).as_bytes(),
        )
    }

    /// The reverse of [`text`](Self::text), except that no text is no token, even for lines.
    pub(super) fn tokens(&self, text: &str) -> Vec<Token> {
        let token = |term: &str| match self
            .terms
            .binary_search_by(|known| known.as_str().cmp(term))
        {
            Ok(rank) => 2 * rank as Token + 1,
            Err(rank) => 2 * rank as Token,
        };
        match self.unit {
            Unit::Word => text.split_whitespace().map(token).collect(),
            Unit::Line if !text.is_empty() => text.split('\n').map(token).collect(),
            _ => text.chars().map(Token::from).collect(),
        }
    }

    /// The token of the empty line, if there is one.
    pub(super) fn empty_line(&self) -> Option<Token> {
        self.terms.first().filter(|term| term.is_empty()).map(|_| 1)
    }

    fn separator(&self) -> &'static str {
        match self.unit {
            Unit::Char | Unit::Byte => "",
            Unit::Word => " ",
            Unit::Line => "\n",
        }
    }
}
