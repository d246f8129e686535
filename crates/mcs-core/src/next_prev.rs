//! The paper's two structures for next/prev-queries (Section 2): the Index and the Table.
//!
//! The *rank* of a symbol at a position is how often it has occurred up to there. `next` and `prev` are
//! then a look-up in the list of its occurrences. The Index finds a rank by binary search, and the Table
//! stores all ranks.
//!
//! The paper's Table stores `next` and `prev` themselves. One table of ranks gives both in O(1), and also
//! the coordinates î and ĵ that D211 needs.

use crate::{BudgetVec, Context, Position, Result, Symbol};

/// Finds the occurrences of a symbol around a position of one sequence of n symbols.
///
/// Queries may panic on a symbol outside the alphabet or a position past n + 1.
pub trait NextPrev {
    /// The lists of occurrences behind this structure. O(1).
    fn index(&self) -> &NextPrevIndex;

    /// How often `symbol` occurs up to `position`, inclusive. The structure states the cost.
    fn rank(&self, symbol: Symbol, position: Position) -> u32;

    /// The first `symbol` after `position`, or n + 1. The cost of one [`rank`](Self::rank).
    #[inline(always)]
    fn next(&self, symbol: Symbol, position: Position) -> Position {
        self.index().select(symbol, self.rank(symbol, position) + 1)
    }

    /// The last `symbol` before `position`, or 0. The cost of one [`rank`](Self::rank).
    #[inline(always)]
    fn prev(&self, symbol: Symbol, position: Position) -> Position {
        self.index()
            .select(symbol, self.rank(symbol, position.saturating_sub(1)))
    }
}

/// The paper's Index: O(n + σ) space, and O(log n) for a query.
#[derive(Debug)]
pub struct NextPrevIndex {
    /// A list for each symbol: a 0, its positions, and an n + 1. The two ends answer "there is none".
    positions: BudgetVec<Position>,
    /// Where each list starts, and where the last one ends.
    starts: BudgetVec<u32>,
}

impl NextPrevIndex {
    /// Indexes `sequence`. O(n + σ).
    ///
    /// # Panics
    ///
    /// If a symbol is not below `alphabet_size`.
    pub fn new(sequence: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        const WHAT: &str = "the next/prev index";
        let mut starts = BudgetVec::filled(WHAT, alphabet_size + 1, 0u32, context)?;
        let mut positions =
            BudgetVec::filled(WHAT, sequence.len() + 2 * alphabet_size, 0, context)?;

        // A counting sort. A symbol's entry is first its count, and then the last free slot of its list.
        // Once the list is filled from the back, that is the slot of its 0.
        let entries = &mut starts[..alphabet_size];
        for symbol in sequence {
            entries[symbol.index()] += 1;
        }
        let mut list_end = 0;
        for entry in &mut *entries {
            list_end += *entry + 2;
            positions[list_end as usize - 1] = sequence.len() as Position + 1;
            *entry = list_end - 2;
        }
        for (at, symbol) in sequence.iter().enumerate().rev() {
            positions[entries[symbol.index()] as usize] = at as Position + 1;
            entries[symbol.index()] -= 1;
        }
        starts[alphabet_size] = list_end;
        Ok(Self { positions, starts })
    }

    /// The positions of `symbol`, ascending. O(1).
    #[inline]
    pub fn occurrences(&self, symbol: Symbol) -> &[Position] {
        let (start, end) = (self.starts[symbol.index()], self.starts[symbol.index() + 1]);
        &self.positions[start as usize + 1..end as usize - 1]
    }

    /// The position of the `rank`th `symbol`: 0 for rank 0, and n + 1 for one past the last. O(1).
    #[inline]
    pub fn select(&self, symbol: Symbol, rank: u32) -> Position {
        self.positions[(self.starts[symbol.index()] + rank) as usize]
    }
}

impl NextPrev for NextPrevIndex {
    #[inline]
    fn index(&self) -> &NextPrevIndex {
        self
    }

    #[inline(never)]
    fn rank(&self, symbol: Symbol, position: Position) -> u32 {
        self.occurrences(symbol)
            .partition_point(|&at| at <= position) as u32
    }
}

