//! The `mcs` command: arguments, reading and printing. The algorithms are in the library crates.

mod commands;
mod console;
mod escape;
mod failure;
mod input;
mod job;
mod limits;
mod output;
mod results;
mod shard;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;

const EXAMPLES: &str = "\
Examples:
  mcs list -s acbcded edeabcb                  abc, acb, de and ed, one on each line
  mcs count a.fa b.fa                          the exact number of MCSs
  mcs list --only quasi --limit 5 a.fa b.fa    five of the longest MCSs that are no LCS
  mcs extend --each-line --unit word app.log   a template that all lines share

Exit codes: 0 done, 1 the answer is no, 2 bad arguments, input or output, 3 a limit was reached.";

/// List, count, sample and search maximal common subsequences
///
/// A maximal common subsequence (MCS) of two or more sequences is a common subsequence into which no symbol
/// can be inserted. The longest common subsequence (LCS) is one of them.
#[derive(Parser)]
#[command(name = "mcs", version, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: job::Settings,
}

fn main() -> ExitCode {
    let Cli { command, settings } = Cli::parse();
    command
        .run(&settings)
        .map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
