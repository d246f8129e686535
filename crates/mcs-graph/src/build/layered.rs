//! Builds an index from any deterministic, acyclic machine whose states are lists of numbers.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use mcs_core::{Context, Reservation, Result, Symbol};
use rustc_hash::FxBuildHasher;

use super::forecast::Forecast;
use super::minimise::Minimiser;
use super::{Block, Dedupe, LAST};
use crate::dag::{Dag, Shape};

/// The edges that have arrived in one layer: for each its link, the length of its state, and the state.
struct Bucket {
    symbol: Symbol,
    words: Vec<u32>,
    arrivals: usize,
}

/// Takes the edges of the state that is being expanded.
pub(crate) struct Edges {
    block: Block,
    buckets: BTreeMap<u32, Bucket>,
    memory: Reservation,
}

impl Edges {
    /// Adds an edge to `state`, in a later `layer`. Symbols must ascend, and a layer has only one.
    pub(crate) fn add(&mut self, layer: u32, symbol: Symbol, state: &[u32]) -> Result<()> {
        let bucket = self.buckets.entry(layer).or_insert(Bucket { symbol, words: Vec::new(), arrivals: 0 });
        self.memory.make_room(&mut bucket.words, state.len() + 2)?;
        bucket.words.extend([self.block.links.len() as u32, state.len() as u32]);
        bucket.words.extend(state);
        bucket.arrivals += 1;
        self.memory.push(&mut self.block.links, 0)
    }
}

/// The DAG of all that `expand` reaches from `source`, which is alone in layer 0 of `layer_count`.
///
/// A state that gets no edge is final.
pub(crate) fn from_states(
    shape: Shape,
    source: &[u32],
    layer_count: usize,
    context: &Context,
    mut expand: impl FnMut(&[u32], &mut Edges) -> Result<()>,
) -> Result<Dag> {
    let block = Block { entry_count: 1, exit_count: 1, ..Block::default() };
    let mut edges = Edges { block, buckets: BTreeMap::new(), memory: context.reserve(shape.what, 0)? };
    edges.add(0, Symbol::default(), source)?;
    let (mut dedupe, mut to_sink) = (Dedupe::default(), Vec::new());
    let mut forecast = Forecast::new(shape.what, layer_count, context);
    while let Some((layer, bucket)) = edges.buckets.pop_first() {
        forecast.observe(layer as usize, edges.memory.bytes())?;
        let _table = context.reserve(shape.what, bucket.arrivals * (Dedupe::BYTES_PER_KEY + 32))?;
        let states = distinct_states(&bucket, &mut dedupe, &mut edges.block);
        for state in &states {
            let first = edges.block.links.len();
            expand(state, &mut edges)?;
            if edges.block.links.len() == first {
                edges.memory.push(&mut to_sink, first)?;
                edges.memory.push(&mut edges.block.links, 0)?;
            }
            let last = edges.block.links.len() - 1;
            shape.check_ids(last)?;
            edges.block.links[last] |= LAST;
        }
        edges.memory.make_room(&mut edges.block.layers, 1)?;
        edges.block.end_layer(bucket.symbol, states.len());
        edges.memory.resize(edges.memory.bytes() - bucket.words.capacity() * size_of::<u32>())?;
    }
    let block = &mut edges.block;
    for link in to_sink {
        block.links[link] |= block.state_count() as u32;
    }
    edges.memory.grow(Minimiser::bytes_for(block))?;
    let piece = Minimiser::default().run(block, &[0]);
    Dag::build(shape, (block.state_count(), block.edges().len()), context, |writer| {
        let room = piece.claim(writer);
        piece.write(room);
        Ok(())
    })
}

/// Numbers the states in `bucket`, and points the links that arrived there at them.
fn distinct_states<'a>(bucket: &'a Bucket, dedupe: &mut Dedupe, block: &mut Block) -> Vec<&'a [u32]> {
    let (mut round, mut states) = (dedupe.round(bucket.arrivals), Vec::new());
    let (first_state, mut words) = (block.state_count(), &bucket.words[..]);
    while let [link, len, rest @ ..] = words {
        let state;
        (state, words) = rest.split_at(*len as usize);
        let number = round.number(FxBuildHasher.hash_one(state), |other| states[other] == state);
        if number == states.len() {
            states.push(state);
        }
        block.links[*link as usize] |= (first_state + number) as u32;
    }
    states
}
