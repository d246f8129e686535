//! Lemma 15: the thresholds of D211 in Θ(n²) time and O(n) space.
//!
//! It makes `Suff_i` of Definition 2 for each row from the last up, and keeps only the current one. That
//! shows the suff-matches of row i, and each of them raises the threshold of its diagonal.
//!
//! Where the paper has an `if`, this code selects a value without a branch. The outcomes are as random as
//! the sequences, so a processor cannot predict them.

use std::hint::select_unpredictable;

use mcs_core::{BudgetVec, Context, NextPrev, Position, Result};

use super::d221::NONE;
use crate::grid::{Grid, Ranks};
use crate::thresholds::{TASK, Thresholds, WHAT};

pub(crate) fn thresholds(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Thresholds> {
    let end = grid.pair.end();
    let mut thresholds = Thresholds::empty(grid, context)?;
    let mut suff = BudgetVec::filled(WHAT, end.j as usize + 1, NONE, context)?;
    suff[end.j as usize] = end.i;
    for i in (1..end.i).rev() {
        context.report(TASK, (end.i - i) as usize, grid.pair.x().len())?;
        update_suff2(grid, i, &mut suff);

        // The matches of row i lie on consecutive diagonals.
        let symbol = grid.row_symbol(i);
        let rank = grid.x.rank(symbol, i);
        let first = thresholds.diagonal(symbol, Ranks { x: rank, y: 1 });
        let columns = grid.y.index().occurrences(symbol);
        for (threshold, &j) in thresholds.of_diagonal[first..].iter_mut().zip(columns) {
            let is_suff_match = suff[j as usize] == i;
            *threshold = select_unpredictable(is_suff_match, rank, 0).max(*threshold);
        }
    }
    Ok(thresholds)
}

/// Procedure UpdateSuff2 (Figure 9): turns `Suff_{i+1}` into `Suff_i`, in place as in `d221.rs`.
///
/// Of the three conditions in line 5 only the last is tested. [`NONE`] fails that one too. A write with
/// `j_prev = 0` goes to the unused column 0, and so does each write that the paper skips.
fn update_suff2(grid: &Grid<impl NextPrev>, i: Position, suff: &mut [Position]) {
    let (symbol, y) = (grid.row_symbol(i), grid.pair.y());
    let i_next = grid.x.next(symbol, i);
    let mut j_prev = 0;
    for j in 1..suff.len() {
        suff[select_unpredictable(suff[j] <= i_next, j_prev, 0)] = i;
        j_prev = select_unpredictable(y.get(j - 1) == Some(&symbol), j, j_prev);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Figure 8, for the symbol `a`. It gives a diagonal with no suff-match a virtual one in place of 0.
    #[test]
    fn the_thresholds_of_the_papers_figure() {
        let grid = Grid::of(&["dacabdacbcbdea", "acbabcdecaadab"]);
        let thresholds = thresholds(&grid, &Context::default()).unwrap();
        let stored = |values: &[u32], sign: i32| -> Vec<i32> {
            (-3..=4)
                .map(|d: i32| (values[(4 + d) as usize] as i32).max(sign * d))
                .collect()
        };
        assert_eq!(
            stored(&thresholds.of_diagonal, -1),
            [3, 3, 3, 2, 4, 3, 0, 0]
        );
        assert_eq!(
            stored(&thresholds.as_ranks_in_y(), 1),
            [0, 1, 2, 2, 5, 5, 3, 4]
        );
    }
}
