//! The chance that a random string of k symbols is a subsequence of a random one of q.
//!
//! Mousavi and Tabataba (2012) rank states by its product over the sequences. Here k is the length at
//! which about one common string is to be expected, so it suits any number of sequences.

use mcs_core::{BudgetVec, Context, Result, Symbol};

use super::WHAT;

/// What is left of the shortest sequence is scaled down to this many symbols.
pub(super) const HORIZON: usize = 640;

/// Logarithms are integers, in this many parts of a bit, so that sums do not depend on their order.
const SCALE: f64 = 4096.0;

pub(super) struct Chances {
    /// A row for each k, with an entry for each q.
    logs: BudgetVec<i32>,
    width: usize,
    /// The logarithm of the number of symbols, as their frequencies make it seem.
    log_symbols: i64,
}

impl Chances {
    pub(super) fn new(
        sequences: &[&[Symbol]],
        alphabet_size: usize,
        context: &Context,
    ) -> Result<Self> {
        let lengths = || sequences.iter().map(|sequence| sequence.len());
        let height = lengths().min().unwrap_or(0).min(HORIZON) + 2;
        let width = lengths().max().unwrap_or(0).min(2 * HORIZON) + 1;
        let mut logs = BudgetVec::with_capacity(WHAT, height * width, context)?;
        let equal = chance_of_equal_symbols(sequences, alphabet_size);
        // Compare the first symbols. If they are equal both go, and else only that of the longer string:
        // P(k, q) = equal · P(k − 1, q − 1) + (1 − equal) · P(k, q − 1). The empty string always fits.
        let mut row = vec![1.0; width];
        for _ in 0..height {
            logs.extend(row.iter().map(|&chance| scaled_log(chance)))?;
            let mut chance = 0.0;
            for entry in &mut row {
                let of_shorter = std::mem::replace(entry, chance);
                chance = (equal * of_shorter + (1.0 - equal) * chance).max(1e-300);
            }
        }
        Ok(Self {
            logs,
            width,
            log_symbols: -i64::from(scaled_log(equal)),
        })
    }

    /// The logarithms for each q, at the k that suits sequences with `rests` symbols left.
    ///
    /// That is the greatest k at which the number of strings, times the chance that one fits in all, is 1 or
    /// more. A binary search finds it.
    pub(super) fn row_for(&self, rests: &[usize]) -> &[i32] {
        let row = |k: usize| &self.logs[k * self.width..][..self.width];
        let is_expected = |k: usize| {
            let log_chance = |&rest: &usize| i64::from(row(k)[rest.min(self.width - 1)]);
            k as i64 * self.log_symbols + rests.iter().map(log_chance).sum::<i64>() >= 0
        };
        let (mut low, mut high) = (1, self.logs.len() / self.width);
        while high - low > 1 {
            let middle = low.midpoint(high);
            if is_expected(middle) {
                low = middle
            } else {
                high = middle
            }
        }
        row(low)
    }
}

/// `libm` gives the same bits on every machine, which the standard library does not promise.
fn scaled_log(chance: f64) -> i32 {
    (libm::log2(chance.max(1e-300)) * SCALE) as i32
}

/// The chance that two symbols, drawn from all the sequences, are the same.
fn chance_of_equal_symbols(sequences: &[&[Symbol]], alphabet_size: usize) -> f64 {
    let mut counts = vec![0.0; alphabet_size];
    for symbol in sequences.iter().copied().flatten() {
        counts[symbol.index()] += 1.0;
    }
    let total: f64 = counts.iter().sum();
    counts.iter().map(|count| count * count).sum::<f64>() / (total * total).max(1.0)
}
