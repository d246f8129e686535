//! A pass down the grid, which holds one row and works only in the columns that it is told to.
//!
//! Columns that the pass has left keep the length that they had, and columns that it has not reached count
//! as having no match. So a pass finds the longest common subsequence that stays within its columns. Its
//! lengths are never too high, and they are exact wherever a best path stays inside.

mod lanes;

use std::ops::RangeInclusive;

use mcs_core::{BudgetVec, Context, Result, Symbol};

use crate::grid::Grid;
use crate::masks::Masks;
use crate::row::{FLAT, Row, WHAT, WORD, growth, step};

pub(crate) struct Pass<'a> {
    grid: &'a Grid,
    /// The number of the current row.
    row: usize,
    first_word: usize,
    first_length: u32,
    words: BudgetVec<u64>,
    lanes: lanes::Buffers,
}

impl<'a> Pass<'a> {
    /// A pass at row 0.
    pub(crate) fn new(grid: &'a Grid, context: &Context) -> Self {
        Self {
            grid,
            row: 0,
            first_word: 0,
            first_length: 0,
            words: BudgetVec::new(WHAT, context),
            lanes: lanes::Buffers::new(context),
        }
    }

    pub(crate) fn row_number(&self) -> usize {
        self.row
    }

    pub(crate) fn row(&self) -> Row<'_> {
        Row {
            first_word: self.first_word,
            first_length: self.first_length,
            words: &self.words,
        }
    }

    /// From now on, works in the words that hold `columns`. It cannot return to words that it has left.
    pub(crate) fn keep_to(&mut self, columns: RangeInclusive<usize>) -> Result<()> {
        let first_word = (columns.start() / WORD).max(self.first_word);
        let last_word = (columns.end() / WORD).max(first_word);
        let left_behind = (first_word - self.first_word).min(self.words.len());
        for word in self.words.drain(..left_behind) {
            self.first_length += growth(word, WORD);
        }
        self.first_word = first_word;
        self.words.resize(last_word + 1 - first_word, FLAT)
    }

    /// Goes down to `row`.
    pub(crate) fn advance_to(&mut self, row: usize) -> Result<()> {
        let (masks, symbols) = (&self.grid.masks, &self.grid.symbols[self.row..row]);
        self.row = row;
        if lanes::is_worthwhile(self.words.len(), symbols.len()) {
            return (self.lanes).advance(&mut self.words, self.first_word, symbols, masks);
        }
        advance_word_by_word(&mut self.words, self.first_word, symbols, masks);
        Ok(())
    }
}

/// Takes `words` down by one row for each of `symbols`, with no vector instructions.
///
/// Two rows go at once, as their carries do not wait for each other.
fn advance_word_by_word(words: &mut [u64], first_word: usize, symbols: &[Symbol], masks: &Masks) {
    let range = first_word..first_word + words.len();
    let (mut upper_scratch, mut lower_scratch) = (Vec::new(), Vec::new());
    let (couples, odd_one) = symbols.as_chunks();
    for &[upper, lower] in couples {
        let upper = masks.of(upper, range.clone(), &mut upper_scratch);
        let lower = masks.of(lower, range.clone(), &mut lower_scratch);
        let (mut upper_carry, mut lower_carry) = (0, 0);
        for ((word, &upper), &lower) in words.iter_mut().zip(upper).zip(lower) {
            let between = step(*word, upper, &mut upper_carry);
            *word = step(between, lower, &mut lower_carry);
        }
    }
    for &symbol in odd_one {
        let mask = masks.of(symbol, range.clone(), &mut upper_scratch);
        let mut carry = 0;
        for (word, &mask) in words.iter_mut().zip(mask) {
            *word = step(*word, mask, &mut carry);
        }
    }
}
