//! How many wanted endings a node has, when only some lengths are wanted.
//!
//! That depends on the depth at which a walk meets the node, and there can be far too many such pairs to
//! keep. But every edge adds one to the depth. So only every few depths are kept, and a walk works out
//! those in between for the few nodes that it can reach there. The numbers do not depend on which are kept.

use std::ops::Range;

use mcs_core::{Context, Reservation, Result};
use mcs_sweep::internal::{Magnitude, Weight};

use super::sampler::WHAT;
use crate::{Dag, Lengths, Node};

/// Past this, a walk would spend too long between two kept depths.
const MAX_STRIDE: u32 = 64;

/// The depths at which a node has some wanted endings, or nothing but.
#[derive(Clone, Debug, Default)]
struct Depths {
    some: Range<u32>,
    all: Range<u32>,
}

#[derive(Debug)]
pub(super) struct ByDepth {
    depths: Vec<Depths>,
    /// The multiples of this are the kept depths.
    stride: u32,
    kept: Vec<Magnitude>,
    kept_starts: Vec<usize>,
    /// For each depth up to the next kept one: the nodes that the walk can reach, ascending.
    ahead: Vec<Vec<(Node, Magnitude)>>,
    _memory: Reservation,
}

/// Which multiples of `stride` lie in `depths`.
fn multiples(depths: &Range<u32>, stride: u32) -> Range<u32> {
    depths.start.div_ceil(stride)..depths.end.div_ceil(stride)
}

impl ByDepth {
    /// For the paths with a `wanted` number of edges. `totals` has all endings of each node. It keeps about
    /// `room` bytes at most, if it can.
    pub(super) fn new(
        lengths: &Lengths,
        wanted: Range<u32>,
        totals: &[Magnitude],
        room: usize,
        context: &Context,
    ) -> Result<Self> {
        let (dag, mut memory) = (lengths.dag(), context.reserve(WHAT, 0)?);
        let depths = find_depths(lengths, wanted, &mut memory)?;
        let count = |stride| -> usize {
            depths
                .iter()
                .map(|node| multiples(&node.some, stride).len())
                .sum()
        };
        let mut stride = 1;
        while stride < MAX_STRIDE && count(stride) > room / size_of::<Magnitude>() {
            stride *= 2;
        }
        let (mut kept, mut kept_starts) = (Vec::new(), Vec::new());
        memory.make_room(&mut kept, count(stride))?;
        memory.make_room(&mut kept_starts, dag.node_count())?;
        for_each_row(dag, &depths, totals, context, |some, row| {
            kept_starts.push(kept.len());
            kept.extend(multiples(some, stride).map(|k| row[(k * stride - some.start) as usize]));
        })?;
        let ahead = vec![Vec::new(); stride as usize];
        Ok(Self {
            depths,
            stride,
            kept,
            kept_starts,
            ahead,
            _memory: memory,
        })
    }

    /// The wanted endings of `node`, which the walk has reached or can reach next.
    pub(super) fn endings(&self, node: Node, depth: u32, totals: &[Magnitude]) -> Magnitude {
        let depths = &self.depths[node.index()];
        if depths.all.contains(&depth) || !depths.some.contains(&depth) {
            depths.all_or_none(depth, totals[node.index()])
        } else if depth.is_multiple_of(self.stride) {
            let at = depth / self.stride - multiples(&depths.some, self.stride).start;
            self.kept[self.kept_starts[node.index()] + at as usize]
        } else {
            let layer = &self.ahead[(depth % self.stride) as usize];
            layer[layer.partition_point(|entry| entry.0 < node)].1
        }
    }

