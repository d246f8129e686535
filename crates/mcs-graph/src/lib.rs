#![doc = include_str!("../README.md")]

mod algorithm;
mod all_mcs;

pub use algorithm::Algorithm;
pub use all_mcs::{AllMcsGraph, Vertex, most_stable};
pub use mcs_core::{
    Budget, Context, Enumerator, Error, Input, Listing, Match, Pair, Position, Progress,
    Reservation, Result, Sequences, Spelling, Symbol,
};
pub use mcs_index::{
    Band, BigUint, Dag, Group, Index, Lengths, McsSet, Node, Ranking, Sampler, Stats, count,
    count_log10, histogram, histogram_log10, stats,
};
