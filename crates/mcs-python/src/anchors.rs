//! The anchors of a set, for `MCS.anchors`.

use mcs_io::Token;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::set::Set;
use crate::values::int;

/// The keywords of `MCS.anchors`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Keywords {
    min_share: f64,
}

/// The number of MCSs that were weighed, the runs and the picture, each under its name.
#[pyfunction]
pub(crate) fn anchors<'py>(
    py: Python<'py>,
    set: &Set,
    keywords: Keywords,
) -> PyResult<Bound<'py, PyDict>> {
    let (svg, anchors) = set.ask(py, move |front| {
        front
            .anchors(keywords.min_share)
            .map(|anchors| (anchors.svg(), anchors))
    })?;
    let row = |run: &mcseq::Run<Vec<Token>>| {
        Ok((
            run.start1,
            run.end1,
            run.start2,
            run.end2,
            run.length,
            run.share,
            set.kind.value(py, &run.sequence)?,
        ))
    };
    let runs = anchors.runs.iter().map(row).collect::<PyResult<Vec<_>>>()?;
    let answer = PyDict::new(py);
    answer.set_item("weighed", int(py, &anchors.count)?)?;
    answer.set_item("runs", runs)?;
    answer.set_item("svg", svg)?;
    Ok(answer)
}
