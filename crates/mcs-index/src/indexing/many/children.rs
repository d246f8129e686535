//! The children that a thread has found for some states, kept until they can be stored.
//!
//! A member of a batch has one child for each symbol: the targets of the steps that it takes to that symbol.
//! Members often take the same steps. Such a child is written, and later hashed, only once.

use mcs_core::{BudgetVec, Context, Result};
use wide::i32x4;

use super::suff_graph::SuffGraph;
use crate::indexing::grid::level;
use crate::indexing::layered::Edges;
use crate::shape::INDEX;

/// A bit for each member of a batch.
pub(super) type Members = u32;

/// A suff-match, and the members that can step there. It is one word, which sorts by the suff-match.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step(u64);

impl Step {
    #[inline(always)]
    pub(super) fn new(target: u32, takers: Members) -> Self {
        Self(u64::from(target) << 32 | u64::from(takers))
    }

    #[inline(always)]
    pub(super) fn target(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    fn takers(self) -> Members {
        self.0 as Members
    }
}

/// A set of steps is a list of words, with a bit for each of this many.
const STEPS_IN_WORD: usize = u64::BITS as usize;

/// The child of a member that takes no step to a symbol.
const NO_CHILD: u32 = u32::MAX;

pub(super) struct Children {
    /// The witnesses of each child, and the bounds between children, from 0 on.
    witnesses: BudgetVec<u32>,
    child_bounds: BudgetVec<usize>,
    /// The child that each edge leads to, and the bounds between the edges of the states.
    edges: BudgetVec<u32>,
    state_bounds: BudgetVec<usize>,
    /// For the current batch: each member's child, symbol by symbol.
    by_symbol: Vec<u32>,
    /// For the current symbol: who takes each step, and the set of steps of each distinct child.
    takers: Vec<Members>,
    step_sets: Vec<u64>,
}

impl Children {
    /// Has the room that the children of `states` states with `witnesses` witnesses usually take.
    pub(super) fn new(states: usize, witnesses: usize, context: &Context) -> Result<Self> {
        let mut children = Self {
            witnesses: BudgetVec::with_capacity(INDEX, 2 * witnesses, context)?,
            child_bounds: BudgetVec::with_capacity(INDEX, 2 * states, context)?,
            edges: BudgetVec::with_capacity(INDEX, 3 * states, context)?,
            state_bounds: BudgetVec::with_capacity(INDEX, states + 1, context)?,
            by_symbol: Vec::with_capacity(states),
            takers: Vec::with_capacity(states),
            step_sets: Vec::with_capacity(states),
        };
        children.child_bounds.push(0)?;
        children.state_bounds.push(0)?;
        Ok(children)
    }

    /// Makes each member's child from the `steps` to one symbol.
    pub(super) fn add_symbol(&mut self, steps: &[Step], member_count: usize) -> Result<()> {
        self.takers.clear();
        self.takers.extend(steps.iter().map(|step| step.takers()));
        self.takers.resize(steps.len().next_multiple_of(4), 0);
        self.step_sets.clear();
        let first_child = self.child_bounds.len() - 1;
        let set_len = steps.len().div_ceil(STEPS_IN_WORD);
        let anyone = self.takers.iter().fold(0, |anyone, takers| anyone | takers);
        for member in 0..member_count {
            if anyone >> member & 1 == 0 {
                self.by_symbol.push(NO_CHILD);
                continue;
            }
            let start = self.step_sets.len();
            self.step_sets.extend(
                self.takers
                    .chunks(STEPS_IN_WORD)
                    .map(|takers| taken_by(member, takers)),
            );
            let (known, own) = self.step_sets.split_at(start);
            // Sets are a word or two, for which a call of `memcmp` would be slower.
            let is_own = |set: &[u64]| set.iter().zip(own).all(|(a, b)| a == b);
            if let Some(twin) = known.chunks_exact(set_len).position(is_own) {
                self.by_symbol.push((first_child + twin) as u32);
                self.step_sets.truncate(start);
                continue;
            }
            self.by_symbol.push(self.child_bounds.len() as u32 - 1);
            for (&word, steps) in own.iter().zip(steps.chunks(STEPS_IN_WORD)) {
                self.witnesses
                    .extend(ones(word).map(|at| steps[at].target()))?;
            }
            self.child_bounds.push(self.witnesses.len())?;
        }
        Ok(())
    }

    /// Turns the children of a batch, which came symbol by symbol, into edges member by member.
    pub(super) fn end_batch(&mut self, member_count: usize) -> Result<()> {
        for member in 0..member_count {
            for &child in self.by_symbol.iter().skip(member).step_by(member_count) {
                if child != NO_CHILD {
                    self.edges.push(child)?;
                }
            }
            self.state_bounds.push(self.edges.len())?;
        }
        self.by_symbol.clear();
        Ok(())
    }

    /// Gives the states their edges. `indices` are theirs in the layer.
    pub(super) fn store(
        &self,
        indices: impl Iterator<Item = usize>,
        graph: &SuffGraph,
        edges: &mut Edges,
    ) -> Result<()> {
        let mut targets = Vec::with_capacity(self.child_bounds.len());
        for bounds in self.child_bounds.windows(2) {
            let child = &self.witnesses[bounds[0]..bounds[1]];
            // A symbol's ids descend along the guide, so the last has the least level.
            let last = child[child.len() - 1];
            targets.push(edges.target(level(graph.point(last)), graph.symbol(last), child)?);
        }
        for (bounds, index) in self.state_bounds.windows(2).zip(indices) {
            for &child in &self.edges[bounds[0]..bounds[1]] {
                edges.link(targets[child as usize])?;
            }
            edges.finish_state(index)?;
        }
        Ok(())
    }
}

/// A bit for each of `takers` that has `member`. Their number is a multiple of four.
#[inline]
fn taken_by(member: usize, takers: &[Members]) -> u64 {
    // The member's bit is shifted into the sign, and one instruction gathers four signs.
    let signs = |&four: &[Members; 4]| {
        (bytemuck::cast::<_, i32x4>(four) << (31 - member as u32)).to_bitmask()
    };
    let fours = takers.as_chunks().0.iter();
    fours
        .rev()
        .fold(0, |bits, four| bits << 4 | u64::from(signs(four)))
}

/// The places of the bits that are set in `word`, ascending.
#[inline]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    (0..word.count_ones()).map(move |_| {
        let lowest = word.trailing_zeros() as usize;
        word &= word - 1;
        lowest
    })
}
