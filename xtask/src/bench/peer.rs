//! McDag as a peer: runs it on a job, and gives its cost only if its answer is ours.

use std::fs::File;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::Bench;
use super::cell::Cell;
use super::process::{Cost, Program};
use super::report::Bound;
use super::sequences::Sequences;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Job {
    Index,
    Count,
    Histogram,
    List,
}

impl Job {
    /// The arguments of `mcs`, and McDag's flag.
    fn arguments(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Index => ("graph", Some("-z")),
            Self::Count => ("count", None),
            Self::Histogram => ("hist --format tsv", Some("-l")),
            Self::List => ("list --all", Some("-m")),
        }
    }
}

impl Bench {
    /// Adds a row for `job` with both programs' costs and a target for the speed-up, and returns the costs.
    pub(super) fn duel(
        &mut self,
        job: Job,
        sequences: &Sequences,
        speed_up: Option<f64>,
    ) -> Result<(Cost, Option<Cost>)> {
        let (arguments, name) = (
            job.arguments().0,
            format!("`{}` on {}", job.arguments().0, sequences.name),
        );
        let theirs = self
            .peer_cost(job, sequences)
            .with_context(|| format!("McDag's answer to {name}"))?;
        let ours = self.cost(arguments, sequences)?;
        let ratio = theirs.map(|theirs| theirs.median / ours.median);
        let table = self.report.table(
            "Beside McDag",
            &["Job", "mcs", "Peak", "McDag", "Its peak", "Speed-up"],
        );
        let [their_time, their_peak] = Cost::cells(theirs);
        table.add([
            name.as_str().into(),
            Cell::Seconds(ours.median),
            Cell::Bytes(ours.peak),
            their_time,
            their_peak,
            ratio.map_or(Cell::Empty, Cell::Times),
        ]);
        if let Some((ratio, least)) = ratio.zip(speed_up) {
            self.report.target(
                &format!("{name}: speed-up over McDag"),
                Cell::Times,
                ratio,
                Bound::AtLeast(least),
            );
        }
        Ok((ours, theirs))
    }

    /// McDag takes minutes, so the run that is checked is also the one that is timed, except for the list.
    fn peer_cost(&mut self, job: Job, sequences: &Sequences) -> Result<Option<Cost>> {
        let Some(mcdag) = &self.options.mcdag else {
            self.report.leave_out("McDag", "it needs --mcdag");
            return Ok(None);
        };
        let (arguments, flag) = job.arguments();
        let words = flag
            .into_iter()
            .chain(sequences.texts.iter().map(String::as_str))
            .map(Into::into);
        let peer = Program(
            [std::path::absolute(mcdag)?.into()]
                .into_iter()
                .chain(words)
                .collect(),
        );
        let (our_file, their_file) = (
            self.scratch.join("ours.out"),
            self.scratch.join("theirs.out"),
        );
        self.mcs(arguments, sequences).run(Some(&our_file))?;
        let mut cost = peer.run(Some(&their_file))?;
        if job == Job::List {
            let theirs = lines(&their_file)?.skip_while(|line| !line.starts_with("language of"));
            let theirs = theirs
                .filter_map(|line| Some(line.strip_prefix('#')?.strip_suffix('$')?.to_owned()));
            ensure!(
                fingerprint(lines(&our_file)?) == fingerprint(theirs),
                "the lists differ"
            );
            cost = peer.run(None)?;
        } else {
            compare(
                job,
                &std::fs::read_to_string(&our_file)?,
                &std::fs::read_to_string(&their_file)?,
            )?;
        }
        [our_file, their_file]
            .iter()
            .try_for_each(std::fs::remove_file)?;
        Ok(Some(cost))
    }
}

fn lines(path: &Path) -> Result<impl Iterator<Item = String>> {
    Ok(BufReader::new(File::open(path)?)
        .lines()
        .map_while(Result::ok))
}

/// The same for the same lines in any order.
fn fingerprint(lines: impl Iterator<Item = String>) -> u64 {
    lines
        .map(|line| BuildHasherDefault::<DefaultHasher>::new().hash_one(line))
        .fold(0, u64::wrapping_add)
}

/// McDag prints counts to six digits.
fn compare(job: Job, ours: &str, theirs: &str) -> Result<()> {
    let after = |label: &str| {
        theirs
            .split_once(label)
            .map(|(_, rest)| rest)
            .with_context(|| format!("it has no \"{label}\""))
    };
    let word_after = |label| {
        Ok::<_, anyhow::Error>(
            after(label)?
                .split([',', '\n'])
                .next()
                .unwrap_or_default()
                .trim(),
        )
    };
    let is_close = |a: f64, b: f64| (a - b).abs() < 1e-4;
    let agree = match job {
        Job::Index => ours.split_whitespace().eq([
            "nodes",
            word_after("McDag_minimal nodes:")?,
            "edges",
            word_after("McDag_minimal edges:")?,
        ]),
        Job::Count => is_close(
            log10(ours.trim())?,
            log10(word_after("number of McDag paths:")?)?,
        ),
        Job::Histogram | Job::List => {
            let rows = after("distribution of length of McDag paths:")?
                .lines()
                .skip(1)
                .map_while(|line| line.split_once(": "));
            let theirs: Vec<_> = rows
                .filter(|(length, count)| length.trim().parse::<u32>().is_ok() && *count != "0")
                .collect();
            let ours: Vec<_> = ours
                .lines()
                .skip(1)
                .filter_map(|line| line.split_once('\t'))
                .collect();
            let same = |(a, b): (&(&str, &str), &(&str, &str))| {
                Some(a.0 == b.0.trim() && is_close(a.1.parse().ok()?, log10(b.1).ok()?))
            };
            ours.len() == theirs.len()
                && ours
                    .iter()
                    .zip(&theirs)
                    .all(|rows| same(rows) == Some(true))
        }
    };
    ensure!(agree, "the answers differ");
    Ok(())
}

/// The logarithm of a decimal number that may be too large for a float.
fn log10(number: &str) -> Result<f64> {
    let (digits, exponent) = number
        .trim()
        .split_once('e')
        .unwrap_or((number.trim(), "0"));
    let excess = if digits.contains('.') {
        0
    } else {
        digits.len().saturating_sub(20)
    };
    Ok(digits[..digits.len() - excess].parse::<f64>()?.log10()
        + excess as f64
        + exponent.parse::<f64>()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_different_answer_is_noticed() {
        let index = "number of McDag_minimal nodes: 11, number of McDag_minimal edges: 13\n";
        let lengths = "distribution of length of McDag paths:\n2: 2\n3: 1e+02\n";
        for (job, theirs, right, wrong) in [
            (
                Job::Index,
                index,
                "nodes  11\nedges  13\n",
                "nodes  11\nedges  14\n",
            ),
            (
                Job::Count,
                "number of McDag paths: 1.23457e+24\n",
                "1234567000000000000000000\n",
                "123456700000000000000000\n",
            ),
            (
                Job::Histogram,
                lengths,
                "head\n2\t0.301030\n3\t2.000000\n",
                "head\n2\t0.301030\n",
            ),
        ] {
            assert!(compare(job, right, theirs).is_ok() && compare(job, wrong, theirs).is_err());
        }
    }
}
