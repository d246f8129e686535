//! `mcs stats`.

use mcs_graph::{AllMcsGraph, BigUint, Group, Stats};
use serde_json::{Value, json};

use super::pairs;
use crate::failure::{Failure, Outcome};
use crate::job::{Job, SHORTER_RANGE, Settings};
use crate::output::Output;
use crate::shard::Shard;
use crate::{escape, input};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Tsv,
    Json,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs stats a.fa b.fa\n  mcs stats --pairs --shard 1/4 genomes.fa"
)]
pub(crate) struct Args {
    /// How to print [default: text, and tsv with --pairs]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Add the most stable MCSs, which takes far more time and memory; for two sequences
    #[arg(long, conflicts_with = "pairs")]
    stable: bool,
    /// A row for every pair of sequences
    #[arg(long)]
    pairs: bool,
    /// With --pairs: only the Kth of N parts of equal size; only the first has the header
    #[arg(long, value_name = "K/N", requires = "pairs")]
    shard: Option<Shard>,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        if !self.pairs {
            return Job::run(settings, &self.input, SHORTER_RANGE, |job, output| {
                self.print(job, output)
            });
        }
        if self.format == Some(Format::Text) {
            return Err(Failure::Bad(
                "--pairs cannot be used with --format text, only with tsv or json".into(),
            ));
        }
        let (shard, as_json) = (
            self.shard.unwrap_or(Shard::WHOLE),
            self.format == Some(Format::Json),
        );
        Job::run(settings, &self.input, "", |job, output| {
            pairs::print(job, shard, as_json, output)
                .map_err(|failure| failure.advise(SHORTER_RANGE))
        })
    }

    fn print(&self, job: &Job, output: &mut Output) -> Outcome {
        let input = job.input()?;
        let mut stable = None;
        if self.stable {
            let (symbols, index) = AllMcsGraph::new(&job.pair(&input, "--stable")?, &job.context)?
                .most_stable(&job.context)?;
            stable = Some((symbols, mcs_graph::count(&index, &job.context)?));
        }
        let stats = mcs_graph::stats(&input, &job.context)?;
        match self.format.unwrap_or(Format::Text) {
            Format::Text => {
                output.line(format_args!("count     {}", stats.count))?;
                for (name, group) in groups(&stats) {
                    let text = group.map_or("none".into(), |group| {
                        format!("length {}, count {}", group.length, group.count)
                    });
                    output.line(format_args!("{name:<10}{text}"))?;
                }
                stable.map_or(Ok(()), |(symbols, count)| {
                    output.line(format_args!(
                        "stable    stable symbols {symbols}, count {count}"
                    ))
                })
            }
            Format::Tsv => {
                let (columns, cells) = stable
                    .map(|(symbols, count)| {
                        (
                            "\tstable_symbols\tstable_count",
                            format!("\t{symbols}\t{count}"),
                        )
                    })
                    .unzip();
                output.line(format_args!(
                    "count\t{GROUP_COLUMNS}{}",
                    columns.unwrap_or_default()
                ))?;
                output.line(format_args!(
                    "{}\t{}{}",
                    stats.count,
                    group_cells(&stats),
                    cells.unwrap_or_default()
                ))
            }
            Format::Json => {
                let mut object = with_stats(json!({}), &stats);
                if let Some((symbols, count)) = stable {
                    object["stable"] =
                        json!({"stable_symbols": symbols, "count": count.to_string()});
                }
                output.line(escape::json(&object))
            }
        }
    }
}

fn groups(stats: &Stats) -> [(&'static str, Option<&Group>); 3] {
    [
        ("shortest", Some(&stats.shortest)),
        ("longest", Some(&stats.longest)),
        ("quasi", stats.quasi.as_ref()),
    ]
}

pub(super) const GROUP_COLUMNS: &str =
    "shortest_length\tshortest_count\tlongest_length\tlongest_count\tquasi_length\tquasi_count";

pub(super) fn group_cells(stats: &Stats) -> String {
    groups(stats)
        .map(|(_, group)| {
            group.map_or("NA\t0".into(), |group| {
                format!("{}\t{}", group.length, group.count)
            })
        })
        .join("\t")
}

pub(super) fn with_stats(mut object: Value, stats: &Stats) -> Value {
    object["count"] = stats.count.to_string().into();
    for (name, group) in groups(stats) {
        object[name] = group
            .map(|group| json!({"length": group.length, "count": group.count.to_string()}))
            .into();
    }
    object
}

pub(super) fn log10(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let leading = (number >> dropped).iter_u64_digits().next().unwrap_or(0);
    (leading as f64).log10() + dropped as f64 * std::f64::consts::LOG10_2
}

/// A logarithm as a JSON number, to the six decimals that the other formats have.
pub(super) fn rounded(log: f64) -> Value {
    ((log * 1e6).round() / 1e6).into()
}
