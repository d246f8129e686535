//! The bit-parallel LCS recurrence, run from the ends of the sequences backward.
//!
//! Along a row, the LCS length of the suffixes grows by 0 or 1 with each symbol that the suffix of Y gains.
//! So a row is a string of bits, with a 0 wherever it grows, and a length is a count of zeros. One addition
//! takes 64 cells to the row above. Its carry says that the length at the end of the word has grown.

use std::ops::Range;

use mcs_core::{Reservation, Result};

use crate::masks::WORD;

/// Takes one word to the row above, whose symbol occurs at the bits of `mask`.
#[inline(always)]
fn step(word: u64, mask: u64, carry: &mut bool) -> u64 {
    let sum;
    (sum, *carry) = word.carrying_add(word & mask, *carry);
    sum | (word & !mask)
}

/// Takes `words` up by one row for each mask. Several rows go at once, as their carries do not wait for
/// each other.
#[inline]
pub(crate) fn climb<const ROWS: usize>(words: &mut [u64], masks: [&[u64]; ROWS]) {
    let masks = masks.map(|mask| &mask[..words.len()]);
    let mut carries = [false; ROWS];
    for (at, word) in words.iter_mut().enumerate() {
        for row in 0..ROWS {
            *word = step(*word, masks[row][at], &mut carries[row]);
        }
    }
}

pub(crate) fn zeros(words: &[u64]) -> u32 {
    words.iter().map(|word| word.count_zeros()).sum()
}

/// The rows of one block, from the bottom up, with a running count that makes a look-up O(1).
#[derive(Debug)]
pub(crate) struct Rows {
    bottom: usize,
    pub(crate) words: Range<usize>,
    bits: Vec<u64>,
    /// The zeros in the row before each word.
    before: Vec<u32>,
    memory: Reservation,
}

impl Rows {
    pub(crate) fn new(memory: Reservation) -> Self {
        Self {
            bottom: 0,
            words: 0..0,
            bits: Vec::new(),
            before: Vec::new(),
            memory,
        }
    }

    /// Starts afresh, with room for `height` rows. The `bottom` one has `base` zeros before its `bits`.
    pub(crate) fn start(
        &mut self,
        bottom: usize,
        height: usize,
        first_word: usize,
        bits: &[u64],
        base: u32,
    ) -> Result<()> {
        let missing = height
            .saturating_mul(bits.len())
            .saturating_sub(self.bits.len());
        self.memory.make_room(&mut self.bits, missing)?;
        self.memory.make_room(&mut self.before, missing)?;
        self.bits.resize(self.bits.len() + missing, 0);
        self.before.resize(self.bits.len(), 0);
        self.bottom = bottom;
        self.words = first_word..first_word + bits.len();
        self.bits[..bits.len()].copy_from_slice(bits);
        let mut count = base;
        for (before, word) in self.before.iter_mut().zip(bits) {
            *before = count;
            count += word.count_zeros();
        }
        Ok(())
    }

    /// Works out `row` from the one below it.
    #[inline]
    pub(crate) fn fill(&mut self, row: usize, mask: &[u64]) {
        let width = mask.len();
        let start = (self.bottom - row - 1) * width;
        let (bits_below, bits) = self.bits[start..][..2 * width].split_at_mut(width);
        let (before_below, before) = self.before[start..][..2 * width].split_at_mut(width);
        let mut carry = false;
        for at in 0..width {
            before[at] = before_below[at] + u32::from(carry);
            bits[at] = step(bits_below[at], mask[at], &mut carry);
        }
    }

    /// The zeros among the first `bits` bits of `row`, or 0 outside the block's words.
    #[inline]
    pub(crate) fn zeros(&self, row: usize, bits: usize) -> u32 {
        let width = self.words.end - self.words.start;
        let word = (bits / WORD).wrapping_sub(self.words.start);
        if word >= width {
            return 0;
        }
        let at = (self.bottom - row) * width + word;
        self.before[at] + (!self.bits[at] & ((1 << (bits % WORD)) - 1)).count_ones()
    }
}
