//! The long MCSs as `find` and `anchors` need them.

use mcs_core::{Context, Result, Symbol};
use mcs_index::{Band, BigUint};

use super::Plan;
use super::choice::{self, Finding};
use super::kept::Summed;
use super::sums::Adder;
use crate::answers::Found;

/// The MCSs that anchors weigh.
pub(crate) struct LongMcss<'a> {
    /// The LCS length.
    pub(crate) longest: usize,
    /// How much shorter they may be.
    pub(crate) slack: usize,
    /// `None` if no MCS is long enough.
    pub(crate) band: Option<&'a Band>,
    summed: Option<&'a Summed<Band>>,
}

impl LongMcss<'_> {
    /// Their exact number. It is kept, and shared with the other questions about the set.
    pub(crate) fn count(&self, context: &Context) -> Result<BigUint> {
        match self.summed {
            Some(band) => Adder::of_band(band, context).count(),
            None => Ok(BigUint::ZERO),
        }
    }
}

impl<'a> Plan<'a> {
    /// One long MCS. The filter plays no part.
    pub(crate) fn find(&self, effort: u32) -> Result<Found<Vec<Symbol>>> {
        let (mcs, upper_bound, is_cut_short) = match choice::finding(self.request(), effort)? {
            Finding::OneLcs => (self.one_lcs()?.clone(), self.longest()?, false),
            Finding::Search => {
                let best = mcs_lcs::find_symbols(self.sequences, effort, self.context)?;
                (best.mcs, best.upper_bound, best.is_cut_short)
            }
        };
        Ok(Found {
            length: mcs.len(),
            mcs,
            upper_bound,
            is_cut_short,
        })
    }

    /// Any band has the table for it, so the last one serves.
    fn one_lcs(&self) -> Result<&'a Vec<Symbol>> {
        let known = &self.kept.of_inputs;
        known.one_lcs.get_or_try(|| {
            let band = self.any_band(known.last_band.slack().unwrap_or(0))?;
            known.longest.set(band.mcss.longest());
            band.mcss.one_lcs(self.context)
        })
    }

    /// The band for anchors. Fails on a filter that is more than a floor, and on a part of the list.
    pub(crate) fn long_mcss(&self) -> Result<LongMcss<'a>> {
        let filter = choice::filter_of_anchors(self.request())?;
        let mut slack = filter.within.unwrap_or(usize::MAX);
        if filter.min_len > 0 {
            let longest = self.longest()?;
            let Some(room) = longest.checked_sub(filter.min_len) else {
                return Ok(LongMcss {
                    longest,
                    slack: 0,
                    band: None,
                    summed: None,
                });
            };
            slack = slack.min(room);
        }
        let band = self.band(slack)?;
        Ok(LongMcss {
            longest: *self.kept.of_inputs.longest.set(band.mcss.longest()),
            slack,
            band: Some(&band.mcss),
            summed: Some(band),
        })
    }
}
