//! The count and the extremes of length, as `stats` and `pairs` hand them to Python.

use mcs_io::Token;
use mcseq::{BigUint, Group, Mcs};
use pyo3::prelude::*;

use crate::values::int;

/// A length, and the number of MCSs that have it.
pub(crate) type GroupValue<'py> = (usize, Bound<'py, PyAny>);

/// The count, and the shortest, longest and quasi groups. These are the fields of Python's `Stats`.
pub(crate) type SummaryValue<'py> = (Option<Bound<'py, PyAny>>, [Option<GroupValue<'py>>; 3]);

/// The whole statistics or only those of the long MCSs, in one type.
pub(crate) struct Summary {
    count: Option<BigUint>,
    groups: [Option<Group>; 3],
}

impl Summary {
    pub(crate) fn of(set: &Mcs<Vec<Token>>, is_long_only: bool) -> mcseq::Result<Self> {
        if is_long_only {
            let stats = set.stats_long_only()?;
            Ok(Self {
                count: None,
                groups: [None, stats.longest, stats.quasi],
            })
        } else {
            let stats = set.stats()?;
            Ok(Self {
                count: Some(stats.count),
                groups: [stats.shortest, stats.longest, stats.quasi],
            })
        }
    }

    pub(crate) fn into_value(self, py: Python<'_>) -> PyResult<SummaryValue<'_>> {
        let count = self.count.map(|count| int(py, &count)).transpose()?;
        let [shortest, longest, quasi] = self
            .groups
            .map(|group| group.map(|group| group_value(py, &group)).transpose());
        Ok((count, [shortest?, longest?, quasi?]))
    }
}

pub(crate) fn group_value<'py>(py: Python<'py>, group: &Group) -> PyResult<GroupValue<'py>> {
    Ok((group.length, int(py, &group.count)?))
}
