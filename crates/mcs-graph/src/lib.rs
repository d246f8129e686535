#![doc = include_str!("../README.md")]

mod algorithm;
mod all_mcs;
mod band;
mod block;
mod dag;
mod dedupe;
mod forecast;
mod index;
mod indexing;
mod questions;
mod slab;
mod sweep;
mod weights;
mod workers;

pub use algorithm::Algorithm;
pub use all_mcs::{AllMcsGraph, Vertex, most_stable};
pub use band::Band;
pub use dag::{Dag, Node};
pub use index::{Index, Lengths, Ranking, Sampler};
pub use mcs_core::{
    Budget, Context, Enumerator, Error, Input, Listing, Match, Pair, Position, Progress,
    Reservation, Result, Sequences, Spelling, Symbol,
};
pub use num_bigint::BigUint;
pub use questions::{McsSet, Stats, count, count_log10, histogram, histogram_log10, stats};
pub use weights::Group;
