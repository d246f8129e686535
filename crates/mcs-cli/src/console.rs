//! Standard error: notes, the progress bar, and early word of work that will take long or not fit.

mod margin;

use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::Term;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};
use mcseq::{Progress, Size};

use self::margin::WithMargin;
use crate::signals;

const QUIET_START: Duration = Duration::from_secs(1);

/// A task is watched for so long before its pace is trusted, and gets a note if it has so long to go.
const TRUSTED_AFTER: Duration = Duration::from_secs(3);
const WORTH_A_NOTE: Duration = Duration::from_secs(60);

/// A clone shares the bar.
#[derive(Clone)]
pub(crate) struct Console {
    /// `None` under `--quiet`.
    meter: Option<Arc<Mutex<Meter>>>,
    has_bar: bool,
}

struct Meter {
    start: Instant,
    task: Option<Task>,
    bar: Option<ProgressBar>,
    advice: String,
    memory: usize,
    has_warned_of_time: bool,
    has_warned_of_memory: bool,
}

/// The task that is running, and its first report.
struct Task {
    first: Progress,
    since: Instant,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        let meter = Meter {
            start: Instant::now(),
            task: None,
            bar: None,
            advice: String::new(),
            memory: 0,
            has_warned_of_time: false,
            has_warned_of_memory: false,
        };
        let has_bar = !quiet && !ProgressDrawTarget::stderr().is_hidden();
        let console = Self {
            meter: (!quiet).then(|| Arc::new(Mutex::new(meter))),
            has_bar,
        };
        if has_bar {
            console.watch_signals();
        }
        console
    }

    /// From now on, a signal waits for the write that is under way, and takes the bar off the screen.
    pub(crate) fn watch_signals(&self) {
        let console = self.clone();
        // The lock is never given back, so that no thread draws the bar again.
        signals::watch(self.has_bar, move || {
            std::mem::forget(console.meter().map(|mut meter| (meter.clear(), meter)))
        });
    }

    pub(crate) fn set_advice(&self, advice: &str, memory: usize) {
        if let Some(mut meter) = self.meter() {
            (meter.advice, meter.memory) = (advice.replace(" would fit", " would help"), memory);
        }
    }

    pub(crate) fn note(&self, text: impl std::fmt::Display) {
        self.say(format_args!("note: {text}"));
    }

    /// Says something that is no cause for doubt.
    pub(crate) fn say(&self, text: impl std::fmt::Display) {
        self.meter()
            .iter_mut()
            .for_each(|meter| meter.say(text.to_string()));
    }

    pub(crate) fn shows_progress(&self) -> bool {
        self.has_bar
    }

    /// Shows the progress of the command's own output.
    pub(crate) fn progress(&self, task: &'static str, done: u64, total: u64) {
        if let Some(mut meter) = self.has_bar.then(|| self.meter()).flatten() {
            let progress = Progress::new(task, done, total);
            let left = meter.time_left(progress);
            meter.draw(progress, left);
        }
    }

    /// Shows the progress of a question, and says once if it will take long or seems not to fit.
    pub(crate) fn follow(&self, progress: Progress) {
        let Some(mut meter) = self.meter() else {
            return;
        };
        let (task, left) = (progress.task, meter.time_left(progress));
        if let Some(bytes) = progress.foreseen_bytes
            && !std::mem::replace(&mut meter.has_warned_of_memory, true)
        {
            let (bytes, limit) = (Size(bytes as u64), Size(meter.memory as u64));
            let text = format!(
                "note: if it goes on like this, {task} will need {bytes} or more, and the memory limit is {limit}. {}",
                meter.advice
            );
            meter.say(text);
        }
        let is_trusted = meter
            .task
            .as_ref()
            .is_some_and(|task| task.since.elapsed() >= TRUSTED_AFTER);
        if let Some(left) = left.filter(|&left| is_trusted && left >= WORTH_A_NOTE)
            && !std::mem::replace(&mut meter.has_warned_of_time, true)
        {
            let text = format!(
                "note: {task} will take about {}. {}",
                HumanDuration(left),
                meter.advice
            );
            meter.say(text);
        }
        if self.has_bar {
            meter.draw(progress, left);
        }
    }

    /// Takes the bar off the screen until the next progress.
    pub(crate) fn clear(&self) {
        self.meter().iter_mut().for_each(|meter| meter.clear());
    }

    fn meter(&self) -> Option<MutexGuard<'_, Meter>> {
        Some(
            self.meter
                .as_ref()?
                .lock()
                .unwrap_or_else(PoisonError::into_inner),
        )
    }
}

impl Meter {
    /// At the mean pace of the task so far, once it has one.
    fn time_left(&mut self, now: Progress) -> Option<Duration> {
        let is_same = |task: &&Task| {
            (task.first.task, task.first.total) == (now.task, now.total)
                && task.first.done <= now.done
        };
        let Some(Task { first, since }) = self.task.as_ref().filter(is_same) else {
            self.clear();
            self.task = Some(Task {
                first: now,
                since: Instant::now(),
            });
            return None;
        };
        let ratio = now.total.saturating_sub(now.done) as f64 / (now.done - first.done) as f64;
        Duration::try_from_secs_f64((since.elapsed().as_secs_f64() * ratio).min(1e12))
            .ok()
            .filter(|_| now.done > first.done)
    }

    fn draw(&mut self, progress: Progress, left: Option<Duration>) {
        let Some(left) = left.filter(|_| self.start.elapsed() >= QUIET_START) else {
            return;
        };
        let left = HumanDuration(left.max(Duration::from_secs(1))).to_string();
        let bar = self.bar.get_or_insert_with(|| {
            let style =
                ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, about {prefix} left");
            let target = ProgressDrawTarget::term_like_with_hz(
                Box::new(WithMargin(Term::buffered_stderr())),
                20,
            );
            let bar = ProgressBar::with_draw_target(Some(progress.total), target);
            bar.with_style(style.expect("the template is fixed"))
                .with_message(progress.task)
                .with_prefix(left.clone())
        });
        bar.set_position(progress.done);
        bar.set_prefix(left);
    }

    fn say(&mut self, text: String) {
        self.clear();
        let _ = writeln!(std::io::stderr(), "mcs: {text}");
    }

    fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}
