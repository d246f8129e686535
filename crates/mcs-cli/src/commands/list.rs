//! `mcs list`.

use std::ffi::OsString;
use std::ops::ControlFlow;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use mcs_core::{Enumerator, Input};
use mcs_graph::{Algorithm, Ranking};

use super::filter::Filter;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Given, Token};
use crate::job::{Job, NEEDS_INDEX, SHORTER_RANGE, Settings};
use crate::limits::Size;
use crate::output::{Destination, Output};
use crate::results::{self, Format};
use crate::shard::Shard;

const ON_A_TERMINAL: u64 = 100;
const INTO_A_FILE: Size = Size(4 << 30);

#[derive(clap::Args)]
#[command(after_help = "\
With neither --limit nor --all, the list stops after 100 results on a terminal, and after 4 GiB in a file.

Examples:
  mcs list -s acbcded edeabcb
  mcs list --only longest --limit 10 --format fasta a.fa b.fa
  mcs list --range 1-80 --all --shard 2/8 a.fa b.fa")]
pub(crate) struct Args {
    /// The algorithm; auto is the fastest. The others are for two sequences, and enum331 has its own order
    #[arg(long, default_value = "auto", value_parser = algorithm_parser())]
    algorithm: Algorithm,
    /// Stop after N results
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    /// Never stop early
    #[arg(long, conflicts_with_all = ["limit", "max_output"])]
    all: bool,
    /// Stop with exit code 3 after the result that reaches this size
    #[arg(long, value_name = "SIZE")]
    max_output: Option<Size>,
    /// Only the MCSs that start with P
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    prefix: Option<OsString>,
    /// Read --prefix from a file
    #[arg(long, value_name = "FILE", conflicts_with = "prefix")]
    prefix_file: Option<OsString>,
    /// Resume after Z
    #[arg(long, value_name = "Z", allow_hyphen_values = true)]
    after: Option<OsString>,
    /// Read --after from a file
    #[arg(long, value_name = "FILE", conflicts_with = "after")]
    after_file: Option<OsString>,
    #[command(flatten)]
    filter: Filter,
    /// Only the Kth of N parts of equal size; the parts in order are the whole list
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    results: results::Options,
    #[command(flatten)]
    input: input::Options,
}

fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    let named = |name: String| {
        Algorithm::ALL
            .iter()
            .copied()
            .find(|known| known.name() == name)
            .unwrap_or_default()
    };
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|known| known.name())).map(named)
}

