//! `cargo xtask bench`: builds in release, runs the chosen suites, and writes the report.

mod accuracy;
mod agreement;
mod baseline;
mod cell;
mod criterion;
mod enumerators;
mod find;
mod genomes;
mod graph;
mod listing;
mod local;
mod long;
mod many;
mod mappers;
mod peer;
mod plot;
pub(crate) mod process;
mod python;
mod report;
#[cfg(feature = "rivals")]
mod rmq;
mod sequences;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use self::report::Report;
use crate::{cargo, run as run_command};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Suite {
    /// One LCS and the anchors of whole genomes, beside RapidFuzz and WFA2
    Genomes,
    /// The long MCSs and the anchors, beside RapidFuzz
    Long,
    /// How well anchors find a true alignment
    Accuracy,
    /// Local anchors of whole bacteria, beside minimap2
    Local,
    /// One long MCS of many sequences
    Find,
    /// The Python package
    Python,
    /// Jobs of every kind, beside an older mcs
    Baseline,
    /// The first result of long sequences, and the memory of the paper's algorithms
    Listing,
    /// The index, counting and histograms of two sequences
    Graph,
    /// Three sequences, check and extend
    Many,
    /// Growth of all five enumerators, beside the paper's bounds
    Enumerators,
    /// mcs-rmq against its rivals
    Rmq,
    /// The Criterion benchmarks of each crate
    Criterion,
}

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only these suites
    #[arg(value_enum)]
    suites: Vec<Suite>,
    /// Smaller inputs and fewer repeats: about one minute
    #[arg(long)]
    quick: bool,
    /// Add the FASTA files in this folder; docs/benchmarks.md names those that the targets use
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Add this McDag binary as a peer
    #[arg(long, value_name = "PATH")]
    mcdag: Option<PathBuf>,
    /// Add this `align_benchmark` binary of WFA2 as a peer
    #[arg(long, value_name = "PATH")]
    wfa2: Option<PathBuf>,
    /// Add this older `mcs` binary as a baseline
    #[arg(long, value_name = "PATH")]
    baseline: Option<PathBuf>,
    /// Where to write the report [default: target/bench]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// What every suite works with.
struct Bench {
    options: Options,
    mcs: PathBuf,
    scratch: PathBuf,
    report: Report,
}

pub(crate) fn run(options: Options) -> Result<()> {
    for path in options
        .data
        .iter()
        .chain(&options.mcdag)
        .chain(&options.wfa2)
        .chain(&options.baseline)
    {
        ensure!(path.exists(), "{} does not exist", path.display());
    }
    run_command(cargo().args(
        "build --release --package mcs-cli --package xtask --features xtask/rivals".split(' '),
    ))?;
    let (this, target) = (std::env::current_exe()?, crate::target()?);
    let released = |name: &str| {
        target
            .join("release")
            .join(format!("{name}{}", std::env::consts::EXE_SUFFIX))
    };
    if this != released("xtask") {
        return run_command(Command::new(released("xtask")).args(std::env::args_os().skip(1)));
    }
    let report = Report::new(options.out.clone().unwrap_or(target.join("bench")))?;
    let mut bench = Bench {
        options,
        mcs: released("mcs"),
        scratch: target.join("bench-inputs"),
        report,
    };
    std::fs::create_dir_all(&bench.scratch)?;
    for &suite in Suite::value_variants() {
        if !bench.options.suites.is_empty() && !bench.options.suites.contains(&suite) {
            bench
                .report
                .leave_out(&format!("The {suite:?} suite"), "it was not chosen");
            continue;
        }
        match suite {
            Suite::Genomes => genomes::run(&mut bench),
            Suite::Long => long::run(&mut bench),
            Suite::Accuracy => accuracy::run(&mut bench),
            Suite::Local => local::run(&mut bench),
            Suite::Find => find::run(&mut bench),
            Suite::Python => python::run(&mut bench),
            Suite::Baseline => baseline::run(&mut bench),
            Suite::Listing => listing::run(&mut bench),
            Suite::Graph => graph::run(&mut bench),
            Suite::Many => many::run(&mut bench),
            Suite::Enumerators => enumerators::run(&mut bench),
            #[cfg(feature = "rivals")]
            Suite::Rmq => rmq::run(&mut bench),
            #[cfg(not(feature = "rivals"))]
            Suite::Rmq => Err(anyhow::anyhow!(
                "this build of xtask lacks the feature `rivals`"
            )),
            Suite::Criterion => criterion::run(&mut bench),
        }?;
    }
    bench.report.write()
}

impl Bench {
    /// Whether a long job is to be run. If not, the report says so.
    fn has_time_for(&mut self, job: &str) -> bool {
        if self.options.quick {
            self.report.leave_out(job, "--quick");
        }
        !self.options.quick
    }

    fn repeats(&self) -> usize {
        if self.options.quick { 3 } else { 9 }
    }
}
