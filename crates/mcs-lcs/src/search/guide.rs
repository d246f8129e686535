//! Tells how promising a state is, by what is left of the sequences after it.

use mcs_core::{Context, Match, Position, Result};

use super::chance::{Chances, HORIZON};
use super::space::{SearchSpace, Subproblem};
use crate::{SuffixLengths, Window};

/// The rows past its states that a level is likely to need. No block of a table has fewer.
const LOOK_AHEAD: Position = 64;

/// What one more symbol in a pair is worth in the units of the chances: four bits.
const CHANCE_PER_SYMBOL: i64 = 1 << 14;

/// What a score goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heuristic {
    /// The [`Chances`] that a random string fits in what is left. It suits unrelated sequences.
    Chance,
    /// The LCS lengths of what is left, of each sequence with one partner. Ties are broken by the chances.
    /// It suits related sequences. No pair can be beaten, so it also rules states out and bounds the result.
    Pairs,
}

impl Heuristic {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Chance => Self::Pairs,
            Self::Pairs => Self::Chance,
        }
    }

    /// The steps that it takes to rate a state of `sequences` sequences and to sort it in.
    ///
    /// These figures decide the widths of the beams, so a change to them changes what `find` returns.
    pub(super) fn steps_per_move(self, sequences: usize) -> u64 {
        match self {
            Self::Chance => 30 + 2 * sequences as u64,
            Self::Pairs => 30 + 8 * sequences as u64,
        }
    }

    /// The steps that it takes to make the guide.
    pub(super) fn steps_to_start(self, problem: &Subproblem, floor: usize) -> u64 {
        let for_one_table = |(start, end): (&Position, &Position)| {
            let len = u64::from(end - start);
            let diagonals = len.min(2 * len.saturating_sub(floor as u64));
            1000 + len * (20 + diagonals / 32)
        };
        match self {
            Self::Chance => 0,
            Self::Pairs => problem
                .start
                .iter()
                .zip(&problem.end)
                .map(for_one_table)
                .sum(),
        }
    }
}

pub(super) struct Guide<'a> {
    problem: &'a Subproblem,
    chances: &'a Chances,
    /// For the current level: the logarithm of the chance for each number of symbols that a sequence has
    /// left, and the position up to which those are counted in each sequence.
    log_chances: &'a [i32],
    horizons: Vec<Position>,
    /// The LCS lengths of each sequence with its partner. [`Heuristic::Chance`] has none.
    pair_tables: Vec<Window>,
    /// No common subsequence that reaches the floor is longer.
    pub(super) upper_bound: usize,
}

impl<'a> Guide<'a> {
    pub(super) fn new(
        heuristic: Heuristic,
        space: &SearchSpace,
        chances: &'a Chances,
        problem: &'a Subproblem,
        floor: usize,
        context: &Context,
    ) -> Result<Self> {
        let (mut pair_tables, mut upper_bound) = (Vec::new(), usize::MAX);
        if heuristic == Heuristic::Pairs {
            let count = space.sequences.len();
            for first in 0..count {
                let x = space.slice(problem, first);
                let y = space.slice(problem, partner(first, count));
                let table = SuffixLengths::of_slices(x, y, space.alphabet_size, floor, context)?;
                upper_bound = upper_bound.min(table.longest());
                pair_tables.push(table.window());
            }
        }
        Ok(Self {
            problem,
            chances,
            log_chances: &[],
            horizons: problem.end.clone(),
            pair_tables,
            upper_bound,
        })
    }

    /// Gets ready to rate the children of `states`, of which the first is the best.
    pub(super) fn prepare(&mut self, states: &[Position], context: &Context) -> Result<()> {
        self.choose_chances(&states[..self.horizons.len()]);
        self.load_rows(states, context)
    }

    /// The chances know only short strings. So what is left after the `best` state is scaled down, by the same
    /// factor in all sequences, and the search acts as if they ended there.
    fn choose_chances(&mut self, best: &[Position]) {
        let ends = self.problem.end.iter().zip(best);
        let mut rests: Vec<_> = ends.map(|(end, at)| (end - at) as usize).collect();
        let shortest = rests.iter().copied().min().unwrap_or(0).max(HORIZON);
        for ((rest, horizon), at) in rests.iter_mut().zip(&mut self.horizons).zip(best) {
            *rest = *rest * HORIZON / shortest;
            *horizon = at + *rest as Position;
        }
        self.log_chances = self.chances.row_for(&rests);
    }

    /// Loads the rows of each table from the first state to a little past the last. A child that lies further
    /// on has its row loaded when it is rated.
    fn load_rows(&mut self, states: &[Position], context: &Context) -> Result<()> {
        let Subproblem { start, end } = self.problem;
        for (sequence, table) in self.pair_tables.iter_mut().enumerate() {
            let (mut top, mut bottom) = (Position::MAX, 0);
            for state in states.chunks_exact(start.len()) {
                let row = state[sequence] - start[sequence];
                (top, bottom) = (top.min(row), bottom.max(row));
            }
            let bottom = (bottom + LOOK_AHEAD).min(end[sequence] - start[sequence]);
            let one_in_each_block = (top..bottom).step_by(LOOK_AHEAD as usize).chain([bottom]);
            table.load(one_in_each_block, 0, context)?;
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
        let Subproblem { start, end } = self.problem;
        // With no early exit, this compiles to vector instructions.
        let mut is_hopeless = false;
        for (&at, &end) in state.iter().zip(end) {
            is_hopeless |= at + needed as Position > end;
        }
        if is_hopeless {
            return Ok(None);
        }
        let (mut sum, mut least) = (0, usize::MAX);
        for (first, table) in self.pair_tables.iter_mut().enumerate() {
            let second = partner(first, state.len());
            let after = Match {
                i: state[first] - start[first],
                j: state[second] - start[second],
            };
            let mut rest = table.rest(after);
            if rest == 0 {
                // The row may just not be loaded.
                rest = table.rest_anywhere(after, context)?;
            }
            if rest < needed {
                return Ok(None);
            }
            sum += rest;
            least = least.min(rest);
        }
        // The pair with the least left is the one that limits the result, so it counts as much as all others.
        let by_pairs = (sum + least * self.pair_tables.len()) as i64;
        Ok(Some(by_pairs * CHANCE_PER_SYMBOL + self.log_chance(state)))
    }

    #[inline]
    fn log_chance(&self, state: &[Position]) -> i64 {
        let of_sequence = |(horizon, &at): (&Position, &Position)| {
            let left = horizon.saturating_sub(at) as usize;
            i64::from(self.log_chances[left.min(self.log_chances.len() - 1)])
        };
        self.horizons.iter().zip(state).map(of_sequence).sum()
    }
}

/// The sequences are sorted by length. Neighbours tend to be alike, so each is paired with a distant one.
#[inline]
fn partner(sequence: usize, count: usize) -> usize {
    let other = sequence + (count - 1) / 2;
    if other < count { other } else { other - count }
}
