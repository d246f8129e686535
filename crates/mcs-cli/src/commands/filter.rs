//! `--only`, `--min-len` and `--max-len`, which `list`, `count` and `sample` share.

use std::ops::Range;

use mcs_core::{Enumerator, Input};
use mcs_graph::{AllMcsGraph, Index, Lengths};

use crate::failure::{Failure, Outcome};
use crate::input::Token;
use crate::job::Job;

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
    /// Only the MCSs with at least N symbols
    #[arg(long, value_name = "N")]
    min_len: Option<usize>,
    /// Only the MCSs with at most N symbols
    #[arg(long, value_name = "N")]
    max_len: Option<usize>,
}

impl Filter {
    pub(super) fn validate(&self) -> Outcome {
        match self.min_len.zip(self.max_len) {
            Some((min, max)) if min > max => Err(Failure::Bad(format!(
                "--min-len {min} is greater than --max-len {max}"
            ))),
            _ => Ok(()),
        }
    }

    /// The first of these options that is given.
    pub(super) fn name(&self) -> Option<&'static str> {
        self.only
            .map(|_| "--only")
            .or(self.min_len.map(|_| "--min-len"))
            .or(self.max_len.map(|_| "--max-len"))
    }

    pub(super) fn is_stable(&self) -> bool {
        self.only == Some(Kind::Stable)
    }

    pub(super) fn has_bounds(&self) -> bool {
        self.min_len.or(self.max_len).is_some()
    }

    /// The lengths to keep, given those that occur, ascending. Only the first and last two matter.
    pub(super) fn lengths(
        &self,
        mut occurring: impl DoubleEndedIterator<Item = usize>,
    ) -> Range<usize> {
        let (start, end) = (
            self.min_len.unwrap_or(0),
            self.max_len.unwrap_or(usize::MAX).saturating_add(1),
        );
        let only = match self.only {
            None | Some(Kind::Stable) => return start..end,
            Some(Kind::Longest) => occurring.next_back(),
            Some(Kind::Shortest) => occurring.next(),
            Some(Kind::Quasi) => occurring.nth_back(1),
        };
        only.map_or(0..0, |length| start.max(length)..end.min(length + 1))
    }

    /// The MCSs that the lengths are chosen from.
    pub(super) fn base(&self, job: &Job, input: &Input<Token>) -> Outcome<Index> {
        if !self.is_stable() {
            return job.index(input);
        }
        let graph = AllMcsGraph::new(&job.pair(input, "--only stable")?, &job.context)?;
        Ok(graph.most_stable(&job.context)?.1)
    }

    /// An index of the MCSs that pass, if any do.
    pub(super) fn index(&self, job: &Job, input: &Input<Token>) -> Outcome<Option<Index>> {
        let base = self.base(job, input)?;
        if self.name().is_none() {
            return Ok(Some(base));
        }
        let lengths = Lengths::new(&base, &job.context)?;
        Ok(lengths.restrict(self.lengths(lengths.iter()), &job.context)?)
    }

    /// Lists the MCSs that pass, without the cost of an index of their own.
    pub(super) fn enumerator(
        &self,
        job: &Job,
        input: &Input<Token>,
    ) -> Outcome<Box<dyn Enumerator + Send>> {
        let lengths = Lengths::new(&self.base(job, input)?, &job.context)?;
        Ok(lengths.enumerator(self.lengths(lengths.iter()), &job.context)?)
    }
}
