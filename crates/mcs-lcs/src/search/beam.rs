//! Beam search: all common prefixes of one length at a time, of which only the most promising are kept.
//!
//! A state that is nowhere ahead of a kept one is dropped, and that loses nothing. So a beam that never
//! has to drop any other state has tried everything, and its answer is an LCS.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use mcs_core::{Context, Position, Result, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::WHAT;
use super::board::{Board, Moves, Stretch};
use super::chance::Chances;
use super::guide::{Guide, Kind};

/// A state is compared with this many of the best, to see whether one of them makes it needless.
const LEADERS: usize = 8;

/// One run of the search.
#[derive(Clone, Copy)]
pub(super) struct Beam<'a> {
    pub(super) board: &'a Board,
    pub(super) chances: &'a Chances,
    pub(super) kind: Kind,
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

/// The states of one length, the best first.
struct Level {
    sequences: usize,
    states: Vec<Position>,
    by_hash: FxHashMap<u64, u32>,
}

impl Beam<'_> {
    /// Searches `stretch`. It calls `on_steps` now and then, with the steps since the last call.
    pub(super) fn run(
        &self,
        stretch: &Stretch,
        context: &Context,
        on_steps: &dyn Fn(u64) -> Result<()>,
    ) -> Result<Outcome> {
        let sequences = stretch.start.len();
        let per_state =
            8 * sequences + 48 + size_of::<Candidate>() * self.board.moves_per_state() * 2;
        let mut memory = context.reserve(WHAT, 0)?;
        let mut buffers = context.reserve(WHAT, 0)?;
        let mut guide = Guide::new(
            self.kind,
            self.board,
            self.chances,
            stretch,
            self.floor,
            context,
        )?;
        let mut steps = self.kind.steps_to_start(stretch, self.floor);
        let mut steps_told = 0;

        let mut parents = stretch.start.clone();
        let mut level = Level {
            sequences,
            states: Vec::new(),
            by_hash: FxHashMap::default(),
        };
        let (mut moves, mut candidates) = (Moves::default(), Vec::new());
        // The links of all levels, and where those of each level start.
        let (mut links, mut level_starts) = (Vec::new(), Vec::new());
        let mut is_exhaustive = true;
        loop {
            let held = (parents.len() / sequences).saturating_mul(per_state);
            buffers.resize(held.max(buffers.bytes()))?;
            guide.prepare(&parents, context)?;
            let needed = self.floor.saturating_sub(level_starts.len() + 1);
            candidates.clear();
            for (parent, state) in (0..).zip(parents.chunks_exact(sequences)) {
                is_exhaustive &= self.board.moves(state, &stretch.end, &mut moves);
                for (&symbol, child) in moves
                    .symbols
                    .iter()
                    .zip(moves.states.chunks_exact(sequences))
                {
                    if let Some(score) = guide.rate(child, needed, context)? {
                        candidates.push(self.candidate(score, Link { parent, symbol }));
                    }
                }
            }
            steps += self.steps_per_state() * (parents.len() / sequences + 2) as u64;
            if steps - steps_told > 1 << 22 {
                on_steps(steps - std::mem::replace(&mut steps_told, steps))?;
            }
            if candidates.is_empty() {
                break;
            }
            memory.push(&mut level_starts, links.len())?;
            memory.make_room(&mut links, candidates.len().min(self.width))?;
            is_exhaustive &= self.select(&mut candidates, &parents, &mut level, &mut links);
            std::mem::swap(&mut parents, &mut level.states);
        }
        on_steps(steps - steps_told)?;

        let symbols = trace_back(&links, &level_starts);
        let bound = if is_exhaustive {
            symbols.len()
        } else {
            guide.upper_bound
        };
        Ok(Outcome {
            symbols,
            upper_bound: bound.max(self.floor.saturating_sub(1)),
            steps,
        })
    }

    pub(super) fn steps_per_state(&self) -> u64 {
        self.board.moves_per_state().max(1) as u64
            * self.kind.steps_per_move(self.board.sequences.len())
    }

    fn candidate(&self, score: i64, link: Link) -> Candidate {
        let noise = FxBuildHasher.hash_one((link.parent, link.symbol, self.salt)) % 256;
        Candidate {
            score: score * 256 + noise as i64,
            link,
        }
    }

    /// Fills `level` with the best candidates, and tells whether there was room for all that matter.
    fn select(
        &self,
        candidates: &mut [Candidate],
        parents: &[Position],
        level: &mut Level,
        links: &mut Vec<Link>,
    ) -> bool {
        let order = |candidate: &Candidate| {
            (
                Reverse(candidate.score),
                candidate.link.parent,
                candidate.link.symbol,
            )
        };
        level.states.clear();
        level.by_hash.clear();
        // Most candidates are never reached, so they are sorted a batch at a time.
        let mut rest = candidates;
        while !rest.is_empty() {
            if rest.len() > self.width {
                rest.select_nth_unstable_by_key(self.width, order);
            }
            let batch;
            (batch, rest) = rest.split_at_mut(rest.len().min(self.width));
            batch.sort_unstable_by_key(order);
            for &mut Candidate { link, .. } in batch {
                if level.len() == self.width {
                    return false;
                }
                let parent = &parents[link.parent as usize * level.sequences..][..level.sequences];
                self.board.advance(parent, link.symbol, &mut level.states);
                if level.keep_last() {
                    links.push(link);
                }
            }
        }
        true
    }
}

impl Level {
    fn len(&self) -> usize {
        self.states.len() / self.sequences
    }

    /// Takes the last state out again if it is needless, and tells whether it stays.
    fn keep_last(&mut self) -> bool {
        let (earlier, state) = self.states.split_at(self.states.len() - self.sequences);
        let is_no_worse =
            |other: &[Position]| other.iter().zip(state).all(|(theirs, ours)| theirs <= ours);
        let number = (earlier.len() / self.sequences) as u32;
        let is_needless = earlier
            .chunks_exact(self.sequences)
            .take(LEADERS)
            .any(is_no_worse)
            || {
                let twin = *self
                    .by_hash
                    .entry(FxBuildHasher.hash_one(state))
                    .or_insert(number);
                twin != number
                    && is_no_worse(&earlier[twin as usize * self.sequences..][..self.sequences])
            };
        if is_needless {
            self.states.truncate(earlier.len());
        }
        !is_needless
    }
}

/// The symbols that lead to the best state of the last level.
fn trace_back(links: &[Link], level_starts: &[usize]) -> Vec<Symbol> {
    let mut symbols = vec![Symbol::default(); level_starts.len()];
    let mut state = 0;
    for (symbol, start) in symbols.iter_mut().zip(level_starts).rev() {
        Link {
            parent: state,
            symbol: *symbol,
        } = links[start + state as usize];
    }
    symbols
}
