//! The thresholds of Definition 3 without visiting every cell, in place of Procedure UpdateSuff2.
//!
//! A match (i, j) of c is a suff-match exactly when the box from it to `next(c, (i, j))` holds one. Going
//! up the rows, a diagonal that has met a suff-match is closed for good. So only open diagonals are
//! tested, and only those whose box meets the columns in which its rows have suff-matches.

use std::ops::Range;

use mcs_core::{Context, NextPrev, Position, Result, Symbol};

use super::{Diagonals, Ranks};
use crate::candidates::Grid;

/// `None` if that takes more than `allowance` units of work.
pub(super) fn diagonals(
    grid: &Grid<impl NextPrev>,
    allowance: u64,
    context: &Context,
) -> Result<Option<Diagonals>> {
    let (rows, sigma) = (grid.pair.x().len(), grid.pair.alphabet_size());
    let diagonals = Diagonals::new(grid);
    let slots = diagonals.last_x.len();
    let _memory = context.reserve(
        "the thresholds",
        (slots + rows + 3 * sigma).saturating_mul(4),
    )?;
    let mut climb = Climb {
        grid,
        diagonals,
        open: (0..=slots as u32).collect(),
        ranks: grid
            .symbols()
            .map(|symbol| grid.x.index().occurrences(symbol).len() as u32)
            .collect(),
        closed: vec![
            Closed {
                least: u32::MAX,
                greatest: 0
            };
            sigma
        ],
        leftmost: Minima::default(),
        rightmost: Minima::default(),
        work: 0,
        allowance,
    };
    for i in (1..=rows).rev() {
        if i % 4096 == 0 {
            context.report("finding suff-matches", rows - i, rows)?;
        }
        climb.settle_row(i as Position);
        if climb.work > allowance {
            return Ok(None);
        }
    }
    Ok(Some(climb.diagonals))
}

/// The way up the rows. All suff-matches below the current row are known: they are the matches there
/// whose diagonals were closed in their row or before.
struct Climb<'a, N> {
    grid: &'a Grid<N>,
    diagonals: Diagonals,
    /// A union-find forest that leads from a diagonal to the next open one.
    open: Vec<u32>,
    /// For each symbol, the rank in X of its next row.
    ranks: Vec<u32>,
    closed: Vec<Closed>,
    /// The outermost columns with a suff-match in the rows passed. The rightmost have their bits flipped.
    leftmost: Minima,
    rightmost: Minima,
    work: u64,
    /// One row alone can take quadratic work, so a row may be left unfinished past this.
    allowance: u64,
}

/// The outermost closed diagonals of a symbol.
#[derive(Clone, Copy)]
struct Closed {
    least: u32,
    greatest: u32,
}

