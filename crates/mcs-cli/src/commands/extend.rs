//! `mcs extend`.

use std::ffi::OsString;

use mcs_core::Error;

use crate::failure::{Failure, Outcome};
use crate::input::{self, Given};
use crate::job::{Job, SHORTER_RANGE, Settings};
use crate::results;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs extend --containing bc -s acbcded edeabcb\n  mcs extend --each-line --unit word app.log"
)]
pub(crate) struct Args {
    /// A common subsequence that the MCS must contain
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    containing: Option<OsString>,
    /// Read --containing from a file
    #[arg(long, value_name = "FILE", conflicts_with = "containing")]
    containing_file: Option<OsString>,
    #[command(flatten)]
    results: results::Options,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        let given = Given {
            option: "--containing",
            text: &self.containing,
            file: &self.containing_file,
        };
        Job::run(
            settings,
            &self.input,
            "",
            |job, output| match mcs_core::extend(
                &job.corpus.records,
                &given.part(&job.corpus, &job.context)?,
                &job.context,
            ) {
                Ok(mcs) => output.write(self.results.render(&job.corpus, &mcs, 1).as_bytes()),
                Err(Error::NotCommon { input }) => Err(Failure::No(Some(format!(
                    "--containing is not common: {}",
                    job.lacking(input)
                )))),
                Err(error) => Err(Failure::from(error).advise(SHORTER_RANGE)),
            },
        )
    }
}
