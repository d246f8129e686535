//! The fast path: our own replacement for D211. It is not in the paper, and it lists the same MCSs in the
//! same order. It changes two things.
//!
//! **The thresholds** of Definition 3 are found without visiting every cell. See `fast/find_thresholds.rs`.
//!
//! **A prefix state** takes the place of `(pref, safe)`. What can follow a prefix depends only on the
//! witnesses of its last symbol: the places at which that symbol and the rest of an MCS can start. They are
//! all the suff-matches on the two arms of a candidate (see `candidates.rs`), so two matches describe them:
//!
//! ```text
//!   corner ─ w ─ w · ·      w        the witnesses of the last symbol c
//!     │                     corner   their least row and least column
//!     w                     limit    the next c after their greatest row, and after their greatest column
//!     ·
//!     ·            limit
//! ```
//!
//! The next symbol can start at a suff-match v exactly if `prev(c, v)` is one of the w, with no room for a
//! symbol between. That comes to `corner ≺ v ≤ limit`, which is Lemma 5 with other bounds. So a step is
//! Lemma 14's query, and its answer is the next state: `safe` needs no update.
//!
//! Many prefixes share a state. The states form a deterministic DAG with no dead ends, whose paths are the
//! MCSs. This module walks that DAG without storing it, and other crates count and index it.

mod bit_parallel;
mod bit_tree;
mod find_thresholds;
mod near_linear;
mod row_minima;

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use mcs_core::{Context, Match, NextPrev, NextPrevAuto, Pair, Position, Result, Symbol};
use smallvec::SmallVec;

use self::find_thresholds::find_thresholds;
use crate::candidates::{self, Arms, Staircase};
use crate::extender::Extender;
use crate::grid::{Grid, Ranks};
use crate::suff_search::{End, SuffSearch};

/// All that matters of an MCS-prefix for what can follow it.
///
/// The witnesses of the next symbol are the suff-matches v with `corner ≺ v ≤ limit`. States with the
/// same last symbol and the same continuations have the same corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrefixState {
    /// The least row and the least column of the last symbol's witnesses.
    pub corner: Match,
    /// The next occurrences of that symbol after their greatest row and their greatest column.
    pub limit: Match,
}

/// The DAG of [`PrefixState`]s of a pair, computed on demand in O(n) space.
///
/// It is ready in near-linear time on most inputs and in O(n²) on all, and lists with O(n log n) delay.
#[derive(Debug)]
pub struct FastPath {
    grid: Grid<NextPrevAuto>,
    search: SuffSearch,
}

impl FastPath {
    /// Finds the thresholds. Fails when memory runs out, and when it is cancelled.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let grid = Grid::new(pair, NextPrevAuto::new, context)?;
        let search = SuffSearch::lazy(find_thresholds(&grid, context)?, context)?;
        Ok(Self { grid, search })
    }

    /// The sequences. O(1).
    pub fn pair(&self) -> &Pair {
        &self.grid.pair
    }

    /// The next/prev structures of X and of Y. O(1); their queries take O(log n) or less.
    pub fn next_prev(&self) -> [&impl NextPrev; 2] {
        [&self.grid.x, &self.grid.y]
    }

    /// The state of the empty prefix. O(1).
    pub fn source(&self) -> PrefixState {
        PrefixState {
            corner: Match::default(),
            limit: self.grid.pair.end(),
        }
    }

    /// Calls `output` with each symbol that extends `state` and the state that it leads to, in no
    /// particular order. O(min(σ, `step`) log n).
    ///
    /// It may panic on a state that is not reached from the [`source`](Self::source).
    #[inline]
    pub fn successors(&self, state: PrefixState, mut output: impl FnMut(Symbol, PrefixState)) {
        let grid = &self.grid;
        let staircase = staircase(grid, state.corner);
        for Arms { candidate, reach } in candidates::arms(&staircase, state.limit) {
            let symbol = grid.pair.symbol(candidate);
            let (from, to) = (grid.ranks(symbol, candidate), grid.ranks(symbol, reach));
            if let Some((least, greatest)) = self.box_of_witnesses(symbol, from, to) {
                let after_greatest = Ranks {
                    x: greatest.x + 1,
                    y: greatest.y + 1,
                };
                let limit = grid.select(symbol, after_greatest);
                let corner = grid.select(symbol, least);
                output(symbol, PrefixState { corner, limit });
            }
        }
    }

    /// The least and the greatest corner of the box around the suff-matches on a candidate's arms.
    #[inline(always)]
    fn box_of_witnesses(&self, symbol: Symbol, from: Ranks, to: Ranks) -> Option<(Ranks, Ranks)> {
        let in_row = |end| self.search.in_row(symbol, from, to, end);
        let in_column = |end| self.search.in_column(symbol, from, to, end);
        match (in_column(End::Farthest), in_row(End::Farthest)) {
            (Some(Ranks { x, .. }), Some(Ranks { y, .. })) => Some((from, Ranks { x, y })),
            (Some(lowest), None) => Some((in_column(End::Nearest)?, lowest)),
            (None, Some(rightmost)) => Some((in_row(End::Nearest)?, rightmost)),
            (None, None) => None,
        }
    }

    /// Whether a match is `suff` of some sequence. O(log n).
    ///
    /// It may panic if `at` is no match.
    #[inline]
    pub fn is_suff_match(&self, at: Match) -> bool {
        let symbol = self.grid.pair.symbol(at);
        self.is_suff_match_by_ranks(symbol, self.grid.ranks(symbol, at))
    }

    /// As [`is_suff_match`](Self::is_suff_match), but in O(1) for a caller that has next/prev tables.
    #[doc(hidden)]
    #[inline]
    pub fn is_suff_match_in(&self, [x, y]: [&impl NextPrev; 2], at: Match) -> bool {
        let symbol = self.grid.pair.symbol(at);
        let (x, y) = (x.rank(symbol, at.i), y.rank(symbol, at.j));
        self.is_suff_match_by_ranks(symbol, Ranks { x, y })
    }

    #[inline]
    fn is_suff_match_by_ranks(&self, symbol: Symbol, at: Ranks) -> bool {
        self.search.thresholds().is_suff_match(symbol, at)
    }

    /// For each row, last to first, some columns in which every match is a suff-match. O(n) in all.
    pub fn suff_match_columns(&self) -> impl Iterator<Item = RangeInclusive<Position>> {
        // Each symbol keeps a run of suff-matches in its next row up: that row's rank in X, and the first and
        // last rank in Y. The run starts as the symbol's last match. By Lemma 11 it stays a run of
        // suff-matches when it moves up its diagonals, so it only has to be widened.
        let last_match = |symbol| {
            let Ranks { x, y } = self.grid.counts(symbol);
            (x, y, y)
        };
        let mut runs: Vec<_> = self.grid.symbols().map(last_match).collect();
        self.grid.pair.x().iter().rev().map(move |&symbol| {
            let (x, mut first, mut last) = runs[symbol.index()];
            let is_suff_match = |y| self.is_suff_match_by_ranks(symbol, Ranks { x, y });
            while first > 1 && is_suff_match(first - 1) {
                first -= 1;
            }
            while last < self.grid.counts(symbol).y && is_suff_match(last + 1) {
                last += 1;
            }
            runs[symbol.index()] = (x - 1, (first - 1).max(1), last.saturating_sub(1));
            let column = |y| self.grid.y.index().select(symbol, y);
            column(first - 1) + 1..=column(last + 1) - 1
        })
    }

    /// Another name for [`suff_match_columns`](Self::suff_match_columns).
    pub fn solid_columns(&self) -> impl Iterator<Item = RangeInclusive<Position>> {
        self.suff_match_columns()
    }
}