/// An enumerator at its first result, and how many of its results belong to the list.
type Plan = (Box<dyn Enumerator + Send>, u64);

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        self.filter.validate()?;
        let advice = match (
            self.filter.name().or(self.shard.map(|_| "--shard")),
            self.algorithm,
        ) {
            (None, Algorithm::Auto | Algorithm::Enum211) => SHORTER_RANGE,
            (None, _) => {
                "--algorithm auto and enum211 need only linear memory, or a shorter --range would fit"
            }
            (Some(_), Algorithm::Auto) => NEEDS_INDEX,
            (Some(option), algorithm) => {
                return Err(Failure::Bad(format!(
                    "{option} cannot be used with --algorithm {}, only with auto",
                    algorithm.name()
                )));
            }
        };
        Job::run(settings, &self.input, advice, |job, output| {
            let input = job.input()?;
            match self.plan(job, &input)? {
                Some(plan) => self.print(job, &input, plan, output),
                None => Ok(()),
            }
        })
    }

    /// `None` if there is nothing to list.
    fn plan(&self, job: &Job, input: &Input<Token>) -> Outcome<Option<Plan>> {
        let Job {
            corpus, context, ..
        } = job;
        let prefix = Given {
            option: "--prefix",
            text: &self.prefix,
            file: &self.prefix_file,
        }
        .part(corpus, context)?;
        let after = Given {
            option: "--after",
            text: &self.after,
            file: &self.after_file,
        }
        .whole(corpus, context)?;
        if let Some(shard) = self.shard {
            return self.plan_shard(job, input, shard, &prefix, after.as_deref());
        }
        if self.algorithm != Algorithm::Auto {
            job.pair(input, &format!("--algorithm {}", self.algorithm.name()))?;
        }
        let mut enumerator = match self.filter.name() {
            Some(_) => self.filter.enumerator(job, input)?,
            None => self.algorithm.enumerator(input.sequences(), context)?,
        };
        input.seek(&mut *enumerator, &prefix, after.as_deref())?;
        Ok(Some((enumerator, u64::MAX)))
    }

    /// The filters and the prefix make the list that is split; `after` then resumes within the part.
    fn plan_shard(
        &self,
        job: &Job,
        input: &Input<Token>,
        shard: Shard,
        prefix: &[Token],
        after: Option<&[Token]>,
    ) -> Outcome<Option<Plan>> {
        let Some(index) = self.filter.index(job, input)? else {
            return Ok(None);
        };
        let ranking = Ranking::new(&index, &job.context)?;
        let mut ranks = shard.part_of(ranking.ranks_with_prefix(&input.encode(prefix))?);
        if let Some(bound) = after.map(|after| input.encode_bound(after)) {
            ranks.start = ranks
                .start
                .max(ranking.count_before(&bound)? + u8::from(index.contains(&bound)));
        }
        if ranks.is_empty() {
            return Ok(None);
        }
        let before = if ranks.start > 0u8.into() {
            ranking.select(&(&ranks.start - 1u8))?
        } else {
            None
        };
        let mut enumerator = index.enumerator(&job.context)?;
        enumerator.seek(&[], before.as_deref())?;
        Ok(Some((
            enumerator,
            u64::try_from(ranks.end - ranks.start).unwrap_or(u64::MAX),
        )))
    }

    fn print(
        &self,
        job: &Job,
        input: &Input<Token>,
        (mut enumerator, available): Plan,
        output: &mut Output,
    ) -> Outcome {
        let guard = Some(output.destination).filter(|_| self.limit.is_none() && !self.all);
        let limit = self
            .limit
            .unwrap_or(if guard == Some(Destination::Terminal) {
                ON_A_TERMINAL
            } else {
                u64::MAX
            })
            .min(available);
        let max_output = self
            .max_output
            .or((guard == Some(Destination::File)).then_some(INTO_A_FILE));
        let mut sink = Sink {
            job,
            output,
            max_output,
            limit,
            bytes: 0,
            results: 0,
            is_cut: false,
            outcome: Ok(()),
        };
        let mut written = 0;
        if self.results.format == Format::Text {
            let spelling = job.corpus.vocabulary.spelling(input.alphabet());
            written = enumerator.write_lines(&spelling, limit, &mut |lines| sink.take_lines(lines));
        } else {
            while let Some(mcs) = (written < limit).then(|| enumerator.next_mcs()).flatten() {
                written += 1;
                if sink
                    .take(
                        self.results
                            .render(&job.corpus, &input.decode(mcs), written)
                            .as_bytes(),
                        1,
                    )
                    .is_break()
                {
                    break;
                }
            }
        }
        let (is_full, is_cut) = (sink.is_full(), sink.is_cut);
        sink.outcome?;
        let mut has_more = |most| is_cut || (written < most && enumerator.next_mcs().is_some());
        if let Some(size) = max_output.filter(|_| is_full && has_more(limit)) {
            return Err(Failure::OutputFull(size));
        }
        if guard == Some(Destination::Terminal) && written == limit && has_more(available) {
            job.console.note(format_args!(
                "stopped after {limit} results. Use --limit N or --all for more, or `mcs count`"
            ));
        }
        Ok(())
    }
}

/// Writes results until the output is full or fails, and shows the progress towards a limit.
struct Sink<'a> {
    job: &'a Job,
    output: &'a mut Output,
    max_output: Option<Size>,
    limit: u64,
    bytes: u64,
    results: u64,
    /// Whether results were left out for want of room.
    is_cut: bool,
    outcome: Outcome,
}

impl Sink<'_> {
    fn room(&self) -> u64 {
        self.max_output
            .map_or(u64::MAX, |size| size.0.saturating_sub(self.bytes))
    }

    fn is_full(&self) -> bool {
        self.room() == 0
    }

    fn take_lines(&mut self, lines: &[u8]) -> ControlFlow<()> {
        let last_byte = self.room().min(lines.len() as u64).saturating_sub(1) as usize;
        let end = lines[last_byte..]
            .iter()
            .position(|&byte| byte == b'\n')
            .map_or(lines.len(), |at| last_byte + at + 1);
        self.is_cut = end < lines.len();
        let is_shown = self.job.console.shows_progress() && self.limit < u64::MAX;
        self.take(
            &lines[..end],
            if is_shown {
                lines.iter().filter(|&&byte| byte == b'\n').count() as u64
            } else {
                0
            },
        )
    }

    fn take(&mut self, text: &[u8], results: u64) -> ControlFlow<()> {
        self.outcome = self.output.write(text);
        (self.bytes, self.results) = (self.bytes + text.len() as u64, self.results + results);
        match self.max_output {
            _ if self.output.destination == Destination::Terminal => {}
            _ if self.limit < u64::MAX => {
                self.job
                    .console
                    .progress("listing", self.results, self.limit)
            }
            Some(size) => self.job.console.progress("listing", self.bytes, size.0),
            None => {}
        }
        if self.outcome.is_err() || self.is_full() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}
