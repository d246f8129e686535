//! Lemma 3, second half: G″, the part of G′ that reaches the sink. That is the all-MCS graph.
//!
//! As in the paper, the edges are turned round, and a breadth-first search starts at the sink. It takes
//! time linear in the size of G′.

use mcs_core::{BudgetVec, Context, Result};

use crate::subgraph::{PartOfG, Subgraph, WHAT};

/// Deletes the vertices that have no path to the sink.
pub(crate) fn prune(graph: &mut Subgraph, context: &Context) -> Result<()> {
    let reaches_sink = backward_search(graph, context)?;
    graph.retain(&reaches_sink, context)
}

fn backward_search(graph: &Subgraph, context: &Context) -> Result<BudgetVec<bool>> {
    let (parents, count) = (Parents::new(graph, context)?, graph.vertices.len());
    let mut is_reached = BudgetVec::filled(WHAT, count, false, context)?;
    is_reached[graph.sink()] = true;
    // The vertices at one distance from the sink, and those at the next.
    let mut level = BudgetVec::filled(WHAT, 1, graph.sink() as u32, context)?;
    let (mut next_level, mut done) = (BudgetVec::new(WHAT, context), 0);
    while !level.is_empty() {
        for &vertex in &level {
            done += 1;
            if done % (1 << 16) == 0 {
                context.report("pruning the all-MCS graph", done, count)?;
            }
            for &parent in parents.of(vertex as usize) {
                if !std::mem::replace(&mut is_reached[parent as usize], true) {
                    next_level.push(parent)?;
                }
            }
        }
        std::mem::swap(&mut level, &mut next_level);
        next_level.clear();
    }
    Ok(is_reached)
}

/// The edges into each vertex: the paper's `G′(v, u′)`.
struct Parents {
    starts: BudgetVec<u32>,
    tails: BudgetVec<u32>,
}

impl Parents {
    /// A counting sort of the edges by their heads.
    fn new(graph: &Subgraph, context: &Context) -> Result<Self> {
        let count = graph.vertices.len();
        let mut starts = BudgetVec::filled(WHAT, count + 1, 0u32, context)?;
        let mut tails = BudgetVec::filled(WHAT, graph.heads.len(), 0, context)?;
        for &head in &graph.heads {
            starts[head as usize] += 1;
        }
        for vertex in 0..count {
            starts[vertex + 1] += starts[vertex];
        }
        // Each entry is now the end of its list. It moves down to the start as the list is filled.
        for tail in 0..count {
            for head in graph.children(tail) {
                starts[head] -= 1;
                tails[starts[head] as usize] = tail as u32;
            }
        }
        Ok(Self { starts, tails })
    }

    fn of(&self, vertex: usize) -> &[u32] {
        &self.tails[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }
}
