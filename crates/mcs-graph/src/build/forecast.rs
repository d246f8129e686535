//! Refuses early a structure whose growth shows that it cannot fit.

use mcs_core::{Context, Error, Result};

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
        Self { what, total, context, mark: (0, 0) }
    }

    /// Fails if by half way, up to where these graphs widen, the size would be twice the budget.
    pub(crate) fn observe(&mut self, done: usize, bytes: usize) -> Result<()> {
        self.context.report(self.what, done, self.total)?;
        let (earlier, earlier_bytes) = self.mark;
        if bytes < 4 * earlier_bytes || done == earlier {
            return Ok(());
        }
        self.mark = (done, bytes);
        let growth = |now: usize, then: usize| now as f64 / then.max(1) as f64;
        let exponent = growth(bytes, earlier_bytes).log(growth(done, earlier)).min(3.0);
        let foreseen = bytes as f64 * growth(self.total / 2, done).powf(exponent);
        if bytes >= Self::TRUSTED && 4 * done <= self.total && foreseen > 2.0 * self.context.budget().limit() as f64 {
            return Err(Error::Memory { what: self.what, needed: foreseen as usize });
        }
        Ok(())
    }
}
