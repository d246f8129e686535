//! What a sweep can carry. A weight sums up a set of paths; each question has its own.

mod by_length;
mod exact_by_length;
mod extremes;
mod flow;
mod magnitude;
mod pool;
mod strip;
#[cfg(test)]
pub(crate) mod tests;

use num_bigint::BigUint;

pub use self::by_length::ByLength;
pub use self::exact_by_length::ExactByLength;
pub use self::extremes::Extremes;
pub use self::extremes::Group;
pub use self::flow::Flow;
pub use self::magnitude::Magnitude;
pub use self::pool::Pool;

/// A summary of a set of paths. The default is that of no path.
///
/// A path's length here counts the source too, so it is one more than that of its MCS.
pub trait Weight: Clone + Default + Send + Sync {
    /// Whether it is as cheap to copy as a number, so that pooling would only cost.
    const PLAIN: bool = false;

    /// The weight of one path with no node.
    fn one() -> Self;

    /// Takes in the paths of `other`.
    fn add(&mut self, other: &Self);

    /// Makes every path one longer.
    fn lengthen(&mut self) {}

    /// Forgets the paths shorter than `length`, which the longest is not. A weight that does not tell
    /// lengths apart can serve only where all its paths are equally long.
    fn drop_below(&mut self, _length: usize) {}

    /// About how many bytes it has allocated.
    fn heap_size(&self) -> usize;

    /// Becomes `other`, in its own allocation where it can.
    fn assign(&mut self, other: &Self) {
        self.clone_from(other);
    }

    /// Lets go of what it shares with other weights. Until it is assigned, it is any weight.
    fn retire(&mut self) {}

    fn plus(mut self, other: Self) -> Self {
        self.add(&other);
        self
    }
}

impl Weight for BigUint {
    fn one() -> Self {
        Self::from(1u8)
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn heap_size(&self) -> usize {
        // The digits, spare capacity and the allocator's header.
        self.iter_u64_digits().len() * 12 + 24
    }
}

impl<A: Weight, B: Weight> Weight for (A, B) {
    fn one() -> Self {
        (A::one(), B::one())
    }

    fn add(&mut self, other: &Self) {
        self.0.add(&other.0);
        self.1.add(&other.1);
    }

    fn lengthen(&mut self) {
        self.0.lengthen();
        self.1.lengthen();
    }

    fn heap_size(&self) -> usize {
        self.0.heap_size() + self.1.heap_size()
    }

    fn assign(&mut self, other: &Self) {
        self.0.assign(&other.0);
        self.1.assign(&other.1);
    }
}
