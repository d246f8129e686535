//! Counts and histograms. For a pair they need no index.

use mcs_core::{Context, Result};
use mcs_graph::{Band, BigUint, Group, McsSet};

use super::{Base, Plan};
use crate::{LongStats, Stats, log10};

impl<'a> Plan<'a> {
    fn is_all(&self) -> bool {
        self.filter.passes_all() && self.part.is_whole()
    }

    /// All MCSs, to be summed. A sweep of a pair uses all threads, so it beats a pass over its index.
    fn all(&self) -> Result<McsSet<'a>> {
        Ok(if self.sequences.pair().is_ok() {
            self.sequences.into()
        } else {
            self.index_of_all()?.into()
        })
    }

    pub(super) fn stats_of_all(&self) -> Result<&'a mcs_graph::Stats> {
        let stats = self
            .known
            .stats
            .get_or_try(|| mcs_graph::stats(self.all()?, self.context).map(Box::new))?;
        let second = stats
            .quasi
            .iter()
            .flat_map(|quasi| [stats.shortest.length, quasi.length]);
        self.learn(&second.chain([stats.longest.length]).collect::<Vec<_>>());
        Ok(stats)
    }

    pub(crate) fn count(&self) -> Result<BigUint> {
        if self.is_all() {
            return mcs_graph::count(self.all()?, self.context);
        }
        if !self.part.is_whole() {
            return Ok(self
                .ranks()?
                .map_or(BigUint::ZERO, |(_, ranks)| ranks.end - ranks.start));
        }
        let base = self.base()?;
        // The stats cost far less than a histogram, and often settle it.
        let stats = match base {
            Base::All => Some(self.stats_of_all()?.clone()),
            Base::Index(index) => Some(mcs_graph::stats(index, self.context)?),
            Base::Nothing | Base::Band(_) => None,
        };
        if let Some(stats) = stats {
            let wanted = self.wanted()?;
            if wanted.contains(&stats.shortest.length) && wanted.contains(&stats.longest.length) {
                return Ok(stats.count);
            }
            let between =
                stats.shortest.length + 1..stats.quasi.as_ref().map_or(0, |quasi| quasi.length);
            if wanted.start.max(between.start) >= wanted.end.min(between.end) {
                let mut groups = Vec::from_iter(
                    [Some(stats.shortest), stats.quasi, Some(stats.longest)]
                        .into_iter()
                        .flatten(),
                );
                groups.dedup();
                return Ok(groups
                    .into_iter()
                    .filter(|group| wanted.contains(&group.length))
                    .map(|group| group.count)
                    .sum());
            }
        }
        Ok(self
            .histogram_from(base)?
            .into_iter()
            .map(|group| group.count)
            .sum())
    }

    pub(crate) fn count_log10(&self) -> Result<f64> {
        if self.is_all() {
            mcs_graph::count_log10(self.all()?, self.context)
        } else {
            Ok(log10(&self.count()?))
        }
    }

    pub(crate) fn stats(&self) -> Result<Stats> {
        if self.is_all() {
            let mcs_graph::Stats {
                count,
                shortest,
                longest,
                quasi,
                ..
            } = self.stats_of_all()?.clone();
            return Ok(Stats {
                count,
                shortest: Some(shortest),
                longest: Some(longest),
                quasi,
            });
        }
        let mut groups = self.histogram()?;
        let (count, shortest) = (
            groups.iter().map(|group| &group.count).sum(),
            groups.first().cloned(),
        );
        Ok(Stats {
            count,
            shortest,
            longest: groups.pop(),
            quasi: groups.pop(),
        })
    }

    pub(crate) fn long_stats(&self) -> Result<LongStats> {
        if self.is_all() {
            let (longest, quasi) = self.two_longest()?.clone();
            return Ok(LongStats {
                longest: Some(longest),
                quasi,
            });
        }
        self.stats()
            .map(|Stats { longest, quasi, .. }| LongStats { longest, quasi })
    }

    pub(crate) fn histogram(&self) -> Result<Vec<Group>> {
        self.histogram_from(self.base()?)
    }

    fn histogram_from(&self, base: Base<'_>) -> Result<Vec<Group>> {
        self.by_length(
            base,
            Band::histogram,
            |set, context| mcs_graph::histogram(set, context),
            |group| group.length,
        )
    }

    pub(crate) fn histogram_log10(&self) -> Result<Vec<(usize, f64)>> {
        self.by_length(
            self.base()?,
            Band::histogram_log10,
            |set, context| mcs_graph::histogram_log10(set, context),
            |entry| entry.0,
        )
    }

    fn by_length<E>(
        &self,
        base: Base<'_>,
        of_band: fn(&Band, &Context) -> Result<Vec<E>>,
        of_set: fn(McsSet<'_>, &Context) -> Result<Vec<E>>,
        length: fn(&E) -> usize,
    ) -> Result<Vec<E>> {
        if !self.part.is_whole() {
            return self.index()?.map_or(Ok(Vec::new()), |index| {
                of_set((&index).into(), self.context)
            });
        }
        let mut entries = match base {
            Base::Nothing => return Ok(Vec::new()),
            Base::Band(band) => of_band(&band, self.context)?,
            Base::Index(index) => of_set(index.into(), self.context)?,
            Base::All => {
                let entries = of_set(self.all()?, self.context)?;
                self.learn(&entries.iter().map(length).collect::<Vec<_>>());
                entries
            }
        };
        let wanted = self.wanted()?;
        entries.retain(|entry| wanted.contains(&length(entry)));
        Ok(entries)
    }
}
