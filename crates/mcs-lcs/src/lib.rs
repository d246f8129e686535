#![doc = include_str!("../README.md")]

mod block;
mod corridor;
mod grid;
mod masks;
mod one_lcs;
mod pass;
mod row;
mod search;
mod table;
mod window;

pub use mcs_core::{
    Budget, Context, Error, Input, Match, Pair, Position, Progress, Result, Symbol,
};
pub use search::{Found, find, find_symbols};
pub use table::{SuffixLengths, length};
pub use window::Window;
