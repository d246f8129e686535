//! The thresholds of Definition 3 without visiting every cell, in place of Procedure UpdateSuff2.
//!
//! A match (i, j) of c is a suff-match exactly when the box from it to `next(c, (i, j))` holds one. Going
//! up the rows, a diagonal that has met a suff-match is closed for good. So only open diagonals are
//! tested, and only those whose box meets the columns in which its rows have suff-matches. Where those have
//! wide gaps, as after a long run of one symbol, a few failed tests lead to a jump over the gap.

use std::ops::Range;

use mcs_core::{Context, NextPrev, Position, Result, Symbol};

use super::slot_set::SlotSet;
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
        (slots / 8 + rows + 3 * sigma).saturating_mul(4),
    )?;
    let mut climb = Climb {
        grid,
        diagonals,
        open: SlotSet::with_all(slots as u32),
        closed: SlotSet::with_only(slots as u32),
        ranks: grid
            .symbols()
            .map(|symbol| grid.x.index().occurrences(symbol).len() as u32)
            .collect(),
        outermost: vec![
            Outermost {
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
    open: SlotSet,
    closed: SlotSet,
    /// For each symbol, the rank in X of its next row.
    ranks: Vec<u32>,
    outermost: Vec<Outermost>,
    /// The outermost columns with a suff-match in the rows passed. The rightmost have their bits flipped.
    leftmost: Minima,
    rightmost: Minima,
    work: u64,
    /// One row alone can take quadratic work, so a row may be left unfinished past this.
    allowance: u64,
}

/// The outermost closed diagonals of a symbol.
#[derive(Clone, Copy)]
struct Outermost {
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
            self.search_row(symbol, (rank, base), box_rows, [left, right]);
        }
        self.note_outermost(i, symbol, base);
    }

    /// Tests the open diagonals whose boxes have `rows` and lie between the outermost suff-matches there.
    #[inline]
    fn search_row(
        &mut self,
        symbol: Symbol,
        (rank, base): (u32, u32),
        rows: Range<Position>,
        [left, right]: [Position; 2],
    ) {
        // A jump looks at every row, so it waits until the tests have failed for as long.
        const PATIENCE: usize = 4;
        let y = &self.grid.y;
        let slot_at = |column| base + y.rank(symbol, column - 1).max(1);
        let (last, mut failures) = (base + y.rank(symbol, right), 0);
        let mut slot = self.open.next(slot_at(left));
        while slot <= last && self.work <= self.allowance {
            let column = |rank| y.index().select(symbol, rank);
            let columns = column(slot - base) + 1..column(slot - base + 1);
            let mut next = slot + 1;
            self.work += 1;
            if columns.contains(&left) | columns.contains(&right)
                || self.box_holds_suff(rows.clone(), columns.clone())
            {
                self.close(symbol, slot, rank);
            } else if failures < rows.len() + PATIENCE {
                failures += 1;
            } else {
                failures = 0;
                let Some(column) = self.next_closed_column(rows.clone(), columns.end) else {
                    return;
                };
                next = next.max(slot_at(column));
            }
            slot = self.open.next(next);
        }
    }

    /// The first column after `column` in which one of `rows` has a closed diagonal. None of them has a
    /// suff-match sooner.
    #[cold]
    fn next_closed_column(&mut self, rows: Range<Position>, column: Position) -> Option<Position> {
        let Grid { pair, x, y } = self.grid;
        self.work += rows.len() as u64;
        let in_row = |i: Position| {
            let symbol = pair.x()[i as usize - 1];
            let base = self.diagonals.slot(
                symbol,
                Ranks {
                    x: x.rank(symbol, i),
                    y: 0,
                },
            ) as u32;
            let rank = self.closed.next(base + y.rank(symbol, column) + 1) - base;
            y.index()
                .occurrences(symbol)
                .get(rank as usize - 1)
                .copied()
        };
        rows.filter_map(in_row).min()
    }

    /// Remembers between which columns row `i` has its suff-matches.
    fn note_outermost(&mut self, i: Position, symbol: Symbol, base: u32) {
        let Outermost { least, greatest } = self.outermost[symbol.index()];
        if greatest > base {
            let column = |slot| self.grid.y.index().select(symbol, slot - base);
            // Once the least diagonal has left the grid, column 1 is a mere bound. It is in no box.
            self.leftmost
                .push(i, if least > base { column(least) } else { 1 });
            self.rightmost.push(i, !column(greatest));
        }
    }

    fn close(&mut self, symbol: Symbol, slot: u32, rank: u32) {
        self.diagonals.last_x[slot as usize] = rank;
        self.open.remove(slot);
        self.closed.insert(slot);
        let outermost = &mut self.outermost[symbol.index()];
        outermost.least = outermost.least.min(slot);
        outermost.greatest = outermost.greatest.max(slot);
    }

    /// Whether a box has a suff-match. It looks along its rows or its columns, whichever are fewer.
    fn box_holds_suff(&mut self, rows: Range<Position>, columns: Range<Position>) -> bool {
        let grid = self.grid;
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
