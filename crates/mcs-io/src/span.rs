//! A range of positions, as samtools spells it.

use std::ops::Range;
use std::str::FromStr;

use crate::error::{Error, Result, invalid};

/// Positions from 1, inclusive.
///
/// It is parsed from `A-B`, `A-` or `-B`. A number may have commas, an exponent, or one of `k`, `M` and `G`.
///
/// ```
/// use mcs_io::Span;
///
/// assert_eq!("1.5k-2e3".parse::<Span>()?, "1,500-2000".parse()?);
/// assert_eq!("-8".parse::<Span>()?, "1-8".parse()?);
/// # Ok::<(), mcs_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    first: u64,
    last: u64,
}

impl Span {
    pub(crate) const ALL: Self = Self {
        first: 1,
        last: u64::MAX,
    };

    pub(crate) const NOTHING: Self = Self { first: 1, last: 0 };

    /// The range behind a record's name. There a lone `A` stands for `A-`.
    pub(crate) fn after_name(text: &str) -> Result<Self> {
        match text.contains('-') {
            true => text.parse(),
            false => format!("{text}-").parse(),
        }
    }

    /// How many symbols come before it.
    pub(crate) fn offset(self) -> u64 {
        self.first - 1
    }

    /// Its part of a piece of `len` symbols that has `before` symbols before it, as indices into the piece.
    #[inline]
    pub(crate) fn within(self, before: u64, len: usize) -> Range<usize> {
        let index = |position: u64| position.saturating_sub(before).min(len as u64) as usize;
        index(self.offset())..index(self.last)
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let end = |text: &str, if_open| {
            if text.is_empty() {
                Some(if_open)
            } else {
                position(text)
            }
        };
        let ends = text
            .split_once('-')
            .and_then(|(first, last)| end(first, 1).zip(end(last, u64::MAX)));
        match ends {
            None => invalid("expected A-B in whole numbers, as in 1-3000 or 1-3k"),
            Some((0, _)) => invalid("positions count from 1"),
            Some((first, last)) if last < first => invalid("the range ends before it starts"),
            Some((first, last)) => Ok(Self { first, last }),
        }
    }
}

/// The value of `1,500`, `1.5k` or `1.5e3`, if it is a whole number. No float is used, so it is exact.
fn position(text: &str) -> Option<u64> {
    let text = text.replace(',', "").to_ascii_lowercase();
    let (number, exponent) =
        match text.split_at(text.find(['k', 'm', 'g', 'e']).unwrap_or(text.len())) {
            (number, "") => (number, 0),
            (number, "k") => (number, 3),
            (number, "m") => (number, 6),
            (number, "g") => (number, 9),
            (number, rest) => (number, rest.strip_prefix('e')?.parse::<u32>().ok()?),
        };
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let fraction = fraction.trim_end_matches('0');
    let digits: u64 = format!("{whole}{fraction}").parse().ok()?;
    let zeros = exponent.checked_sub(u32::try_from(fraction.len()).ok()?)?;
    digits.checked_mul(10u64.checked_pow(zeros)?)
}