impl<N: NextPrev> Climb<'_, N> {
    /// Closes the open diagonals whose match in row `i` is a suff-match.
    #[inline]
    fn settle_row(&mut self, i: Position) {
        let Grid { pair, x, y } = self.grid;
        let symbol = pair.x()[i as usize - 1];
        let rank = self.ranks[symbol.index()];
        self.ranks[symbol.index()] -= 1;
        let box_rows = i + 1..x.index().select(symbol, rank + 1);
        // Adding a rank in Y gives the diagonal of that match in this row.
        let base = self.diagonals.slot(symbol, Ranks { x: rank, y: 0 }) as u32;

        // The last occurrences in X and Y are `suff` of the symbol alone.
        if box_rows.end == pair.end().i {
            self.close(
                symbol,
                base + y.index().occurrences(symbol).len() as u32,
                rank,
            );
        }
        if let Some(left) = self.leftmost.before(box_rows.end)
            && let Some(right) = self.rightmost.before(box_rows.end).map(|flipped| !flipped)
        {
            let last = base + y.rank(symbol, right);
            let mut slot = self.next_open(base + y.rank(symbol, left - 1).max(1));
            while slot <= last && self.work <= self.allowance {
                if self.box_holds_suff(box_rows.clone(), symbol, slot - base, right) {
                    self.close(symbol, slot, rank);
                }
                slot = self.next_open(slot + 1);
            }
        }
        self.note_outermost(i, symbol, base);
    }

    /// Remembers between which columns row `i` has its suff-matches.
    fn note_outermost(&mut self, i: Position, symbol: Symbol, base: u32) {
        let Closed { least, greatest } = self.closed[symbol.index()];
        if greatest > base {
            let column = |rank| self.grid.y.index().select(symbol, rank);
            self.leftmost
                .push(i, column(least.saturating_sub(base).max(1)));
            self.rightmost.push(i, !column(greatest - base));
        }
    }

    fn close(&mut self, symbol: Symbol, slot: u32, rank: u32) {
        self.diagonals.last_x[slot as usize] = rank;
        self.open[slot as usize] = slot + 1;
        let closed = &mut self.closed[symbol.index()];
        closed.least = closed.least.min(slot);
        closed.greatest = closed.greatest.max(slot);
    }

    fn next_open(&mut self, mut slot: u32) -> u32 {
        while self.open[slot as usize] != slot {
            let skipped = self.open[self.open[slot as usize] as usize];
            self.open[slot as usize] = skipped;
            slot = skipped;
        }
        slot
    }

    /// Whether `rows` have a suff-match between the `rank`th `symbol` of Y and the next.
    ///
    /// It looks along the rows or the columns of that box, whichever are fewer.
    fn box_holds_suff(
        &mut self,
        rows: Range<Position>,
        symbol: Symbol,
        rank: u32,
        rightmost: Position,
    ) -> bool {
        let grid = self.grid;
        let columns =
            grid.y.index().select(symbol, rank) + 1..grid.y.index().select(symbol, rank + 1);
        self.work += 1;
        if columns.contains(&rightmost) {
            return true;
        }
        let by_row = rows.len() <= columns.len();
        let lines = if by_row {
            rows.clone()
        } else {
            columns.clone()
        };
        from_both_ends(lines).any(|line| {
            let (symbol, rows, columns) = match by_row {
                true => (
                    grid.pair.x()[line as usize - 1],
                    line..line + 1,
                    columns.clone(),
                ),
                false => (
                    grid.pair.y()[line as usize - 1],
                    rows.clone(),
                    line..line + 1,
                ),
            };
            let (xs, ys) = (
                ranks_in(&grid.x, symbol, rows),
                ranks_in(&grid.y, symbol, columns),
            );
            self.work += 1;
            xs.flat_map(|x| ys.clone().map(move |y| Ranks { x, y }))
                .any(|at| {
                    self.work += 1;
                    self.diagonals.last_x[self.diagonals.slot(symbol, at)] >= at.x
                })
        })
    }
}

fn ranks_in(sequence: &impl NextPrev, symbol: Symbol, positions: Range<Position>) -> Range<u32> {
    sequence.rank(symbol, positions.start - 1) + 1..sequence.rank(symbol, positions.end - 1) + 1
}

/// Suff-matches fill a wedge, so a box that meets it at all tends to do so at one of its ends.
fn from_both_ends(range: Range<Position>) -> impl Iterator<Item = Position> {
    (0..range.len() as u32).map(move |k| {
        if k % 2 == 0 {
            range.start + k / 2
        } else {
            range.end - 1 - k / 2
        }
    })
}

/// The least value of the rows from the current one down to any other, as a monotone stack.
#[derive(Default)]
struct Minima(Vec<(Position, u32)>);

impl Minima {
    fn push(&mut self, row: Position, value: u32) {
        while self.0.pop_if(|top| top.1 >= value).is_some() {}
        self.0.push((row, value));
    }

    /// Gallops from the top, as the row is usually near.
    fn before(&self, row: Position) -> Option<u32> {
        let mut reach = 4;
        while reach < self.0.len() && self.0[self.0.len() - reach].0 < row {
            reach *= 4;
        }
        let near = &self.0[self.0.len().saturating_sub(reach)..];
        near.get(near.partition_point(|entry| entry.0 >= row))
            .map(|entry| entry.1)
    }
}
