//! Whether two versions of `mcs` gave the same answer. A time counts only if they did.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Result, ensure};

/// The first line of `hist --format tsv`, which is the one answer that is rounded.
const ROUNDED_HISTOGRAM: &[u8] = b"length\tlog10_count\n";

/// Fails unless two files hold the same answer, and names the first line that differs.
///
/// Every byte must be the same, with one exception. The logarithms of a histogram come from sums of
/// floats, so another order of adding may change their last decimal by one.
pub(super) fn same_output(ours: &Path, theirs: &Path) -> Result<()> {
    same_lines(
        BufReader::new(File::open(ours)?),
        BufReader::new(File::open(theirs)?),
    )
}

fn same_lines(mut ours: impl BufRead, mut theirs: impl BufRead) -> Result<()> {
    let (mut our_line, mut their_line) = (Vec::new(), Vec::new());
    let mut is_rounded = false;
    for number in 1u64.. {
        our_line.clear();
        their_line.clear();
        ours.read_until(b'\n', &mut our_line)?;
        theirs.read_until(b'\n', &mut their_line)?;
        if our_line.is_empty() && their_line.is_empty() {
            ensure!(number > 1, "neither program printed anything");
            break;
        }
        ensure!(
            our_line == their_line || (is_rounded && differ_by_rounding(&our_line, &their_line)),
            "line {number} is `{:.80}` in ours and `{:.80}` in theirs",
            our_line.escape_ascii().to_string(),
            their_line.escape_ascii().to_string(),
        );
        is_rounded |= number == 1 && our_line == ROUNDED_HISTOGRAM;
    }
    Ok(())
}

fn differ_by_rounding(our_row: &[u8], their_row: &[u8]) -> bool {
    match (histogram_row(our_row), histogram_row(their_row)) {
        (Some((our_length, ours)), Some((their_length, theirs))) => {
            our_length == their_length && ours.abs_diff(theirs) == 1
        }
        _ => false,
    }
}

/// The length in a row, and its logarithm in millionths.
fn histogram_row(row: &[u8]) -> Option<(&str, u64)> {
    let row = str::from_utf8(row).ok()?.strip_suffix('\n')?;
    let (length, logarithm) = row.split_once('\t')?;
    let (whole, decimals) = logarithm.split_once('.')?;
    let millionths = format!("{whole}{decimals}").parse().ok()?;
    (decimals.len() == 6).then_some((length, millionths))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agree(ours: &str, theirs: &str) -> bool {
        same_lines(ours.as_bytes(), theirs.as_bytes()).is_ok()
    }

    #[test]
    fn every_byte_counts() {
        let answer = "AC\tGT\n0.500000\n12345678901234567890.5\n";
        assert!(agree(answer, answer));
        for other in [
            "AC GT\n0.500000\n12345678901234567890.5\n",
            "AC\nGT\n0.500000\n12345678901234567890.5\n",
            "AC\tGT\n0.500001\n12345678901234567890.5\n",
            "AC\tGT\n0.5\n12345678901234567890.5\n",
            "AC\tGT\n0.500000\n12345678901234567891.5\n",
            "AC\tGT\n0.500000\n12345678901234567890.5",
            "AC\tGT\n0.500000\n12345678901234567890.5\n\n",
            "0.500000\nAC\tGT\n12345678901234567890.5\n",
            "AC\tGT\n0.500000\n",
            "",
        ] {
            assert!(!agree(answer, other) && !agree(other, answer), "{other:?}");
        }
        assert!(!agree("", ""));
    }

    #[test]
    fn a_histogram_may_differ_by_one_in_the_last_decimal() {
        let histogram = |rows: &str| format!("length\tlog10_count\n{rows}");
        let ours = histogram("2\t0.000000\n3\t1.999999\n");
        assert!(agree(&ours, &histogram("2\t0.000000\n3\t2.000000\n")));
        for rows in [
            "2\t0.000000\n3\t2.000001\n",
            "2\t0.000000\n4\t2.000000\n",
            "2\t0.000000\n3\t20.00000\n",
            "2\t0.000000\n",
        ] {
            assert!(!agree(&ours, &histogram(rows)), "{rows:?}");
        }
    }

    #[test]
    fn the_first_difference_is_named() {
        let error = same_lines(&b"a\nb\nc\n"[..], &b"a\nx\ny\n"[..]).unwrap_err();
        assert_eq!(
            error.to_string(),
            r"line 2 is `b\n` in ours and `x\n` in theirs"
        );
    }
}