/// The candidates after `pref`, by whichever of the two methods is cheaper.
#[inline(always)]
fn staircase(grid: &Grid<NextPrevAuto>, pref: Match) -> Staircase {
    const FEW_SYMBOLS: usize = 4;
    let sigma = grid.pair.alphabet_size();
    if sigma > FEW_SYMBOLS
        && let Some(staircase) = candidates::by_short_scan(grid, pref, 2 * sigma)
    {
        return staircase;
    }
    candidates::by_symbol(grid, pref)
}

impl Extender for FastPath {
    type State = PrefixState;
    /// By descending symbol, so that the least is taken from the end.
    type Alternatives = SmallVec<[(Symbol, PrefixState); 2]>;

    const MEMOISE: bool = true;

    fn start(&self) -> Option<PrefixState> {
        Some(self.source())
    }

    fn max_len(&self) -> usize {
        self.grid.pair.x().len().min(self.grid.pair.y().len())
    }

    fn alternatives(&mut self, state: PrefixState) -> Self::Alternatives {
        let mut alternatives = Self::Alternatives::new();
        self.successors(state, |symbol, next| alternatives.push((symbol, next)));
        alternatives.sort_unstable_by_key(|&(symbol, _)| Reverse(symbol));
        alternatives
    }

    fn is_spent(alternatives: &Self::Alternatives) -> bool {
        alternatives.is_empty()
    }

    fn take(
        &mut self,
        _: PrefixState,
        alternatives: &mut Self::Alternatives,
    ) -> Option<(Symbol, PrefixState)> {
        alternatives.pop()
    }
}

/// The candidates alone, for a search in another mcs crate that needs no thresholds.
#[doc(hidden)]
#[derive(Debug)]
pub struct Candidates(Grid<NextPrevAuto>);

impl Candidates {
    /// O(n + σ) time and space.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        Grid::new(pair, NextPrevAuto::new, context).map(Self)
    }

    /// The next/prev structures of X and of Y. O(1).
    pub fn next_prev(&self) -> [&impl NextPrev; 2] {
        [&self.0.x, &self.0.y]
    }

    /// The paper's `next(c, w)`. A coordinate is past the end if there is no such match. O(log n).
    #[inline]
    pub fn next(&self, symbol: Symbol, from: Match) -> Match {
        self.0.next(symbol, from)
    }

    /// Calls `output` with each candidate after `pref` that is at most `safe`, and the last row and column of
    /// its arms. O(min(σ, `step`) log n).
    #[inline]
    pub fn for_each(&self, pref: Match, safe: Match, mut output: impl FnMut(Match, Match)) {
        for Arms { candidate, reach } in candidates::arms(&staircase(&self.0, pref), safe) {
            output(candidate, reach);
        }
    }
}
