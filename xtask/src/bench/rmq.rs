//! `mcs-rmq` against its rivals, all in this one binary and so with the same flags.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use mcs_benches::inputs::{rmq_data, rmq_ranges};
use mcs_benches::rmq::CONTESTANTS;

use super::Bench;
use super::cell::Cell;
use super::plot::Panel;
use super::report::Bound;

const QUERIES: usize = 200_000;
const MEASURES: [&str; 3] = ["Build, per element", "Short query", "Uniform query"];

/// Seconds for each of the measures, and extra bits for each element.
type Figures = ([f64; 3], Option<f64>);

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let sizes: &[usize] = if bench.has_time_for("RMQ on 10,000,000 elements") {
        &[10_000, 1_000_000, 10_000_000]
    } else {
        &[10_000, 1_000_000]
    };
    let mut panels = MEASURES
        .map(|measure| Panel::new(format!("{measure}, random data"), "elements", Cell::Seconds));
    panels
        .iter_mut()
        .for_each(|panel| panel.series = CONTESTANTS.map(|(name, _)| (name, Vec::new())).into());
    for &len in sizes {
        for (arrangement, data) in rmq_data(len) {
            let is_random = arrangement == "random";
            let rounds = match len {
                _ if bench.options.quick => 2,
                0..=100_000 => 12,
                _ => {
                    if is_random {
                        6
                    } else {
                        2
                    }
                }
            };
            // The last crate takes seconds to build on large inputs, and has no target.
            let figures = measure(&data, if is_random { CONTESTANTS.len() } else { 4 }, rounds)?;
            for (pair, least) in [(0, [2.0; 3]), (2, [2.0, 1.0, 1.0])] {
                let (ours, theirs) = (CONTESTANTS[pair].0, CONTESTANTS[pair + 1].0);
                let ratios = [0, 1, 2].map(|at| figures[pair + 1].0[at] / figures[pair].0[at]);
                let table = bench.report.table(
                    &format!("Speed-up of {ours} over {theirs}"),
                    &[&["Elements", "Data"][..], &MEASURES].concat(),
                );
                table.add(
                    [Cell::Text(len.to_string()), arrangement.into()]
                        .into_iter()
                        .chain(ratios.map(Cell::Times)),
                );
                let least = if is_random { least } else { [1.5; 3] };
                for at in (0..3).filter(|_| is_random || pair == 0) {
                    let name = format!(
                        "{ours} over {theirs}, {len} {arrangement} elements: {}",
                        MEASURES[at].to_lowercase()
                    );
                    bench
                        .report
                        .target(&name, Cell::Times, ratios[at], Bound::AtLeast(least[at]));
                }
            }
            for (number, (times, bits)) in figures.iter().enumerate().filter(|_| is_random) {
                let table = bench.report.table(
                    "Range minima of random u64",
                    &[&["Elements", "Structure"][..], &MEASURES, &["Extra bits"]].concat(),
                );
                let head = [Cell::Text(len.to_string()), CONTESTANTS[number].0.into()];
                table.add(
                    head.into_iter()
                        .chain(times.map(Cell::Seconds))
                        .chain([bits.map_or(Cell::Empty, Cell::Number)]),
                );
                panels
                    .iter_mut()
                    .zip(times)
                    .for_each(|(panel, &time)| panel.series[number].1.push((len as f64, time)));
            }
            if let Some(bits) = figures[0].1.filter(|_| is_random) {
                bench.report.target(
                    &format!("BlockRmq, {len} elements: extra bits for each"),
                    Cell::Number,
                    bits,
                    Bound::AtMost(20.0),
                );
            }
        }
    }
    bench.report.plot("rmq", panels.into(), MEASURES.len())
}

/// The best times of the first `count` contestants, which take turns so that all meet the same noise.
fn measure(data: &[u64], count: usize, rounds: usize) -> Result<Vec<Figures>> {
    let ranges = rmq_ranges(data.len(), QUERIES);
    let mut figures = vec![([f64::MAX; 3], None); count];
    for round in 0..rounds {
        for ((name, build), (best, bits)) in CONTESTANTS.into_iter().zip(&mut figures) {
            let mut timed = |at: usize, start: Instant, units: usize| {
                best[at] = best[at].min(start.elapsed().as_secs_f64() / units as f64)
            };
            let (copy, start) = (data.to_vec(), Instant::now());
            let built = black_box(build(copy));
            timed(0, start, data.len());
            *bits = built
                .extra_bytes()
                .map(|bytes| 8.0 * bytes as f64 / data.len() as f64);
            for (at, (_, ranges)) in (1..).zip(&ranges) {
                // Rivals may break ties otherwise, so values are compared.
                let is_right = |&(first, last): &(usize, usize)| {
                    data[first..=last].iter().min() == data.get(built.answer(&[(first, last)]))
                };
                ensure!(
                    round > 0 || ranges[..20].iter().all(is_right),
                    "{name} gives a wrong minimum"
                );
                for _ in 0..2 {
                    let start = Instant::now();
                    black_box(built.answer(black_box(ranges)));
                    timed(at, start, QUERIES);
                }
            }
        }
    }
    Ok(figures)
}
