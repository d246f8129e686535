//! Rank and select in exact integers.
//!
//! A count for every node would take twenty times the memory of the index. So the nodes are cut into
//! segments, and only counts that are needed across a cut are kept. A walk works out the others again,
//! and only for the nodes of one segment that it can still reach.

use std::ops::Range;

use bitvec::vec::BitVec;
use mcs_core::{Context, Reservation, Result, Symbol};
use mcs_sweep::internal::{Pool, Weight};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::{Dag, Index, Node};

const WHAT: &str = "the counts for ranking";
const SEGMENTS: u64 = 24;

/// What an entry of a map of counts takes beside its digits, with room for the map to grow.
const ENTRY_BYTES: usize = 96;

type Counts = FxHashMap<Node, BigUint>;

/// The lexicographic order of the MCSs in an [`Index`]. Ranks count from 0.
///
/// A query adds big integers for at most all nodes, and on real pairs for about one in twenty. Building
/// and queries fail when memory runs out.
///
/// ```
/// use mcs_index::{Context, Index, Input, Ranking};
///
/// let (input, context) = (Input::new(&["acbcded", "edeabcb"])?, Context::default());
/// let ranking = Ranking::new(&Index::new(input.sequences(), &context)?, &context)?;
/// assert_eq!(ranking.rank(&input.encode(b"ed"))?, Some(3u8.into()));
/// # Ok::<(), mcs_index::Error>(())
/// ```
#[derive(Debug)]
pub struct Ranking {
    index: Index,
    /// The number of endings of source and sink, and of each node with a parent in another segment.
    kept: Counts,
    context: Context,
    _memory: Reservation,
}

/// The first node of each segment. The DAG widens to its middle and narrows again, so segments grow and
/// shrink likewise, which makes them about equally deep.
fn cuts(dag: &Dag) -> Vec<u32> {
    let nodes = dag.node_count() as u64;
    let from_end = |segment: u64| nodes * 2 * segment.pow(2) / SEGMENTS.pow(2);
    (0..SEGMENTS)
        .map(|at| if 2 * at <= SEGMENTS { from_end(at) } else { nodes - from_end(SEGMENTS - at) } as u32)
        .collect()
}

fn segment_start(cuts: &[u32], node: Node) -> Node {
    Node(cuts[cuts.partition_point(|&cut| cut <= node.0) - 1])
}

impl Ranking {
    /// One pass over the index that adds big integers, in 4 bytes for each node and the counts at the cuts.
    pub fn new(index: &Index, context: &Context) -> Result<Self> {
        let (dag, cuts) = (index.dag(), cuts(index.dag()));
        let (mut memory, mut scratch) = (
            context.reserve(WHAT, 0)?,
            context.reserve(WHAT, dag.node_count() / 8)?,
        );
        // A node's number of parents, and from when it is counted, its slot in the pool.
        let mut slots = scratch.filled(dag.node_count(), 0u32)?;
        let mut is_kept = BitVec::<usize>::repeat(false, dag.node_count());
        is_kept.set(dag.source().index(), true);
        is_kept.set(dag.sink().index(), true);
        for (&start, end) in cuts
            .iter()
            .zip(cuts[1..].iter().copied().chain([dag.node_count() as u32]))
        {
            for child in (start..end).flat_map(|node| dag.children(Node(node))) {
                slots[child.index()] += 1;
                if child.0 < start {
                    is_kept.set(child.index(), true);
                }
            }
        }
        let (mut pool, mut kept) = (Pool::<BigUint>::default(), Counts::default());
        // For each slot of the pool, the parents that have yet to read it.
        let mut readers = Vec::new();
        let mut digits = context.reserve(WHAT, 0)?;
        for node in dag.nodes().rev() {
            dag.report(WHAT, node, context)?;
            let slot = pool.occupy();
            if node == dag.sink() {
                pool[slot] = BigUint::one();
            }
            for (at, child) in dag.children(node).enumerate() {
                let of_child = slots[child.index()];
                pool.pour(of_child, slot, at == 0);
                readers[of_child as usize] -= 1;
                if readers[of_child as usize] == 0 {
                    pool.release(of_child);
                }
            }
            readers.resize(pool.len(), 0);
            readers[slot as usize] = std::mem::replace(&mut slots[node.index()], slot);

            let entry_bytes = ENTRY_BYTES + pool[slot].heap_size();
            if is_kept[node.index()] {
                memory.grow(entry_bytes)?;
                kept.insert(node, pool[slot].clone());
            }
            let bound = pool.len().saturating_mul(entry_bytes);
            if bound > digits.bytes() {
                digits.resize(bound.saturating_add(bound / 8))?;
            }
        }
        Ok(Self {
            index: index.clone(),
            kept,
            context: context.clone(),
            _memory: memory,
        })
    }

