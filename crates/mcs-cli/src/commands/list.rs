//! `mcs list`.

mod resume;
mod sink;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use mcs_io::{Role, Token, Unit, escape};
use mcseq::{Algorithm, Error, Shard, Size};

use self::resume::Written;
use self::sink::{Caps, Sink};
use super::filter::Filter;
use crate::advice::Advice;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Given};
use crate::job::{Job, Set, Settings};
use crate::output::{Destination, Output};
use crate::results::{self, Format};

type Results = mcseq::Iter<Vec<Token>>;

#[derive(clap::Args)]
#[command(after_help = "\
With neither --limit nor --all, the list stops after 100 results on a terminal, and after 4 GiB in a file.

Examples:
  mcs list -s acbcded edeabcb
  mcs list --only longest --limit 10 --format fasta a.fa b.fa
  mcs list --range 1-80 --all --shard 2/8 --resume part2.txt a.fa b.fa")]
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
    /// Write to FILE, and go on after the last whole result in it
    #[arg(long, value_name = "FILE")]
    resume: Option<PathBuf>,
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

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        let of_filter = self.filter.advice(Advice::Index)?;
        let advice = match (
            self.filter.name().or(self.shard.map(|_| "--shard")),
            self.algorithm,
        ) {
            (None, Algorithm::Auto | Algorithm::Enum211) => Advice::List,
            (None, _) => Advice::PapersAlgorithm,
            (Some(_), Algorithm::Auto) => of_filter,
            (Some(option), algorithm) => {
                let name = algorithm.name();
                return Err(Failure::Bad(format!(
                    "{option} cannot be used with --algorithm {name}, only with auto"
                )));
            }
        };
        if self.resume.is_some() && matches!(self.results.format, Format::Template | Format::Align)
        {
            return Err(Failure::Bad(
                "--resume needs --format text, fasta or jsonl".into(),
            ));
        }
        Job::run(settings, &self.input, advice, |job, output| {
            let prefix = Given {
                option: "--prefix",
                role: Role::Part,
                text: &self.prefix,
                file: &self.prefix_file,
            };
            let after = Given {
                option: "--after",
                role: Role::Resumption,
                text: &self.after,
                file: &self.after_file,
            };
            let set = self
                .filter
                .apply(job)?
                .prefix(&job.given(prefix)?.unwrap_or_default());
            let set = self
                .shard
                .map(|shard| set.shard(shard))
                .unwrap_or(set)
                .with_algorithm(self.algorithm);
            let after = job.given(after)?;
            job.console.watch_signals();
            match &self.resume {
                Some(path) => self.go_on(job, &set, after, path, output),
                None => self.print(
                    job,
                    self.start(job, &set, after)?,
                    &Written::default(),
                    output,
                ),
            }
        })
    }

    fn start(&self, job: &Job<'_>, set: &Set, after: Option<Vec<Token>>) -> Outcome<Results> {
        match after.map_or_else(|| set.iter(), |bound| set.after(&bound).iter()) {
            Err(Error::NotAPair { .. }) => {
                Err(job.not_a_pair(&format!("--algorithm {}", self.algorithm.name())))
            }
            results => Ok(results?),
        }
    }

    /// Completes the file at `path`, once it is sure to be the start of this list.
    fn go_on(
        &self,
        job: &Job<'_>,
        set: &Set,
        after: Option<Vec<Token>>,
        path: &Path,
        output: &mut Output,
    ) -> Outcome {
        let name = escape::line(&path.to_string_lossy());
        let refusal =
            |problem| Failure::Bad(format!("--resume {name}: {problem}. It is left as it is"));
        let lines = if self.results.format == Format::Fasta {
            2
        } else {
            1
        };
        let opened = resume::open(path, lines, &job.context);
        let (file, mut written) =
            opened.map_err(|failure| failure.at(format_args!("--resume {name}")))?;
        let render =
            |mcs: &[Token], number| self.results.render(job, mcs, number, Destination::File);

        let mut results;
        let last = if written.results == 0 || self.input.unit == Unit::Token {
            // Different tokens can have the same text, so those are counted off.
            results = self.start(job, set, after)?;
            written
                .results
                .checked_sub(1)
                .and_then(|before| results.nth(before as usize))
        } else {
            let parsed = job
                .corpus
                .parse(
                    &written.last[..written.last.len() - 1],
                    Role::Whole,
                    &job.context,
                )
                .ok();
            let is_later = |last: &Vec<_>| {
                self.algorithm == Algorithm::Enum331
                    || after.as_ref().is_none_or(|bound| last > bound)
            };
            let last = match parsed.filter(is_later) {
                Some(last) if set.contains(&last)? => last,
                _ => return Err(refusal("its last whole result is not in this list")),
            };
            results = self.start(job, set, Some(last.clone()))?;
            Some(last)
        };
        if last
            .map_or(Ok(String::new()), |last| render(&last, written.results))?
            .as_bytes()
            != written.last
        {
            return Err(refusal("its last whole result is not in this list"));
        }
        let limit = self.limit.unwrap_or(u64::MAX);
        if written.results > limit {
            return Err(refusal("it has more results than --limit allows"));
        }
        let mut missing = String::new();
        if !written.cut_off.is_empty() {
            written.results += 1;
            let next = results.next().filter(|_| written.results <= limit);
            missing = next.map_or(Ok(missing), |next| render(&next, written.results))?;
        }
        let missing = missing.as_bytes().strip_prefix(&written.cut_off[..]);
        let missing = missing
            .ok_or_else(|| refusal("its cut-off end is not the start of the next result"))?;
        written.bytes += missing.len() as u64;
        output.redirect(file, name);
        output.write(missing)?;
        self.print(job, results, &written, output)
    }

    /// Prints `results`, of which those `before` count towards the caps.
    fn print(
        &self,
        job: &Job<'_>,
        mut results: Results,
        before: &Written,
        output: &mut Output,
    ) -> Outcome {
        let destination = output.destination;
        let caps = Caps::new(self.limit, self.all, self.max_output, destination);
        let mut count = before.results;
        let mut sink = Sink {
            console: &job.console,
            output,
            caps,
            bytes: before.bytes,
            results: count,
            is_cut: false,
            outcome: Ok(()),
        };
        if self.results.format == Format::Text && !sink.is_full() {
            let spell = |&token: &Token| job.line(&[token]);
            count += results.write_lines(spell, &job.separator(), caps.results - count, |lines| {
                sink.take_lines(lines)
            });
        } else {
            while count < caps.results
                && !sink.is_full()
                && sink.outcome.is_ok()
                && let Some(mcs) = results.next()
            {
                count += 1;
                let _ = sink.take(
                    self.results
                        .render(job, &mcs, count, destination)?
                        .as_bytes(),
                    1,
                );
            }
        }
        let (is_full, is_cut) = (sink.is_full(), sink.is_cut);
        sink.outcome?;
        if let Some(size) = caps.bytes.filter(|_| is_full)
            && (is_cut || (count < caps.results && results.next().is_some()))
        {
            return Err(Failure::OutputFull(size));
        }
        if self.limit.is_none() && count == caps.results && results.next().is_some() {
            job.console.note(format_args!(
                "stopped after {count} results. Use --limit N or --all for more, or `mcs count`"
            ));
        }
        Ok(())
    }
}
