//! Tells how promising a state is.

use mcs_core::{Context, Match, Position, Result};

use super::board::{Board, Stretch};
use super::chance::{Chances, HORIZON};
use crate::{SuffixLengths, Window};

/// The rows past its states that a level is likely to need. No block has fewer.
const LOOK_AHEAD: Position = 64;

/// What one more symbol in a pair is worth in the units of the chances: four bits.
const CHANCE_PER_SYMBOL: i64 = 1 << 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// By the [`Chances`] of what is left. It suits unrelated sequences.
    Chance,
    /// By the LCS lengths of what is left, summed over a ring of pairs, with ties broken by chance. It
    /// suits related sequences, and also drops the states that cannot reach the floor.
    Pairs,
}

pub(super) struct Guide<'a> {
    stretch: &'a Stretch,
    chances: &'a Chances,
    /// The row of chances for the current level, and where each sequence seems to end for them.
    logs: &'a [i32],
    horizons: Vec<Position>,
    /// For [`Kind::Pairs`]: the table of each sequence with its partner.
    ring: Vec<Window>,
    /// No common subsequence that reaches the floor is longer.
    pub(super) upper_bound: usize,
}

impl Kind {
    /// The steps that it takes to rate a state of `sequences` sequences and to sort it in.
    pub(super) fn steps_per_move(self, sequences: usize) -> u64 {
        30 + sequences as u64 * if self == Self::Pairs { 8 } else { 2 }
    }

    /// The steps that it takes to prepare the guide.
    pub(super) fn steps_to_start(self, stretch: &Stretch, floor: usize) -> u64 {
        let of_sequence = |(start, end): (&Position, &Position)| {
            let len = u64::from(end - start);
            let strip = len.min(2 * len.saturating_sub(floor as u64));
            1000 + len * (20 + strip / 32)
        };
        match self {
            Self::Chance => 0,
            Self::Pairs => stretch
                .start
                .iter()
                .zip(&stretch.end)
                .map(of_sequence)
                .sum(),
        }
    }
}

impl<'a> Guide<'a> {
    pub(super) fn new(
        kind: Kind,
        board: &Board,
        chances: &'a Chances,
        stretch: &'a Stretch,
        floor: usize,
        context: &Context,
    ) -> Result<Self> {
        let count = board.sequences.len();
        let (mut ring, mut upper_bound) = (Vec::new(), usize::MAX);
        for first in (0..count).filter(|_| kind == Kind::Pairs) {
            let (x, y) = (
                board.slice(stretch, first),
                board.slice(stretch, partner(first, count)),
            );
            let table = SuffixLengths::of_slices(x, y, board.alphabet_size, floor, context)?;
            upper_bound = upper_bound.min(table.longest());
            ring.push(table.window());
        }
        Ok(Self {
            stretch,
            chances,
            logs: &[],
            horizons: stretch.end.clone(),
            ring,
            upper_bound,
        })
    }

    /// Gets ready to rate the children of `states`, of which the first is the best.
    pub(super) fn prepare(&mut self, states: &[Position], context: &Context) -> Result<()> {
        let Stretch { start, end } = self.stretch;
        let mut rests: Vec<_> = end
            .iter()
            .zip(states)
            .map(|(end, at)| (end - at) as usize)
            .collect();
        let shortest = rests
            .iter()
            .copied()
            .fold(usize::MAX, usize::min)
            .max(HORIZON) as u64;
        for ((rest, horizon), at) in rests.iter_mut().zip(&mut self.horizons).zip(states) {
            *rest = (*rest as u64 * HORIZON as u64 / shortest) as usize;
            *horizon = at + *rest as Position;
        }
        self.logs = self.chances.row_for(&rests);

        // A child that lies past these rows has its row loaded when it is rated.
        for (sequence, window) in self.ring.iter_mut().enumerate() {
            let rows = states
                .iter()
                .skip(sequence)
                .step_by(start.len())
                .map(|at| at - start[sequence]);
            let (top, bottom) = rows.fold((Position::MAX, 0), |(top, bottom), row| {
                (row.min(top), row.max(bottom))
            });
            let bottom = (bottom + LOOK_AHEAD).min(end[sequence] - start[sequence]);
            window.load(
                (top..bottom).step_by(LOOK_AHEAD as usize).chain([bottom]),
                0,
                context,
            )?;
        }
        Ok(())
    }

    /// The score of a state, or `None` if it lies past the end or cannot gain `needed` more symbols.
    #[inline]
    pub(super) fn rate(
        &mut self,
        state: &[Position],
        needed: usize,
        context: &Context,
    ) -> Result<Option<i64>> {
        let Stretch { start, end } = self.stretch;
        let is_hopeless = |(&at, &end): (&Position, &Position)| at + needed as Position > end;
        if state
            .iter()
            .zip(end)
            .fold(false, |any, bounds| any | is_hopeless(bounds))
        {
            return Ok(None);
        }
        let (mut sum, mut least) = (0, usize::MAX);
        for (first, window) in self.ring.iter_mut().enumerate() {
            let second = partner(first, state.len());
            let after = Match {
                i: state[first] - start[first],
                j: state[second] - start[second],
            };
            let mut rest = window.rest(after);
            if rest == 0 {
                rest = window.rest_anywhere(after, context)?;
            }
            if rest < needed {
                return Ok(None);
            }
            sum += rest;
            least = least.min(rest);
        }
        // The pair with the least left is the one that limits the result, so it counts as much as all others.
        let rests = (sum + least * self.ring.len()) as i64;
        let log_chance = |(horizon, &at): (&Position, &Position)| {
            i64::from(self.logs[(horizon.saturating_sub(at) as usize).min(self.logs.len() - 1)])
        };
        let chance: i64 = self.horizons.iter().zip(state).map(log_chance).sum();
        Ok(Some(rests * CHANCE_PER_SYMBOL + chance))
    }
}
/// The sequences are sorted by length. Neighbours tend to be alike, so each is paired with a distant one.
#[inline]
fn partner(sequence: usize, count: usize) -> usize {
    let other = sequence + (count - 1) / 2;
    if other < count { other } else { other - count }
}
