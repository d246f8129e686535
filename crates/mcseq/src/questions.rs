//! The questions about a whole set.

use mcs_core::{Result, Verdict};
use mcs_graph::{BigUint, Group};

use crate::filter::Filter;
use crate::{LongStats, Mcs, Sequence, Stats};

impl<S: Sequence> Mcs<S> {
    /// The exact number of MCSs. A band or a sweep, with big integers; with a prefix or a shard, the index.
    ///
    /// A bound that cuts through the common lengths costs an exact [`histogram`](Self::histogram).
    pub fn count(&self) -> Result<BigUint> {
        self.ask(|plan| plan.count())
    }

    /// The decimal logarithm of the [`count`](Self::count), and −∞ for none. For all MCSs it needs no big
    /// integers.
    pub fn count_log10(&self) -> Result<f64> {
        self.ask(|plan| plan.count_log10())
    }

    /// Whether no MCS passes. It is O(1) for the sets that always have one, and else costs at most a list.
    pub fn is_empty(&self) -> Result<bool> {
        let Filter {
            within,
            shortest,
            stable,
            ..
        } = self.filter;
        let is_one_kind = u8::from(within.is_some()) + u8::from(shortest) + u8::from(stable) <= 1;
        let others = Filter {
            within: None,
            shortest: false,
            stable: false,
            ..self.filter
        };
        if is_one_kind && others.passes_all() && self.part.is_whole() {
            return Ok(false);
        }
        self.ask(|plan| plan.is_empty())
    }

    /// The count, and the shortest, longest and second longest MCSs. One sweep for all MCSs, and else an
    /// exact [`histogram`](Self::histogram).
    ///
    /// ```
    /// let stats = mcseq::Mcs::of_strings(&["acabba", "cbabcc"])?.stats()?;
    /// assert_eq!((stats.count, stats.quasi.unwrap().length), (4u8.into(), 2));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn stats(&self) -> Result<Stats> {
        self.ask(|plan| plan.stats())
    }

    /// The longest and the second longest MCSs alone. For all MCSs of a pair, that takes only a band.
    pub fn long_stats(&self) -> Result<LongStats> {
        self.ask(|plan| plan.long_stats())
    }

    /// The most symbols with only one possible place that any MCS has. It costs and fails as
    /// [`stable`](Self::stable) says, whatever the filters are.
    pub fn stable_symbols(&self) -> Result<usize> {
        self.stable().ask(|plan| Ok(plan.most_stable()?.0))
    }

    /// The exact number of MCSs of each length that occurs, ascending. A band or a sweep, with a big
    /// integer for each length.
    ///
    /// ```
    /// let groups = mcseq::Mcs::of_strings(&["acabba", "cbabcc"])?.histogram()?;
    /// assert_eq!((groups[1].length, &groups[1].count), (3, &3u8.into()));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn histogram(&self) -> Result<Vec<Group>> {
        self.ask(|plan| plan.histogram())
    }

    /// As [`histogram`](Self::histogram), with decimal logarithms, which take far less time and space.
    pub fn histogram_log10(&self) -> Result<Vec<(usize, f64)>> {
        self.ask(|plan| plan.histogram_log10())
    }

    /// The MCS of a rank in lexicographic order, counted from 0, or `None` past the end. An index.
    ///
    /// ```
    /// let all = mcseq::Mcs::of_strings(&["acbcded", "edeabcb"])?;
    /// assert_eq!(all.select(2u8)?.as_deref(), Some("de"));
    /// assert_eq!(all.longest().select(2u8)?, None);
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn select(&self, rank: impl Into<BigUint>) -> Result<Option<S>> {
        let rank = rank.into();
        self.ask(|plan| plan.select(&rank))?
            .map(|mcs| self.decode(&mcs))
            .transpose()
    }

    /// The rank of `mcs`, or `None` if the set does not have it. An index, unless it is no MCS at all.
    pub fn rank(&self, mcs: &S::Slice) -> Result<Option<BigUint>> {
        if self.check(mcs)? != Verdict::Maximal {
            return Ok(None);
        }
        let symbols = self.interned()?.encode(&S::items(mcs));
        self.ask(|plan| plan.rank(&symbols))
    }

    /// Whether the set has `mcs`. A [`check`](Self::check), and what it takes to judge the filters.
    pub fn contains(&self, mcs: &S::Slice) -> Result<bool> {
        let is_mcs = self.check(mcs)? == Verdict::Maximal;
        if !is_mcs || (self.filter.passes_all() && self.part.is_whole()) {
            return Ok(is_mcs);
        }
        let symbols = self.interned()?.encode(&S::items(mcs));
        self.ask(|plan| plan.has(&symbols))
    }
}
