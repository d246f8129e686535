//! Formats that are known but not read, and what to tell the user of each.
//!
//! Without this, most of them would pass for plain text, and give an answer that means nothing.

mod binary;
mod text;

pub(crate) use binary::{refuse_binary, unmarked_utf16};
pub(crate) use text::refuse_text;
