//! What `mcs-graph` builds on. It is no promised API, and may change in any release.

use mcs_core::{Context, Result};

use crate::dag::builder::Writer;
use crate::dag::{Dag, Node};
use crate::index::Index;
pub use crate::indexing::from_states;
pub use crate::shape::Shape;
use crate::shape::Size;

/// A DAG of at most so many nodes and edges, besides the sink. The last node written is the source.
pub fn build_dag(
    shape: Shape,
    (nodes, edges): (usize, usize),
    context: &Context,
    fill: impl FnOnce(&mut Writer<'_>) -> Result<()>,
) -> Result<Dag> {
    Dag::build(shape, Size { nodes, edges }, context, fill)
}

/// `dag` as an index. The symbols of each node's children must ascend.
pub fn index_of(dag: Dag) -> Index {
    Index::of(dag)
}

/// The node with this [`index`](Node::index).
#[inline]
pub fn node(index: u32) -> Node {
    Node(index)
}

/// The child of `node` at the end of its edge number `rank`, from 0. That edge must exist. O(1).
#[inline]
pub fn child(dag: &Dag, node: Node, rank: usize) -> Node {
    dag.child(node, rank)
}
