//! The best element of every window whose length is a power of two.

use alloc::vec::Vec;

use crate::order::{Order, better};

/// An index into the data, as a table stores it.
pub(crate) trait Slot: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

impl Slot for u32 {
    #[inline]
    fn from_index(index: usize) -> Self {
        index as u32
    }

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

impl Slot for usize {
    #[inline]
    fn from_index(index: usize) -> Self {
        index
    }

    #[inline]
    fn index(self) -> usize {
        self
    }
}

/// Level k holds the winner of each window of 2^k units. A unit is an element or a run of them.
#[derive(Clone, Debug)]
pub(crate) struct Doubling<S> {
    levels: Vec<Vec<S>>,
}

impl<S: Slot> Doubling<S> {
    /// `winners` holds the index of the best element of each unit.
    pub(crate) fn new<T>(winners: Vec<S>, data: &[T], order: &impl Order<T>) -> Self {
        let height = winners.len().checked_ilog2().unwrap_or(0) as usize;
        let mut levels = Vec::with_capacity(height + 1);
        levels.push(winners);
        for level in 0..height {
            let below: &[S] = &levels[level];
            let halves = below.iter().zip(&below[1 << level..]);
            let winner =
                |(a, b): (&S, &S)| S::from_index(better(data, order, a.index(), b.index()));
            levels.push(halves.map(winner).collect());
        }
        Self { levels }
    }

    /// The index of the best element of the units `first..=last`.
    #[inline(always)]
    pub(crate) fn best<T>(
        &self,
        first: usize,
        last: usize,
        data: &[T],
        order: &impl Order<T>,
    ) -> usize {
        let height = ((last - first + 1) | 1).ilog2();
        let level = &self.levels[height as usize];
        better(
            data,
            order,
            level[first].index(),
            level[last + 1 - (1 << height)].index(),
        )
    }

    pub(crate) fn heap_size(&self) -> usize {
        let slots: usize = self.levels.iter().map(Vec::capacity).sum();
        slots * size_of::<S>() + self.levels.capacity() * size_of::<Vec<S>>()
    }
}
