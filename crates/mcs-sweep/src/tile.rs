//! The row sweep of one tile: merge the edges that have arrived in a row, and expand its states.
//!
//! Within a band, each edge also knows the longest prefix that takes it. If even that cannot grow to the
//! floor, the edge leads to the block's dead end.

use std::iter::repeat;

use mcs_core::{Context, Error, Match, Reservation, Result, Symbol};
use mcs_lcs::Window;
use mcs_prefix::PrefixState;

use super::WHAT;
use super::key::{pack, unpack};
use super::stepper::{Stepper, Steps};
use crate::block::{Block, LAST};
use crate::dedupe::Dedupe;

/// So few that the next row cannot run out of ids, or its lanes out of the bits of a flag.
const MAX_LINKS: usize = 1 << 27;

/// An edge between tiles.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub(super) target: PrefixState,
    /// The longest prefix that takes it. It is kept only within a band.
    pub(super) length: u32,
}

/// An edge that waits for its row.
#[derive(Clone, Copy)]
struct Arrival {
    key: u64,
    link: u32,
    length: u32,
}

/// Where a band is, and how long an MCS must be to lie in it.
pub(super) struct Bound {
    pub(super) window: Window,
    pub(super) floor: usize,
}

impl Bound {
    /// The least length that a prefix needs at `corner`.
    #[inline]
    fn least_length(&self, corner: Match) -> u32 {
        self.floor.saturating_sub(self.window.rest(corner)) as u32
    }
}

/// Buffers that serve tile after tile, and what was found in the last one.
#[derive(Default)]
pub struct Explorer {
    pub block: Block,
    /// Within a band: the least length that a prefix needs at each state.
    pub(super) least_lengths: Vec<u32>,
    /// The links that the band has cut.
    pub(super) cut_links: Vec<u32>,
    router: Router,
    dedupe: Dedupe,
    steps: Steps,
    /// The longest prefix at each state of the current row.
    lengths: Vec<u32>,
    memory: Option<Reservation>,
}

/// Sends each edge to its row, or out of the tile.
#[derive(Default)]
struct Router {
    origin: Match,
    side: u32,
    /// The sink is always an exit, even where it lies within the square.
    height: usize,
    rows: Vec<Vec<Arrival>>,
    exits: Vec<Crossing>,
    exit_links: Vec<u32>,
}

impl Explorer {
    /// Records the tile at `origin` in [`block`](Self::block), and returns the edges that leave it.
    pub(super) fn run(
        &mut self,
        stepper: &Stepper,
        bound: Option<&Bound>,
        (origin, side): (Match, u32),
        entries: &[Crossing],
        context: &Context,
    ) -> Result<Vec<Crossing>> {
        let height = side.min(stepper.pair().end().i - origin.i);
        self.router.start(origin, side, height);
        self.block.start(entries.len(), bound.is_some());
        self.least_lengths.clear();
        self.cut_links.clear();
        self.router
            .route(0, entries.iter().map(|entry| (entry.target, entry.length)));
        for row in 0..height {
            let start = Match {
                i: origin.i + row,
                j: origin.j,
            };
            if let Some(bound) = bound {
                self.cut(row as usize, start, bound);
            }
            if !self.router.rows[row as usize].is_empty() {
                self.sweep_row(row as usize, start, stepper, bound);
                self.hold_memory(context)?;
            }
        }
        let block = &mut self.block;
        block.exit_count = self.router.exits.len();
        for (exit, &link) in (block.state_count() as u32..).zip(&self.router.exit_links) {
            block.links[link as usize] |= exit;
        }
        for &link in &self.cut_links {
            block.links[link as usize] |= block.dead_end() as u32;
        }
        Ok(std::mem::take(&mut self.router.exits))
    }

    fn cut(&mut self, row: usize, start: Match, bound: &Bound) {
        self.router.rows[row].retain(|arrival| {
            let is_long = arrival.length >= bound.least_length(unpack(arrival.key, start).corner);
            self.cut_links.extend((!is_long).then_some(arrival.link));
            is_long
        });
    }

    #[inline]
    fn sweep_row(&mut self, row: usize, start: Match, stepper: &Stepper, bound: Option<&Bound>) {
        let Self {
            block,
            router,
            lengths,
            ..
        } = self;
        let first_state = block.state_count();
        let keys = merge(
            &router.rows[row],
            &mut self.dedupe,
            first_state,
            &mut block.links,
        );
        let (targets, flags) = stepper.expand(start, keys, &mut self.steps);
        let targets = targets.iter().copied();
        if let Some(bound) = bound {
            self.least_lengths.extend(
                keys.iter()
                    .map(|&key| bound.least_length(unpack(key, start).corner)),
            );
            lengths.clear();
            lengths.resize(keys.len(), 0);
            for arrival in &router.rows[row] {
                let state = (block.links[arrival.link as usize] & !LAST) as usize - first_state;
                lengths[state] = lengths[state].max(arrival.length);
            }
            let edge_lengths = flags.iter().scan(0, |state, flag| {
                let length = lengths[*state] + 1;
                *state += usize::from(flag & LAST != 0);
                Some(length)
            });
            router.route(block.links.len(), targets.zip(edge_lengths));
        } else {
            router.route(block.links.len(), targets.zip(repeat(0)));
        }
        router.rows[row].clear();
        block.links.extend_from_slice(flags);
        let symbol = if start.i == 0 {
            Symbol::default()
        } else {
            stepper.pair().symbol(start)
        };
        block.end_layer(symbol, keys.len());
    }

    /// Each link may also sit in a row or among the exits, and have a weight's slot.
    #[inline]
    fn hold_memory(&mut self, context: &Context) -> Result<()> {
        let links = self.block.links.len();
        if links > MAX_LINKS {
            return Err(Error::TooManyIds { what: WHAT });
        }
        let memory = match &mut self.memory {
            Some(memory) => memory,
            none => none.insert(context.reserve(WHAT, 0)?),
        };
        if links > memory.bytes() / 32 {
            memory.resize(links.saturating_mul(36))?;
        }
        Ok(())
    }
}

impl Router {
    fn start(&mut self, origin: Match, side: u32, height: u32) {
        self.origin = origin;
        self.side = side;
        self.height = height as usize;
        self.rows.resize(side as usize, Vec::new());
        self.exit_links.clear();
    }

    /// Takes the target and the length of each edge, whose links are numbered from `first_link` on.
    #[inline(always)]
    fn route(&mut self, first_link: usize, edges: impl Iterator<Item = (PrefixState, u32)>) {
        let (origin, side, rows) = (self.origin, self.side, &mut self.rows[..self.height]);
        for (link, (target, length)) in (first_link as u32..).zip(edges) {
            let column = target.corner.j - origin.j;
            match rows.get_mut((target.corner.i - origin.i) as usize) {
                Some(row) if column < side => row.push(Arrival {
                    key: pack(column, target.limit),
                    link,
                    length,
                }),
                _ => {
                    self.exits.push(Crossing { target, length });
                    self.exit_links.push(link);
                }
            }
        }
    }
}

/// Numbers the states of a row from `first_state` on, and points the links that arrived there at them.
#[inline(never)]
fn merge<'a>(
    arrivals: &[Arrival],
    dedupe: &'a mut Dedupe,
    first_state: usize,
    links: &mut [u32],
) -> &'a [u64] {
    let mut round = dedupe.round(arrivals.len());
    for arrival in arrivals {
        links[arrival.link as usize] |=
            (first_state + round.number(arrival.key, true, |_| true)) as u32;
    }
    round.into_keys()
}
