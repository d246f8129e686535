//! Linear space from Cartesian trees of blocks.
//!
//! Eight elements make a block, the winners of eight blocks a block of the next tier, and so on for
//! three tiers, which span a group of 512 elements. A sparse table covers the groups. Its
//! n/512 · log n words are fewer than n/8 for every n that a machine can address.

use alloc::vec::Vec;
use core::array::from_fn;
use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::ops::RangeBounds;

use crate::doubling::Doubling;
use crate::order::{Min, Order, better};
use crate::query::{RangeQuery, ends, shorthands};
use crate::shape::{Shape, WIDTH, best_from, root, shape_of};

const TIERS: usize = 3;
const GROUP: usize = WIDTH.pow(TIERS as u32);

/// Range queries in O(1) after an O(n) build, in about 11 extra bits for each element.
///
/// The usual choice. [`SparseTable`](crate::SparseTable) makes fewer comparisons in a query, but
/// takes some fifty times the space. `D` holds the data: a `Vec<T>`, a `&[T]`, or any `AsRef<[T]>`.
#[derive(Clone, Debug)]
pub struct BlockRmq<T, D = Vec<T>, O = Min> {
    data: D,
    order: O,
    tiers: [Vec<Shape>; TIERS],
    groups: Doubling<usize>,
    item: PhantomData<fn() -> T>,
}

shorthands!(BlockRmq);

impl<T, D: AsRef<[T]>, O: Order<T>> BlockRmq<T, D, O> {
    /// Prepares `data` for queries under `order`. O(n) time, with four comparisons an element.
    pub fn new(data: D, order: O) -> Self {
        let items = data.as_ref();
        let group_count = items.len().div_ceil(GROUP);
        let mut tiers = from_fn(|tier| Vec::with_capacity((group_count * GROUP / WIDTH) >> (3 * tier)));
        let mut winners = Vec::with_capacity(group_count);
        let (whole, rest) = items.as_chunks::<GROUP>();
        for group in whole {
            let winner = add_group(&mut tiers, &order, |at| &group[at % GROUP]);
            winners.push(winners.len() * GROUP + winner);
        }
        if let Some(last) = rest.len().checked_sub(1) {
            let winner = add_group(&mut tiers, &order, |at| &rest[at.min(last)]);
            winners.push(winners.len() * GROUP + winner.min(last));
        }
        let groups = Doubling::new(winners, items, &order);
        Self { data, order, tiers, groups, item: PhantomData }
    }

    /// Gives the data back. O(1).
    pub fn into_data(self) -> D {
        self.data
    }

    /// The best element of the units `first..=last`, which lie in one block of `tier`.
    #[inline(always)]
    fn within(&self, tier: usize, first: usize, last: usize) -> usize {
        let mut at = first + best_from(self.tiers[tier].as_flattened()[last], first);
        for below in (0..tier).rev() {
            at = at * WIDTH + root(self.tiers[below][at]);
        }
        at
    }

    /// The winners of the two blocks of `tier` in which the units `first..=last` start and end.
    #[inline(always)]
    fn fringes(&self, tier: usize, first: usize, last: usize) -> (usize, usize) {
        let left = self.within(tier, first, last.min(first | (WIDTH - 1)));
        (left, self.within(tier, first.max(last & !(WIDTH - 1)), last))
    }

    /// A range of at most nine whole blocks between its fringes, without a branch.
    #[inline(always)]
    fn short(&self, data: &[T], first: usize, last: usize) -> usize {
        let pick = |left, right| better(data, &self.order, left, right);
        let (left, right) = self.fringes(0, first, last);
        let (first, last) = (first / WIDTH, last / WIDTH);
        let has_inner = first + 1 < last;
        let step = usize::from(has_inner);
        let (inner_left, inner_right) = self.fringes(1, first + step, last - step);
        let inner_left = select_unpredictable(has_inner, inner_left, left);
        let inner_right = select_unpredictable(has_inner, inner_right, right);
        pick(pick(left, inner_left), pick(inner_right, right))
    }

    /// Any range: its fringes on each tier, then the groups between them.
    #[inline(never)]
    fn climb(&self, data: &[T], mut first: usize, mut last: usize) -> usize {
        let pick = |left, right| better(data, &self.order, left, right);
        let (mut left, mut right) = self.fringes(0, first, last);
        for tier in 1..=TIERS {
            if first / WIDTH + 1 >= last / WIDTH {
                break;
            }
            (first, last) = (first / WIDTH + 1, last / WIDTH - 1);
            if tier == TIERS {
                left = pick(left, self.groups.best(first, last, data, &self.order));
            } else {
                let inner = self.fringes(tier, first, last);
                (left, right) = (pick(left, inner.0), pick(inner.1, right));
            }
        }
        pick(left, right)
    }
}

/// Appends the shapes of one group while it is in the cache, and returns its winner's offset.
#[inline(always)]
fn add_group<'a, T: 'a>(
    [low, middle, high]: &mut [Vec<Shape>; TIERS],
    order: &impl Order<T>,
    item: impl Fn(usize) -> &'a T,
) -> usize {
    let mut winners = [0u16; GROUP / WIDTH];
    low.extend(winners.iter_mut().enumerate().map(|(block, winner)| {
        let shape = shape_of(from_fn(|at| item(block * WIDTH + at)), order);
        *winner = (block * WIDTH + root(shape)) as u16;
        shape
    }));
    let add_block = |tier: &mut Vec<Shape>, members: &[u16; WIDTH]| {
        let shape = shape_of(from_fn(|at| item(usize::from(members[at]))), order);
        tier.push(shape);
        members[root(shape)]
    };
    let finalists = from_fn(|block| add_block(middle, &winners.as_chunks().0[block]));
    usize::from(add_block(high, &finalists))
}

impl<T, D: AsRef<[T]>, O: Order<T>> RangeQuery for BlockRmq<T, D, O> {
    type Item = T;

    #[inline]
    fn data(&self) -> &[T] {
        self.data.as_ref()
    }

    #[inline]
    fn query(&self, range: impl RangeBounds<usize>) -> Option<usize> {
        let data = self.data();
        let (first, last) = ends(range, data.len())?;
        if last - first <= WIDTH * WIDTH {
            return Some(self.short(data, first, last));
        }
        // The winner of the groups that a long range touches is usually inside it.
        let covering = self.groups.best(first / GROUP, last / GROUP, data, &self.order);
        let inside = covering.wrapping_sub(first) <= last - first;
        Some(if inside { covering } else { self.climb(data, first, last) })
    }

    fn heap_size(&self) -> usize {
        let shapes: usize = self.tiers.iter().map(Vec::capacity).sum();
        shapes * size_of::<Shape>() + self.groups.heap_size()
    }
}
