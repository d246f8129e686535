//! How the enumerators grow with the length and the alphabet, beside the paper's bounds.

use std::hint::black_box;
use std::sync::LazyLock;
use std::time::Instant;

use anyhow::{Result, ensure};
use mcs_benches::inputs::Family;
use mcs_core::{Verdict, check};
use mcs_graph::{Algorithm, AllMcsGraph, Budget, Context, Error, Input};
use peak_alloc::PeakAlloc;

use super::Bench;
use super::cell::{Cell, Unit};
use super::plot::{Panel, slope};
use super::report::Bound;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const RESULTS: usize = 1000;
const MEASURES: [(&str, Unit); 4] = [
    ("Preprocessing", Cell::Seconds),
    ("Peak heap", Cell::Bytes),
    ("Mean delay", Cell::Seconds),
    ("Worst delay", Cell::Seconds),
];

/// What a fitted exponent may exceed its bound by: logarithms, and data that outgrows a cache.
const SLACK: f64 = 0.5;

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Length,
    Alphabet,
}

/// The exponents of each measure's bound, logarithms left out. In σ only Conte et al.'s has any, but
/// bounds are for the worst alphabet, so those in σ are shown and not judged.
fn bounds(algorithm: Algorithm, axis: Axis) -> [f64; 4] {
    match (axis, algorithm) {
        (Axis::Length, Algorithm::Enum331 | Algorithm::Enum331Plain) => [3.0, 3.0, 1.0, 1.0],
        (Axis::Length, Algorithm::Enum221 | Algorithm::Conte) => [2.0, 2.0, 1.0, 1.0],
        (Axis::Length, _) => [2.0, 1.0, 1.0, 1.0],
        (Axis::Alphabet, Algorithm::Conte) => [1.0, 0.0, 1.0, 1.0],
        (Axis::Alphabet, _) => [0.0; 4],
    }
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (lengths, alphabets): (&[usize], &[usize]) = match bench.options.quick {
        true => (&[100, 200, 400, 800], &[4, 16, 64]),
        false => (&[250, 500, 1000, 2000, 4000], &[2, 4, 16, 64, 256]),
    };
    let worst = grow(bench, Axis::Length, lengths, 4)?;
    bench.report.target(
        &format!(
            "Most that an exponent of n exceeds its bound ({})",
            worst.cell
        ),
        Cell::Number,
        worst.amount,
        Bound::AtMost(SLACK),
    );
    grow(bench, Axis::Alphabet, alphabets, lengths[2]).map(drop)
}

/// The size along an axis, and the four measures at that size.
type Point = (f64, [f64; 4]);

/// By how much an exponent exceeds its bound, and which one it is.
struct Excess {
    amount: f64,
    cell: String,
}

/// Measures every algorithm on every family, and adds a table and a plot to the report.
///
/// Returns the greatest excess.
fn grow(bench: &mut Bench, axis: Axis, sizes: &[usize], fixed: usize) -> Result<Excess> {
    let (name, variable, constant) = match axis {
        Axis::Length => ("length", "n", "σ"),
        Axis::Alphabet => ("alphabet", "σ", "n"),
    };
    let (first, last) = (sizes[0], sizes[sizes.len() - 1]);
    let title = format!(
        "Fitted exponents of {variable} from {first} to {last} at {constant} = {fixed}, with the bound in brackets"
    );
    let columns = [&["Algorithm", "Input"][..], &MEASURES.map(|(name, _)| name)].concat();
    let mut panels = Vec::new();
    let mut worst = Excess {
        amount: f64::MIN,
        cell: String::new(),
    };
    for family in Family::ALL {
        let mut row = MEASURES.map(|(measure, unit)| {
            Panel::new(format!("{measure}, {}", family.name()), variable, unit)
        });
        for &algorithm in Algorithm::CHOICES {
            let points = points(bench, algorithm, family, axis, sizes, fixed)?;
            let mut cells = vec![algorithm.name().into(), family.name().into()];
            for (at, (panel, bound)) in row.iter_mut().zip(bounds(algorithm, axis)).enumerate() {
                let series: Vec<_> = points
                    .iter()
                    .map(|(size, values)| (*size, values[at]))
                    .collect();
                let exponent = slope(&series);
                let amount = exponent - bound;
                if amount > worst.amount {
                    let cell = format!(
                        "{} on {}: {}",
                        algorithm.name(),
                        family.name(),
                        MEASURES[at].0
                    );
                    worst = Excess { amount, cell };
                }
                cells.push(Cell::Text(format!("{exponent:.2} ({bound})")));
                panel.series.push((algorithm.name(), series));
            }
            bench.report.table(&title, &columns).add(cells);
        }
        panels.extend(row);
    }
    let plot = format!("enumerators-{name}");
    bench.report.plot(&plot, panels, MEASURES.len())?;
    Ok(worst)
}

