//! The types of the smaller answers.

use mcs_index::{BigUint, Group};

/// The size of a set of MCSs, and its groups at the extremes of length. An empty set has no group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of MCSs.
    pub count: BigUint,
    /// The shortest.
    pub shortest: Option<Group>,
    /// The longest.
    pub longest: Option<Group>,
    /// The longest of the others, if there are others.
    pub quasi: Option<Group>,
}

impl Stats {
    pub(crate) fn into_long(self) -> LongStats {
        LongStats {
            longest: self.longest,
            quasi: self.quasi,
        }
    }
}

/// The part of the [`Stats`] that needs no pass over the whole grid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LongStats {
    /// The longest.
    pub longest: Option<Group>,
    /// The longest of the others, if there are others.
    pub quasi: Option<Group>,
}

/// One long MCS.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found<S> {
    /// The MCS.
    pub mcs: S,
    /// Its number of symbols.
    pub length: usize,
    /// No MCS is longer. If this is the length, the MCS is proven to be an LCS.
    pub upper_bound: usize,
    /// Whether a part of the search was left out for want of memory. More memory may then find a longer
    /// MCS, and more effort may not. It is false for a proven LCS.
    pub is_cut_short: bool,
}

/// Where a common subsequence lies: for each input, the position of each symbol, counted from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Positions {
    /// When all go as far left as they can.
    pub leftmost: Vec<Vec<u64>>,
    /// When all go as far right as they can.
    pub rightmost: Vec<Vec<u64>>,
}

/// The decimal logarithm of a count of any size, and −∞ for 0. Linear in its digits.
///
/// ```
/// let googol = mcseq::BigUint::from(10u8).pow(100);
/// assert_eq!(mcseq::log10(&googol).round(), 100.0);
/// ```
pub fn log10(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let leading = (number >> dropped).iter_u64_digits().next().unwrap_or(0);
    (leading as f64).log10() + dropped as f64 * std::f64::consts::LOG10_2
}
