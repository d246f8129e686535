//! The minimal index of any number of sequences.
//!
//! A state is the set of suff-matches at which its prefix's last symbol can still lie: its witnesses.
//! Their least coordinates serve as `pref`. A step keeps the suff-matches v that follow a witness and
//! have `pref ≺ v`. Each least witness is the start of some ending, so there are no dead ends.

mod space;
mod suff_graph;

use mcs_core::{Context, Result, Sequences};

use self::space::{Direction, Frontier, Space, lies_before};
use self::suff_graph::SuffGraph;
use super::from_states;
use crate::dag::{Dag, Shape};

pub(crate) fn of_many(sequences: &Sequences, shape: Shape, context: &Context) -> Result<Dag> {
    let space = Space::new(sequences, context)?;
    let graph = SuffGraph::new(&space, shape, context)?;
    let (mut frontier, mut corner) = (Frontier::default(), Vec::new());
    let (mut steps, mut child) = (Vec::new(), Vec::new());
    from_states(shape, &[graph.origin()], shape.max_len, context, |witnesses, edges| {
        steps.clear();
        if let [only] = witnesses {
            steps.extend(graph.successors(*only).iter().map(|&next| (graph.symbol(next), next)));
        } else {
            corner.clear();
            corner.extend(graph.point(witnesses[0]));
            witnesses[1..].iter().for_each(|&witness| space::lower(&mut corner, graph.point(witness)));
            space.nearest(&corner, Direction::Forward, &mut frontier);
            for &next in witnesses.iter().flat_map(|&witness| graph.successors(witness)) {
                let point = graph.point(next);
                if !frontier.points().fold(false, |found, near| found | lies_before(near, point)) {
                    steps.push((graph.symbol(next), next));
                }
            }
        }
        steps.retain(|&(_, next)| next != SuffGraph::END);
        steps.sort_unstable();
        for group in steps.chunk_by(|a, b| a.0 == b.0) {
            child.clear();
            child.extend(group.iter().map(|&(_, next)| next));
            // Ids descend along the guide, so the last has the least position there.
            edges.add(space::level(graph.point(child[child.len() - 1])), group[0].0, &child)?;
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::awkward_pairs;
    use mcs_core::Input;

    use super::*;
    use crate::build::of_pair;

    /// Walks both in step. They are the same graph if that pairs their nodes one to one.
    fn assert_same(a: &Dag, b: &Dag) {
        assert_eq!((a.node_count(), a.edge_count()), (b.node_count(), b.edge_count()));
        let mut twins = vec![None; a.node_count()];
        twins[a.source().index()] = Some(b.source());
        for node in a.nodes() {
            let twin = twins[node.index()].unwrap();
            assert_eq!((a.symbol(node), a.children(node).len()), (b.symbol(twin), b.children(twin).len()));
            for (child, twins_child) in a.children(node).zip(b.children(twin)) {
                assert_eq!(*twins[child.index()].get_or_insert(twins_child), twins_child);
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
            assert_same(&general, &of_pair(&input.pair().unwrap(), shape, &context).unwrap());
        }
    }
}
