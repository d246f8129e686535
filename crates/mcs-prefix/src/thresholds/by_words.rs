//! Procedure UpdateSuff2 for 64 columns at a time: Θ(σn²/64), for a small alphabet.
//!
//! A row is a set of bits, the last column first. The suff-matches in a row of c are `prev(c, ·)` of those
//! in the rows down to the next c. So OR those rows, and let an addition carry each bit on to the next c
//! of Y. What follows from that next row of c itself lies on diagonals that are settled already.

use mcs_core::{Context, NextPrev, Position, Result};

use super::{Diagonals, Ranks};
use crate::candidates::Grid;

const WORD: usize = u64::BITS as usize;

/// The columns of one symbol.
struct Columns {
    /// Where Y has it.
    mask: Vec<u64>,
    /// The suff-matches in its last row.
    own: Vec<u64>,
    /// Those in the rows of other symbols since then.
    others: Vec<u64>,
}

pub(super) fn diagonals(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Diagonals> {
    let (x, y, end) = (grid.pair.x(), grid.pair.y(), grid.pair.end());
    let words = y.len() / WORD + 1;
    let _memory = context.reserve("the thresholds", 24 * words * grid.pair.alphabet_size())?;
    let mut diagonals = Diagonals::new(grid);
    let empty = |_| Columns {
        mask: vec![0; words],
        own: vec![0; words],
        others: vec![0; words],
    };
    let mut symbols: Vec<Columns> = grid.symbols().map(empty).collect();
    for (bit, symbol) in (1..).zip(y.iter().rev()) {
        symbols[symbol.index()].mask[bit / WORD] |= 1 << (bit % WORD);
    }
    // Bit 0 is the virtual match past both ends.
    symbols.iter_mut().for_each(|columns| columns.others[0] = 1);

    let mut below = None;
    for i in (1..end.i).rev() {
        if i % 256 == 0 {
            context.report("finding suff-matches", (end.i - i) as usize, x.len())?;
        }
        let symbol = x[i as usize - 1];
        // Within a run there are no other rows, so no diagonal is settled.
        let is_in_run = below.replace(symbol) == Some(symbol);
        let mut columns = std::mem::replace(
            &mut symbols[symbol.index()],
            Columns {
                mask: Vec::new(),
                own: Vec::new(),
                others: Vec::new(),
            },
        );
        step_back(&mut columns.own, &columns.mask);
        if !is_in_run {
            step_back(&mut columns.others, &columns.mask);
            let rank = grid.x.rank(symbol, i);
            for (word, (own, others)) in columns.own.iter_mut().zip(&mut columns.others).enumerate()
            {
                let mut new = std::mem::take(others) & !*own;
                *own |= new;
                while new != 0 {
                    let j = end.j - (word * WORD) as Position - new.trailing_zeros();
                    let slot = diagonals.slot(
                        symbol,
                        Ranks {
                            x: rank,
                            y: grid.y.rank(symbol, j),
                        },
                    );
                    diagonals.last_x[slot] = rank;
                    new &= new - 1;
                }
            }
        }
        for other in &mut symbols {
            other
                .others
                .iter_mut()
                .zip(&columns.own)
                .for_each(|(sum, own)| *sum |= own);
        }
        symbols[symbol.index()] = columns;
    }
    Ok(diagonals)
}

/// Moves each bit to the next higher one of `mask`. The bits between pass a carry on, and those of the
/// mask stop it.
fn step_back(bits: &mut [u64], mask: &[u64]) {
    let (mut shifted_out, mut carry) = (0, false);
    for (word, &mask) in bits.iter_mut().zip(mask) {
        let shifted = *word << 1 | shifted_out;
        shifted_out = *word >> (WORD - 1);
        let sum;
        (sum, carry) = (shifted & !mask).carrying_add(!mask, carry);
        *word = (sum | shifted) & mask;
    }
}
