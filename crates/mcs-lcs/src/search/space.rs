//! The states of the search, and the moves between them.
//!
//! A *state* stands for a common prefix. It is the position at which the prefix ends in each sequence, when
//! it lies as far left as it can. A *move* appends one symbol, and goes to its next place in each:
//!
//! ```text
//! G A T T A C A      after GA: (2, 4)
//! T A G A T C A      the move T leads to (3, 5), and the move C to (6, 6)
//! ```
//!
//! A list of states is one flat vector, with as many positions for each as there are sequences.

use mcs_core::{BudgetVec, Context, NextPrev, NextPrevIndex, Position, Result, Symbol};

use super::WHAT;

/// Of a larger alphabet, only the symbols that come soon are tried.
const MAX_MOVES: usize = 64;

/// The most bytes that the tables of one direction may take. Without them a move costs binary searches.
const MAX_TABLES: usize = 32 << 20;

/// A search runs both ways, since a beam that goes astray from one end may not from the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(super) const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    /// Turns symbols into this direction, or back.
    pub(super) fn turn(self, symbols: &mut [Symbol]) {
        if self == Self::Backward {
            symbols.reverse();
        }
    }
}

/// The sequences, read in one direction.
pub(super) struct SearchSpace {
    pub(super) sequences: Vec<BudgetVec<Symbol>>,
    pub(super) alphabet_size: usize,
    next: Next,
}

/// For each sequence, a way to find the next place of a symbol.
enum Next {
    /// A row for each position, with the answer for every symbol. A move reads one word of it, where the
    /// smaller `NextPrevTable` reads four.
    Tables(Vec<BudgetVec<Position>>),
    Indices(Vec<NextPrevIndex>),
}

/// A part of the whole problem: in each sequence, the symbols after `start` and up to `end`.
#[derive(Clone)]
pub(super) struct Subproblem {
    pub(super) start: Vec<Position>,
    pub(super) end: Vec<Position>,
}

/// The moves from one state.
#[derive(Default)]
pub(super) struct Moves {
    pub(super) symbols: Vec<Symbol>,
    /// The state that each symbol leads to. It may lie past the end.
    pub(super) states: Vec<Position>,
}

impl SearchSpace {
    pub(super) fn new(
        inputs: &[&[Symbol]],
        alphabet_size: usize,
        direction: Direction,
        context: &Context,
    ) -> Result<Self> {
        let mut sequences = Vec::new();
        for input in inputs {
            let mut sequence = BudgetVec::collect(WHAT, input.iter().copied(), context)?;
            direction.turn(&mut sequence);
            sequences.push(sequence);
        }
        let rows: usize = inputs.iter().map(|input| input.len() + 1).sum();
        let table_bytes = rows.saturating_mul(alphabet_size * size_of::<Position>());
        let tables_fit = table_bytes <= MAX_TABLES.min(context.budget().limit() / 8);
        let next = if alphabet_size <= MAX_MOVES && tables_fit {
            let table = |sequence: &BudgetVec<_>| next_table(sequence, alphabet_size, context);
            Next::Tables(sequences.iter().map(table).collect::<Result<_>>()?)
        } else {
            let index =
                |sequence: &BudgetVec<_>| NextPrevIndex::new(sequence, alphabet_size, context);
            Next::Indices(sequences.iter().map(index).collect::<Result<_>>()?)
        };
        Ok(Self {
            sequences,
            alphabet_size,
            next,
        })
    }

    pub(super) fn whole(&self) -> Subproblem {
        let lengths = self
            .sequences
            .iter()
            .map(|sequence| sequence.len() as Position);
        Subproblem {
            start: vec![0; self.sequences.len()],
            end: lengths.collect(),
        }
    }

    /// What `problem` has of one sequence.
    pub(super) fn slice(&self, problem: &Subproblem, sequence: usize) -> &[Symbol] {
        &self.sequences[sequence][problem.start[sequence] as usize..problem.end[sequence] as usize]
    }

    pub(super) fn moves_per_state(&self) -> usize {
        self.alphabet_size.min(MAX_MOVES)
    }

    /// Appends to `states` the one that `symbol` leads to from `state`.
    #[inline]
    pub(super) fn advance(&self, state: &[Position], symbol: Symbol, states: &mut Vec<Position>) {
        match &self.next {
            Next::Tables(tables) => {
                let entry = |at: Position| at as usize * self.alphabet_size + symbol.index();
                let places = tables.iter().zip(state);
                states.extend(places.map(|(table, &at)| table[entry(at)]));
            }
            Next::Indices(indices) => {
                let places = indices.iter().zip(state);
                states.extend(places.map(|(index, &at)| index.next(symbol, at)));
            }
        }
    }

    /// Moves `state` past all of `symbols`.
    pub(super) fn advance_past(&self, symbols: &[Symbol], state: &mut Vec<Position>) {
        let mut next = Vec::new();
        for &symbol in symbols {
            next.clear();
            self.advance(state, symbol, &mut next);
            std::mem::swap(state, &mut next);
        }
    }

    /// Finds the moves from `state`, and tells whether those are all that there are before `end`.
    #[inline]
    pub(super) fn moves(&self, state: &[Position], end: &[Position], moves: &mut Moves) -> bool {
        moves.symbols.clear();
        moves.states.clear();
        let are_all = if self.alphabet_size <= MAX_MOVES {
            let alphabet = (0..self.alphabet_size as u32).map(Symbol::new);
            moves.symbols.extend(alphabet);
            true
        } else {
            self.symbols_that_come_soon(state, end, &mut moves.symbols)
        };
        for &symbol in &moves.symbols {
            self.advance(state, symbol, &mut moves.states);
        }
        are_all
    }

    /// Collects the next few symbols of a few sequences. A move needs a symbol that all sequences have left,
    /// so none is missed if one of them was read to its end. It tells whether that is so.
    fn symbols_that_come_soon(
        &self,
        state: &[Position],
        end: &[Position],
        symbols: &mut Vec<Symbol>,
    ) -> bool {
        const SEQUENCES: usize = 3;
        const FROM_EACH: usize = MAX_MOVES / SEQUENCES;
        let mut are_all = false;
        for (number, sequence) in self.sequences.iter().enumerate().take(SEQUENCES) {
            let rest = &sequence[state[number] as usize..end[number] as usize];
            are_all |= rest.len() <= FROM_EACH;
            symbols.extend(rest.iter().take(FROM_EACH));
        }
        symbols.sort_unstable();
        symbols.dedup();
        are_all
    }
}

/// Each row is the one after it, but for the symbol that stands between them.
fn next_table(
    sequence: &[Symbol],
    alphabet_size: usize,
    context: &Context,
) -> Result<BudgetVec<Position>> {
    let nowhere = sequence.len() as Position + 1;
    let mut table =
        BudgetVec::filled(WHAT, (sequence.len() + 1) * alphabet_size, nowhere, context)?;
    for (at, symbol) in sequence.iter().enumerate().rev() {
        let row = at * alphabet_size;
        table.copy_within(row + alphabet_size..row + 2 * alphabet_size, row);
        table[row + symbol.index()] = at as Position + 1;
    }
    Ok(table)
}
