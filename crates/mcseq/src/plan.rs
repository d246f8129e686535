//! The one place that chooses how a question is answered.
//!
//! First it picks a [`Base`]: the cheapest set of MCSs that holds all that the filter can pass. Sums over
//! the base give counts ([`sums`]), and an index of it gives lists, ranks and samples ([`search`]). Either
//! way, what is left of the filter is a range of lengths.

mod search;
mod sums;

use std::ops::Range;
use std::sync::OnceLock;

use mcs_core::{Context, Result, Sequences, Symbol};
use mcs_graph::{Band, Group, Index, Lengths, Ranking};

use crate::filter::{Filter, Part};

/// A value that is worked out when it is first needed. No lock is held meanwhile, so a cancelled or
/// forked question blocks no other.
pub(crate) struct Memo<T>(OnceLock<T>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Memo<T> {
    pub(crate) fn get_or_try(&self, make: impl FnOnce() -> Result<T>) -> Result<&T> {
        match self.0.get() {
            Some(value) => Ok(value),
            None => make().map(|value| self.0.get_or_init(|| value)),
        }
    }

    fn set(&self, value: T) {
        self.0.get_or_init(|| value);
    }
}

/// What has been found out about all MCSs of the inputs.
#[derive(Default)]
pub(crate) struct Known {
    index: Memo<Index>,
    index_of_longest: Memo<Index>,
    stable: Memo<Box<(usize, Index)>>,
    stats: Memo<Box<mcs_graph::Stats>>,
    two_longest: Memo<Box<(Group, Option<Group>)>>,
    longest: Memo<usize>,
    quasi: Memo<Option<usize>>,
    shortest: Memo<usize>,
}

/// What has been built for one narrowed set.
#[derive(Default)]
pub(crate) struct Kept {
    /// Of the MCSs that pass the filter, if any do.
    filtered: Memo<Option<Index>>,
    ranking: Memo<Box<Ranking>>,
    /// For samples: an index of the base, its lengths, and those of them that pass.
    lengths: Memo<Option<(Index, Lengths, Range<usize>)>>,
}

pub(crate) struct Plan<'a> {
    pub(crate) sequences: &'a Sequences,
    pub(crate) filter: Filter,
    pub(crate) part: Part<Symbol>,
    pub(crate) known: &'a Known,
    pub(crate) kept: &'a Kept,
    pub(crate) context: &'a Context,
}

enum Base<'a> {
    Nothing,
    /// The long MCSs of a pair.
    Band(Band),
    /// The most stable MCSs, or the LCSs of many.
    Index(&'a Index),
    All,
}

/// A wider band keeps so much of the grid that its tests cost more than they save.
fn is_narrow(slack: usize, longest: usize) -> bool {
    slack <= (longest / 4).max(3)
}

impl<'a> Plan<'a> {
    fn base(&self) -> Result<Base<'a>> {
        let filter = self.filter;
        if filter.stable {
            return Ok(Base::Index(&self.most_stable()?.1));
        }
        let Ok(pair) = self.sequences.pair() else {
            return Ok(if filter.within == Some(0) {
                Base::Index(self.index_of_longest()?)
            } else {
                Base::All
            });
        };
        let mut slack = filter.within;
        if filter.quasi || filter.min_len > 0 {
            let floor = if filter.quasi { self.quasi()? } else { Some(0) };
            let Some(needed) = floor.and_then(|floor| {
                self.longest()
                    .map(|longest| longest.checked_sub(floor.max(filter.min_len)))
                    .transpose()
            }) else {
                return Ok(Base::Nothing);
            };
            slack = Some(needed?.min(slack.unwrap_or(usize::MAX)));
        }
        let at_most = self
            .known
            .longest
            .0
            .get()
            .copied()
            .unwrap_or(pair.x().len().min(pair.y().len()));
        let Some(slack) = slack.filter(|&slack| is_narrow(slack, at_most)) else {
            return Ok(Base::All);
        };
        let band = Band::within(&pair, slack, self.context)?;
        self.known.longest.set(band.longest());
        Ok(if is_narrow(slack, band.longest()) {
            Base::Band(band)
        } else {
            Base::All
        })
    }

    /// The lengths that pass the filter.
    fn wanted(&self) -> Result<Range<usize>> {
        let filter = self.filter;
        let mut wanted = filter.min_len..filter.max_len.unwrap_or(usize::MAX).saturating_add(1);
        let mut keep = |lengths: Range<usize>| {
            wanted = wanted.start.max(lengths.start)..wanted.end.min(lengths.end)
        };
        let only = |length: usize| length..length + 1;
        if let Some(slack) = filter.within {
            keep(self.longest()?.saturating_sub(slack)..usize::MAX);
        }
        if filter.quasi {
            keep(self.quasi()?.map_or(0..0, only));
        }
        if filter.shortest {
            keep(only(
                *self
                    .known
                    .shortest
                    .get_or_try(|| Ok(self.stats_of_all()?.shortest.length))?,
            ));
        }
        Ok(wanted)
    }

    /// Notes the lengths that occur among all MCSs, which some pass has found anyway.
    fn learn(&self, ascending: &[usize]) {
        self.known.shortest.set(ascending[0]);
        self.known.longest.set(ascending[ascending.len() - 1]);
        self.known.quasi.set(ascending.iter().copied().nth_back(1));
    }

    fn longest(&self) -> Result<usize> {
        let find = || match self.sequences.pair() {
            Ok(pair) => Ok(Band::within(&pair, 0, self.context)?.longest()),
            Err(_) => Ok(Lengths::new(self.index_of_longest()?, self.context)?
                .iter()
                .next()
                .unwrap_or(0)),
        };
        self.known.longest.get_or_try(find).copied()
    }

    fn quasi(&self) -> Result<Option<usize>> {
        self.known
            .quasi
            .get_or_try(|| Ok(self.two_longest()?.1.as_ref().map(|group| group.length)))
            .copied()
    }

    fn two_longest(&self) -> Result<&'a (Group, Option<Group>)> {
        let find = || match self.sequences.pair() {
            Ok(pair) => Band::two_longest(&pair, self.context),
            Err(_) => self
                .stats_of_all()
                .map(|stats| (stats.longest.clone(), stats.quasi.clone())),
        };
        let groups = self.known.two_longest.get_or_try(|| find().map(Box::new))?;
        self.known.longest.set(groups.0.length);
        Ok(groups)
    }

    fn index_of_all(&self) -> Result<&'a Index> {
        self.known
            .index
            .get_or_try(|| Index::new(self.sequences, self.context))
    }

    fn index_of_longest(&self) -> Result<&'a Index> {
        self.known
            .index_of_longest
            .get_or_try(|| Index::of_longest(self.sequences, self.context))
    }

    /// The most stable symbols that an MCS has, and the MCSs that have as many.
    pub(crate) fn most_stable(&self) -> Result<&'a (usize, Index)> {
        let find = || mcs_graph::most_stable(&self.sequences.pair()?, self.context);
        Ok(self.known.stable.get_or_try(|| find().map(Box::new))?)
    }
}
