//! The paper's backward breadth-first search, which keeps the vertices that reach the sink.

use std::collections::VecDeque;
use std::sync::Arc;

use bitvec::vec::BitVec;
use mcs_core::{Context, Pair, Result, Symbol};
use mcs_index::internal::{Shape, build_dag};

use super::grow::Reachable;
use super::{AllMcsGraph, WHAT};

pub(super) fn prune(
    mut graph: Reachable,
    pair: &Pair,
    shape: Shape,
    context: &Context,
) -> Result<AllMcsGraph> {
    graph.forget_lengths()?;
    let is_live = reaching_the_sink(&graph, context)?;
    keep(graph, &is_live, pair, shape, context)
}

/// The part of `graph` with the live vertices, each of which is on a live path from the source to the sink.
pub(super) fn keep(
    mut graph: Reachable,
    is_live: &BitVec,
    pair: &Pair,
    shape: Shape,
    context: &Context,
) -> Result<AllMcsGraph> {
    let children = is_live
        .iter_ones()
        .flat_map(|vertex| graph.children(vertex));
    let live_edges = children.filter(|&child| is_live[child]).count();
    let mut scratch = context.reserve(WHAT, 0)?;
    let mut nodes = scratch.filled(graph.vertices.len(), 0)?;
    let dag = build_dag(
        shape,
        (is_live.count_ones() - 1, live_edges),
        context,
        |writer| {
            let mut children = Vec::new();
            for vertex in is_live.iter_ones().rev().skip(1) {
                children.clear();
                let live = graph.children(vertex).filter(|&child| is_live[child]);
                children.extend(live.map(|child| nodes[child]));
                let symbol = if vertex == 0 {
                    Symbol::default()
                } else {
                    pair.symbol(graph.vertices[vertex].pref)
                };
                nodes[vertex] = writer.push(symbol, &children);
            }
            Ok(())
        },
    )?;
    let mut verdicts = is_live.iter().by_vals();
    graph.vertices.retain(|_| verdicts.next() == Some(true));
    graph.vertices.reverse();
    graph.vertices.shrink_to_fit();
    graph.memory.resize(size_of_val(&graph.vertices[..]))?;
    Ok(AllMcsGraph {
        dag: Arc::new(dag),
        vertices: graph.vertices,
        _memory: graph.memory,
    })
}

fn reaching_the_sink(graph: &Reachable, context: &Context) -> Result<BitVec> {
    let count = graph.vertices.len();
    let mut memory = context.reserve(WHAT, count / 2)?;
    // The edges, reversed. Each start moves down from the end of its list as that is filled.
    let mut starts = memory.filled(count + 1, 0u32)?;
    let mut parents = memory.filled(graph.targets.len(), 0u32)?;
    (0..count)
        .flat_map(|vertex| graph.children(vertex))
        .for_each(|child| starts[child] += 1);
    (0..count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
    for vertex in 0..count {
        for child in graph.children(vertex) {
            starts[child] -= 1;
            parents[starts[child] as usize] = vertex as u32;
        }
    }
    let mut is_live = BitVec::repeat(false, count);
    is_live.set(count - 1, true);
    let (mut queue, mut done) = (VecDeque::from([count as u32 - 1]), 0);
    while let Some(vertex) = queue.pop_front() {
        done += 1;
        if done % (1 << 16) == 0 {
            context.report("pruning the all-MCS graph", done, count)?;
        }
        for &parent in
            &parents[starts[vertex as usize] as usize..starts[vertex as usize + 1] as usize]
        {
            if !is_live.replace(parent as usize, true) {
                queue.push_back(parent);
            }
        }
    }
    Ok(is_live)
}
