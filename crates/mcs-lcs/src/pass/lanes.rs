//! The recurrence on eight words at a time, with the vector instructions that the processor has.
//!
//! A carry runs along the whole row, which seems to rule that out. But a word hands on the carry that it
//! got only if it is flat and has no match. Any other word gives a carry or none whatever it got. So the
//! row is cut into eight parts, one for each *lane* of a vector. The last such word of a part tells which
//! carry enters the next, and in DNA that is nearly always the very last. Then all lanes run side by side.
//!
//! ```text
//! words of the row   0 1 2 | 3 4 5 | 6 7 8 | …
//! first vector       0       3       6       …
//! second vector        1       4       7     …
//! third vector           2       5       8   …
//! ```
//!
//! A long row is taken in *tiles* that fit the fastest cache. Each tile goes down all the rows, and leaves
//! one carry in each for the next tile.
//!
//! There are no intrinsics here. The compiler turns the loops over arrays into vector instructions, once for
//! each kind of processor.

use std::array;
use std::ops::Range;

use mcs_core::{BudgetVec, Context, Result, Symbol};
use multiversion::multiversion;

use crate::masks::Masks;
use crate::row::{FLAT, WHAT, WORD, step};

const LANES: usize = 8;

/// So many words and their masks for four symbols take 20 kB.
const MAX_TILE: usize = 512;

/// One word for each lane.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Vector([u64; LANES]);

/// Whether so many words and rows repay putting the words and their masks into lanes.
pub(super) fn is_worthwhile(words: usize, rows: usize) -> bool {
    words >= 3 * LANES && rows >= 32
}

/// Memory that serves call after call.
pub(super) struct Buffers {
    tile: BudgetVec<Vector>,
    /// The tile's part of each stored mask, and then room for that of one rare symbol.
    masks: BudgetVec<Vector>,
    /// For each row, the carry out of the last tile.
    carries: BudgetVec<u64>,
}

impl Buffers {
    pub(super) fn new(context: &Context) -> Self {
        Self {
            tile: BudgetVec::new(WHAT, context),
            masks: BudgetVec::new(WHAT, context),
            carries: BudgetVec::new(WHAT, context),
        }
    }

    /// Takes `words` down by one row for each of `symbols`.
    pub(super) fn advance(
        &mut self,
        words: &mut [u64],
        first_word: usize,
        symbols: &[Symbol],
        masks: &Masks,
    ) -> Result<()> {
        self.carries.clear();
        self.carries.resize(symbols.len(), 0)?;
        // Only the last tile may have spare lanes, as those swallow its carry.
        let tile_count = words.len().div_ceil(MAX_TILE);
        let tile_len = words.len().div_ceil(tile_count).next_multiple_of(LANES);
        let starts = (first_word..).step_by(tile_len);
        for (start, words) in starts.zip(words.chunks_mut(tile_len)) {
            let range = start..start + words.len();
            self.load(words, range.clone(), masks)?;
            advance_tile_on_this_cpu(self, range, symbols, masks);
            for (lane, part) in words.chunks_mut(self.tile.len()).enumerate() {
                for (word, vector) in part.iter_mut().zip(&self.tile) {
                    *word = vector.0[lane];
                }
            }
        }
        Ok(())
    }

    /// Puts the `words` of a tile into lanes, and the same `range` of each stored mask.
    fn load(&mut self, words: &[u64], range: Range<usize>, masks: &Masks) -> Result<()> {
        let vectors = words.len().div_ceil(LANES);
        self.tile.resize(vectors, Vector::default())?;
        let mask_vectors = (masks.stored_count() + 1) * vectors;
        self.masks.resize(mask_vectors, Vector::default())?;
        put_into_lanes(words, &mut self.tile);
        for (number, mask) in (0..masks.stored_count()).zip(self.masks.chunks_mut(vectors)) {
            put_into_lanes(masks.stored(number, range.clone()), mask);
        }
        Ok(())
    }
}

