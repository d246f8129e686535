//! `mcs stats`.

use mcseq::Shard;
use serde_json::json;

use super::pairs::Table;
use super::summary::Summary;
use crate::advice::Advice;
use crate::failure::{Failure, Outcome};
use crate::job::{Job, Settings};
use crate::output::Output;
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
    /// Leave out the count and the shortest MCSs; for two sequences the rest is far cheaper
    #[arg(long, conflicts_with = "stable")]
    long_only: bool,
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
        let is_long_only = self.long_only;
        if !self.pairs {
            let advice = match () {
                () if self.stable => Advice::WholeGrid,
                () if is_long_only => Advice::Band(None),
                () => Advice::Stats,
            };
            return Job::run(settings, &self.input, advice, |job, output| {
                self.print(job, output)
            });
        }
        if self.format == Some(Format::Text) {
            return Err(Failure::Bad(
                "--pairs cannot be used with --format text, only with tsv or json".into(),
            ));
        }
        let table = Table {
            shard: self.shard.unwrap_or(Shard::WHOLE),
            as_json: self.format == Some(Format::Json),
            is_long_only,
        };
        Job::run(
            settings,
            &self.input,
            Advice::Pairs { is_long_only },
            |job, output| table.print(job, output),
        )
    }

    fn print(&self, job: &Job<'_>, output: &mut Output) -> Outcome {
        let format = self.format.unwrap_or(Format::Text);
        let mut stable = None;
        if self.stable {
            job.require_pair("--stable")?;
            stable = Some((job.all.stable_symbols()?, job.all.stable().count()?));
        }
        if format == Format::Text {
            name_the_sequences(job);
        }
        let summary = Summary::of(&job.all, self.long_only)?;
        match format {
            Format::Text => {
                summary
                    .count
                    .iter()
                    .try_for_each(|count| output.line(format_args!("count     {count}")))?;
                for (name, group) in &summary.groups {
                    let text = group.as_ref().map_or("none".into(), |group| {
                        format!("length {}, count {}", group.length, group.count)
                    });
                    output.line(format_args!("{name:<10}{text}"))?;
                }
                stable.iter().try_for_each(|(symbols, count)| {
                    output.line(format_args!(
                        "stable    stable symbols {symbols}, count {count}"
                    ))
                })
            }
            Format::Tsv => {
                let mut columns = vec![(
                    Summary::group_columns(self.long_only),
                    summary.group_cells(),
                )];
                columns.splice(
                    ..0,
                    summary
                        .count
                        .map(|count| ("count".into(), count.to_string())),
                );
                columns.extend(stable.map(|(symbols, count)| {
                    (
                        "stable_symbols\tstable_count".into(),
                        format!("{symbols}\t{count}"),
                    )
                }));
                let (names, cells): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
                output.line(format_args!("{}\n{}", names.join("\t"), cells.join("\t")))
            }
            Format::Json => {
                let mut object = summary.added_to(json!({}));
                if let Some((symbols, count)) = stable {
                    object["stable"] =
                        json!({"stable_symbols": symbols, "count": count.to_string()});
                }
                output.line(escape::json(&object))
            }
        }
    }
}

fn name_the_sequences(job: &Job<'_>) {
    const SHOWN: usize = 10;
    let records = job.corpus.records();
    let mut names: Vec<_> = records
        .iter()
        .take(SHOWN)
        .map(|record| format!("{} (length {})", record.label(), record.tokens.len()))
        .collect();
    let last = if records.len() > SHOWN {
        format!("{} more", records.len() - SHOWN)
    } else {
        names.pop().unwrap_or_default()
    };
    job.console
        .say(format_args!("comparing {} and {last}", names.join(", ")));
}
