//! The thresholds without visiting every cell.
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
    let (x, end) = (grid.pair.x(), grid.pair.end());
    let diagonals = Diagonals::new(grid);
    let slots = diagonals.last_x.len();
    let _memory = context.reserve(
        "the thresholds",
        4 * slots + 16 * x.len() + 12 * grid.pair.alphabet_size(),
    )?;
    let mut sweep = Sweep {
        grid,
        diagonals,
        open: (0..=slots as u32).collect(),
        work: 0,
    };
    let mut ranks: Vec<u32> = grid
        .symbols()
        .map(|symbol| grid.x.index().occurrences(symbol).len() as u32)
        .collect();
    // The least and the greatest closed diagonal of each symbol.
    let mut closed = vec![(u32::MAX, 0); ranks.len()];
    let (mut leftmost, mut rightmost) = (Minima::default(), Minima::default());
    for i in (1..end.i).rev() {
        if i % 4096 == 0 {
            context.report("finding suff-matches", (end.i - i) as usize, x.len())?;
        }
        let symbol = x[i as usize - 1];
        let (rank, closed) = (ranks[symbol.index()], &mut closed[symbol.index()]);
        ranks[symbol.index()] -= 1;
        let rows = i + 1..grid.x.index().select(symbol, rank + 1);
        // Adding a rank in Y gives the diagonal of that match in this row.
        let base = sweep.diagonals.slot(symbol, Ranks { x: rank, y: 0 }) as u32;
        if rows.end == end.i {
            sweep.close(
                base + grid.y.index().occurrences(symbol).len() as u32,
                rank,
                closed,
            );
        }
        if let Some((left, right)) = leftmost.before(rows.end).zip(rightmost.before(rows.end)) {
            let span = (left, !right);
            let last = base + grid.y.rank(symbol, span.1);
            let mut slot = sweep.next_open(base + grid.y.rank(symbol, span.0 - 1).max(1));
            while slot <= last {
                if sweep.box_holds_suff(rows.clone(), symbol, slot - base, span.1) {
                    sweep.close(slot, rank, closed);
                }
                if sweep.work > allowance {
                    return Ok(None);
                }
                slot = sweep.next_open(slot + 1);
            }
        }
        if closed.1 > base {
            leftmost.push(
                i,
                grid.y
                    .index()
                    .select(symbol, closed.0.saturating_sub(base).max(1)),
            );
            rightmost.push(i, !grid.y.index().select(symbol, closed.1 - base));
        }
    }
    Ok(Some(sweep.diagonals))
}

struct Sweep<'a, N> {
    grid: &'a Grid<N>,
    diagonals: Diagonals,
    /// A union-find forest that leads from a diagonal to the next open one.
    open: Vec<u32>,
    work: u64,
}

impl<N: NextPrev> Sweep<'_, N> {
    fn close(&mut self, slot: u32, rank: u32, closed: &mut (u32, u32)) {
        self.diagonals.last_x[slot as usize] = rank;
        self.open[slot as usize] = slot + 1;
        *closed = (closed.0.min(slot), closed.1.max(slot));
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
