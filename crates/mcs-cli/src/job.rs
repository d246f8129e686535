//! What every command on sequences starts from: its limits, its input and its output.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use mcs_io::{Corpus, Token};
use mcseq::{Budget, Context, Label, Limits, Mcs, Reservation, Size};

use crate::advice::Advice;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Given};
use crate::output::Output;

pub(crate) type Set = Mcs<Vec<Token>>;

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

pub(crate) struct Job<'a> {
    /// All MCSs of the input.
    pub(crate) all: Set,
    pub(crate) corpus: Corpus,
    pub(crate) options: &'a input::Options,
    pub(crate) context: Context,
    pub(crate) console: Console,
    _interned: Reservation,
}

impl<'a> Job<'a> {
    /// Reads the input, and runs `work` on it. `advice` says what would be cheaper.
    pub(crate) fn run(
        settings: &Settings,
        options: &'a input::Options,
        advice: Advice,
        work: impl FnOnce(&Self, &mut Output) -> Outcome,
    ) -> Outcome {
        let console = Console::new(settings.quiet);
        let context = settings.context(&console)?;
        let job = Self::new(options, context, console)
            .map_err(|failure| failure.advise("Take less with --range or --record"))?;
        let notes = job.corpus.notes().iter();
        notes
            .filter(|note| advice.cares_about(note))
            .for_each(|note| job.console.note(note));
        let advice = advice.text(job.corpus.records(), job.context.budget().limit());
        job.console
            .set_advice(&advice, job.context.budget().limit());

        let mut output = Output::standard(&job.console);
        let outcome = work(&job, &mut output);
        job.console.clear();
        output.flush()?;
        outcome.map_err(|failure| failure.advise(&advice))
    }

    fn new(options: &'a input::Options, context: Context, console: Console) -> Outcome<Self> {
        let corpus = options.read(&context, &console)?;
        let records = corpus.records();
        let interned = context.reserve(
            "the sequences",
            records
                .iter()
                .map(|record| 4 * record.tokens.len() + 128)
                .sum(),
        )?;
        let labels = records
            .iter()
            .map(|record| Label::new(&record.name, record.offset));
        let all = Set::of_shared(records.iter().map(|record| record.tokens.clone()))?;
        let all = all
            .unmatched(corpus.unmatched())
            .with_labels(labels)
            .with_context(context.clone());
        Ok(Self {
            all,
            corpus,
            options,
            context,
            console,
            _interned: interned,
        })
    }

    pub(crate) fn given(&self, given: Given<'_>) -> Outcome<Option<Vec<Token>>> {
        given.tokens(&self.corpus, self.options, &self.context)
    }

    /// The tokens on one line.
    pub(crate) fn line(&self, tokens: &[Token]) -> String {
        self.corpus.vocabulary().line(tokens)
    }

    /// What stands between two symbols on such a line.
    pub(crate) fn separator(&self) -> String {
        mcs_io::escape::line(self.corpus.vocabulary().separator())
    }

    /// Refuses `feature` unless there are exactly two sequences.
    pub(crate) fn require_pair(&self, feature: &str) -> Outcome {
        if self.corpus.records().len() == 2 {
            Ok(())
        } else {
            Err(self.not_a_pair(feature))
        }
    }

    pub(crate) fn not_a_pair(&self, feature: &str) -> Failure {
        let count = self.corpus.records().len();
        Failure::Bad(format!(
            "{feature} works on two sequences only, and there are {count}. Choose two with --record"
        ))
    }

    /// Says which input lacks a subsequence.
    pub(crate) fn lacking(&self, input: usize, part: &[Token]) -> String {
        match part
            .iter()
            .find(|token| self.corpus.unmatched().contains(token))
        {
            Some(&token) => format!("it has \"{}\", which is --unmatched", self.line(&[token])),
            None => format!(
                "it is not a subsequence of input {} ({})",
                input + 1,
                self.corpus.records()[input].label()
            ),
        }
    }
}

impl Settings {
    fn context(&self, console: &Console) -> Outcome<Context> {
        let Limits {
            threads,
            memory,
            lowered_by,
            ..
        } = Limits::grant(self.threads, self.max_memory);
        if let Some((asked, cause)) = self.max_memory.zip(lowered_by) {
            let granted = Size(memory as u64);
            console.note(format_args!("--max-memory {asked} is lowered to {granted}, to stay within the {cause} limit on memory"));
        }
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.get())
            .use_current_thread();
        let refused = |error| {
            Failure::Limit(format!(
                "cannot start {threads} threads: {error}. Try --threads 1"
            ))
        };
        pool.build_global().map_err(refused)?;
        let console = console.clone();
        Ok(Context::default()
            .with_budget(Budget::new(memory))
            .with_progress(move |progress| {
                console.follow(progress);
                ControlFlow::Continue(())
            }))
    }
}
