//! What the outputs of both comparisons have in common.

use mcs_io::Token;
use serde_json::{Value, json};

use crate::escape::rounded;
use crate::job::Job;

pub(super) type Run = mcseq::Run<Vec<Token>>;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    /// A summary, and a table of the runs, or with --local of the blocks
    Text,
    /// A row for each run
    Tsv,
    /// One object, with the runs in an array
    Json,
    /// A line for each run, or with --local each block. The first sequence is the query
    Paf,
    /// A dot plot
    Svg,
}

pub(super) fn run_as_json(job: &Job<'_>, run: &Run) -> Value {
    json!({
        "start1": run.start1,
        "end1": run.end1,
        "start2": run.start2,
        "end2": run.end2,
        "length": run.length,
        "share": rounded(run.share),
        "sequence": job.corpus.vocabulary().text(&run.sequence),
    })
}

/// The line of the summary that says how much of one side is anchored.
pub(super) fn anchored_line(anchored: u64, len: u64, side: &str) -> String {
    let percent = 100.0 * anchored as f64 / len.max(1) as f64;
    format!("anchored  {anchored} of {len} ({percent:.1}%) in {side}")
}

/// Such as "1 run" and "2 runs".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
