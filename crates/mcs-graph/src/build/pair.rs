//! The minimal index of two sequences: record the sweep, then take its waves in reverse.

use mcs_core::{Context, Pair, Result};

use super::Block;
use super::forecast::{Forecast, report_widening};
use super::minimise::Minimiser;
use crate::dag::{Dag, Shape};
use crate::sweep::Sweep;
use crate::workers::Workers;

/// A tile's block, and the tickets of the edges that enter it. Those of its exits are consecutive.
struct Recorded {
    block: Block,
    entry_tickets: Vec<u32>,
    first_exit_ticket: usize,
}

pub(crate) fn of_pair(pair: &Pair, shape: Shape, context: &Context) -> Result<Dag> {
    let mut sweep = Sweep::new(pair, 0u32, context)?;
    let mut forecast = Forecast::new(shape.what, sweep.wave_count(), context);
    let mut explorers = Workers::new(context, Default::default);
    let mut memory = context.reserve(shape.what, 0)?;
    let mut waves: Vec<Vec<Recorded>> = Vec::new();
    let (mut states, mut edges, mut tickets) = (0, 0, 1);
    while let Some((number, tiles)) = sweep.next_wave() {
        forecast.observe(number, memory.bytes())?;
        let explored = explorers.map(tiles, |explorer, tile| {
            let (block, exits) = sweep.explore(explorer, &tile)?;
            // The explorer keeps its roomy buffers; what is stored is cut to size.
            let memory = context.reserve(shape.what, block.heap_size())?;
            Ok((block.clone(), tile.loads, exits, memory))
        })?;
        let mut wave = Vec::with_capacity(explored.len());
        for (block, entry_tickets, exits, _) in explored {
            memory.grow(block.heap_size() + 8 * entry_tickets.capacity() + 256)?;
            (states, edges) = (states + block.state_count(), edges + block.edges().len());
            shape.check_ids(edges)?;
            sweep.deliver(exits.iter().copied().zip(tickets as u32..));
            wave.push(Recorded {
                block,
                entry_tickets,
                first_exit_ticket: tickets,
            });
            tickets += exits.len();
        }
        waves.push(wave);
    }
    drop((sweep, explorers));

    Dag::build(shape, (states, edges), context, |writer| {
        // An edge into the sink enters no tile, so its ticket keeps the sink's id.
        let mut node_of_ticket = vec![0; tickets];
        let mut minimisers = Workers::new(context, Minimiser::default);
        let wave_count = waves.len();
        for (done, wave) in waves.into_iter().rev().enumerate() {
            report_widening(context, "minimising the index", done, wave_count)?;
            let _pieces = context.reserve(
                shape.what,
                wave.iter()
                    .map(|tile| Minimiser::bytes_for(&tile.block))
                    .sum(),
            )?;
            let pieces = minimisers.map(wave, |minimiser, tile| {
                let exits = &node_of_ticket[tile.first_exit_ticket..][..tile.block.exit_count];
                Ok((minimiser.run(&tile.block, exits), tile.entry_tickets))
            })?;
            let placed = pieces
                .into_iter()
                .map(|(piece, tickets)| (piece.claim(writer), piece, tickets))
                .collect();
            for (nodes, tickets) in minimisers.map(placed, |_, (room, piece, tickets)| {
                Ok((piece.write(room), tickets))
            })? {
                for (node, ticket) in nodes.into_iter().zip(tickets) {
                    node_of_ticket[ticket as usize] = node;
                }
            }
        }
        Ok(())
    })
}
