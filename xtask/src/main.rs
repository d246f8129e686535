//! The project's chores: `cargo xtask ci` and `cargo xtask bench`.

mod bench;

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Run the tests, rustfmt, clippy and the doc build, as CI does
    Ci,
    /// Run the benchmarks, and write a report with tables, JSON and plots
    Bench(bench::Options),
    /// Run a program for the benchmarks, and print its time and peak memory
    #[command(hide = true)]
    Measure(bench::process::Request),
}

fn main() -> Result<()> {
    match Chore::parse() {
        Chore::Ci => run(Command::new("sh").arg(root().join(".ci/run"))),
        Chore::Bench(options) => bench::run(options),
        Chore::Measure(request) => request.serve(),
    }
}

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

fn cargo() -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root());
    cargo
}

fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}
