//! The blocks of a [`BlockRmq`](crate::BlockRmq).
//!
//! Eight elements make a block, the winners of eight blocks a block of the next tier, and so on for
//! three tiers, which span a group of 512 elements.

use alloc::vec::Vec;
use core::array::from_fn;
use core::hint::select_unpredictable;

use crate::order::Order;
use crate::shape::{Shape, WIDTH, best_from, root, shape_of};

pub(crate) const TIERS: usize = 3;
pub(crate) const GROUP: usize = WIDTH.pow(TIERS as u32);

/// A block of elements knows the winner of any fewer than this many blocks just before it.
pub(crate) const REACH: usize = 4;

/// A block of elements.
#[derive(Clone, Copy, Debug)]
struct Leaf {
    shape: Shape,
    /// How far back the winner of the k blocks before it lies.
    behind: [u8; REACH],
}

/// The winner of the last k blocks of elements, and its index modulo 256, which is enough for a distance.
type Recent<'a, T> = [(u8, &'a T); REACH];

#[derive(Clone, Debug)]
pub(crate) struct Tiers {
    leaves: Vec<Leaf>,
    upper: [Vec<Shape>; TIERS - 1],
}

impl Tiers {
    /// The blocks of `data`, and the winner of each group. The last element fills up the last group.
    pub(crate) fn new<T>(data: &[T], order: &impl Order<T>) -> (Self, Vec<usize>) {
        let blocks = |tier: u32| data.len().div_ceil(GROUP) * GROUP / WIDTH.pow(tier + 1);
        let upper = [1, 2].map(|tier| Vec::with_capacity(blocks(tier)));
        let mut tiers = Self {
            leaves: Vec::with_capacity(blocks(0)),
            upper,
        };
        let mut winners = Vec::with_capacity(blocks(2));
        let Some(first) = data.first() else {
            return (tiers, winners);
        };
        let mut recent = [(0, first); REACH];
        let (whole, rest) = data.as_chunks::<GROUP>();
        for group in whole {
            let winner = tiers.add_group(order, &mut recent, |at| &group[at % GROUP]);
            winners.push(winners.len() * GROUP + winner);
        }
        if let Some(last) = rest.len().checked_sub(1) {
            let winner = tiers.add_group(order, &mut recent, |at| &rest[at.min(last)]);
            winners.push(winners.len() * GROUP + winner.min(last));
        }
        (tiers, winners)
    }

    /// Appends all blocks of one group while it is in the cache, and returns its winner's offset.
    #[inline(always)]
    fn add_group<'a, T>(
        &mut self,
        order: &impl Order<T>,
        recent: &mut Recent<'a, T>,
        item: impl Fn(usize) -> &'a T,
    ) -> usize {
        let first_leaf = self.leaves.len();
        let mut winners = [0u16; GROUP / WIDTH];
        self.leaves
            .extend(winners.iter_mut().enumerate().map(|(block, winner)| {
                let shape = shape_of(from_fn(|at| item(block * WIDTH + at)), order);
                *winner = (block * WIDTH + root(shape)) as u16;
                Leaf {
                    shape,
                    behind: [0; REACH],
                }
            }));
        *recent = look_behind(
            &mut self.leaves[first_leaf..],
            &winners,
            *recent,
            order,
            &item,
        );
        let add_block = |tier: &mut Vec<Shape>, members: &[u16; WIDTH]| {
            let shape = shape_of(from_fn(|at| item(usize::from(members[at]))), order);
            tier.push(shape);
            members[root(shape)]
        };
        let [middle, high] = &mut self.upper;
        let finalists = from_fn(|block| add_block(middle, &winners.as_chunks().0[block]));
        usize::from(add_block(high, &finalists))
    }

    /// The winners of the two blocks of `tier` in which the units `first..=last` start and end.
    #[inline(always)]
    pub(crate) fn fringes(&self, tier: usize, first: usize, last: usize) -> (usize, usize) {
        let left = self.within(tier, first, last.min(first | (WIDTH - 1)));
        (
            left,
            self.within(tier, first.max(last & !(WIDTH - 1)), last),
        )
    }

    /// The winner of the whole blocks between the elements `first` and `last`, which are within reach. With no
    /// such block it is the start of the right fringe, which changes no answer.
    #[inline(always)]
    pub(crate) fn between(&self, first: usize, last: usize) -> usize {
        let blocks = (last / WIDTH - first / WIDTH).saturating_sub(1);
        first.max(last & !(WIDTH - 1)) - usize::from(self.leaves[last / WIDTH].behind[blocks])
    }

    /// The best element from `first` to the end of its group, which must be whole.
    #[inline(always)]
    pub(crate) fn to_group_end(&self, first: usize, pick: impl Fn(usize, usize) -> usize) -> usize {
        let mut best = self.within(0, first, first | (WIDTH - 1));
        for (tier, unit) in [(1, first / WIDTH), (2, first / WIDTH / WIDTH)] {
            let last = unit | (WIDTH - 1);
            let later = self.within(tier, (unit + 1).min(last), last);
            best = pick(best, select_unpredictable(unit == last, best, later));
        }
        best
    }

    /// The best element from the start of its group to `last`.
    #[inline(always)]
    pub(crate) fn since_group_start(
        &self,
        last: usize,
        pick: impl Fn(usize, usize) -> usize,
    ) -> usize {
        let mut best = self.within(0, last & !(WIDTH - 1), last);
        for (tier, unit) in [(1, last / WIDTH), (2, last / WIDTH / WIDTH)] {
            let first = unit & !(WIDTH - 1);
            let earlier = self.within(tier, first, unit.saturating_sub(1).max(first));
            best = pick(select_unpredictable(unit == first, best, earlier), best);
        }
        best
    }

    /// The best element of the units `first..=last`, which lie in one block of `tier`.
    #[inline(always)]
    fn within(&self, tier: usize, first: usize, last: usize) -> usize {
        let mut at = first + best_from(self.shape(tier, last / WIDTH)[last % WIDTH], first);
        for below in (0..tier).rev() {
            at = at * WIDTH + root(*self.shape(below, at));
        }
        at
    }

    #[inline(always)]
    fn shape(&self, tier: usize, block: usize) -> &Shape {
        if tier == 0 {
            &self.leaves[block].shape
        } else {
            &self.upper[tier - 1][block]
        }
    }

    pub(crate) fn heap_size(&self) -> usize {
        let shapes: usize = self.upper.iter().map(Vec::capacity).sum();
        self.leaves.capacity() * size_of::<Leaf>() + shapes * size_of::<Shape>()
    }
}

/// Tells the leaves of a group what lies behind them.
#[inline(always)]
fn look_behind<'a, T>(
    leaves: &mut [Leaf],
    winners: &[u16],
    mut recent: Recent<'a, T>,
    order: &impl Order<T>,
    item: impl Fn(usize) -> &'a T,
) -> Recent<'a, T> {
    for (block, (leaf, &winner)) in leaves.iter_mut().zip(winners).enumerate() {
        let winner = (winner as u8, item(usize::from(winner)));
        for k in (1..REACH).rev() {
            leaf.behind[k] = ((block * WIDTH) as u8).wrapping_sub(recent[k].0);
            let is_best = k == 1 || order.precedes(winner.1, recent[k - 1].1);
            recent[k] = select_unpredictable(is_best, winner, recent[k - 1]);
        }
    }
    recent
}
