//! `mcs rank`.

use std::ffi::OsString;

use mcs_graph::Ranking;

use super::check::objection;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Given};
use crate::job::{Job, NEEDS_INDEX, Settings};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  mcs rank --of de -s acbcded edeabcb")]
pub(crate) struct Args {
    /// The MCS, as `list` prints it
    #[arg(
        long,
        value_name = "Z",
        allow_hyphen_values = true,
        required_unless_present = "of_file"
    )]
    of: Option<OsString>,
    /// Read --of from a file
    #[arg(long, value_name = "FILE", conflicts_with = "of")]
    of_file: Option<OsString>,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        Job::run(settings, &self.input, NEEDS_INDEX, |job, output| {
            let mcs = Given {
                option: "--of",
                text: &self.of,
                file: &self.of_file,
            }
            .whole(&job.corpus, &job.context)?
            .unwrap_or_default();
            if let Some(reason) = objection(job, &mcs)? {
                return Err(Failure::No(Some(format!("--of is not an MCS: {reason}"))));
            }
            let input = job.input()?;
            output.line(
                Ranking::new(&job.index(&input)?, &job.context)?
                    .count_before(&input.encode(&mcs))?,
            )
        })
    }
}
