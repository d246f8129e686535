//! The long MCSs and the anchors, beside an older `mcs` and beside one alignment by RapidFuzz.

use anyhow::{Result, ensure};
use mcs_benches::inputs::Family;

use super::Bench;
use super::baseline::NO_SLOWER;
use super::cell::Cell;
use super::process::race;
use super::report::Bound;
use super::sequences::{FOUR_HIV, HIV, MT, Sequences, THREE_HIV};

const COUNT: &str = "count --only longest";
const FIRST: &str = "list --only longest --limit 1";
const TABLE: &str = "The long MCSs";

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    if let Some(hiv) = bench.genomes("HIV", HIV, usize::MAX)? {
        bench.versus(COUNT, &hiv, 100.0, Some(16.0))?;
        beside_editops(bench, COUNT, &hiv, Bound::AtMost(3.0))?;
        let within_10 = bench.alone(TABLE, "count --within 10", &hiv, None)?;
        if let Some(older) = bench.baseline("count", &hiv)? {
            let ratio = race([&older], 3)?[0].median / within_10.median;
            bench.report.target(
                "`count --within 10` on HIV: speed-up over the older `count`",
                Cell::Times,
                ratio,
                Bound::AtLeast(15.0),
            );
        }
        bench.alone(TABLE, "count --within 100", &hiv, None)?;
        let count = bench.alone(TABLE, "count --within 3", &hiv, None)?;
        let ratio = bench.alone(TABLE, "anchors", &hiv, None)?.median / count.median;
        bench.report.target(
            "`anchors` on HIV, over `count --within 3`",
            Cell::Times,
            ratio,
            Bound::AtMost(5.0),
        );
    }
    if let Some(mt) = bench.genomes("MT", MT, usize::MAX)? {
        bench.versus("list --only quasi --limit 5", &mt, 100.0, None)?;
        beside_editops(bench, COUNT, &mt, Bound::AtMost(3.0))?;
        bench.alone(TABLE, "anchors", &mt, Some(64.0))?;
    }
    for (name, files, len) in [
        ("three HIV genomes, n = 2000", THREE_HIV, 2000),
        ("four HIV genomes, n = 300", FOUR_HIV, 300),
    ] {
        if let Some(genomes) = bench.genomes(name, files, len)? {
            bench.alone(TABLE, COUNT, &genomes, Some(500.0))?;
        }
    }
    bench.versus(
        "list --min-len 10 --limit 1",
        &bench.generated(Family::Similar, 3000, 4)?,
        NO_SLOWER,
        None,
    )?;
    beside_editops(
        bench,
        COUNT,
        &bench.generated(Family::Random, 100_000, 4)?,
        Bound::AtMost(3.0),
    )?;
    if bench.has_time_for("The long MCSs of a million bases") {
        for len in [100_000, 300_000, 1_000_000] {
            let (pair, is_largest) = (bench.edited(len, 0.01)?, len == 1_000_000);
            bench.alone(TABLE, FIRST, &pair, is_largest.then_some(256.0))?;
            bench.alone(TABLE, "anchors", &pair, is_largest.then_some(1000.0))?;
        }
        beside_editops(
            bench,
            FIRST,
            &bench.edited(1_000_000, 0.01)?,
            Bound::AtMost(0.2),
        )?;
    }
    Ok(())
}

/// `editops` is timed inside Python, so only our side pays for starting and for reading.
fn beside_editops(
    bench: &mut Bench,
    arguments: &str,
    input: &Sequences,
    bound: Bound,
) -> Result<()> {
    let Some([theirs, length]) = bench.in_python("rapidfuzz", "editops", input)? else {
        return Ok(());
    };
    ensure!(
        bench.mcs(FIRST, input).answer()?.trim().len() as f64 == length,
        "RapidFuzz has another LCS length"
    );
    let (name, ours) = (
        format!("`{arguments}` on {}", input.name),
        bench.cost(arguments, input)?,
    );
    let table = bench.report.table(
        "Beside RapidFuzz",
        &["Job", "mcs", "Peak", "`editops`", "Ratio"],
    );
    let ratio = ours.median / theirs;
    table.add([
        name.as_str().into(),
        Cell::Seconds(ours.median),
        Cell::Bytes(ours.peak),
        Cell::Seconds(theirs),
        Cell::Times(ratio),
    ]);
    bench.report.target(
        &format!("{name}, over `editops`"),
        Cell::Times,
        ratio,
        bound,
    );
    Ok(())
}
