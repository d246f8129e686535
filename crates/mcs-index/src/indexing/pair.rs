//! The minimal index of two sequences: record the sweep, then take its waves in reverse.
//!
//! An edge between tiles carries a ticket. On the way back, the tile that it enters notes its node under
//! that ticket, and the tile that it leaves looks it up.

use mcs_core::{Context, Error, Pair, Reservation, Result};
use mcs_lcs::SuffixLengths;
use mcs_sweep::internal::{Block, Explorer, Forecast, Sweep, Workers, report_widening};

use super::minimise::Minimiser;
use super::shelf::{Place, Shelf};
use crate::dag::{Dag, Shape};

/// A tile's block, and the tickets of the edges that enter it. Those of its exits are consecutive.
struct Recorded {
    /// Without its links, which are on the shelf of the thread that explored it.
    block: Block,
    shelf: usize,
    links: Place,
    link_count: usize,
    entry_tickets: Vec<u32>,
    first_exit_ticket: usize,
}

struct Recording {
    waves: Vec<Vec<Recorded>>,
    shelves: Vec<Shelf>,
    states: usize,
    edges: usize,
    tickets: usize,
    memory: Reservation,
}

/// With a `band`, the DAG has the MCSs that reach its floor, and may have some shorter ones.
pub(crate) fn of_pair(
    pair: &Pair,
    band: Option<&SuffixLengths>,
    shape: Shape,
    context: &Context,
) -> Result<Dag> {
    minimise(record(pair, band, shape, context)?, shape, context)
}

fn record(
    pair: &Pair,
    band: Option<&SuffixLengths>,
    shape: Shape,
    context: &Context,
) -> Result<Recording> {
    let mut sweep = Sweep::new(pair, band, 0u32, context)?;
    let mut forecast = Forecast::new(
        shape.what,
        waves_with_choice(pair, sweep.wave_count()),
        context,
    );
    let mut numbers = 0..;
    let mut explorers = Workers::new(context, || {
        (
            Explorer::default(),
            numbers.next().unwrap_or(0),
            Shelf::default(),
        )
    });
    let memory = context.reserve(shape.what, 0)?;
    let mut recording = Recording {
        waves: Vec::new(),
        shelves: Vec::new(),
        states: 0,
        edges: 0,
        tickets: 1,
        memory,
    };
    while let Some((number, tiles)) = sweep.next_wave()? {
        if band.is_some() {
            context.report(shape.what, number, sweep.wave_count())?;
        } else {
            forecast.observe(number, recording.memory.bytes())?;
        }
        let explored = explorers.map_if(
            sweep.is_worth_threads(&tiles),
            tiles,
            |(explorer, number, shelf), tile| {
                let exits = sweep.explore(explorer, &tile)?;
                let block = &explorer.block;
                let memory = context.reserve(shape.what, block.heap_size())?;
                let links = shelf.put(&block.links).ok_or_else(|| Error::Memory {
                    what: shape.what,
                    needed: context.budget().used(),
                })?;
                let recorded = Recorded {
                    block: Block {
                        layers: block.layers.clone(),
                        links: Vec::new(),
                        ..*block
                    },
                    shelf: *number,
                    links,
                    link_count: block.links.len(),
                    entry_tickets: tile.loads,
                    first_exit_ticket: 0,
                };
                Ok((recorded, exits, memory))
            },
        )?;
        let mut wave = Vec::with_capacity(explored.len());
        for (mut tile, exits, _) in explored {
            recording.states += tile.block.state_count();
            recording.edges += tile.link_count - tile.block.entry_count;
            shape.check_ids(recording.edges)?;
            tile.first_exit_ticket = recording.tickets;
            recording.memory.grow(tile.bytes())?;
            recording.tickets += exits.len();
            sweep.deliver(exits.into_iter().zip(tile.first_exit_ticket as u32..));
            wave.push(tile);
        }
        recording.waves.push(wave);
    }
    recording.shelves = explorers
        .into_states()
        .into_iter()
        .map(|(_, _, shelf)| shelf)
        .collect();
    Ok(recording)
}

/// Every MCS ends with what both sequences end with, so the waves there hold next to nothing.
fn waves_with_choice(pair: &Pair, waves: usize) -> usize {
    let (x, y) = (pair.x(), pair.y());
    let shared = x
        .iter()
        .rev()
        .zip(y.iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    waves - waves * 2 * shared / (x.len() + y.len() + 1)
}

fn minimise(mut recording: Recording, shape: Shape, context: &Context) -> Result<Dag> {
    const THREADED_FROM_BYTES: usize = 1 << 16;
    let (size, memory) = (
        (recording.states, recording.edges),
        context.reserve(shape.what, 0)?,
    );
    // An edge into the sink enters no tile, so its ticket keeps the sink's id.
    let mut node_of_ticket = recording.memory.filled(recording.tickets, 0)?;
    let mut minimisers = Workers::new(context, Minimiser::default);
    let wave_count = recording.waves.len();
    Dag::build_gradually(shape, size, memory, context, |writer, memory| {
        for (done, wave) in recording.waves.into_iter().rev().enumerate() {
            report_widening(context, "minimising the index", done, wave_count)?;
            let recorded_bytes: usize = wave.iter().map(Recorded::bytes).sum();
            let is_large = recorded_bytes >= THREADED_FROM_BYTES;
            let scratch_bytes = wave
                .iter()
                .map(|tile| Minimiser::bytes_for(&tile.block, tile.link_count));
            let _scratch =
                context.reserve(shape.what, scratch_bytes.fold(0, usize::saturating_add))?;
            let pieces =
                minimisers.map_if(is_large, wave.iter().collect(), |minimiser, tile| {
                    let exits = &node_of_ticket[tile.first_exit_ticket..][..tile.block.exit_count];
                    let links = recording.shelves[tile.shelf].get(&tile.links);
                    Ok((
                        minimiser.run(&tile.block, links, exits),
                        &tile.entry_tickets,
                    ))
                })?;
            for tile in &wave {
                recording.shelves[tile.shelf].clear_from(&tile.links);
            }
            recording
                .memory
                .resize(recording.memory.bytes() - recorded_bytes)?;
            memory.grow(
                pieces
                    .iter()
                    .map(|(piece, _)| shape.bytes_for(piece.size()))
                    .sum(),
            )?;

            let placed = pieces
                .into_iter()
                .map(|(piece, tickets)| (piece.claim(writer), piece, tickets));
            let written =
                minimisers.map_if(is_large, placed.collect(), |_, (room, piece, tickets)| {
                    Ok((piece.write(room), tickets))
                })?;
            for (nodes, tickets) in written {
                for (node, &ticket) in nodes.into_iter().zip(tickets) {
                    node_of_ticket[ticket as usize] = node;
                }
            }
        }
        Ok(())
    })
}

impl Recorded {
    fn bytes(&self) -> usize {
        self.block.heap_size() + 4 * (self.link_count + self.entry_tickets.capacity()) + 256
    }
}
