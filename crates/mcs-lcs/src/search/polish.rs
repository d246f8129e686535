//! Makes a common subsequence longer by solving short stretches of it again.
//!
//! Cut some symbols out. Push what comes before them to the left in every sequence, and what comes after
//! them to the right. The room between is a small problem of the same kind:
//!
//! ```text
//! a sequence:  [ before, leftmost ] ..... room ..... [ after, rightmost ]
//! ```
//!
//! An answer that is only as long as what was cut is taken too, since it moves the room for later cuts.

use mcs_core::{BudgetVec, Context, Position, Result, Symbol, rightmost};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::WHAT;
use super::beam::Beam;
use super::space::{SearchSpace, Subproblem};

/// How many symbols are cut out.
const CUT: std::ops::RangeInclusive<u32> = 10..=130;

/// A piece of a common subsequence, in a room that no other piece has, so that pieces can be polished at once.
pub(super) struct Piece<'a> {
    symbols: &'a [Symbol],
    room: Subproblem,
    seed: u64,
}

/// Splits `symbols` into pieces. No cut crosses a border, so the borders differ in each `round`.
pub(super) fn pieces<'a>(space: &SearchSpace, symbols: &'a [Symbol], round: u64) -> Vec<Piece<'a>> {
    let mut random = ChaCha8Rng::seed_from_u64(round);
    let count = (symbols.len() / 500).clamp(2, 16);
    let size = symbols.len() / count;
    let first_size = size * random.random_range(50..150u32) as usize / 100;

    let mut pieces = Vec::new();
    let (mut rest, mut room_of_rest) = (symbols, space.whole());
    for number in 1..count {
        let symbols;
        (symbols, rest) = rest.split_at(if number == 1 { first_size } else { size });
        let start = room_of_rest.start.clone();
        space.advance_past(symbols, &mut room_of_rest.start);
        let end = room_of_rest.start.clone();
        pieces.push(Piece {
            symbols,
            room: Subproblem { start, end },
            seed: random.random(),
        });
    }
    pieces.push(Piece {
        symbols: rest,
        room: room_of_rest,
        seed: random.random(),
    });
    pieces
}

impl Piece<'_> {
    /// Goes along the piece once, for at most about `allowance` steps. Returns it, and the steps taken.
    ///
    /// Cuts overlap: the last third of each answer is a part of the next cut.
    pub(super) fn polish(
        &self,
        beam: Beam<'_>,
        allowance: u64,
        context: &Context,
        on_steps: &dyn Fn(u64) -> Result<()>,
    ) -> Result<(Vec<Symbol>, u64)> {
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        let room_ends = self.room_ends(beam.space, context)?;

        // The result so far is `done`, then `cut`, and then the piece from `next` on.
        let (mut done, mut cut, mut next) = (BudgetVec::new(WHAT, context), Vec::new(), 0);
        let (mut room, mut steps) = (self.room.clone(), 1000);
        while next < self.symbols.len() && steps < allowance {
            let wanted = random.random_range(CUT) as usize;
            let added = wanted.saturating_sub(cut.len()).max(5);
            let end = self.symbols.len().min(next + added);
            cut.extend_from_slice(&self.symbols[next..end]);
            next = end;
            room.end = room_ends.iter().map(|ends| ends[next]).collect();

            // Now and then the other heuristic gets a turn, as it misses other things.
            let heuristic = match random.random_ratio(1, 4) {
                true => beam.heuristic.other(),
                false => beam.heuristic,
            };
            let beam = Beam {
                heuristic,
                floor: cut.len(),
                salt: random.random(),
                ..beam
            };
            let outcome = beam.run(&room, context, on_steps)?;
            steps += outcome.steps;
            if outcome.symbols.len() >= cut.len() {
                cut = outcome.symbols;
            }
            let settled = cut.len() * 2 / 3;
            beam.space.advance_past(&cut[..settled], &mut room.start);
            done.extend(cut.drain(..settled))?;
        }
        Ok(([&done[..], &cut, &self.symbols[next..]].concat(), steps))
    }

    /// For each sequence and each suffix of the piece, the last position that the suffix leaves free.
    fn room_ends(
        &self,
        space: &SearchSpace,
        context: &Context,
    ) -> Result<Vec<BudgetVec<Position>>> {
        let of_sequence = |(sequence, &end): (&BudgetVec<Symbol>, &Position)| {
            let indices = rightmost(&sequence[..end as usize], self.symbols);
            // An index counts from 0, so it is also the position before the symbol.
            let indices = indices.expect("a piece fits its room").into_iter();
            BudgetVec::collect(
                WHAT,
                indices.map(|index| index as Position).chain([end]),
                context,
            )
        };
        space
            .sequences
            .iter()
            .zip(&self.room.end)
            .map(of_sequence)
            .collect()
    }
}
