//! Beam search: all common prefixes of one length at a time, of which only the most promising are kept.
//!
//! The states of one length are a *level*. Each round tries every move from the level, has the guide rate
//! the results, and keeps the best as the next level, up to the beam's *width*. It ends when no move is left.
//!
//! A state *dominates* another if it is no further on in any sequence: whatever can follow the other can
//! follow it. Dropping a dominated state loses nothing. So a beam that never has to drop any other state has
//! tried everything, and its answer is an LCS.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use mcs_core::{BudgetVec, Context, Position, Reservation, Result, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::WHAT;
use super::chance::Chances;
use super::guide::{Guide, Heuristic};
use super::space::{Moves, SearchSpace, Subproblem};

/// A state is compared with only this many of the best, to see whether one of them dominates it.
const LEADERS: usize = 8;

/// A run reports its steps whenever it has taken so many more.
const STEPS_PER_REPORT: u64 = 1 << 22;

/// The settings of one run.
#[derive(Clone, Copy)]
pub(super) struct Beam<'a> {
    pub(super) space: &'a SearchSpace,
    pub(super) chances: &'a Chances,
    pub(super) heuristic: Heuristic,
    pub(super) width: usize,
    /// Shorter results are of no interest.
    pub(super) floor: usize,
    /// Breaks ties, so that runs differ.
    pub(super) salt: u32,
}

pub(super) struct Outcome {
    /// The longest common subsequence found. It may be below the floor.
    pub(super) symbols: Vec<Symbol>,
    /// No common subsequence is longer.
    pub(super) upper_bound: usize,
    pub(super) steps: u64,
}

/// A move from the state of number `parent` in the level before.
#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    symbol: Symbol,
}

#[derive(Clone, Copy)]
struct Candidate {
    score: i64,
    link: Link,
}

impl Beam<'_> {
    /// Searches `problem`. It calls `on_steps` now and then, with the steps since the last call.
    pub(super) fn run(
        &self,
        problem: &Subproblem,
        context: &Context,
        on_steps: &dyn Fn(u64) -> Result<()>,
    ) -> Result<Outcome> {
        let mut guide = Guide::new(
            self.heuristic,
            self.space,
            self.chances,
            problem,
            self.floor,
            context,
        )?;
        let mut steps = self.heuristic.steps_to_start(problem, self.floor);
        let mut steps_reported = 0;

        let sequences = problem.start.len();
        let mut level = Level::new(sequences, context)?;
        let mut next_level = Level::new(sequences, context)?;
        level.add_unless_dominated(&problem.start)?;
        let mut history = History::new(context);
        let mut candidates = BudgetVec::new(WHAT, context);
        let mut moves = Moves::default();
        let mut has_tried_all = true;
        loop {
            // Rate every move that can still reach the floor.
            guide.prepare(&level.states, context)?;
            let still_needed = self.floor.saturating_sub(history.len() + 1);
            candidates.clear();
            for (parent, state) in (0..).zip(level.iter()) {
                has_tried_all &= self.space.moves(state, &problem.end, &mut moves);
                let children = moves.states.chunks_exact(sequences);
                for (&symbol, child) in moves.symbols.iter().zip(children) {
                    if let Some(score) = guide.rate(child, still_needed, context)? {
                        candidates.push(self.candidate(score, Link { parent, symbol }))?;
                    }
                }
            }
            steps += self.steps_per_state() * (level.len() + 2) as u64;
            if steps - steps_reported > STEPS_PER_REPORT {
                on_steps(steps - steps_reported)?;
                steps_reported = steps;
            }
            if candidates.is_empty() {
                break;
            }
            has_tried_all &=
                self.keep_best(&mut candidates, &level, &mut next_level, &mut history)?;
            std::mem::swap(&mut level, &mut next_level);
        }
        on_steps(steps - steps_reported)?;

        let symbols = history.best_prefix();
        let bound = if has_tried_all {
            symbols.len()
        } else {
            guide.upper_bound
        };
        Ok(Outcome {
            symbols,
            // What is below the floor was never looked for.
            upper_bound: bound.max(self.floor.saturating_sub(1)),
            steps,
        })
    }

    pub(super) fn steps_per_state(&self) -> u64 {
        let steps_per_move = self.heuristic.steps_per_move(self.space.sequences.len());
        self.space.moves_per_state().max(1) as u64 * steps_per_move
    }

    /// The lowest byte of its score is noise, which breaks ties.
    fn candidate(&self, score: i64, link: Link) -> Candidate {
        let noise = FxBuildHasher.hash_one((link.parent, link.symbol, self.salt)) % 256;
        Candidate {
            score: score * 256 + noise as i64,
            link,
        }
    }

    /// Fills `next_level` with the best candidates, and tells whether there was room for all that matter.
    fn keep_best(
        &self,
        candidates: &mut [Candidate],
        level: &Level,
        next_level: &mut Level,
        history: &mut History,
    ) -> Result<bool> {
        let best_first =
            |&Candidate { score, link }: &_| (Reverse(score), link.parent, link.symbol);
        next_level.clear();
        history.level_starts.push(history.links.len())?;
        let mut child = Vec::new();
        // Most candidates are never reached, so they are sorted a batch at a time.
        let mut rest = candidates;
        while !rest.is_empty() {
            if rest.len() > self.width {
                rest.select_nth_unstable_by_key(self.width, best_first);
            }
            let batch;
            (batch, rest) = rest.split_at_mut(rest.len().min(self.width));
            batch.sort_unstable_by_key(best_first);
            for &mut Candidate { link, .. } in batch {
                if next_level.len() == self.width {
                    return Ok(false);
                }
                child.clear();
                self.space
                    .advance(level.state(link.parent), link.symbol, &mut child);
                if next_level.add_unless_dominated(&child)? {
                    history.links.push(link)?;
                }
            }
        }
        Ok(true)
    }
}

