//! Writes the results of a list until one of its limits is reached.

use std::ops::ControlFlow;

use mcseq::Size;

use crate::console::Console;
use crate::failure::Outcome;
use crate::output::{Destination, Output};

const ON_A_TERMINAL: u64 = 100;
const INTO_A_FILE: Size = Size(4 << 30);

/// Where a list stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Caps {
    pub(super) results: u64,
    pub(super) bytes: Option<Size>,
}

impl Caps {
    /// A list is usually endless, so it has a cap unless a reader can leave or the user has said otherwise.
    pub(super) fn new(
        limit: Option<u64>,
        all: bool,
        max_output: Option<Size>,
        destination: Destination,
    ) -> Self {
        let guarded = Some(destination).filter(|_| limit.is_none() && !all);
        Self {
            results: limit.unwrap_or(if guarded == Some(Destination::Terminal) {
                ON_A_TERMINAL
            } else {
                u64::MAX
            }),
            bytes: max_output.or((guarded == Some(Destination::File)).then_some(INTO_A_FILE)),
        }
    }
}

pub(super) struct Sink<'a> {
    pub(super) console: &'a Console,
    pub(super) output: &'a mut Output,
    pub(super) caps: Caps,
    pub(super) bytes: u64,
    /// For the bar alone.
    pub(super) results: u64,
    /// Whether results were left out for want of room.
    pub(super) is_cut: bool,
    pub(super) outcome: Outcome,
}

impl Sink<'_> {
    fn room(&self) -> u64 {
        self.caps
            .bytes
            .map_or(u64::MAX, |size| size.0.saturating_sub(self.bytes))
    }

    pub(super) fn is_full(&self) -> bool {
        self.room() == 0
    }

    /// Takes results of one line each, up to the one that fills the output.
    pub(super) fn take_lines(&mut self, lines: &[u8]) -> ControlFlow<()> {
        let last_byte = self.room().min(lines.len() as u64).saturating_sub(1) as usize;
        let line_end = lines[last_byte..].iter().position(|&byte| byte == b'\n');
        let end = line_end.map_or(lines.len(), |at| last_byte + at + 1);
        self.is_cut = end < lines.len();
        let is_shown = self.console.shows_progress() && self.caps.results < u64::MAX;
        let results = if is_shown {
            lines.iter().filter(|&&byte| byte == b'\n').count()
        } else {
            0
        };
        self.take(&lines[..end], results as u64)
    }

    pub(super) fn take(&mut self, text: &[u8], results: u64) -> ControlFlow<()> {
        self.outcome = self.output.write(text);
        self.bytes += text.len() as u64;
        self.results += results;
        match self.caps.bytes {
            _ if self.output.destination == Destination::Terminal => {}
            _ if self.caps.results < u64::MAX => {
                self.console
                    .progress("listing", self.results, self.caps.results)
            }
            Some(size) => self.console.progress("listing", self.bytes, size.0),
            None => {}
        }
        if self.outcome.is_err() || self.is_full() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_caps_depend_on_the_destination() {
        let caps = |limit, all, destination| {
            let caps = Caps::new(limit, all, None, destination);
            (caps.results, caps.bytes.map(|size| size.0))
        };
        assert_eq!(caps(None, false, Destination::Terminal), (100, None));
        assert_eq!(
            caps(None, false, Destination::File),
            (u64::MAX, Some(4 * 1024 * 1024 * 1024))
        );
        assert_eq!(caps(None, false, Destination::Stream), (u64::MAX, None));
        for destination in [Destination::Terminal, Destination::File] {
            assert_eq!(caps(None, true, destination), (u64::MAX, None));
            assert_eq!(caps(Some(7), false, destination), (7, None));
        }
    }
}
