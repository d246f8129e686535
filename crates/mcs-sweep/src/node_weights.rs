//! Moves weights along the edges of a DAG, and keeps only those of nodes that are still to be left.

use super::{Pool, Weight};

const EMPTY: u32 = u32::MAX;

/// Plain weights lie in an array by node. The others take a slot of the pool until their node is left.
#[derive(Default)]
pub struct Flow<W> {
    plain: Vec<W>,
    pool: Pool<W>,
    slots: Vec<u32>,
}

impl<W: Weight> Flow<W> {
    pub const BYTES_PER_NODE: usize = if W::PLAIN {
        size_of::<W>()
    } else {
        size_of::<u32>()
    };

    /// Prepares for a DAG of `nodes` nodes.
    pub fn reset(&mut self, nodes: usize) {
        if W::PLAIN {
            self.plain.clear();
            self.plain.resize(nodes, W::default());
        } else {
            self.slots.clear();
            self.slots.resize(nodes, EMPTY);
        }
    }

    pub fn pool(&self) -> &Pool<W> {
        &self.pool
    }

    pub fn add(&mut self, node: usize, weight: W) {
        if !W::PLAIN && self.slots[node] == EMPTY {
            self.slots[node] = self.pool.occupy();
            *self.at(node) = weight;
        } else {
            self.at(node).add(&weight);
        }
    }

    /// The weight that has reached a node.
    #[inline(always)]
    pub fn at(&mut self, node: usize) -> &mut W {
        if W::PLAIN {
            &mut self.plain[node]
        } else {
            &mut self.pool[self.slots[node]]
        }
    }

    /// Follows one edge. Those of a node come together, after all edges into it.
    #[inline(always)]
    pub fn pass(&mut self, from: usize, to: usize, is_first: bool, is_last: bool) {
        if is_first {
            self.at(from).lengthen();
        }
        if W::PLAIN {
            let weight = self.plain[from].clone();
            return self.plain[to].add(&weight);
        }
        let (source, is_new) = (self.slots[from], self.slots[to] == EMPTY);
        if is_new && is_last {
            self.slots[to] = source;
            return;
        }
        if is_new {
            self.slots[to] = self.pool.occupy();
        }
        self.pool.pour(source, self.slots[to], is_new);
        if is_last {
            self.pool.release(source);
        }
    }

    /// Leaves a node along no edge.
    pub fn abandon(&mut self, node: usize) {
        if !W::PLAIN {
            self.pool.release(self.slots[node]);
        }
    }

    /// The weight that has reached a node with no edges.
    pub fn take(&mut self, node: usize) -> W {
        let weight = std::mem::take(self.at(node));
        self.abandon(node);
        weight
    }
}
