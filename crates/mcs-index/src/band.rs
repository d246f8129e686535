//! The long MCSs of a pair, at the cost of a band of the grid.
//!
//! A prefix of length p in a state can grow to at most p plus the LCS length of what follows the state's
//! corner. So the sweep drops each prefix for which that is below the floor. Nothing wanted is lost, and
//! what is left lies close to the LCSs.

use mcs_core::{Context, Match, Pair, Result};
use mcs_lcs::SuffixLengths;
use mcs_sweep::internal::{self as sweep, ByLength, ExactByLength, Weight};

use crate::dag::Shape;
use crate::{Group, Index, indexing};

/// The MCSs of a pair that are at most some number D of symbols shorter than an LCS.
///
/// Making one costs [`SuffixLengths::within`], and each question as much again, and then work for each
/// prefix state in the band. Genomes have about n(D + 1) of those for a small D. Everything here fails
/// when memory runs out, and when it is cancelled.
///
/// ```
/// use mcs_index::{Band, Context, Input};
///
/// let (input, context) = (Input::new(&["acabba", "cbabcc"])?, Context::default());
/// let band = Band::within(&input.pair()?, 0, &context)?;
/// let groups = band.histogram(&context)?;
/// assert_eq!((groups[0].length, &groups[0].count), (3, &3u8.into()));
/// # Ok::<(), mcs_index::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Band {
    pair: Pair,
    table: SuffixLengths,
}

impl Band {
    /// The band for D = `slack`.
    pub fn within(pair: &Pair, slack: usize, context: &Context) -> Result<Self> {
        Ok(Self {
            pair: pair.clone(),
            table: SuffixLengths::within(pair, slack, context)?,
        })
    }

    /// The LCSs, and the quasi-LCSs if there are any. It doubles D until a second length appears.
    pub fn two_longest(pair: &Pair, context: &Context) -> Result<(Group, Option<Group>)> {
        let mut slack = 1;
        loop {
            let table = SuffixLengths::within(pair, slack, context)?;
            let sum = sweep::total::<ExactByLength>(pair, Some(&table), context)?;
            let mut groups = sum.weight.into_groups();
            let (longest, quasi) = (groups.pop().unwrap_or_default(), groups.pop());
            // If no edge was cut and a second length exists, a path that falls short only once shows it.
            if quasi.is_some() || !sum.is_cut {
                return Ok((longest, quasi));
            }
            slack *= 2;
        }
    }

    /// The LCS length. O(1).
    pub fn longest(&self) -> usize {
        self.table.longest()
    }

    /// The exact number of its MCSs of each length that occurs, ascending. Up to D + 1 additions of big
    /// integers for each edge.
    pub fn histogram(&self, context: &Context) -> Result<Vec<Group>> {
        if self.table.floor() == self.longest() {
            return Ok(vec![Group {
                length: self.longest(),
                count: self.total(context)?,
            }]);
        }
        self.total(context).map(ExactByLength::into_groups)
    }

    /// As [`histogram`](Self::histogram), with decimal logarithms and additions in O(1).
    pub fn histogram_log10(&self, context: &Context) -> Result<Vec<(usize, f64)>> {
        self.total(context).map(ByLength::into_log10)
    }

    /// An index that has all its MCSs, in space linear in the states.
    ///
    /// Unless D is 0 it may have shorter MCSs too, which [`Lengths`](crate::Lengths) can take out.
    pub fn covering_index(&self, context: &Context) -> Result<Index> {
        let max_len = self.longest();
        let shape = Shape {
            what: "the index of the long MCSs",
            alphabet_size: self.pair.alphabet_size(),
            max_len,
        };
        indexing::of_pair(&self.pair, Some(&self.table), shape, context).map(Index::of)
    }

    /// Each match that some of its MCSs pin, with the fraction of them that do, by row and column.
    ///
    /// An MCS pins a match if its leftmost and its rightmost embeddings both use it for the same symbol.
    /// Fractions are right to about twelve digits. It stores the part of the all-MCS graph that is in the
    /// band, with up to D + 1 numbers for each vertex.
    pub fn pinned_shares(&self, context: &Context) -> Result<Vec<(Match, f64)>> {
        sweep::pinned_shares(&self.pair, &self.table, context)
    }

    fn total<W: Weight>(&self, context: &Context) -> Result<W> {
        Ok(sweep::total(&self.pair, Some(&self.table), context)?.weight)
    }
}
