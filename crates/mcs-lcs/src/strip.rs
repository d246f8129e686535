//! The part of the grid that a common subsequence of a given length can pass.
//!
//! With `floor` symbols or more it skips at most `n − floor` symbols of X and `m − floor` of Y, so it stays
//! between two diagonals. The rows are cut into blocks, and a block takes the whole words that the strip
//! touches in any of its rows.

use std::ops::{Range, RangeInclusive};

use crate::masks::WORD;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strip {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) floor: usize,
    /// The logarithm of the height of a block.
    shift: u32,
}

impl Strip {
    pub(crate) fn new(rows: usize, columns: usize, floor: usize) -> Self {
        // About √n rows in a block: then the checkpoints take no more than a few blocks do.
        let shift = (rows.max(1).ilog2() / 2).max(7) - 1;
        Self {
            rows,
            columns,
            floor: floor.min(rows).min(columns),
            shift,
        }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.block_of(self.rows) + 1
    }

    #[inline]
    pub(crate) fn block_of(&self, row: usize) -> usize {
        row >> self.shift
    }

    /// The rows of a block. Its last is the first of the next one too.
    pub(crate) fn rows_of(&self, block: usize) -> RangeInclusive<usize> {
        block << self.shift..=((block + 1) << self.shift).min(self.rows)
    }

    /// The words of a block that hold its columns from `first_column` on. Later columns have lower bits.
    pub(crate) fn words_of(&self, block: usize, first_column: usize) -> Range<usize> {
        let (top, bottom) = self.rows_of(block).into_inner();
        let right = (bottom + self.columns - self.floor).min(self.columns);
        let left = top
            .saturating_sub(self.rows - self.floor)
            .max(first_column)
            .min(right);
        (self.columns - right) / WORD..(self.columns - left) / WORD + 1
    }
}
