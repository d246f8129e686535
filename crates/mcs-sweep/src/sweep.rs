//! The sweep over all prefix states of a pair, which keeps only the edges that cross its front.
//!
//! Edges lead only to later rows and later columns. So the grid is cut into square tiles, each swept row
//! by row, and the tiles of one anti-diagonal, a wave, can be swept at once. The tiles and the order of
//! the edges between them depend on the input alone, so the thread count changes no result.

mod by_corner;
mod key;
mod lanes;
mod solid;
mod stepper;
mod sums;
mod tile;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use mcs_core::{Context, Match, NextPrev, Pair, Result, Symbol};
use mcs_lcs::SuffixLengths;
use mcs_prefix::FastPath;

use self::key::MAX_SIDE;
use self::stepper::Stepper;
pub use self::sums::total;
pub use self::tile::Explorer;
use self::tile::{Bound, Crossing};

const WHAT: &str = "the sweep";

/// A tile, with the edges that enter it and what each of them carries.
pub struct Tile<L> {
    origin: Match,
    entries: Vec<Crossing>,
    pub loads: Vec<L>,
}

/// The front of a sweep whose edges carry an `L`.
pub struct Sweep<L> {
    stepper: Stepper,
    bound: Option<Bound>,
    side: u32,
    /// The tiles that an edge has reached, by wave and row.
    waiting: BTreeMap<(u32, u32), Tile<L>>,
    /// What the edges into the sink carry.
    finished: Vec<L>,
    context: Context,
}

impl<L> Sweep<L> {
    /// Starts with `load` at the source. With a `band`, it cuts the edges that cannot reach its floor.
    pub fn new(
        pair: &Pair,
        band: Option<&SuffixLengths>,
        load: L,
        context: &Context,
    ) -> Result<Self> {
        // A wave needs the band's table for all rows of its tiles.
        const MAX_SIDE_IN_BAND: u32 = 256;
        let path = FastPath::new(pair, context)?;
        let source = Crossing {
            target: path.source(),
            length: 0,
        };
        let mut sweep = Self {
            side: tile_side(&path).min(if band.is_some() {
                MAX_SIDE_IN_BAND
            } else {
                MAX_SIDE
            }),
            stepper: Stepper::new(path, context)?,
            bound: band.map(|table| Bound {
                window: table.window(),
                floor: table.floor(),
            }),
            waiting: BTreeMap::new(),
            finished: Vec::new(),
            context: context.clone(),
        };
        sweep.deliver([(source, load)]);
        Ok(sweep)
    }

    pub fn wave_count(&self) -> usize {
        let end = self.stepper.pair().end();
        (end.i / self.side + end.j / self.side + 1) as usize
    }

    /// The number of the next wave and its tiles, the busiest first so that the threads end together.
    pub fn next_wave(&mut self) -> Result<Option<(usize, Vec<Tile<L>>)>> {
        let Some(&(wave, _)) = self.waiting.keys().next() else {
            return Ok(None);
        };
        let later = self.waiting.split_off(&(wave + 1, 0));
        let mut tiles: Vec<_> = std::mem::replace(&mut self.waiting, later)
            .into_values()
            .collect();
        if let Some(Bound { window, .. }) = &mut self.bound {
            let end = self.stepper.pair().end();
            let rows = tiles
                .iter()
                .flat_map(|tile| tile.origin.i..end.i.min(tile.origin.i + self.side));
            let columns = tiles
                .iter()
                .chain(self.waiting.values())
                .map(|tile| tile.origin.j);
            window.load(rows, columns.min().unwrap_or(0), &self.context)?;
        }
        tiles.sort_by_key(|tile| Reverse(tile.entries.len()));
        Ok(Some((wave as usize, tiles)))
    }

    /// Whether a wave has more work beside its busiest tile than it takes to wake a thread.
    pub fn is_worth_threads(&self, tiles: &[Tile<L>]) -> bool {
        let others: usize = tiles.iter().skip(1).map(|tile| tile.entries.len()).sum();
        others >= if self.bound.is_some() { 200 } else { 32 }
    }

    /// Records the states of `tile` in the explorer, and returns the edges that leave it.
    pub fn explore(&self, explorer: &mut Explorer, tile: &Tile<L>) -> Result<Vec<Crossing>> {
        explorer.run(
            &self.stepper,
            self.bound.as_ref(),
            (tile.origin, self.side),
            &tile.entries,
            &self.context,
        )
    }

    /// Hands edges to the tiles that they enter.
    pub fn deliver(&mut self, edges: impl IntoIterator<Item = (Crossing, L)>) {
        let (end, shift) = (self.stepper.pair().end(), self.side.ilog2());
        // `None` stands for the sink.
        let origin_of = |edge: &Crossing| {
            let Match { i, j } = edge.target.corner;
            (edge.target.corner != end).then_some(Match {
                i: i >> shift << shift,
                j: j >> shift << shift,
            })
        };
        let mut edges = edges.into_iter().peekable();
        while let Some((edge, load)) = edges.next() {
            let Some(origin) = origin_of(&edge) else {
                self.finished.push(load);
                continue;
            };
            let tile = self
                .waiting
                .entry(((origin.i + origin.j) >> shift, origin.i));
            let tile = tile.or_insert(Tile {
                origin,
                entries: Vec::new(),
                loads: Vec::new(),
            });
            let same_tile =
                std::iter::from_fn(|| edges.next_if(|(next, _)| origin_of(next) == Some(origin)));
            for (edge, load) in std::iter::once((edge, load)).chain(same_tile) {
                tile.entries.push(edge);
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
