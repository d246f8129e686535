//! Makes an index of sequences, with the builder that suits their number.

use mcs_core::{Context, Result, Sequences};
use mcs_lcs::SuffixLengths;

use super::Index;
use super::lengths::Lengths;
use crate::indexing::{self, SharedEnds};
use crate::shape::{INDEX, Shape};

impl Index {
    /// The unique minimal index of all MCSs of two or more sequences.
    ///
    /// Time and space are linear in the prefix states. Real pairs have about 0.3 n², and end up in about
    /// 11 bytes for each node. The number can grow exponentially with the number of sequences. Fails when
    /// memory or ids run out, and when it is cancelled.
    ///
    /// ```
    /// use mcs_index::{Context, Index, Input};
    ///
    /// let input = Input::new(&["abcd", "badc", "acbd"])?;
    /// let index = Index::new(input.sequences(), &Context::default())?;
    /// assert!(index.contains(&input.encode(b"bd")));
    /// # Ok::<(), mcs_index::Error>(())
    /// ```
    pub fn new(sequences: &Sequences, context: &Context) -> Result<Self> {
        let shape = Shape::of(sequences, INDEX);
        if let Ok(pair) = sequences.pair() {
            return indexing::of_pair(&pair, None, shape, context).map(Self::of);
        }
        match SharedEnds::of(sequences)? {
            Some(ends) => ends.around(Self::new(ends.middle(), context)?.dag(), shape, context),
            None => indexing::of_many(sequences, shape, context),
        }
        .map(Self::of)
    }

    /// An index of the LCSs of two or more sequences, made without that of all MCSs. It may not be minimal.
    ///
    /// Two sequences cost what a [`Band`](crate::Band) does. More cost a search for one long MCS, and then
    /// a state for each set of positions from which all pairs can still match it. It fails as
    /// [`new`](Self::new) does.
    pub fn of_longest(sequences: &Sequences, context: &Context) -> Result<Self> {
        let shape = Shape::of(sequences, "the index of the LCSs");
        if let Ok(pair) = sequences.pair() {
            let table = SuffixLengths::within(&pair, 0, context)?;
            return indexing::of_pair(&pair, Some(&table), shape, context).map(Self::of);
        }
        if let Some(ends) = SharedEnds::of(sequences)? {
            let middle = Self::of_longest(ends.middle(), context)?;
            return ends.around(middle.dag(), shape, context).map(Self::of);
        }
        let long_ones = Self::of(indexing::of_long_subsequences(sequences, shape, context)?);
        let lengths = Lengths::new(&long_ones, context)?;
        let longest = lengths.iter().next_back().unwrap_or(0);
        Ok(lengths.restrict(longest.., context)?.unwrap_or(long_ones))
    }
}
