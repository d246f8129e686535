//! Moves weights along the edges of a DAG. The sweep uses it for each tile, and a stored index as a whole.
//!
//! The nodes are taken in an order in which all edges into a node come before those out of it. So a node's
//! weight is needed only from the first edge in to the last edge out. That last edge can often hand the
//! weight on as it is, with no copy.

use mcs_core::{BudgetVec, Context, Result};

use crate::weight::Weight;
use crate::weight_slots::WeightSlots;

/// The slot of a node that no edge has reached.
const UNREACHED: u32 = u32::MAX;

/// The weight that has reached each node so far.
#[derive(Debug)]
pub struct NodeWeights<W> {
    /// The weight of each node, if [`IS_PLAIN`](Self::IS_PLAIN).
    plain: BudgetVec<W>,
    /// Otherwise the slot of each node.
    slot_of: BudgetVec<u32>,
    slots: WeightSlots<W>,
}

impl<W: Weight> NodeWeights<W> {
    /// A weight of a word or two that allocates nothing is quicker to copy than to keep in a slot.
    const IS_PLAIN: bool = !std::mem::needs_drop::<W>() && size_of::<W>() <= 16;

    /// For no nodes yet. If it cannot grow, the error calls it `what`.
    pub fn new(what: &'static str, context: &Context) -> Result<Self> {
        Ok(Self {
            plain: BudgetVec::new(what, context),
            slot_of: BudgetVec::new(what, context),
            slots: WeightSlots::new(what, context)?,
        })
    }

    /// Starts on a DAG of `node_count` nodes, none of which has been reached.
    pub fn reset(&mut self, node_count: usize) -> Result<()> {
        if Self::IS_PLAIN {
            self.plain.clear();
            self.plain.resize(node_count, W::default())
        } else {
            self.slot_of.clear();
            self.slot_of.resize(node_count, UNREACHED)
        }
    }

    /// Brings `weight` to `node` from outside the DAG.
    pub fn add(&mut self, node: usize, weight: W) -> Result<()> {
        if !Self::IS_PLAIN && self.slot_of[node] == UNREACHED {
            self.slot_of[node] = self.slots.occupy()?;
            *self.at(node) = weight;
        } else {
            self.at(node).add(&weight);
        }
        Ok(())
    }

    /// The weight of a node that has been reached and not yet left.
    #[inline(always)]
    pub fn at(&mut self, node: usize) -> &mut W {
        if Self::IS_PLAIN {
            &mut self.plain[node]
        } else {
            &mut self.slots[self.slot_of[node]]
        }
    }

    /// Adds the weight of `from` to that of `to`. If the edge `is_last` of its node, that node is left.
    #[inline(always)]
    pub(crate) fn follow(&mut self, from: usize, to: usize, is_last: bool) -> Result<()> {
        if Self::IS_PLAIN {
            let weight = self.plain[from].clone();
            self.plain[to].add(&weight);
            return Ok(());
        }
        let (slot, is_new) = (self.slot_of[from], self.slot_of[to] == UNREACHED);
        if is_new && is_last {
            self.slot_of[to] = slot;
            return Ok(());
        }
        if is_new {
            self.slot_of[to] = self.slots.occupy()?;
        }
        self.slots.add_to(slot, self.slot_of[to], is_new);
        if is_last {
            self.slots.release(slot)
        } else {
            Ok(())
        }
    }

    /// Adds the weight of `from` to that of each of `targets`, and leaves it.
    #[inline(always)]
    pub fn follow_all(
        &mut self,
        from: usize,
        mut targets: impl Iterator<Item = usize>,
    ) -> Result<()> {
        let Some(mut target) = targets.next() else {
            return self.leave(from);
        };
        for next in targets {
            self.follow(from, target, false)?;
            target = next;
        }
        self.follow(from, target, true)
    }

    /// Takes the weight out of a node that has been reached, and leaves it.
    pub fn take(&mut self, node: usize) -> Result<W> {
        let weight = std::mem::take(self.at(node));
        self.leave(node)?;
        Ok(weight)
    }

    fn leave(&mut self, node: usize) -> Result<()> {
        if Self::IS_PLAIN {
            Ok(())
        } else {
            self.slots.release(self.slot_of[node])
        }
    }
}
