//! `mcs sample`.

use std::hash::{BuildHasher, RandomState};

use mcs_graph::Sampler;

use super::filter::Filter;
use crate::failure::{Failure, Outcome};
use crate::job::{Job, NEEDS_INDEX, Settings};
use crate::output::Destination;
use crate::{input, results};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs sample -n 10 --seed 1 a.fa b.fa\n  mcs sample --only longest a.fa b.fa"
)]
pub(crate) struct Args {
    /// How many to draw
    #[arg(short = 'n', long, default_value_t = 1, value_name = "N")]
    number: u64,
    /// A seed gives the same draw on any machine [default: a random one, which a note tells]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    results: results::Options,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        self.filter.validate()?;
        Job::run(settings, &self.input, NEEDS_INDEX, |job, output| {
            let input = job.input()?;
            let index = self
                .filter
                .index(job, &input)?
                .ok_or(Failure::No(Some("no MCS passes the filter".into())))?;
            let seed = self.seed.unwrap_or_else(|| {
                let seed = RandomState::new().hash_one(0) >> 32;
                job.console
                    .note(format_args!("--seed {seed} repeats this draw"));
                seed
            });
            for (number, mcs) in (1..=self.number).zip(Sampler::new(&index, seed, &job.context)?) {
                output.write(
                    self.results
                        .render(&job.corpus, &input.decode(&mcs), number)
                        .as_bytes(),
                )?;
                if output.destination != Destination::Terminal {
                    job.console.progress("sampling", number, self.number);
                }
            }
            Ok(())
        })
    }
}
