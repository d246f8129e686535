//! Filters on length. Each node knows exactly which lengths its endings have, so a walk never enters a
//! branch without a result.

use std::ops::{Bound, Range, RangeBounds};
use std::sync::Arc;

use mcs_core::{Context, Enumerator, Reservation, Result, Symbol};
use mcs_prefix::{Basic, Extender};
use smallvec::SmallVec;

use crate::indexing::from_states;
use crate::{Dag, Index, Node, Sampler};

const WHAT: &str = "the table of lengths";

/// The lengths in an [`Index`], to list or cut out the MCSs of some of them. A clone shares the table.
#[derive(Clone, Debug)]
pub struct Lengths(Arc<Table>);

#[derive(Debug)]
struct Table {
    index: Index,
    /// For each node, the numbers of edges on its paths to the sink, as ascending runs with gaps between.
    runs: Vec<Range<u32>>,
    run_starts: Vec<u32>,
    _memory: Reservation,
}

impl Lengths {
    /// One pass over the index. It takes 12 bytes for a node, and 8 more for each gap in a node's lengths.
    pub fn new(index: &Index, context: &Context) -> Result<Self> {
        let dag = index.dag();
        let mut memory = context.reserve(WHAT, 0)?;
        let (mut runs, mut run_starts) = (Vec::<Range<u32>>::new(), Vec::new());
        memory.make_room(&mut runs, dag.node_count() + dag.node_count() / 4)?;
        memory.make_room(&mut run_starts, dag.node_count() + 1)?;
        runs.push(0..1);
        run_starts.extend([0, 1]);
        let mut parts = Vec::new();
        for node in dag.nodes().rev().skip(1) {
            dag.report(WHAT, node, context)?;
            for child in dag.children(node).map(Node::index) {
                let of_child = &runs[run_starts[child] as usize..run_starts[child + 1] as usize];
                parts.extend(of_child.iter().map(|run| run.start + 1..run.end + 1));
            }
            parts.sort_unstable_by_key(|run| run.start);
            parts.dedup_by(|next, run| {
                let touches = next.start <= run.end;
                run.end = if touches {
                    run.end.max(next.end)
                } else {
                    run.end
                };
                touches
            });
            memory.make_room(&mut runs, parts.len())?;
            runs.append(&mut parts);
            dag.shape(WHAT).check_ids(runs.len())?;
            run_starts.push(runs.len() as u32);
        }
        Ok(Self(Arc::new(Table {
            index: index.clone(),
            runs,
            run_starts,
            _memory: memory,
        })))
    }

