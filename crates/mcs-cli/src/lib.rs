//! This package is the `mcs` command, and has no functions. For Rust, use the crate `mcseq`.

// An empty library lets the Python package name this crate, as `mcs-python/Cargo.toml` explains.
