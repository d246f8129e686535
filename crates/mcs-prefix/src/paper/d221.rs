//! D221 and Procedure UpdateSuff: for each row, the nearest suff-match below it in every column.

use mcs_core::{Context, Match, NextPrev, NextPrevTable, Pair, Position, Reservation, Result};
use mcs_rmq::{BlockRmq, RangeQuery};

use super::{Prefix, Witnesses};
use crate::candidates::Grid;

const NONE: Position = Position::MAX;

/// The paper's D221: O(n²) space, and O(1) for each witness that a query finds.
#[derive(Debug)]
pub struct D221 {
    grid: Grid<NextPrevTable>,
    /// `Suff` of row i + 1 is at index i, with an entry for each column from 0.
    suffs: Vec<BlockRmq<Position>>,
    _memory: Reservation,
}

impl D221 {
    /// Builds it in O(n²) time.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let (rows, end) = (pair.x().len(), pair.end());
        let mut suff = vec![NONE; end.j as usize + 1];
        suff[end.j as usize] = end.i;
        let last = BlockRmq::min(suff.clone());
        let row_bytes = size_of_val(&suff[..]) + size_of_val(&last) + last.heap_size() + 128;
        let memory = context.reserve("D221", row_bytes.saturating_mul(rows + 1))?;
        let grid = Grid::new(pair, |sequence, sigma| {
            NextPrevTable::new(sequence, sigma, context)
        })?;
        let mut suffs = Vec::with_capacity(rows + 1);
        suffs.push(last);
        for i in (1..end.i).rev() {
            context.report("building D221", suffs.len(), rows)?;
            update_suff(&mut suff, &grid, i);
            suffs.push(BlockRmq::min(suff.clone()));
        }
        suffs.reverse();
        Ok(Self {
            grid,
            suffs,
            _memory: memory,
        })
    }
}

/// Turns `Suff` of row i + 1 into that of row i. It works in place, as it writes only behind itself.
fn update_suff(suff: &mut [Position], grid: &Grid<NextPrevTable>, i: Position) {
    let symbol = grid.pair.x()[i as usize - 1];
    for j in 1..suff.len() {
        let j_prev = grid.y.prev(symbol, j as Position);
        if suff[j] != NONE && j_prev >= 1 && grid.x.prev(symbol, suff[j]) == i {
            suff[j_prev as usize] = i;
        }
    }
}

impl Witnesses for D221 {
    fn pair(&self) -> &Pair {
        &self.grid.pair
    }

    fn next_prev(&self) -> [&impl NextPrev; 2] {
        [&self.grid.x, &self.grid.y]
    }

    /// The lemma relies on the leftmost minimum on ties, which is how the paper defines RMQ.
    fn ext(&self, Prefix { pref, safe }: Prefix, mut found: impl FnMut(Match)) {
        let (suff, end) = (&self.suffs[pref.i as usize], self.grid.pair.end());
        let mut last = safe.j.min(end.j - 1) as usize;
        while let Some(j) = suff
            .query(pref.j as usize + 1..=last)
            .filter(|&j| suff.data()[j] <= safe.i)
        {
            found(Match {
                i: suff.data()[j],
                j: j as Position,
            });
            last = j - 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The paper counts its first sentinel as position 1, and writes 17 for "none".
    #[test]
    fn suff_8_of_the_papers_figure() {
        let pair = mcs_core::Input::new(&["dacabdacbcbdea", "acbabcdecaadab"])
            .unwrap()
            .pair()
            .unwrap();
        let d221 = D221::new(&pair, &Context::default()).unwrap();
        let suff_8: Vec<_> = d221.suffs[6]
            .data()
            .iter()
            .map(|&i| i.min(16) + 1)
            .collect();
        assert_eq!(
            suff_8,
            [17, 8, 9, 10, 8, 10, 9, 13, 14, 11, 17, 8, 13, 8, 12, 16]
        );
    }
}
