//! Sequences and counts, from Python's values and back.

use std::sync::Arc;

use mcs_io::Token;
use mcseq::BigUint;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList, PyString};

/// The kind of the sequences of a set. The Python side turns other values into numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Bytes,
    Numbers,
}

impl Kind {
    pub(crate) fn of(sequence: &Bound<'_, PyAny>) -> Self {
        match () {
            () if sequence.is_instance_of::<PyString>() => Self::Text,
            () if sequence.is_instance_of::<PyBytes>() => Self::Bytes,
            () => Self::Numbers,
        }
    }

    pub(crate) fn tokens(self, sequence: &Bound<'_, PyAny>) -> PyResult<Arc<[Token]>> {
        let of_bytes = |bytes: &[u8]| bytes.iter().copied().map(Token::from).collect();
        Ok(match self {
            Self::Text => match sequence.cast::<PyString>()?.to_str()? {
                text if text.is_ascii() => of_bytes(text.as_bytes()),
                text => text.chars().map(Token::from).collect(),
            },
            Self::Bytes => of_bytes(sequence.cast::<PyBytes>()?.as_bytes()),
            Self::Numbers => sequence.extract::<Vec<Token>>()?.into(),
        })
    }

    pub(crate) fn value<'py>(
        self,
        py: Python<'py>,
        tokens: &[Token],
    ) -> PyResult<Bound<'py, PyAny>> {
        Ok(match self {
            Self::Text => PyString::new(py, &text(tokens)).into_any(),
            Self::Bytes => PyBytes::new(
                py,
                &tokens.iter().map(|&token| token as u8).collect::<Vec<_>>(),
            )
            .into_any(),
            Self::Numbers => PyList::new(py, tokens)?.into_any(),
        })
    }
}

pub(crate) fn text(tokens: &[Token]) -> String {
    let mut text = String::with_capacity(tokens.len());
    text.extend(tokens.iter().filter_map(|&token| char::from_u32(token)));
    text
}

pub(crate) fn int<'py>(py: Python<'py>, number: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    py.get_type::<PyInt>().call_method1(
        "from_bytes",
        (PyBytes::new(py, &number.to_bytes_le()), "little"),
    )
}
