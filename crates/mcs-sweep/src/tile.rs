//! Explores one tile, row by row. Each row is one step of the sweep.
//!
//! Each row has a list of *arrivals*: the edges that lead to a state in that row. Edges only lead down, so
//! the list is complete when the row's turn comes. Then [`Explorer::sweep_row`] does three things:
//!
//! 1. **Merge.** Arrivals with the same target are one state. The states get their numbers.
//! 2. **Expand.** The [`Expander`] finds the edges of each state.
//! 3. **Route.** Each edge becomes an arrival of a later row, or an exit of the tile.
//!
//! All states of a row have that row's symbol, so a row becomes one layer of the tile's [`Subgraph`].
//!
//! A sweep for the long MCSs keeps to their *band* (see `band_cut.rs`). There an edge also knows the length of
//! the longest prefix that takes it. Before the merge, the arrivals at which even that prefix is too short are cut.

use std::iter::repeat;
use std::ops::Range;

use mcs_core::{BudgetVec, Context, Error, Match, Position, Result};
use mcs_prefix::PrefixState;

use crate::WHAT;
use crate::band_cut::BandCut;
use crate::dedupe::Dedupe;
use crate::expand::{ExpandBuffers, Expander, key};
use crate::subgraph::{Link, Recorder, Subgraph, is_last_edge, target_of};

/// So few that the next row cannot run out of bits in a link.
const MAX_LINKS: u32 = 1 << 27;

/// The cells of a tile. The last row of the grid is in no tile, so an edge into the sink is always an exit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Square {
    /// The first row and column.
    pub(crate) origin: Match,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl Square {
    pub(crate) fn rows(self) -> Range<Position> {
        self.origin.i..self.origin.i + self.height
    }
}

/// An edge between tiles.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub(crate) target: PrefixState,
    /// Within a band: the length of the longest prefix that takes it.
    pub(crate) length: u32,
}

/// An edge that waits for its row.
#[derive(Clone, Copy, Debug)]
struct Arrival {
    /// Its target, as a [`key`].
    key: u64,
    /// The place of its link in the recording.
    place: u32,
    /// As in a [`Crossing`].
    length: u32,
}

/// What a tile holds.
#[derive(Debug)]
pub struct Explored<'a> {
    /// Its states and edges.
    pub graph: Subgraph<'a>,
    /// Where each exit of the graph leads.
    pub exits: &'a [Crossing],
    /// Within a band: the least length that a prefix needs at each state.
    pub(crate) least_lengths: &'a [u32],
}

/// The buffers with which one thread explores tile after tile.
#[derive(Debug)]
pub struct Explorer {
    recorder: Recorder,
    router: Router,
    dedupe: Dedupe,
    expand_buffers: ExpandBuffers,
    least_lengths: BudgetVec<u32>,
    /// Within a band: the length of the longest prefix at each state of the current row.
    longest_prefixes: BudgetVec<u32>,
}

impl Explorer {
    /// Empty buffers.
    pub fn new(context: &Context) -> Self {
        Self {
            recorder: Recorder::new(WHAT, context),
            router: Router {
                square: Square::default(),
                rows: Vec::new(),
                exits: BudgetVec::new(WHAT, context),
                context: context.clone(),
            },
            dedupe: Dedupe::new(WHAT, context),
            expand_buffers: ExpandBuffers::new(context),
            least_lengths: BudgetVec::new(WHAT, context),
            longest_prefixes: BudgetVec::new(WHAT, context),
        }
    }

