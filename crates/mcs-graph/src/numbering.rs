//! The order of the nodes of the all-MCS graph. The paper leaves it open, but programs can see it.
//!
//! It is the order in which the forward search would find the vertices if it met no dead end. Without a
//! test, dead ends can change which `pref` of a row the search meets first, so its result is numbered anew.
//!
//! The test for suff-matches needs no such step. The dead ends that it admits share their `pref` with a live
//! vertex, which the search meets from the same `pref` before it.

use mcs_core::{BudgetVec, Context, Match, Result};

use crate::buckets::Buckets;
use crate::subgraph::{Subgraph, WHAT};

/// The same pruned graph, with its vertices in that order.
pub(crate) fn renumbered(graph: Subgraph, end: Match, context: &Context) -> Result<Subgraph> {
    let order = in_order(&graph, end, context)?;
    let mut numbers = BudgetVec::filled(WHAT, order.len(), 0, context)?;
    for (number, &vertex) in (0..).zip(&order) {
        numbers[vertex as usize] = number;
    }
    let mut copy = Subgraph::new(context)?;
    for vertex in order.iter().map(|&vertex| vertex as usize) {
        copy.vertices.push(graph.vertices[vertex])?;
        let heads = graph.children(vertex).map(|child| numbers[child]);
        copy.heads.extend(heads)?;
        copy.end_edges_of_vertex()?;
    }
    Ok(copy)
}

/// The vertices go by the row of `pref`. Within a row, those with the same `pref` stand together. Otherwise
/// they are in the order in which they first come up as children of earlier vertices.
fn in_order(graph: &Subgraph, end: Match, context: &Context) -> Result<BudgetVec<u32>> {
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
