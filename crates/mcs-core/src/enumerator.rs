//! The interface of every algorithm that lists MCSs.

use std::ops::ControlFlow;

use crate::{Result, Spelling, Symbol};

/// Lists MCSs as symbols, each once and in the same order on every run.
///
/// It lends each result from one buffer, so that listing allocates nothing for a result.
/// [`Listing`](crate::Listing) turns results into the user's type, and is an `Iterator`.
pub trait Enumerator {
    /// The next MCS. It costs the algorithm's delay.
    fn next_mcs(&mut self) -> Option<&[Symbol]>;

    /// Whether the results come in lexicographic order. O(1).
    fn is_lexicographic(&self) -> bool;

    /// Starts again, with only the MCSs that begin with `prefix` and come after `after`.
    ///
    /// The cost does not depend on the number of results skipped. In lexicographic order `after` may
    /// be any sequence; otherwise it must be a result, or this fails with
    /// [`Error::NotAResult`](crate::Error::NotAResult).
    fn seek(&mut self, prefix: &[Symbol], after: Option<&[Symbol]>) -> Result<()>;

    /// Hands `sink` the next `limit` results or fewer as text, in batches of whole lines, and returns
    /// how many those were. It stops early when `sink` breaks.
    ///
    /// It costs no more than [`next_mcs`](Self::next_mcs) for each, and often far less.
    fn write_lines(
        &mut self,
        spelling: &Spelling,
        limit: u64,
        sink: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
    ) -> u64 {
        let mut line = Vec::new();
        for written in 0..limit {
            let Some(mcs) = self.next_mcs() else {
                return written;
            };
            line.clear();
            spelling.write_line(mcs, &mut line);
            if sink(&line).is_break() {
                return written + 1;
            }
        }
        limit
    }
}
