#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod block;
mod cartesian;
mod doubling;
mod order;
mod query;
mod shape;
mod sparse;
mod tiers;

pub use block::BlockRmq;
pub use cartesian::CartesianTree;
pub use order::{By, ByKey, Max, Min, Order};
pub use query::RangeQuery;
pub use sparse::SparseTable;
