//! Slots for the weights that a pass over a DAG still needs.
//!
//! A DAG has far more nodes than are needed at one time. So a weight occupies a slot only for a while, and
//! the next one in that slot takes over its allocation.
//!
//! Weights allocate as they like, and to follow each change would cost as much as adding them. So the slots
//! measure their weights now and then, and charge the budget for that.

use std::ops::{Index, IndexMut};

use mcs_core::{BudgetVec, Context, Reservation, Result};

use crate::weight::{Weight, with_slack};

/// Numbered slots, each of which holds a `W`.
#[derive(Debug)]
pub struct WeightSlots<W> {
    weights: BudgetVec<W>,
    free: BudgetVec<u32>,
    /// What the weights have allocated.
    heap: Reservation,
    /// Runs down as slots are occupied. At 0 the weights are measured.
    countdown: usize,
}

impl<W: Weight> WeightSlots<W> {
    /// No slots yet. If they cannot grow, the error calls them `what`.
    pub fn new(what: &'static str, context: &Context) -> Result<Self> {
        Ok(Self {
            weights: BudgetVec::new(what, context),
            free: BudgetVec::new(what, context),
            heap: context.reserve(what, 0)?,
            countdown: 0,
        })
    }

    /// Takes a free slot, which has any weight in it.
    #[inline]
    pub fn occupy(&mut self) -> Result<u32> {
        if self.free.is_empty() || self.countdown == 0 {
            self.replenish()?;
        }
        self.countdown -= 1;
        Ok(self.free.pop().expect("a slot has been made"))
    }

    /// Makes a free slot if there is none, and measures the weights if it is time: when each slot has been
    /// used about four times, or their number has grown by a quarter.
    #[cold]
    fn replenish(&mut self) -> Result<()> {
        if self.free.is_empty() {
            self.weights.push(W::default())?;
            self.free.push(self.weights.len() as u32 - 1)?;
            self.countdown = self.countdown.saturating_sub(15);
        }
        if self.countdown == 0 {
            self.heap
                .resize(with_slack(self.weights.iter().map(W::heap_size).sum()))?;
            self.countdown = 4 * self.weights.len() + 64;
        }
        Ok(())
    }

    /// Gives a slot back.
    #[inline]
    pub fn release(&mut self, slot: u32) -> Result<()> {
        self[slot].retire();
        self.free.push(slot)
    }

    /// Adds the weight in the slot `from` to that in the slot `to`, or replaces that one if it `is_new`.
    #[inline(always)]
    pub fn add_to(&mut self, from: u32, to: u32, is_new: bool) {
        let slots = self.weights.get_disjoint_mut([from as usize, to as usize]);
        let [weight, sum] = slots.expect("two nodes have two slots");
        if is_new {
            sum.assign(weight)
        } else {
            sum.add(weight)
        }
    }
}

impl<W> Index<u32> for WeightSlots<W> {
    type Output = W;

    #[inline]
    fn index(&self, slot: u32) -> &W {
        &self.weights[slot as usize]
    }
}

impl<W> IndexMut<u32> for WeightSlots<W> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut W {
        &mut self.weights[slot as usize]
    }
}
