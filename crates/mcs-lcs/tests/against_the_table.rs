//! Everything in this crate against the textbook table and against brute force.

use std::ops::ControlFlow;

use mcs_benches::brute;
use mcs_benches::inputs::{Seeded, awkward_pairs};
use mcs_core::{Verdict, check};
use mcs_lcs::*;

/// The LCS length of every pair of suffixes.
fn textbook<T: PartialEq>(x: &[T], y: &[T]) -> Vec<Vec<usize>> {
    let mut table = vec![vec![0; y.len() + 1]; x.len() + 1];
    for i in (0..x.len()).rev() {
        for j in (0..y.len()).rev() {
            let diagonal = table[i + 1][j + 1] + usize::from(x[i] == y[j]);
            table[i][j] = diagonal.max(table[i + 1][j]).max(table[i][j + 1]);
        }
    }
    table
}

/// Short and long pairs, and some whose LCS lies so far off the diagonal that the strip must widen.
fn pairs() -> Vec<[Vec<u32>; 2]> {
    let mut pairs: Vec<_> = [5, 64, 330]
        .into_iter()
        .flat_map(|len| awkward_pairs(len, 1))
        .collect();
    for sigma in [4, 300] {
        let mut seeded = Seeded::new(2);
        let [a, b, c] = [400, 900, 400].map(|len| seeded.sequence(len, sigma));
        pairs.push([[&a[..], &b].concat(), [&b[..], &c].concat()]);
        pairs.push([[&b[..], &c].concat(), [&a[..], &b].concat()]);
    }
    pairs
}

#[test]
fn rests_are_exact_wherever_a_long_subsequence_passes_and_never_too_high() {
    let context = Context::default();
    for (inputs, slack) in pairs()
        .into_iter()
        .zip([0, 3, 70, usize::MAX, 1].into_iter().cycle())
    {
        let pair = Input::new(&inputs).unwrap().pair().unwrap();
        let (x, y) = (pair.x(), pair.y());
        let reversed = |symbols: &[Symbol]| symbols.iter().rev().copied().collect::<Vec<_>>();
        let (after, before) = (textbook(x, y), textbook(&reversed(x), &reversed(y)));
        let table = SuffixLengths::within(&pair, slack, &context).unwrap();
        assert_eq!(
            (table.longest(), table.floor()),
            (after[0][0], after[0][0].saturating_sub(slack))
        );
        let mut window = table.window();
        for i in 0..=x.len() {
            let first_column = i * 7 % (y.len() + 1);
            window
                .load([i as u32], first_column as u32, &context)
                .unwrap();
            for j in first_column..=y.len() {
                let rest = window.rest(Match {
                    i: i as u32,
                    j: j as u32,
                });
                let is_passed = before[x.len() - i][y.len() - j] + after[i][j] >= table.floor();
                assert!(
                    rest == after[i][j] || (rest < after[i][j] && !is_passed),
                    "{i} {j}"
                );
            }
        }
    }
}

#[test]
fn of_two_sequences_it_finds_an_lcs() {
    for inputs in pairs() {
        let found = find(&inputs, 1, &Context::default()).unwrap();
        assert!(found.is_longest() && brute::is_common(&inputs, &found.mcs));
        assert_eq!(found.mcs.len(), textbook(&inputs[0], &inputs[1])[0][0]);
        assert_eq!(
            length(&inputs[0], &inputs[1], &Context::default()),
            Ok(found.mcs.len())
        );
    }
}

#[test]
fn short_sets_are_solved_and_proven() {
    let mut seeded = Seeded::new(3);
    for round in 0..500 {
        let inputs = seeded.short_set(3 + round % 4, 13, 5);
        let longest = brute::all_mcs(&inputs).iter().map(Vec::len).max();
        let found = find(&inputs, 1, &Context::default()).unwrap();
        assert!(brute::is_mcs(&inputs, &found.mcs) && found.is_longest());
        assert_eq!(Some(found.mcs.len()), longest, "{inputs:?}");
    }
}

/// Sequences that all have `planted`, with random symbols between.
fn around(planted: &[u32], count: usize, sigma: u32) -> Vec<Vec<u32>> {
    let mut seeded = Seeded::new(4);
    let mut padded = |&symbol: &u32| {
        let len = seeded.below(4) / 2;
        [seeded.sequence(len, sigma), vec![symbol]].concat()
    };
    (0..count)
        .map(|_| planted.iter().flat_map(&mut padded).collect())
        .collect()
}

#[test]
fn a_planted_subsequence_is_matched_whatever_the_alphabet_and_the_crowd() {
    let context = Context::default();
    for (len, count, sigma) in [(300, 8, 4), (300, 4, 200), (20, 2000, 6)] {
        let inputs = around(&Seeded::new(5).sequence(len, sigma), count, sigma);
        let found = find(&inputs, 1, &context).unwrap();
        assert_eq!(check(&inputs, &found.mcs, &context), Ok(Verdict::Maximal));
        assert!(
            (len..=found.upper_bound).contains(&found.mcs.len()),
            "{len}, {count}, {sigma}"
        );
    }
}

#[test]
fn threads_change_nothing_and_a_low_budget_still_gives_an_mcs() {
    let mut seeded = Seeded::new(6);
    let inputs: Vec<_> = (0..12).map(|_| seeded.sequence(200, 4)).collect();
    let context = Context::default();
    assert_eq!(
        find(&inputs, 1, &context),
        find(&inputs, 1, &context.clone().sequential())
    );
    let poor = Context::default().with_budget(Budget::new(60_000));
    assert_eq!(
        check(&inputs, &find(&inputs, 1, &poor).unwrap().mcs, &context),
        Ok(Verdict::Maximal)
    );
    let impatient = context.with_progress(|_| ControlFlow::Break(()));
    assert_eq!(find(&inputs, 1, &impatient), Err(Error::Cancelled));
}
