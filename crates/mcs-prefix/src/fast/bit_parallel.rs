//! The thresholds for a small alphabet, 64 columns at a time: Θ(σn²/64) in place of Lemma 15's Θ(n²).
//!
//! The suff-matches of a row are a set of bits. Bit b stands for the bth column from the right, so a higher
//! bit lies further left. Those in a row of c are `prev(c, w)` for the suff-matches w in the rows down to
//! the next c. So take the union of these rows, and move each bit on to the next c of Y. One addition moves
//! them all.
//!
//! A bit that comes from that next row of c continues a diagonal. Only a bit that comes from the other rows
//! alone is the first suff-match of its diagonal on the way up, and so gives a threshold. The two kinds are
//! therefore kept apart.

use std::ops::Range;

use mcs_core::{BudgetVec, Context, NextPrev, Position, Result};

use crate::grid::{Grid, Ranks};
use crate::thresholds::{TASK, Thresholds, WHAT};

const WORD: usize = u64::BITS as usize;

/// Three sets of columns for one symbol.
struct Columns {
    /// Where Y has the symbol.
    occurrences: BudgetVec<u64>,
    /// The suff-matches in the last row of the symbol that was passed.
    own: BudgetVec<u64>,
    /// Those in the rows of other symbols since then.
    others: BudgetVec<u64>,
}

pub(super) fn thresholds(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Thresholds> {
    let (x, y, end) = (grid.pair.x(), grid.pair.y(), grid.pair.end());
    let words = y.len() / WORD + 1;
    let no_columns = || BudgetVec::filled(WHAT, words, 0, context);
    let mut symbols = Vec::new();
    for _ in grid.symbols() {
        let (occurrences, own, mut others) = (no_columns()?, no_columns()?, no_columns()?);
        // Bit 0 is the end sentinel, which is a suff-match.
        others[0] = 1;
        symbols.push(Columns {
            occurrences,
            own,
            others,
        });
    }
    for (bit, symbol) in (1..).zip(y.iter().rev()) {
        symbols[symbol.index()].occurrences[bit / WORD] |= 1 << (bit % WORD);
    }
    let report = |i: Position| match i % 256 {
        0 => context.report(TASK, (end.i - i) as usize, x.len()),
        _ => Ok(()),
    };

    // X is taken in runs of one symbol, since it is long runs that bring an input here.
    let mut thresholds = Thresholds::empty(grid, context)?;
    let (mut i, mut in_run) = (end.i, no_columns()?);
    for run in x.chunk_by(|a, b| a == b).rev() {
        i -= 1;
        report(i)?;
        let symbol = run[0];
        let columns = &mut symbols[symbol.index()];
        let rank = grid.x.rank(symbol, i);
        columns.enter_run(|bit| {
            let y = grid.y.rank(symbol, end.j - bit as Position);
            let diagonal = thresholds.diagonal(symbol, Ranks { x: rank, y });
            thresholds.of_diagonal[diagonal] = rank;
        });
        // The other rows of the run have no other symbol below them, so they give no threshold.
        in_run.copy_from_slice(&columns.own);
        let mut busy = 0..words;
        for _ in 1..run.len() {
            i -= 1;
            report(i)?;
            busy = move_to_prev(&mut columns.own, &columns.occurrences, busy);
            unite(&mut in_run[busy.clone()], &columns.own[busy.clone()]);
        }
        for other in grid.symbols().filter(|&other| other != symbol) {
            unite(&mut symbols[other.index()].others, &in_run);
        }
    }
    Ok(thresholds)
}

impl Columns {
    /// Moves up to the lowest row of a run of the symbol. Calls `output` with the bit of each suff-match there
    /// whose diagonal had none.
    fn enter_run(&mut self, mut output: impl FnMut(usize)) {
        let all = 0..self.occurrences.len();
        move_to_prev(&mut self.own, &self.occurrences, all.clone());
        move_to_prev(&mut self.others, &self.occurrences, all);
        for (word, (own, others)) in self.own.iter_mut().zip(&mut *self.others).enumerate() {
            let mut new = std::mem::take(others) & !*own;
            *own |= new;
            while new != 0 {
                output(word * WORD + new.trailing_zeros() as usize);
                new &= new - 1;
            }
        }
    }
}

fn unite(union: &mut [u64], words: &[u64]) {
    for (union, word) in union.iter_mut().zip(words) {
        *union |= word;
    }
}

/// `prev` for a whole set: moves each of `bits` to the next higher bit of `stops`.
///
/// First every bit moves up by one. Those that have not met a stop are then added to the complement of the
/// stops. There each starts a carry, which runs through the ones and lands on the next stop.
///
/// Only the `busy` words may have bits. It returns those that may have some afterwards.
fn move_to_prev(bits: &mut [u64], stops: &[u64], mut busy: Range<usize>) -> Range<usize> {
    let (mut shifted_out, mut carry) = (0, false);
    for (word, &stops) in bits[busy.clone()].iter_mut().zip(&stops[busy.clone()]) {
        let shifted = *word << 1 | shifted_out;
        shifted_out = *word >> (WORD - 1);
        let sum;
        (sum, carry) = (shifted & !stops).carrying_add(!stops, carry);
        *word = (sum | shifted) & stops;
    }
    // What leaves the busy words lands on the first stop beyond them.
    if (carry || shifted_out != 0)
        && let Some(at) = (busy.end..stops.len()).find(|&at| stops[at] != 0)
    {
        bits[at] = 1 << stops[at].trailing_zeros();
        busy.end = at + 1;
    }
    let has_bits = |&at: &usize| bits[at] != 0;
    let start = busy.clone().find(has_bits).unwrap_or(busy.end);
    let end = (start..busy.end).rfind(has_bits).map_or(start, |at| at + 1);
    start..end
}
