//! One long MCS of any number of sequences.
//!
//! The problem is NP-hard, so this is a search: beams find a long common subsequence ([`solve`]), short
//! stretches of it are solved again ([`polish`]), and `extend` makes it maximal. All effort is counted in
//! steps and never in time, so the result is the same on every machine.

mod beam;
mod board;
mod chance;
mod guide;
mod polish;
mod solve;

use mcs_core::{Context, Error, Input, Result, Sequences, Symbol, extend};

use crate::window::one_lcs;

const WHAT: &str = "the search for a long MCS";

/// The steps of effort 1. One takes about a nanosecond.
const STEPS: u64 = 1_200_000_000;

/// Of more sequences than this, only those that turn out to matter are searched.
const CROWD: usize = 512;

/// An MCS, and how long any common subsequence could be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found<T> {
    /// The MCS.
    pub mcs: Vec<T>,
    /// No common subsequence is longer than this.
    pub upper_bound: usize,
}

impl<T> Found<T> {
    /// Whether the MCS is proven to be an LCS. O(1).
    pub fn is_longest(&self) -> bool {
        self.mcs.len() == self.upper_bound
    }
}

/// A long MCS of two or more `inputs`: for two an LCS, at the cost of [`length`](crate::length).
///
/// For more it is the best that a search finds, which takes about a second for each unit of `effort`,
/// and less where it can prove its answer. Very long inputs take time linear in their length.
///
/// The result depends on the inputs and the effort alone, unless the budget is so low that a part of the
/// search has to be left out. It fails as [`Input::new`] does, on an effort of 0, when the budget cannot
/// hold the sequences a few times over, and when it is cancelled.
pub fn find<T: Ord + Clone>(
    inputs: &[impl AsRef<[T]>],
    effort: u32,
    context: &Context,
) -> Result<Found<T>> {
    if effort == 0 {
        return Err(Error::InvalidArgument {
            reason: "the effort must be 1 or more",
        });
    }
    let input = Input::keeping_all(inputs)?;
    let found = match input.pair() {
        Ok(pair) => exactly(one_lcs(&pair, context)?),
        Err(_) => of_many(input.sequences(), STEPS * u64::from(effort), context)?,
    };
    Ok(Found {
        mcs: input.decode(&found.mcs),
        upper_bound: found.upper_bound,
    })
}

fn exactly(lcs: Vec<Symbol>) -> Found<Symbol> {
    Found {
        upper_bound: lcs.len(),
        mcs: lcs,
    }
}

fn of_many(sequences: &Sequences, steps: u64, context: &Context) -> Result<Found<Symbol>> {
    let mut distinct: Vec<&[Symbol]> = sequences.iter().collect();
    distinct.sort_unstable_by_key(|&sequence| (sequence.len(), sequence));
    distinct.dedup();
    let alphabet_size = sequences.alphabet_size();
    let found = match distinct[..] {
        [only] => exactly(only.to_vec()),
        [x, y] => find(&[x, y], 1, context)?,
        _ if distinct.len() <= CROWD => solve::solve(&distinct, alphabet_size, steps, context)?,
        _ => of_crowd(&distinct, alphabet_size, steps, context)?,
    };
    if found.is_longest() {
        return Ok(found);
    }
    Ok(Found {
        mcs: extend(&distinct, &found.mcs, context)?,
        ..found
    })
}

/// Solves a few of the sequences, adds some that lack the answer, and repeats. Most lines of a log say
/// nothing new, so a few rounds usually settle it.
fn of_crowd(
    sequences: &[&[Symbol]],
    alphabet_size: usize,
    steps: u64,
    context: &Context,
) -> Result<Found<Symbol>> {
    const ROUNDS: u64 = 12;
    const ADDED: usize = 24;
    let mut chosen = sequences[..ADDED].to_vec();
    let mut found = Found {
        mcs: Vec::new(),
        upper_bound: usize::MAX,
    };
    for _ in 0..ROUNDS {
        let of_chosen = solve::solve(&chosen, alphabet_size, steps / (2 * ROUNDS), context)?;
        found = Found {
            upper_bound: found.upper_bound.min(of_chosen.upper_bound),
            ..of_chosen
        };
        let fits = sequences
            .iter()
            .map(|&sequence| (fitting(sequence, &found.mcs), sequence));
        let mut lacking: Vec<_> = fits.filter(|&(fit, _)| fit < found.mcs.len()).collect();
        if lacking.is_empty() {
            return Ok(found);
        }
        // Half are the worst, and half are spread over the others, as the worst tend to be alike.
        lacking.sort_by_key(|&(fit, _)| fit);
        let (worst, others) = lacking.split_at(lacking.len().min(ADDED / 2));
        let spread = others.iter().step_by(others.len() / (ADDED / 2) + 1);
        chosen.extend(worst.iter().chain(spread).map(|&(_, sequence)| sequence));
    }
    for &sequence in sequences {
        if fitting(sequence, &found.mcs) < found.mcs.len() {
            found.mcs = find(&[sequence, &found.mcs], 1, context)?.mcs;
        }
    }
    Ok(found)
}

/// The length of the longest prefix of `part` that is a subsequence of `whole`.
fn fitting(whole: &[Symbol], part: &[Symbol]) -> usize {
    let mut rest = whole.iter();
    part.iter()
        .take_while(|&wanted| rest.any(|symbol| symbol == wanted))
        .count()
}
