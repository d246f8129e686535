//! The paper's two structures for next/prev-queries ("Preliminaries").
//!
//! Both answer through ranks, which D211 needs anyway. So one table serves where the paper has two.

use crate::{Context, Position, Reservation, Result, Symbol};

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
    /// Each symbol's positions, between a 0 and an n + 1.
    positions: Vec<Position>,
    starts: Vec<u32>,
    _memory: Reservation,
}

impl NextPrevIndex {
    /// Indexes `sequence`. O(n + σ).
    ///
    /// # Panics
    ///
    /// If a symbol is not below `alphabet_size`.
    pub fn new(sequence: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        let mut memory = context.reserve("the next/prev index", 0)?;
        let mut starts = memory.filled(alphabet_size + 1, 0u32)?;
        let mut positions = memory.filled(sequence.len() + 2 * alphabet_size, 0)?;
        for symbol in sequence {
            starts[..alphabet_size][symbol.index()] += 1;
        }
        let mut end = 0;
        for start in &mut starts[..alphabet_size] {
            end += *start + 2;
            *start = end - 2;
            positions[end as usize - 1] = sequence.len() as Position + 1;
        }
        starts[alphabet_size] = end;
        for (at, symbol) in sequence.iter().enumerate().rev() {
            positions[starts[symbol.index()] as usize] = at as Position + 1;
            starts[symbol.index()] -= 1;
        }
        Ok(Self {
            positions,
            starts,
            _memory: memory,
        })
    }

    /// The positions of `symbol`, ascending. O(1).
    #[inline]
    pub fn occurrences(&self, symbol: Symbol) -> &[Position] {
        &self.positions
            [self.starts[symbol.index()] as usize + 1..self.starts[symbol.index() + 1] as usize - 1]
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
    /// The ranks at the start of each block of positions, and what each position adds to them. That is a
    /// quarter of the bytes of whole ranks.
    block_ranks: Vec<u32>,
    ranks_in_block: Vec<u8>,
    alphabet_size: usize,
    _memory: Reservation,
}

const BLOCK: usize = u8::MAX as usize + 1;

impl NextPrevTable {
    /// Tabulates `sequence`. O(σn).
    ///
    /// # Panics
    ///
    /// If a symbol is not below `alphabet_size`.
    pub fn new(sequence: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        let mut memory = context.reserve("the next/prev table", 0)?;
        let positions = sequence.len() + 2;
        let mut ranks_in_block = memory.filled(positions.saturating_mul(alphabet_size), 0u8)?;
        let mut block_ranks = memory.filled(positions.div_ceil(BLOCK) * alphabet_size, 0)?;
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
            _memory: memory,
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
        Ok(Self(match is_small && bytes <= free / 16 {
            true => Choice::Table(NextPrevTable::new(sequence, alphabet_size, context)?),
            false => Choice::Index(NextPrevIndex::new(sequence, alphabet_size, context)?),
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
