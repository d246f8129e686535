//! The maximality test: the paper's first lemma, which holds for any number of sequences.
//!
//! A common subsequence is maximal when, at every gap, the stretches between `pref` and `suff` share
//! no symbol. Both ends of a stretch only move right, so counts of its symbols follow in linear time.

use crate::embedding::{first_lacking, rightmost};
use crate::{Context, Input, Result, Symbol};

/// Whether a candidate is an MCS, and if not, why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<T> {
    /// It is an MCS.
    Maximal,
    /// It is not common to the inputs.
    NotCommon {
        /// The index of the first input that lacks it.
        input: usize,
    },
    /// It stays common with one more value.
    Extensible {
        /// Where the value goes, as for [`Vec::insert`].
        at: usize,
        /// The value.
        value: T,
    },
}

/// Tests whether `candidate` is an MCS of two or more `inputs`.
///
/// O(N) time and space for N values in all, after O(N log σ) comparisons to intern them. Fails
/// as [`Input::new`] does, when memory runs out, and when it is cancelled.
///
/// ```
/// use mcs_core::{Context, Verdict, check};
///
/// let verdict = check(&["acbcded", "edeabcb"], b"cd", &Context::default())?;
/// assert_eq!(verdict, Verdict::NotCommon { input: 1 });
/// # Ok::<(), mcs_core::Error>(())
/// ```
pub fn check<T: Ord + Clone>(
    inputs: &[impl AsRef<[T]>],
    candidate: &[T],
    context: &Context,
) -> Result<Verdict<T>> {
    let input = Input::keeping_all(inputs)?;
    if let Some(input) = first_lacking(inputs, candidate) {
        return Ok(Verdict::NotCommon { input });
    }
    let candidate = input.encode(candidate);
    let alphabet_size = input.alphabet().len();
    let per_input = 2 * size_of::<usize>() * candidate.len() + size_of::<u32>() * alphabet_size;
    let _memory = context.reserve("the maximality test", inputs.len() * per_input)?;
    let mut stretches: Vec<_> = input
        .sequences()
        .iter()
        .map(|sequence| Stretch::new(sequence, &candidate, alphabet_size))
        .collect();
    let mut tally = Tally {
        holders: vec![0; alphabet_size],
        inputs: inputs.len(),
        shared: 0,
    };
    for gap in 0..=candidate.len() {
        if (gap + 1).is_multiple_of(1 << 16) {
            context.report("the maximality test", gap, candidate.len())?;
        }
        for stretch in &mut stretches {
            stretch.move_to(gap, &candidate, &mut tally);
        }
        if let Some(symbol) = tally.shared_symbol() {
            return Ok(Verdict::Extensible {
                at: gap,
                value: input.alphabet()[symbol].clone(),
            });
        }
    }
    Ok(Verdict::Maximal)
}

/// How many stretches hold each symbol, and how many symbols all of them hold.
struct Tally {
    holders: Vec<usize>,
    inputs: usize,
    shared: usize,
}

impl Tally {
    fn shared_symbol(&self) -> Option<usize> {
        (self.shared > 0).then(|| {
            self.holders
                .iter()
                .position(|&holders| holders == self.inputs)
        })?
    }
}

/// The part `start..end` of one sequence that the candidate leaves free at a gap.
struct Stretch<'a> {
    sequence: &'a [Symbol],
    suffs: Vec<usize>,
    counts: Vec<u32>,
    start: usize,
    end: usize,
}

impl<'a> Stretch<'a> {
    fn new(sequence: &'a [Symbol], candidate: &[Symbol], alphabet_size: usize) -> Self {
        let suffs = rightmost(sequence, candidate).expect("the candidate is common");
        Self {
            sequence,
            suffs,
            counts: vec![0; alphabet_size],
            start: 0,
            end: 0,
        }
    }

    fn move_to(&mut self, gap: usize, candidate: &[Symbol], tally: &mut Tally) {
        let end = self.suffs.get(gap).copied().unwrap_or(self.sequence.len());
        for symbol in &self.sequence[self.end..end] {
            let (count, holders) = (
                &mut self.counts[symbol.index()],
                &mut tally.holders[symbol.index()],
            );
            *count += 1;
            *holders += usize::from(*count == 1);
            tally.shared += usize::from(*count == 1 && *holders == tally.inputs);
        }
        self.end = end;
        let Some(passed) = gap.checked_sub(1).map(|at| candidate[at]) else {
            return;
        };
        for &symbol in &self.sequence[self.start..] {
            let (count, holders) = (
                &mut self.counts[symbol.index()],
                &mut tally.holders[symbol.index()],
            );
            *count -= 1;
            tally.shared -= usize::from(*count == 0 && *holders == tally.inputs);
            *holders -= usize::from(*count == 0);
            self.start += 1;
            if symbol == passed {
                break;
            }
        }
    }
}