fn put_into_lanes(words: &[u64], vectors: &mut [Vector]) {
    vectors.fill(Vector::default());
    for (lane, part) in words.chunks(vectors.len()).enumerate() {
        for (vector, &word) in vectors.iter_mut().zip(part) {
            vector.0[lane] = word;
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn advance_tile_on_this_cpu(
    buffers: &mut Buffers,
    range: Range<usize>,
    symbols: &[Symbol],
    masks: &Masks,
) {
    let vectors = buffers.tile.len();
    let (stored, rare) = buffers.masks.split_at_mut(masks.stored_count() * vectors);
    for (&symbol, carry) in symbols.iter().zip(buffers.carries.iter_mut()) {
        let mask = match masks.number_of(symbol) {
            Some(number) => &stored[number * vectors..][..vectors],
            None => {
                rare.fill(Vector::default());
                for (word, bit) in masks.rare_bits(symbol, range.clone()) {
                    rare[word % vectors].0[word / vectors] |= bit;
                }
                &*rare
            }
        };
        *carry = step_tile(&mut buffers.tile, mask, *carry);
    }
}

/// Takes a tile to the next row. `carry` enters its first word, and the result leaves its last.
#[inline(always)]
fn step_tile(tile: &mut [Vector], mask: &[Vector], carry: u64) -> u64 {
    let mut carries = carries_into_lanes(tile, mask, carry);
    for (words, mask) in tile.iter_mut().zip(mask) {
        words.0 = array::from_fn(|lane| step(words.0[lane], mask.0[lane], &mut carries[lane]));
    }
    carries[LANES - 1]
}

/// The carry that will enter each lane, given the one that enters the first.
#[inline(always)]
fn carries_into_lanes(tile: &[Vector], mask: &[Vector], first: u64) -> [u64; LANES] {
    // Without a carry, the sum in a word is `FLAT` exactly if the word would hand a carry on. So look back
    // in each lane for the last sum that is not.
    let mut sums = [FLAT; LANES];
    for (words, mask) in tile.iter().zip(mask).rev() {
        sums = array::from_fn(|lane| match sums[lane] {
            FLAT => words.0[lane] + (words.0[lane] & mask.0[lane]),
            settled => settled,
        });
        let is_open = sums.iter().fold(false, |any, &sum| any | (sum == FLAT));
        if !is_open {
            return array::from_fn(|lane| {
                if lane == 0 {
                    first
                } else {
                    sums[lane - 1] >> WORD
                }
            });
        }
    }
    // Some lane hands on its carry from end to end.
    let mut carries = [first; LANES];
    for lane in 1..LANES {
        carries[lane] = (sums[lane - 1] + carries[lane - 1]) >> WORD;
    }
    carries
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Seeded;

    use super::*;
    use crate::pass::advance_word_by_word;

    #[test]
    fn lanes_agree_with_the_plain_recurrence() {
        let (context, mut seeded) = (Context::default(), Seeded::new(1));
        let mut symbols = |len, sigma| -> Vec<Symbol> {
            let sequence = seeded.sequence(len, sigma);
            sequence.into_iter().map(Symbol::new).collect()
        };
        for sigma in [1, 2, 4, 20, 100, 5000] {
            for words in [1, 7, 24, 25, MAX_TILE, MAX_TILE + 1, 2 * MAX_TILE + 77] {
                let mut columns = symbols((words + 2) * WORD, sigma);
                // A long run makes whole lanes hand their carries on.
                columns[words * 10..words * 40].fill(Symbol::new(0));
                let rows = symbols(301, sigma);
                let masks = Masks::new(&columns, sigma as usize, &context).unwrap();
                let (mut plain, mut in_lanes) = (vec![FLAT; words], vec![FLAT; words]);
                advance_word_by_word(&mut plain, 2, &rows, &masks);
                let mut buffers = Buffers::new(&context);
                for rows in rows.chunks(200) {
                    buffers.advance(&mut in_lanes, 2, rows, &masks).unwrap();
                }
                assert_eq!(plain, in_lanes, "{sigma} symbols, {words} words");
            }
        }
    }
}
