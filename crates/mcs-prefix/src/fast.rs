//! The fast path: near-linear thresholds, and prefix states in place of `(pref, safe)`.
//!
//! What can follow a prefix depends only on the witnesses of its last symbol. They lie in one row and one
//! column, so the corner where those meet and the ends of both arms name them. Many prefixes share a
//! state, and the states form a deterministic DAG with no dead ends whose paths are the MCSs.

use std::ops::RangeInclusive;

use mcs_core::{Context, Match, NextPrev, NextPrevAuto, Pair, Position, Result, Symbol};
use smallvec::SmallVec;

use crate::Extender;
use crate::candidates::{Grid, reaches};
use crate::thresholds::{End, Ranks, Thresholds};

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
    thresholds: Thresholds,
}

impl FastPath {
    /// Finds the thresholds.
    pub fn new(pair: &Pair, context: &Context) -> Result<Self> {
        let grid = Grid::new(pair, |sequence, sigma| {
            NextPrevAuto::new(sequence, sigma, context)
        })?;
        Ok(Self {
            thresholds: Thresholds::quickly(&grid, context)?,
            grid,
        })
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

    /// Whether a match is `suff` of some sequence. O(log n).
    ///
    /// It may panic if `at` is no match.
    #[inline]
    pub fn is_suff_match(&self, at: Match) -> bool {
        let symbol = self.grid.pair.symbol(at);
        self.thresholds.is_suff(symbol, self.ranks(symbol, at))
    }

    /// For each row, last to first, some columns in which every match is a suff-match. O(n) in all.
    pub fn solid_columns(&self) -> impl Iterator<Item = RangeInclusive<Position>> {
        let (x, y) = (self.grid.x.index(), self.grid.y.index());
        let count = |symbol| y.occurrences(symbol).len() as u32;
        // For each symbol: the rank of its next row, and the ranks in Y that are solid there. A solid
        // diagonal stays so on the way up, and the last occurrences in X and Y are a suff-match.
        let start = |symbol| {
            (
                x.occurrences(symbol).len() as u32,
                count(symbol),
                count(symbol),
            )
        };
        let mut fronts: Vec<_> = self.grid.symbols().map(start).collect();
        self.grid.pair.x().iter().rev().map(move |&symbol| {
            let (rank, mut first, mut last) = fronts[symbol.index()];
            let is_suff = |y| self.thresholds.is_suff(symbol, Ranks { x: rank, y });
            while first > 1 && is_suff(first - 1) {
                first -= 1;
            }
            while last < count(symbol) && is_suff(last + 1) {
                last += 1;
            }
            fronts[symbol.index()] = (rank - 1, (first - 1).max(1), last.saturating_sub(1));
            y.select(symbol, first - 1) + 1..=y.select(symbol, last + 1) - 1
        })
    }

    /// Calls `found` with each symbol that extends `state` and the state that it leads to, in no
    /// particular order. O(min(σ, `step`) log n).
    ///
    /// It may panic on a state that is not reached from the [`source`](Self::source).
    #[inline]
    pub fn successors(&self, state: PrefixState, mut found: impl FnMut(Symbol, PrefixState)) {
        const FEW_SYMBOLS: usize = 4;
        let sigma = self.grid.pair.alphabet_size();
        let scanned = if sigma > FEW_SYMBOLS {
            self.grid.candidates_by_scan(state.corner, 2 * sigma)
        } else {
            None
        };
        let stairs = scanned.unwrap_or_else(|| self.grid.candidates_by_symbol(state.corner));
        for (stair, reach) in reaches(&stairs, state.limit) {
            let symbol = self.grid.pair.symbol(stair);
            if let Some((first, last)) =
                self.witnesses(symbol, self.ranks(symbol, stair), self.ranks(symbol, reach))
            {
                let limit = self.select(
                    symbol,
                    Ranks {
                        x: last.x + 1,
                        y: last.y + 1,
                    },
                );
                found(
                    symbol,
                    PrefixState {
                        corner: self.select(symbol, first),
                        limit,
                    },
                );
            }
        }
    }

    /// The bounding box of the suff-matches in the row and column from `stair` to `reach`.
    #[inline(always)]
    fn witnesses(&self, symbol: Symbol, stair: Ranks, reach: Ranks) -> Option<(Ranks, Ranks)> {
        let in_row = |end| self.thresholds.in_row(symbol, stair, reach.y, end);
        let in_column = |end| self.thresholds.in_column(symbol, stair, reach.x, end);
        Some(match (in_column(End::Far), in_row(End::Far)) {
            (Some(x), Some(y)) => (stair, Ranks { x, y }),
            (Some(x), None) => (
                Ranks {
                    x: in_column(End::Near)?,
                    ..stair
                },
                Ranks { x, ..stair },
            ),
            (None, Some(y)) => (
                Ranks {
                    y: in_row(End::Near)?,
                    ..stair
                },
                Ranks { y, ..stair },
            ),
            (None, None) => return None,
        })
    }

    #[inline(always)]
    fn ranks(&self, symbol: Symbol, at: Match) -> Ranks {
        Ranks {
            x: self.grid.x.rank(symbol, at.i),
            y: self.grid.y.rank(symbol, at.j),
        }
    }

    #[inline]
    fn select(&self, symbol: Symbol, at: Ranks) -> Match {
        Match {
            i: self.grid.x.index().select(symbol, at.x),
            j: self.grid.y.index().select(symbol, at.y),
        }
    }
}

impl Extender for FastPath {
    type State = PrefixState;
    /// By descending symbol.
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
        alternatives.sort_unstable_by_key(|&(symbol, _)| std::cmp::Reverse(symbol));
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
