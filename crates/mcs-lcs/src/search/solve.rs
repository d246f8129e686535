//! Shares the effort out: narrow beams to see which guide suits the input, wide ones with that guide, and
//! then polishing. Each runs forward and backward, and each stops the search if it proves the answer.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use mcs_core::{Context, Error, Progress, Result, Symbol};
use rayon::prelude::*;

use super::beam::Beam;
use super::board::Board;
use super::chance::Chances;
use super::guide::Kind;
use super::{Found, WHAT, polish};

/// Wider beams would take gigabytes for their history, and gain less than polishing does.
const MAX_LINKS: u64 = 1 << 25;

/// The beams that polish are as wide as leaves steps for so many rounds.
const PLANNED_ROUNDS: u64 = 40;

/// A long common subsequence of three or more `sequences`. It need not be maximal.
pub(super) fn solve(
    sequences: &[&[Symbol]],
    alphabet_size: usize,
    steps: u64,
    context: &Context,
) -> Result<Found<Symbol>> {
    let mut best = Found {
        mcs: Vec::new(),
        upper_bound: shared_symbols(sequences, alphabet_size),
    };
    let outcome = Search::new(sequences, alphabet_size, steps, context)
        .and_then(|search| search.improve(&mut best));
    match outcome {
        Ok(()) | Err(Error::Memory { .. }) => Ok(best),
        Err(error) => Err(error),
    }
}

/// How many symbols all sequences share if their order does not matter.
fn shared_symbols(sequences: &[&[Symbol]], alphabet_size: usize) -> usize {
    let mut shared = vec![usize::MAX; alphabet_size];
    for sequence in sequences {
        let mut counts = vec![0; alphabet_size];
        sequence
            .iter()
            .for_each(|symbol| counts[symbol.index()] += 1);
        shared
            .iter_mut()
            .zip(counts)
            .for_each(|(least, count)| *least = count.min(*least));
    }
    shared.iter().sum()
}

struct Search<'a> {
    /// The sequences forward and backward.
    boards: [Board; 2],
    chances: Chances,
    steps: u64,
    steps_done: AtomicU64,
    context: &'a Context,
    /// For the parts of the search: their own progress would only confuse.
    silent: Context,
}

impl<'a> Search<'a> {
    fn new(
        sequences: &[&[Symbol]],
        alphabet_size: usize,
        steps: u64,
        context: &'a Context,
    ) -> Result<Self> {
        let board = |is_reversed| Board::new(sequences, alphabet_size, is_reversed, context);
        Ok(Self {
            boards: [board(false)?, board(true)?],
            chances: Chances::new(sequences, alphabet_size, context)?,
            steps,
            steps_done: AtomicU64::new(0),
            context,
            silent: Context::default().with_budget(context.budget().clone()),
        })
    }

    fn improve(&self, best: &mut Found<Symbol>) -> Result<()> {
        let by_chance = self.beams(Kind::Chance, self.steps / 100, 0, best)?;
        // The tables for the pairs need to hold only what is about as long as the best so far.
        let by_pairs = self.beams(Kind::Pairs, self.steps / 30, by_chance * 9 / 10, best)?;
        let kind = if by_pairs > by_chance {
            Kind::Pairs
        } else {
            Kind::Chance
        };
        // Related sequences gain more from polishing, and unrelated ones from a wide beam.
        let share = if kind == Kind::Pairs { 15 } else { 30 };
        self.beams(kind, self.steps * share / 100, best.mcs.len() + 1, best)?;
        if kind == Kind::Chance && self.boards[0].sequences.len() <= 6 {
            // For so few sequences, the bound from the pairs may well settle it.
            self.beams(Kind::Pairs, self.steps / 10, best.mcs.len() + 1, best)?;
        }
        self.polish(kind, best)
    }

