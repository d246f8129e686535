//! Lists, ranks and membership. All but a plain list of a pair go through an index.

use std::ops::Range;

use mcs_core::{Enumerator, Error, Result, Symbol};
use mcs_graph::{Algorithm, BigUint, Index, Lengths, Ranking, Sampler};

use super::{Base, Plan};

/// An enumerator at its first result, and how many of its results belong to the set, if not all do.
pub(crate) type List = (Box<dyn Enumerator + Send>, Option<u64>);

impl<'a> Plan<'a> {
    /// The lengths in an index of the base, and those of them that pass.
    fn lengths(&self) -> Result<Option<(Index, Lengths, Range<usize>)>> {
        let base = self.base()?;
        let index = match &base {
            Base::Nothing => return Ok(None),
            Base::Band(band) => band.covering_index(self.context)?,
            Base::Index(index) => (*index).clone(),
            Base::All => self.index_of_all()?.clone(),
        };
        let lengths = Lengths::new(&index, self.context)?;
        if matches!(base, Base::All) {
            self.learn(&lengths.iter().collect::<Vec<_>>());
        }
        Ok(Some((index, lengths, self.wanted()?)))
    }

    /// An index of the MCSs that pass the filter, if any do.
    fn filtered(&self) -> Result<Option<&'a Index>> {
        if self.filter.passes_all() {
            return self.index_of_all().map(Some);
        }
        let build = || match self.lengths()? {
            Some((index, lengths, wanted))
                if lengths.iter().all(|length| wanted.contains(&length)) =>
            {
                Ok(Some(index))
            }
            Some((_, lengths, wanted)) => lengths.restrict(wanted, self.context),
            None => Ok(None),
        };
        Ok(self.kept.filtered.get_or_try(build)?.as_ref())
    }

    /// The order of the MCSs that pass the filter, and the ranks in it that are the set, if there are any.
    pub(crate) fn ranks(&self) -> Result<Option<(&'a Ranking, Range<BigUint>)>> {
        let (Some(prefix), Some(index)) = (&self.part.prefix, self.filtered()?) else {
            return Ok(None);
        };
        let ranking = self
            .kept
            .ranking
            .get_or_try(|| Ranking::new(index, self.context).map(Box::new))?;
        let whole = if prefix.is_empty() {
            BigUint::ZERO..ranking.count().clone()
        } else {
            ranking.ranks_with_prefix(prefix)?
        };
        let mut ranks = self
            .part
            .shards
            .iter()
            .fold(whole, |ranks, shard| shard.part_of(ranks));
        if let Some(bound) = &self.part.after {
            ranks.start = ranks
                .start
                .max(ranking.count_before(bound)? + u8::from(index.contains(bound)));
        }
        Ok((!ranks.is_empty()).then_some((ranking, ranks)))
    }

    /// An index of exactly the set, unless that is empty.
    pub(crate) fn index(&self) -> Result<Option<Index>> {
        if self.part.is_whole() {
            return Ok(self.filtered()?.cloned());
        }
        let (Some((ranking, ranks)), Some(index)) = (self.ranks()?, self.filtered()?) else {
            return Ok(None);
        };
        let ends = ranking
            .select(&ranks.start)?
            .zip(ranking.select(&(ranks.end - 1u8))?);
        ends.map_or(Ok(None), |(first, last)| {
            index.between(&first, &last, self.context)
        })
    }

    /// `None` if the set is empty.
    pub(crate) fn sampler(&self, seed: u64) -> Result<Option<Sampler>> {
        if self.filter.passes_all() || !self.part.is_whole() || self.kept.filtered.0.get().is_some()
        {
            let sampler = |index| Sampler::new(&index, seed, self.context);
            return self.index()?.map(sampler).transpose();
        }
        // An index of just some lengths can be hundreds of times as large as that of all.
        match self.kept.lengths.get_or_try(|| self.lengths())? {
            Some((_, lengths, wanted)) => lengths.sampler(wanted.clone(), seed, self.context),
            None => Ok(None),
        }
    }

    pub(crate) fn minimal_index(&self) -> Result<Option<Index>> {
        let is_minimal = self.filter.passes_all() && self.part.is_whole();
        self.index()?
            .map(|index| {
                if is_minimal {
                    Ok(index)
                } else {
                    index.minimal(self.context)
                }
            })
            .transpose()
    }

    /// `None` if there is nothing to list.
    pub(crate) fn list(&self, algorithm: Algorithm) -> Result<Option<List>> {
        let is_plain = self.filter.passes_all() && self.part.shards.is_empty();
        if algorithm != Algorithm::Auto && !is_plain {
            return Err(Error::InvalidArgument {
                reason: "only the algorithm auto takes filters and shards",
            });
        }
        if !self.part.shards.is_empty() {
            return self.list_by_rank();
        }
        let Some(prefix) = &self.part.prefix else {
            return Ok(None);
        };
        let mut enumerator = if !is_plain {
            // This walks past what does not pass, which is cheaper than an index of what does.
            let Some((_, lengths, wanted)) = self.lengths()? else {
                return Ok(None);
            };
            lengths.enumerator(wanted, self.context)?
        } else if algorithm == Algorithm::Auto && self.sequences.pair().is_err() {
            self.index_of_all()?.enumerator(self.context)?
        } else {
            algorithm.enumerator(self.sequences, self.context)?
        };
        enumerator.seek(prefix, self.part.after.as_deref())?;
        Ok(Some((enumerator, None)))
    }

    fn list_by_rank(&self) -> Result<Option<List>> {
        let (Some((ranking, ranks)), Some(index)) = (self.ranks()?, self.filtered()?) else {
            return Ok(None);
        };
        let before = if ranks.start > BigUint::ZERO {
            ranking.select(&(&ranks.start - 1u8))?
        } else {
            None
        };
        let mut enumerator = index.enumerator(self.context)?;
        enumerator.seek(&[], before.as_deref())?;
        Ok(Some((
            enumerator,
            u64::try_from(ranks.end - ranks.start).ok(),
        )))
    }

    pub(crate) fn select(&self, rank: &BigUint) -> Result<Option<Vec<Symbol>>> {
        match self.ranks()? {
            Some((ranking, ranks)) if &ranks.start + rank < ranks.end => {
                ranking.select(&(ranks.start + rank))
            }
            _ => Ok(None),
        }
    }

    pub(crate) fn rank(&self, mcs: &[Symbol]) -> Result<Option<BigUint>> {
        let Some((ranking, ranks)) = self.ranks()? else {
            return Ok(None);
        };
        Ok(ranking
            .rank(mcs)?
            .filter(|rank| ranks.contains(rank))
            .map(|rank| rank - ranks.start))
    }

    /// Whether the set has `mcs`, which is an MCS.
    pub(crate) fn has(&self, mcs: &[Symbol]) -> Result<bool> {
        if self.filter.stable || !self.part.shards.is_empty() {
            return Ok(self.rank(mcs)?.is_some());
        }
        Ok(self
            .part
            .prefix
            .as_ref()
            .is_some_and(|prefix| mcs.starts_with(prefix))
            && self
                .part
                .after
                .as_ref()
                .is_none_or(|bound| mcs > &bound[..])
            && self.wanted()?.contains(&mcs.len()))
    }

    pub(crate) fn is_empty(&self) -> Result<bool> {
        if self.part.is_whole() && self.filter.is_only_a_floor() {
            return Ok(self.longest()? < self.filter.min_len);
        }
        Ok(self
            .list(Algorithm::Auto)?
            .is_none_or(|(mut enumerator, _)| enumerator.next_mcs().is_none()))
    }
}
