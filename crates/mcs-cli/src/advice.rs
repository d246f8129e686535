//! What to suggest when a question takes too much memory or time.
//!
//! A command says what kind of work it does, as an [`Advice`]. Once the input is read, that gives a list of
//! [`Remedy`] values. Each is worded once, as a sentence that suits both a refusal and an early warning.

use std::fmt::{self, Display};

use mcs_io::{Note, Record};

/// The kind of work that a command does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Advice {
    /// Linear, for any number of sequences.
    Linear,
    /// A plain list: linear for two sequences.
    List,
    /// One of the paper's algorithms that takes quadratic space or more.
    PapersAlgorithm,
    Count,
    Histogram,
    Stats,
    /// `stats --pairs`, with or without `--long-only`.
    Pairs {
        is_long_only: bool,
    },
    Index,
    /// The most stable or the shortest MCSs, which no band holds.
    WholeGrid,
    /// The long MCSs, and their `--within` if that is given.
    Band(Option<usize>),
    /// The MCSs above a `--min-len`, which is a band if that is high.
    MinLen,
    /// `anchors`, with its `--within`.
    Anchors(usize),
    /// `anchors --local` or `--regions`, with its `--within`.
    Local(usize),
}

/// A way to ask for less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    ShorterRange,
    /// With a length that is likely to fit.
    RangeOfAbout(usize),
    FewerSequences,
    /// With a value to try.
    LowerWithin(usize),
    HigherMinLen,
    OnlyLongMcss,
    OnlyLongStats,
    OnlyLcss,
    LocalAnchors,
    LinearAlgorithm,
    CountLog10,
    StatsForHistogram,
    NoIndex,
    CountOrAnchors,
    OneLcs,
    OneMcsOrPairs,
}

/// About what a narrow band takes for each symbol.
const BAND_BYTES: usize = 100;

impl Advice {
    /// Whether a note of the reader is of use to this command.
    pub(crate) fn cares_about(self, note: &Note) -> bool {
        match self {
            // What all sequences share says nothing of the pairs.
            Self::Pairs { .. } => !matches!(note, Note::NothingShared | Note::SeveralKinds { .. }),
            Self::Local(_) => !matches!(
                note,
                Note::NothingShared
                    | Note::SeveralKinds { .. }
                    | Note::OppositeStrands { .. }
                    | Note::RunOfN { .. }
                    | Note::Empty { .. }
            ),
            _ => true,
        }
    }

    /// What would cost less for these records, the most useful first. `memory` is the limit in bytes.
    pub(crate) fn remedies(self, records: &[Record], memory: usize) -> Vec<Remedy> {
        use Remedy::*;

        let takes_any_number = matches!(self, Self::Linear | Self::Pairs { .. } | Self::Local(_));
        let is_exponential = records.len() > 2 && !takes_any_number;
        let mut remedies = match self {
            Self::Band(Some(0)) if is_exponential => {
                vec![FewerSequences, ShorterRange, OneMcsOrPairs]
            }
            _ if is_exponential => vec![FewerSequences, ShorterRange, OnlyLcss, OneMcsOrPairs],
            Self::Linear | Self::List | Self::Pairs { is_long_only: true } => vec![ShorterRange],
            Self::Pairs { .. } | Self::Stats => vec![OnlyLongStats, ShorterRange],
            Self::PapersAlgorithm => vec![LinearAlgorithm, ShorterRange],
            Self::Count => vec![OnlyLongMcss, ShorterRange, CountLog10],
            Self::Histogram => vec![OnlyLongMcss, ShorterRange, StatsForHistogram],
            Self::Index => vec![OnlyLongMcss, ShorterRange, NoIndex],
            Self::WholeGrid => vec![ShorterRange, CountOrAnchors],
            Self::MinLen => vec![HigherMinLen, ShorterRange, LocalAnchors],
            Self::Band(_) => vec![ShorterRange, LocalAnchors, OneLcs],
            Self::Anchors(_) => vec![LocalAnchors, ShorterRange],
            Self::Local(_) => vec![ShorterRange],
        };
        if let Self::Band(Some(within)) | Self::Anchors(within) | Self::Local(within) = self
            && within > 0
            && !is_exponential
        {
            remedies.insert(0, LowerWithin((within / 4).min(10)));
        }
        let lengths = || records.iter().take(2).map(|record| record.tokens.len());
        if BAND_BYTES * lengths().sum::<usize>() > memory {
            remedies.retain(|remedy| !matches!(remedy, OnlyLongMcss | OnlyLongStats));
        }
        if let Some(length) = self.length_that_fits(memory)
            && !is_exponential
            && lengths().all(|whole| whole > length)
            && let Some(range) = remedies.iter_mut().find(|remedy| **remedy == ShorterRange)
        {
            *range = RangeOfAbout(length);
        }
        remedies
    }

    /// A round length for which work on the whole grid of a pair is likely to fit in `memory`.
    ///
    /// The bytes for a cell are somewhat above those of random DNA, which takes more than protein does.
    fn length_that_fits(self, memory: usize) -> Option<usize> {
        const FIXED_BYTES: usize = 1 << 20;
        let bytes_per_cell = match self {
            Self::Index | Self::Histogram => 10,
            Self::WholeGrid | Self::PapersAlgorithm => 60,
            _ => return None,
        };
        let length = (memory.checked_sub(FIXED_BYTES)? / bytes_per_cell).isqrt();
        let unit = 10usize.pow(length.checked_ilog10()?);
        Some(length / unit * unit)
    }
}

impl Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LowerWithin(within) => {
                return write!(f, "A smaller --within, such as --within {within}, costs less");
            }
            Self::RangeOfAbout(length) => {
                return write!(f, "A --range of about {length} symbols is likely to fit");
            }
            Self::ShorterRange => "A shorter --range costs less",
            Self::FewerSequences => {
                "The size grows exponentially with the number of sequences, so choose fewer with --record"
            }
            Self::HigherMinLen => "A --min-len near the LCS length, or --within 3, costs far less",
            Self::OnlyLongMcss => "--within 3 keeps to the long MCSs, and costs far less",
            Self::OnlyLongStats => "--long-only keeps to the long MCSs, and costs far less",
            Self::OnlyLcss => "--within 0 keeps to the LCSs",
            Self::LocalAnchors => {
                "`mcs anchors --local` compares long sequences region by region, in little memory"
            }
            Self::LinearAlgorithm => "--algorithm auto and enum211 need only linear memory",
            Self::CountLog10 => "Of all MCSs, `mcs count --log10` needs the least",
            Self::StatsForHistogram => "`mcs stats` needs far less, and --exact the most",
            Self::NoIndex => "`mcs count`, `stats`, `hist` and a plain `list` need no index",
            Self::CountOrAnchors => "`mcs count` and `mcs anchors` need far less",
            Self::OneLcs => "`mcs find` gives one LCS, and needs the least",
            Self::OneMcsOrPairs => {
                "`mcs find` and `mcs extend` give one MCS of all, and `mcs stats --pairs` compares them two by two"
            }
        })
    }
}

/// A message, with a sentence after it for each remedy.
pub(crate) fn with_remedies(message: impl Display, remedies: &[impl Display]) -> String {
    let sentences = remedies.iter().map(|remedy| format!(". {remedy}"));
    std::iter::once(message.to_string())
        .chain(sentences)
        .collect()
}
