//! The thresholds of Definition 3 without visiting every cell, in place of Lemma 15.
//!
//! The *box* of a match of c is the cells strictly between it and the next c of both sequences. The
//! suff-matches of c are `prev(c, w)` for all suff-matches w. So a match is one exactly if its box holds
//! one, or the next match on its diagonal is one.
//!
//! Go up the rows. Once a diagonal has met a suff-match, its threshold is known and it is *settled*
//! (Lemma 11). So only the matches on unsettled diagonals need a test, and for them only the box counts.
//! Two shortcuts spare most of those tests, and neither can pass over a suff-match:
//!
//! - All boxes of a row span the same rows. Only those between the leftmost and the rightmost suff-match
//!   of these rows can hold one. Suff-matches fill a wedge, so most diagonals there are settled already.
//! - Above a long run of one symbol the wedge has wide gaps. After some failed tests the search jumps to
//!   the next column in which one of these rows meets a settled diagonal.

use std::ops::Range;

use mcs_core::{BudgetVec, Context, NextPrev, Position, Result, Symbol};

use super::bit_tree::BitTree;
use super::row_minima::RowMinima;
use crate::grid::{Grid, Ranks};
use crate::thresholds::{TASK, Thresholds, WHAT};

/// `None` if that takes more than `allowance` units of work. A unit is about one look at a match.
pub(super) fn thresholds(
    grid: &Grid<impl NextPrev>,
    allowance: u64,
    context: &Context,
) -> Result<Option<Thresholds>> {
    let rows = grid.pair.x().len();
    let mut climb = Climb::new(grid, allowance, context)?;
    for i in (1..=rows).rev() {
        if i % 4096 == 0 {
            context.report(TASK, rows - i, rows)?;
        }
        climb.settle_row(i as Position)?;
        if climb.work > allowance {
            return Ok(None);
        }
    }
    Ok(Some(climb.thresholds))
}

/// The way up the rows. For the rows below the current one, `thresholds` already gives the right answers.
struct Climb<'a, N> {
    grid: &'a Grid<N>,
    thresholds: Thresholds,
    unsettled: BitTree,
    settled: BitTree,
    symbols: BudgetVec<SymbolState>,
    /// For each row passed, the first column that can have a suff-match.
    leftmost: RowMinima,
    /// The same for the last column. Its bits are flipped, so that the least value is the greatest column.
    rightmost: RowMinima,
    work: u64,
    /// One row alone can take quadratic work, so a row may be left unfinished past this.
    allowance: u64,
}

#[derive(Clone, Copy)]
struct SymbolState {
    /// The rank in X of the symbol's next row up.
    next_rank: u32,
    /// The first and the last of its settled diagonals.
    first_settled: u32,
    last_settled: u32,
}

/// A row, as a row of its symbol's own grid.
#[derive(Clone, Copy)]
struct Row {
    symbol: Symbol,
    /// Its rank in X.
    rank: u32,
    /// Its match of rank y in Y lies on diagonal `base + y`.
    base: u32,
}

impl<'a, N: NextPrev> Climb<'a, N> {
    fn new(grid: &'a Grid<N>, allowance: u64, context: &Context) -> Result<Self> {
        let thresholds = Thresholds::empty(grid, context)?;
        let past_last_diagonal = thresholds.of_diagonal.len() as u32;
        let at_start = |symbol| SymbolState {
            next_rank: grid.counts(symbol).x,
            first_settled: u32::MAX,
            last_settled: 0,
        };
        Ok(Self {
            grid,
            thresholds,
            unsettled: BitTree::with_all(past_last_diagonal, context)?,
            settled: BitTree::with_only(past_last_diagonal, context)?,
            symbols: BudgetVec::collect(WHAT, grid.symbols().map(at_start), context)?,
            leftmost: RowMinima::new(context),
            rightmost: RowMinima::new(context),
            work: 0,
            allowance,
        })
    }

    #[inline]
    fn row(&self, symbol: Symbol, rank: u32) -> Row {
        let base = self.thresholds.diagonal(symbol, Ranks { x: rank, y: 0 }) as u32;
        Row { symbol, rank, base }
    }

    /// The column in which `diagonal` meets `row`.
    #[inline]
    fn column(&self, row: Row, diagonal: u32) -> Position {
        self.grid.y.index().select(row.symbol, diagonal - row.base)
    }

    /// The diagonal of the last match of `row` up to `column`, or `row.base` if there is none.
    #[inline]
    fn diagonal_up_to(&self, row: Row, column: Position) -> u32 {
        row.base + self.grid.y.rank(row.symbol, column)
    }

    /// Settles the diagonals that meet their first suff-match in row `i`.
    #[inline]
    fn settle_row(&mut self, i: Position) -> Result<()> {
        let symbol = self.grid.row_symbol(i);
        let row = self.row(symbol, self.symbols[symbol.index()].next_rank);
        self.symbols[symbol.index()].next_rank -= 1;
        let box_rows = i + 1..self.grid.x.index().select(symbol, row.rank + 1);

        // The last match of a symbol is `prev` of the end sentinel.
        if box_rows.end == self.grid.pair.end().i {
            self.settle(row, row.base + self.grid.counts(symbol).y);
        }
        if let Some(left) = self.leftmost.above(box_rows.end)
            && let Some(flipped_right) = self.rightmost.above(box_rows.end)
        {
            self.test_boxes(row, box_rows, [left, !flipped_right]);
        }
        self.note_outermost_columns(i, row)
    }

