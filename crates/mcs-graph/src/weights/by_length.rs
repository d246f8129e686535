//! The histogram. Its entries span thousands of decimal orders, so each is a number of its own.

use std::iter::repeat_n;

use super::Weight;

/// A weight for each length from `shortest` on.
#[derive(Clone, Default)]
pub(crate) struct ByLength<W> {
    shortest: usize,
    weights: Vec<W>,
}

impl<W: Weight + PartialEq> ByLength<W> {
    /// The lengths that MCSs have, ascending, with their weights.
    pub(crate) fn into_entries(self) -> impl Iterator<Item = (usize, W)> {
        (self.shortest - 1..)
            .zip(self.weights)
            .filter(|(_, weight)| *weight != W::default())
    }
}

impl<W: Weight> Weight for ByLength<W> {
    fn one() -> Self {
        Self {
            shortest: 0,
            weights: vec![W::one()],
        }
    }

    fn add(&mut self, other: &Self) {
        let missing = self.shortest.saturating_sub(other.shortest);
        self.shortest -= missing;
        let start = other.shortest - self.shortest;
        let len = (self.weights.len() + missing).max(start + other.weights.len());
        make_room(&mut self.weights, len);
        self.weights.splice(..0, repeat_n(W::default(), missing));
        self.weights.resize(len, W::default());
        W::add_each(&mut self.weights[start..], &other.weights);
    }

    fn lengthen(&mut self) {
        self.shortest += 1;
    }

    fn drop_below(&mut self, length: usize) {
        let dropped = length.saturating_sub(self.shortest);
        self.weights.drain(..dropped);
        self.shortest += dropped;
    }

    fn heap_size(&self) -> usize {
        self.weights.capacity() * size_of::<W>()
            + self.weights.iter().map(W::heap_size).sum::<usize>()
    }

    fn assign(&mut self, other: &Self) {
        self.shortest = other.shortest;
        make_room(&mut self.weights, other.weights.len());
        self.weights.clone_from(&other.weights);
    }
}

/// Histograms widen slowly, so the usual doubling would waste a third of the memory.
pub(super) fn make_room<W>(weights: &mut Vec<W>, len: usize) {
    if weights.capacity() < len {
        weights.reserve_exact((len + len / 8).next_multiple_of(4) - weights.len());
    }
}
