//! Procedure UpdateSuff2 for 64 columns at a time: Θ(σn²/64), for a small alphabet.
//!
//! A row is a set of bits, the last column first. The suff-matches in a row of c are `prev(c, ·)` of those
//! in the rows down to the next c. So OR those rows, and let an addition carry each bit on to the next c
//! of Y. What follows from that next row of c itself lies on diagonals that are settled already.

use std::ops::Range;

use mcs_core::{Context, NextPrev, Position, Result};

use super::{Diagonals, Ranks};
use crate::candidates::Grid;

const WORD: usize = u64::BITS as usize;

/// The columns of one symbol.
#[derive(Default)]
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
    let _memory = context.reserve(
        "the thresholds",
        24 * words * (grid.pair.alphabet_size() + 1),
    )?;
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

    let (mut i, mut in_run) = (end.i, vec![0; words]);
    let report = |i: Position| match i % 256 {
        0 => context.report("finding suff-matches", (end.i - i) as usize, x.len()),
        _ => Ok(()),
    };
    for run in x.chunk_by(|a, b| a == b).rev() {
        i -= 1;
        report(i)?;
        let symbol = run[0];
        let mut columns = std::mem::take(&mut symbols[symbol.index()]);
        let rank = grid.x.rank(symbol, i);
        columns.step_past_others(|bit| {
            let y = grid.y.rank(symbol, end.j - bit as Position);
            let slot = diagonals.slot(symbol, Ranks { x: rank, y });
            diagonals.last_x[slot] = rank;
        });
        // Within a run there are no other rows, so no diagonal is settled, and empty words can be left out.
        in_run.clone_from(&columns.own);
        let mut busy = 0..words;
        for _ in 1..run.len() {
            i -= 1;
            report(i)?;
            busy = step_back(&mut columns.own, &columns.mask, busy);
            unite(&mut in_run[busy.clone()], &columns.own[busy.clone()]);
        }
        symbols
            .iter_mut()
            .for_each(|other| unite(&mut other.others, &in_run));
        symbols[symbol.index()] = columns;
    }
    Ok(diagonals)
}

impl Columns {
    /// Moves up to the last row of a run, and reports each suff-match there whose diagonal had none.
    fn step_past_others(&mut self, mut settle: impl FnMut(usize)) {
        let all = 0..self.mask.len();
        step_back(&mut self.own, &self.mask, all.clone());
        step_back(&mut self.others, &self.mask, all);
        for (word, (own, others)) in self.own.iter_mut().zip(&mut self.others).enumerate() {
            let mut new = std::mem::take(others) & !*own;
            *own |= new;
            while new != 0 {
                settle(word * WORD + new.trailing_zeros() as usize);
                new &= new - 1;
            }
        }
    }
}

fn unite(sums: &mut [u64], words: &[u64]) {
    sums.iter_mut()
        .zip(words)
        .for_each(|(sum, word)| *sum |= word);
}

/// Moves each bit to the next higher one of `mask`. The bits between pass a carry on, and those of the
/// mask stop it.
///
/// Only the `busy` words may have bits. It returns those that may have some afterwards.
fn step_back(bits: &mut [u64], mask: &[u64], mut busy: Range<usize>) -> Range<usize> {
    let (mut shifted_out, mut carry) = (0, false);
    for (word, &mask) in bits[busy.clone()].iter_mut().zip(&mask[busy.clone()]) {
        let shifted = *word << 1 | shifted_out;
        shifted_out = *word >> (WORD - 1);
        let sum;
        (sum, carry) = (shifted & !mask).carrying_add(!mask, carry);
        *word = (sum | shifted) & mask;
    }
    if (carry || shifted_out != 0)
        && let Some(at) = (busy.end..mask.len()).find(|&at| mask[at] != 0)
    {
        bits[at] = 1 << mask[at].trailing_zeros();
        busy.end = at + 1;
    }
    let is_busy = |&at: &usize| bits[at] != 0;
    let start = busy.clone().find(is_busy).unwrap_or(busy.end);
    start..(start..busy.end).rfind(is_busy).map_or(start, |at| at + 1)
}
