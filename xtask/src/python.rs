//! `cargo xtask python`: builds the wheel, and tests it in an environment of its own.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::{cargo, root, run, target};

/// The interpreter of the environment.
pub(crate) fn interpreter() -> Result<PathBuf> {
    let program = if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    };
    Ok(target()?.join("python").join(program))
}

pub(crate) fn build_and_test() -> Result<()> {
    let (interpreter, package) = (interpreter()?, root().join("crates/mcs-python"));
    let (environment, wheels) = (target()?.join("python"), target()?.join("python-wheels"));
    if !interpreter.exists() {
        let system = std::env::var_os("PYTHON").unwrap_or("python3".into());
        run(Command::new(system).args(["-m", "venv"]).arg(&environment))?;
    }
    let binary = target()?
        .join("debug/mcs")
        .with_extension(std::env::consts::EXE_EXTENSION);
    let module = |arguments: &str, paths: &[&Path]| {
        let mut command = Command::new(&interpreter);
        command
            .arg("-m")
            .args(arguments.split(' '))
            .args(paths)
            .current_dir(&package);
        run(command
            .env("MCS_BINARY", &binary)
            .env("PYTHONDONTWRITEBYTECODE", "1"))
    };

    module("pip install --quiet maturin>=1.9.4,<2", &[])?;
    if wheels.exists() {
        std::fs::remove_dir_all(&wheels)?;
    }
    let mut maturin = Command::new(interpreter.with_file_name("maturin"));
    run(maturin
        .args(["build", "--release", "--locked", "--out"])
        .arg(&wheels)
        .current_dir(&package))?;
    let wheel = std::fs::read_dir(&wheels)?
        .next()
        .context("maturin has made no wheel")??
        .path();
    module("pip install --quiet --force-reinstall --no-deps", &[&wheel])?;
    module(
        "pip install --quiet",
        &[format!("{}[test]", wheel.display()).as_ref()],
    )?;

    run(cargo().args(["build", "--package", "mcs-cli", "--locked"]))?;
    module("pytest -q", &[])?;
    module("ruff check --config pyproject.toml . ../../xtask", &[])?;
    module("ruff format --check .", &[])?;
    module("mypy python examples ../../xtask/src", &[])?;
    module("mypy.stubtest mcseq._native", &[])
}
