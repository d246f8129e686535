//! `mcs stats --pairs`: a row for every pair.

use std::ops::ControlFlow;

use mcs_io::Record;
use mcs_io::escape::line;
use mcseq::{Shard, log10};
use serde_json::json;

use super::summary::Summary;
use crate::escape::{self, rounded};
use crate::failure::{Failure, Outcome};
use crate::job::Job;
use crate::output::Output;

pub(super) struct Table {
    pub(super) shard: Shard,
    pub(super) as_json: bool,
    pub(super) is_long_only: bool,
}

impl Table {
    pub(super) fn print(&self, job: &Job<'_>, output: &mut Output) -> Outcome {
        if !self.as_json && self.shard.is_first() {
            let count = if self.is_long_only {
                ""
            } else {
                "log10_count\t"
            };
            output.line(format_args!(
                "name1\tname2\tlength1\tlength2\t{count}{}",
                Summary::group_columns(self.is_long_only)
            ))?;
        }
        let (records, mut outcome) = (job.corpus.records(), Ok(()));
        job.all.for_each_pair(
            self.shard,
            |pair| Summary::of(pair, self.is_long_only),
            |indices, summary| {
                let [first, second] = indices.map(|at| &records[at]);
                let summary = summary.map_err(|error| {
                    Failure::from(error).at(format_args!(
                        "{} and {}",
                        first.label(),
                        second.label()
                    ))
                });
                outcome = summary
                    .and_then(|summary| output.line(self.row(first, second, &summary)))
                    .and_then(|()| output.flush());
                if outcome.is_ok() {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            },
        );
        outcome
    }

    fn row(&self, first: &Record, second: &Record, summary: &Summary) -> String {
        let (length1, length2) = (first.tokens.len(), second.tokens.len());
        let log = summary.count.as_ref().map(log10);
        if self.as_json {
            let mut head = json!({"name1": first.name, "name2": second.name, "length1": length1, "length2": length2});
            if let Some(log) = log {
                head["log10_count"] = rounded(log).into();
            }
            return escape::json(&summary.added_to(head));
        }
        let [name1, name2] = [first, second].map(|record| escape::cell(&line(&record.name)));
        let log = log.map_or(String::new(), |log| format!("{log:.6}\t"));
        format!(
            "{name1}\t{name2}\t{length1}\t{length2}\t{log}{}",
            summary.group_cells()
        )
    }
}
