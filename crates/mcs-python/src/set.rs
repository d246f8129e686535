//! The front's set of MCSs, with Python's values going in and out.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Arc;

use mcs_io::Token;
use mcseq::{Algorithm, BigUint, Context, Group, Label, Mcs, Shard, Verdict};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::errors::of_question;
use crate::results::{Results, Source};
use crate::runner::Runner;
use crate::spelling::{Words, speller};
use crate::values::{Kind, int};

type Front = Mcs<Vec<Token>>;
type Value<'py> = Bound<'py, PyAny>;

/// A pair of up to so many symbols is answered before a thread could start.
const SMALL: usize = 200;

/// A set of MCSs.
#[pyclass(frozen, module = "mcseq._native")]
pub(crate) struct Set {
    front: Front,
    pub(crate) kind: Kind,
    runner: Arc<Runner>,
}

impl Set {
    fn with(&self, front: Front) -> Self {
        Self {
            front,
            kind: self.kind,
            runner: self.runner.clone(),
        }
    }

    pub(crate) fn ask<R: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Front) -> mcseq::Result<R> + Send + 'static,
    ) -> PyResult<R> {
        let inputs = self.front.inputs();
        let is_small = inputs.len() == 2 && inputs.map(<[_]>::len).sum::<usize>() <= SMALL;
        if is_small && !self.runner.has_callback() {
            return question(&self.front).map_err(of_question);
        }
        let front = self.front.clone();
        self.runner
            .run(py, move |context| question(&front.with_context(context)))?
            .map_err(of_question)
    }

    /// Asks a question about one sequence.
    fn ask_about<R: Send + 'static>(
        &self,
        sequence: &Value<'_>,
        question: impl FnOnce(&Front, &[Token]) -> mcseq::Result<R> + Send + 'static,
    ) -> PyResult<R> {
        let tokens = self.kind.tokens(sequence)?;
        self.ask(sequence.py(), move |front| question(front, &tokens))
    }

    fn results(&self, source: Source, items: Option<Py<PyList>>) -> Results {
        let max_len = self.front.inputs().map(<[_]>::len).min().unwrap_or(0);
        Results::new(source, max_len, self.kind, items, self.runner.clone())
    }
}

/// The count, if it was asked for, and the shortest, longest and quasi groups.
type Summary = (Option<BigUint>, [Option<Group>; 3]);

fn summary(front: &Front, is_long_only: bool) -> mcseq::Result<Summary> {
    if is_long_only {
        front
            .long_stats()
            .map(|stats| (None, [None, stats.longest, stats.quasi]))
    } else {
        front.stats().map(|stats| {
            (
                Some(stats.count),
                [stats.shortest, stats.longest, stats.quasi],
            )
        })
    }
}

