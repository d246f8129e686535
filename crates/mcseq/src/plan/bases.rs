//! Builds the bases, and measures the lengths that filters speak of: the longest, the second longest and
//! the shortest. Each is made once, and a pass that sees all lengths anyway notes all three.

use std::ops::Range;
use std::sync::Arc;

use mcs_core::Result;
use mcs_index::{Band, Index, Lengths};

use super::Plan;
use super::choice::{self, Base, Floor};
use super::kept::Summed;

impl<'a> Plan<'a> {
    pub(super) fn base(&self) -> Result<Base> {
        let request = self.request();
        let floor = request.may_take_a_band().then(|| self.floor());
        Ok(choice::base(request, floor.transpose()?))
    }

    /// `within`, `min_len` and `quasi` each put a floor under the length, and the highest one counts.
    fn floor(&self) -> Result<Floor> {
        let mut least = self.filter.min_len;
        if self.filter.quasi {
            // With no quasi-LCS, no length is enough.
            least = least.max(self.quasi()?.unwrap_or(usize::MAX));
        }
        let longest = self.longest()?;
        let within = self.filter.within.unwrap_or(usize::MAX);
        let slack = longest.checked_sub(least).map(|room| room.min(within));
        Ok(Floor { longest, slack })
    }

    /// The lengths that pass the filter. Ask after the pass over the base, which may have measured them.
    pub(super) fn wanted_lengths(&self) -> Result<Range<usize>> {
        let filter = self.filter;
        let (mut least, mut most) = (filter.min_len, filter.max_len.unwrap_or(usize::MAX));
        if let Some(slack) = filter.within {
            least = least.max(self.longest()?.saturating_sub(slack));
        }
        if filter.quasi {
            let Some(quasi) = self.quasi()? else {
                return Ok(0..0);
            };
            (least, most) = (least.max(quasi), most.min(quasi));
        }
        if filter.shortest {
            let shortest = self.shortest()?;
            (least, most) = (least.max(shortest), most.min(shortest));
        }
        Ok(least..most.saturating_add(1))
    }

    /// Notes the extremes of the lengths that occur among all MCSs.
    pub(super) fn note_lengths(&self, ascending: impl IntoIterator<Item = usize>) {
        let lengths = Vec::from_iter(ascending);
        let known = &self.kept.of_inputs;
        known.shortest.set(lengths[0]);
        known.longest.set(lengths[lengths.len() - 1]);
        known.quasi.set(lengths.iter().copied().nth_back(1));
    }

    /// The LCS length.
    pub(super) fn longest(&self) -> Result<usize> {
        let measure = || match self.sequences.pair() {
            Ok(pair) => {
                let shorter_input = pair.x().len().min(pair.y().len());
                let slack = choice::slack_to_measure_with(self.filter, shorter_input);
                Ok(self.any_band(slack)?.mcss.longest())
            }
            Err(_) => {
                let lengths = Lengths::new(&self.lcss_of_many()?.mcss, self.context)?;
                Ok(lengths.iter().next().unwrap_or(0))
            }
        };
        self.kept.of_inputs.longest.get_or_try(measure).copied()
    }

    /// The length of the quasi-LCSs, if there are any.
    fn quasi(&self) -> Result<Option<usize>> {
        let measure = || {
            let two_longest = self.ask_of_all(|all| all.long_stats())?;
            Ok(two_longest.quasi.map(|group| group.length))
        };
        self.kept.of_inputs.quasi.get_or_try(measure).copied()
    }

    fn shortest(&self) -> Result<usize> {
        let measure = || {
            let stats = self.ask_of_all(|all| all.stats())?;
            Ok(stats.shortest.map_or(0, |group| group.length))
        };
        self.kept.of_inputs.shortest.get_or_try(measure).copied()
    }

    /// The band of this filter. A filter always asks for the same slack.
    pub(super) fn band(&self, slack: usize) -> Result<&'a Summed<Band>> {
        let kept = &self.kept.of_filter.band;
        Ok(kept.get_or_try(|| self.any_band(slack))?)
    }

    /// The last band if it has that slack, and else a new one.
    pub(super) fn any_band(&self, slack: usize) -> Result<Arc<Summed<Band>>> {
        let pair = self.sequences.pair()?;
        let make = || Band::within(&pair, slack, self.context);
        self.kept.of_inputs.last_band.get_or_try(slack, make)
    }

    pub(super) fn index_of_all(&self) -> Result<&'a Index> {
        let make = || Index::new(self.sequences, self.context);
        self.kept.of_inputs.index_of_all.get_or_try(make)
    }

    pub(super) fn lcss_of_many(&self) -> Result<&'a Summed<Index>> {
        let make = || Index::of_longest(self.sequences, self.context).map(Summed::new);
        self.kept.of_inputs.lcss_of_many.get_or_try(make)
    }

    /// The most stable symbols that an MCS has.
    pub(crate) fn stable_symbols(&self) -> Result<usize> {
        Ok(self.most_stable()?.0)
    }

    pub(super) fn most_stable(&self) -> Result<&'a (usize, Summed<Index>)> {
        self.kept.of_inputs.most_stable.get_or_try(|| {
            let (symbols, index) = mcs_graph::most_stable(&self.sequences.pair()?, self.context)?;
            Ok((symbols, Summed::new(index)))
        })
    }
}
