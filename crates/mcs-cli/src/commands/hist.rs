//! `mcs hist`.

mod bars;
mod svg;

use mcs_graph::BigUint;
use serde_json::json;

use super::stats::{log10, rounded};
use crate::failure::Outcome;
use crate::job::{Job, Settings};
use crate::{escape, input};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A bar chart that fits the terminal
    Text,
    /// A chart as an image
    Svg,
    /// An array with an object for each length
    Json,
    /// A row for each length
    Tsv,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs hist a.fa b.fa\n  mcs hist --format svg a.fa b.fa > lengths.svg"
)]
pub(crate) struct Args {
    /// How to print the histogram
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Count in big integers too, which takes far more time and memory
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    input: input::Options,
}

/// A length that occurs.
struct Entry {
    length: usize,
    log10: f64,
    exact: Option<BigUint>,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        let advice =
            "A shorter --range would fit. `mcs stats` needs far less, and --exact the most";
        Job::run(settings, &self.input, advice, |job, output| {
            let entries = self.entries(job)?;
            match self.format {
                Format::Text => bars::print(&entries, output),
                Format::Svg => output.write(svg::draw(&entries, &job.corpus.records)?.as_bytes()),
                Format::Json => {
                    output.line(escape::json(&entries.iter().map(Entry::to_json).collect()))
                }
                Format::Tsv => {
                    output.line(if self.exact {
                        "length\tlog10_count\tcount"
                    } else {
                        "length\tlog10_count"
                    })?;
                    entries.iter().try_for_each(
                        |Entry {
                             length,
                             log10,
                             exact,
                         }| {
                            let exact = exact
                                .as_ref()
                                .map_or(String::new(), |count| format!("\t{count}"));
                            output.line(format_args!("{length}\t{log10:.6}{exact}"))
                        },
                    )
                }
            }
        })
    }

    fn entries(&self, job: &Job) -> Outcome<Vec<Entry>> {
        let input = job.input()?;
        Ok(if self.exact {
            let groups = mcs_graph::histogram(&input, &job.context)?.into_iter();
            groups
                .map(|group| Entry {
                    length: group.length,
                    log10: log10(&group.count),
                    exact: Some(group.count),
                })
                .collect()
        } else {
            let logs = mcs_graph::histogram_log10(&input, &job.context)?.into_iter();
            logs.map(|(length, log10)| Entry {
                length,
                log10,
                exact: None,
            })
            .collect()
        })
    }
}

impl Entry {
    fn to_json(&self) -> serde_json::Value {
        let mut object = json!({"length": self.length, "log10_count": rounded(self.log10)});
        if let Some(count) = &self.exact {
            object["count"] = count.to_string().into();
        }
        object
    }
}