    /// Finds all that `entries` reach within `square`.
    pub(crate) fn explore(
        &mut self,
        square: Square,
        entries: &[Crossing],
        expander: &Expander,
        band: Option<&BandCut>,
    ) -> Result<Explored<'_>> {
        self.recorder.start(entries.len())?;
        self.least_lengths.clear();
        self.router.start(square);
        let entries = entries.iter().map(|entry| (entry.target, entry.length));
        self.router.route(entries, 0, &mut self.recorder)?;
        for (row, i) in square.rows().enumerate() {
            let row_start = Match {
                i,
                j: square.origin.j,
            };
            if let Some(band) = band {
                self.cut_short_arrivals(row, row_start, band)?;
            }
            if !self.router.rows[row].is_empty() {
                self.sweep_row(row, row_start, expander, band)?;
            }
        }
        Ok(Explored {
            graph: self.recorder.finish(),
            exits: &self.router.exits,
            least_lengths: &self.least_lengths,
        })
    }

    fn cut_short_arrivals(&mut self, row: usize, row_start: Match, band: &BandCut) -> Result<()> {
        let arrivals = &mut self.router.rows[row];
        let mut kept = 0;
        for at in 0..arrivals.len() {
            let arrival = arrivals[at];
            if arrival.length >= band.least_length(key::unpack(arrival.key, row_start).corner) {
                arrivals[kept] = arrival;
                kept += 1;
            } else {
                self.recorder.cut(arrival.place)?;
            }
        }
        arrivals.truncate(kept);
        Ok(())
    }

    /// Turns the arrivals of the tile's `row` into a layer of states, and sends their edges on.
    #[inline]
    fn sweep_row(
        &mut self,
        row: usize,
        row_start: Match,
        expander: &Expander,
        band: Option<&BandCut>,
    ) -> Result<()> {
        let Self {
            recorder, router, ..
        } = self;
        let (first_state, first_link) = (recorder.next_state(), recorder.next_link());
        if first_link > MAX_LINKS {
            return Err(Error::TooManyIds { what: WHAT });
        }

        let states = merge(
            &router.rows[row],
            first_state,
            recorder.links_mut(),
            &mut self.dedupe,
        )?;

        let (targets, links) = expander.expand(row_start, states, &mut self.expand_buffers)?;
        let symbol = (row_start.i > 0).then(|| expander.pair().symbol(row_start));
        recorder.add_edges(links)?;
        recorder.end_layer(symbol, states.len())?;

        let targets = targets.iter().copied();
        if let Some(band) = band {
            let corners = states
                .iter()
                .map(|&state| key::unpack(state, row_start).corner);
            self.least_lengths
                .extend(corners.map(|corner| band.least_length(corner)))?;

            let longest = &mut self.longest_prefixes;
            longest.clear();
            longest.resize(states.len(), 0)?;
            for arrival in &router.rows[row] {
                let state = target_of(recorder.links_mut()[arrival.place as usize]) - first_state;
                longest[state] = longest[state].max(arrival.length);
            }
            router.route(
                targets.zip(edge_lengths(links, longest)),
                first_link,
                recorder,
            )?;
        } else {
            router.route(targets.zip(repeat(0)), first_link, recorder)?;
        }
        router.rows[row].clear();
        Ok(())
    }
}

/// Numbers the distinct targets of `arrivals` from `first_state` on, and writes those numbers into the
/// arrivals' links. Returns the keys of the states.
#[inline(never)]
fn merge<'a>(
    arrivals: &[Arrival],
    first_state: usize,
    links: &mut [Link],
    dedupe: &'a mut Dedupe,
) -> Result<&'a [u64]> {
    let mut states = dedupe.round(arrivals.len())?;
    for arrival in arrivals {
        let state = first_state + states.number(arrival.key, true, |_| true);
        links[arrival.place as usize] |= state as Link;
    }
    Ok(states.into_keys())
}

/// For each edge of a row, one more than the length of the longest prefix at its state.
fn edge_lengths(links: &[Link], longest_prefixes: &[u32]) -> impl Iterator<Item = u32> {
    let mut state = 0;
    links.iter().map(move |&link| {
        let length = longest_prefixes[state] + 1;
        state += usize::from(is_last_edge(link));
        length
    })
}

/// Sends each edge to its row, or out of the tile.
#[derive(Debug)]
struct Router {
    square: Square,
    /// The arrivals of each row of the tile.
    rows: Vec<BudgetVec<Arrival>>,
    exits: BudgetVec<Crossing>,
    context: Context,
}

impl Router {
    fn start(&mut self, square: Square) {
        self.square = square;
        self.rows.resize_with(square.width as usize, || {
            BudgetVec::new(WHAT, &self.context)
        });
        self.exits.clear();
    }

    /// Takes the target and the length of each edge. Their links lie in `recorder` from `first_link` on.
    #[inline(always)]
    fn route(
        &mut self,
        edges: impl Iterator<Item = (PrefixState, u32)>,
        first_link: u32,
        recorder: &mut Recorder,
    ) -> Result<()> {
        let Square {
            origin,
            width,
            height,
        } = self.square;
        let rows = &mut self.rows[..height as usize];
        for (place, (target, length)) in (first_link..).zip(edges) {
            let (row, column) = (target.corner.i - origin.i, target.corner.j - origin.j);
            match rows.get_mut(row as usize) {
                Some(arrivals) if column < width => {
                    let key = key::pack(column, target.limit);
                    arrivals.push(Arrival { key, place, length })?;
                }
                _ => {
                    self.exits.push(Crossing { target, length })?;
                    recorder.lead_out(place)?;
                }
            }
        }
        Ok(())
    }
}
