//! Merges equivalent states, from the last layer back.
//!
//! Two states of one layer have the same symbol. So they are equivalent exactly if their edges lead to the
//! same nodes, and those are settled by then. That gives the minimal DAG whenever equivalent states share a
//! layer. Prefix states do: their layer is the least row of their witnesses, which their continuations
//! determine.

use std::hint::select_unpredictable;

use mcs_core::Symbol;
use mcs_sweep::internal::{Block, Dedupe, LAST, Layer};

use crate::dag::Writer;

/// Marks an id that counts from the start of its piece, whose place in the DAG is not known yet.
const LOCAL: u32 = 1 << 31;

/// Stands for the node of a state that leads to nothing wanted. No real node has so great an id.
const DEAD: u32 = LOCAL - 1;

/// How many children are copied at once, there or not. The next copy overwrites the excess.
const PADDING: usize = 4;

/// The nodes that a block comes to.
#[derive(Default)]
pub(super) struct Piece {
    /// The symbol of each layer, and where its nodes end.
    layers: Vec<(Symbol, usize)>,
    edge_ends: Vec<u32>,
    targets: Vec<u32>,
    entries: Vec<u32>,
}

impl Piece {
    /// Its numbers of nodes and edges.
    pub(super) fn size(&self) -> (usize, usize) {
        (self.edge_ends.len(), self.targets.len())
    }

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
        for (target, &id) in room.targets.iter_mut().zip(&self.targets) {
            *target = place(id);
        }
        for (end, local_end) in room.edge_ends.iter_mut().zip(&self.edge_ends) {
            *end = local_end + room.next_edge;
        }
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
    /// For the current layer: the nodes that its edges lead to, and where those of each state end.
    children: Vec<u32>,
    ends: Vec<u32>,
    /// The states of the layer that are no dead ends, if some are.
    living: Vec<usize>,
}

impl Minimiser {
    /// A bound on what [`run`](Self::run) allocates.
    pub(super) fn bytes_for(block: &Block, links: usize) -> usize {
        let widest = block
            .layers
            .iter()
            .map(|layer| layer.links.len())
            .max()
            .unwrap_or(0);
        let parts = [
            size_of_val(&block.layers[..]),
            links.saturating_mul(4),
            block.dead_end().saturating_mul(8),
            widest.saturating_mul(24 + Dedupe::BYTES_PER_KEY),
        ];
        parts.into_iter().fold(0, usize::saturating_add)
    }

    /// The block's `links` may be stored apart from it. `exits` has the node that each exit leads to.
    pub(super) fn run(&mut self, block: &Block, links: &[u32], exits: &[u32]) -> Piece {
        self.nodes.resize(block.state_count(), 0);
        self.nodes.extend(exits);
        self.nodes.push(DEAD);
        let mut piece = Piece::default();
        piece.edge_ends.reserve_exact(block.state_count());
        piece
            .targets
            .reserve_exact(links.len() - block.entry_count + PADDING);
        for layer in block.layers.iter().rev() {
            let edges = &links[layer.links.start as usize..layer.links.end as usize];
            self.gather(edges, layer.states.len());
            if block.has_dead_end {
                self.merge_living(layer, &mut piece);
            } else {
                self.merge(layer, &mut piece);
            }
        }
        piece.entries = links[..block.entry_count]
            .iter()
            .map(|&state| self.nodes[state as usize])
            .collect();
        piece
    }

    /// Looks up the children of a layer. It runs over the edges and not the states, as the number of edges
    /// of a state cannot be predicted.
    fn gather(&mut self, edges: &[u32], states: usize) {
        self.children.resize(edges.len() + PADDING, 0);
        self.ends.resize(states, 0);
        let (nodes, ends) = (&self.nodes[..], &mut self.ends[..]);
        let mut state = 0;
        for ((&edge, child), end) in edges.iter().zip(&mut self.children).zip(1..) {
            *child = nodes[(edge & !LAST) as usize];
            ends[state] = end;
            state += usize::from(edge & LAST != 0);
        }
    }

    /// Takes out the dead children, and the states that have no others, and merges the rest.
    fn merge_living(&mut self, layer: &Layer, piece: &mut Piece) {
        self.living.clear();
        let (mut read, mut written) = (0, 0);
        for state in 0..self.ends.len() {
            let (end, first_written) = (self.ends[state] as usize, written);
            for at in read..end {
                self.children[written] = self.children[at];
                written += usize::from(self.children[at] != DEAD);
            }
            read = end;
            if written > first_written {
                self.ends[self.living.len()] = written as u32;
                self.living.push(state);
            }
        }
        self.ends.truncate(self.living.len());
        self.merge(layer, piece);
        // The merge has put their nodes first in the layer.
        let nodes = &mut self.nodes[layer.states.start as usize..layer.states.end as usize];
        nodes[self.living.len()..].fill(DEAD);
        for (at, &state) in self.living.iter().enumerate().rev() {
            nodes.swap(at, state);
        }
    }

    /// Gives each gathered state a node: that of an earlier state with the same children, or a new one.
    ///
    /// Which it is cannot be predicted. So every state is written to the piece as if it were new, and the
    /// end of the piece moves past it only if it is.
    #[inline(never)]
    fn merge(&mut self, layer: &Layer, piece: &mut Piece) {
        let (first_node, first_edge) = piece.size();
        piece.edge_ends.resize(first_node + self.ends.len(), 0);
        piece.targets.resize(first_edge + self.children.len(), 0);
        let node_ends = &mut piece.edge_ends[first_node..];
        let targets = &mut piece.targets[..];
        let mut numbering = self.dedupe.round(self.ends.len());
        let (mut read, mut written) = (0, first_edge);
        let nodes = &mut self.nodes[layer.states.start as usize..];
        for (node, &end) in nodes.iter_mut().zip(&self.ends) {
            let children = &self.children[read..end as usize];
            let has_same_children = |other: usize| {
                let start = other
                    .checked_sub(1)
                    .map_or(first_edge, |before| node_ends[before] as usize);
                targets[start..node_ends[other] as usize] == *children
            };
            let new_number = numbering.len();
            let (key, is_exact) = key_of(children);
            let number = numbering.number(key, is_exact, has_same_children);
            *node = LOCAL | (first_node + number) as u32;

            copy_padded(
                &self.children[read..],
                children.len(),
                &mut targets[written..],
            );
            written += select_unpredictable(number == new_number, children.len(), 0);
            node_ends[new_number] = written as u32;
            read = end as usize;
        }
        piece.edge_ends.truncate(first_node + numbering.len());
        piece.targets.truncate(written);
        piece.layers.push((layer.symbol, piece.edge_ends.len()));
    }
}

/// A key for a list of children, and whether no other list has it.
///
/// One or two children are their own key. That of more is a hash beside 0, which is never a second child.
#[inline(always)]
fn key_of(children: &[u32]) -> (u64, bool) {
    let (first, last) = (children[0], children[children.len() - 1]);
    let is_exact = children.len() <= 2;
    let hash = first ^ last.rotate_left(16) | 1;
    let (high, low) = select_unpredictable(is_exact, (first, last), (hash, 0));
    (u64::from(high) << 32 | u64::from(low), is_exact)
}

/// Copies `len` ids or a few more. A copy of fixed size is one instruction, and is nearly always enough.
#[inline(always)]
fn copy_padded(from: &[u32], len: usize, to: &mut [u32]) {
    to[..PADDING].copy_from_slice(&from[..PADDING]);
    if len > PADDING {
        to[..len].copy_from_slice(&from[..len]);
    }
}
