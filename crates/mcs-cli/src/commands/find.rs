//! `mcs find`.

use crate::advice::Advice;
use crate::failure::Outcome;
use crate::job::{Job, Settings};
use crate::{input, results};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs find --format align genes.fa\n  mcs find --each-line --unit word --format template app.log"
)]
pub(crate) struct Args {
    /// For three or more sequences: search about N times as long
    #[arg(long, default_value_t = 1, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    effort: u32,
    #[command(flatten)]
    results: results::Options,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        Job::run(settings, &self.input, Advice::Linear, |job, output| {
            let mcseq::Found {
                mcs,
                length,
                upper_bound,
                ..
            } = job.all.find(self.effort)?;
            match job.corpus.records().len() {
                2 => {}
                _ if length == upper_bound => job.console.note(format_args!("length {length}, which is proven longest")),
                _ => job.console.note(format_args!("length {length}, and the upper bound is {upper_bound}. A higher --effort may find more")),
            }
            self.results.print(job, &mcs, output)
        })
    }
}
