//! A recorded part of a DAG of states: what a sweep or a builder hands on to be summed or minimised.

use std::ops::Range;

use mcs_core::Symbol;

/// Marks the last edge of a state.
pub(crate) const LAST: u32 = 1 << 31;

/// States that have the same symbol and no edge between them.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub(crate) symbol: Symbol,
    pub(crate) states: Range<u32>,
    pub(crate) links: Range<u32>,
}

/// A part of a DAG of states, numbered so that edges lead to greater numbers.
///
/// Every state has an edge. The exits, which stand for what lies outside, are numbered after the states.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(crate) layers: Vec<Layer>,
    /// The state of each entry, and then the target of each edge, state by state and by ascending symbol.
    pub(crate) links: Vec<u32>,
    pub(crate) entry_count: usize,
    pub(crate) exit_count: usize,
    /// Whether one more exit follows the others, for the edges and the states that lead to nothing wanted.
    pub(crate) has_dead_end: bool,
}

impl Block {
    /// Empties it, but for the links of `entries` entries.
    pub(crate) fn start(&mut self, entries: usize, has_dead_end: bool) {
        self.layers.clear();
        self.links.clear();
        self.links.resize(entries, 0);
        self.entry_count = entries;
        self.has_dead_end = has_dead_end;
    }

    pub(crate) fn state_count(&self) -> usize {
        self.layers
            .last()
            .map_or(0, |layer| layer.states.end as usize)
    }

    /// The number of the exit that leads nowhere, if the block has one.
    pub(crate) fn dead_end(&self) -> usize {
        self.state_count() + self.exit_count
    }

    pub(crate) fn entries(&self) -> &[u32] {
        &self.links[..self.entry_count]
    }

    pub(crate) fn edges(&self) -> &[u32] {
        &self.links[self.entry_count..]
    }

    /// Closes a layer of `states` states, whose edges are the links added since the last one.
    pub(crate) fn end_layer(&mut self, symbol: Symbol, states: usize) {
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

    pub(crate) fn heap_size(&self) -> usize {
        size_of_val(&self.layers[..]) + size_of_val(&self.links[..])
    }
}
