//! A parser for each format, and the means to tell which one a file needs.

pub(crate) mod fasta;
pub(crate) mod foreign;
pub(crate) mod sniff;
pub(crate) mod text;
