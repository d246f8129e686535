//! Moves weights along the edges of a DAG, and keeps only those of nodes that are still to be left.

use super::Weight;

const EMPTY: u32 = u32::MAX;

/// Plain weights lie in `pool` by node. The others take a slot of it, which is used again, allocation and
/// all, once its node has been left.
#[derive(Default)]
pub(crate) struct Flow<W> {
    pool: Vec<W>,
    slots: Vec<u32>,
    free: Vec<u32>,
}

impl<W: Weight> Flow<W> {
    pub(crate) const BYTES_PER_NODE: usize = if W::PLAIN {
        size_of::<W>()
    } else {
        size_of::<u32>()
    };

    /// Prepares for a DAG of `nodes` nodes.
    pub(crate) fn reset(&mut self, nodes: usize) {
        if W::PLAIN {
            self.pool.clear();
            self.pool.resize(nodes, W::default());
        } else {
            self.slots.clear();
            self.slots.resize(nodes, EMPTY);
        }
    }

    /// The number of slots.
    pub(crate) fn pooled(&self) -> usize {
        if W::PLAIN { 0 } else { self.pool.len() }
    }

    /// The bytes in the slots.
    pub(crate) fn pool_size(&self) -> usize {
        self.pool[..self.pooled()]
            .iter()
            .map(|weight| size_of::<W>() + weight.heap_size())
            .sum()
    }

    pub(crate) fn add(&mut self, node: usize, weight: W) {
        if W::PLAIN {
            self.pool[node].add(&weight);
        } else if self.slots[node] == EMPTY {
            let slot = self.occupy(node);
            self.pool[slot] = weight;
        } else {
            self.pool[self.slots[node] as usize].add(&weight);
        }
    }

    /// Follows one edge. Those of a node come together, after all edges into it.
    #[inline(always)]
    pub(crate) fn pass(&mut self, from: usize, to: usize, is_first: bool, is_last: bool) {
        let source = if W::PLAIN {
            from
        } else {
            self.slots[from] as usize
        };
        if is_first {
            self.pool[source].lengthen();
        }
        if W::PLAIN {
            let weight = self.pool[source].clone();
            return self.pool[to].add(&weight);
        }
        let is_new = self.slots[to] == EMPTY;
        if is_new && is_last {
            self.slots[to] = source as u32;
            return;
        }
        let target = if is_new {
            self.occupy(to)
        } else {
            self.slots[to] as usize
        };
        let [weight, sum] = self
            .pool
            .get_disjoint_mut([source, target])
            .expect("two nodes have two slots");
        if is_new {
            sum.assign(weight)
        } else {
            sum.add(weight)
        }
        if is_last {
            self.free.push(source as u32);
        }
    }

    /// The weight that has reached a node with no edges.
    pub(crate) fn take(&mut self, node: usize) -> W {
        if !W::PLAIN {
            self.free.push(self.slots[node]);
        }
        std::mem::take(
            &mut self.pool[if W::PLAIN {
                node
            } else {
                self.slots[node] as usize
            }],
        )
    }

    #[inline]
    fn occupy(&mut self, node: usize) -> usize {
        self.slots[node] = self.free.pop().unwrap_or_else(|| {
            self.pool.push(W::default());
            self.pool.len() as u32 - 1
        });
        self.slots[node] as usize
    }
}
