//! New indices from an old one: a part of its list, and the least DAG for the same list.

use std::cmp::Ordering;

use mcs_core::{Context, Result, Symbol};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::indexing::from_states;
use crate::{Dag, Index, Node};

/// The place in a bound of a path that has left it.
const LEFT: u32 = u32::MAX;

impl Index {
    /// An index of its MCSs from `first` to `last`, or `None` unless it has both, in that order.
    ///
    /// It may not be minimal. One pass over the nodes that those reach; fails when memory runs out.
    pub fn between(
        &self,
        first: &[Symbol],
        last: &[Symbol],
        context: &Context,
    ) -> Result<Option<Self>> {
        if first > last || !self.contains(first) || !self.contains(last) {
            return Ok(None);
        }
        // A state is a node, and for each bound how far the path has followed it. `None` if it steps outside.
        let follow = |bound: &[Symbol], at: u32, symbol: Symbol, outside: Ordering| match bound
            .get(at as usize)
        {
            Some(next) if symbol.cmp(next) == outside => None,
            Some(&next) if symbol == next => Some(at + 1),
            _ => Some(LEFT),
        };
        let (dag, source) = (self.dag(), self.dag().source().0);
        let shape = dag.shape("the index of this part");
        let part = from_states(
            shape,
            &[source, 0, 0],
            dag.node_count(),
            context,
            |states, edges| {
                edges.of_each(states, |state, edges| {
                    for child in dag.children(Node(state[0])) {
                        if let Some(symbol) = dag.symbol(child)
                            && let Some(in_first) = follow(first, state[1], symbol, Ordering::Less)
                            && let Some(in_last) = follow(last, state[2], symbol, Ordering::Greater)
                        {
                            edges.add(source - child.0, symbol, &[child.0, in_first, in_last])?;
                        }
                    }
                    Ok(())
                })
            },
        )?;
        Ok(Some(Self::of(part)))
    }

    /// The minimal index of the same MCSs. One pass, with about 70 bytes for each node; fails when memory
    /// runs out.
    pub fn minimal(&self, context: &Context) -> Result<Self> {
        const WHAT: &str = "minimising the index";
        let dag = self.dag();
        let mut memory = context.reserve(WHAT, dag.node_count().saturating_mul(64))?;
        let mut merged = memory.filled(dag.node_count(), Node::SINK.0)?;
        let mut known = FxHashMap::default();
        let size = (dag.node_count() - 1, dag.edge_count());
        let minimal = Dag::build(dag.shape(WHAT), size, context, |writer| {
            for node in dag.nodes().rev().skip(1) {
                dag.report(WHAT, node, context)?;
                let children: SmallVec<[u32; 4]> = dag
                    .children(node)
                    .map(|child| merged[child.index()])
                    .collect();
                let twin = known.entry((dag.symbol(node), children));
                merged[node.index()] = *twin.or_insert_with_key(|(symbol, children)| {
                    writer.push(symbol.unwrap_or_default(), children)
                });
            }
            Ok(())
        })?;
        Ok(Self::of(minimal))
    }
}
