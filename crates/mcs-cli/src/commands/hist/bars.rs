//! The histogram as bars of text. Lengths are grouped so that it fits, unless the counts are exact.

use super::Entry;
use crate::failure::Outcome;
use crate::output::Output;
use crate::screen;

const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

pub(super) fn print(entries: &[Entry], output: &mut Output) -> Outcome {
    let (columns, lines) = screen::size();
    let (first, last) = (entries[0].length, entries[entries.len() - 1].length);
    let is_exact = entries[0].exact.is_some();
    let step = if is_exact {
        1
    } else {
        (last - first + 1).div_ceil(lines.saturating_sub(3).max(4))
    };
    let row = |start: usize| {
        let end = last.min(start + step - 1);
        let group = &entries[entries.partition_point(|entry| entry.length < start)
            ..entries.partition_point(|entry| entry.length <= end)];
        let most = group
            .iter()
            .map(|entry| entry.log10)
            .fold(f64::NEG_INFINITY, f64::max);
        let log = most
            + group
                .iter()
                .map(|entry| 10f64.powf(entry.log10 - most))
                .sum::<f64>()
                .log10();
        (
            if start == end {
                start.to_string()
            } else {
                format!("{start}-{end}")
            },
            log,
            group.first().and_then(|entry| entry.exact.as_ref()),
        )
    };
    let rows: Vec<_> = (first..=last).step_by(step).map(row).collect();
    let label_width = rows
        .iter()
        .map(|row| row.0.len())
        .fold("length".len(), usize::max);
    let count_width = rows
        .iter()
        .map(|row| rough(row.1).len())
        .fold("MCSs".len(), usize::max);
    let bar_width =
        columns.saturating_sub(label_width + count_width + 5).max(1) / if is_exact { 2 } else { 1 };
    // The scale starts a little below one MCS, so that one has a bar too.
    let top = rows.iter().map(|row| row.1).fold(0.0, f64::max) + 0.3;
    output.line(format_args!(
        "{:>label_width$}  {:>count_width$}  log scale",
        "length", "MCSs"
    ))?;
    for (label, log, exact) in rows {
        let eighths = ((log + 0.3) / top * 8.0 * bar_width as f64).ceil() as usize;
        let bar = "█".repeat(eighths / 8) + EIGHTHS[eighths % 8];
        let exact = exact
            .filter(|_| log >= PLAIN_DIGITS)
            .map_or(String::new(), |count| format!(" {count}"));
        output.line(
            format!(
                "{label:>label_width$}  {:>count_width$}  {bar}{exact}",
                rough(log)
            )
            .trim_end(),
        )?;
    }
    Ok(())
}

const PLAIN_DIGITS: f64 = 6.0;

/// The number with this logarithm: in full if it is small, else as 1.23e45.
fn rough(log: f64) -> String {
    if log < PLAIN_DIGITS {
        return format!("{:.0}", 10f64.powf(log));
    }
    let exponent = (log - 9.995f64.log10()).ceil();
    format!("{:.2}e{exponent}", 10f64.powf(log - exponent))
}
