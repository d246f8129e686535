//! Reads `mcs list --format jsonl` as any program would, and marks where each MCS lies in the first input.

use std::error::Error;
use std::process::{Command, Stdio};

fn main() -> Result<(), Box<dyn Error>> {
    let inputs = ["acbcded", "edeabcb"];
    // Once mcs is installed, this is `Command::new("mcs")`.
    let mut mcs = Command::new(env!("CARGO"));
    mcs.current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(["run", "--quiet", "--"])
        .stderr(Stdio::inherit());
    let output = mcs
        .args(["list", "--format", "jsonl", "--limit", "10", "-s"])
        .args(inputs)
        .output()?;
    if !output.status.success() {
        return Err(output.status.to_string().into());
    }
    for line in String::from_utf8(output.stdout)?.lines() {
        let result: serde_json::Value = serde_json::from_str(line)?;
        let positions: Vec<usize> = serde_json::from_value(result["leftmost"][0].clone())?;
        let marked = (1..)
            .zip(inputs[0].chars())
            .map(|(at, letter)| if positions.contains(&at) { letter } else { '.' });
        println!("{}", String::from_iter(marked));
    }
    Ok(())
}
