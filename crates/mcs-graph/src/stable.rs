//! The paper's most stable MCSs: the paths with the most vertices whose `pref` and `suff` are one match.

use bitvec::vec::BitVec;
use mcs_core::{Context, Pair, Result};
use mcs_index::Index;
use mcs_index::internal::{Shape, from_states, index_of, node, report, shape_of};
use mcs_lcs::SuffixLengths;
use mcs_prefix::FastPath;

use super::AllMcsGraph;
use super::grow::{Counting, Reachable, grow};
use super::prune::keep;

const WHAT: &str = "the most stable MCSs";

/// What [`AllMcsGraph::most_stable`] gives, from only the part of the graph that can matter.
///
/// The long MCSs show how many stable symbols can be had. Then the graph is grown without the vertices
/// from which no path can gain as many. That saves most on related sequences. It fails as
/// [`AllMcsGraph::new`] does.
pub fn most_stable(pair: &Pair, context: &Context) -> Result<(usize, Index)> {
    const FIRST_SLACK: usize = 16;
    let path = FastPath::new(pair, context)?;
    let in_band = |table: SuffixLengths, counting| {
        let shape = Shape {
            what: WHAT,
            alphabet_size: pair.alphabet_size(),
            max_len: table.longest(),
        };
        let graph = grow(&path, path.next_prev(), Some((&table, counting)), context)?;

        let is_best = on_best_paths(&graph, context)?;
        of_graph(&keep(graph, &is_best, pair, shape, context)?, context)
    };
    let (reached, _) = in_band(
        SuffixLengths::within(pair, FIRST_SLACK, context)?,
        Counting::AllSymbols,
    )?;
    in_band(
        SuffixLengths::at_least(pair, reached, context)?,
        Counting::StableSymbols,
    )
}

/// The vertices on the paths to the sink that have the most stable symbols. Edges lead to greater numbers,
/// so one pass up finds what each vertex can gain, and one pass down follows the edges that gain it.
fn on_best_paths(graph: &Reachable, context: &Context) -> Result<BitVec> {
    let count = graph.vertices.len();
    let mut memory = context.reserve(WHAT, count / 8)?;
    // The sink counts for one, so that 0 is left for the vertices that do not reach it.
    let mut gains = memory.filled(count, 0u32)?;
    gains[count - 1] = 1;
    let best_child = |gains: &[u32], vertex| {
        graph
            .children(vertex)
            .map(|child| gains[child])
            .max()
            .unwrap_or(0)
    };
    for vertex in (0..count - 1).rev() {
        if vertex % (1 << 16) == 0 {
            context.report(WHAT, count - vertex, count)?;
        }
        let after = best_child(&gains, vertex);
        gains[vertex] = after + u32::from(after > 0 && graph.vertices[vertex].offset == 0);
    }
    let mut is_best = BitVec::repeat(false, count);
    is_best.set(0, true);
    for vertex in 0..count {
        if is_best[vertex] {
            let most = best_child(&gains, vertex);
            for child in graph.children(vertex).filter(|&child| gains[child] == most) {
                is_best.set(child, true);
            }
        }
    }
    Ok(is_best)
}

pub(super) fn of_graph(graph: &AllMcsGraph, context: &Context) -> Result<(usize, Index)> {
    let dag = graph.dag();
    let mut memory = context.reserve(WHAT, 0)?;
    // The most stable symbols on a path from each node on.
    let mut best = memory.filled(dag.node_count(), 0u32)?;
    let best_child = |best: &[u32], node| {
        dag.children(node)
            .map(|child| best[child.index()])
            .max()
            .unwrap_or(0)
    };
    for node in dag.nodes().rev() {
        report(dag, WHAT, node, context)?;
        let is_stable = dag.symbol(node).is_some() && graph.vertices[node.index()].offset == 0;
        best[node.index()] = best_child(&best, node) + u32::from(is_stable);
    }
    // A state is the set of vertices at which best paths with one prefix end. They all have its `pref`.
    let (rows, mut steps, mut child) = (
        graph.vertex(dag.sink()).pref.i as usize,
        Vec::new(),
        Vec::new(),
    );
    let stable = from_states(
        shape_of(dag, WHAT),
        &[dag.source().index() as u32],
        rows,
        context,
        |states, edges| {
            edges.of_each(states, |state, edges| {
                steps.clear();
                for node in state.iter().copied().map(node) {
                    let most = best_child(&best, node);
                    let children = dag
                        .children(node)
                        .filter(|child| best[child.index()] == most);
                    steps.extend(children.filter_map(|child| Some((dag.symbol(child)?, child))));
                }
                steps.sort_unstable();
                for group in steps.chunk_by(|a, b| a.0 == b.0) {
                    child.clear();
                    child.extend(group.iter().map(|(_, node)| node.index() as u32));
                    edges.add(graph.vertex(group[0].1).pref.i, group[0].0, &child)?;
                }
                Ok(())
            })
        },
    )?;
    Ok((best[dag.source().index()] as usize, index_of(stable)))
}
