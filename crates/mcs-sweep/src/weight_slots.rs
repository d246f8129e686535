//! Slots for the weights that a pass over a DAG still needs. A slot is used again, allocation and all.

use std::ops::{Index, IndexMut};

use super::Weight;

#[derive(Default)]
pub struct Pool<W> {
    weights: Vec<W>,
    free: Vec<u32>,
}

impl<W: Weight> Pool<W> {
    /// The number of slots, free ones included.
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn heap_size(&self) -> usize {
        self.weights
            .iter()
            .map(|weight| size_of::<W>() + weight.heap_size())
            .sum()
    }

    /// A slot with any weight in it.
    #[inline]
    pub fn occupy(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            self.weights.push(W::default());
            self.weights.len() as u32 - 1
        })
    }

    #[inline]
    pub fn release(&mut self, slot: u32) {
        self[slot].retire();
        self.free.push(slot);
    }

    /// Adds the weight in one slot to that in another, or replaces it if that slot `is_new`.
    #[inline(always)]
    pub fn pour(&mut self, from: u32, to: u32, is_new: bool) {
        let slots = self.weights.get_disjoint_mut([from as usize, to as usize]);
        let [weight, sum] = slots.expect("two nodes have two slots");
        if is_new {
            sum.assign(weight)
        } else {
            sum.add(weight)
        }
    }
}

impl<W> Index<u32> for Pool<W> {
    type Output = W;

    #[inline]
    fn index(&self, slot: u32) -> &W {
        &self.weights[slot as usize]
    }
}

impl<W> IndexMut<u32> for Pool<W> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut W {
        &mut self.weights[slot as usize]
    }
}
