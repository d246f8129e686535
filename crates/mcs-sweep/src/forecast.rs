//! Foresees how a DAG grows: for its progress, and to warn early if it seems not to fit.

use mcs_core::{Context, Progress, Result};

/// So fine that the first seconds of a task of weeks show.
const STEPS: f64 = 1e15;

/// The share of the work that is done after `part` of the layers.
///
/// The layers of a DAG of MCSs widen up to half way and then narrow. A state costs 1 at the start, and
/// `growth` more at the end, as the numbers that it carries get longer.
pub fn widening(part: f64, growth: f64) -> f64 {
    let part = part.min(1.0);
    let (near, is_first_half) = (part.min(1.0 - part), part < 0.5);
    // The states between the nearer end and here, and the sum of their distances from that end.
    let (states, distances) = (2.0 * near.powi(2), 4.0 / 3.0 * near.powi(3));
    let whole = 1.0 + growth / 2.0;
    match is_first_half {
        true => (states + growth * distances) / whole,
        false => 1.0 - (states + growth * (states - distances)) / whole,
    }
}

pub fn progress(task: &'static str, share: f64) -> Progress {
    Progress::new(task, (share * STEPS) as u64, STEPS as u64)
}

/// Reports the progress through layers that widen and narrow, and whose states all cost the same.
pub fn report_widening(
    context: &Context,
    task: &'static str,
    done: usize,
    total: usize,
) -> Result<()> {
    context.pass_on(progress(
        task,
        widening(done as f64 / total.max(1) as f64, 0.0),
    ))
}

/// Fits a power law to the growth of a structure, and reports its progress.
///
/// The rest of the input may be nothing like its start, so a forecast only ever warns.
pub struct Forecast<'a> {
    what: &'static str,
    total: usize,
    context: &'a Context,
    /// The layers done and the bytes, when the bytes last grew fourfold.
    mark: (usize, usize),
}

impl<'a> Forecast<'a> {
    /// Below this size it is quicker to go on than to be wrong.
    const TRUSTED: usize = 32 << 20;

    pub fn new(what: &'static str, total: usize, context: &'a Context) -> Self {
        Self {
            what,
            total,
            context,
            mark: (0, 0),
        }
    }

    /// Warns, and says so, if by half way, up to where these graphs widen, the size would be twice the budget.
    pub fn observe(&mut self, done: usize, bytes: usize) -> Result<bool> {
        let mut progress = progress(
            self.what,
            widening(done as f64 / self.total.max(1) as f64, 0.0),
        );
        let (earlier, earlier_bytes) = self.mark;
        if bytes / 4 >= earlier_bytes && done > earlier {
            self.mark = (done, bytes);
            let growth = |now: usize, then: usize| now as f64 / then.max(1) as f64;
            let exponent = growth(bytes, earlier_bytes)
                .log(growth(done, earlier))
                .min(3.0);
            let foreseen = bytes as f64 * growth(self.total / 2, done).powf(exponent);
            let is_trusted = bytes >= Self::TRUSTED && done <= self.total / 4;
            if is_trusted && foreseen > 2.0 * self.context.budget().limit() as f64 {
                progress.foreseen_bytes = Some(foreseen as usize);
            }
        }
        self.context.pass_on(progress)?;
        Ok(progress.foreseen_bytes.is_some())
    }
}
