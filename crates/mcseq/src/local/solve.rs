//! From regions to blocks. Regions are independent, so each thread takes one at a time.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use mcs_core::{Context, Error, Result};
use mcs_lcs::{Region, Side, Sides};
use rayon::prelude::*;

use super::anchored::Anchored;
use crate::set::Mcs;

const TASK: &str = "the anchors of the regions";

/// Comparing whole records is cheap up to this many cells in all. That takes a second or so.
const CHEAP_CELLS: usize = 1 << 32;

/// Even the smallest comparison takes about as long as this many cells.
const LEAST_CELLS: usize = 1 << 20;

/// An error, and the region that it belongs to if there is one.
pub(super) struct Unsolved {
    pub(super) region: Option<Region>,
    pub(super) cause: Error,
}

impl From<Error> for Unsolved {
    fn from(cause: Error) -> Self {
        let region = None;
        Self { region, cause }
    }
}

pub(super) struct Solver<'a> {
    pub(super) sides: &'a Sides,
    /// How many symbols shorter than an LCS of its region a long MCS may be.
    pub(super) within: usize,
    /// The least share of those MCSs that must pin an anchor.
    pub(super) min_share: f64,
    pub(super) context: &'a Context,
}

impl Solver<'_> {
    /// The blocks of some regions, which may overlap.
    pub(super) fn in_regions(&self, regions: &[Region]) -> Result<Vec<Anchored>, Unsolved> {
        let blocks = self.blocks_of_each(self.anchors_of_each(regions)?)?;
        Ok(blocks.into_iter().flatten().collect())
    }

    /// The blocks of the regions that a search finds. No two overlap.
    ///
    /// A long track was cut into regions that touch corner to corner. They are joined again before the
    /// blocks are chosen, so a cut ends no block.
    pub(super) fn anywhere(&self) -> Result<Vec<Anchored>, Unsolved> {
        let mut tracks: Vec<Anchored> = Vec::new();
        for region in self.anchors_of_each(&self.sides.regions(self.context)?)? {
            match tracks.last_mut() {
                Some(last) if last.touches(&region) => last.append(&region)?,
                _ => tracks.push(region),
            }
        }
        let mut blocks = Vec::from_iter(self.blocks_of_each(tracks)?.into_iter().flatten());
        blocks.extend(self.of_records_left_over(&blocks)?);
        Ok(blocks)
    }

    /// Short or distant records may share no word. So those that have no block yet are compared whole, each
    /// with each, if that is cheap. The pairs with the most anchors win, and a record is in one at most.
    fn of_records_left_over(&self, blocks: &[Anchored]) -> Result<Vec<Anchored>, Unsolved> {
        let sides = self.sides.sides().each_ref();
        let mut is_free = sides.map(|side| vec![true; side.record_count()]);
        for block in blocks {
            let [first, second] = self.sides.records_of(&block.span);
            (is_free[0][first], is_free[1][second]) = (false, false);
        }
        let pairs = self.anchors_of_each(&self.whole_pairs(&is_free))?;
        let mut candidates = self.blocks_of_each(pairs)?;
        candidates.retain(|blocks| !blocks.is_empty());
        candidates.sort_by_cached_key(|blocks| {
            Reverse(blocks.iter().map(Anchored::matches).sum::<usize>())
        });

        let mut winners = Vec::new();
        for blocks in candidates {
            let [first, second] = self.sides.records_of(&blocks[0].span);
            if is_free[0][first] && is_free[1][second] {
                (is_free[0][first], is_free[1][second]) = (false, false);
                winners.extend(blocks);
            }
        }
        Ok(winners)
    }

    /// A region for each pair of free records and each strand, or none at all if they are not cheap.
    fn whole_pairs(&self, is_free: &[Vec<bool>; 2]) -> Vec<Region> {
        let [firsts, seconds] = [0, 1].map(|side| {
            let free = (0..is_free[side].len()).filter(|&record| is_free[side][record]);
            let ranges = free.map(|record| self.sides.sides()[side].range_of(record));
            ranges.filter(|range| !range.is_empty()).collect::<Vec<_>>()
        });
        if firsts.len().saturating_mul(seconds.len()) > CHEAP_CELLS / LEAST_CELLS {
            return Vec::new();
        }
        let mut regions = Vec::new();
        for x in &firsts {
            // In a far longer record the LCSs spread out, and make no block.
            let is_alike = |len: usize| len <= 2 * x.len() && x.len() <= 2 * len;
            for y in seconds.iter().filter(|y| is_alike(y.len())) {
                regions.extend(self.sides.strands().iter().map(|&strand| Region {
                    strand,
                    x: x.clone(),
                    y: self.sides.mirrored(strand, y.clone()),
                }));
            }
        }
        let cells = |region: &Region| (region.x.len() * region.y.len()).max(LEAST_CELLS);
        if regions.iter().map(cells).fold(0, usize::saturating_add) > CHEAP_CELLS {
            regions.clear();
        }
        regions
    }

    /// The anchors of each region. One that fails beside others tries again alone, as they may have taken
    /// the memory that it needs.
    fn anchors_of_each(&self, regions: &[Region]) -> Result<Vec<Anchored>, Unsolved> {
        let meter = Meter::new(regions, self.context);
        let solve = |region: &Region| {
            let anchored = self.anchors_of(region, &meter.context)?;
            meter.count(region)?;
            Ok(anchored)
        };
        let first_try = |region: &Region| match solve(region) {
            Err(Error::Cancelled) => Err(Error::Cancelled),
            outcome => Ok(outcome.ok()),
        };
        // `None` leaves a region to be solved alone. On one thread, that is all of them.
        let solved: Vec<Option<Anchored>> = if self.context.is_sequential() {
            regions.iter().map(|_| None).collect()
        } else {
            let one_by_one = regions.par_iter().with_max_len(1);
            one_by_one.map(first_try).collect::<Result<_>>()?
        };
        let alone = |region: &Region| {
            solve(region).map_err(|cause| Unsolved {
                region: (cause != Error::Cancelled).then(|| region.clone()),
                cause,
            })
        };
        let finish =
            |(region, first): (&Region, Option<_>)| first.map_or_else(|| alone(region), Ok);
        regions.iter().zip(solved).map(finish).collect()
    }

    fn anchors_of(&self, region: &Region, context: &Context) -> Result<Anchored> {
        let [x, y] = self.sides.symbols_of(region);
        // A set makes three copies that it does not charge: its inputs, those without blanks, and their symbols.
        let _copies = context.reserve(TASK, 3 * (size_of_val(x) + size_of_val(y)))?;
        let set = Mcs::of_slices(&[x, y])?.with_context(context.clone());
        let set = set.unmatched(&[Side::BLANK]).within(self.within);
        let mut runs = set.pinned(self.min_share)?;
        for run in runs.iter_mut() {
            run.at.x += region.x.start;
            run.at.y += region.y.start;
        }
        let span = region.clone();
        Ok(Anchored { span, runs })
    }

    /// The blocks of each solved region. Only the step that charges no memory runs in parallel.
    fn blocks_of_each(&self, solved: Vec<Anchored>) -> Result<Vec<Vec<Anchored>>> {
        let begun = AtomicUsize::new(0);
        let ranges_of = |region: &Anchored| {
            let done = begun.fetch_add(1, Relaxed);
            self.context.report("the blocks", done, solved.len())?;
            Ok(region.block_ranges(self.sides))
        };
        let ranges: Result<Vec<_>> = if self.context.is_sequential() {
            solved.iter().map(ranges_of).collect()
        } else {
            solved.par_iter().with_max_len(1).map(ranges_of).collect()
        };
        let blocks = |(region, ranges): (Anchored, _)| region.parts(ranges, self.context);
        solved.into_iter().zip(ranges?).map(blocks).collect()
    }
}

/// Shows the work on all regions as one task, counted in symbols.
struct Meter {
    /// For the work on one region. Whatever it reports becomes a report of the whole task.
    context: Context,
    done: Arc<AtomicUsize>,
}

impl Meter {
    fn new(regions: &[Region], outer: &Context) -> Self {
        let total = regions.iter().map(|region| region.x.len()).sum();
        let done = Arc::new(AtomicUsize::new(0));
        let (listener, seen) = (outer.clone(), done.clone());
        let hook = move |_| match listener.report(TASK, seen.load(Relaxed), total) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        };
        let context = outer.clone().sequential().with_progress(hook);
        Self { context, done }
    }

    fn count(&self, region: &Region) -> Result<()> {
        self.done.fetch_add(region.x.len(), Relaxed);
        // The hook ignores these figures, and passes on its own.
        self.context.report(TASK, 0, 0)
    }
}
