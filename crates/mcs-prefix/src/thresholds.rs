//! The paper's thresholds `Î^th` and `Ĵ^th`, with their range maximum queries.
//!
//! Along a symbol-wise diagonal the suff-matches come first, so one threshold for each tells them from
//! the other matches. Matches are named here by their symbol and its ranks in X and in Y.

#[path = "fast/by_words.rs"]
mod by_words;
#[path = "fast/near_linear.rs"]
mod near_linear;
#[path = "fast/slot_set.rs"]
mod slot_set;
#[path = "paper/update_suff2.rs"]
mod update_suff2;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use mcs_core::{Context, NextPrev, Reservation, Result, Symbol};
use mcs_rmq::{BlockRmq, Max, RangeQuery};

use crate::candidates::Grid;

/// A match, as the ranks of its two positions among those of its symbol: the paper's î and ĵ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ranks {
    pub(crate) x: u32,
    pub(crate) y: u32,
}

/// One threshold for each diagonal of each symbol: the rank in X of its last suff-match, or 0.
#[derive(Debug)]
struct Diagonals {
    /// Where each symbol's main diagonal, that of equal ranks, lies in `last_x`.
    mains: Vec<u32>,
    last_x: Vec<u32>,
}

impl Diagonals {
    fn new(grid: &Grid<impl NextPrev>) -> Self {
        let mut len = 0;
        let main = |symbol| {
            let main = len + grid.x.index().occurrences(symbol).len();
            len = main + grid.y.index().occurrences(symbol).len();
            main as u32
        };
        let mains = grid.symbols().map(main).collect();
        Self {
            mains,
            last_x: vec![0; len + 1],
        }
    }

    #[inline]
    fn slot(&self, symbol: Symbol, at: Ranks) -> usize {
        slot(&self.mains, symbol, at)
    }
}

#[inline]
fn slot(mains: &[u32], symbol: Symbol, at: Ranks) -> usize {
    (mains[symbol.index()] + at.y - at.x) as usize
}

/// Tells suff-matches from other matches in O(1), and finds them in a row or a column in O(log n).
#[derive(Debug)]
pub(crate) struct Thresholds {
    mains: Vec<u32>,
    /// Where the diagonals of each symbol end.
    ends: Vec<u32>,
    last_x: Shared,
    /// Most inputs have few long rows or columns of witnesses. So those are scanned, until that has cost as
    /// much as building these does.
    maxima: OnceLock<Maxima>,
    scanned: AtomicUsize,
    _memory: Reservation,
}

#[derive(Clone, Debug)]
struct Shared(Arc<Vec<u32>>);

impl AsRef<[u32]> for Shared {
    #[inline]
    fn as_ref(&self) -> &[u32] {
        &self.0
    }
}

/// The thresholds as ranks in X and as ranks in Y, ready for range queries.
#[derive(Debug)]
struct Maxima {
    last_x: BlockRmq<u32, Shared, Max>,
    last_y: BlockRmq<u32, Vec<u32>, Max>,
}

/// Which end of a row or column a search starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Near,
    Far,
}