    /// The lengths that MCSs have, ascending: the last is that of the LCSs, and the one before it that of
    /// the quasi-LCSs. O(1) each.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.runs(self.dag().source())
            .iter()
            .cloned()
            .flatten()
            .map(|edges| edges as usize - 1)
    }

    /// Lists the MCSs with a length in `lengths`, in lexicographic order and with O(σ|Z|) delay.
    pub fn enumerator(
        &self,
        lengths: impl RangeBounds<usize>,
        context: &Context,
    ) -> Result<Box<dyn Enumerator + Send>> {
        Ok(Box::new(Basic::new(self.filter(lengths), context)?))
    }

    /// An index of the MCSs with a length in `lengths`, or `None` if there are none. It may not be minimal.
    ///
    /// It has a node for each node and depth at which the bounds still matter: few for the extreme
    /// lengths, but up to n times as many as the whole index for those in the middle.
    pub fn restrict(
        &self,
        lengths: impl RangeBounds<usize>,
        context: &Context,
    ) -> Result<Option<Index>> {
        let (mut filter, dag) = (self.filter(lengths), self.dag());
        let Some((source, depth)) = filter.start() else {
            return Ok(None);
        };
        let shape = dag.shape("the index of these lengths");
        let restricted = from_states(
            shape,
            &[source.0, depth],
            dag.node_count(),
            context,
            |states, edges| {
                edges.of_each(states, |state, edges| {
                    let mut children = filter
                        .alternatives((Node(state[0]), state[1]))
                        .into_iter()
                        .rev();
                    children.try_for_each(|(child, depth)| {
                        edges.add(source.0 - child.0, dag.label(child), &[child.0, depth])
                    })
                })
            },
        );
        Ok(Some(Index::of(restricted?)))
    }

    /// Draws what a [`Sampler`] of the [`restrict`](Self::restrict)ed index would, or is `None` if that is.
    ///
    /// It takes an addition for each edge of that index, but does not build it. Past 512 MB, or half of what
    /// the budget has left, it keeps only a part of the sums, down to one in 64, and draws get slower.
    pub fn sampler(
        &self,
        lengths: impl RangeBounds<usize>,
        seed: u64,
        context: &Context,
    ) -> Result<Option<Sampler>> {
        let (filter, budget) = (self.filter(lengths), context.budget());
        let room = (budget.limit().saturating_sub(budget.used()) / 2).min(512 << 20);
        filter
            .start()
            .map(|_| Sampler::of_some(self, filter.wanted, seed, room, context))
            .transpose()
    }

    pub(super) fn index(&self) -> &Index {
        &self.0.index
    }

    pub(super) fn dag(&self) -> &Dag {
        self.0.index.dag()
    }

    pub(super) fn runs(&self, node: Node) -> &[Range<u32>] {
        &self.0.runs
            [self.0.run_starts[node.index()] as usize..self.0.run_starts[node.index() + 1] as usize]
    }

    fn filter(&self, lengths: impl RangeBounds<usize>) -> Filter {
        let edges = |length: usize| length.min(mcs_core::MAX_LEN + 1) as u32 + 1;
        let start = match lengths.start_bound() {
            Bound::Included(&length) => edges(length),
            Bound::Excluded(&length) => edges(length) + 1,
            Bound::Unbounded => 0,
        };
        let end = match lengths.end_bound() {
            Bound::Included(&length) => edges(length) + 1,
            Bound::Excluded(&length) => edges(length),
            Bound::Unbounded => u32::MAX,
        };
        Filter {
            lengths: self.clone(),
            wanted: start..end,
        }
    }
}

/// The depth of a state all of whose endings are wanted. It lets such states merge again.
const FREE: u32 = u32::MAX;

struct Filter {
    lengths: Lengths,
    /// The numbers of edges that a whole path may have.
    wanted: Range<u32>,
}

impl Filter {
    fn admit(&self, node: Node, depth: u32) -> Option<(Node, u32)> {
        if depth == FREE {
            return Some((node, FREE));
        }
        let (start, end) = (
            self.wanted.start.saturating_sub(depth),
            self.wanted.end.saturating_sub(depth),
        );
        let runs = self.lengths.runs(node);
        let first = runs.get(runs.partition_point(|run| run.end <= start))?;
        let is_free = start <= runs[0].start && runs[runs.len() - 1].end <= end;
        (first.start.max(start) < end).then_some((node, if is_free { FREE } else { depth }))
    }
}

impl Extender for Filter {
    type State = (Node, u32);
    /// By descending symbol.
    type Alternatives = SmallVec<[(Node, u32); 2]>;

    const MEMOISE: bool = true;

    fn start(&self) -> Option<Self::State> {
        self.admit(self.lengths.dag().source(), 0)
    }

    fn max_len(&self) -> usize {
        self.lengths.dag().shape(WHAT).max_len
    }

    fn alternatives(&mut self, (node, depth): Self::State) -> Self::Alternatives {
        let children = self
            .lengths
            .dag()
            .children(node)
            .rev()
            .filter(|&child| child != Node::SINK);
        children
            .filter_map(|child| self.admit(child, depth.saturating_add(1)))
            .collect()
    }

    fn is_spent(alternatives: &Self::Alternatives) -> bool {
        alternatives.is_empty()
    }

    fn take(
        &mut self,
        _: Self::State,
        alternatives: &mut Self::Alternatives,
    ) -> Option<(Symbol, Self::State)> {
        alternatives
            .pop()
            .map(|state| (self.lengths.dag().label(state.0), state))
    }
}
