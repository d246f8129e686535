//! A long common subsequence of very many sequences, from a search of a few.
//!
//! Most lines of a log say nothing new. So solve a few, add some of those that lack the answer, and repeat.
//! A bound on the few holds for all, so an answer that is proven for the few and common to all is an LCS.

use mcs_core::{Context, Input, Result, Symbol, embedded_len};

use super::found::Found;
use super::solve;
use crate::one_lcs::one_lcs;

const ROUNDS: u64 = 12;

/// How many sequences a round adds.
const ADDED: usize = 24;

/// The result need not be maximal. There must be [`ADDED`] sequences or more.
pub(super) fn solve(
    sequences: &[&[Symbol]],
    alphabet_size: usize,
    steps: u64,
    context: &Context,
) -> Result<Found<Symbol>> {
    let mut chosen = sequences[..ADDED].to_vec();
    let mut found = Found::nothing_yet(usize::MAX);
    for _ in 0..ROUNDS {
        let of_chosen = solve::solve(&chosen, alphabet_size, steps / (2 * ROUNDS), context)?;
        found.mcs = of_chosen.mcs;
        found.upper_bound = found.upper_bound.min(of_chosen.upper_bound);
        found.is_cut_short |= of_chosen.is_cut_short;
        let added = some_that_lack(sequences, &found.mcs);
        if added.is_empty() {
            return Ok(found);
        }
        chosen.extend(added);
    }
    // The rounds are used up. Each sequence that still lacks the answer trims it to what it has.
    for &sequence in sequences {
        if embedded_len(sequence, &found.mcs) < found.mcs.len() {
            let input = Input::new(&[sequence, &found.mcs])?;
            found.mcs = input.decode(&one_lcs(&input.pair()?, context)?);
        }
    }
    Ok(found)
}

/// Up to [`ADDED`] of the sequences that lack `answer`. Half are those that hold the least of it. The others
/// are spread over the rest, as the worst tend to be alike.
fn some_that_lack<'a>(sequences: &[&'a [Symbol]], answer: &[Symbol]) -> Vec<&'a [Symbol]> {
    let mut lacking: Vec<_> = sequences
        .iter()
        .map(|&sequence| (embedded_len(sequence, answer), sequence))
        .filter(|&(held, _)| held < answer.len())
        .collect();
    lacking.sort_by_key(|&(held, _)| held);
    let (worst, others) = lacking.split_at(lacking.len().min(ADDED / 2));
    let spread = others.iter().step_by(others.len() / (ADDED / 2) + 1);
    worst
        .iter()
        .chain(spread)
        .map(|&(_, sequence)| sequence)
        .collect()
}
