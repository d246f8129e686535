//! The native part of the Python package: it converts values, and runs the front's questions.
//!
//! The classes that users see are in `python/mcseq`.
#![cfg(feature = "extension")]

mod anchors;
mod batches;
mod errors;
mod reading;
mod runner;
mod set;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{anchors::anchors, batches::Batches, reading::doubts, reading::read, set::Set};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
