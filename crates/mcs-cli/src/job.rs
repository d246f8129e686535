//! What every command on sequences starts from: its limits, its input and its output.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use mcs_core::{Budget, Context, Input, Pair, Reservation};
use mcs_graph::Index;

use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Corpus, Record, Token};
use crate::limits::{self, Size};
use crate::output::Output;

#[derive(clap::Args)]
#[command(next_help_heading = "General", next_display_order = 900)]
pub(crate) struct Settings {
    /// Threads to use; no result depends on it [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Stop with exit code 3 rather than use more, as in 500M or 8G [default: 3/4 of what is available]
    #[arg(long, global = true, value_name = "SIZE")]
    max_memory: Option<Size>,
    /// Print no notes and no progress
    #[arg(short, long, global = true)]
    quiet: bool,
}

pub(crate) struct Job {
    pub(crate) corpus: Corpus,
    pub(crate) context: Context,
    pub(crate) console: Console,
    _interned: Reservation,
}

impl Job {
    /// Reads the input, and runs `work` on it. `advice` says what would fit if two sequences reach a limit.
    pub(crate) fn run(
        settings: &Settings,
        options: &input::Options,
        advice: &str,
        work: impl FnOnce(&Self, &mut Output) -> Outcome,
    ) -> Outcome {
        let (threads, memory) =
            limits::grant(settings.threads.map(usize::from), settings.max_memory);
        let console = Console::new(settings.quiet);
        let pool = |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .use_current_thread()
                .build_global()
        };
        pool(threads).map_err(|error| {
            Failure::Limit(format!(
                "cannot start {threads} threads: {error}. Try --threads 1"
            ))
        })?;
        let meter = console.clone();
        let context = Context::default()
            .with_budget(Budget::new(memory))
            .with_progress(move |progress| {
                meter.progress(progress.task, progress.done, progress.total);
                ControlFlow::Continue(())
            });
        let read = || -> Outcome<_> {
            let corpus = input::read(options, &context, &console)?;
            let interned = context.reserve(
                "the sequences",
                corpus
                    .records
                    .iter()
                    .map(|record| 4 * record.tokens.len() + 128)
                    .sum(),
            )?;
            Ok((corpus, interned))
        };
        let (corpus, interned) =
            read().map_err(|failure| failure.advise("Take less with --range or --record"))?;
        let mut output = Output::new(&console);
        let job = Self {
            corpus,
            context,
            console,
            _interned: interned,
        };
        let outcome = work(&job, &mut output);
        job.console.clear();
        output.flush()?;
        outcome.map_err(|failure| match advice {
            "" => failure,
            _ if job.corpus.records.len() == 2 => failure.advise(advice),
            _ => failure.advise(MANY_SEQUENCES),
        })
    }

    pub(crate) fn input(&self) -> Outcome<Input<Token>> {
        Ok(Input::new(&self.corpus.records)?)
    }

    pub(crate) fn index(&self, input: &Input<Token>) -> Outcome<Index> {
        Ok(Index::new(input.sequences(), &self.context)?)
    }

    /// The two sequences that `feature` needs.
    pub(crate) fn pair(&self, input: &Input<Token>, feature: &str) -> Outcome<Pair> {
        let count = self.corpus.records.len();
        let refusal = |_| {
            format!(
                "{feature} works on two sequences only, and there are {count}. Choose two with --record"
            )
        };
        input.pair().map_err(refusal).map_err(Failure::Bad)
    }

    /// Says which input lacks a subsequence.
    pub(crate) fn lacking(&self, input: usize) -> String {
        let Record { name, .. } = &self.corpus.records[input];
        format!(
            "it is not a subsequence of input {} ({})",
            input + 1,
            crate::escape::line(name)
        )
    }
}

pub(crate) const NEEDS_INDEX: &str =
    "A shorter --range would fit. `mcs count`, `stats`, `hist` and a plain `list` need no index";
pub(crate) const SHORTER_RANGE: &str = "A shorter --range would fit";

const MANY_SEQUENCES: &str = "The size grows exponentially with the number of sequences. Choose fewer with --record or a \
    shorter --range, find one MCS of all with `mcs extend`, or compare them two by two with `mcs stats --pairs`";
