//! Makes a common subsequence longer by solving short stretches of it again.
//!
//! Cut some symbols out, push what comes before them to the left in every sequence, and what comes after
//! them to the right. The room between is a small problem of the same kind. An answer that is only as long
//! is taken too, since it moves the room for later cuts.

use mcs_core::{Context, Position, Result, Symbol};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::WHAT;
use super::beam::Beam;
use super::board::{Board, Stretch};
use super::guide::Kind;

/// How many symbols are cut out.
const CUT: std::ops::RangeInclusive<u32> = 10..=130;

/// A piece of a common subsequence, in a room of its own, so that pieces can be polished at once.
pub(super) struct Piece<'a> {
    symbols: &'a [Symbol],
    room: Stretch,
    seed: u64,
}

/// Cuts `symbols` into pieces, at other places for each `round`.
pub(super) fn pieces<'a>(board: &Board, symbols: &'a [Symbol], round: u64) -> Vec<Piece<'a>> {
    let count = (symbols.len() / 500).clamp(2, 16);
    let mut random = ChaCha8Rng::seed_from_u64(round);
    let (size, mut rest) = (symbols.len() / count, symbols);
    let first_size = size * random.random_range(50..150u32) as usize / 100;
    let mut room = board.whole();
    let mut pieces = Vec::new();
    for number in 1..count {
        let symbols;
        (symbols, rest) = rest.split_at(if number == 1 { first_size } else { size });
        let start = room.start.clone();
        pass(board, symbols, &mut room.start);
        pieces.push(Piece {
            symbols,
            room: Stretch {
                start,
                end: room.start.clone(),
            },
            seed: random.random(),
        });
    }
    pieces.push(Piece {
        symbols: rest,
        room,
        seed: random.random(),
    });
    pieces
}

impl Piece<'_> {
    /// Goes along the piece once, for at most about `allowance` steps. Returns it, and the steps taken.
    pub(super) fn polish(
        &self,
        beam: Beam<'_>,
        allowance: u64,
        context: &Context,
        on_steps: &dyn Fn(u64) -> Result<()>,
    ) -> Result<(Vec<Symbol>, u64)> {
        let board = beam.board;
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        let _memory = context.reserve(
            WHAT,
            size_of_val(self.symbols).saturating_mul(board.sequences.len() + 1),
        )?;
        let ends = self.rightmost_ends(board);

        // The result so far is `done`, then `open`, which the next cut includes, then the piece from `next` on.
        let (mut done, mut open, mut next) = (Vec::new(), Vec::new(), 0);
        let (mut room, mut steps) = (self.room.clone(), 1000);
        while next < self.symbols.len() && steps < allowance {
            let added = (random.random_range(CUT) as usize)
                .saturating_sub(open.len())
                .max(5);
            let end = self.symbols.len().min(next + added);
            open.extend_from_slice(&self.symbols[next..end]);
            next = end;
            room.end = ends.iter().map(|ends| ends[next]).collect();

            let is_other_kind = random.random_ratio(1, 4);
            let kind = if is_other_kind == (beam.kind == Kind::Pairs) {
                Kind::Chance
            } else {
                Kind::Pairs
            };
            let beam = Beam {
                kind,
                floor: open.len(),
                salt: random.random(),
                ..beam
            };
            let outcome = beam.run(&room, context, on_steps)?;
            steps += outcome.steps;
            if outcome.symbols.len() >= open.len() {
                open = outcome.symbols;
            }
            let settled = open.len() * 2 / 3;
            pass(board, &open[..settled], &mut room.start);
            done.extend(open.drain(..settled));
        }
        Ok(([&done, &open, &self.symbols[next..]].concat(), steps))
    }

    /// For each sequence and each suffix of the piece, the last position that the suffix leaves free.
    fn rightmost_ends(&self, board: &Board) -> Vec<Vec<Position>> {
        let of_sequence = |(sequence, &end): (&Vec<Symbol>, &Position)| {
            let starts = mcs_core::rightmost(&sequence[..end as usize], self.symbols)
                .expect("a piece fits its room");
            starts
                .into_iter()
                .map(|index| index as Position)
                .chain([end])
                .collect()
        };
        board
            .sequences
            .iter()
            .zip(&self.room.end)
            .map(of_sequence)
            .collect()
    }
}

/// Moves `state` past the leftmost embedding of `symbols`.
fn pass(board: &Board, symbols: &[Symbol], state: &mut Vec<Position>) {
    let mut next = Vec::new();
    for &symbol in symbols {
        next.clear();
        board.advance(state, symbol, &mut next);
        std::mem::swap(state, &mut next);
    }
}