fn summary_value(py: Python<'_>, (count, groups): Summary) -> PyResult<Value<'_>> {
    let group = |group: Option<Group>| {
        group
            .map(|group| Ok((group.length, int(py, &group.count)?)))
            .transpose()
    };
    let groups = groups
        .into_iter()
        .map(group)
        .collect::<PyResult<Vec<_>>>()?;
    (count.map(|count| int(py, &count)).transpose()?, groups).into_bound_py_any(py)
}

#[pymethods]
impl Set {
    #[new]
    fn new(
        inputs: Vec<Value<'_>>,
        threads: Option<NonZeroUsize>,
        max_memory: Option<&str>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let (kind, runner) = (
            inputs.first().map_or(Kind::Text, Kind::of),
            Runner::new(threads, max_memory, progress)?,
        );
        let inputs = inputs
            .iter()
            .map(|input| kind.tokens(input))
            .collect::<PyResult<Vec<_>>>()?;
        let context = Context::default().with_budget(runner.budget.clone());
        let front = Front::of_shared(inputs)
            .map_err(of_question)?
            .with_threads(runner.threads)
            .with_context(context);
        Ok(Self {
            front,
            kind,
            runner: Arc::new(runner),
        })
    }

    fn labelled(&self, labels: Vec<(String, u64)>) -> Self {
        self.with(
            self.front.clone().with_labels(
                labels
                    .into_iter()
                    .map(|(name, offset)| Label::new(name, offset)),
            ),
        )
    }

    fn narrowed(&self, name: &str, argument: &Value<'_>) -> PyResult<Self> {
        let front = &self.front;
        Ok(self.with(match name {
            "longest" => front.longest(),
            "shortest" => front.shortest(),
            "quasi" => front.quasi(),
            "stable" => front.stable(),
            "within" => front.within(argument.extract()?),
            "min_len" => front.min_len(argument.extract()?),
            "max_len" => front.max_len(argument.extract()?),
            "prefix" => front.prefix(&self.kind.tokens(argument)?),
            "after" => front.after(&self.kind.tokens(argument)?),
            "unmatched" => front.unmatched(&self.kind.tokens(argument)?),
            "shard" => front.shard(argument.extract::<&str>()?.parse().map_err(of_question)?),
            _ => return Err(PyValueError::new_err(format!("there is no filter {name}"))),
        }))
    }

    fn count<'py>(&self, py: Python<'py>) -> PyResult<Value<'py>> {
        int(py, &self.ask(py, Front::count)?)
    }

    fn count_log10(&self, py: Python<'_>) -> PyResult<f64> {
        self.ask(py, Front::count_log10)
    }

    fn is_empty(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Front::is_empty)
    }

    fn stable_symbols(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, Front::stable_symbols)
    }

    fn stats<'py>(&self, py: Python<'py>, long_only: bool) -> PyResult<Value<'py>> {
        summary_value(py, self.ask(py, move |front| summary(front, long_only))?)
    }

    fn pairs<'py>(
        &self,
        py: Python<'py>,
        long_only: bool,
        shard: &str,
    ) -> PyResult<Vec<([usize; 2], Value<'py>)>> {
        let shard: Shard = shard.parse().map_err(of_question)?;
        let rows = self.ask(py, move |front| {
            let mut rows = Vec::new();
            front.for_each_pair(
                shard,
                |pair| summary(pair, long_only),
                |indices, summary| {
                    let flow = if summary.is_ok() {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    };
                    rows.push(summary.map(|summary| (indices, summary)));
                    flow
                },
            );
            rows.into_iter().collect::<mcseq::Result<Vec<_>>>()
        })?;
        rows.into_iter()
            .map(|(indices, summary)| Ok((indices, summary_value(py, summary)?)))
            .collect()
    }

    fn histogram<'py>(&self, py: Python<'py>) -> PyResult<Vec<(usize, Value<'py>)>> {
        let groups = self.ask(py, Front::histogram)?;
        groups
            .iter()
            .map(|group| Ok((group.length, int(py, &group.count)?)))
            .collect()
    }

    fn histogram_log10(&self, py: Python<'_>) -> PyResult<Vec<(usize, f64)>> {
        self.ask(py, Front::histogram_log10)
    }

    fn histogram_svg(&self, entries: Vec<(usize, f64)>) -> Option<String> {
        self.front.histogram_svg(&entries)
    }

    fn listing(
        &self,
        py: Python<'_>,
        algorithm: &str,
        items: Option<Py<PyList>>,
    ) -> PyResult<Results> {
        let unknown = || {
            PyValueError::new_err("expected the algorithm auto, enum331, enum221, enum211 or conte")
        };
        let algorithm = *Algorithm::ALL
            .iter()
            .find(|known| known.name() == algorithm)
            .ok_or_else(unknown)?;
        let list = self.ask(py, move |front| {
            front.clone().with_algorithm(algorithm).iter()
        })?;
        let source = Source::of_list(list, self.kind, self.front.inputs());
        Ok(self.results(source, items))
    }

    fn sample(
        &self,
        py: Python<'_>,
        number: usize,
        seed: u64,
        items: Option<Py<PyList>>,
    ) -> PyResult<Results> {
        let draws = self.ask(py, move |front| front.sample(seed))?;
        if draws.is_empty() {
            return Err(PyValueError::new_err("no MCS passes the filter"));
        }
        Ok(self.results(Source::Draws(Box::new(draws.take(number))), items))
    }

    /// The rank is in bytes, the lowest first.
    fn select<'py>(&self, py: Python<'py>, rank: &[u8]) -> PyResult<Option<Value<'py>>> {
        let rank = BigUint::from_bytes_le(rank);
        self.ask(py, |front| front.select(rank))?
            .map(|mcs| self.kind.value(py, &mcs))
            .transpose()
    }

    fn rank<'py>(&self, mcs: &Value<'py>) -> PyResult<Option<Value<'py>>> {
        self.ask_about(mcs, Front::rank)?
            .map(|rank| int(mcs.py(), &rank))
            .transpose()
    }

    fn contains(&self, mcs: &Value<'_>) -> PyResult<bool> {
        self.ask_about(mcs, Front::contains)
    }

    /// The input that lacks it, or where it can be extended and by what.
    fn check<'py>(
        &self,
        candidate: &Value<'py>,
    ) -> PyResult<(Option<usize>, Option<usize>, Option<Value<'py>>)> {
        Ok(match self.ask_about(candidate, Front::check)? {
            Verdict::Maximal => (None, None, None),
            Verdict::NotCommon { input } => (Some(input), None, None),
            Verdict::Extensible { at, value } => (
                None,
                Some(at),
                Some(self.kind.value(candidate.py(), &[value])?),
            ),
        })
    }

    fn extend<'py>(&self, seed: &Value<'py>) -> PyResult<Value<'py>> {
        self.kind
            .value(seed.py(), &self.ask_about(seed, Front::extend)?)
    }

    fn find<'py>(&self, py: Python<'py>, effort: u32) -> PyResult<(Value<'py>, usize)> {
        let found = self.ask(py, move |front| front.find(effort))?;
        Ok((self.kind.value(py, &found.mcs)?, found.upper_bound))
    }

    fn positions(&self, common: &Value<'_>) -> PyResult<[Vec<Vec<u64>>; 2]> {
        self.ask_about(common, Front::positions)
            .map(|positions| [positions.leftmost, positions.rightmost])
    }

    fn template(&self, common: &Value<'_>, words: Words, separator: String) -> PyResult<String> {
        let spell = speller(self.kind, words);
        self.ask_about(common, move |front, common| {
            Ok(front.template(common)?.text(spell, &separator))
        })
    }

    fn align(
        &self,
        common: &Value<'_>,
        words: Words,
        width: usize,
        color: bool,
    ) -> PyResult<String> {
        let (separator, spell) = (
            if words.is_some() { " " } else { "" },
            speller(self.kind, words),
        );
        self.ask_about(common, move |front, common| {
            let mut text = String::new();
            let _ = front
                .align(common)?
                .write(&mut text, spell, separator, width, color);
            Ok(text)
        })
    }

    /// The numbers of nodes and edges, and if `whole`, the symbols of all nodes but the ends, and the edges.
    fn graph<'py>(&self, py: Python<'py>, all_mcs: bool, whole: bool) -> PyResult<Value<'py>> {
        // What an edge takes as a tuple in a list.
        const BYTES_PER_EDGE: usize = 160;
        let graph = self.ask(py, move |front| {
            if all_mcs {
                front.all_mcs_graph().map(Some)
            } else {
                front.graph()
            }
        })?;
        let graph = graph.ok_or_else(|| PyValueError::new_err("no MCS passes the filter"))?;
        let (nodes, bytes) = if whole {
            (graph.node_count(), BYTES_PER_EDGE * graph.edge_count())
        } else {
            (0, 0)
        };
        let _memory = self
            .runner
            .budget
            .reserve("the edges as tuples", bytes)
            .map_err(of_question)?;
        let symbols: Vec<_> = (0..nodes)
            .filter_map(|node| graph.symbol(node).copied())
            .collect();
        let edges = PyList::empty(py);
        for node in 0..nodes {
            py.check_signals()?;
            graph
                .children(node)
                .try_for_each(|child| edges.append((node, child)))?;
        }
        (
            graph.node_count(),
            graph.edge_count(),
            self.kind.value(py, &symbols)?,
            edges,
        )
            .into_bound_py_any(py)
    }
}