    /// The number of MCSs. O(1).
    pub fn count(&self) -> &BigUint {
        &self.kept[&self.index.dag().source()]
    }

    /// The MCS of rank `rank`, or `None` past the end. One query.
    pub fn select(&self, rank: &BigUint) -> Result<Option<Vec<Symbol>>> {
        if rank >= self.count() {
            return Ok(None);
        }
        let (dag, mut cone) = (self.index.dag(), Cone::new(self)?);
        let (mut node, mut rest, mut mcs) = (dag.source(), rank.clone(), Vec::new());
        while !dag.is_final(node) {
            let mut children = dag.children(node);
            cone.enter(node)?;
            // The last child takes what is left, so its count is not needed.
            node = children.next_back().unwrap_or(node);
            for child in children {
                let count = cone.count(child)?;
                if rest < *count {
                    node = child;
                    break;
                }
                rest -= count;
            }
            mcs.push(dag.label(node));
        }
        Ok(Some(mcs))
    }

    /// The rank of `symbols`, or `None` if it is not in the index. One query.
    pub fn rank(&self, symbols: &[Symbol]) -> Result<Option<BigUint>> {
        self.index
            .contains(symbols)
            .then(|| self.count_before(symbols))
            .transpose()
    }

    /// The ranks of the MCSs that begin with `prefix`. Two queries.
    pub fn ranks_with_prefix(&self, prefix: &[Symbol]) -> Result<Range<BigUint>> {
        Ok(self.count_before(prefix)?..self.count_before(&[prefix, &[Symbol::MAX]].concat())?)
    }

    /// How many MCSs sort before `symbols`, which may be any sequence. One query.
    pub fn count_before(&self, symbols: &[Symbol]) -> Result<BigUint> {
        let (dag, mut cone) = (self.index.dag(), Cone::new(self)?);
        let (mut node, mut before) = (dag.source(), BigUint::ZERO);
        for &symbol in symbols {
            cone.enter(node)?;
            // The sink has no symbol, and sorts first: an MCS comes before all that it is a prefix of.
            for child in dag
                .children(node)
                .take_while(|&child| dag.symbol(child) < Some(symbol))
            {
                before += cone.count(child)?;
            }
            let Some(child) = self.index.child(node, symbol) else {
                break;
            };
            node = child;
        }
        Ok(before)
    }
}

/// The counts that a walk has worked out in its current segment.
struct Cone<'a> {
    ranking: &'a Ranking,
    cuts: Vec<u32>,
    segment: Node,
    counts: Counts,
    memory: Reservation,
}

impl<'a> Cone<'a> {
    fn new(ranking: &'a Ranking) -> Result<Self> {
        let (cuts, memory) = (cuts(ranking.index.dag()), ranking.context.reserve(WHAT, 0)?);
        Ok(Self {
            ranking,
            cuts,
            segment: Node::SINK,
            counts: Counts::default(),
            memory,
        })
    }

    fn enter(&mut self, node: Node) -> Result<()> {
        let segment = segment_start(&self.cuts, node);
        if std::mem::replace(&mut self.segment, segment) == segment {
            return Ok(());
        }
        self.counts = Counts::default();
        self.memory.resize(0)
    }

    fn known(&self, node: Node) -> Option<&BigUint> {
        self.counts
            .get(&node)
            .or_else(|| self.ranking.kept.get(&node))
    }

    fn count(&mut self, root: Node) -> Result<&BigUint> {
        let dag = self.ranking.index.dag();
        let mut path = Vec::from_iter(self.known(root).is_none().then_some(root));
        while let Some(&node) = path.last() {
            if let Some(child) = dag
                .children(node)
                .find(|&child| self.known(child).is_none())
            {
                path.push(child);
                continue;
            }
            let count: BigUint = dag
                .children(node)
                .filter_map(|child| self.known(child))
                .sum();
            self.memory.grow(ENTRY_BYTES + count.heap_size())?;
            self.counts.insert(node, count);
            path.pop();
        }
        Ok(self.known(root).expect("the search ends with its root"))
    }
}
