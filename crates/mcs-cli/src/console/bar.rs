//! The progress bar.

use std::time::{Duration, Instant};

use console::Term;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};
use mcseq::Progress;

use super::margin::WithMargin;
use super::pace::Forecast;

/// A command that ends sooner shows no bar.
const QUIET_START: Duration = Duration::from_secs(1);

const TEMPLATE: &str = "{msg} {wide_bar} {percent:>3}%, about {prefix} left";
const FRAMES_PER_SECOND: u8 = 20;

pub(super) struct Bar {
    start: Instant,
    on_screen: Option<ProgressBar>,
}

impl Bar {
    pub(super) fn new() -> Self {
        Self {
            start: Instant::now(),
            on_screen: None,
        }
    }

    pub(super) fn can_be_seen() -> bool {
        !ProgressDrawTarget::stderr().is_hidden()
    }

    pub(super) fn draw(&mut self, progress: Progress, forecast: Forecast) {
        let left = match forecast {
            Forecast::NewTask => return self.clear(),
            Forecast::Rough(left) | Forecast::Trusted(left)
                if self.start.elapsed() >= QUIET_START =>
            {
                left
            }
            _ => return,
        };
        let left = HumanDuration(left.max(Duration::from_secs(1))).to_string();
        let bar = self.on_screen.get_or_insert_with(|| {
            let terminal = Box::new(WithMargin(Term::buffered_stderr()));
            let target = ProgressDrawTarget::term_like_with_hz(terminal, FRAMES_PER_SECOND);
            ProgressBar::with_draw_target(Some(progress.total), target)
                .with_style(ProgressStyle::with_template(TEMPLATE).expect("the template is fixed"))
                .with_message(progress.task)
                .with_prefix(left.clone())
        });
        bar.set_position(progress.done);
        bar.set_prefix(left);
    }

    pub(super) fn clear(&mut self) {
        if let Some(bar) = self.on_screen.take() {
            bar.finish_and_clear();
        }
    }
}
