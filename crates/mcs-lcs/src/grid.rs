//! Two sequences in the form that the recurrence reads: one as a symbol for each row, the other as masks.
//!
//! The recurrence gives the LCS lengths of prefixes. Those of suffixes come from the grid of the reversed
//! sequences, so all code below `SuffixLengths` speaks of prefixes alone.

use mcs_core::{BudgetVec, Context, Result, Symbol};

use crate::masks::Masks;
use crate::row::WHAT;

/// A place in a grid: after so many symbols of the one sequence, and so many of the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

#[derive(Debug)]
pub(crate) struct Grid {
    /// `symbols[i]` leads from row i to row i + 1.
    pub(crate) symbols: BudgetVec<Symbol>,
    pub(crate) masks: Masks,
    /// The cell after both sequences.
    pub(crate) end: Cell,
}

impl Grid {
    /// `x` gives the rows and `y` the columns.
    pub(crate) fn of_prefixes(
        [x, y]: [&[Symbol]; 2],
        alphabet_size: usize,
        context: &Context,
    ) -> Result<Self> {
        Ok(Self {
            symbols: BudgetVec::collect(WHAT, x.iter().copied(), context)?,
            masks: Masks::new(y, alphabet_size, context)?,
            end: Cell {
                row: x.len(),
                column: y.len(),
            },
        })
    }

    /// The grid of `x` and `y` reversed.
    pub(crate) fn of_suffixes(
        [x, y]: [&[Symbol]; 2],
        alphabet_size: usize,
        context: &Context,
    ) -> Result<Self> {
        let reversed_y = BudgetVec::collect(WHAT, y.iter().rev().copied(), context)?;
        let mut grid = Self::of_prefixes([x, &reversed_y], alphabet_size, context)?;
        grid.symbols.reverse();
        Ok(grid)
    }
}
