#![doc = include_str!("../README.md")]

mod align;
mod anchors;
mod answers;
mod blocks;
mod filter;
mod graph;
#[doc(hidden)]
pub mod json;
mod limits;
mod listing;
mod local;
mod memo;
mod narrowing;
mod pairs;
#[cfg(feature = "pictures")]
mod pictures;
mod plan;
mod questions;
mod sequence;
mod set;
mod shard;
mod single;
mod source;
mod template;
mod visible;

pub use align::Alignment;
pub use anchors::{Anchors, Run};
pub use answers::{Found, LongStats, Positions, Stats, log10};
pub use blocks::{Block, LocalAnchors};
pub use graph::Graph;
pub use limits::{Limits, MemoryCause, Size};
pub use listing::{Iter, Samples};
pub use local::{Local, LocalError};
pub use mcs_core::{Budget, Context, Error, MAX_LEN, Progress, Reservation, Result, Verdict};
pub use mcs_graph::Algorithm;
pub use mcs_index::{BigUint, Group};
pub use mcs_lcs::{Layout, Strand};
pub use sequence::{Label, Sequence};
pub use set::Mcs;
pub use shard::Shard;
pub use template::Template;
#[doc(hidden)]
pub use visible::visible;
