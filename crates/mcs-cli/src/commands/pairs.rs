//! `mcs stats --pairs`: one pair on each thread, and the rows in a fixed order as soon as they are there.

use std::collections::BTreeMap;
use std::sync::{Mutex, RwLock};

use mcs_core::{Context, Error, Input};
use serde_json::json;

use super::stats::{GROUP_COLUMNS, group_cells, log10, rounded, with_stats};
use crate::escape;
use crate::failure::{Failure, Outcome};
use crate::input::Record;
use crate::job::Job;
use crate::output::Output;
use crate::shard::Shard;

const UNPOISONED: &str = "no thread has panicked";

struct Rows<'a> {
    output: &'a mut Output,
    printed: usize,
    waiting: BTreeMap<usize, Outcome<String>>,
    outcome: Outcome,
}

pub(super) fn print(job: &Job, shard: Shard, as_json: bool, output: &mut Output) -> Outcome {
    let records = &job.corpus.records;
    let part = shard.part_of(0u8.into()..(records.len() * (records.len() - 1) / 2).into());
    let [start, end] =
        [part.start, part.end].map(|bound| usize::try_from(bound).unwrap_or(usize::MAX));
    if !as_json && shard.is_first() {
        output.line(format_args!(
            "name1\tname2\tlength1\tlength2\tlog10_count\t{GROUP_COLUMNS}"
        ))?;
    }
    let pairs = records
        .iter()
        .enumerate()
        .flat_map(|(at, first)| records[at + 1..].iter().map(move |second| [first, second]));
    let pairs = Mutex::new(pairs.take(end).skip(start).enumerate());
    let rows = Mutex::new(Rows {
        output,
        printed: 0,
        waiting: BTreeMap::new(),
        outcome: Ok(()),
    });
    let turns = RwLock::new(());
    let work = |context: &Context| {
        while let Some((number, pair)) = { pairs.lock().expect(UNPOISONED).next() } {
            let row = row(pair, as_json, context, &turns);
            let mut rows = rows.lock().expect(UNPOISONED);
            rows.add(number, row);
            if rows.outcome.is_err() {
                return;
            }
            if context.is_sequential() {
                job.console
                    .progress("the pairs", rows.printed as u64, (end - start) as u64);
            }
        }
    };
    if end - start < rayon::current_num_threads().max(2) {
        work(&job.context);
    } else {
        let context = Context::default()
            .with_budget(job.context.budget().clone())
            .sequential();
        rayon::broadcast(|_| work(&context));
    }
    rows.into_inner().expect(UNPOISONED).outcome
}

impl Rows<'_> {
    fn add(&mut self, number: usize, row: Outcome<String>) {
        self.waiting.insert(number, row);
        while let Some(row) = self
            .waiting
            .remove(&self.printed)
            .filter(|_| self.outcome.is_ok())
        {
            self.outcome = row
                .and_then(|row| self.output.line(row))
                .and_then(|()| self.output.flush());
            self.printed += 1;
        }
    }
}

/// A pair that runs out of memory beside others tries again alone, so the thread count changes no result.
fn row(
    [first, second]: [&Record; 2],
    as_json: bool,
    context: &Context,
    turns: &RwLock<()>,
) -> Outcome<String> {
    let attempt = || mcs_graph::stats(&Input::new(&[first, second])?, context);
    let beside_others = turns.read().map(|_turn| attempt()).expect(UNPOISONED);
    let stats = match beside_others {
        Err(Error::Memory { .. }) => turns.write().map(|_turn| attempt()).expect(UNPOISONED),
        other => other,
    };
    let ([name1, name2], [length1, length2]) = (
        [&first.name, &second.name],
        [first.tokens.len(), second.tokens.len()],
    );
    let [shown1, shown2] = [name1, name2].map(|name| escape::line(name));
    let stats =
        stats.map_err(|error| Failure::from(error).at(format_args!("{shown1} and {shown2}")))?;
    let log = log10(&stats.count);
    Ok(if as_json {
        let head = json!({"name1": name1, "name2": name2, "length1": length1, "length2": length2, "log10_count": rounded(log)});
        escape::json(&with_stats(head, &stats))
    } else {
        format!(
            "{}\t{}\t{length1}\t{length2}\t{log:.6}\t{}",
            escape::cell(&shown1),
            escape::cell(&shown2),
            group_cells(&stats)
        )
    })
}
