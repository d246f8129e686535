//! What all sequences share at their start and at their end. Every MCS starts and ends with it, and has an
//! MCS of the middles between. So only the middles need a builder.

use mcs_core::{Context, Input, Result, Sequences, Symbol};

use crate::dag::{Dag, Node};
use crate::shape::{Shape, Size};

/// Shorter ends save too little to pay for a copy of the index.
const WORTHWHILE: usize = 16;

pub(crate) struct SharedEnds<'a> {
    start: &'a [Symbol],
    end: &'a [Symbol],
    /// Interned anew, as the middles may share fewer symbols.
    middle: Input<Symbol>,
}

impl<'a> SharedEnds<'a> {
    /// `None` if they share too little.
    pub(crate) fn of(sequences: &'a Sequences) -> Result<Option<Self>> {
        let shortest = sequences.iter().min_by_key(|sequence| sequence.len());
        let mut start = shortest.unwrap_or_default();
        let mut end = start;
        for sequence in sequences.iter() {
            let forward = start.iter().zip(sequence);
            start = &start[..forward.take_while(|(a, b)| a == b).count()];
        }
        end = &end[start.len()..];
        for sequence in sequences.iter() {
            let backward = end.iter().rev().zip(sequence.iter().rev());
            end = &end[end.len() - backward.take_while(|(a, b)| a == b).count()..];
        }
        if start.len() + end.len() < WORTHWHILE {
            return Ok(None);
        }
        let middles: Vec<_> = sequences
            .iter()
            .map(|sequence| &sequence[start.len()..sequence.len() - end.len()])
            .collect();
        Ok(Some(Self {
            start,
            end,
            middle: Input::new(&middles)?,
        }))
    }

    pub(crate) fn middle(&self) -> &Sequences {
        self.middle.sequences()
    }

    /// A DAG of the middles, with a chain of nodes for each end.
    pub(crate) fn around(&self, middle: &Dag, shape: Shape, context: &Context) -> Result<Dag> {
        let added = self.start.len() + self.end.len();
        let (nodes, edges) = (added, added);
        let size = middle.size() + Size { nodes, edges };
        Dag::build(shape, size, context, |writer| {
            // The middle's sink becomes the first node of the end, and its other nodes follow that.
            let mut shift = Node::SINK.0;
            for &symbol in self.end.iter().rev() {
                shift = writer.push(symbol, &[shift]);
            }
            let mut children = Vec::new();
            for node in middle.nodes_upward() {
                children.clear();
                children.extend(middle.children(node).map(|child| child.0 + shift));
                if let Some(symbol) = middle.symbol(node) {
                    writer.push(self.middle.alphabet()[symbol.index()], &children);
                }
            }
            // The last children are those of the middle's source. The start goes before them, and then a new source.
            for &symbol in self.start.iter().rev().chain([&Symbol::default()]) {
                children = vec![writer.push(symbol, &children)];
            }
            Ok(())
        })
    }
}
