//! The exact histogram, as one flat array of digits.
//!
//! A digit fills only part of its word, so two histograms add word by word, with vector instructions and no
//! carry. The carries are passed on only when the spare bits might run out.

use std::iter::repeat_n;

use multiversion::multiversion;
use num_bigint::BigUint;

use super::by_length::make_room;
use super::{Group, Weight};

const DIGIT_BITS: u32 = 48;

/// Two histograms with no more terms than this can be added, and still have room for a carry.
const MAX_TERMS: u32 = 1 << (u64::BITS - DIGIT_BITS - 2);

#[derive(Clone, Default)]
pub(crate) struct ExactByLength {
    shortest: usize,
    /// `width` digits for each length from the shortest on, the lowest first.
    digits: Vec<u64>,
    width: usize,
    /// No word is more than a sum of so many digits.
    terms: u32,
}

impl ExactByLength {
    /// The lengths that MCSs have, ascending, with their counts.
    pub(crate) fn into_groups(self) -> Vec<Group> {
        let number = |digits: &[u64]| {
            digits
                .iter()
                .rev()
                .fold(BigUint::ZERO, |high, &digit| (high << DIGIT_BITS) + digit)
        };
        let counts = (self.shortest - 1..).zip(self.digits.chunks_exact(self.width).map(number));
        counts
            .filter(|(_, count)| *count != BigUint::ZERO)
            .map(|(length, count)| Group { length, count })
            .collect()
    }

    fn widen(&mut self, width: usize) {
        let (old, lengths) = (self.width, self.digits.len() / self.width);
        make_room(&mut self.digits, lengths * width);
        self.digits.resize(lengths * width, 0);
        for length in (0..lengths).rev() {
            self.digits
                .copy_within(length * old..(length + 1) * old, length * width);
            self.digits[length * width + old..(length + 1) * width].fill(0);
        }
        self.width = width;
    }

    /// Moves the excess of each word one digit up. After that no word is as much as two digits.
    fn carry(&mut self) {
        let tops = self.digits[self.width - 1..].iter().step_by(self.width);
        if tops.fold(0, |bits, top| bits | top) >> DIGIT_BITS != 0 {
            self.widen(self.width + 1);
        }
        // No top digit has an excess now, so nothing moves from one length to the next.
        carry_on_this_cpu(&mut self.digits);
        self.terms = 2;
    }
}

impl Weight for ExactByLength {
    fn one() -> Self {
        Self {
            shortest: 0,
            digits: vec![1],
            width: 1,
            terms: 1,
        }
    }

    fn add(&mut self, other: &Self) {
        if self.width < other.width {
            self.widen(other.width);
        }
        let missing = self.shortest.saturating_sub(other.shortest);
        self.shortest -= missing;
        let start = (other.shortest - self.shortest) * self.width;
        let end = start + other.digits.len() / other.width * self.width;
        let len = end.max(self.digits.len() + missing * self.width);
        make_room(&mut self.digits, len);
        self.digits.splice(..0, repeat_n(0, missing * self.width));
        self.digits.resize(len, 0);

        let sums = &mut self.digits[start..end];
        if self.width == other.width {
            add_on_this_cpu(sums, &other.digits);
        } else {
            for (sum, digits) in sums
                .chunks_exact_mut(self.width)
                .zip(other.digits.chunks_exact(other.width))
            {
                sum.iter_mut()
                    .zip(digits)
                    .for_each(|(sum, digit)| *sum += digit);
            }
        }
        self.terms += other.terms;
        if self.terms > MAX_TERMS {
            self.carry();
        }
    }

    fn lengthen(&mut self) {
        self.shortest += 1;
    }

    fn drop_below(&mut self, length: usize) {
        let dropped = length.saturating_sub(self.shortest);
        self.digits.drain(..dropped * self.width);
        self.shortest += dropped;
    }

    fn heap_size(&self) -> usize {
        self.digits.capacity() * size_of::<u64>() + 16
    }

    fn assign(&mut self, other: &Self) {
        make_room(&mut self.digits, other.digits.len());
        self.digits.clone_from(&other.digits);
        (self.shortest, self.width, self.terms) = (other.shortest, other.width, other.terms);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_on_this_cpu(sums: &mut [u64], digits: &[u64]) {
    for (sum, digit) in sums.iter_mut().zip(digits) {
        *sum += digit;
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn carry_on_this_cpu(digits: &mut [u64]) {
    let mut excess = 0;
    for digit in digits {
        (*digit, excess) = (*digit % (1 << DIGIT_BITS) + excess, *digit >> DIGIT_BITS);
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Seeded;

    use super::*;
    use crate::weights::ByLength;

    #[test]
    fn it_agrees_with_a_big_integer_for_each_length() {
        let mut seeded = Seeded::new(1);
        let mut sums = vec![(ExactByLength::one(), ByLength::<BigUint>::one())];
        for _ in 0..1500 {
            let recent = sums.len().saturating_sub(1 + seeded.below(3));
            let other = if seeded.below(9) == 0 {
                seeded.below(sums.len())
            } else {
                sums.len() - 1
            };
            let mut sum = sums[recent].clone();
            sum.0.add(&sums[other].0);
            sum.1.add(&sums[other].1);
            sum.0.lengthen();
            sum.1.lengthen();
            sums.push(sum);
        }
        let (flat, plain) = sums.pop().unwrap();
        assert!(flat.width > 5);
        assert!(
            flat.into_groups()
                .into_iter()
                .map(|group| (group.length, group.count))
                .eq(plain.into_entries())
        );
    }
}
