#![doc = include_str!("../README.md")]

mod masks;
mod rows;
mod search;
mod strip;
mod table;
mod window;

pub use mcs_core::{
    Budget, Context, Error, Input, Match, Pair, Position, Progress, Result, Symbol,
};
pub use search::{Found, find, find_symbols};
pub use table::{SuffixLengths, length};
pub use window::Window;
