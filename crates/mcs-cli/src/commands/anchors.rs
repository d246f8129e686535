//! `mcs anchors`.

use mcs_io::escape::line;
use mcs_io::{Record, Token};
use serde_json::json;

use crate::advice::Advice;
use crate::escape::{self, rounded};
use crate::failure::Outcome;
use crate::input;
use crate::job::{Job, Settings};
use crate::output::Output;

type Anchors = mcseq::Anchors<Vec<Token>>;
type Run = mcseq::Run<Vec<Token>>;

const COLUMNS: [&str; 7] = [
    "start1", "end1", "start2", "end2", "length", "share", "sequence",
];

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A summary, and the runs as a table
    Text,
    /// A row for each run
    Tsv,
    /// One object, with the runs in an array
    Json,
    /// A line for each run, with the first sequence as the query
    Paf,
    /// A dot plot
    Svg,
}

#[derive(clap::Args)]
#[command(after_help = "\
An MCS pins a match if that is the only possible place of one of its symbols.

Examples:
  mcs anchors --within 1 --min-share 0.5 -s acabba cbabcc
  mcs anchors --format svg a.fa b.fa > anchors.svg")]
pub(crate) struct Args {
    /// Weigh the MCSs that are at most D symbols shorter than the longest
    #[arg(long, default_value_t = 3, value_name = "D")]
    within: usize,
    /// The share of them that must pin a match
    #[arg(long, default_value_t = 0.9, value_name = "SHARE", value_parser = share)]
    min_share: f64,
    /// How to print the anchors
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    input: input::Options,
}

fn share(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&share| share > 0.0 && share <= 1.0)
        .ok_or("expected a number above 0 and at most 1")
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        Job::run(
            settings,
            &self.input,
            Advice::Band(Some(self.within)),
            |job, output| {
                job.require_pair("anchors")?;
                let anchors = job.all.within(self.within).anchors(self.min_share)?;
                match self.format {
                    Format::Text => print_text(job, &anchors, output),
                    Format::Tsv => {
                        output.line(COLUMNS.join("\t"))?;
                        let row = |run| {
                            format!(
                                "{}\t{}",
                                numbers(run).join("\t"),
                                escape::cell(&job.line(&run.sequence))
                            )
                        };
                        anchors
                            .runs
                            .iter()
                            .try_for_each(|run| output.line(row(run)))
                    }
                    Format::Json => output.line(escape::json(&to_json(job, &anchors))),
                    Format::Paf => anchors
                        .runs
                        .iter()
                        .try_for_each(|run| output.line(paf(job.corpus.records(), run))),
                    Format::Svg => output.write(anchors.svg().as_bytes()),
                }
            },
        )
    }
}

fn numbers(run: &Run) -> [String; 6] {
    let [start1, end1, start2, end2] =
        [run.start1, run.end1, run.start2, run.end2].map(|at| at.to_string());
    [
        start1,
        end1,
        start2,
        end2,
        run.length.to_string(),
        format!("{:.6}", run.share),
    ]
}

fn print_text(job: &Job<'_>, anchors: &Anchors, output: &mut Output) -> Outcome {
    const SHOWN: usize = 40;
    let Anchors {
        count,
        within,
        longest,
        min_share,
        runs,
        ..
    } = anchors;
    output.line(format_args!(
        "MCSs      {count}, within {within} of the longest length {longest}"
    ))?;
    let plural = if runs.len() == 1 { "" } else { "s" };
    output.line(format_args!(
        "anchors   {} in {} run{plural}, with a share of {min_share} or more",
        anchors.matches(),
        runs.len()
    ))?;
    for (record, anchored) in job.corpus.records().iter().zip(anchors.anchored()) {
        let len = record.tokens.len();
        let percent = 100.0 * anchored as f64 / len.max(1) as f64;
        output.line(format_args!(
            "anchored  {anchored} of {len} ({percent:.1}%) in {}",
            record.label()
        ))?;
    }
    let width = runs
        .iter()
        .map(|run| run.end1.max(run.end2))
        .max()
        .unwrap_or(0)
        .to_string()
        .len()
        .max(8);
    let cells = |cells: &[String]| {
        cells
            .iter()
            .map(|cell| format!("{cell:>width$}  "))
            .collect::<String>()
    };
    output.line(format_args!(
        "\n{}{}",
        cells(&COLUMNS.map(String::from)[..6]),
        COLUMNS[6]
    ))?;
    runs.iter().try_for_each(|run| {
        let more = if run.length > SHOWN { "…" } else { "" };
        output.line(format_args!(
            "{}{}{more}",
            cells(&numbers(run)),
            job.line(&run.sequence[..run.length.min(SHOWN)])
        ))
    })
}

fn to_json(job: &Job<'_>, anchors: &Anchors) -> serde_json::Value {
    let of_run = |run: &Run| {
        json!({
            "start1": run.start1,
            "end1": run.end1,
            "start2": run.start2,
            "end2": run.end2,
            "length": run.length,
            "share": rounded(run.share),
            "sequence": job.corpus.vocabulary().text(&run.sequence),
        })
    };
    let runs: Vec<_> = anchors.runs.iter().map(of_run).collect();
    json!({"count": anchors.count.to_string(), "anchors": anchors.matches(), "runs": runs})
}

/// PAF counts from 0 with open ends, and always along the strand that the file has.
fn paf(records: &[Record], run: &Run) -> String {
    let side = |record: &Record, start: u64, end: u64| {
        let whole = record.whole_length;
        let (start, end) = if record.is_reversed {
            (whole - end, whole - start + 1)
        } else {
            (start - 1, end)
        };
        let name = if record.name.is_empty() {
            "*".into()
        } else {
            line(&record.name).replace(' ', "\\x20")
        };
        format!("{name}\t{whole}\t{start}\t{end}")
    };
    let (query, target) = (
        side(&records[0], run.start1, run.end1),
        side(&records[1], run.start2, run.end2),
    );
    let strand = if records[0].is_reversed == records[1].is_reversed {
        '+'
    } else {
        '-'
    };
    let Run { length, share, .. } = run;
    format!("{query}\t{strand}\t{target}\t{length}\t{length}\t255\tcg:Z:{length}M\tsh:f:{share:.6}")
}
