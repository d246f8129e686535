//! Where the long MCSs of a pair agree, from end to end and in order.
//!
//! The planner supplies a *band*, which is the set of the MCSs within some distance of the longest. The band
//! says which matches its MCSs pin, and [`pinned`] turns those into runs of the inputs. Unrelated sequences
//! have such runs too. So the last step asks whether each run lies in a *block*: a stretch in which the LCS is
//! clearly longer than chance makes it.
//!
//! A run has three forms on its way. A `Segment` is its indices, a `SharedRun` adds its share, and a [`Run`] is
//! what the user gets.

pub(crate) mod pinned;

use mcs_core::{BudgetVec, Error, Result};
use mcs_graph::BigUint;
use mcs_lcs::{Chance, Segment};

use self::pinned::SharedRun;
use crate::sequence::{Label, Sequence};
use crate::set::Mcs;

const WHAT: &str = "the anchors";

/// The matches that most of the long MCSs pin, from [`Mcs::anchors`].
///
/// None of its methods can fail.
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
///
/// In an input that [is reversed](Label::is_reversed), the runs of [`Anchors`] count along the input as it was
/// given. Those of a [`Block`](crate::Block) count along the strand that the file has.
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
    /// Whether it lies in no block, so that chance would explain it. A local comparison has no such runs.
    pub is_chance: bool,
}

impl<S> Anchors<S> {
    /// The number of anchors in all runs. Linear in the runs.
    ///
    /// ```
    /// let anchors = mcseq::Mcs::of_strings(&["GATTACA", "GATCACA"])?.longest().anchors(0.9)?;
    /// assert_eq!(anchors.matches(), 5);
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn matches(&self) -> usize {
        self.runs.iter().map(|run| run.length).sum()
    }

    /// How many symbols of each input are anchored. At a share of one half or less, one can be in several
    /// anchors. O(r log r) for r runs.
    ///
    /// ```
    /// let anchors = mcseq::Mcs::of_strings(&["abc", "acb"])?.anchors(0.5)?;
    /// assert_eq!(anchors.anchored(), [3, 3]);
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn anchored(&self) -> [u64; 2] {
        [
            covered(self.runs.iter().map(|run| (0, run.start1, run.end1))),
            covered(self.runs.iter().map(|run| (1, run.start2, run.end2))),
        ]
    }

    /// The number of anchors that lie in no block, so that chance would explain them. Linear in the runs.
    ///
    /// ```
    /// let pair = ["the quick brown fox jumps over it", "a lazy dog sleeps in the warm sun"];
    /// let anchors = mcseq::Mcs::of_strings(&pair)?.longest().anchors(0.5)?;
    /// assert_eq!(anchors.by_chance(), anchors.matches());
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn by_chance(&self) -> usize {
        let by_chance = self.runs.iter().filter(|run| run.is_chance);
        by_chance.map(|run| run.length).sum()
    }

