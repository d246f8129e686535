//! The paper's "extensible character candidates": the matches `next(c, pref)` with no match before
//! them. They form a staircase, and a candidate's neighbours bound where its witnesses can lie.

use mcs_core::{Match, NextPrev, Pair, Position, Symbol};
use smallvec::SmallVec;

/// The candidates, by ascending column and so by descending row.
pub(crate) type Staircase = SmallVec<[Match; 12]>;

/// A pair, with a next/prev structure for each sequence.
#[derive(Debug)]
pub(crate) struct Grid<N> {
    pub(crate) pair: Pair,
    pub(crate) x: N,
    pub(crate) y: N,
}

impl<N: NextPrev> Grid<N> {
    pub(crate) fn new(
        pair: &Pair,
        build: impl Fn(&[Symbol], usize) -> mcs_core::Result<N>,
    ) -> mcs_core::Result<Self> {
        let sigma = pair.alphabet_size();
        Ok(Self {
            pair: pair.clone(),
            x: build(pair.x(), sigma)?,
            y: build(pair.y(), sigma)?,
        })
    }

    #[inline]
    pub(crate) fn next(&self, symbol: Symbol, from: Match) -> Match {
        Match {
            i: self.x.next(symbol, from.i),
            j: self.y.next(symbol, from.j),
        }
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<N> {
        (0..self.pair.alphabet_size() as u32).map(Symbol::new)
    }

    /// The staircase from O(σ) queries and a sort.
    #[inline]
    pub(crate) fn candidates_by_symbol(&self, pref: Match) -> Staircase {
        let end = self.pair.end();
        let mut stairs: Staircase = self
            .symbols()
            .map(|symbol| self.next(symbol, pref))
            .collect();
        stairs.sort_unstable_by_key(|stair| stair.j);
        let mut top = end.i;
        stairs.retain(|stair| {
            let is_candidate = stair.i < top && stair.j < end.j;
            top = top.min(stair.i);
            is_candidate
        });
        stairs
    }

    /// The staircase from O(`step`) queries, or `None` if that is over `max_distance`.
    ///
    /// As in the paper's lemma on candidates, it grows from both ends until they meet. Here the two
    /// scans advance in lockstep, which gives the same bound.
    #[inline]
    pub(crate) fn candidates_by_scan(&self, pref: Match, max_distance: usize) -> Option<Staircase> {
        let (rows, columns) = (
            &self.pair.x()[pref.i as usize..],
            &self.pair.y()[pref.j as usize..],
        );
        let (mut stairs, mut from_top) = (Staircase::new(), Staircase::new());
        // Unseen candidates lie strictly between `seen` and `limit`.
        let (mut seen, mut limit) = (pref, self.pair.end());
        for (distance, (&in_row, &in_column)) in rows.iter().zip(columns).enumerate() {
            if limit.i <= seen.i + 1 || limit.j <= seen.j + 1 {
                break;
            }
            if distance == max_distance {
                return None;
            }
            seen = Match {
                i: seen.i + 1,
                j: seen.j + 1,
            };
            let (i, j) = (self.x.next(in_column, pref.i), self.y.next(in_row, pref.j));
            if i < limit.i {
                limit.i = i;
                stairs.push(Match { i, j: seen.j });
            }
            if j < limit.j {
                limit.j = j;
                from_top.push(Match { i: seen.i, j });
            }
        }
        stairs.extend(from_top.into_iter().rev().filter(|stair| stair.j > seen.j));
        Some(stairs)
    }
}

/// Each candidate that can have witnesses, with the last row and column that they may use.
///
/// This corrects the paper, whose "prominent witness candidates" respect `safe` in one coordinate
/// only. A candidate must be at most `safe` in both, or `cbca` and `bcabb` get the result `ca`.
#[inline]
pub(crate) fn reaches(
    stairs: &[Match],
    safe: Match,
) -> impl DoubleEndedIterator<Item = (Match, Match)> {
    stairs.iter().enumerate().filter_map(move |(at, &stair)| {
        let below = stairs
            .get(at.wrapping_sub(1))
            .map_or(Position::MAX, |other| other.i);
        let right = stairs.get(at + 1).map_or(Position::MAX, |other| other.j);
        let reach = Match {
            i: safe.i.min(below),
            j: safe.j.min(right),
        };
        (stair.i <= safe.i && stair.j <= safe.j).then_some((stair, reach))
    })
}
