//! Builds an index from any deterministic, acyclic machine whose states are lists of numbers.

use std::collections::BTreeMap;

use mcs_core::{Context, Reservation, Result, Symbol};
use mcs_sweep::internal::{Block, Forecast, LAST};

use super::minimise::Minimiser;
use super::state_set::StateSet;
use crate::dag::{Dag, Node, Shape};

/// A state of a later layer.
#[derive(Clone, Copy)]
pub(super) struct Target {
    layer: u32,
    index: u32,
}

/// Takes the edges of the states of one layer.
#[allow(missing_debug_implementations)]
pub struct Edges {
    shape: Shape,
    block: Block,
    layers_ahead: BTreeMap<u32, StateSet>,
    /// The states of the layer, in the order in which they got their edges.
    expanded: Vec<u32>,
    to_sink: Vec<u32>,
    to_dead_end: Vec<u32>,
    memory: Reservation,
}

impl Edges {
    /// Adds an edge to `state`, in a later `layer`. Symbols must ascend, and a layer has only one.
    pub fn add(&mut self, layer: u32, symbol: Symbol, state: &[u32]) -> Result<()> {
        // `target` and then `link` would look the set up twice, which shows where there are many layers.
        let set = self
            .layers_ahead
            .entry(layer)
            .or_insert_with(|| StateSet::new(symbol));
        let index = set.index_of(state, &self.shape, &mut self.memory)?;
        self.memory
            .push(&mut set.arrivals, (self.block.links.len() as u32, index))?;
        self.memory.push(&mut self.block.links, 0)
    }

    /// The first half of [`add`](Self::add), for a state that several edges lead to.
    pub(super) fn target(&mut self, layer: u32, symbol: Symbol, state: &[u32]) -> Result<Target> {
        let set = self
            .layers_ahead
            .entry(layer)
            .or_insert_with(|| StateSet::new(symbol));
        Ok(Target {
            layer,
            index: set.index_of(state, &self.shape, &mut self.memory)?,
        })
    }

    /// The second half of [`add`](Self::add).
    pub(super) fn link(&mut self, Target { layer, index }: Target) -> Result<()> {
        let set = self
            .layers_ahead
            .get_mut(&layer)
            .expect("a target's layer is still to come");
        self.memory
            .push(&mut set.arrivals, (self.block.links.len() as u32, index))?;
        self.memory.push(&mut self.block.links, 0)
    }

    /// Takes the edges of each of `states` in turn from `expand`.
    pub fn of_each(
        &mut self,
        states: &[&[u32]],
        mut expand: impl FnMut(&[u32], &mut Self) -> Result<()>,
    ) -> Result<()> {
        states.iter().enumerate().try_for_each(|(index, state)| {
            expand(state, self).and_then(|()| self.finish_state(index))
        })
    }

    /// Finishes the state at `index`, which has got no edge, as one that leads to nothing wanted.
    pub(super) fn abandon_state(&mut self, index: usize) -> Result<()> {
        self.block.has_dead_end = true;
        self.memory
            .push(&mut self.to_dead_end, self.block.links.len() as u32)?;
        self.memory.push(&mut self.block.links, 0)?;
        self.finish_state(index)
    }

    /// Gives the edges added since the last call to the state at `index`. With none, it is final.
    pub(crate) fn finish_state(&mut self, index: usize) -> Result<()> {
        let links = &mut self.block.links;
        if links.len() == self.block.entry_count || links[links.len() - 1] & LAST != 0 {
            self.memory.push(&mut self.to_sink, links.len() as u32)?;
            self.memory.push(links, 0)?;
        }
        let last = links.len() - 1;
        links[last] |= LAST;
        self.memory.push(&mut self.expanded, index as u32)
    }
}

/// The DAG of all that `expand` reaches from `source`, which is alone in layer 0 of `layer_count`.
///
/// It gets the states of a layer, and finishes each once, in any order.
pub fn from_states(
    shape: Shape,
    source: &[u32],
    layer_count: usize,
    context: &Context,
    mut expand: impl FnMut(&[&[u32]], &mut Edges) -> Result<()>,
) -> Result<Dag> {
    let block = Block {
        entry_count: 1,
        exit_count: 1,
        ..Block::default()
    };
    let memory = context.reserve(shape.what, 0)?;
    let mut edges = Edges {
        shape,
        block,
        layers_ahead: BTreeMap::new(),
        expanded: Vec::new(),
        to_sink: Vec::new(),
        to_dead_end: Vec::new(),
        memory,
    };
    edges.add(0, Symbol::default(), source)?;
    let mut forecast = Forecast::new(shape.what, layer_count, context);
    while let Some((layer, set)) = edges.layers_ahead.pop_first() {
        forecast.observe(layer as usize, edges.memory.bytes())?;
        let _lists = context.reserve(shape.what, set.arrivals.len() * 48)?;
        let states = set.states();
        expand(&states, &mut edges)?;
        shape.check_ids(edges.block.links.len())?;
        let mut numbers = vec![0; states.len()];
        for (number, index) in (edges.block.state_count() as u32..).zip(edges.expanded.drain(..)) {
            numbers[index as usize] = number;
        }
        for &(link, index) in &set.arrivals {
            edges.block.links[link as usize] |= numbers[index as usize];
        }
        edges.memory.make_room(&mut edges.block.layers, 1)?;
        edges.block.end_layer(set.symbol, states.len());
        edges.memory.resize(edges.memory.bytes() - set.reserved())?;
    }
    let block = &mut edges.block;
    for link in edges.to_sink {
        block.links[link as usize] |= block.state_count() as u32;
    }
    for link in edges.to_dead_end {
        block.links[link as usize] |= block.dead_end() as u32;
    }
    let scratch = context.reserve(shape.what, Minimiser::bytes_for(block, block.links.len()))?;
    let piece = Minimiser::default().run(block, &block.links, &[Node::SINK.0]);
    drop((edges.block, scratch));
    let size = piece.size();
    edges.memory.resize(shape.bytes_for(size))?;
    Dag::build(shape, size, context, |writer| {
        let room = piece.claim(writer);
        piece.write(room);
        Ok(())
    })
}
