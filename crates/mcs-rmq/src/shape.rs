//! The Cartesian tree of eight elements, in eight bytes.
//!
//! Byte j is the right spine of the tree of elements 0 to j: bit i is set unless one of the elements
//! i + 1 to j precedes element i. The best of i to j is then the first set bit from i on.

use core::hint::select_unpredictable;

use crate::order::Order;

/// The number of elements in one tree.
pub(crate) const WIDTH: usize = 8;

/// One spine for each element.
pub(crate) type Shape = [u8; WIDTH];

/// Compares all 28 pairs. The usual stack needs fewer comparisons but mispredicts its branches.
#[inline(always)]
pub(crate) fn shape_of<T>(items: [&T; WIDTH], order: &impl Order<T>) -> Shape {
    const EVERY_SPINE: u64 = u64::from_le_bytes([1; WIDTH]);
    let mut shape = 0;
    for earlier in (0..WIDTH).rev() {
        // An element is on the spines before that of the first to beat it.
        let mut spines = EVERY_SPINE;
        for later in (earlier + 1..WIDTH).rev() {
            let is_beaten = order.precedes(items[later], items[earlier]);
            spines = select_unpredictable(is_beaten, EVERY_SPINE >> (8 * (WIDTH - later)), spines);
        }
        shape = 2 * shape + spines;
    }
    shape.to_le_bytes()
}

/// The offset from `first` of the best element up to the one whose spine this is.
#[inline(always)]
pub(crate) fn best_from(spine: u8, first: usize) -> usize {
    // The top bit is always set; saying so spares the test for zero.
    ((u32::from(spine) | 0x80) >> (first % WIDTH)).trailing_zeros() as usize
}

/// The offset of the best of all eight.
#[inline(always)]
pub(crate) fn root(shape: Shape) -> usize {
    best_from(shape[WIDTH - 1], 0)
}
