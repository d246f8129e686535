//! The sweep over all prefix states of a pair, which keeps only the edges that cross its front.
//!
//! Edges lead only to later rows and later columns. So the grid is cut into square tiles, each swept row
//! by row, and the tiles of one anti-diagonal, a wave, can be swept at once. The tiles and the order of
//! the edges between them depend on the input alone, so the thread count changes no result.

mod lanes;
mod tile;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use mcs_core::{Context, Match, NextPrev, Pair, Reservation, Result, Symbol};
use mcs_prefix::{FastPath, PrefixState};

use self::lanes::Stepper;
use self::tile::{Explorer, MAX_SIDE};
use crate::build::{Block, LAST, report_widening};
use crate::weights::{Flow, Weight};
use crate::workers::Workers;

const WHAT: &str = "the sweep";

/// A tile, with the edges that enter it and what each of them carries.
pub(crate) struct Tile<L> {
    origin: Match,
    entries: Vec<PrefixState>,
    pub(crate) loads: Vec<L>,
}

/// The front of a sweep whose edges carry an `L`.
pub(crate) struct Sweep<L> {
    stepper: Stepper,
    side: u32,
    /// The tiles that an edge has reached, by wave and row.
    waiting: BTreeMap<(u32, u32), Tile<L>>,
    /// What the edges into the sink carry.
    finished: Vec<L>,
    context: Context,
}

impl<L> Sweep<L> {
    pub(crate) fn new(pair: &Pair, load: L, context: &Context) -> Result<Self> {
        let path = FastPath::new(pair, context)?;
        let (source, side) = (path.source(), tile_side(&path));
        let (stepper, context) = (Stepper::new(path, context)?, context.clone());
        let mut sweep = Self {
            stepper,
            side,
            waiting: BTreeMap::new(),
            finished: Vec::new(),
            context,
        };
        sweep.deliver([(source, load)]);
        Ok(sweep)
    }

    pub(crate) fn wave_count(&self) -> usize {
        let end = self.stepper.pair().end();
        (end.i / self.side + end.j / self.side + 1) as usize
    }

    /// The number of the next wave and its tiles, the busiest first so that the threads end together.
    pub(crate) fn next_wave(&mut self) -> Option<(usize, Vec<Tile<L>>)> {
        let &(wave, _) = self.waiting.keys().next()?;
        let later = self.waiting.split_off(&(wave + 1, 0));
        let mut tiles: Vec<_> = std::mem::replace(&mut self.waiting, later)
            .into_values()
            .collect();
        tiles.sort_by_key(|tile| Reverse(tile.entries.len()));
        Some((wave as usize, tiles))
    }

    /// The states of `tile`, and those that its exits lead to.
    pub(crate) fn explore<'a>(
        &self,
        explorer: &'a mut Explorer,
        tile: &Tile<L>,
    ) -> Result<(&'a Block, Vec<PrefixState>)> {
        explorer.run(
            &self.stepper,
            tile.origin,
            self.side,
            &tile.entries,
            &self.context,
        )
    }

    /// Hands edges to the tiles that they enter.
    pub(crate) fn deliver(&mut self, edges: impl IntoIterator<Item = (PrefixState, L)>) {
        let (end, shift) = (self.stepper.pair().end(), self.side.ilog2());
        let origin_of = |state: &PrefixState| Match {
            i: state.corner.i >> shift << shift,
            j: state.corner.j >> shift << shift,
        };
        let mut edges = edges.into_iter().peekable();
        while let Some((state, load)) = edges.next() {
            if state.corner == end {
                self.finished.push(load);
                continue;
            }
            let origin = origin_of(&state);
            let tile = self
                .waiting
                .entry(((origin.i + origin.j) >> shift, origin.i));
            let tile = tile.or_insert(Tile {
                origin,
                entries: Vec::new(),
                loads: Vec::new(),
            });
            let same_tile = std::iter::from_fn(|| {
                edges.next_if(|(next, _)| origin_of(next) == origin && next.corner != end)
            });
            for (state, load) in std::iter::once((state, load)).chain(same_tile) {
                tile.entries.push(state);
                tile.loads.push(load);
            }
        }
    }
}

/// Wide enough that few edges leave a tile, and narrow enough that a wave has many.
fn tile_side(path: &FastPath) -> u32 {
    let ([x, y], pair) = (path.next_prev(), path.pair());
    let matches_of = |symbol| {
        x.index().occurrences(symbol).len() as f64 * y.index().occurrences(symbol).len() as f64
    };
    let matches: f64 = (0..pair.alphabet_size() as u32)
        .map(Symbol::new)
        .map(matches_of)
        .sum();
    let edge_length = (pair.x().len() as f64 * pair.y().len() as f64 / matches.max(1.0)).sqrt();
    let side = (128.0 * edge_length).min(pair.x().len().max(pair.y().len()) as f64 / 32.0);
    (side as u32).clamp(32, MAX_SIDE).next_power_of_two()
}

/// The sum of the weights of all MCSs of `pair`.
pub(crate) fn total<W: Weight>(pair: &Pair, context: &Context) -> Result<W> {
    let mut sweep = Sweep::new(pair, W::one(), context)?;
    let mut workers = Workers::new(context, <(Explorer, Flow<W>)>::default);
    let mut memory = context.reserve(WHAT, 0)?;
    while let Some((wave, tiles)) = sweep.next_wave() {
        report_widening(context, WHAT, wave, sweep.wave_count())?;
        hold_front(&mut memory, &tiles, sweep.waiting.values(), workers.len())?;
        let swept = workers.map(tiles, |(explorer, flow), tile| {
            let (block, exits) = sweep.explore(explorer, &tile)?;
            Ok((exits, carry(flow, block, tile.loads)))
        })?;
        for (exits, loads) in swept {
            sweep.deliver(exits.into_iter().zip(loads));
        }
    }
    Ok(sweep
        .finished
        .into_iter()
        .reduce(W::plus)
        .unwrap_or_default())
}

/// Holds memory for a wave before it runs: the front, the allocator's slack, and the tiles at work.
fn hold_front<'a, W: Weight + 'a>(
    memory: &mut Reservation,
    wave: &'a [Tile<W>],
    waiting: impl Iterator<Item = &'a Tile<W>>,
    workers: usize,
) -> Result<()> {
    let bytes = |tile: &Tile<W>| {
        let per_edge = 2 * (size_of::<W>() + size_of::<PrefixState>());
        tile.loads.len() * per_edge + tile.loads.iter().map(W::heap_size).sum::<usize>()
    };
    let (front, largest) = wave
        .iter()
        .chain(waiting)
        .map(bytes)
        .fold((0, 0), |(sum, max), tile| (sum + tile, tile.max(max)));
    memory.resize(front + front / 2 + 2 * largest * workers.min(wave.len()))
}

/// Carries the weights on the entries of `block` to its exits.
fn carry<W: Weight>(flow: &mut Flow<W>, block: &Block, loads: Vec<W>) -> Vec<W> {
    let states = block.state_count();
    flow.reset(states + block.exit_count);
    block
        .entries()
        .iter()
        .zip(loads)
        .for_each(|(&state, load)| flow.add(state as usize, load));
    let (mut state, mut is_first) = (0, true);
    for &edge in block.edges() {
        let is_last = edge & LAST != 0;
        flow.pass(state, (edge & !LAST) as usize, is_first, is_last);
        (state, is_first) = (state + usize::from(is_last), is_last);
    }
    (states..states + block.exit_count)
        .map(|exit| flow.take(exit))
        .collect()
}