/// The paper's Table: O(σn) space, and O(1) for a query.
#[derive(Debug)]
pub struct NextPrevTable {
    index: NextPrevIndex,
    /// A row of σ ranks for the first position of each block.
    block_ranks: BudgetVec<u32>,
    /// A row for each position, with what it adds to those.
    ranks_in_block: BudgetVec<u8>,
    alphabet_size: usize,
}

/// The positions in a block: so few that a rank within it takes one byte in place of four.
const BLOCK: usize = u8::MAX as usize + 1;

impl NextPrevTable {
    /// Tabulates `sequence`. O(σn).
    ///
    /// # Panics
    ///
    /// If a symbol is not below `alphabet_size`.
    pub fn new(sequence: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        const WHAT: &str = "the next/prev table";
        let positions = sequence.len() + 2;
        let cells = |rows: usize| rows.saturating_mul(alphabet_size);
        let mut ranks_in_block = BudgetVec::filled(WHAT, cells(positions), 0u8, context)?;
        let mut block_ranks =
            BudgetVec::filled(WHAT, cells(positions.div_ceil(BLOCK)), 0, context)?;
        let index = NextPrevIndex::new(sequence, alphabet_size, context)?;
        // Block by block and symbol by symbol, so that a count stays in a register.
        let mut ranks = vec![0; alphabet_size];
        let rows = ranks_in_block.chunks_mut(BLOCK * alphabet_size.max(1));
        for (block, rows) in rows.enumerate() {
            block_ranks[block * alphabet_size..][..alphabet_size].copy_from_slice(&ranks);
            let symbols = sequence.get(block * BLOCK..).unwrap_or_default();
            for (symbol, rank) in ranks.iter_mut().enumerate() {
                let mut count = 0;
                for (at, row) in rows.chunks_exact_mut(alphabet_size).enumerate() {
                    row[symbol] = count as u8;
                    count += u32::from(symbols.get(at).is_some_and(|next| next.index() == symbol));
                }
                *rank += count;
            }
        }
        Ok(Self {
            index,
            block_ranks,
            ranks_in_block,
            alphabet_size,
        })
    }
}

impl NextPrev for NextPrevTable {
    #[inline]
    fn index(&self) -> &NextPrevIndex {
        &self.index
    }

    #[inline]
    fn rank(&self, symbol: Symbol, position: Position) -> u32 {
        let slot = |row: usize| row * self.alphabet_size + symbol.index();
        self.block_ranks[slot(position as usize / BLOCK)]
            + u32::from(self.ranks_in_block[slot(position as usize)])
    }
}

/// A [`NextPrevTable`] while that is small beside the sequence and the budget, else a [`NextPrevIndex`].
#[derive(Debug)]
pub struct NextPrevAuto(Choice);

#[derive(Debug)]
enum Choice {
    Table(NextPrevTable),
    Index(NextPrevIndex),
}

impl NextPrevAuto {
    /// Chooses and builds one. O(n + σ), and it panics as they do.
    pub fn new(sequence: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        const SMALL_ALPHABET: usize = 20;
        const SMALL_TABLE: usize = 4 << 20;
        let bytes = sequence.len().saturating_mul(alphabet_size);
        let is_small = alphabet_size <= SMALL_ALPHABET || bytes <= SMALL_TABLE;
        let free = context.budget().limit() - context.budget().used();
        // The table only saves time, so it must leave most of the budget to the work itself.
        Ok(Self(if is_small && bytes <= free / 16 {
            Choice::Table(NextPrevTable::new(sequence, alphabet_size, context)?)
        } else {
            Choice::Index(NextPrevIndex::new(sequence, alphabet_size, context)?)
        }))
    }
}

impl NextPrev for NextPrevAuto {
    #[inline]
    fn index(&self) -> &NextPrevIndex {
        match &self.0 {
            Choice::Table(table) => table.index(),
            Choice::Index(index) => index,
        }
    }

    #[inline(always)]
    fn rank(&self, symbol: Symbol, position: Position) -> u32 {
        match &self.0 {
            Choice::Table(table) => table.rank(symbol, position),
            Choice::Index(index) => index.rank(symbol, position),
        }
    }
}