/// One algorithm at each of `sizes` that it can take. The report names the others.
fn points(
    bench: &mut Bench,
    algorithm: Algorithm,
    family: Family,
    axis: Axis,
    sizes: &[usize],
    fixed: usize,
) -> Result<Vec<Point>> {
    const MAX_LEN_FOR_CUBIC_TIME: usize = 1000;
    let mut points = Vec::new();
    for &size in sizes {
        let (len, sigma) = match axis {
            Axis::Length => (size, fixed),
            Axis::Alphabet => (fixed, size),
        };
        let job = format!(
            "{} on {}, n = {len}, σ = {sigma}",
            algorithm.name(),
            family.name()
        );
        if algorithm == Algorithm::Enum331Plain && len > MAX_LEN_FOR_CUBIC_TIME {
            bench.report.leave_out(&job, "it takes cubic time");
            continue;
        }
        let inputs = family.pair(len, sigma as u32, 1);
        match measure(algorithm, &inputs, bench.options.quick)? {
            Some(values) => points.push((size as f64, values)),
            None => bench.report.leave_out(&job, "it needs over 1 GB"),
        }
    }
    Ok(points)
}

/// The four measures, each the least of several runs, or `None` if the input is too large.
fn measure(
    algorithm: Algorithm,
    inputs: &[Vec<u32>; 2],
    is_quick: bool,
) -> Result<Option<[f64; 4]>> {
    let (input, context) = (
        Input::new(inputs)?,
        Context::default().with_budget(Budget::new(1 << 30)),
    );
    flush_caches();
    let mapped = match verify(algorithm, inputs, &context) {
        Err(error) if matches!(error.downcast_ref(), Some(Error::Memory { .. })) => {
            return Ok(None);
        }
        other => other?,
    };
    let (mut preprocessing, mut peak, mut delays) = (f64::MAX, 0, Vec::with_capacity(RESULTS));
    let (begun, patience) = (Instant::now(), if is_quick { 0.02 } else { 0.3 });
    while delays.is_empty() || begun.elapsed().as_secs_f64() < patience {
        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let start = Instant::now();
        let mut enumerator = algorithm.enumerator(input.sequences(), &context)?;
        preprocessing = preprocessing.min(start.elapsed().as_secs_f64());
        for _ in 0..3 {
            enumerator.seek(&[], None)?;
            flush_caches();
            for at in 0..RESULTS {
                let start = Instant::now();
                let Some(_) = enumerator.next_mcs() else {
                    break;
                };
                let delay = start.elapsed().as_secs_f64();
                match delays.get_mut(at) {
                    Some(least) => *least = delay.min(*least),
                    None => delays.push(delay),
                }
            }
        }
        peak = HEAP.peak_usage() - before + mapped;
    }
    let (mean, worst) = (
        delays.iter().sum::<f64>() / delays.len() as f64,
        delays.iter().copied().fold(0.0, f64::max),
    );
    Ok(Some([preprocessing, peak as f64, mean, worst]))
}

/// Warm caches would flatter the small structures only, and so add up to 1 to every exponent of delay.
fn flush_caches() {
    static FILLER: LazyLock<Vec<u64>> = LazyLock::new(|| (0..16 << 20).collect());
    black_box(black_box(&FILLER).iter().step_by(8).sum::<u64>());
}

/// Checks the answers, and returns the bytes that the algorithm maps beside the heap.
fn verify(algorithm: Algorithm, inputs: &[Vec<u32>; 2], context: &Context) -> Result<usize> {
    let (input, name) = (Input::new(inputs)?, algorithm.name());
    let results: Vec<_> = algorithm.list(&input, context)?.take(RESULTS).collect();
    for mcs in results.iter().step_by(50) {
        ensure!(
            check(inputs, mcs, context)? == Verdict::Maximal,
            "{name} lists what is no MCS"
        );
    }
    if algorithm.is_lexicographic() {
        ensure!(
            Algorithm::Auto
                .list(&input, context)?
                .take(RESULTS)
                .eq(results),
            "{name} and auto differ"
        );
        return Ok(0);
    }
    // Its order is its own, so its number of paths is compared, modulo 2⁶⁴.
    let graph = match algorithm {
        Algorithm::Enum331Plain => AllMcsGraph::plain(&input.pair()?, context)?,
        _ => AllMcsGraph::new(&input.pair()?, context)?,
    };
    let mut paths = vec![1u64];
    for node in graph.dag().nodes().rev().skip(1) {
        paths.push(
            graph
                .dag()
                .children(node)
                .map(|child| paths[child.index()])
                .fold(0, u64::wrapping_add),
        );
    }
    ensure!(
        paths.pop() == mcs_graph::count(&input, context)?.iter_u64_digits().next(),
        "{name} and the count differ"
    );
    Ok(graph.dag().heap_size())
}
