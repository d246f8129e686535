//! Anchors in any order and on either strand, between two sequences or two sets of them.
//!
//! The work has four steps, each in its own file:
//!
//! 1. [`coding`] turns the inputs into two sides of plain symbols, and sees whether they are bases.
//! 2. The regions say where to look. `mcs-lcs` finds them, or [`paf`] reads them.
//! 3. [`solve`] takes the exact anchors of each region, and keeps those in blocks. Both are [`anchored`].
//! 4. [`present`] turns the blocks back into the user's positions and symbols.

mod anchored;
mod coding;
mod error;
mod paf;
mod present;
mod solve;

use std::fmt;
use std::io::BufRead;

use mcs_core::{Context, Error, Result};
use mcs_lcs::{Layout, Region, Sides};

use self::coding::{Coded, Letters};
pub use self::error::LocalError;
use self::paf::Lines;
use self::present::Presenter;
use self::solve::{Solver, Unsolved};
use crate::anchors::check_share;
use crate::blocks::LocalAnchors;
use crate::blocks::axis::Axis;
use crate::plan::ANCHORS_SLACK;
use crate::sequence::Sequence;
use crate::set::Mcs;
use crate::shard::Shard;

/// A comparison that does not ask the inputs to run in step from end to end. [`Mcs::local`] makes one.
///
/// It finds *regions*, where the inputs seem to run in step on some strand. It takes the exact
/// [anchors](Mcs::anchors) of each region, and keeps the *blocks* of them that chance does not explain.
///
/// ```
/// use mcseq::{Mcs, Strand};
///
/// let gene = "ATGGCTAGCAAGGAGGAACTGTTCACCGGTGTCGTACCGATCCTGGTTGA";
/// let turned = "TCAACCAGGATCGGTACGACACCGGTGAACAGTTCCTCCTTGCTAGCCAT";
/// let set = Mcs::of_strings(&[gene.to_owned(), format!("CCGTATTAAC{turned}GGACT")])?;
/// let anchors = set.local().anchors(0.9)?;
/// let block = &anchors.blocks[0];
/// assert_eq!((block.start1, block.end1), (1, 50));
/// assert_eq!((block.start2, block.end2, block.strand), (11, 60, Strand::Reverse));
/// # Ok::<(), mcseq::LocalError>(())
/// ```
///
/// Of the set it takes the inputs, their labels, the unmatched symbols, [`within`](Mcs::within), the
/// threads and the context. No answer depends on the threads.
#[must_use = "a comparison does nothing until it is asked"]
pub struct Local<'a, S: Sequence> {
    set: &'a Mcs<S>,
    /// How to read a symbol as a character, if it is one.
    letters: Option<Letters<S::Item>>,
    split: Option<usize>,
    given: Option<Lines>,
    shard: Shard,
}

impl Mcs<String> {
    /// Sets up a comparison in any order, and for DNA and RNA on either strand. O(1). Only the questions
    /// of the [`Local`] can fail.
    ///
    /// ```
    /// let (a, b) = ("The quick brown fox jumps over it. ", "Pack my box with five dozen jugs. ");
    /// let set = mcseq::Mcs::of_strings(&[format!("{a}{b}"), format!("{b}{a}")])?;
    /// assert_eq!(set.local().anchors(0.9)?.blocks.len(), 2);
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn local(&self) -> Local<'_, String> {
        Local::of(self).letters()
    }
}

impl<T: Ord + Clone> Mcs<Vec<T>> {
    /// Sets up a comparison in any order. For bytes that may be DNA or RNA, add [`Local::letters`]. O(1).
    /// Only the questions of the [`Local`] can fail.
    ///
    /// ```
    /// let ring: Vec<u32> = (1..=100).collect();
    /// let cut_elsewhere: Vec<u32> = (41..=100).chain(1..=40).collect();
    /// let anchors = mcseq::Mcs::of_slices(&[ring, cut_elsewhere])?.local().anchors(0.9)?;
    /// let starts: Vec<_> = anchors.blocks.iter().map(|block| (block.start1, block.start2)).collect();
    /// assert_eq!(starts, [(1, 61), (41, 1)]);
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn local(&self) -> Local<'_, Vec<T>> {
        Local::of(self)
    }
}

impl<'a, S: Sequence> Local<'a, S> {
    fn of(set: &'a Mcs<S>) -> Self {
        Self {
            set,
            letters: None,
            split: None,
            given: None,
            shard: Shard::WHOLE,
        }
    }

