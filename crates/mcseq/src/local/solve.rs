//! From regions to blocks. Regions are independent, so each thread takes one at a time.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use mcs_core::{BudgetVec, Context, Error, Result, Symbol};
use mcs_lcs::{Region, Segment, Side, Sides};
use rayon::prelude::*;

use crate::anchors::pinned::SharedRun;
use crate::set::Mcs;

const TASK: &str = "the anchors of the regions";

/// Comparing whole records is cheap up to this many cells in all. That takes a second or so.
const CHEAP_CELLS: usize = 1 << 32;

/// Even the smallest comparison takes about as long as this many cells.
const LEAST_CELLS: usize = 1 << 20;

/// Blocks of two regions that touch are one block if at most this many symbols lie between them.
const SEAM: usize = 50;

/// A block, in the indices of the sides.
pub(super) struct RawBlock {
    pub(super) span: Region,
    pub(super) runs: BudgetVec<SharedRun>,
}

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
    pub(super) within: usize,
    pub(super) min_share: f64,
    pub(super) context: &'a Context,
}

impl Solver<'_> {
    /// The blocks of some regions, which may overlap.
    pub(super) fn in_regions(&self, regions: &[Region]) -> Result<Vec<RawBlock>, Unsolved> {
        Ok(self.of_each(regions)?.into_iter().flatten().collect())
    }

    /// The blocks of the regions that a search finds. No two overlap.
    ///
    /// A long stretch was cut into regions that touch corner to corner, and its blocks are joined again
    /// here. Blocks of regions that do not touch stay apart, as a third block may lie between them.
    pub(super) fn anywhere(&self) -> Result<Vec<RawBlock>, Unsolved> {
        let regions = self.sides.regions(self.context)?;
        let mut of_regions = self.of_each(&regions)?.into_iter();
        let mut blocks = Vec::new();
        for touching in regions.chunk_by(|last, next| follows(last, next, 0)) {
            blocks.extend(joined(of_regions.by_ref().take(touching.len()))?);
        }
        let more = self.of_records_left_over(&blocks)?;
        blocks.extend(more);
        Ok(blocks)
    }

    /// Short or distant records may share no word. So those that have no block yet are compared whole, each
    /// with each, if that is cheap. The pairs with the most anchors win, and a record is in one at most.
    fn of_records_left_over(&self, blocks: &[RawBlock]) -> Result<Vec<RawBlock>, Unsolved> {
        let sides = self.sides.sides().each_ref();
        let mut is_free = sides.map(|side| vec![true; side.record_count()]);
        for block in blocks {
            let [first, second] = self.sides.records_of(&block.span);
            (is_free[0][first], is_free[1][second]) = (false, false);
        }
        let mut candidates = self.of_each(&self.whole_pairs(&is_free))?;
        candidates.retain(|blocks| !blocks.is_empty());
        candidates.sort_by_cached_key(|blocks| {
            Reverse(blocks.iter().map(RawBlock::matches).sum::<usize>())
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

    /// The blocks of each region. One that runs out of memory beside others tries again alone, so the
    /// threads change no answer.
    fn of_each(&self, regions: &[Region]) -> Result<Vec<Vec<RawBlock>>, Unsolved> {
        let meter = Meter::new(regions, self.context);
        let solve = |region: &Region| {
            let blocks = self.blocks_of(region, &meter.context)?;
            meter.count(region)?;
            Ok(blocks)
        };
        let first_try = |region: &Region| match solve(region) {
            Err(Error::Memory { .. }) => Ok(None),
            outcome => outcome.map(Some),
        };
        // `None` leaves a region to be solved alone. On one thread, that is all of them.
        let solved: Vec<Option<Vec<RawBlock>>> = if self.context.is_sequential() {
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
            |(region, blocks): (&Region, Option<_>)| blocks.map_or_else(|| alone(region), Ok);
        regions.iter().zip(solved).map(finish).collect()
    }

    fn blocks_of(&self, region: &Region, context: &Context) -> Result<Vec<RawBlock>> {
        let [x, y] = self.sides.symbols_of(region);
        let runs = self.exact_runs([x, y], context)?;
        let segments: Vec<Segment> = runs.iter().map(|run| run.at).collect();
        let spans = mcs_lcs::blocks(x, y, &segments, self.sides.chance(), Side::is_blank);

        let (x_start, y_start) = (region.x.start, region.y.start);
        let longest = segments.iter().map(|run| run.len).max().unwrap_or(0);
        let block = |span: &[Range<usize>; 2]| {
            // A given region can have thousands of blocks, so each looks only at the runs that could reach it.
            let first = runs.partition_point(|run| run.at.x + longest <= span[0].start);
            let nearby = runs[first..]
                .iter()
                .take_while(|run| run.at.x < span[0].end);
            let part_inside = |run: &SharedRun| {
                let part = run.at.inside(span)?;
                let at = Segment::new(x_start + part.x, y_start + part.y, part.len);
                Some(SharedRun { at, ..*run })
            };
            Ok(RawBlock {
                span: Region {
                    strand: region.strand,
                    x: x_start + span[0].start..x_start + span[0].end,
                    y: y_start + span[1].start..y_start + span[1].end,
                },
                runs: BudgetVec::collect(TASK, nearby.filter_map(part_inside), context)?,
            })
        };
        spans.iter().map(block).collect()
    }

    /// The anchors of one region, by their start in `x`.
    fn exact_runs(
        &self,
        [x, y]: [&[Symbol]; 2],
        context: &Context,
    ) -> Result<BudgetVec<SharedRun>> {
        // A set copies its inputs, drops their blanks and interns them, and charges the budget for none.
        let _copies = context.reserve(TASK, 3 * (size_of_val(x) + size_of_val(y)))?;
        let set = Mcs::of_slices(&[x, y])?.with_context(context.clone());
        let set = set.unmatched(&[Side::BLANK]).within(self.within);
        set.pinned(self.min_share)
    }
}

/// Whether `next` starts at most `gap` symbols after `last` ends, on both sides and on the same strand.
fn follows(last: &Region, next: &Region, gap: usize) -> bool {
    let is_near = |end: usize, start: usize| (end..=end + gap).contains(&start);
    last.strand == next.strand
        && is_near(last.x.end, next.x.start)
        && is_near(last.y.end, next.y.start)
}

/// The blocks of regions that touch, with those joined that only the border of two regions kept apart.
fn joined(of_regions: impl Iterator<Item = Vec<RawBlock>>) -> Result<Vec<RawBlock>> {
    let mut blocks: Vec<RawBlock> = Vec::new();
    for of_region in of_regions {
        let mut of_region = of_region.into_iter().peekable();
        if let Some(last) = blocks.last_mut()
            && let Some(next) = of_region.next_if(|next| follows(&last.span, &next.span, SEAM))
        {
            last.append(&next)?;
        }
        blocks.extend(of_region);
    }
    Ok(blocks)
}

impl RawBlock {
    fn matches(&self) -> usize {
        self.runs.iter().map(|run| run.at.len).sum()
    }

    /// Takes in a block that follows it. A run that the border of their regions cut becomes one again.
    fn append(&mut self, next: &Self) -> Result<()> {
        (self.span.x.end, self.span.y.end) = (next.span.x.end, next.span.y.end);
        let mut runs = &next.runs[..];
        if let (Some(last), [first, rest @ ..]) = (self.runs.last_mut(), runs)
            && last.absorb(first)
        {
            runs = rest;
        }
        self.runs.extend_from_slice(runs)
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
        self.context.report(TASK, 0, 0)
    }
}
