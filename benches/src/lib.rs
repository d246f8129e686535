//! What the benchmarks and the tests share: seeded inputs, and answers by brute force.
//!
//! Nothing here uses the `mcs` crates, so it cannot share their mistakes.

pub mod brute;
pub mod inputs;
pub mod rmq;
