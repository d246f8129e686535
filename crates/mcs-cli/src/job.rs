//! What every command on sequences starts from: its limits, its input and its output.

use mcs_io::{Corpus, Token};
use mcseq::{Context, Label, Mcs, Reservation};

use crate::advice::Advice;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::input::{self, SequenceOption};
use crate::memory_limit::MemoryLimit;
use crate::output::Output;
pub(crate) use crate::settings::Settings;

pub(crate) type Set = Mcs<Vec<Token>>;

pub(crate) struct Job<'a> {
    /// All MCSs of the input.
    pub(crate) all: Set,
    pub(crate) corpus: Corpus,
    pub(crate) options: &'a input::Options,
    pub(crate) context: Context,
    pub(crate) console: Console,
    /// For the front's copy of the sequences as symbols, which it does not charge itself.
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
        let context = settings.start(&console)?;
        let job = Self::new(options, context, console)?;
        let notes = job.corpus.notes().iter();
        notes
            .filter(|note| advice.cares_about(note))
            .for_each(|note| job.console.note(input::wording::note(note)));

        let limit = MemoryLimit::from(settings.limits());
        let remedies = advice.remedies(job.corpus.records(), limit.bytes);
        job.console.expect_long_work(limit, remedies.clone());

        let mut output = Output::standard(&job.console);
        let outcome = work(&job, &mut output);
        job.console.clear();
        output.flush()?;
        outcome.map_err(|failure| remedies.iter().fold(failure, Failure::advise))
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
        let labels = records.iter().map(|record| {
            Label::new(&record.name, record.offset).part_of(record.whole_length, record.is_reversed)
        });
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

    pub(crate) fn sequence_of(&self, option: SequenceOption<'_>) -> Outcome<Option<Vec<Token>>> {
        option.tokens(&self.corpus, self.options, &self.context)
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
