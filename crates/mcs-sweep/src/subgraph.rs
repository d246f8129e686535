//! A recorded part of a DAG of states: what a sweep or a builder hands on to be summed or minimised.

use std::ops::Range;

use mcs_core::Symbol;

/// Marks the last edge of a state.
pub const LAST: u32 = 1 << 31;

/// States that have the same symbol and no edge between them.
#[derive(Clone, Debug)]
pub struct Layer {
    pub symbol: Symbol,
    pub states: Range<u32>,
    pub links: Range<u32>,
}

/// A part of a DAG of states, numbered so that edges lead to greater numbers.
///
/// Every state has an edge. The exits, which stand for what lies outside, are numbered after the states.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub layers: Vec<Layer>,
    /// The state of each entry, and then the target of each edge, state by state and by ascending symbol.
    pub links: Vec<u32>,
    pub entry_count: usize,
    pub exit_count: usize,
    /// Whether one more exit follows the others, for the edges and the states that lead to nothing wanted.
    pub has_dead_end: bool,
}

impl Block {
    /// Empties it, but for the links of `entries` entries.
    pub fn start(&mut self, entries: usize, has_dead_end: bool) {
        self.layers.clear();
        self.links.clear();
        self.links.resize(entries, 0);
        self.entry_count = entries;
        self.has_dead_end = has_dead_end;
    }

    pub fn state_count(&self) -> usize {
        self.layers
            .last()
            .map_or(0, |layer| layer.states.end as usize)
    }

    /// The number of the exit that leads nowhere, if the block has one.
    pub fn dead_end(&self) -> usize {
        self.state_count() + self.exit_count
    }

    pub fn entries(&self) -> &[u32] {
        &self.links[..self.entry_count]
    }

    pub fn edges(&self) -> &[u32] {
        &self.links[self.entry_count..]
    }

    /// Closes a layer of `states` states, whose edges are the links added since the last one.
    pub fn end_layer(&mut self, symbol: Symbol, states: usize) {
        let first_state = self.state_count() as u32;
        let first_link = self
            .layers
            .last()
            .map_or(self.entry_count as u32, |layer| layer.links.end);
        let (states, links) = (
            first_state..first_state + states as u32,
            first_link..self.links.len() as u32,
        );
        self.layers.push(Layer {
            symbol,
            states,
            links,
        });
    }

    pub fn heap_size(&self) -> usize {
        size_of_val(&self.layers[..]) + size_of_val(&self.links[..])
    }
}
