//! The sequences of a search, read in one direction, and the moves from a state.
//!
//! A state is the position that a common prefix has reached in each sequence.

use mcs_core::{Context, NextPrev, NextPrevIndex, Position, Reservation, Result, Symbol};

use super::WHAT;

/// Of a larger alphabet, only symbols that are near are tried.
const MAX_MOVES: usize = 64;

/// The most that the tables of one board may take. Without them a move costs binary searches.
const MAX_TABLES: usize = 32 << 20;

pub(super) struct Board {
    pub(super) sequences: Vec<Vec<Symbol>>,
    pub(super) alphabet_size: usize,
    next: Next,
    _memory: Reservation,
}

enum Next {
    /// For each sequence and position, the next position of every symbol.
    Tables(Vec<Vec<Position>>),
    Indices(Vec<NextPrevIndex>),
}

/// A problem on a board: in each sequence, the symbols after `start` and up to `end`.
#[derive(Clone)]
pub(super) struct Stretch {
    pub(super) start: Vec<Position>,
    pub(super) end: Vec<Position>,
}

/// The moves from one state.
#[derive(Default)]
pub(super) struct Moves {
    pub(super) symbols: Vec<Symbol>,
    /// The state that each symbol leads to, one after the other. It may lie past the end.
    pub(super) states: Vec<Position>,
}

impl Board {
    pub(super) fn new(
        sequences: &[&[Symbol]],
        alphabet_size: usize,
        is_reversed: bool,
        context: &Context,
    ) -> Result<Self> {
        let bytes = sequences
            .iter()
            .map(|&sequence| size_of_val(sequence) + 4)
            .sum();
        let mut memory = context.reserve(WHAT, bytes)?;
        let mut sequences: Vec<_> = sequences.iter().map(|sequence| sequence.to_vec()).collect();
        if is_reversed {
            sequences.iter_mut().for_each(|sequence| sequence.reverse());
        }
        let table_bytes = bytes.saturating_mul(alphabet_size);
        let are_small = table_bytes <= MAX_TABLES.min(context.budget().limit() / 8);
        let next = if alphabet_size <= MAX_MOVES && are_small {
            memory.grow(table_bytes)?;
            Next::Tables(
                sequences
                    .iter()
                    .map(|sequence| next_table(sequence, alphabet_size))
                    .collect(),
            )
        } else {
            let index = |sequence: &Vec<_>| NextPrevIndex::new(sequence, alphabet_size, context);
            Next::Indices(sequences.iter().map(index).collect::<Result<_>>()?)
        };
        Ok(Self {
            sequences,
            alphabet_size,
            next,
            _memory: memory,
        })
    }

    pub(super) fn whole(&self) -> Stretch {
        Stretch {
            start: vec![0; self.sequences.len()],
            end: self
                .sequences
                .iter()
                .map(|sequence| sequence.len() as Position)
                .collect(),
        }
    }

    pub(super) fn slice(&self, stretch: &Stretch, sequence: usize) -> &[Symbol] {
        &self.sequences[sequence][stretch.start[sequence] as usize..stretch.end[sequence] as usize]
    }

    pub(super) fn moves_per_state(&self) -> usize {
        self.alphabet_size.min(MAX_MOVES)
    }

    /// Appends the state that `symbol` leads to from `state`.
    #[inline]
    pub(super) fn advance(&self, state: &[Position], symbol: Symbol, states: &mut Vec<Position>) {
        match &self.next {
            Next::Tables(tables) => {
                let entry = |at: Position| at as usize * self.alphabet_size + symbol.index();
                states.extend(
                    tables
                        .iter()
                        .zip(state)
                        .map(|(table, &at)| table[entry(at)]),
                );
            }
            Next::Indices(indices) => {
                states.extend(
                    indices
                        .iter()
                        .zip(state)
                        .map(|(index, &at)| index.next(symbol, at)),
                );
            }
        }
    }

    /// Finds the moves from `state`, and tells whether those are all that there are before `end`.
    #[inline]
    pub(super) fn moves(&self, state: &[Position], end: &[Position], moves: &mut Moves) -> bool {
        moves.symbols.clear();
        moves.states.clear();
        let mut are_all = true;
        if self.alphabet_size <= MAX_MOVES {
            moves
                .symbols
                .extend((0..self.alphabet_size as u32).map(Symbol::new));
        } else {
            const SCANNED: usize = 3;
            are_all = false;
            for ((sequence, &at), &end) in self.sequences.iter().zip(state).zip(end).take(SCANNED) {
                let rest = &sequence[at as usize..end as usize];
                are_all |= rest.len() <= MAX_MOVES / SCANNED;
                moves.symbols.extend(rest.iter().take(MAX_MOVES / SCANNED));
            }
            moves.symbols.sort_unstable();
            moves.symbols.dedup();
        }
        for &symbol in &moves.symbols {
            self.advance(state, symbol, &mut moves.states);
        }
        are_all
    }
}

fn next_table(sequence: &[Symbol], alphabet_size: usize) -> Vec<Position> {
    let mut table = vec![sequence.len() as Position + 1; (sequence.len() + 1) * alphabet_size];
    for (at, symbol) in sequence.iter().enumerate().rev() {
        let row = at * alphabet_size;
        table.copy_within(row + alphabet_size..row + 2 * alphabet_size, row);
        table[row + symbol.index()] = at as Position + 1;
    }
    table
}
