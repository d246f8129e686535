//! Where in the input something is.

use std::fmt;

use mcs_core::escape;

/// A line of a file, as a message shows it.
pub(crate) struct Place<'a> {
    pub(crate) file: &'a str,
    pub(crate) line: u64,
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, line {}", escape::line(self.file), self.line)
    }
}
