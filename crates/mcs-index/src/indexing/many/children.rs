//! The children of some states, in flat lists. States of one batch often share a child, which is stored once.

use mcs_core::{Reservation, Result};
use wide::i32x4;

use super::suff_graph::SuffGraph;
use crate::indexing::layered::Edges;
use crate::indexing::space::level;

/// A bit for each state of a batch.
pub(super) type Members = u32;

/// A word of a subset has a bit for each of this many steps.
const WORD: usize = u64::BITS as usize;

/// Stands for a child with no witness, to which no edge leads.
const NONE: u32 = u32::MAX;

pub(super) struct Found {
    witnesses: Vec<u32>,
    child_ends: Vec<usize>,
    /// The number of a child for each edge, and where the edges of each state end.
    edges: Vec<u32>,
    state_ends: Vec<usize>,
    /// For the current batch: each member's child, symbol by symbol.
    table: Vec<u32>,
    /// For the current symbol: who takes each step, and the steps of each distinct child.
    takers: Vec<Members>,
    subsets: Vec<u64>,
    memory: Reservation,
}

impl Found {
    /// Has the room that the children of `states` states with `witnesses` witnesses usually take.
    pub(super) fn new(states: usize, witnesses: usize, mut memory: Reservation) -> Result<Self> {
        let mut room = Vec::new();
        memory.make_room(&mut room, 2 * witnesses)?;
        let ends = |capacity| {
            let mut ends = Vec::with_capacity(capacity);
            ends.push(0);
            ends
        };
        Ok(Self {
            witnesses: room,
            child_ends: ends(2 * states),
            edges: Vec::with_capacity(3 * states),
            state_ends: ends(states + 1),
            table: Vec::with_capacity(states),
            takers: Vec::with_capacity(states),
            subsets: Vec::with_capacity(states),
            memory,
        })
    }

    /// Deals the `steps` to one symbol out to the `members` of a batch.
    pub(super) fn add_symbol(&mut self, steps: &[u64], members: usize) -> Result<()> {
        self.takers.clear();
        self.takers
            .extend(steps.iter().map(|&step| step as Members));
        self.takers.resize(steps.len().next_multiple_of(4), 0);
        self.subsets.clear();
        let (first_child, width) = (self.child_ends.len() - 1, steps.len().div_ceil(WORD));
        let anyone = self.takers.iter().fold(0, |anyone, takers| anyone | takers);
        for member in 0..members {
            if anyone >> member & 1 == 0 {
                self.table.push(NONE);
                continue;
            }
            let start = self.subsets.len();
            self.subsets.extend(
                self.takers
                    .chunks(WORD)
                    .map(|takers| taken_by(member, takers)),
            );
            let (known, subset) = self.subsets.split_at(start);
            let twin = known
                .chunks_exact(width)
                .position(|other| other.iter().zip(subset).all(|(a, b)| a == b));
            self.table
                .push((first_child + twin.unwrap_or(start / width)) as u32);
            if twin.is_some() {
                self.subsets.truncate(start);
                continue;
            }
            self.memory.make_room(&mut self.witnesses, steps.len())?;
            for (&(mut bits), steps) in subset.iter().zip(steps.chunks(WORD)) {
                self.witnesses.extend((0..bits.count_ones()).map(|_| {
                    let step = steps[bits.trailing_zeros() as usize];
                    bits &= bits - 1;
                    (step >> 32) as u32
                }));
            }
            self.child_ends.push(self.witnesses.len());
        }
        Ok(())
    }

    pub(super) fn end_batch(&mut self, members: usize) {
        for member in 0..members {
            self.edges.extend(
                self.table
                    .iter()
                    .skip(member)
                    .step_by(members)
                    .filter(|&&child| child != NONE),
            );
            self.state_ends.push(self.edges.len());
        }
        self.table.clear();
    }

    /// Gives the states their edges. `indices` are theirs in the layer.
    pub(super) fn file(
        &self,
        indices: impl Iterator<Item = usize>,
        graph: &SuffGraph,
        edges: &mut Edges,
    ) -> Result<()> {
        let mut targets = Vec::with_capacity(self.child_ends.len());
        for ends in self.child_ends.windows(2) {
            // A symbol's ids descend along the guide, so the last has the least position there.
            let (child, last) = (
                &self.witnesses[ends[0]..ends[1]],
                self.witnesses[ends[1] - 1],
            );
            targets.push(edges.target(level(graph.point(last)), graph.symbol(last), child)?);
        }
        for (ends, index) in self.state_ends.windows(2).zip(indices) {
            self.edges[ends[0]..ends[1]]
                .iter()
                .try_for_each(|&child| edges.link(targets[child as usize]))?;
            edges.finish_state(index)?;
        }
        Ok(())
    }
}

/// A bit for each of `takers` that has `member`.
#[inline]
fn taken_by(member: usize, takers: &[Members]) -> u64 {
    let signs = |&four: &[Members; 4]| {
        (bytemuck::cast::<_, i32x4>(four) << (31 - member as u32)).to_bitmask()
    };
    takers
        .as_chunks()
        .0
        .iter()
        .rev()
        .fold(0, |bits, four| bits << 4 | u64::from(signs(four)))
}
