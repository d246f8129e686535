//! Where the long MCSs of a pair agree.

use mcs_core::{Error, Result};
use mcs_graph::{Band, BigUint};

use crate::{Label, Mcs, Sequence};

/// How far below the longest an MCS may be, where the set does not say.
const DEFAULT_SLACK: usize = 3;

/// More than the rounding error of a share, so that one which equals the threshold passes it.
const TOLERANCE: f64 = 1e-11;

/// The matches that most of the long MCSs pin, from [`Mcs::anchors`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Anchors<S> {
    /// The number of MCSs that were weighed.
    pub count: BigUint,
    /// The length of an LCS.
    pub longest: usize,
    /// How much shorter than that they may be.
    pub within: usize,
    /// The least share that was asked for.
    pub min_share: f64,
    /// The anchors, by their start in the first input.
    pub runs: Vec<Run<S>>,
    /// The label and the length of each input.
    pub(crate) axes: [(Label, usize); 2],
}

/// Anchors that follow each other in both inputs. Positions count from 1, and ends are inclusive.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run<S> {
    /// Where it starts in the first input.
    pub start1: u64,
    /// Where it ends there.
    pub end1: u64,
    /// Where it starts in the second input.
    pub start2: u64,
    /// Where it ends there.
    pub end2: u64,
    /// Its number of anchors.
    pub length: usize,
    /// The least share of any of them.
    pub share: f64,
    /// Their symbols.
    pub sequence: S,
}

impl<S> Anchors<S> {
    /// The number of anchors in all runs. Linear in the runs.
    pub fn matches(&self) -> usize {
        self.runs.iter().map(|run| run.length).sum()
    }

    /// How many symbols of each input are anchored. Below a share of one half, one can be in several
    /// anchors. O(r log r) for r runs.
    pub fn anchored(&self) -> [u64; 2] {
        let covered = |ends: fn(&Run<S>) -> (u64, u64)| {
            let mut spans: Vec<_> = self.runs.iter().map(ends).collect();
            spans.sort_unstable();
            let add = |(sum, reached): (u64, u64), (start, end): (u64, u64)| {
                (
                    sum + end.saturating_sub(reached.max(start - 1)),
                    reached.max(end),
                )
            };
            spans.into_iter().fold((0, 0), add).0
        };
        [
            covered(|run| (run.start1, run.end1)),
            covered(|run| (run.start2, run.end2)),
        ]
    }
}

impl<S: Sequence> Mcs<S> {
    /// The matches that at least `min_share` of the long MCSs pin. 0.9 is a good choice.
    ///
    /// An MCS *pins* a symbol at a match if its leftmost and rightmost embeddings both put it there. Matches
    /// with a share above one half are in order in both inputs. The long MCSs are those of the set if it is
    /// narrowed by [`within`](Self::within), [`longest`](Self::longest) or [`min_len`](Self::min_len), and
    /// else those within 3.
    ///
    /// It costs a few bands. It fails on any other filter, on more than two inputs, and unless the share is
    /// above 0 and at most 1.
    pub fn anchors(&self, min_share: f64) -> Result<Anchors<S>> {
        if !(min_share > 0.0 && min_share <= 1.0) {
            return Err(Error::InvalidArgument {
                reason: "the least share must be above 0 and at most 1",
            });
        }
        if !self.filter.is_only_a_floor() || !self.part.is_whole() {
            return Err(Error::InvalidArgument {
                reason: "anchors take no filter but within, longest and min_len",
            });
        }
        let (pair, filter) = (self.pair()?, self.filter);
        let (longest, within, count, shares) = self.on_threads(|context| {
            let mut slack = filter.within.unwrap_or(if filter.min_len > 0 {
                usize::MAX
            } else {
                DEFAULT_SLACK
            });
            if filter.min_len > 0 {
                let longest = Band::within(&pair, 0, context)?.longest();
                let Some(room) = longest.checked_sub(filter.min_len) else {
                    return Ok((longest, 0, BigUint::ZERO, Vec::new()));
                };
                slack = slack.min(room);
            }
            let band = Band::within(&pair, slack, context)?;
            let shares = band.pinned_shares(context)?;
            let count = band
                .histogram(context)?
                .into_iter()
                .map(|group| group.count)
                .sum();
            Ok((band.longest(), slack, count, shares))
        })?;

        let [rows, columns] = self.pair_positions()?;
        let passing = shares
            .into_iter()
            .filter(|(_, share)| *share >= min_share * (1.0 - TOLERANCE));
        let mut anchors: Vec<_> = passing
            .map(|(at, share)| {
                (
                    rows[at.i as usize - 1],
                    columns[at.j as usize - 1],
                    share,
                    pair.symbol(at),
                )
            })
            .collect();
        // Diagonal by diagonal, so that each run is in one piece.
        anchors.sort_by_key(|&(row, column, ..)| column.wrapping_sub(row));
        let mut runs = Vec::new();
        for run in anchors.chunk_by(|a, b| (a.0 + 1, a.1 + 1) == (b.0, b.1)) {
            let ((start1, start2, ..), (end1, end2, ..)) = (run[0], run[run.len() - 1]);
            let share = run.iter().map(|anchor| anchor.2).fold(1.0, f64::min);
            let sequence = self.decode(&run.iter().map(|anchor| anchor.3).collect::<Vec<_>>())?;
            runs.push(Run {
                start1,
                end1,
                start2,
                end2,
                length: run.len(),
                share,
                sequence,
            });
        }
        runs.sort_by_key(|run| (run.start1, run.start2));
        let axes = [0, 1].map(|input| {
            (
                self.label(input).into_owned(),
                self.source.inputs[input].len(),
            )
        });
        Ok(Anchors {
            count,
            longest,
            within,
            min_share,
            runs,
            axes,
        })
    }
}
