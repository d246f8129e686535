//! A question as a sweep: weights flow along the edges, and those that reach the sink are the answer.

use mcs_core::{Context, Pair, Result};
use mcs_lcs::SuffixLengths;

use super::tile::{Crossing, Explorer};
use super::{Sweep, Tile, WHAT};
use crate::block::LAST;
use crate::forecast::{progress, widening};
use crate::weights::{Flow, Weight};
use crate::workers::Workers;

/// Adding a weight of this size takes about as long as finding a state does.
const BYTES_PER_STEP: f64 = 400.0;

pub struct Sum<W> {
    pub weight: W,
    /// Whether the band has cut any edge.
    pub is_cut: bool,
}

/// The sum of the weights of all MCSs of `pair`, or of those that reach the floor of a `band`.
pub fn total<W: Weight>(
    pair: &Pair,
    band: Option<&SuffixLengths>,
    context: &Context,
) -> Result<Sum<W>> {
    let mut sweep = Sweep::new(pair, band, W::one(), context)?;
    let mut workers = Workers::new(context, <(Explorer, Flow<W>)>::default);
    let mut memory = context.reserve(WHAT, 0)?;
    let mut is_cut = false;
    while let Some((wave, tiles)) = sweep.next_wave()? {
        let front = Front::of(tiles.iter().chain(sweep.waiting.values()));
        // The front, the allocator's slack, and the tiles at work.
        let at_work = front
            .largest_tile
            .saturating_mul(2 * workers.len().min(tiles.len()));
        memory.resize((front.bytes / 4).saturating_mul(5).saturating_add(at_work))?;

        let part = (wave as f64 + 0.5) / sweep.wave_count() as f64;
        let growth = front.bytes as f64 / front.edges.max(1) as f64 / BYTES_PER_STEP / part;
        let share = if band.is_some() {
            part
        } else {
            widening(part, if W::PLAIN { 0.0 } else { growth })
        };
        context.pass_on(progress(WHAT, share))?;

        let swept = workers.map_if(
            sweep.is_worth_threads(&tiles),
            tiles,
            |(explorer, flow), tile| {
                let exits = sweep.explore(explorer, &tile)?;
                Ok((
                    exits,
                    carry(flow, explorer, tile.loads),
                    !explorer.cut_links.is_empty(),
                ))
            },
        )?;
        for (exits, loads, has_cuts) in swept {
            sweep.deliver(exits.into_iter().zip(loads));
            is_cut |= has_cuts;
        }
    }
    let weight = sweep
        .finished
        .into_iter()
        .reduce(W::plus)
        .unwrap_or_default();
    Ok(Sum { weight, is_cut })
}

/// The size of the edges between tiles.
#[derive(Default)]
struct Front {
    edges: usize,
    bytes: usize,
    largest_tile: usize,
}

impl Front {
    fn of<'a, W: Weight + 'a>(tiles: impl Iterator<Item = &'a Tile<W>>) -> Self {
        let mut front = Self::default();
        for tile in tiles {
            let slots = tile.loads.capacity() * (size_of::<W>() + size_of::<Crossing>());
            let bytes = slots + tile.loads.iter().map(W::heap_size).sum::<usize>();
            front.edges += tile.loads.len();
            front.bytes += bytes;
            front.largest_tile = front.largest_tile.max(bytes);
        }
        front
    }
}

/// Carries the weights on the entries of the tile just explored to its exits.
fn carry<W: Weight>(flow: &mut Flow<W>, explorer: &Explorer, loads: Vec<W>) -> Vec<W> {
    let block = &explorer.block;
    flow.reset(block.dead_end());
    for (&state, load) in block.entries().iter().zip(loads) {
        if state as usize != block.dead_end() {
            flow.add(state as usize, load);
        }
    }
    if block.has_dead_end {
        follow_in_band(flow, explorer);
    } else {
        let (mut state, mut is_first) = (0, true);
        for &edge in block.edges() {
            let is_last = edge & LAST != 0;
            flow.pass(state, (edge & !LAST) as usize, is_first, is_last);
            state += usize::from(is_last);
            is_first = is_last;
        }
    }
    (block.state_count()..block.dead_end())
        .map(|exit| flow.take(exit))
        .collect()
}

/// At each state, forgets the prefixes that are too short, and follows the edges that were not cut.
fn follow_in_band<W: Weight>(flow: &mut Flow<W>, explorer: &Explorer) {
    let dead_end = explorer.block.dead_end();
    let edges_by_state = explorer
        .block
        .edges()
        .split_inclusive(|edge| edge & LAST != 0);
    for (state, (edges, &least)) in edges_by_state.zip(&explorer.least_lengths).enumerate() {
        flow.at(state).drop_below(least as usize);
        let targets = edges
            .iter()
            .map(|edge| (edge & !LAST) as usize)
            .filter(|&target| target != dead_end);
        let degree = targets.clone().count();
        for (at, target) in targets.enumerate() {
            flow.pass(state, target, at == 0, at + 1 == degree);
        }
        if degree == 0 {
            flow.abandon(state);
        }
    }
}
