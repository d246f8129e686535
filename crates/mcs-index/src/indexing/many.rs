//! The minimal index of any number of sequences. It rests on the paper's maximality lemma alone.
//!
//! A state is the set of suff-matches at which its prefix's last symbol can still lie: its witnesses.
//! Their least coordinates serve as `pref`. A step keeps the suff-matches v that follow a witness and
//! have `pref ≺ v`. Each least witness is the start of some ending, so there are no dead ends.

mod batch;
mod census;
mod found;
mod suff_graph;

use std::hash::BuildHasher;

use mcs_core::{Context, Reservation, Result, Sequences};
use mcs_sweep::internal::{Workers, join};
use rustc_hash::FxBuildHasher;

use self::batch::Batch;
use self::found::Found;
use self::suff_graph::SuffGraph;
use super::layered::{Edges, from_states};
use super::space::{Quad, Space};
use crate::dag::{Dag, Shape};

/// The states in a job for a thread.
const JOB: usize = 256;

/// Sorts the states with one `pref` together: its hash, above the index of the state in its layer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u64);

impl Key {
    fn index(self) -> usize {
        self.0 as u32 as usize
    }
}

pub(crate) fn of_many(sequences: &Sequences, shape: Shape, context: &Context) -> Result<Dag> {
    let space = Space::new(sequences, context)?;
    let graph = SuffGraph::new(&space, shape, context)?;
    let workers = Workers::new(context, || Batch::new(&space, &graph));
    let _batches = context.reserve(
        shape.what,
        workers.len().saturating_mul(Batch::bytes_for(&graph)),
    )?;
    let mut builder = Builder {
        graph: &graph,
        width: space.end().len(),
        workers,
        shape,
        context,
    };
    from_states(
        shape,
        &[graph.origin()],
        shape.max_len,
        context,
        |states, edges| builder.expand_layer(states, edges),
    )
}

struct Builder<'a> {
    graph: &'a SuffGraph,
    /// The quads in a point.
    width: usize,
    workers: Workers<Batch<'a>>,
    shape: Shape,
    context: &'a Context,
}

/// The states of a layer, each with its `pref`.
struct States<'a> {
    witnesses: &'a [&'a [u32]],
    corners: Vec<Quad>,
    width: usize,
}

impl Builder<'_> {
    /// States with the same `pref` share most of their work, so they are sorted together and expanded in
    /// batches. A round of a few jobs runs while the round before is filed, which is still in the cache.
    fn expand_layer(&mut self, witnesses: &[&[u32]], edges: &mut Edges) -> Result<()> {
        let Self {
            graph,
            width,
            shape,
            context,
            ..
        } = *self;
        let _corners = context.reserve(
            shape.what,
            witnesses
                .len()
                .saturating_mul((width + 1) * size_of::<Quad>()),
        )?;
        let states = States {
            witnesses,
            corners: self.corners(witnesses)?,
            width,
        };
        let order = states.by_corner();
        let mut unfiled = (Vec::new(), &[][..]);
        for round in order.chunks(4 * JOB * self.workers.len()) {
            let expand = |batch: &mut Batch<'_>, job| {
                states.expand(job, batch, context.reserve(shape.what, 0)?)
            };
            let (filed, found) = join(
                context,
                || file(graph, unfiled, edges),
                || self.workers.map(round.chunks(JOB).collect(), expand),
            );
            unfiled = (filed.and(found)?, round);
        }
        file(graph, unfiled, edges)
    }

    /// The least coordinates of each state's witnesses.
    fn corners(&mut self, states: &[&[u32]]) -> Result<Vec<Quad>> {
        let (graph, width) = (self.graph, self.width);
        let mut corners = vec![[i32::MAX; 4]; states.len() * width];
        let jobs = states
            .chunks(JOB)
            .zip(corners.chunks_mut(JOB * width))
            .collect();
        self.workers.map(jobs, |_, (states, corners)| {
            for (state, corner) in states.iter().zip(corners.chunks_mut(width)) {
                graph.lower(corner, state);
            }
            Ok(())
        })?;
        Ok(corners)
    }
}

impl States<'_> {
    fn corner(&self, index: usize) -> &[Quad] {
        &self.corners[index * self.width..][..self.width]
    }

    fn by_corner(&self) -> Vec<Key> {
        let key = |index| Key(FxBuildHasher.hash_one(self.corner(index)) << 32 | index as u64);
        let mut order: Vec<_> = (0..self.witnesses.len()).map(key).collect();
        order.sort_unstable();
        order
    }

    /// The children of the states of one job.
    fn expand(&self, job: &[Key], batch: &mut Batch<'_>, memory: Reservation) -> Result<Found> {
        let witnesses_of = |key: &Key| self.witnesses[key.index()];
        let witness_count = job.iter().map(|key| witnesses_of(key).len()).sum();
        let mut found = Found::new(job.len(), witness_count, memory)?;
        let groups = job.chunk_by(|a, b| self.corner(a.index()) == self.corner(b.index()));
        for members in groups.flat_map(|group| group.chunks(Batch::MAX_STATES)) {
            batch.expand(
                self.corner(members[0].index()),
                members.iter().map(witnesses_of),
                &mut found,
            )?;
        }
        Ok(found)
    }
}

/// Gives each state of a round the children that were found for it.
fn file(graph: &SuffGraph, (found, round): (Vec<Found>, &[Key]), edges: &mut Edges) -> Result<()> {
    found
        .iter()
        .zip(round.chunks(JOB))
        .try_for_each(|(found, job)| found.file(job.iter().map(|key| key.index()), graph, edges))
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::awkward_pairs;
    use mcs_core::Input;

    use super::*;
    use crate::indexing::of_pair;

    /// Walks both in step. They are the same graph if that pairs their nodes one to one.
    fn assert_same(a: &Dag, b: &Dag) {
        assert_eq!(
            (a.node_count(), a.edge_count()),
            (b.node_count(), b.edge_count())
        );
        let mut twins = vec![None; a.node_count()];
        twins[a.source().index()] = Some(b.source());
        for node in a.nodes() {
            let twin = twins[node.index()].unwrap();
            assert_eq!(
                (a.symbol(node), a.children(node).len()),
                (b.symbol(twin), b.children(twin).len())
            );
            for (child, twins_child) in a.children(node).zip(b.children(twin)) {
                assert_eq!(
                    *twins[child.index()].get_or_insert(twins_child),
                    twins_child
                );
            }
        }
    }

    #[test]
    fn for_two_sequences_it_is_the_index_of_the_sweep() {
        let context = Context::default();
        for inputs in [12, 300].into_iter().flat_map(|len| awkward_pairs(len, 5)) {
            let input = Input::new(&inputs).unwrap();
            let shape = Shape::of(input.sequences(), "an index");
            let general = of_many(input.sequences(), shape, &context).unwrap();
            assert_same(
                &general,
                &of_pair(&input.pair().unwrap(), None, shape, &context).unwrap(),
            );
        }
    }
}
