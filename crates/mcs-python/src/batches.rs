//! Lists and draws, handed to Python a batch at a time. Batches start small, so the first result is quick.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use mcs_io::Token;
use mcseq::{Iter, Samples};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};

use crate::runner::Runner;
use crate::values::{self, Kind};

/// The most symbols in a batch of lines, and in any other. Each takes some milliseconds.
const SYMBOLS_IN_LINES: u64 = 1 << 22;
const SYMBOLS: u64 = 1 << 18;

pub(crate) enum Supply {
    /// A list with no line end in it, which can take the fast writer of lines.
    Lines(Iter<Vec<Token>>),
    List(Iter<Vec<Token>>),
    Draws(Box<std::iter::Take<Samples<Vec<Token>>>>),
}

enum Batch {
    Lines(Vec<u8>),
    Results(Vec<Vec<Token>>),
}

/// An iterator of lists of results.
#[pyclass(module = "mcseq._native")]
pub(crate) struct Batches {
    supply: Arc<Mutex<Supply>>,
    /// A batch that was made while Ctrl-C came, and is still to be handed out.
    ready: Arc<Mutex<Option<Batch>>>,
    runner: Arc<Runner>,
    kind: Kind,
    size: u64,
    max_size: u64,
}

impl Batches {
    /// No result has more than `max_len` symbols.
    pub(crate) fn new(supply: Supply, runner: Arc<Runner>, kind: Kind, max_len: usize) -> Self {
        let symbols = if matches!(supply, Supply::Lines(_)) {
            SYMBOLS_IN_LINES
        } else {
            SYMBOLS
        };
        let max_size = symbols / (max_len as u64 + 16) + 1;
        Self {
            supply: Arc::new(Mutex::new(supply)),
            ready: Arc::default(),
            runner,
            kind,
            size: 1,
            max_size,
        }
    }
}

impl Supply {
    fn take(&mut self, size: u64, kind: Kind) -> Batch {
        match self {
            Self::Lines(list) => {
                let mut lines = Vec::new();
                let spell = |&token: &Token| {
                    if kind == Kind::Text {
                        values::text(&[token]).into_bytes()
                    } else {
                        vec![token as u8]
                    }
                };
                list.write_lines(spell, "", size, |more| {
                    lines.extend_from_slice(more);
                    ControlFlow::Continue(())
                });
                Batch::Lines(lines)
            }
            Self::List(list) => Batch::Results(list.take(size as usize).collect()),
            Self::Draws(draws) => Batch::Results(draws.take(size as usize).collect()),
        }
    }
}

#[pymethods]
impl Batches {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (supply, ready, size, kind) = (
            self.supply.clone(),
            self.ready.clone(),
            self.size,
            self.kind,
        );
        self.runner.run(py, move |_| {
            let mut supply = supply.lock().unwrap_or_else(PoisonError::into_inner);
            ready
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .get_or_insert_with(|| supply.take(size, kind));
        })?;
        self.size = self.max_size.min(8 * size);
        let batch = self
            .ready
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take();
        match batch {
            Some(Batch::Lines(lines)) => {
                let Some((_line_end, lines)) = lines.split_last() else {
                    return Ok(None);
                };
                match kind {
                    Kind::Text => PyString::from_bytes(py, lines)?
                        .call_method1("split", ("\n",))
                        .map(Some),
                    _ => PyBytes::new(py, lines)
                        .call_method1("split", (PyBytes::new(py, b"\n"),))
                        .map(Some),
                }
            }
            Some(Batch::Results(results)) if !results.is_empty() => {
                let values = results
                    .iter()
                    .map(|mcs| kind.value(py, mcs))
                    .collect::<PyResult<Vec<_>>>()?;
                Ok(Some(PyList::new(py, values)?.into_any()))
            }
            _ => Ok(None),
        }
    }
}
