//! A terminal with a right margin.
//!
//! Ctrl-C echoes `^C` after the progress bar. Behind a bar of full width that would move the cursor to the next
//! line, and the bar could no longer be erased.

use std::io::Result;

use console::Term;
use indicatif::TermLike;

const MARGIN: u16 = 4;

#[derive(Debug)]
pub(super) struct WithMargin(pub(super) Term);

macro_rules! delegate {
    ($($method:ident($($argument:ident: $type:ty)?)),*) => {$(
        fn $method(&self $(, $argument: $type)?) -> Result<()> {
            self.0.$method($($argument)?)
        }
    )*};
}

impl TermLike for WithMargin {
    fn width(&self) -> u16 {
        self.0.width().saturating_sub(MARGIN).max(1)
    }

    delegate! {
        move_cursor_up(by: usize), move_cursor_down(by: usize), move_cursor_left(by: usize),
        move_cursor_right(by: usize), write_line(text: &str), write_str(text: &str), clear_line(), flush()
    }
}
