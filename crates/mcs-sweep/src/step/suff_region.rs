//! Where every match is a suff-match, the grid is *solid*. Most states lie there, and the witnesses of their
//! next symbols fill a row and a column up to the reach.

use mcs_core::{Context, Match, Position, Reservation, Result};
use mcs_prefix::FastPath;

use super::WHAT;

pub(super) struct Solid {
    /// For each row: from which column on all rows up to it are solid, and up to which all rows after it are.
    from: Vec<Position>,
    to: Vec<Position>,
    _memory: Reservation,
}

impl Solid {
    pub(super) fn new(path: &FastPath, context: &Context) -> Result<Self> {
        let end = path.pair().end();
        let (rows, mut memory) = (end.i as usize + 1, context.reserve(WHAT, 0)?);
        // The virtual last row is not solid, and the source's row has no match.
        let mut from = memory.filled(rows, Position::MAX)?;
        let mut to = memory.filled(rows, end.j - 1)?;
        from[0] = 0;
        for (i, columns) in (1..rows - 1).rev().zip(path.solid_columns()) {
            (from[i], to[i - 1]) = (columns.start() - 1, to[i].min(*columns.end()));
        }
        (1..rows).for_each(|i| from[i] = from[i].max(from[i - 1]));
        Ok(Self {
            from,
            to,
            _memory: memory,
        })
    }

    /// Tells whether all is solid from a column of `row` to a limit.
    #[inline(always)]
    pub(super) fn test_for_row(&self, row: Position) -> impl Fn(Position, Match) -> bool {
        let (from, to) = (&self.from[..], self.to[row as usize]);
        move |column, limit| (column >= from[limit.i as usize]) & (limit.j <= to)
    }
}
