//! Counts as floats with room for any exponent. Only integer arithmetic is used, so sums are the same on
//! every machine.

use std::hint::select_unpredictable;

use super::Weight;

const FRACTION_BITS: u64 = 36;
const UNIT: u64 = 1 << FRACTION_BITS;

/// 0, or a 28-bit exponent, from 1 for 2⁰, above a 36-bit fraction. A sum errs by at most 2⁻³⁶ of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Magnitude(u64);

impl Magnitude {
    pub fn log10(self) -> f64 {
        let exponent = (self.0 >> FRACTION_BITS) as f64 - 1.0;
        (self.significand() as f64 / UNIT as f64).log10() + exponent * std::f64::consts::LOG10_2
    }

    /// This number, as an integer on a scale on which `whole`, which is no less, has 61 bits.
    pub fn share_of(self, whole: Self) -> u64 {
        (self.significand() << 24) >> self.orders_below(whole)
    }

    #[inline(always)]
    fn significand(self) -> u64 {
        self.0 % UNIT + select_unpredictable(self.0 == 0, 0, UNIT)
    }

    #[inline(always)]
    fn orders_below(self, greater: Self) -> u64 {
        ((greater.0 >> FRACTION_BITS) - (self.0 >> FRACTION_BITS)).min(63)
    }

    #[inline(always)]
    fn sum(self, other: Self) -> Self {
        let (high, low) = select_unpredictable(self.0 < other.0, (other, self), (self, other));
        let addend = (((low.significand() << 1) >> low.orders_below(high)) + 1) >> 1;
        let fraction = high.0 % UNIT + addend;
        // Past the next power of two, steps are twice as large. Ties go to even, or counts would drift.
        let excess = select_unpredictable(fraction < UNIT, 0, fraction.wrapping_sub(UNIT));
        Self(high.0 + addend - excess + ((excess + ((excess >> 1) & 1)) >> 1))
    }
}

impl Weight for Magnitude {
    const PLAIN: bool = true;

    fn one() -> Self {
        Self(UNIT)
    }

    #[inline(always)]
    fn add(&mut self, other: &Self) {
        *self = self.sum(*other);
    }

    fn heap_size(&self) -> usize {
        0
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Seeded;

    use super::*;

    #[test]
    fn sums_agree_with_exact_ones() {
        let mut seeded = Seeded::new(1);
        let mut numbers = vec![(Magnitude::default(), 0u128), (Magnitude::one(), 1)];
        while numbers.len() < 130 {
            let (a, b) = (
                numbers[numbers.len() - 1],
                numbers[seeded.below(numbers.len()).max(seeded.below(numbers.len()))],
            );
            numbers.extend([
                (a.0.sum(b.0), a.1 + b.1),
                (a.0.sum(a.0).sum(b.0), 2 * a.1 + b.1),
            ]);
        }
        for &(magnitude, exact) in &numbers {
            for other in &numbers {
                let sum = magnitude.sum(other.0);
                let (found, expected) = (sum.log10(), ((exact + other.1) as f64).log10());
                assert!(
                    found == expected || (found - expected).abs() < 1e-9,
                    "{found} {expected}"
                );
            }
        }
    }
}