/// The states of one length, the best first.
struct Level {
    sequences: usize,
    states: BudgetVec<Position>,
    /// The number of the first state with each hash, to find a state that is there already.
    by_hash: FxHashMap<u64, u32>,
    memory_of_map: Reservation,
}

impl Level {
    fn new(sequences: usize, context: &Context) -> Result<Self> {
        Ok(Self {
            sequences,
            states: BudgetVec::new(WHAT, context),
            by_hash: FxHashMap::default(),
            memory_of_map: context.reserve(WHAT, 0)?,
        })
    }

    fn len(&self) -> usize {
        self.states.len() / self.sequences
    }

    fn iter(&self) -> impl Iterator<Item = &[Position]> {
        self.states.chunks_exact(self.sequences)
    }

    fn state(&self, number: u32) -> &[Position] {
        &self.states[number as usize * self.sequences..][..self.sequences]
    }

    fn clear(&mut self) {
        self.states.clear();
        self.by_hash.clear();
    }

    /// Tells whether it was added. To test it against all states would take too long, so it is tested against
    /// the leaders and a likely twin.
    fn add_unless_dominated(&mut self, state: &[Position]) -> Result<bool> {
        let dominates =
            |other: &[Position]| other.iter().zip(state).all(|(theirs, ours)| theirs <= ours);
        if self.iter().take(LEADERS).any(dominates) {
            return Ok(false);
        }
        let number = self.len() as u32;
        let twin = self.first_with_hash(FxBuildHasher.hash_one(state), number)?;
        if twin != number && dominates(self.state(twin)) {
            return Ok(false);
        }
        self.states.extend_from_slice(state)?;
        Ok(true)
    }

    /// If there is none yet, that is `number` from now on.
    fn first_with_hash(&mut self, hash: u64, number: u32) -> Result<u32> {
        const BYTES_PER_ENTRY: usize = 20;
        if self.by_hash.len() == self.by_hash.capacity() {
            // The map is about to double.
            self.memory_of_map
                .resize(2 * BYTES_PER_ENTRY * self.by_hash.len())?;
        }
        Ok(*self.by_hash.entry(hash).or_insert(number))
    }
}

/// How each state of each level was reached. Only the last level keeps its positions.
struct History {
    links: BudgetVec<Link>,
    level_starts: BudgetVec<usize>,
}

impl History {
    fn new(context: &Context) -> Self {
        Self {
            links: BudgetVec::new(WHAT, context),
            level_starts: BudgetVec::new(WHAT, context),
        }
    }

    /// The length of the prefixes in the last level.
    fn len(&self) -> usize {
        self.level_starts.len()
    }

    /// The symbols that lead to the best state of the last level.
    fn best_prefix(&self) -> Vec<Symbol> {
        let mut symbols = Vec::with_capacity(self.len());
        let mut state = 0;
        for start in self.level_starts.iter().rev() {
            let link = self.links[start + state as usize];
            symbols.push(link.symbol);
            state = link.parent;
        }
        symbols.reverse();
        symbols
    }
}
