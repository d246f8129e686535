//! The row sweep of one tile: merge the edges that have arrived in a row, and expand its states.

use mcs_core::{Context, Error, Match, Reservation, Result, Symbol};
use mcs_prefix::PrefixState;

use super::WHAT;
use super::lanes::{Stepper, Steps};
use crate::build::{Block, Dedupe};

const POSITION_BITS: u32 = 27;
const _: () = assert!(mcs_core::MAX_LEN + 1 < 1 << POSITION_BITS);

/// The widest tile whose states fit a key.
pub(super) const MAX_SIDE: u32 = 1 << (u64::BITS - 2 * POSITION_BITS);

/// So few that the next row cannot run out of ids, or its lanes out of the bits of a flag.
const MAX_LINKS: usize = 1 << 27;

/// A state whose row is known, with its column counted from the tile's edge.
#[inline(always)]
pub(super) fn pack(column: u32, limit: Match) -> u64 {
    u64::from(column) << (2 * POSITION_BITS)
        | u64::from(limit.i) << POSITION_BITS
        | u64::from(limit.j)
}

/// The state with `key` in the row that starts at `start`.
#[inline(always)]
pub(super) fn unpack(key: u64, start: Match) -> PrefixState {
    let field = |at: u32| (key >> (at * POSITION_BITS)) as u32 & ((1 << POSITION_BITS) - 1);
    PrefixState {
        corner: Match {
            j: start.j + field(2),
            ..start
        },
        limit: Match {
            i: field(1),
            j: field(0),
        },
    }
}

/// An edge that waits for its row.
#[derive(Clone, Copy)]
struct Arrival {
    key: u64,
    link: u32,
}

/// Buffers that serve tile after tile.
#[derive(Default)]
pub(crate) struct Explorer {
    rows: Vec<Vec<Arrival>>,
    dedupe: Dedupe,
    steps: Steps,
    block: Block,
    exit_links: Vec<u32>,
    memory: Option<Reservation>,
}

impl Explorer {
    pub(super) fn run(
        &mut self,
        stepper: &Stepper,
        origin: Match,
        side: u32,
        entries: &[PrefixState],
        context: &Context,
    ) -> Result<(&Block, Vec<PrefixState>)> {
        let Self {
            rows,
            dedupe,
            steps,
            block,
            exit_links,
            memory,
        } = self;
        let memory = match memory {
            Some(memory) => memory,
            None => memory.insert(context.reserve(WHAT, 0)?),
        };
        rows.resize(side as usize, Vec::new());
        block.layers.clear();
        block.links.clear();
        block.links.resize(entries.len(), 0);
        block.entry_count = entries.len();
        exit_links.clear();
        let mut exits = Vec::new();
        // The sink is always an exit, even where it lies within the square.
        let height = side.min(stepper.pair().end().i - origin.i);
        let mut route = |rows: &mut [Vec<Arrival>], first_link: usize, targets: &[PrefixState]| {
            for (link, state) in (first_link as u32..).zip(targets) {
                let (row, column) = (state.corner.i - origin.i, state.corner.j - origin.j);
                match rows.get_mut(row as usize) {
                    Some(row) if column < side => row.push(Arrival {
                        key: pack(column, state.limit),
                        link,
                    }),
                    _ => {
                        exits.push(*state);
                        exit_links.push(link);
                    }
                }
            }
        };
        let rows = &mut rows[..height as usize];
        route(rows, 0, entries);
        for row in 0..height {
            let arrivals = &mut rows[row as usize];
            if arrivals.is_empty() {
                continue;
            }
            let keys = merge(arrivals, dedupe, block.state_count(), &mut block.links);
            arrivals.clear();
            let start = Match {
                i: origin.i + row,
                j: origin.j,
            };
            let (targets, flags) = stepper.expand(start, keys, steps);
            route(rows, block.links.len(), targets);
            block.links.extend_from_slice(flags);
            let symbol = if start.i == 0 {
                Symbol::default()
            } else {
                stepper.pair().symbol(start)
            };
            block.end_layer(symbol, keys.len());
            // Each link may also sit in a row or among the exits, and have a weight's slot.
            if block.links.len() * 64 > memory.bytes() {
                memory.resize(block.links.len() * 80)?;
            }
            if block.links.len() > MAX_LINKS {
                return Err(Error::TooManyIds { what: WHAT });
            }
        }
        block.exit_count = exits.len();
        for (exit, &link) in (block.state_count() as u32..).zip(&*exit_links) {
            block.links[link as usize] |= exit;
        }
        Ok((block, exits))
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
