//! How long the running task will still take, at its mean pace so far.

use std::time::{Duration, Instant};

use mcseq::Progress;

/// A task is watched for so long before its pace is trusted.
const TRUSTED_AFTER: Duration = Duration::from_secs(3);

/// The time that is left.
#[derive(Clone, Copy)]
pub(super) enum Forecast {
    /// This is the first report of another task.
    NewTask,
    /// Nothing has been done since the first report.
    Unknown,
    Rough(Duration),
    Trusted(Duration),
}

/// The first report of the running task, and when it came.
#[derive(Default)]
pub(super) struct Pace(Option<(Progress, Instant)>);

impl Pace {
    pub(super) fn forecast(&mut self, now: Progress) -> Forecast {
        let is_same_task = |(first, _): &(Progress, Instant)| {
            first.task == now.task && first.total == now.total && first.done <= now.done
        };
        let Some((first, start)) = self.0.filter(is_same_task) else {
            self.0 = Some((now, Instant::now()));
            return Forecast::NewTask;
        };
        if now.done == first.done {
            return Forecast::Unknown;
        }
        let spent = start.elapsed();
        let seconds_per_unit = spent.as_secs_f64() / (now.done - first.done) as f64;
        let seconds = seconds_per_unit * now.total.saturating_sub(now.done) as f64;
        let left = Duration::from_secs_f64(seconds.min(1e12));
        if spent >= TRUSTED_AFTER {
            Forecast::Trusted(left)
        } else {
            Forecast::Rough(left)
        }
    }
}
