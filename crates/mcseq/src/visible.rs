//! A last guard for text on its way to a screen. This is shared with the command, and is no part of the stable
//! interface.

use mcs_core::escape;

/// `text` with an escape for each character that would break a line or steer a terminal. Backslashes stay, so
/// text that is escaped already does not change.
pub fn visible(text: &str) -> String {
    let pieces: Vec<_> = text.split('\\').map(escape::line).collect();
    pieces.join("\\")
}
