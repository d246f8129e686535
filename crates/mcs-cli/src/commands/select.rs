//! `mcs select`.

use mcs_graph::{BigUint, Ranking};

use crate::failure::{Failure, Outcome};
use crate::job::{Job, NEEDS_INDEX, Settings};
use crate::{input, results};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  mcs select --at 1000000000000000000000000 a.fa b.fa")]
pub(crate) struct Args {
    /// The rank in lexicographic order, counted from 0, with any number of digits
    #[arg(long, value_name = "K")]
    at: BigUint,
    #[command(flatten)]
    results: results::Options,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        Job::run(settings, &self.input, NEEDS_INDEX, |job, output| {
            let input = job.input()?;
            let ranking = Ranking::new(&job.index(&input)?, &job.context)?;
            let past_the_end = || {
                Failure::No(Some(format!(
                    "--at is past the end: the last rank is {}",
                    ranking.count() - 1u8
                )))
            };
            let mcs = ranking.select(&self.at)?.ok_or_else(past_the_end)?;
            output.write(
                self.results
                    .render(&job.corpus, &input.decode(&mcs), 1)
                    .as_bytes(),
            )
        })
    }
}
