//! Standard error: notes and the progress bar.

mod margin;

use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::Term;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use self::margin::WithMargin;

const QUIET_START: Duration = Duration::from_secs(1);

/// A clone shares the bar.
#[derive(Clone)]
pub(crate) struct Console {
    quiet: bool,
    meter: Option<Arc<Mutex<Meter>>>,
}

struct Meter {
    start: Instant,
    bar: Option<(&'static str, ProgressBar)>,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        let has_meter = !quiet && !ProgressDrawTarget::stderr().is_hidden();
        let meter = has_meter.then(|| {
            Arc::new(Mutex::new(Meter {
                start: Instant::now(),
                bar: None,
            }))
        });
        let console = Self { quiet, meter };
        if has_meter {
            let console = console.clone();
            // Without the handler Ctrl-C still ends the process, and only leaves the bar behind.
            let _ = ctrlc::set_handler(move || {
                let mut held = console.meter();
                held.iter_mut().for_each(|meter| meter.clear());
                std::process::exit(130);
            });
        }
        console
    }

    pub(crate) fn note(&self, text: impl std::fmt::Display) {
        if !self.quiet {
            self.clear();
            let _ = writeln!(std::io::stderr(), "mcs: note: {text}");
        }
    }

    pub(crate) fn shows_progress(&self) -> bool {
        self.meter.is_some()
    }

    pub(crate) fn progress(&self, task: &'static str, done: u64, total: u64) {
        let Some(mut meter) = self
            .meter()
            .filter(|meter| meter.start.elapsed() >= QUIET_START)
        else {
            return;
        };
        if meter.bar.as_ref().is_some_and(|(shown, _)| *shown != task) {
            meter.clear();
        }
        let new_bar = || {
            let style =
                ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, about {eta} left");
            let target = ProgressDrawTarget::term_like_with_hz(
                Box::new(WithMargin(Term::buffered_stderr())),
                20,
            );
            let bar = ProgressBar::with_draw_target(Some(total), target)
                .with_style(style.expect("the template is fixed"));
            let bar = bar.with_message(task).with_position(done);
            // The work done before the bar appeared must not count as instant.
            bar.tick();
            bar.reset_eta();
            (task, bar)
        };
        meter.bar.get_or_insert_with(new_bar).1.set_position(done);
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
    fn clear(&mut self) {
        if let Some((_, bar)) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}