    /// Tests the unsettled matches of `row` whose boxes reach between the columns `left` and `right`.
    #[inline]
    fn test_boxes(&mut self, row: Row, box_rows: Range<Position>, [left, right]: [Position; 2]) {
        // A jump looks at every row of the box, so it waits until as many tests have failed, and a few more.
        let patience = box_rows.len() + 4;
        let mut failures = 0;
        // No earlier match has a box that reaches `column`.
        let first_to_reach = |climb: &Self, column: Position| {
            climb.diagonal_up_to(row, column - 1).max(row.base + 1)
        };
        let last = self.diagonal_up_to(row, right);
        let mut diagonal = self.unsettled.next(first_to_reach(self, left));
        while diagonal <= last && self.work <= self.allowance {
            self.work += 1;
            let box_columns = self.column(row, diagonal) + 1..self.column(row, diagonal + 1);
            let holds_outermost = box_columns.contains(&left) | box_columns.contains(&right);
            let mut next = diagonal + 1;
            if holds_outermost || self.holds_suff_match(box_rows.clone(), box_columns.clone()) {
                self.settle(row, diagonal);
            } else if failures < patience {
                failures += 1;
            } else {
                failures = 0;
                let Some(column) = self.end_of_gap(box_rows.clone(), box_columns.end) else {
                    return;
                };
                next = next.max(first_to_reach(self, column));
            }
            diagonal = self.unsettled.next(next);
        }
    }

    /// Records that `diagonal` has its last suff-match in `row`.
    fn settle(&mut self, row: Row, diagonal: u32) {
        self.thresholds.of_diagonal[diagonal as usize] = row.rank;
        self.unsettled.remove(diagonal);
        self.settled.insert(diagonal);
        let state = &mut self.symbols[row.symbol.index()];
        state.first_settled = state.first_settled.min(diagonal);
        state.last_settled = state.last_settled.max(diagonal);
    }

    /// Remembers between which columns row `i` has its suff-matches, if it has any.
    #[inline]
    fn note_outermost_columns(&mut self, i: Position, row: Row) -> Result<()> {
        let state = self.symbols[row.symbol.index()];
        // On the way up, a diagonal moves left. Those up to `base` have left the grid.
        if state.last_settled <= row.base {
            return Ok(());
        }
        // Column 1 is then a mere bound. No box has that column, so none is taken to hold a suff-match.
        let left = match state.first_settled > row.base {
            true => self.column(row, state.first_settled),
            false => 1,
        };
        self.leftmost.push(i, left)?;
        self.rightmost
            .push(i, !self.column(row, state.last_settled))
    }

    /// The first column after `column` in which one of `rows` meets a settled diagonal. None of them has a
    /// suff-match sooner.
    #[cold]
    fn end_of_gap(&mut self, rows: Range<Position>, column: Position) -> Option<Position> {
        self.work += rows.len() as u64;
        let in_row = |i: Position| {
            let symbol = self.grid.row_symbol(i);
            let row = self.row(symbol, self.grid.x.rank(symbol, i));
            let diagonal = self.settled.next(self.diagonal_up_to(row, column) + 1);
            let is_in_grid = diagonal - row.base <= self.grid.counts(symbol).y;
            is_in_grid.then(|| self.column(row, diagonal))
        };
        rows.filter_map(in_row).min()
    }

    /// Whether a box has a suff-match. It looks along its rows or its columns, whichever are fewer.
    fn holds_suff_match(&mut self, rows: Range<Position>, columns: Range<Position>) -> bool {
        let grid = self.grid;
        if rows.len() <= columns.len() {
            from_both_ends(rows)
                .any(|i| self.has_suff_match_of(grid.row_symbol(i), i..i + 1, columns.clone()))
        } else {
            from_both_ends(columns)
                .any(|j| self.has_suff_match_of(grid.column_symbol(j), rows.clone(), j..j + 1))
        }
    }

    #[inline(always)]
    fn has_suff_match_of(
        &mut self,
        symbol: Symbol,
        rows: Range<Position>,
        columns: Range<Position>,
    ) -> bool {
        let xs = ranks_within(&self.grid.x, symbol, rows);
        let ys = ranks_within(&self.grid.y, symbol, columns);
        self.work += 1;
        for x in xs {
            for y in ys.clone() {
                self.work += 1;
                if self.thresholds.is_suff_match(symbol, Ranks { x, y }) {
                    return true;
                }
            }
        }
        false
    }
}

#[inline(always)]
fn ranks_within(
    sequence: &impl NextPrev,
    symbol: Symbol,
    positions: Range<Position>,
) -> Range<u32> {
    let first_rank_from = |position: Position| sequence.rank(symbol, position - 1) + 1;
    first_rank_from(positions.start)..first_rank_from(positions.end)
}

/// Suff-matches fill a wedge, so a box that meets it at all tends to do so at one of its ends.
fn from_both_ends(range: Range<Position>) -> impl Iterator<Item = Position> {
    (0..range.len() as u32).map(move |k| match k % 2 {
        0 => range.start + k / 2,
        _ => range.end - 1 - k / 2,
    })
}
