//! This `mcs` beside an older one, on the jobs that both can do.

use anyhow::{Context, Result};
use mcs_benches::inputs::{Family, Seeded, letters};

use super::Bench;
use super::agreement::same_output;
use super::cell::Cell;
use super::process::{Cost, Program, race};
use super::report::Bound;
use super::sequences::{HIV, LIST_80, Sequences, THREE_HIV};

/// The speed-up of a job that must not get slower, beyond noise.
pub(super) const NO_SLOWER: f64 = 0.95;

impl Bench {
    /// The baseline with the words of `arguments`. If there is none, the report says so.
    pub(super) fn baseline(
        &mut self,
        arguments: &str,
        input: &Sequences,
    ) -> Result<Option<Program>> {
        let Some(baseline) = &self.options.baseline else {
            self.report
                .leave_out("The older `mcs`", "it needs --baseline");
            return Ok(None);
        };
        let mut program = self.mcs(arguments, input);
        program.0[0] = std::path::absolute(baseline)?.into();
        Ok(Some(program))
    }

    /// Adds a row with the costs of both, a target for the speed-up and one for our peak. Returns our cost.
    pub(super) fn versus(
        &mut self,
        arguments: &str,
        input: &Sequences,
        speed_up: f64,
        megabytes: Option<f64>,
    ) -> Result<Cost> {
        const LONG: f64 = 5.0;
        let (name, ours) = (
            format!("`{arguments}` on {}", input.name),
            self.mcs(arguments, input),
        );
        let mut costs = None;
        if let Some(older) = self.baseline(arguments, input)? {
            let files = ["ours.out", "theirs.out"].map(|file| self.scratch.join(file));
            let once = [ours.run(Some(&files[0]))?, older.run(Some(&files[1]))?];
            same_output(&files[0], &files[1])
                .with_context(|| format!("the answers to {name} differ"))?;
            files.iter().try_for_each(std::fs::remove_file)?;
            costs = Some(if once[1].best > LONG {
                once
            } else {
                race([&ours, &older], self.repeats())?
            });
        }
        let cost = costs.map_or_else(|| self.cost(arguments, input), |[cost, _]| Ok(cost))?;
        let ratio = costs.map(|[ours, older]| older.median / ours.median);
        let table = self.report.table(
            "Beside the older mcs",
            &["Job", "Time", "Peak", "Older", "Its peak", "Speed-up"],
        );
        let older = Cost::cells(costs.map(|[_, older]| older));
        table.add(
            [name.as_str().into()]
                .into_iter()
                .chain(Cost::cells(Some(cost)))
                .chain(older)
                .chain([ratio.map_or(Cell::Empty, Cell::Times)]),
        );
        if let Some(ratio) = ratio {
            self.report.target(
                &format!("{name}: speed-up over the older mcs"),
                Cell::Times,
                ratio,
                Bound::AtLeast(speed_up),
            );
        }
        self.report.peak_target(&name, cost.peak, megabytes);
        Ok(cost)
    }
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    if !bench.has_time_for("The Baseline suite") {
        return Ok(());
    }
    for (name, files, len, arguments, speed_up, megabytes) in [
        ("HIV-3k", HIV, 3000, "graph", 1.5, Some(40.0)),
        ("HIV-3k", HIV, 3000, "count", NO_SLOWER, None),
        ("HIV-3k", HIV, 3000, "stats", NO_SLOWER, None),
        ("HIV-3k", HIV, 3000, "select --at 1000000", NO_SLOWER, None),
        ("HIV-3k", HIV, 3000, "hist --format tsv", 3.0, None),
        ("HIV-3k", HIV, 3000, "hist --exact --format tsv", 8.0, None),
        ("HIV", HIV, usize::MAX, "hist --format tsv", 3.0, None),
        (
            "HIV",
            HIV,
            usize::MAX,
            "count --only stable",
            5.0,
            Some(400.0),
        ),
        (
            "HIV-3k",
            HIV,
            3000,
            "sample --min-len 1900 --seed 1 -n 20",
            NO_SLOWER,
            Some(1000.0),
        ),
        ("LIST-80", LIST_80, 80, "list --all", NO_SLOWER, None),
        (
            "three HIV genomes, n = 250",
            THREE_HIV,
            250,
            "graph",
            2.0,
            None,
        ),
    ] {
        if let Some(genomes) = bench.genomes(name, files, len)? {
            bench.versus(arguments, &genomes, speed_up, megabytes)?;
        }
    }
    for sigma in [20, 90] {
        bench.versus(
            "graph",
            &bench.generated(Family::Random, 3000, sigma)?,
            2.0,
            None,
        )?;
    }
    let mut seeded = Seeded::new(1);
    let with_codes = Family::Similar.pair(3000, 4, 1).map(|mut bases| {
        (4..10).for_each(|code| bases[seeded.below(2900)] = code);
        letters(&bases)
    });
    bench.versus(
        "count",
        &bench.save("DNA with six other codes, n = 3000", with_codes.into())?,
        2.0,
        None,
    )?;

    const FIRST: &str = "list --limit 1";
    let million = bench.generated(Family::Random, 1_000_000, 4)?;
    bench.versus(FIRST, &million, 2.0, Some(64.0))?;
    // Blocks that lie far apart leave wide gaps between the suff-matches.
    let with_block = |(text, start): (&String, usize)| {
        [&text[..start], &"N".repeat(50_000), &text[start + 50_000..]].concat()
    };
    let blocks = million
        .texts
        .iter()
        .zip([100_000, 800_000])
        .map(with_block)
        .collect();
    bench.versus(
        FIRST,
        &bench.save("the same with a block of 50,000 N in each", blocks)?,
        5.0,
        None,
    )?;
    let runs = vec![
        "A".repeat(50_000) + &"C".repeat(50_000),
        "AC".repeat(50_000),
    ];
    bench
        .versus(
            FIRST,
            &bench.save("AⁿCⁿ and (AC)ⁿ, n = 50000", runs)?,
            10.0,
            None,
        )
        .map(drop)
}
