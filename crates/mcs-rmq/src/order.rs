//! What "best" means in a query.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

/// A strict weak order on `T`. A query finds the leftmost element that no other precedes.
///
/// With an inconsistent order a query still returns some index of its range.
pub trait Order<T> {
    /// Whether `a` is strictly better than `b`. All stated costs count this as O(1).
    fn precedes(&self, a: &T, b: &T) -> bool;
}

/// Queries find minima.
#[derive(Clone, Copy, Debug, Default)]
pub struct Min;

/// Queries find maxima.
#[derive(Clone, Copy, Debug, Default)]
pub struct Max;

/// Queries find minima under a comparator, such as [`f64::total_cmp`]. Swap its arguments for maxima.
#[derive(Clone, Copy, Debug)]
pub struct By<F>(pub F);

/// Queries find the least key. Wrap the key in [`core::cmp::Reverse`] for the greatest.
#[derive(Clone, Copy, Debug)]
pub struct ByKey<F>(pub F);

impl<T: Ord> Order<T> for Min {
    #[inline]
    fn precedes(&self, a: &T, b: &T) -> bool {
        a < b
    }
}

impl<T: Ord> Order<T> for Max {
    #[inline]
    fn precedes(&self, a: &T, b: &T) -> bool {
        a > b
    }
}

impl<T, F: Fn(&T, &T) -> Ordering> Order<T> for By<F> {
    #[inline]
    fn precedes(&self, a: &T, b: &T) -> bool {
        self.0(a, b).is_lt()
    }
}

impl<T, K: Ord, F: Fn(&T) -> K> Order<T> for ByKey<F> {
    #[inline]
    fn precedes(&self, a: &T, b: &T) -> bool {
        self.0(a) < self.0(b)
    }
}

/// The index of the better element; `left` on a tie.
#[inline(always)]
pub(crate) fn better<T>(data: &[T], order: &impl Order<T>, left: usize, right: usize) -> usize {
    select_unpredictable(order.precedes(&data[right], &data[left]), right, left)
}
