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
    #[inline]
    fn next(&self, symbol: Symbol, position: Position) -> Position {
        self.index().select(symbol, self.rank(symbol, position) + 1)
    }

    /// The last `symbol` before `position`, or 0. The cost of one [`rank`](Self::rank).
    #[inline]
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

    #[inline]
    fn rank(&self, symbol: Symbol, position: Position) -> u32 {
        self.occurrences(symbol)
            .partition_point(|&at| at <= position) as u32
    }
}

/// The paper's Table: O(σn) space, and O(1) for a query.
#[derive(Debug)]
pub struct NextPrevTable {
    index: NextPrevIndex,
    ranks: Vec<u32>,
    alphabet_size: usize,
    _memory: Reservation,
}

impl NextPrevTable {
    /// Tabulates `sequence`. O(σn).
    ///
    /// # Panics
    ///
    /// If a symbol is not below `alphabet_size`.
    pub fn new(sequence: &[Symbol], alphabet_size: usize, context: &Context) -> Result<Self> {
        let mut memory = context.reserve("the next/prev table", 0)?;
        let mut ranks = Vec::new();
        memory.make_room(
            &mut ranks,
            (sequence.len() + 2).saturating_mul(alphabet_size),
        )?;
        let index = NextPrevIndex::new(sequence, alphabet_size, context)?;
        let mut row = vec![0; alphabet_size];
        ranks.extend(&row);
        for symbol in sequence {
            row[symbol.index()] += 1;
            ranks.extend(&row);
        }
        ranks.extend(&row);
        Ok(Self {
            index,
            ranks,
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
        self.ranks[position as usize * self.alphabet_size + symbol.index()]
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
        const SMALL_ALPHABET: usize = 5;
        const SMALL_TABLE: usize = 16 << 20;
        let bytes = (size_of::<u32>() * sequence.len()).saturating_mul(alphabet_size);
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

    #[inline]
    fn rank(&self, symbol: Symbol, position: Position) -> u32 {
        match &self.0 {
            Choice::Table(table) => table.rank(symbol, position),
            Choice::Index(index) => index.rank(symbol, position),
        }
    }
}
