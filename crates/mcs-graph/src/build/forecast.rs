//! Foresees how a DAG grows: for its progress, and to refuse it early if it cannot fit.

use mcs_core::{Context, Error, Result};

/// Reports the progress through layers that widen up to half way and then narrow, as those of a DAG of MCSs do.
pub(crate) fn report_widening(
    context: &Context,
    task: &'static str,
    done: usize,
    total: usize,
) -> Result<()> {
    const STEPS: usize = 10_000;
    let part = (done as f64 / total.max(1) as f64).min(1.0);
    let area = if part < 0.5 {
        2.0 * part.powi(2)
    } else {
        1.0 - 2.0 * (1.0 - part).powi(2)
    };
    context.report(task, (area * STEPS as f64) as usize, STEPS)
}

/// Fits a power law to the growth of a structure, and reports its progress.
pub(crate) struct Forecast<'a> {
    what: &'static str,
    total: usize,
    context: &'a Context,
    /// The layers done and the bytes, when the bytes last doubled.
    mark: (usize, usize),
}

impl<'a> Forecast<'a> {
    /// Below this size it is quicker to go on than to be wrong.
    const TRUSTED: usize = 32 << 20;

    pub(crate) fn new(what: &'static str, total: usize, context: &'a Context) -> Self {
        Self {
            what,
            total,
            context,
            mark: (0, 0),
        }
    }

    /// Fails if by half way, up to where these graphs widen, the size would be twice the budget.
    pub(crate) fn observe(&mut self, done: usize, bytes: usize) -> Result<()> {
        report_widening(self.context, self.what, done, self.total)?;
        let (earlier, earlier_bytes) = self.mark;
        if bytes < 4 * earlier_bytes || done == earlier {
            return Ok(());
        }
        self.mark = (done, bytes);
        let growth = |now: usize, then: usize| now as f64 / then.max(1) as f64;
        let exponent = growth(bytes, earlier_bytes)
            .log(growth(done, earlier))
            .min(3.0);
        let foreseen = bytes as f64 * growth(self.total / 2, done).powf(exponent);
        if bytes >= Self::TRUSTED
            && 4 * done <= self.total
            && foreseen > 2.0 * self.context.budget().limit() as f64
        {
            return Err(Error::Memory {
                what: self.what,
                needed: foreseen as usize,
            });
        }
        Ok(())
    }
}