    /// Says that the symbols are characters, as those of strings are anyway. O(1), and cannot fail.
    ///
    /// If they then look like DNA or RNA, both strands are compared, and all that is no A, C, G, T or U
    /// matches nothing. That takes in N and the other IUPAC codes. Letters are compared as they are, so `a`
    /// does not match `A`, nor `T` `U`. `mcs-io` reads residues in upper case.
    ///
    /// ```
    /// let set = mcseq::Mcs::of_slices(&[b"GATTACA", b"TGTAATC"])?;
    /// assert!(!set.local().anchors(0.9)?.has_strands);
    /// assert!(set.local().letters().anchors(0.9)?.has_strands);
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn letters(mut self) -> Self
    where
        S::Item: Copy + Into<u32> + TryFrom<u32>,
    {
        self.letters = Some(Letters::new());
        self
    }

    /// Compares all of the first `count` inputs with all the others, as for two draft assemblies. O(1).
    ///
    /// Without it there must be exactly two inputs. [`anchors`](Self::anchors) fails if a side is empty.
    ///
    /// ```
    /// let (a, b) = ("The quick brown fox jumps over it. ", "Pack my box with five dozen jugs. ");
    /// let set = mcseq::Mcs::of_strings(&[a, b, &format!("{b}{a}")])?;
    /// let anchors = set.local().split(2).anchors(0.9)?;
    /// let pairs: Vec<_> = anchors.blocks.iter().map(|block| (block.input1, block.input2)).collect();
    /// assert_eq!(pairs, [(0, 2), (1, 2)]);
    /// assert!(set.local().split(3).anchors(0.9).is_err());
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn split(mut self, count: usize) -> Self {
        self.split = Some(count);
        self
    }

    /// Takes the regions from the lines of a PAF file, such as minimap2 writes. Linear in the file.
    ///
    /// Queries are looked up by name on the first side, and targets on the second. Lines with the tag `tp:A:S`
    /// are left out. Others may overlap, and then so do their blocks. It fails on a broken line. A line
    /// that does not fit the inputs is found by [`anchors`](Self::anchors), before any long work.
    ///
    /// ```
    /// let gene = "ATGGCTAGCAAGGAGGAACTGTTCACCGGTGTCGTACCGATCCTGGTTGA";
    /// let set = mcseq::Mcs::of_strings(&[gene, &format!("CCGTATTAAC{gene}")])?;
    /// let paf = "sequence1\t50\t5\t45\t+\tsequence2\t60\t15\t55\t40\t40\t60\n";
    /// let anchors = set.local().regions(paf.as_bytes())?.anchors(0.9)?;
    /// assert_eq!((anchors.blocks[0].start1, anchors.blocks[0].end1), (6, 45));
    /// assert!(set.local().regions("no PAF".as_bytes()).is_err());
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn regions(mut self, paf: impl BufRead) -> Result<Self, LocalError> {
        self.given = Some(Lines::read(paf, &self.set.settings.context)?);
        Ok(self)
    }

    /// Only one of some equal parts of the given [`regions`](Self::regions), taken in the order of the
    /// first side. O(1). [`anchors`](Self::anchors) fails if no regions are given.
    ///
    /// ```
    /// let (a, b) = ("The quick brown fox jumps over it. ", "Pack my box with five dozen jugs. ");
    /// let set = mcseq::Mcs::of_strings(&[format!("{a}{b}"), format!("{b}{a}")])?;
    /// let paf = set.local().anchors(0.9)?.paf().to_string(); // two lines
    /// let second_half = set.local().regions(paf.as_bytes())?.shard("2/2".parse()?);
    /// let blocks = second_half.anchors(0.9)?.blocks;
    /// assert_eq!((blocks.len(), blocks[0].start2), (1, 1));
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn shard(mut self, shard: Shard) -> Self {
        self.shard = shard;
        self
    }

