//! The test that keeps a search for the long MCSs within their band.
//!
//! The *floor* is the least length that is wanted. A prefix that ends at a match can grow by at most the
//! LCS length of what follows that match. If even that leaves it below the floor, it can be cut off.

use mcs_core::{Context, Match, Position, Result};
use mcs_lcs::{SuffixLengths, Window};

/// Tells how long a prefix must be, at each place of the grid, to have a chance of reaching the floor.
#[derive(Debug)]
pub struct BandCut {
    rests: Window,
    floor: usize,
}

impl BandCut {
    /// The cut at the floor of `table`. No row is loaded yet.
    pub fn new(table: &SuffixLengths) -> Self {
        Self {
            rests: table.window(),
            floor: table.floor(),
        }
    }

    /// The least length that is wanted.
    pub fn floor(&self) -> usize {
        self.floor
    }

    /// Prepares for questions about `rows` from `first_column` on, and may forget all other rows.
    pub fn load(
        &mut self,
        rows: impl IntoIterator<Item = Position>,
        first_column: Position,
        context: &Context,
    ) -> Result<()> {
        self.rests.load(rows, first_column, context)
    }

    /// The least length that a prefix needs if it ends `at` a place in a loaded row. O(1).
    #[inline]
    pub fn least_length(&self, at: Match) -> u32 {
        self.floor.saturating_sub(self.rests.rest(at)) as u32
    }
}