    /// Whether chance would explain more than a tenth of the anchors, which deserves a warning. Linear in
    /// the runs.
    ///
    /// It is false for inputs of under 30 symbols. Even equal ones can be too short for a block, so the
    /// lack of one tells nothing.
    ///
    /// ```
    /// let sentence = "the quick brown fox jumps over the lazy dog";
    /// assert!(!mcseq::Mcs::of_strings(&[sentence, sentence])?.anchors(0.9)?.owes_much_to_chance());
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn owes_much_to_chance(&self) -> bool {
        const SHORTEST_TO_JUDGE: usize = 30;
        let can_judge = self.axes.iter().any(|&(_, len)| len >= SHORTEST_TO_JUDGE);
        can_judge && 10 * self.by_chance() > self.matches()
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
    /// It compares from end to end and in order. [`Local::layout`](crate::Local::layout) tells whether that
    /// suits the inputs, and [`Local::anchors`](crate::Local::anchors) is for those that it does not suit.
    ///
    /// It costs a few bands. It fails on any other filter, on more than two inputs, and unless the share is
    /// above 0 and at most 1.
    ///
    /// ```
    /// let anchors = mcseq::Mcs::of_strings(&["acabba", "cbabcc"])?.within(1).anchors(0.5)?;
    /// let run = &anchors.runs[0];
    /// assert_eq!((run.start1, run.start2, &*run.sequence, run.share), (2, 1, "c", 0.75));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn anchors(&self, min_share: f64) -> Result<Anchors<S>> {
        check_share(min_share)?;
        // The runs go first, as the count can use the states that they leave in the band.
        let pinned = self.pinned(min_share)?;
        let (count, longest, within) = self.ask(|plan| {
            let long = plan.long_mcss()?;
            Ok((long.count(plan.context)?, long.longest, long.slack))
        })?;
        let axis = |input: usize| {
            let label = self.label(input).into_owned();
            (label, self.source.inputs[input].len())
        };
        Ok(Anchors {
            count,
            longest,
            within,
            min_share,
            runs: self.spelled_out(&pinned)?,
            axes: [axis(0), axis(1)],
        })
    }

    /// The runs with the user's positions and symbols, each judged against chance.
    fn spelled_out(&self, pinned: &[SharedRun]) -> Result<Vec<Run<S>>> {
        let context = &self.settings.context;
        let [x, y] = [0, 1].map(|input| &self.source.inputs[input][..]);
        let is_blank = |item: &S::Item| self.source.unmatched.binary_search(item).is_ok();
        let segments = BudgetVec::collect(WHAT, pinned.iter().map(|run| run.at), context)?;
        let blocks = mcs_lcs::blocks(x, y, &segments, &Chance::of(x, y, is_blank), is_blank);
        drop(segments);
        let is_in_a_block = |run: Segment| {
            let from_here = &blocks[blocks.partition_point(|[x, _]| x.end <= run.x)..];
            let mut nearby = from_here.iter().take_while(|[x, _]| x.start < run.x_end());
            nearby.any(|block| run.inside(block).is_some())
        };

        // The answer goes to the caller, but it must fit while it is made.
        let bytes = pinned.iter().map(SharedRun::bytes_as_run::<S>).sum();
        let _answer = context.reserve(WHAT, bytes)?;
        let [first, second] = [0, 1].map(|input| self.label(input));
        let spell_out = |&SharedRun { at, share }: &SharedRun| Run {
            start1: first.position(at.x),
            end1: first.position(at.x_end() - 1),
            start2: second.position(at.y),
            end2: second.position(at.y_end() - 1),
            length: at.len,
            share,
            sequence: S::from_items(x[at.x..at.x_end()].to_vec()),
            is_chance: !is_in_a_block(at),
        };
        Ok(pinned.iter().map(spell_out).collect())
    }
}

impl SharedRun {
    /// The memory that it takes once it is a [`Run`].
    pub(crate) fn bytes_as_run<S: Sequence>(&self) -> usize {
        size_of::<Run<S>>() + self.at.len * size_of::<S::Item>()
    }
}

pub(crate) fn check_share(min_share: f64) -> Result<()> {
    if min_share > 0.0 && min_share <= 1.0 {
        return Ok(());
    }
    Err(Error::InvalidArgument {
        reason: "the least share must be above 0 and at most 1",
    })
}

/// The number of positions in some spans, each of which is an input, a start and an inclusive end.
pub(crate) fn covered(spans: impl Iterator<Item = (usize, u64, u64)>) -> u64 {
    let mut spans: Vec<_> = spans.collect();
    spans.sort_unstable();
    let mut count = 0;
    for of_input in spans.chunk_by(|a, b| a.0 == b.0) {
        let mut reached = 0;
        for &(_, start, end) in of_input {
            count += end.saturating_sub(reached.max(start - 1));
            reached = reached.max(end);
        }
    }
    count
}
