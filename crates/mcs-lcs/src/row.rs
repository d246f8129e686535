//! A row of the table of LCS lengths as a string of bits, and the step from one row to the next.
//!
//! The cell in row i and column j holds the LCS length of the first i symbols down the grid and the first j
//! across it. Along a row, that length grows by 0 or 1 with each column. So a row is stored as one bit for
//! each column, with a 0 wherever the length grows, and a length is a count of zeros:
//!
//! ```text
//! columns            b a c b a
//! lengths for "ab" 0 1 1 1 2 2
//! bits               0 1 1 0 1
//! ```
//!
//! The next symbol moves each 0 back to its first match in the run of 1s before it. One addition does that
//! for a whole word (Crochemore, Iliopoulos, Pinzon and Reid 2001; Hyyrö 2004).

use std::ops::Range;

use mcs_core::{BudgetVec, Context, Result};

pub(crate) const WHAT: &str = "the LCS lengths";

/// The columns in a word. The 64th bit stays free for the carry, since vector instructions have no carry flag.
pub(crate) const WORD: usize = 63;

/// A word in which the length never grows.
pub(crate) const FLAT: u64 = u64::MAX >> 1;

/// Takes one word to the next row, whose symbol occurs at the bits of `mask`.
///
/// `carry` comes from the word before and goes on to the word after. It is 1 if the length at that border
/// has grown with this row, and else 0.
#[inline(always)]
pub(crate) fn step(word: u64, mask: u64, carry: &mut u64) -> u64 {
    let matches = word & mask;
    let sum = word + matches + *carry;
    *carry = sum >> WORD;
    (sum | (word ^ matches)) & FLAT
}

/// By how much the length grows over the first `columns` of a word.
#[inline(always)]
pub(crate) fn growth(word: u64, columns: usize) -> u32 {
    (!word & (FLAT >> (WORD - columns))).count_ones()
}

/// Some consecutive words of a row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<'a> {
    /// Which word of the whole row `words[0]` is.
    pub(crate) first_word: usize,
    /// The length in the column at which that word starts.
    pub(crate) first_length: u32,
    pub(crate) words: &'a [u64],
}

impl Row<'_> {
    /// Which words of the whole row it has.
    pub(crate) fn word_range(&self) -> Range<usize> {
        self.first_word..self.first_word + self.words.len()
    }

    /// The length at the start of each word, and then that at the end of the last.
    pub(crate) fn lengths(&self) -> impl Iterator<Item = u32> {
        let at_ends = self.words.iter().scan(self.first_length, |length, &word| {
            *length += growth(word, WORD);
            Some(*length)
        });
        std::iter::once(self.first_length).chain(at_ends)
    }

    /// The length in its last column.
    pub(crate) fn last_length(&self) -> usize {
        self.lengths().fold(0, u32::max) as usize
    }
}

/// Copies of some rows, from which work can start again.
#[derive(Debug)]
pub(crate) struct SavedRows {
    /// For each row: its first word, its first length, and where its words are.
    heads: BudgetVec<(usize, u32, Range<usize>)>,
    words: BudgetVec<u64>,
}

impl SavedRows {
    pub(crate) fn new(context: &Context) -> Self {
        Self {
            heads: BudgetVec::new(WHAT, context),
            words: BudgetVec::new(WHAT, context),
        }
    }

    /// Makes room for so many more words, so that a refusal comes before the work.
    pub(crate) fn reserve(&mut self, words: usize) -> Result<()> {
        self.words.reserve(words)
    }

    pub(crate) fn push(&mut self, row: Row<'_>) -> Result<()> {
        let start = self.words.len();
        self.words.extend_from_slice(row.words)?;
        self.heads
            .push((row.first_word, row.first_length, start..self.words.len()))
    }

    pub(crate) fn len(&self) -> usize {
        self.heads.len()
    }

    /// The row that was saved after `number` others.
    pub(crate) fn get(&self, number: usize) -> Row<'_> {
        let (first_word, first_length, words) = self.heads[number].clone();
        Row {
            first_word,
            first_length,
            words: &self.words[words],
        }
    }
}