    /// Tells that the walk has come to `node`. At a kept depth, it works out all up to the next.
    pub(super) fn arrive(&mut self, dag: &Dag, node: Node, depth: u32, totals: &[Magnitude]) {
        if !depth.is_multiple_of(self.stride) {
            return;
        }
        self.ahead[0].clear();
        self.ahead[0].push((node, Magnitude::default()));
        for step in 1..self.ahead.len() {
            let children = self.ahead[step - 1]
                .iter()
                .flat_map(|entry| dag.children(entry.0));
            let mut layer: Vec<_> = children
                .filter(|child| {
                    self.depths[child.index()]
                        .some
                        .contains(&(depth + step as u32))
                })
                .map(|child| (child, Magnitude::default()))
                .collect();
            layer.sort_unstable_by_key(|entry| entry.0);
            layer.dedup();
            self.ahead[step] = layer;
        }
        for step in (1..self.ahead.len()).rev() {
            for at in 0..self.ahead[step].len() {
                self.ahead[step][at].1 = dag
                    .children(self.ahead[step][at].0)
                    .map(|child| self.endings(child, depth + step as u32 + 1, totals))
                    .fold(Magnitude::default(), Weight::plus);
            }
        }
    }
}

impl Depths {
    /// The endings at a depth that a walk can have there, but which is not one of `some`.
    #[inline]
    fn all_or_none(&self, depth: u32, total: Magnitude) -> Magnitude {
        if self.all.contains(&depth) {
            total
        } else {
            Magnitude::default()
        }
    }
}

/// One pass from the source down. `some` first gathers the depths at which a walk still has a doubt.
fn find_depths(
    lengths: &Lengths,
    wanted: Range<u32>,
    memory: &mut Reservation,
) -> Result<Vec<Depths>> {
    let dag = lengths.dag();
    let mut depths = memory.filled(dag.node_count(), Depths::default())?;
    depths[dag.source().index()].some = 0..1;
    for node in dag.nodes() {
        let runs = lengths.runs(node);
        let (shortest, longest) = (runs[0].start, runs[runs.len() - 1].end - 1);
        let all = wanted.start.saturating_sub(shortest)..wanted.end.saturating_sub(longest);
        let reached = &depths[node.index()].some;
        let mut some = reached.start.max(wanted.start.saturating_sub(longest))
            ..reached.end.min(wanted.end.saturating_sub(shortest));
        if all.contains(&some.start) {
            some.start = all.end;
        } else if all.contains(&some.end.wrapping_sub(1)) {
            some.end = all.start;
        }
        if some.is_empty() {
            depths[node.index()] = Depths { some: 0..0, all };
            continue;
        }
        for child in dag.children(node) {
            let reached = &mut depths[child.index()].some;
            let start = if reached.end == 0 {
                some.start + 1
            } else {
                reached.start.min(some.start + 1)
            };
            *reached = start..reached.end.max(some.end + 1);
        }
        depths[node.index()] = Depths { some, all };
    }
    Ok(depths)
}

/// Shows each node's endings at the depths of `some`, from the sink up. A row goes once no parent needs it.
fn for_each_row(
    dag: &Dag,
    depths: &[Depths],
    totals: &[Magnitude],
    context: &Context,
    mut show: impl FnMut(&Range<u32>, &[Magnitude]),
) -> Result<()> {
    let mut memory = context.reserve(WHAT, 0)?;
    let mut last_parents = memory.filled(dag.node_count(), Node::SINK)?;
    for node in dag.nodes().rev() {
        dag.children(node)
            .for_each(|child| last_parents[child.index()] = node);
    }
    let mut rows = memory.filled(dag.node_count(), Box::<[Magnitude]>::default())?;
    for node in dag.nodes().rev() {
        dag.report(WHAT, node, context)?;
        let some = &depths[node.index()].some;
        memory.grow(some.len() * size_of::<Magnitude>())?;
        let (mut row, mut freed) = (vec![Magnitude::default(); some.len()], 0);
        for child in dag.children(node) {
            let (of_child, childs_row) = (&depths[child.index()], &rows[child.index()]);
            for (sum, depth) in row.iter_mut().zip(some.start + 1..) {
                let entry = childs_row
                    .get(depth.wrapping_sub(of_child.some.start) as usize)
                    .copied();
                sum.add(
                    &entry.unwrap_or_else(|| of_child.all_or_none(depth, totals[child.index()])),
                );
            }
            if last_parents[child.index()] == node {
                freed += size_of_val(&*std::mem::take(&mut rows[child.index()]));
            }
        }
        memory.resize(memory.bytes() - freed)?;
        show(some, &row);
        rows[node.index()] = row.into();
    }
    Ok(())
}
