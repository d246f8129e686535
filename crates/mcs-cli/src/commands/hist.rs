//! `mcs hist`.

mod bars;

use mcseq::{BigUint, log10};
use serde_json::json;

use super::filter::{Filter, none_passes};
use crate::advice::Advice;
use crate::escape::{self, rounded};
use crate::failure::Outcome;
use crate::input;
use crate::job::Set;
use crate::job::{Job, Settings};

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
    filter: Filter,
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
        Job::run(
            settings,
            &self.input,
            self.filter.advice(Advice::Histogram)?,
            |job, output| {
                let set = self.filter.apply(job)?;
                let entries = self.entries(&set)?;
                match self.format {
                    Format::Text if entries.is_empty() => Err(none_passes()),
                    Format::Text => bars::print(&entries, output),
                    Format::Svg => {
                        let logs: Vec<_> = entries
                            .iter()
                            .map(|entry| (entry.length, entry.log10))
                            .collect();
                        output.write(set.histogram_svg(&logs).ok_or_else(none_passes)?.as_bytes())
                    }
                    Format::Json => output.line(escape::json(
                        &entries.iter().map(Entry::to_json).collect::<Vec<_>>(),
                    )),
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
            },
        )
    }

    fn entries(&self, set: &Set) -> Outcome<Vec<Entry>> {
        Ok(if self.exact {
            let groups = set.histogram()?.into_iter();
            groups
                .map(|group| Entry {
                    length: group.length,
                    log10: log10(&group.count),
                    exact: Some(group.count),
                })
                .collect()
        } else {
            let logs = set.histogram_log10()?.into_iter();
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