    fn beam(&self, direction: usize, kind: Kind) -> Beam<'_> {
        Beam {
            board: &self.boards[direction],
            chances: &self.chances,
            kind,
            width: 1,
            floor: 0,
            salt: 0,
        }
    }

    /// Runs a beam of about `allowance` steps in each direction, and returns the length that they reach.
    fn beams(
        &self,
        kind: Kind,
        allowance: u64,
        floor: usize,
        best: &mut Found<Symbol>,
    ) -> Result<usize> {
        let whole = self.boards[0].whole();
        if best.is_longest() || kind.steps_to_start(&whole, floor) > 4 * self.steps {
            return Ok(0);
        }
        let levels = if best.mcs.is_empty() {
            best.upper_bound / 2
        } else {
            best.mcs.len()
        } as u64
            + 1;
        let links = (allowance / self.beam(0, kind).steps_per_state()).min(MAX_LINKS);
        let width = (links / levels).clamp(4, 1 << 18) as usize;
        let outcomes = self.each(&[0, 1], |&direction| {
            let beam = Beam {
                width,
                floor,
                ..self.beam(direction, kind)
            };
            beam.run(&whole, &self.silent, &|steps| self.count(steps))
        })?;
        let mut reached = 0;
        for (direction, outcome) in outcomes.into_iter().enumerate() {
            let Some(mut outcome) = outcome else { continue };
            if direction == 1 {
                outcome.symbols.reverse();
            }
            reached = reached.max(outcome.symbols.len());
            best.upper_bound = best.upper_bound.min(outcome.upper_bound);
            if outcome.symbols.len() > best.mcs.len() {
                best.mcs = outcome.symbols;
            }
        }
        Ok(reached)
    }

    /// Spends the steps that are left on rounds of polishing, which take turns in direction.
    fn polish(&self, kind: Kind, best: &mut Found<Symbol>) -> Result<()> {
        let mut left = self
            .steps
            .saturating_sub(self.steps_done.load(Relaxed))
            .max(self.steps / 4);
        let per_round = self.beam(0, kind).steps_per_state() * (best.mcs.len() as u64 + 1);
        let width = (left / per_round / PLANNED_ROUNDS).clamp(4, 2000) as usize;
        for round in 0..5 * PLANNED_ROUNDS {
            if left == 0 || best.is_longest() {
                break;
            }
            let direction = round as usize % 2;
            let in_direction = |mut symbols: Vec<Symbol>| {
                if direction == 1 {
                    symbols.reverse();
                }
                symbols
            };
            let symbols = in_direction(best.mcs.clone());
            let beam = Beam {
                width,
                ..self.beam(direction, kind)
            };
            let pieces = polish::pieces(beam.board, &symbols, round);
            // The first round is always finished, as it gains the most.
            let allowance = if round == 0 {
                u64::MAX
            } else {
                left / pieces.len() as u64
            };
            let polished = self.each(&pieces, |piece| {
                piece.polish(beam, allowance, &self.silent, &|steps| self.count(steps))
            })?;
            let Some(polished) = polished.into_iter().collect::<Option<Vec<_>>>() else {
                break;
            };
            left = left.saturating_sub(polished.iter().map(|(_, steps)| steps).sum());
            best.mcs = in_direction(
                polished
                    .into_iter()
                    .flat_map(|(symbols, _)| symbols)
                    .collect(),
            );
        }
        Ok(())
    }

    fn count(&self, steps: u64) -> Result<()> {
        let done = self.steps_done.fetch_add(steps, Relaxed) + steps;
        self.context
            .pass_on(Progress::new(WHAT, done.min(self.steps), self.steps))
    }

    /// Runs the jobs, at once if that is allowed. One that runs out of memory tries again alone, so the
    /// threads change no result, and gives `None` if it still does.
    fn each<J: Sync, R: Send>(
        &self,
        jobs: &[J],
        run: impl Fn(&J) -> Result<R> + Sync,
    ) -> Result<Vec<Option<R>>> {
        let first_tries: Vec<_> = match self.context.is_sequential() {
            true => jobs.iter().map(|_| None).collect(),
            false => jobs.par_iter().map(|job| Some(run(job))).collect(),
        };
        let settle = |(job, first_try): (&J, Option<Result<R>>)| {
            let kept = first_try.filter(|outcome| !matches!(outcome, Err(Error::Memory { .. })));
            match kept.unwrap_or_else(|| run(job)) {
                Err(Error::Memory { .. }) => Ok(None),
                outcome => outcome.map(Some),
            }
        };
        jobs.iter().zip(first_tries).map(settle).collect()
    }
}
