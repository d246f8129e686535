//! The two graphs whose paths are the MCSs, in the user's terms.

use mcs_core::{Error, Input, Match, Result};
use mcs_graph::{AllMcsGraph, Dag, Index, Node};

use crate::{Mcs, Sequence};

/// A DAG with symbols on its nodes, whose paths spell a set of MCSs.
///
/// Nodes are numbered from the source, 0, to the sink, and edges lead to greater numbers. All methods are
/// O(1), and panic on a number that is no node's.
#[derive(Debug)]
pub struct Graph<T> {
    input: Input<T>,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    Index(Index),
    /// With the position of each row and column in the inputs.
    AllMcs(AllMcsGraph, [Vec<u64>; 2]),
}

impl<S: Sequence> Mcs<S> {
    /// The unique minimal deterministic DAG of the set, or `None` if that is empty. An index.
    ///
    /// ```
    /// let graph = mcseq::Mcs::of_strings(&["acbcded", "edeabcb"])?.graph()?.unwrap();
    /// let first: String = graph.children(0).filter_map(|node| graph.symbol(node)).collect();
    /// assert_eq!((graph.node_count(), first.as_str()), (11, "ade"));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn graph(&self) -> Result<Option<Graph<S::Item>>> {
        let input = self.interned()?.clone();
        Ok(self.ask(|plan| plan.minimal_index())?.map(|index| Graph {
            input,
            kind: Kind::Index(index),
        }))
    }

    /// The paper's all-MCS graph, which knows where each symbol can lie. O(n³) at worst, and about n² on
    /// genomes. Fails on more than two inputs, and on a narrowed set.
    pub fn all_mcs_graph(&self) -> Result<Graph<S::Item>> {
        if !self.filter.passes_all() || !self.part.is_whole() {
            return Err(Error::InvalidArgument {
                reason: "the all-MCS graph has all MCSs, and takes no filter",
            });
        }
        let graph = AllMcsGraph::new(&self.pair()?, &self.settings.context)?;
        Ok(Graph {
            input: self.interned()?.clone(),
            kind: Kind::AllMcs(graph, self.pair_positions()?),
        })
    }
}

impl<T: Ord + Clone> Graph<T> {
    /// The number of nodes, source and sink included.
    pub fn node_count(&self) -> usize {
        self.dag().node_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.dag().edge_count()
    }

    /// The symbol on a node. Source and sink have none.
    pub fn symbol(&self, node: usize) -> Option<&T> {
        self.dag()
            .symbol(self.node(node))
            .map(|symbol| &self.input.alphabet()[symbol.index()])
    }

    /// The nodes that the edges of `node` lead to.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        self.dag()
            .children(self.node(node))
            .map(|child| self.node_count() - 1 - child.index())
    }

    /// In the all-MCS graph: the leftmost and the rightmost place of a node's symbol, each as a position in
    /// both inputs.
    pub fn places(&self, node: usize) -> Option<[(u64, u64); 2]> {
        let Kind::AllMcs(graph, [rows, columns]) = &self.kind else {
            return None;
        };
        let vertex = self.symbol(node).map(|_| graph.vertex(self.node(node)))?;
        Some(
            [vertex.pref, vertex.suff]
                .map(|Match { i, j }| (rows[i as usize - 1], columns[j as usize - 1])),
        )
    }

    fn node(&self, number: usize) -> Node {
        self.dag()
            .node(self.node_count().wrapping_sub(number).wrapping_sub(1))
            .expect("the graph has a node of that number")
    }

    fn dag(&self) -> &Dag {
        match &self.kind {
            Kind::Index(index) => index.dag(),
            Kind::AllMcs(graph, _) => graph.dag(),
        }
    }
}
