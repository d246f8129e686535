//! Fills a [`Dag`] from the sink upward. Stretches of it can be filled on several threads at once.

use std::ops::Range;

use mcs_core::{Context, Error, Reservation, Result, Sequences, Symbol};

use super::{Dag, Slab};

/// What is known of a graph before it is built.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// What errors and reports of progress call it.
    pub what: &'static str,
    /// The number of different symbols.
    pub alphabet_size: usize,
    /// No path has more symbols.
    pub max_len: usize,
}

impl Shape {
    pub(crate) fn of(sequences: &Sequences, what: &'static str) -> Self {
        let max_len = sequences.iter().map(<[_]>::len).min().unwrap_or(0);
        Self {
            what,
            alphabet_size: sequences.alphabet_size(),
            max_len,
        }
    }

    fn label_width(&self) -> usize {
        self.alphabet_size.max(1).ilog2() as usize / 8 + 1
    }

    /// The bytes that so many nodes and edges take.
    pub(crate) fn bytes_for(&self, (nodes, edges): (usize, usize)) -> usize {
        nodes
            .saturating_mul(self.label_width() + 4)
            .saturating_add(edges.saturating_mul(4))
    }

    /// Builders keep a flag in the top bit of an id.
    pub(crate) fn check_ids(&self, count: usize) -> Result<()> {
        if count < i32::MAX as usize {
            Ok(())
        } else {
            Err(Error::TooManyIds { what: self.what })
        }
    }
}

impl Dag {
    /// A DAG of at most `nodes` nodes besides the sink and `edges` edges. The last node written is the source.
    pub(crate) fn build(
        shape: Shape,
        size: (usize, usize),
        context: &Context,
        fill: impl FnOnce(&mut Writer<'_>) -> Result<()>,
    ) -> Result<Self> {
        let memory = context.reserve(shape.what, shape.bytes_for(size))?;
        Self::build_gradually(shape, size, memory, context, |writer, _| fill(writer))
    }

    /// As [`build`](Self::build), but `fill` holds `memory` for the parts as it writes them. Room that is
    /// never written costs nothing.
    pub(crate) fn build_gradually(
        shape: Shape,
        (nodes, edges): (usize, usize),
        mut memory: Reservation,
        context: &Context,
        fill: impl FnOnce(&mut Writer<'_>, &mut Reservation) -> Result<()>,
    ) -> Result<Self> {
        let Shape {
            what,
            alphabet_size,
            max_len,
        } = shape;
        shape.check_ids(edges)?;
        let label_width = shape.label_width();
        let refused = || Error::Memory {
            what,
            needed: context.budget().used(),
        };
        let mut labels =
            Slab::zeroed((nodes + 5).saturating_mul(label_width)).ok_or_else(refused)?;
        let mut edge_ends = Slab::zeroed(nodes + 1).ok_or_else(refused)?;
        let mut targets = Slab::zeroed(edges).ok_or_else(refused)?;
        let mut writer = Writer {
            labels: &mut labels[label_width..],
            edge_ends: &mut edge_ends[1..],
            targets: &mut targets,
            label_width,
            next_node: 1,
            next_edge: 0,
        };
        fill(&mut writer, &mut memory)?;
        let node_count = writer.next_node as usize;
        Ok(Self {
            labels,
            label_width,
            edge_ends,
            targets,
            node_count,
            max_len,
            alphabet_size,
            _memory: memory,
        })
    }
}

/// A stretch of the arrays of a DAG.
#[derive(Debug)]
pub struct Writer<'a> {
    labels: &'a mut [u8],
    label_width: usize,
    pub(crate) edge_ends: &'a mut [u32],
    pub(crate) targets: &'a mut [u32],
    /// The ids of the stretch's first node and first edge.
    pub(crate) next_node: u32,
    pub(crate) next_edge: u32,
}

impl<'a> Writer<'a> {
    /// Splits off the room for the next `nodes` nodes and `edges` edges.
    #[inline]
    pub(crate) fn claim(&mut self, nodes: usize, edges: usize) -> Writer<'a> {
        const ROOM: &str = "a DAG is built with room for all its parts";
        let claimed = Writer {
            labels: self
                .labels
                .split_off_mut(..nodes * self.label_width)
                .expect(ROOM),
            edge_ends: self.edge_ends.split_off_mut(..nodes).expect(ROOM),
            targets: self.targets.split_off_mut(..edges).expect(ROOM),
            ..*self
        };
        self.next_node += nodes as u32;
        self.next_edge += edges as u32;
        claimed
    }

    #[inline]
    pub(crate) fn label(&mut self, nodes: Range<usize>, symbol: Symbol) {
        let bytes = (symbol.index() as u32).to_le_bytes();
        match self.label_width {
            1 => self.labels[nodes].fill(bytes[0]),
            width => {
                let labels =
                    self.labels[nodes.start * width..nodes.end * width].chunks_exact_mut(width);
                labels.for_each(|label| label.copy_from_slice(&bytes[..width]));
            }
        }
    }

    /// Writes the next node, and returns its id.
    pub fn push(&mut self, symbol: Symbol, children: &[u32]) -> u32 {
        let mut node = self.claim(1, children.len());
        node.label(0..1, symbol);
        node.edge_ends[0] = self.next_edge;
        node.targets.copy_from_slice(children);
        node.next_node
    }
}
