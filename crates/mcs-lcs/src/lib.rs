#![doc = include_str!("../README.md")]

mod blocks;
mod corridor;
mod grid;
mod masks;
mod one_lcs;
mod pass;
mod regions;
mod row;
mod row_block;
mod search;
mod table;
mod window;

// The hidden items are what `mcseq` builds on. They are no promised API, and may change in any release.
#[doc(hidden)]
pub use blocks::{Chance, Segment, blocks, in_order};
pub use mcs_core::{
    Budget, Context, Error, Input, Match, Pair, Position, Progress, Result, Symbol,
};
pub use one_lcs::one_lcs_in;
pub use regions::{Layout, Strand};
#[doc(hidden)]
pub use regions::{Region, Side, Sides};
#[doc(hidden)]
pub use search::find_symbols;
pub use search::{Found, find};
pub use table::{SuffixLengths, length};
pub use window::Window;
