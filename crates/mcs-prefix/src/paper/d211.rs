//! D211: witnesses from the candidates and the thresholds. `candidates.rs` has the correction to the paper.

use mcs_core::{Context, Match, NextPrev, NextPrevIndex, Pair, Result};

use super::{Prefix, Witnesses, report_prominent};
use crate::candidates::{Grid, reaches};
use crate::thresholds::{End, Ranks, Thresholds};

/// The paper's D211: O(n) space whatever the alphabet, and O(`step(Z′)` log n) for a query.
#[derive(Debug)]
pub struct D211 {
    grid: Grid<NextPrevIndex>,
    thresholds: Thresholds,
}

impl D211 {
    /// Builds it by Procedure UpdateSuff2, in O(n²) time.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let grid = Grid::new(pair, |sequence, sigma| {
            NextPrevIndex::new(sequence, sigma, context)
        })?;
        Ok(Self {
            thresholds: Thresholds::by_update_suff2(&grid, context)?,
            grid,
        })
    }
}

impl Witnesses for D211 {
    fn pair(&self) -> &Pair {
        &self.grid.pair
    }

    fn next_prev(&self) -> [&impl NextPrev; 2] {
        [&self.grid.x, &self.grid.y]
    }

    fn ext(&self, Prefix { pref, safe }: Prefix, mut found: impl FnMut(Match)) {
        let Grid { pair, x, y } = &self.grid;
        let stairs = self
            .grid
            .candidates_by_scan(pref, usize::MAX)
            .unwrap_or_default();
        for (stair, reach) in reaches(&stairs, safe).rev() {
            let symbol = pair.symbol(stair);
            let corner = Ranks {
                x: x.rank(symbol, stair.i),
                y: y.rank(symbol, stair.j),
            };
            let in_row = self
                .thresholds
                .in_row(symbol, corner, y.rank(symbol, reach.j), End::Near);
            let in_column =
                self.thresholds
                    .in_column(symbol, corner, x.rank(symbol, reach.i), End::Near);
            report_prominent(
                in_row.map(|rank| Match {
                    j: y.select(symbol, rank),
                    ..stair
                }),
                in_column.map(|rank| Match {
                    i: x.select(symbol, rank),
                    ..stair
                }),
                &mut found,
            );
        }
    }
}
