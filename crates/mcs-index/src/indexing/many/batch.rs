//! Expands states that have the same `pref`. They share most witnesses, so each step is tested and sorted
//! once for all of them. The loops avoid branches, as none of them could be predicted.

use mcs_core::Result;
use wide::i32x4;

use super::found::{Found, Members};
use super::suff_graph::{PADDING, SuffGraph};
use crate::indexing::space::{Direction, Frontier, Quad, Space};

pub(super) struct Batch<'a> {
    space: &'a Space,
    graph: &'a SuffGraph,
    /// For each suff-match, the states that have it as a witness.
    holders: Vec<Members>,
    frontier: Frontier,
    /// The frontier by axis: the coordinates of four of its points in each vector.
    blockers: Vec<i32x4>,
    /// A suff-match in the upper half, and in the lower the states that can step there. Sorted by symbol
    /// and suff-match in the end.
    steps: Vec<u64>,
    ids: Vec<u32>,
}

impl<'a> Batch<'a> {
    pub(super) const MAX_STATES: usize = Members::BITS as usize;

    pub(super) fn new(space: &'a Space, graph: &'a SuffGraph) -> Self {
        let (holders, frontier, blockers, steps, ids) = Default::default();
        Self {
            space,
            graph,
            holders,
            frontier,
            blockers,
            steps,
            ids,
        }
    }

    /// About how much a batch allocates.
    pub(super) fn bytes_for(graph: &SuffGraph) -> usize {
        graph.origin() as usize * size_of::<Members>()
    }

    pub(super) fn expand<'b>(
        &mut self,
        corner: &[Quad],
        states: impl ExactSizeIterator<Item = &'b [u32]>,
        found: &mut Found,
    ) -> Result<()> {
        self.holders.resize(self.graph.origin() as usize + 1, 0);
        let members = states.len();
        let witnesses = self.unite(states);
        let steps = self.follow(witnesses);
        self.set_blockers(corner);
        let steps = self.keep_adjacent(steps);
        // Ids ascend with the symbol, so one sort serves for both.
        self.steps[..steps].sort_unstable();
        let mut rest = &self.steps[..steps];
        while let Some(step) = rest.first() {
            let later = u64::from(self.graph.end_of_symbol((step >> 32) as u32));
            let of_symbol;
            (of_symbol, rest) = rest.split_at(rest.partition_point(|step| step >> 32 < later));
            found.add_symbol(of_symbol, members)?;
        }
        found.end_batch(members);
        Ok(())
    }

    /// Puts the witnesses of all states into `ids`, each once, and returns their number.
    #[inline(never)]
    fn unite<'b>(&mut self, states: impl Iterator<Item = &'b [u32]>) -> usize {
        let mut len = 0;
        for (member, state) in states.enumerate() {
            let (ids, holders) = (
                at_least(&mut self.ids, len + state.len()),
                &mut self.holders[..],
            );
            for &witness in state {
                let holders = &mut holders[witness as usize];
                ids[len] = witness;
                len += usize::from(*holders == 0);
                *holders |= 1 << member;
            }
        }
        len
    }

    /// Puts their successors into `steps`.
    #[inline(never)]
    fn follow(&mut self, witnesses: usize) -> usize {
        let mut len = 0;
        for &witness in &self.ids[..witnesses] {
            let members = std::mem::take(&mut self.holders[witness as usize]);
            let step = |next: u32| u64::from(next) << 32 | u64::from(members);
            let (padded, degree) = self.graph.successors(witness);
            let steps = &mut at_least(&mut self.steps, len + degree + PADDING)[len..];
            steps
                .iter_mut()
                .zip(&padded[..PADDING])
                .for_each(|(slot, &next)| *slot = step(next));
            (PADDING..degree).for_each(|at| steps[at] = step(padded[at]));
            len += degree;
        }
        len
    }

    fn set_blockers(&mut self, corner: &[Quad]) {
        self.space
            .nearest(corner, Direction::Forward, &mut self.frontier);
        let (axes, points) = (self.space.axis_count(), self.frontier.matches());
        self.blockers.clear();
        self.blockers
            .resize(points.len().div_ceil(4) * axes, i32x4::splat(i32::MAX));
        for (at, (_, point)) in points.enumerate() {
            for (blockers, &position) in self.blockers[at / 4 * axes..][..axes]
                .iter_mut()
                .zip(point.as_flattened())
            {
                bytemuck::cast_mut::<_, [i32; 4]>(blockers)[at % 4] = position;
            }
        }
    }

    /// Keeps the steps to the suff-matches v with `pref ≺ v`.
    #[inline(never)]
    fn keep_adjacent(&mut self, len: usize) -> usize {
        match self.space.axis_count() {
            3 => self.keep_adjacent_in(3, len),
            4 => self.keep_adjacent_in(4, len),
            axes => self.keep_adjacent_in(axes, len),
        }
    }

    #[inline(always)]
    fn keep_adjacent_in(&mut self, axes: usize, len: usize) -> usize {
        let (steps, mut len) = (&mut self.steps[..], len);
        // With no match left, the only step is that to the end, which is no edge.
        if self.blockers.is_empty() {
            return 0;
        }
        let points = self.graph.points().as_flattened();
        for blockers in self.blockers.chunks_exact(axes) {
            let mut kept = 0;
            for at in 0..len {
                let step = steps[at];
                let point = &points[(step >> 32) as usize * axes.next_multiple_of(4)..][..axes];
                let mut before = i32x4::splat(-1);
                for axis in 0..axes {
                    before &= blockers[axis].simd_lt(i32x4::splat(point[axis]));
                }
                steps[kept] = step;
                kept += usize::from(before.to_bitmask() == 0);
            }
            len = kept;
        }
        len
    }
}

#[inline]
fn at_least<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    if buffer.len() < len {
        buffer.resize(len, T::default());
    }
    buffer
}
