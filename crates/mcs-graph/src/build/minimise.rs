//! Merges the states of a layer that have the same children, from the last layer back.
//!
//! That gives the minimal DAG whenever equivalent states share a layer. Prefix states do: their layer is
//! the least row of their witnesses, which their continuations determine.

use std::hint::select_unpredictable;

use super::{Block, Dedupe, LAST, Layer};
use crate::dag::Writer;

/// Marks an id that counts from the start of its piece, whose place in the DAG is not known yet.
const LOCAL: u32 = 1 << 31;

/// How many children are copied at once, there or not. The next copy overwrites the excess.
const PADDING: usize = 4;

/// The nodes that a block comes to.
#[derive(Default)]
pub(super) struct Piece {
    layers: Vec<(mcs_core::Symbol, usize)>,
    edge_ends: Vec<u32>,
    targets: Vec<u32>,
    entries: Vec<u32>,
}

impl Piece {
    pub(super) fn claim<'a>(&self, writer: &mut Writer<'a>) -> Writer<'a> {
        writer.claim(self.edge_ends.len(), self.targets.len())
    }

    /// Copies the piece into the room that it has claimed, and returns the node of each entry.
    pub(super) fn write(self, mut room: Writer<'_>) -> Vec<u32> {
        let offset = room.next_node.wrapping_sub(LOCAL);
        let place = |id: u32| {
            if id & LOCAL == 0 {
                id
            } else {
                id.wrapping_add(offset)
            }
        };
        room.targets
            .iter_mut()
            .zip(&self.targets)
            .for_each(|(target, &id)| *target = place(id));
        room.edge_ends
            .iter_mut()
            .zip(&self.edge_ends)
            .for_each(|(end, local)| *end = local + room.next_edge);
        let mut start = 0;
        for (symbol, end) in self.layers {
            room.label(start..end, symbol);
            start = end;
        }
        self.entries.into_iter().map(place).collect()
    }
}

/// Buffers that serve block after block.
#[derive(Default)]
pub(super) struct Minimiser {
    dedupe: Dedupe,
    /// The node of each state and exit.
    nodes: Vec<u32>,
    /// For the current layer: the children, and where those of each state end.
    children: Vec<u32>,
    ends: Vec<u32>,
}

impl Minimiser {
    /// A bound on what [`run`](Self::run) allocates.
    pub(super) fn bytes_for(block: &Block) -> usize {
        let widest = block
            .layers
            .iter()
            .map(|layer| layer.links.len())
            .max()
            .unwrap_or(0);
        block.heap_size()
            + 8 * (block.state_count() + block.exit_count)
            + (24 + Dedupe::BYTES_PER_KEY) * widest
    }

    pub(super) fn run(&mut self, block: &Block, exits: &[u32]) -> Piece {
        self.nodes.resize(block.state_count(), 0);
        self.nodes.extend(exits);
        let mut piece = Piece::default();
        piece.edge_ends.reserve_exact(block.state_count());
        piece.targets.reserve_exact(block.edges().len() + PADDING);
        for layer in block.layers.iter().rev() {
            self.gather(
                &block.links[layer.links.start as usize..layer.links.end as usize],
                layer.states.len(),
            );
            self.merge(layer, &mut piece);
        }
        piece.entries = block
            .entries()
            .iter()
            .map(|&state| self.nodes[state as usize])
            .collect();
        piece
    }

    /// Runs over the edges and not the states, as the number of edges of a state cannot be predicted.
    fn gather(&mut self, edges: &[u32], states: usize) {
        self.children.resize(edges.len() + PADDING, 0);
        self.ends.resize(states, 0);
        let (nodes, ends, mut state) = (&self.nodes[..], &mut self.ends[..], 0);
        for ((&edge, child), end) in edges.iter().zip(&mut self.children).zip(1..) {
            *child = nodes[(edge & !LAST) as usize];
            ends[state] = end;
            state += usize::from(edge & LAST != 0);
        }
    }

    /// Writes every state as if it were new, and keeps it only if it is: that cannot be predicted either.
    #[inline(never)]
    fn merge(&mut self, layer: &Layer, piece: &mut Piece) {
        let (first_node, first_edge) = (piece.edge_ends.len(), piece.targets.len());
        piece.edge_ends.resize(first_node + self.ends.len(), 0);
        piece.targets.resize(first_edge + self.children.len(), 0);
        let (ends, targets, all) = (
            &mut piece.edge_ends[first_node..],
            &mut piece.targets[..],
            &self.children[..],
        );
        let mut round = self.dedupe.round(self.ends.len());
        let (mut start, mut written) = (0, first_edge);
        for (node, &end) in self.nodes[layer.states.start as usize..]
            .iter_mut()
            .zip(&self.ends)
        {
            let (degree, known) = (end as usize - start, round.len());
            let (first, last) = (all[start], all[end as usize - 1]);
            // Two children are their own key. That of more is a hash beside 0, which is never a second child.
            let (high, low) = select_unpredictable(
                degree <= 2,
                (first, last),
                (first ^ last.rotate_left(16) | 1, 0),
            );
            let number = round.number(
                u64::from(high) << 32 | u64::from(low),
                degree <= 2,
                |other| {
                    let other_start = other
                        .checked_sub(1)
                        .map_or(first_edge, |before| ends[before] as usize);
                    targets[other_start..ends[other] as usize] == all[start..end as usize]
                },
            );
            *node = LOCAL | (first_node + number) as u32;
            targets[written..written + PADDING].copy_from_slice(&all[start..start + PADDING]);
            if degree > PADDING {
                targets[written..written + degree].copy_from_slice(&all[start..end as usize]);
            }
            written += select_unpredictable(number == known, degree, 0);
            ends[known] = written as u32;
            start = end as usize;
        }
        piece.edge_ends.truncate(first_node + round.len());
        piece.targets.truncate(written);
        piece.layers.push((layer.symbol, piece.edge_ends.len()));
    }
}
