//! The errors of the libraries as Python's exceptions.

use mcseq::{Error, Size};
use pyo3::PyErr;
use pyo3::exceptions::{PyRuntimeError, PyValueError};

pyo3::import_exception!(mcseq, LimitError);

/// A thread of ours has panicked, and has printed why.
pub(crate) fn of_panic() -> PyErr {
    PyRuntimeError::new_err("the work has failed, which is a bug in mcseq")
}

pub(crate) fn of_question(error: Error) -> PyErr {
    match error {
        Error::Memory { what, needed } => LimitError::new_err(format!(
            "max_memory is too low for {what}, which needs {} or more. The long MCSs alone, as in within(3) \
             or longest(), need far less, and find() the least",
            Size(needed as u64)
        )),
        Error::TooLong { .. } | Error::TooManyIds { .. } => LimitError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}
