//! The `mcs` command: arguments and printing. `mcs-io` reads, and `mcseq` answers.

mod advice;
mod commands;
mod console;
mod escape;
mod failure;
mod input;
mod job;
mod output;
mod results;
mod screen;
mod signals;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;

const EXAMPLES: &str = "\
Examples:
  mcs list -s acbcded edeabcb                  abc, acb, de and ed, one on each line
  mcs count --within 3 a.fa b.fa               how many are at most 3 shorter than the longest
  mcs anchors --format svg a.fa b.fa > a.svg   where those agree
  mcs find --format align genes.fa             one long MCS of many sequences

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
    let outcome = match Cli::try_parse() {
        Ok(Cli { command, settings }) => command.run(&settings),
        Err(mistake) if mistake.use_stderr() => mistake.exit(),
        Err(help) => {
            let printed = help.print().and_then(|()| std::io::stdout().flush());
            printed.map_err(|error| output::failed("standard output", error))
        }
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
