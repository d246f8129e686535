//! One long MCS of any number of sequences.
//!
//! Two sequences get an exact LCS. For more the problem is NP-hard, so this is a search in three steps:
//!
//! 1. A beam search finds a long common subsequence ([`beam`]). A [`guide`] tells it which prefixes to keep.
//! 2. Short stretches of that are cut out and solved again ([`polish`]).
//! 3. `extend` makes the result maximal.
//!
//! [`solve`] shares the effort out among the first two, and [`subset`] runs it on a few of very many
//! sequences. Effort is counted in steps and never in time, so the result is the same on every machine.

mod beam;
mod chance;
mod found;
mod guide;
mod polish;
mod solve;
mod space;
mod subset;

use mcs_core::{Context, Error, Input, Result, Sequences, Symbol, extend};

pub use self::found::Found;
use crate::one_lcs::one_lcs;

const WHAT: &str = "the search for a long MCS";

/// The steps of effort 1. One takes about a nanosecond.
const STEPS: u64 = 1_200_000_000;

/// Of more sequences than this, only those that turn out to matter are searched.
const MAX_SEARCHED: usize = 512;

/// A long MCS of two or more `inputs`: for two an LCS, at the cost of [`length`](crate::length).
///
/// For more it is the best that a search finds, which takes about a second for each unit of `effort`,
/// and less where it can prove its answer. Very long inputs take time linear in their length.
///
/// The result depends on the inputs and the effort alone, unless it [is cut short](Found::is_cut_short).
/// It fails as [`Input::new`] does, on an effort of 0, when the budget cannot hold the sequences a few
/// times over, and when it is cancelled.
pub fn find<T: Ord + Clone>(
    inputs: &[impl AsRef<[T]>],
    effort: u32,
    context: &Context,
) -> Result<Found<T>> {
    let input = Input::keeping_all(inputs)?;
    let found = find_symbols(input.sequences(), effort, context)?;
    let mcs = input.decode(&found.mcs);
    Ok(found.with_mcs(mcs))
}

/// As [`find`], for sequences that are symbols already. It is no promised API.
#[doc(hidden)]
pub fn find_symbols(
    sequences: &Sequences,
    effort: u32,
    context: &Context,
) -> Result<Found<Symbol>> {
    if effort == 0 {
        return Err(Error::InvalidArgument {
            reason: "the effort must be 1 or more",
        });
    }
    match sequences.pair() {
        Ok(pair) => one_lcs(&pair, context).map(Found::proven),
        Err(_) => of_many(sequences, STEPS * u64::from(effort), context),
    }
}

fn of_many(sequences: &Sequences, steps: u64, context: &Context) -> Result<Found<Symbol>> {
    // Sorted, so that the order of the inputs changes no result.
    let mut distinct: Vec<&[Symbol]> = sequences.iter().collect();
    distinct.sort_unstable_by_key(|&sequence| (sequence.len(), sequence));
    distinct.dedup();
    let alphabet_size = sequences.alphabet_size();
    let mut found = match distinct[..] {
        [only] => Found::proven(only.to_vec()),
        [x, y] => find(&[x, y], 1, context)?,
        _ if distinct.len() <= MAX_SEARCHED => {
            solve::solve(&distinct, alphabet_size, steps, context)?
        }
        _ => subset::solve(&distinct, alphabet_size, steps, context)?,
    };
    if !found.is_longest() {
        found.mcs = extend(&distinct, &found.mcs, context)?;
    }
    // Nothing was lost if the bound is reached all the same.
    found.is_cut_short &= !found.is_longest();
    Ok(found)
}
