//! The least value from the top row down to any other, while rows are added on top.

use mcs_core::{BudgetVec, Context, Position, Result};

use crate::thresholds::WHAT;

/// A monotone stack of rows and their values.
///
/// A range always starts at the top row. So a row no longer matters once a higher one has a value as small.
/// What is left has its least value at the bottom, and the answer is the lowest entry within the range.
pub(super) struct RowMinima(BudgetVec<(Position, u32)>);

impl RowMinima {
    pub(super) fn new(context: &Context) -> Self {
        Self(BudgetVec::new(WHAT, context))
    }

    /// Adds a row above all others. Amortised O(1).
    #[inline]
    pub(super) fn push(&mut self, row: Position, value: u32) -> Result<()> {
        while self.0.last().is_some_and(|&(_, other)| other >= value) {
            self.0.pop();
        }
        self.0.push((row, value))
    }

    /// The least value of the rows above `end`. That is usually near, so the search gallops from the top.
    pub(super) fn above(&self, end: Position) -> Option<u32> {
        let stack = &self.0[..];
        let mut depth = 4;
        while depth < stack.len() && stack[stack.len() - depth].0 < end {
            depth *= 4;
        }
        let near = &stack[stack.len().saturating_sub(depth)..];
        let &(_, least) = near.get(near.partition_point(|&(row, _)| row >= end))?;
        Some(least)
    }
}
