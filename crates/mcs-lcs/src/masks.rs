//! Where each symbol occurs in Y, as bits. Y is reversed: bit 0 stands for its last symbol.
//!
//! A table of all masks would take σ × n bits. So only frequent symbols, of which there are few, have a
//! stored mask. That of a rare symbol is made from its positions, which costs less than using it.

use std::ops::Range;

use mcs_core::{Context, NextPrevIndex, Reservation, Result, Symbol};

pub(crate) const WORD: usize = u64::BITS as usize;

/// A symbol is frequent if it takes one position in this many.
const FREQUENT: usize = 128;

const RARE: u32 = u32::MAX;

#[derive(Debug)]
pub(crate) struct Masks {
    len: usize,
    /// For each symbol, the number of its mask in `stored`, or [`RARE`].
    numbers: Vec<u32>,
    stored: Vec<u64>,
    /// There only if some symbol is rare.
    positions: Option<NextPrevIndex>,
    _memory: Reservation,
}

impl Masks {
    pub(crate) fn new(y: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        let mut memory = context.reserve("the masks of the symbols", 0)?;
        let mut numbers = memory.filled(alphabet_size, 0u32)?;
        for symbol in y {
            numbers[symbol.index()] += 1;
        }
        let mut stored_count = 0;
        for entry in &mut numbers {
            let is_stored = alphabet_size <= FREQUENT / 4 || *entry as usize > y.len() / FREQUENT;
            *entry = if is_stored { stored_count } else { RARE };
            stored_count += u32::from(is_stored);
        }
        let words = y.len() / WORD + 1;
        let mut stored = memory.filled(stored_count as usize * words, 0)?;
        for (bit, symbol) in y.iter().rev().enumerate() {
            let number = numbers[symbol.index()];
            if number != RARE {
                stored[number as usize * words + bit / WORD] |= 1 << (bit % WORD);
            }
        }
        let has_rare = (stored_count as usize) < alphabet_size;
        let positions = has_rare
            .then(|| NextPrevIndex::new(y, alphabet_size, context))
            .transpose()?;
        Ok(Self {
            len: y.len(),
            numbers,
            stored,
            positions,
            _memory: memory,
        })
    }

    /// Some `words` of the mask of `symbol`. A rare symbol's are written into `scratch`.
    #[inline]
    pub(crate) fn of<'a>(
        &'a self,
        symbol: Symbol,
        words: Range<usize>,
        scratch: &'a mut Vec<u64>,
    ) -> &'a [u64] {
        let number = self.numbers[symbol.index()];
        let Some(index) = self.positions.as_ref().filter(|_| number == RARE) else {
            return &self.stored[number as usize * (self.len / WORD + 1)..][words];
        };
        scratch.clear();
        scratch.resize(words.len(), 0);
        let positions = index.occurrences(symbol);
        let bit_of = |position: &u32| self.len - *position as usize;
        let first = positions.partition_point(|at| bit_of(at) / WORD >= words.end);
        for bit in positions[first..].iter().map(bit_of) {
            let Some(word) = (bit / WORD).checked_sub(words.start) else {
                break;
            };
            scratch[word] |= 1 << (bit % WORD);
        }
        scratch
    }
}
