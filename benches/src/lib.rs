//! What the benchmarks and the tests share: seeded inputs, and answers by brute force.
//!
//! Nothing here uses the `mcs` crates, so it cannot share their mistakes.

pub mod brute;
pub mod inputs;
pub mod rmq;

/// Runs the snippet in the workspace's README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
