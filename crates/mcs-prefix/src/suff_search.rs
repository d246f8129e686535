//! Lemma 12: the nearest suff-match along a row or a column, in O(log n). The fast path also asks for the
//! farthest.
//!
//! The matches of a symbol in one row lie on consecutive diagonals. One of them is a suff-match exactly if
//! the greatest of their thresholds reaches the row. A range maximum query tells that in O(1), and a binary
//! search over such queries finds the match. A column works the same, with the thresholds as ranks in Y.
//!
//! The paper searches down to a single diagonal. Here a short range is scanned, which has the same bound and
//! is faster. Most inputs have hardly any long range, so those are scanned too, until that has cost as much
//! as building the structures for the range queries. D211 builds them at once, as in the paper.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use mcs_core::{Context, Reservation, Result, Symbol};
use mcs_rmq::{BlockRmq, Max, RangeQuery};

use crate::grid::Ranks;
use crate::thresholds::{Thresholds, WHAT};

/// A range of up to so many diagonals is always scanned.
const SHORT: usize = 32;

/// Which suff-match of a row or a column is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Nearest,
    Farthest,
}

/// The thresholds with their range maximum queries: D211 of Definition 3.
#[derive(Debug)]
pub(crate) struct SuffSearch {
    thresholds: Shared,
    maxima: OnceLock<Maxima>,
    /// How many diagonals of long ranges have been scanned for want of `maxima`.
    scanned: AtomicUsize,
    /// A query cannot fail, so the memory of `maxima` is held from the start.
    _room_for_maxima: Reservation,
}

/// The paper's `RMQ` of `-Î^th` and of `-Ĵ^th`.
#[derive(Debug)]
struct Maxima {
    in_x: BlockRmq<u32, Shared, Max>,
    in_y: BlockRmq<u32, Vec<u32>, Max>,
}

/// Lets a range query read the thresholds without a copy.
#[derive(Clone, Debug)]
struct Shared(Arc<Thresholds>);

impl AsRef<[u32]> for Shared {
    #[inline]
    fn as_ref(&self) -> &[u32] {
        &self.0.of_diagonal
    }
}

impl SuffSearch {
    /// With the range queries ready, so that every single search takes O(log n).
    pub(crate) fn eager(thresholds: Thresholds, context: &Context) -> Result<Self> {
        let search = Self::lazy(thresholds, context)?;
        search.maxima();
        Ok(search)
    }

    /// With the range queries left until they pay.
    pub(crate) fn lazy(thresholds: Thresholds, context: &Context) -> Result<Self> {
        // Four bytes for a rank in Y, and two for each of the two structures.
        let bytes = 8 * thresholds.of_diagonal.len();
        Ok(Self {
            thresholds: Shared(Arc::new(thresholds)),
            maxima: OnceLock::new(),
            scanned: AtomicUsize::new(0),
            _room_for_maxima: context.reserve(WHAT, bytes)?,
        })
    }

    #[inline(always)]
    pub(crate) fn thresholds(&self) -> &Thresholds {
        &self.thresholds.0
    }

    /// A suff-match in the row of `from`, between it and the column of `to`. The nearest is the paper's v←.
    #[inline(always)]
    pub(crate) fn in_row(&self, symbol: Symbol, from: Ranks, to: Ranks, end: End) -> Option<Ranks> {
        let start = self.thresholds().diagonal(symbol, from);
        let found = self.search(
            start..=start + (to.y - from.y) as usize,
            end == End::Nearest,
            |diagonal| self.thresholds().of_diagonal[diagonal] >= from.x,
            |diagonals| self.maxima().in_x.value(diagonals) >= Some(&from.x),
        )?;
        let y = from.y + (found - start) as u32;
        Some(Ranks { y, ..from })
    }

    /// A suff-match in the column of `from`, between it and the row of `to`. The nearest is the paper's v↑.
    #[inline(always)]
    pub(crate) fn in_column(
        &self,
        symbol: Symbol,
        from: Ranks,
        to: Ranks,
        end: End,
    ) -> Option<Ranks> {
        // The numbers of the diagonals fall on the way down.
        let start = self.thresholds().diagonal(symbol, from);
        let x_on = |diagonal| from.x + (start - diagonal) as u32;
        let found = self.search(
            start - (to.x - from.x) as usize..=start,
            end == End::Farthest,
            |diagonal| self.thresholds().of_diagonal[diagonal] >= x_on(diagonal),
            |diagonals| self.maxima().in_y.value(diagonals) >= Some(&from.y),
        )?;
        let x = x_on(found);
        Some(Ranks { x, ..from })
    }

    /// The first or the last of `diagonals` that meets the line in a suff-match.
    ///
    /// `is_hit` tells that of one diagonal, and `has_hit` of any in a range.
    #[inline]
    fn search(
        &self,
        diagonals: RangeInclusive<usize>,
        wants_first: bool,
        is_hit: impl Fn(usize) -> bool,
        has_hit: impl Fn(RangeInclusive<usize>) -> bool,
    ) -> Option<usize> {
        let (mut low, mut high) = diagonals.into_inner();
        if high - low >= SHORT && !self.may_scan(high - low) {
            if !has_hit(low..=high) {
                return None;
            }
            // The wanted diagonal stays in `low..=high`.
            while high - low >= SHORT {
                let middle = low.midpoint(high);
                let is_in_lower_half = match wants_first {
                    true => has_hit(low..=middle),
                    false => !has_hit(middle + 1..=high),
                };
                match is_in_lower_half {
                    true => high = middle,
                    false => low = middle + 1,
                }
            }
        }
        let mut hits = (low..high + 1).filter(|&diagonal| is_hit(diagonal));
        match wants_first {
            true => hits.next(),
            false => hits.next_back(),
        }
    }

    /// Whether scans, with one more of `len` diagonals, are still cheaper than building the maxima.
    #[cold]
    fn may_scan(&self, len: usize) -> bool {
        let cost_of_maxima = 4 * self.thresholds().of_diagonal.len();
        self.maxima.get().is_none()
            && self.scanned.fetch_add(len, Ordering::Relaxed) < cost_of_maxima
    }

    fn maxima(&self) -> &Maxima {
        self.maxima.get_or_init(|| Maxima {
            in_x: BlockRmq::max(self.thresholds.clone()),
            in_y: BlockRmq::max(self.thresholds().as_ranks_in_y()),
        })
    }
}
