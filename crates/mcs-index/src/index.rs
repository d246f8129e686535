//! The minimal index, and the ways to search it.

mod by_depth;
mod cuts;
mod lengths;
mod ranking;
mod sampler;

use std::sync::Arc;

use mcs_core::{Context, Enumerator, Result, Sequences, Symbol};
use mcs_lcs::SuffixLengths;
use mcs_prefix::Basic;

pub use self::lengths::Lengths;
pub use self::ranking::Ranking;
pub use self::sampler::Sampler;
use crate::dag::{Dag, Node, Paths, Shape};
use crate::indexing::{self, SharedEnds};

/// A deterministic [`Dag`] of one or more MCSs. A clone shares it.
#[derive(Clone, Debug)]
pub struct Index(Arc<Dag>);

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
        let shape = Shape::of(sequences, "the index");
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

    pub(crate) fn of(dag: Dag) -> Self {
        Self(Arc::new(dag))
    }

    /// Its nodes and edges. O(1).
    pub fn dag(&self) -> &Dag {
        &self.0
    }

    /// Whether `symbols` is one of its MCSs. O(σ) for each symbol at worst.
    pub fn contains(&self, symbols: &[Symbol]) -> bool {
        let end = symbols
            .iter()
            .try_fold(self.0.source(), |node, &symbol| self.child(node, symbol));
        end.is_some_and(|node| self.0.is_final(node))
    }

    /// Lists its MCSs in lexicographic order, with O(|Z|) delay.
    pub fn enumerator(&self, context: &Context) -> Result<Box<dyn Enumerator + Send>> {
        Ok(Box::new(Basic::new(
            Paths::<true>(self.0.clone()),
            context,
        )?))
    }

    fn child(&self, node: Node, symbol: Symbol) -> Option<Node> {
        self.0
            .children(node)
            .find(|&child| self.0.symbol(child) == Some(symbol))
    }
}
