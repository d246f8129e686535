//! D211 (Definition 3) and its query (Lemma 14).
//!
//! The lemma's proof has three steps, and so has [`D211::ext`]:
//!
//! 1. find the candidates (Lemma 13, in `candidates.rs`);
//! 2. search the row and the column of each for the nearest suff-match (Lemma 12, in `suff_search.rs`);
//! 3. keep it only if neither neighbouring candidate lies strictly before it.
//!
//! Here step 3 comes before step 2: the neighbours end the search, which keeps the same matches.
//! [`candidates::arms`] does that, and it also has **a correction to the paper**.

use mcs_core::{Context, Match, NextPrev, NextPrevIndex, Pair, Result};

use super::update_suff2;
use super::witnesses::{Prefix, Witnesses, report_prominent};
use crate::candidates::{self, Arms};
use crate::grid::Grid;
use crate::suff_search::{End, SuffSearch};

/// The paper's D211: O(n) space whatever the alphabet, and O(`step(Z′)` log n) for a query.
#[derive(Debug)]
pub struct D211 {
    grid: Grid<NextPrevIndex>,
    search: SuffSearch,
}

impl D211 {
    /// Builds it by Procedure UpdateSuff2 (Lemma 15), in O(n²) time.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let grid = Grid::new(pair, NextPrevIndex::new, context)?;
        let search = SuffSearch::eager(update_suff2::thresholds(&grid, context)?, context)?;
        Ok(Self { grid, search })
    }
}

impl Witnesses for D211 {
    fn pair(&self) -> &Pair {
        &self.grid.pair
    }

    fn next_prev(&self) -> [&impl NextPrev; 2] {
        [&self.grid.x, &self.grid.y]
    }

    /// Lemma 14: there are fewer than `step(Z′)` candidates, and each takes O(log n).
    fn ext(&self, Prefix { pref, safe }: Prefix, mut output: impl FnMut(Match)) {
        let grid = &self.grid;
        let staircase = candidates::by_scan(grid, pref);
        for Arms { candidate, reach } in candidates::arms(&staircase, safe).rev() {
            let symbol = grid.pair.symbol(candidate);
            let (from, to) = (grid.ranks(symbol, candidate), grid.ranks(symbol, reach));
            let in_row = self.search.in_row(symbol, from, to, End::Nearest);
            let in_column = self.search.in_column(symbol, from, to, End::Nearest);
            let as_match = |ranks| grid.select(symbol, ranks);
            report_prominent(in_row.map(as_match), in_column.map(as_match), &mut output);
        }
    }
}
