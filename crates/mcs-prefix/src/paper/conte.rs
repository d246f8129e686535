//! The baseline that the paper compares with: Conte et al.'s algorithm, in the paper's terms.
//!
//! It stores every suff-match, and tries every symbol at every step.

use bitvec::vec::BitVec;
use mcs_core::{Context, Match, NextPrev, NextPrevIndex, Pair, Position, Reservation, Result};

use super::{Prefix, Witnesses, report_prominent};
use crate::candidates::{Grid, reaches};

/// All suff-matches, by row and by column: O(n²) space, and O(σ log n) for a query.
#[derive(Debug)]
pub struct Conte {
    grid: Grid<NextPrevIndex>,
    /// The suff-matches of each row and of each column, descending.
    rows: Vec<Vec<Position>>,
    columns: Vec<Vec<Position>>,
    _memory: Reservation,
}

impl Conte {
    /// Finds the suff-matches from their definition, backward from the end. O(σn² log n) time.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let grid = Grid::new(pair, |sequence, sigma| {
            NextPrevIndex::new(sequence, sigma, context)
        })?;
        let end = pair.end();
        let mut memory = context.reserve("the lists of suff-matches", 0)?;
        let mut rows = memory.filled(end.i as usize + 1, Vec::new())?;
        let mut columns = memory.filled(end.j as usize + 1, Vec::new())?;
        // A symbol's suff-matches in its next row upward, by their rank in Y.
        let unmarked =
            |symbol| BitVec::<usize>::repeat(false, grid.y.occurrences(symbol).len() + 1);
        let mut marks: Vec<_> = grid.symbols().map(unmarked).collect();
        rows[end.i as usize].push(end.j);
        for i in (1..end.i).rev() {
            context.report("finding suff-matches", (end.i - i) as usize, pair.x().len())?;
            for &j in &rows[i as usize + 1] {
                for (symbol, marks) in grid.symbols().zip(&mut marks) {
                    marks.set(grid.y.rank(symbol, j - 1) as usize, true);
                }
            }
            let symbol = pair.x()[i as usize - 1];
            let marked = &mut marks[symbol.index()][1..];
            memory.make_room(&mut rows[i as usize], marked.count_ones())?;
            for j in marked
                .iter_ones()
                .rev()
                .map(|at| grid.y.occurrences(symbol)[at])
            {
                rows[i as usize].push(j);
                memory.push(&mut columns[j as usize], i)?;
            }
            marked.fill(false);
        }
        Ok(Self {
            grid,
            rows,
            columns,
            _memory: memory,
        })
    }
}

/// The least of `descending` from `first` to `last`.
fn least_within(descending: &[Position], first: Position, last: Position) -> Option<Position> {
    descending[..descending.partition_point(|&at| at >= first)]
        .last()
        .copied()
        .filter(|&at| at <= last)
}

impl Witnesses for Conte {
    fn pair(&self) -> &Pair {
        &self.grid.pair
    }

    fn next_prev(&self) -> [&impl NextPrev; 2] {
        [&self.grid.x, &self.grid.y]
    }

    fn ext(&self, Prefix { pref, safe }: Prefix, mut found: impl FnMut(Match)) {
        for (stair, reach) in reaches(&self.grid.candidates_by_symbol(pref), safe).rev() {
            report_prominent(
                least_within(&self.rows[stair.i as usize], stair.j, reach.j)
                    .map(|j| Match { j, ..stair }),
                least_within(&self.columns[stair.j as usize], stair.i, reach.i)
                    .map(|i| Match { i, ..stair }),
                &mut found,
            );
        }
    }
}
