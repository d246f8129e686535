//! `--only`, `--within`, `--min-len` and `--max-len`, which most commands share.

use crate::advice::Advice;
use crate::failure::{Failure, Outcome};
use crate::job::{Job, Set};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Kind {
    /// The LCSs
    Longest,
    /// The shortest MCSs
    Shortest,
    /// The longest MCSs that are no LCS; there may be none
    Quasi,
    /// The MCSs with the most symbols that have only one possible place; for two sequences
    Stable,
}

#[derive(clap::Args)]
pub(super) struct Filter {
    /// Only the MCSs of this kind
    #[arg(long, value_enum, value_name = "KIND")]
    only: Option<Kind>,
    /// Only the MCSs that are at most D symbols shorter than the longest; for a small D this is very cheap
    #[arg(long, value_name = "D")]
    within: Option<usize>,
    /// Only the MCSs with at least N symbols
    #[arg(long, value_name = "N")]
    min_len: Option<usize>,
    /// Only the MCSs with at most N symbols
    #[arg(long, value_name = "N")]
    max_len: Option<usize>,
}

impl Filter {
    /// What the command costs with this filter, if `usually` without. Fails on bounds that leave nothing.
    pub(super) fn advice(&self, usually: Advice) -> Outcome<Advice> {
        if let (Some(min), Some(max)) = (self.min_len, self.max_len)
            && min > max
        {
            return Err(Failure::Bad(format!(
                "--min-len {min} is greater than --max-len {max}"
            )));
        }
        Ok(match (self.only, self.within) {
            (Some(Kind::Stable | Kind::Shortest), _) => Advice::WholeGrid,
            (Some(Kind::Longest), _) => Advice::Band(Some(0)),
            (_, Some(_)) | (Some(Kind::Quasi), _) => Advice::Band(self.within),
            (None, None) if self.min_len.is_some() => Advice::MinLen,
            (None, None) => usually,
        })
    }

    /// The first of these options that is given.
    pub(super) fn name(&self) -> Option<&'static str> {
        let given = [
            ("--only", self.only.is_some()),
            ("--within", self.within.is_some()),
            ("--min-len", self.min_len.is_some()),
            ("--max-len", self.max_len.is_some()),
        ];
        given
            .into_iter()
            .find_map(|(name, is_given)| is_given.then_some(name))
    }

    pub(super) fn apply(&self, job: &Job<'_>) -> Outcome<Set> {
        let mut set = match self.only {
            None => job.all.clone(),
            Some(Kind::Longest) => job.all.longest(),
            Some(Kind::Shortest) => job.all.shortest(),
            Some(Kind::Quasi) => job.all.quasi(),
            Some(Kind::Stable) => job
                .require_pair("--only stable")
                .map(|()| job.all.stable())?,
        };
        if let Some(slack) = self.within {
            set = set.within(slack);
        }
        if let Some(len) = self.min_len {
            set = set.min_len(len);
        }
        if let Some(len) = self.max_len {
            set = set.max_len(len);
        }
        Ok(set)
    }
}

pub(super) fn none_passes() -> Failure {
    Failure::No(Some("no MCS passes the filter".into()))
}
