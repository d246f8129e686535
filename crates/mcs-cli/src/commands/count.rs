//! `mcs count`.

use mcs_graph::{BigUint, McsSet};

use super::filter::Filter;
use super::stats::log10;
use crate::failure::Outcome;
use crate::input;
use crate::job::{Job, Settings};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs count a.fa b.fa\n  mcs count --log10 a.fa b.fa\n  mcs count --only longest a.fa b.fa"
)]
pub(crate) struct Args {
    /// Print the decimal logarithm, which takes less time and memory
    #[arg(long)]
    log10: bool,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        self.filter.validate()?;
        Job::run(
            settings,
            &self.input,
            "A shorter --range would fit. A plain `count --log10` needs the least",
            |job, output| {
                let input = job.input()?;
                let count = match self.filter.name() {
                    None if self.log10 => {
                        return output.line(format_args!(
                            "{:.6}",
                            mcs_graph::count_log10(&input, &job.context)?
                        ));
                    }
                    None => mcs_graph::count(&input, &job.context)?,
                    Some(_) if self.filter.is_stable() => {
                        self.filtered(job, (&self.filter.base(job, &input)?).into())?
                    }
                    Some(_) => self.filtered(job, (&input).into())?,
                };
                if self.log10 {
                    output.line(format_args!("{:.6}", log10(&count)))
                } else {
                    output.line(count)
                }
            },
        )
    }

    fn filtered(&self, job: &Job, set: McsSet<'_>) -> Outcome<BigUint> {
        let groups = if self.filter.has_bounds() || self.filter.is_stable() {
            mcs_graph::histogram(set, &job.context)?
        } else {
            let stats = mcs_graph::stats(set, &job.context)?;
            let mut groups: Vec<_> = [Some(stats.shortest), stats.quasi, Some(stats.longest)]
                .into_iter()
                .flatten()
                .collect();
            groups.dedup();
            groups
        };
        let lengths = self.filter.lengths(groups.iter().map(|group| group.length));
        Ok(groups
            .into_iter()
            .filter(|group| lengths.contains(&group.length))
            .map(|group| group.count)
            .sum())
    }
}
