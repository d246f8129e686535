//! The table of LCS lengths of suffixes, of which one row for each block is stored.

use std::sync::Arc;

use mcs_core::{Context, Input, Pair, Reservation, Result, Symbol};

use crate::masks::{Masks, WORD};
use crate::rows::{Rows, climb, zeros};
use crate::strip::Strip;

pub(crate) const WHAT: &str = "the LCS lengths";

/// The LCS length of two slices.
///
/// It costs [`SuffixLengths::within`], after O(n log σ) comparisons. It fails on a slice that is too
/// long, when memory runs out, and when it is cancelled.
pub fn length<T: Ord + Clone>(x: &[T], y: &[T], context: &Context) -> Result<usize> {
    let pair = Input::new(&[x, y])?.pair()?;
    Ok(SuffixLengths::within(&pair, 0, context)?.longest())
}

/// The LCS lengths of the suffixes of a pair, wherever a long common subsequence can pass.
///
/// "Long" means [`floor`](Self::floor) symbols or more. Those keep to a strip of w = n + m − 2·floor
/// diagonals. Only one row in about √n is stored, and a [`Window`](crate::Window) works out the others.
/// A clone shares the table.
#[derive(Clone, Debug)]
pub struct SuffixLengths {
    pub(crate) strip: Strip,
    floor: usize,
    stored: Arc<(Grid, Checkpoints)>,
}

/// The sequences, in the form that the recurrence reads.
#[derive(Debug)]
struct Grid {
    x: Vec<Symbol>,
    masks: Masks,
    _memory: Reservation,
}

/// The bottom row of each block.
#[derive(Debug)]
struct Checkpoints {
    /// For each block: where its words start, and the zeros before them.
    blocks: Vec<(usize, u32)>,
    words: Vec<u64>,
    longest: usize,
    _memory: Reservation,
}

impl SuffixLengths {
    /// The table for common subsequences that are at most `slack` shorter than an LCS.
    ///
    /// O(n + nw/64) time and O(n + w√n) space. Fails when memory runs out, and when it is cancelled.
    pub fn within(pair: &Pair, slack: usize, context: &Context) -> Result<Self> {
        // Any strip finds some common subsequence, and that tells how wide a strip is sure to do. A
        // narrow one often finds an LCS already. While it finds little, widen by steps.
        const FIRST_WIDTH: usize = 128;
        let (rows, columns) = (pair.x().len(), pair.y().len());
        let grid = Grid::new(pair.x(), pair.y(), pair.alphabet_size(), context)?;
        let (most, mut skipped) = (rows.min(columns), FIRST_WIDTH.saturating_add(slack));
        loop {
            let strip = Strip::new(rows, columns, most.saturating_sub(skipped));
            let checkpoints = Checkpoints::new(&grid, strip, context)?;
            let floor = checkpoints.longest.saturating_sub(slack);
            if strip.floor <= floor {
                return Ok(Self {
                    strip,
                    floor,
                    stored: Arc::new((grid, checkpoints)),
                });
            }
            let enough = most - floor;
            skipped = if enough / 32 <= skipped {
                enough
            } else {
                8 * skipped
            };
        }
    }

    /// The table for common subsequences of `floor` symbols or more.
    ///
    /// It costs and fails as [`within`](Self::within) does.
    pub fn at_least(pair: &Pair, floor: usize, context: &Context) -> Result<Self> {
        Self::of_slices(pair.x(), pair.y(), pair.alphabet_size(), floor, context)
    }

    pub(crate) fn of_slices(
        x: &[Symbol],
        y: &[Symbol],
        alphabet_size: usize,
        floor: usize,
        context: &Context,
    ) -> Result<Self> {
        let grid = Grid::new(x, y, alphabet_size, context)?;
        let strip = Strip::new(x.len(), y.len(), floor);
        let checkpoints = Checkpoints::new(&grid, strip, context)?;
        Ok(Self {
            strip,
            floor,
            stored: Arc::new((grid, checkpoints)),
        })
    }

    /// The LCS length, or if that is below the floor, some length below the floor. O(1).
    pub fn longest(&self) -> usize {
        self.stored.1.longest
    }

    /// The least length that the table is for. O(1).
    pub fn floor(&self) -> usize {
        self.floor
    }

    /// Works out the rows of `block` again, from `first_column` on.
    pub(crate) fn redo(&self, block: usize, first_column: usize, rows: &mut Rows) -> Result<()> {
        let (grid, checkpoints) = &*self.stored;
        let (top, bottom) = self.strip.rows_of(block).into_inner();
        let words = self.strip.words_of(block, first_column);
        let (start, base) = checkpoints.blocks[block];
        let bits = &checkpoints.words[start..][..words.len()];
        rows.start(bottom, bottom - top + 1, words.start, bits, base)?;
        let mut scratch = Vec::new();
        for row in (top..bottom).rev() {
            rows.fill(row, grid.masks.of(grid.x[row], words.clone(), &mut scratch));
        }
        Ok(())
    }
}

impl Grid {
    fn new(x: &[Symbol], y: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        Ok(Self {
            _memory: context.reserve(WHAT, size_of_val(x) + y.len() / 8)?,
            x: x.to_vec(),
            masks: Masks::new(y, alphabet_size, context)?,
        })
    }
}

impl Checkpoints {
    /// Runs the recurrence up the strip. Words that the strip has left stay as they were, and those that
    /// it has not reached count as having no match. Both can only make a length too low, never too high.
    fn new(grid: &Grid, strip: Strip, context: &Context) -> Result<Self> {
        let block_count = strip.block_count();
        let sizes = (0..block_count).map(|block| strip.words_of(block, 0).len());
        let mut memory = context.reserve(WHAT, 0)?;
        let mut blocks = memory.filled(block_count, (0, 0))?;
        let mut stored = Vec::new();
        memory.make_room(&mut stored, sizes.fold(0, usize::saturating_add))?;

        let mut row = vec![u64::MAX; strip.columns / WORD + 1];
        let (mut left_behind, mut base) = (0, 0);
        let [mut scratch, mut other_scratch] = [Vec::new(), Vec::new()];
        for block in (0..block_count).rev() {
            if block % 16 == 15 {
                context.report(WHAT, block_count - block, block_count)?;
            }
            let words = strip.words_of(block, 0);
            base += zeros(&row[left_behind..words.start]);
            left_behind = words.start;
            let bits = &mut row[words.clone()];
            blocks[block] = (stored.len(), base);
            stored.extend_from_slice(bits);

            let (top, bottom) = strip.rows_of(block).into_inner();
            let (odd_one, couples) = grid.x[top..bottom].as_rchunks();
            for &[upper, lower] in couples.iter().rev() {
                let lower = grid.masks.of(lower, words.clone(), &mut scratch);
                let upper = grid.masks.of(upper, words.clone(), &mut other_scratch);
                climb(bits, [lower, upper]);
            }
            for &symbol in odd_one {
                climb(bits, [grid.masks.of(symbol, words.clone(), &mut scratch)]);
            }
        }
        Ok(Self {
            blocks,
            words: stored,
            longest: zeros(&row) as usize,
            _memory: memory,
        })
    }
}
