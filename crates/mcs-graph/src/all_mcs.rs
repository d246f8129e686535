//! The paper's all-MCS graph, and Enum331 on it.
//!
//! The paper keeps G in an array of n³ cells. Few of those are reachable, so here G grows from the source
//! outward, and a backward breadth-first search then prunes what does not reach the sink.

#[path = "buckets.rs"]
mod groups;
#[path = "forward_search.rs"]
mod grow;
#[path = "backward_search.rs"]
mod prune;
#[path = "stable.rs"]
mod stable;

use std::sync::Arc;

use mcs_core::{Context, Enumerator, Match, NextPrevTable, Pair, Reservation, Result};
use mcs_index::internal::{Paths, Shape};
use mcs_index::{Dag, Index, Node};
use mcs_prefix::{Basic, FastPath};

pub use self::stable::most_stable;

const WHAT: &str = "the all-MCS graph";

/// A vertex of the all-MCS graph: the two extreme places of one symbol of an MCS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Vertex {
    /// `pref` of the MCS up to that symbol: the paper's u.
    pub pref: Match,
    /// `suff` of the MCS from that symbol on: the paper's v′. It shares a row or a column with `pref`.
    pub suff: Match,
}

/// A vertex in three words: `pref`, and how far `suff` lies to its right or, if negative, below it.
#[derive(Clone, Copy, Debug)]
struct Packed {
    pref: Match,
    offset: i32,
}

impl Packed {
    fn new(pref: Match, suff: Match) -> Self {
        Self {
            pref,
            offset: (suff.j - pref.j) as i32 - (suff.i - pref.i) as i32,
        }
    }

    fn unpack(self) -> Vertex {
        let (down, right) = ((-self.offset).max(0) as u32, self.offset.max(0) as u32);
        Vertex {
            pref: self.pref,
            suff: Match {
                i: self.pref.i + down,
                j: self.pref.j + right,
            },
        }
    }
}

/// The all-MCS graph of a pair. Unlike an [`Index`], it knows where each symbol of an MCS can lie.
#[derive(Debug)]
pub struct AllMcsGraph {
    dag: Arc<Dag>,
    vertices: Vec<Packed>,
    _memory: Reservation,
}

impl AllMcsGraph {
    /// Builds it in O(n³) time and space at worst. Real pairs have about n²/2 vertices. Fails when memory
    /// or ids run out, and when it is cancelled.
    ///
    /// ```
    /// use mcs_graph::{AllMcsGraph, Context, Input};
    ///
    /// let (input, context) = (Input::new(&["acabba", "cbabcc"])?, Context::default());
    /// let (stable_symbols, index) = AllMcsGraph::new(&input.pair()?, &context)?.most_stable(&context)?;
    /// assert!(stable_symbols == 3 && index.contains(&input.encode(b"cbb")));
    /// # Ok::<(), mcs_graph::Error>(())
    /// ```
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let shape = Shape {
            what: WHAT,
            alphabet_size: pair.alphabet_size(),
            max_len: pair.x().len().min(pair.y().len()),
        };
        let path = FastPath::new(pair, context)?;
        let table = |sequence| NextPrevTable::new(sequence, pair.alphabet_size(), context);
        let graph = grow::grow(&path, [&table(pair.x())?, &table(pair.y())?], None, context)?;
        drop(path);
        prune::prune(graph, pair, shape, context)
    }

    /// Its nodes and edges. O(1).
    pub fn dag(&self) -> &Dag {
        &self.dag
    }

    /// The matches of a node, as positions in the [`Pair`]. O(1), and it may panic on a node of another graph.
    pub fn vertex(&self, node: Node) -> Vertex {
        self.vertices[node.index()].unpack()
    }

    /// The paper's Enum331: O(|Z|) delay, in a fixed order that is not lexicographic.
    pub fn enumerator(&self, context: &Context) -> Result<Box<dyn Enumerator + Send>> {
        Ok(Box::new(Basic::new(
            Paths::<false>(self.dag.clone()),
            context,
        )?))
    }

    /// The most symbols with only one possible place that an MCS has, and an index of the MCSs that have
    /// as many: the paper's most stable MCSs. The index may not be minimal.
    ///
    /// One pass over the graph, with 4 bytes for each node, and the making of that index.
    pub fn most_stable(&self, context: &Context) -> Result<(usize, Index)> {
        stable::of_graph(self, context)
    }
}
