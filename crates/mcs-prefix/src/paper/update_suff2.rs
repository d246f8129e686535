//! Procedure UpdateSuff2, and the paper's construction of D211 from it: Θ(n²) time and O(n) space.

use std::hint::select_unpredictable;

use mcs_core::{Context, NextPrev, Position, Result, Symbol};

use super::{Diagonals, Ranks};
use crate::candidates::Grid;

pub(super) fn diagonals(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Diagonals> {
    let (x, end) = (grid.pair.x(), grid.pair.end());
    let mut diagonals = Diagonals::new(grid);
    let mut suff = vec![Position::MAX; end.j as usize + 1];
    suff[end.j as usize] = end.i;
    for i in (1..end.i).rev() {
        context.report("finding suff-matches", (end.i - i) as usize, x.len())?;
        let symbol = x[i as usize - 1];
        update_suff2(&mut suff, grid.pair.y(), symbol, i, grid.x.next(symbol, i));
        let rank = grid.x.rank(symbol, i);
        let first = diagonals.slot(symbol, Ranks { x: rank, y: 1 });
        for (last_x, &j) in diagonals.last_x[first..]
            .iter_mut()
            .zip(grid.y.index().occurrences(symbol))
        {
            *last_x = (*last_x).max(select_unpredictable(suff[j as usize] == i, rank, 0));
        }
    }
    Ok(diagonals)
}

/// Turns `Suff` of row i + 1 into that of row i, in place. Column 0 takes the writes that the paper skips.
fn update_suff2(
    suff: &mut [Position],
    y: &[Symbol],
    symbol: Symbol,
    i: Position,
    i_next: Position,
) {
    let mut j_prev = 0;
    for j in 1..suff.len() {
        suff[select_unpredictable(suff[j] <= i_next, j_prev, 0)] = i;
        j_prev = select_unpredictable(y.get(j - 1) == Some(&symbol), j, j_prev);
    }
}
