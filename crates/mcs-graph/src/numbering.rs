//! The order of the nodes of the all-MCS graph. The paper leaves it open, but programs can see it.
//!
//! It depends on the pruned graph alone, so a shortcut that spares some dead ends cannot change it.

use mcs_core::{BudgetVec, Context, Match, Result};

use crate::buckets::Buckets;
use crate::subgraph::{Subgraph, WHAT};

/// The vertices that the source reaches, from the source to the sink.
///
/// They go by the row of `pref`. Within a row, those with the same `pref` stand together. Otherwise they are
/// in the order in which they first come up as children of earlier vertices.
pub(crate) fn in_order(graph: &Subgraph, end: Match, context: &Context) -> Result<BudgetVec<u32>> {
    let no_vertices = || BudgetVec::new(WHAT, context);
    let mut rows = BudgetVec::collect(WHAT, (0..=end.i).map(|_| no_vertices()), context)?;
    let mut is_seen = BudgetVec::filled(WHAT, graph.vertices.len(), false, context)?;
    let (mut order, mut by_column) = (no_vertices(), Buckets::new(end.j, context)?);
    rows[0].push(0)?;
    for i in 0..rows.len() {
        let row = std::mem::replace(&mut rows[i], no_vertices());
        by_column.sort(&row, |&vertex| graph.vertices[vertex as usize].pref.j)?;
        for &vertex in by_column.iter().flatten() {
            order.push(vertex)?;
            for child in graph.children(vertex as usize) {
                if !std::mem::replace(&mut is_seen[child], true) {
                    rows[graph.vertices[child].pref.i as usize].push(child as u32)?;
                }
            }
        }
    }
    Ok(order)
}
