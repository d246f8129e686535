//! The histogram in floats.
//!
//! Its counts span thousands of decimal orders, and a float holds some six hundred. So it is a sum of a few
//! pieces, each with one scale for all its counts, and pieces of one scale add as plain floats. Only when
//! a piece has grown too large are the counts sorted into pieces anew.

use std::f64::consts::LOG10_2;

use smallvec::{SmallVec, smallvec};

use super::Weight;
use super::strip::Strip;

/// The float that stands for 1 on scale 0 is 2 to this power.
const LOWEST_POWER: i32 = -1000;

/// Each scale is 2 to this power above the one before.
const SCALE_BITS: i32 = 1200;

/// A float of at least 2 to this power moves up a scale.
const HIGHEST_POWER: i32 = LOWEST_POWER + SCALE_BITS;

/// A piece whose floats add up to more is too large. It is below overflow, and far above a settled float.
const MAX_TOTAL: f64 = power_of_two(1000);

#[derive(Clone, Default)]
pub struct ByLength {
    pieces: SmallVec<[Piece; 1]>,
    /// How often its counts have been settled on the way. Whatever is added to a histogram of a later
    /// generation is settled too, or pieces just below the limit would keep feeding their neighbours.
    generation: u32,
}

#[derive(Clone)]
struct Piece {
    kind: Kind,
    floats: Strip<f64>,
    /// At least the sum of the floats.
    total: f64,
}

/// Pieces of one kind are added up.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Kind {
    scale: u32,
    /// The two tails stay apart, or each low scale would span the whole histogram.
    is_past_peak: bool,
}

/// The count of one length.
#[derive(Clone, Copy, Default)]
struct Count {
    scale: u32,
    float: f64,
}

impl Count {
    /// Both are on the highest scale that they can be on, and so is the sum but for one bit.
    fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        let on_scale = |count: Self| match scale - count.scale {
            0 => count.float,
            1 => one_scale_up(count.float),
            _ => 0.0,
        };
        Self {
            scale,
            float: on_scale(self) + on_scale(other),
        }
    }

    fn new(scale: u32, float: f64) -> Self {
        if float == 0.0 {
            Self::default()
        } else if float < power_of_two(HIGHEST_POWER) {
            Self { scale, float }
        } else {
            Self {
                scale: scale + 1,
                float: one_scale_up(float),
            }
        }
    }

    fn log10(self) -> f64 {
        let (fraction, power) = libm::frexp(self.float);
        let bits =
            f64::from(self.scale) * f64::from(SCALE_BITS) + f64::from(power - 1 - LOWEST_POWER);
        (2.0 * fraction).log10() + bits * LOG10_2
    }
}

/// The factor is too small for a float, so it comes in halves.
fn one_scale_up(float: f64) -> f64 {
    float * power_of_two(-SCALE_BITS / 2) * power_of_two(-SCALE_BITS / 2)
}

const fn power_of_two(power: i32) -> f64 {
    f64::from_bits(((power + f64::MAX_EXP - 1) as u64) << (f64::MANTISSA_DIGITS - 1))
}

impl ByLength {
    /// The lengths that MCSs have, ascending, with the decimal logarithms of their counts.
    pub fn into_log10(self) -> Vec<(usize, f64)> {
        let (shortest, counts) = self.counts();
        (shortest - 1..)
            .zip(counts)
            .filter(|(_, count)| count.float != 0.0)
            .map(|(length, count)| (length, count.log10()))
            .collect()
    }

    /// The first length, and the sum of the pieces from there on.
    fn counts(&self) -> (usize, Vec<Count>) {
        let strips = self.pieces.iter().map(|piece| &piece.floats);
        let start = strips.clone().map(|strip| strip.start).min().unwrap_or(1);
        let end = strips.map(Strip::end).max().unwrap_or(1);
        let mut counts = vec![Count::default(); end - start];
        for Piece { kind, floats, .. } in &self.pieces {
            for (count, &float) in counts[floats.start - start..]
                .iter_mut()
                .zip(floats.numbers())
            {
                *count = count.plus(Count::new(kind.scale, float));
            }
        }
        (start, counts)
    }

    /// Puts each count into the one piece where it belongs.
    fn settle(&mut self) {
        let (shortest, counts) = self.counts();
        let top_scale = counts.iter().map(|count| count.scale).max().unwrap_or(0);
        self.pieces.clear();
        let (mut start, mut has_peaked) = (shortest, false);
        for run in counts.chunk_by(|a, b| a.scale == b.scale) {
            let scale = run[0].scale;
            has_peaked |= scale == top_scale;
            self.add_piece(&Piece {
                kind: Kind {
                    scale,
                    is_past_peak: has_peaked && scale < top_scale,
                },
                floats: Strip::new(start, run.iter().map(|count| count.float).collect()),
                total: run.iter().map(|count| count.float).sum(),
            });
            start += run.len();
        }
    }

    fn add_piece(&mut self, other: &Piece) {
        match self.pieces.iter_mut().find(|own| own.kind == other.kind) {
            Some(own) => {
                own.floats.add(&other.floats);
                own.total += other.total;
            }
            None => self.pieces.push(other.clone()),
        }
    }
}

impl Weight for ByLength {
    fn one() -> Self {
        let piece = Piece {
            kind: Kind {
                scale: 0,
                is_past_peak: false,
            },
            floats: Strip::new(0, vec![power_of_two(LOWEST_POWER)]),
            total: power_of_two(LOWEST_POWER),
        };
        Self {
            pieces: smallvec![piece],
            generation: 0,
        }
    }

    fn add(&mut self, other: &Self) {
        other.pieces.iter().for_each(|piece| self.add_piece(piece));
        if self.generation != other.generation {
            self.generation = self.generation.max(other.generation);
            self.settle();
        } else if self.pieces.iter().any(|piece| piece.total > MAX_TOTAL) {
            self.generation += 1;
            self.settle();
        }
    }

    fn lengthen(&mut self) {
        self.pieces
            .iter_mut()
            .for_each(|piece| piece.floats.start += 1);
    }

    fn drop_below(&mut self, length: usize) {
        self.pieces.retain(|piece| {
            piece.floats.drop_below(length);
            !piece.floats.numbers().is_empty()
        });
    }

    fn heap_size(&self) -> usize {
        let bytes = |piece: &Piece| size_of::<Piece>() + piece.floats.heap_size();
        self.pieces.iter().map(bytes).sum()
    }

    fn retire(&mut self) {
        self.pieces.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::weights::tests::{Plain, log10_of, random_sum};

    #[test]
    fn it_agrees_with_a_big_integer_for_each_length_on_several_scales() {
        let (floats, plain) = random_sum::<(ByLength, Plain)>(6000);
        assert!(floats.pieces.iter().any(|piece| piece.kind.scale >= 2));
        assert!(floats.pieces.iter().any(|piece| piece.kind.is_past_peak));
        let found = floats.into_log10();
        assert_eq!(found.len(), plain.groups().count());
        for ((length, log10), (expected_length, count)) in found.into_iter().zip(plain.groups()) {
            assert_eq!(length, expected_length);
            assert!((log10 - log10_of(count)).abs() < 1e-10, "{length}");
        }
    }
}