    /// The blocks of the matches that at least `min_share` of the long MCSs of their region pin.
    ///
    /// The time and the memory are about linear in the inputs, as long regions are cut into short ones. But
    /// a given region, or a long tandem repeat, costs what [`Mcs::anchors`] costs on it. Unrelated inputs
    /// are no error: they have no blocks.
    ///
    /// It fails on any filter but `within` and `longest`, on more than two inputs without a
    /// [`split`](Self::split), and unless the share is above 0 and at most 1. [`LocalError`] names a region
    /// that does not fit in the budget, or a line of PAF that does not fit the inputs.
    ///
    /// ```
    /// let gene = "ATGGCTAGCAAGGAGGAACTGTTCACCGGTGTCGTACCGATCCTGGTTGA";
    /// let set = mcseq::Mcs::of_strings(&[gene, &format!("CCGTATTAAC{gene}")])?;
    /// let anchors = set.within(1).local().anchors(0.9)?;
    /// let run = &anchors.blocks[0].runs[0];
    /// assert_eq!((run.start1, run.start2, &*run.sequence), (1, 11, gene));
    /// # Ok::<(), mcseq::LocalError>(())
    /// ```
    pub fn anchors(&self, min_share: f64) -> Result<LocalAnchors<S>, LocalError> {
        check_share(min_share)?;
        let (within, split) = (self.within()?, self.size_of_first_side()?);
        let (axes, coded) = (self.axes(), self.coded(split)?);
        let given = self.given_regions(&axes, split, &coded.sides)?;
        let presenter = Presenter {
            set: self.set,
            coded: &coded,
            axes: &axes,
            split,
        };
        let sides = &coded.sides;
        let solved = self.set.on_threads(|context| {
            let solver = Solver {
                sides,
                within,
                min_share,
                context,
            };
            match &given {
                Some(regions) => solver.in_regions(regions),
                None => solver.anywhere(),
            }
        });
        let blocks = solved.map_err(|Unsolved { region, cause }| match region {
            Some(region) => presenter.failure_in(&region, cause),
            None => cause.into(),
        })?;
        Ok(LocalAnchors {
            blocks: presenter.blocks(&blocks, self.context())?,
            within,
            min_share,
            has_strands: coded.has_strands(),
            axes,
            split,
        })
    }

    /// How the stretches that two inputs share are arranged. It tells whether [`Mcs::anchors`] suits them.
    ///
    /// It takes one quick pass over the inputs. It fails on more than two, and when memory runs out.
    ///
    /// ```
    /// let (a, b) = ("The quick brown fox jumps over it. ", "Pack my box with five dozen jugs. ");
    /// let set = mcseq::Mcs::of_strings(&[format!("{a}{b}"), format!("{b}{a}")])?;
    /// let layout = set.local().layout()?;
    /// assert!(!layout.is_end_to_end());
    /// assert_eq!(layout.to_string(), "the sequences share about 34 symbols out of order");
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn layout(&self) -> Result<Layout> {
        self.require_pair()?;
        let sides = self.coded(1)?.sides;
        self.set.on_threads(|context| sides.layout(context))
    }

    fn within(&self) -> Result<usize> {
        let filter = self.set.filter;
        if !filter.is_only_a_floor() || filter.min_len > 0 || !self.set.part.is_whole() {
            return Err(Error::InvalidArgument {
                reason: "local anchors take no filter but within and longest",
            });
        }
        Ok(filter.within.unwrap_or(ANCHORS_SLACK))
    }

    fn size_of_first_side(&self) -> Result<usize> {
        match self.split {
            None => self.require_pair().map(|()| 1),
            Some(count) if (1..self.set.inputs().len()).contains(&count) => Ok(count),
            Some(_) => Err(Error::InvalidArgument {
                reason: "the split must leave an input on each side",
            }),
        }
    }

    fn require_pair(&self) -> Result<()> {
        match self.set.inputs().len() {
            2 => Ok(()),
            found => Err(Error::NotAPair { found }),
        }
    }

    fn given_regions(
        &self,
        axes: &[Axis],
        split: usize,
        sides: &Sides,
    ) -> Result<Option<Vec<Region>>, LocalError> {
        match &self.given {
            Some(lines) => lines
                .regions(axes.split_at(split).into(), sides, self.shard)
                .map(Some),
            None if self.shard == Shard::WHOLE => Ok(None),
            None => Err(LocalError::Question(Error::InvalidArgument {
                reason: "only given regions can be split into shards",
            })),
        }
    }

    fn coded(&self, split: usize) -> Result<Coded<S::Item>> {
        let inputs: Vec<&[S::Item]> = self.set.inputs().collect();
        let unmatched = &self.set.source.unmatched;
        let sides = inputs.split_at(split).into();
        Coded::new(sides, unmatched, self.letters.as_ref(), self.context())
    }

    fn axes(&self) -> Vec<Axis> {
        let inputs = self.set.inputs().enumerate();
        inputs
            .map(|(at, input)| Axis::new(&self.set.label(at), input.len()))
            .collect()
    }

    fn context(&self) -> &Context {
        &self.set.settings.context
    }
}

impl<S: Sequence> fmt::Debug for Local<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Local")
            .field("set", self.set)
            .field("split", &self.split)
            .finish_non_exhaustive()
    }
}
