//! Foresees how a DAG of MCSs grows: to report progress, and to warn early if it seems not to fit.
//!
//! Such a DAG is built layer by layer, and its layers are not equally large. They widen up to half way and
//! then narrow, like the anti-diagonals of the grid.

use mcs_core::{Context, Progress, Result};

/// So fine that the first seconds of a task of weeks show.
const STEPS: f64 = 1e15;

/// The share of the work that is done after `part` of the layers.
///
/// A state costs 1 at the start, and `growth` more at the end, as the numbers that it carries get longer.
pub(crate) fn widening(part: f64, growth: f64) -> f64 {
    let part = part.min(1.0);
    let near = part.min(1.0 - part);
    // The share of the states between the nearer end and here, and the sum of their distances from that end.
    let (states, distances) = (2.0 * near.powi(2), 4.0 / 3.0 * near.powi(3));
    let whole = 1.0 + growth / 2.0;
    if part < 0.5 {
        (states + growth * distances) / whole
    } else {
        1.0 - (states + growth * (states - distances)) / whole
    }
}

/// The report that `share` of `task` is done.
pub(crate) fn progress(task: &'static str, share: f64) -> Progress {
    Progress::new(task, (share * STEPS) as u64, STEPS as u64)
}

fn after_layers(task: &'static str, done: usize, total: usize) -> Progress {
    progress(task, widening(done as f64 / total.max(1) as f64, 0.0))
}

/// Reports that `done` of `total` layers are done, whose states all cost the same.
pub fn report_widening(
    context: &Context,
    task: &'static str,
    done: usize,
    total: usize,
) -> Result<()> {
    context.pass_on(after_layers(task, done, total))
}

/// Watches a structure's use of the budget, fits a power law to it, and reports its progress.
///
/// The rest of the input may be nothing like its start, so a forecast only ever warns.
#[derive(Debug)]
pub struct Forecast<'a> {
    what: &'static str,
    layer_count: usize,
    context: &'a Context,
    /// What the budget held before the structure was begun.
    other_bytes: usize,
    /// The layers done and the structure's bytes, when those last grew fourfold.
    mark: (usize, usize),
}

impl<'a> Forecast<'a> {
    /// Below this size it is quicker to go on than to be wrong.
    const TRUSTED_BYTES: usize = 32 << 20;

    /// For a structure of `layer_count` layers. All that the budget gains from now on counts towards it.
    pub fn new(what: &'static str, layer_count: usize, context: &'a Context) -> Self {
        Self {
            what,
            layer_count,
            context,
            other_bytes: context.budget().used(),
            mark: (0, 0),
        }
    }

    /// Reports that `done` layers are done. Returns whether it warned that the structure will not fit.
    pub fn observe(&mut self, done: usize) -> Result<bool> {
        let mut progress = after_layers(self.what, done, self.layer_count);
        let limit = self.context.budget().limit() as f64;
        let foreseen = self.bytes_at_half_way(done);
        let alarming = foreseen.filter(|&bytes| bytes > 2.0 * limit);
        progress.foreseen_bytes = alarming.map(|bytes| bytes as usize);
        self.context.pass_on(progress)?;
        Ok(alarming.is_some())
    }

    /// A new guess, each time that the structure has grown fourfold in the first quarter of its layers.
    fn bytes_at_half_way(&mut self, done: usize) -> Option<f64> {
        let used = self.context.budget().used();
        let bytes = used.saturating_sub(self.other_bytes);
        let (done_then, bytes_then) = self.mark;
        if bytes / 4 < bytes_then || done <= done_then {
            return None;
        }
        self.mark = (done, bytes);
        let ratio = |now: usize, then: usize| now as f64 / then.max(1) as f64;
        let exponent = ratio(bytes, bytes_then)
            .log(ratio(done, done_then))
            .min(3.0);
        let is_trusted = bytes >= Self::TRUSTED_BYTES && done <= self.layer_count / 4;
        is_trusted.then(|| bytes as f64 * ratio(self.layer_count / 2, done).powf(exponent))
    }
}
