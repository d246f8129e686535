//! Lemma 11 and Definition 3: all suff-matches, in linear space.
//!
//! The matches of one symbol form a grid of their own, whose coordinates are [`Ranks`]. A *diagonal* here is
//! one of that grid: the matches with the same `y - x`, which is the paper's d̂. If `suff(Z)` lies on it, then
//! `suff(cZ)` is the match before it there. So a diagonal has its suff-matches first and its other matches
//! after them (Lemma 11). Its *threshold* is the rank in X of its last suff-match: the paper's `Î^th`.
//!
//! Two things differ from the paper. The thresholds of all symbols share one array. A diagonal with no
//! suff-match has the threshold 0 in place of a virtual match, which gives the same answers.

use mcs_core::{BudgetVec, Context, NextPrev, Result, Symbol};

use crate::grid::{Grid, Ranks};

pub(crate) const WHAT: &str = "the thresholds";

/// The task of whatever finds them.
pub(crate) const TASK: &str = "finding suff-matches";

/// The threshold of each diagonal.
///
/// Diagonals are numbered symbol by symbol, and by ascending `y - x` within a symbol. A step to the right
/// along a row thus adds 1 to the number, and a step down a column takes 1 away.
#[derive(Debug)]
pub(crate) struct Thresholds {
    /// For each symbol, the number of its diagonal with `x = y`.
    mains: BudgetVec<u32>,
    /// For each symbol, one more than the number of its last diagonal.
    ends: BudgetVec<u32>,
    pub(crate) of_diagonal: BudgetVec<u32>,
}

impl Thresholds {
    /// With no suff-match yet.
    pub(crate) fn empty(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Self> {
        let mut mains = BudgetVec::with_capacity(WHAT, grid.pair.alphabet_size(), context)?;
        let mut ends = BudgetVec::with_capacity(WHAT, grid.pair.alphabet_size(), context)?;
        let mut diagonals = 0;
        for symbol in grid.symbols() {
            let counts = grid.counts(symbol);
            mains.push(diagonals + counts.x)?;
            diagonals += counts.x + counts.y;
            ends.push(diagonals)?;
        }
        let of_diagonal = BudgetVec::filled(WHAT, diagonals as usize + 1, 0, context)?;
        Ok(Self {
            mains,
            ends,
            of_diagonal,
        })
    }

    /// The number of the diagonal through a match. One of its ranks may be 0.
    #[inline]
    pub(crate) fn diagonal(&self, symbol: Symbol, at: Ranks) -> usize {
        (self.mains[symbol.index()] + at.y - at.x) as usize
    }

    /// Lemma 11's test. O(1).
    #[inline]
    pub(crate) fn is_suff_match(&self, symbol: Symbol, at: Ranks) -> bool {
        at.x <= self.of_diagonal[self.diagonal(symbol, at)]
    }

    /// The same thresholds as ranks in Y: the paper's `Ĵ^th`. O(n).
    pub(crate) fn as_ranks_in_y(&self) -> Vec<u32> {
        // The matches of diagonal number `at` have y - x = at - main.
        let mut in_y = Vec::with_capacity(self.of_diagonal.len());
        for (&main, &end) in self.mains.iter().zip(&self.ends) {
            let diagonals = in_y.len() as u32..end;
            in_y.extend(diagonals.map(|at| match self.of_diagonal[at as usize] {
                0 => 0,
                x => x + at - main,
            }));
        }
        in_y.resize(self.of_diagonal.len(), 0);
        in_y
    }
}