impl Thresholds {
    /// As the paper does it, in Θ(n²) time.
    pub(crate) fn by_update_suff2(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Self> {
        let thresholds = Self::build(grid, context, || update_suff2::diagonals(grid, context))?;
        thresholds.maxima();
        Ok(thresholds)
    }

    /// In near-linear time on most inputs, and O(n²) on all.
    pub(crate) fn quickly(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Self> {
        let (rows, columns) = (grid.pair.x().len() as u64, grid.pair.y().len() as u64);
        // The near-linear method may take a part of the time that its stand-in would.
        const FEW_SYMBOLS: u64 = 64;
        let sigma = grid.pair.alphabet_size() as u64;
        let allowance = match sigma {
            ..=FEW_SYMBOLS => rows * columns / 64 * (8 + sigma) / 256 + 32 * (rows + columns),
            _ => rows * columns / 8 + 64 * (rows + columns),
        };
        Self::build(grid, context, || {
            match near_linear::diagonals(grid, allowance, context)? {
                Some(diagonals) => Ok(diagonals),
                None if sigma <= FEW_SYMBOLS => by_words::diagonals(grid, context),
                None => update_suff2::diagonals(grid, context),
            }
        })
    }

    fn build(
        grid: &Grid<impl NextPrev>,
        context: &Context,
        fill: impl FnOnce() -> Result<Diagonals>,
    ) -> Result<Self> {
        let symbols = grid.pair.x().len() + grid.pair.y().len() + grid.pair.alphabet_size();
        let memory = context.reserve("the thresholds", symbols.saturating_mul(12))?;
        let Diagonals { mains, last_x } = fill()?;
        let ends = grid
            .symbols()
            .zip(&mains)
            .map(|(symbol, main)| main + grid.y.index().occurrences(symbol).len() as u32)
            .collect();
        Ok(Self {
            mains,
            ends,
            last_x: Shared(Arc::new(last_x)),
            maxima: OnceLock::new(),
            scanned: AtomicUsize::new(0),
            _memory: memory,
        })
    }

    fn maxima(&self) -> &Maxima {
        self.maxima.get_or_init(|| {
            let last_x = self.last_x.as_ref();
            let mut last_y = Vec::with_capacity(last_x.len());
            for (&main, &end) in self.mains.iter().zip(&self.ends) {
                last_y.extend(
                    (last_y.len() as u32..end).map(|at| match last_x[at as usize] {
                        0 => 0,
                        x => x + at - main,
                    }),
                );
            }
            last_y.resize(last_x.len(), 0);
            Maxima {
                last_x: BlockRmq::max(self.last_x.clone()),
                last_y: BlockRmq::max(last_y),
            }
        })
    }

    #[inline]
    pub(crate) fn is_suff(&self, symbol: Symbol, at: Ranks) -> bool {
        self.last_x.0[slot(&self.mains, symbol, at)] >= at.x
    }

    /// The rank in Y of the outermost suff-match at `end` of the row from `corner` to rank `last_y`.
    #[inline(always)]
    pub(crate) fn in_row(
        &self,
        symbol: Symbol,
        corner: Ranks,
        last_y: u32,
        end: End,
    ) -> Option<u32> {
        let first = slot(&self.mains, symbol, corner);
        let found = self.search(
            first..=first + (last_y - corner.y) as usize,
            end == End::Near,
            |at| self.last_x.0[at] >= corner.x,
            |range| self.maxima().last_x.value(range) >= Some(&corner.x),
        );
        found.map(|at| corner.y + (at - first) as u32)
    }

    /// The rank in X of the outermost suff-match at `end` of the column from `corner` to rank `last_x`.
    #[inline(always)]
    pub(crate) fn in_column(
        &self,
        symbol: Symbol,
        corner: Ranks,
        last_x: u32,
        end: End,
    ) -> Option<u32> {
        let first = slot(&self.mains, symbol, corner);
        let found = self.search(
            first - (last_x - corner.x) as usize..=first,
            end == End::Far,
            |at| self.last_x.0[at] >= corner.x + (first - at) as u32,
            |range| self.maxima().last_y.value(range) >= Some(&corner.y),
        );
        found.map(|at| corner.x + (first - at) as u32)
    }

    #[cold]
    fn may_scan(&self, len: usize) -> bool {
        self.maxima.get().is_none()
            && self.scanned.fetch_add(len, Ordering::Relaxed) < 4 * self.last_x.0.len()
    }

    /// The first or last index in `range` that `is_wanted`. `has_any` tells the same of a whole range.
    #[inline]
    fn search(
        &self,
        range: RangeInclusive<usize>,
        first: bool,
        is_wanted: impl Fn(usize) -> bool,
        has_any: impl Fn(RangeInclusive<usize>) -> bool,
    ) -> Option<usize> {
        const SCANNED: usize = 32;
        let (mut low, mut high) = range.into_inner();
        let scanned = if high - low >= SCANNED && self.may_scan(high - low) {
            usize::MAX
        } else {
            SCANNED
        };
        if high - low >= scanned && !has_any(low..=high) {
            return None;
        }
        while high - low >= scanned {
            let middle = low.midpoint(high);
            let go_left = if first {
                has_any(low..=middle)
            } else {
                !has_any(middle + 1..=high)
            };
            (low, high) = if go_left {
                (low, middle)
            } else {
                (middle + 1, high)
            };
        }
        let mut wanted = (low..high + 1).filter(|&at| is_wanted(at));
        if first {
            wanted.next()
        } else {
            wanted.next_back()
        }
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::{Family, awkward_pairs};
    use mcs_core::{Input, NextPrevIndex};

    use super::*;

    fn grid<T: Ord + Clone>(inputs: &[impl AsRef<[T]>]) -> Grid<NextPrevIndex> {
        let pair = Input::new(inputs).unwrap().pair().unwrap();
        Grid::new(&pair, |sequence, sigma| {
            NextPrevIndex::new(sequence, sigma, &Context::default())
        })
        .unwrap()
    }

    /// The figure gives a diagonal with no suff-match a virtual one, where this code has 0.
    #[test]
    fn the_thresholds_of_the_papers_figure() {
        let grid = grid(&["dacabdacbcbdea", "acbabcdecaadab"]);
        let thresholds = Thresholds::by_update_suff2(&grid, &Context::default()).unwrap();
        let stored = |values: &[u32], sign: i32| -> Vec<i32> {
            (-3..=4)
                .map(|d: i32| (values[(4 + d) as usize] as i32).max(sign * d))
                .collect()
        };
        assert_eq!(
            stored(thresholds.maxima().last_x.data(), -1),
            [3, 3, 3, 2, 4, 3, 0, 0]
        );
        assert_eq!(
            stored(thresholds.maxima().last_y.data(), 1),
            [0, 1, 2, 2, 5, 5, 3, 4]
        );
    }

    #[test]
    fn blocks_of_one_symbol_cost_the_near_linear_method_little() {
        const LEN: usize = 8000;
        let context = Context::default();
        for starts in [[800, 6400], [6400, 800], [3000, 5500], [0, 7600]] {
            let mut inputs = Family::Random.pair(LEN, 4, 1);
            for (input, start) in inputs.iter_mut().zip(starts) {
                input[start..start + 400].fill(4);
            }
            let grid = grid(&inputs);
            let quick = near_linear::diagonals(&grid, 40 * LEN as u64, &context).unwrap();
            let expected = update_suff2::diagonals(&grid, &context).unwrap().last_x;
            assert_eq!(quick.unwrap().last_x, expected);
            assert_eq!(
                by_words::diagonals(&grid, &context).unwrap().last_x,
                expected
            );
        }
    }

    #[test]
    fn the_quick_methods_agree_with_update_suff2_or_give_up() {
        let context = Context::default();
        for inputs in [7, 30, 400]
            .into_iter()
            .flat_map(|len| awkward_pairs(len, 1))
        {
            let grid = grid(&inputs);
            let quick = near_linear::diagonals(&grid, u64::MAX, &context)
                .unwrap()
                .unwrap();
            assert_eq!(
                quick.last_x,
                by_words::diagonals(&grid, &context).unwrap().last_x,
                "{inputs:?}"
            );
            assert_eq!(
                quick.last_x,
                update_suff2::diagonals(&grid, &context).unwrap().last_x,
                "{inputs:?}"
            );
        }
        assert!(
            near_linear::diagonals(&grid(&["abcabcab", "bacbacba"]), 1, &context)
                .unwrap()
                .is_none()
        );
    }
}
