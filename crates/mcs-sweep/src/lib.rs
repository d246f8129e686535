#![doc = include_str!("../README.md")]
#![allow(
    missing_docs,
    missing_debug_implementations,
    unreachable_pub,
    clippy::len_without_is_empty
)]

mod band_cut;
mod block;
mod dedupe;
mod forecast;
mod shares;
mod sweep;
mod weights;
mod wide_float;
mod workers;

pub use weights::Group;

/// What `mcs-index` and `mcs-graph` build on. It is no promised API, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::band_cut::BandCut;
    pub use crate::block::{Block, LAST, Layer};
    pub use crate::dedupe::Dedupe;
    pub use crate::forecast::{Forecast, report_widening};
    pub use crate::shares::pinned_shares;
    pub use crate::sweep::{Explorer, Sweep, total};
    pub use crate::weights::{ByLength, ExactByLength, Extremes, Flow, Magnitude, Pool, Weight};
    pub use crate::wide_float::WideFloat;
    pub use crate::workers::{Workers, join};
}
