//! What to suggest when a question takes too much memory or time.

use mcs_io::{Note, Record};

/// What a command costs.
#[derive(Clone, Copy, PartialEq, Eq)]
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
}

/// About what a narrow band takes for each symbol.
const BAND_BYTES: usize = 100;

const SHORTER: &str = "A shorter --range would fit";

impl Advice {
    /// What all sequences share says nothing of the pairs.
    pub(crate) fn cares_about(self, note: &Note) -> bool {
        !matches!((self, note), (Self::Pairs { .. }, Note::NothingShared))
    }

    pub(crate) fn text(self, records: &[Record], memory: usize) -> String {
        let symbols: usize = records
            .iter()
            .take(2)
            .map(|record| record.tokens.len())
            .sum();
        let band = |option: &str| match BAND_BYTES * symbols <= memory {
            true => format!("{option} keeps to the long MCSs, and costs far less. "),
            false => String::new(),
        };
        let (within, long_only) = (band("--within 3"), band("--long-only"));
        match self {
            Self::Linear | Self::Pairs { is_long_only: true } => SHORTER.into(),
            Self::Pairs { .. } => format!("{long_only}{SHORTER}"),
            _ if records.len() > 2 => {
                let longest = if self == Self::Band(Some(0)) { "" } else { " keep to the LCSs with --within 0," };
                format!(
                    "The size grows exponentially with the number of sequences. Choose fewer with --record or a \
                     shorter --range,{longest} get one MCS of all with `mcs find` or `mcs extend`, or compare them two \
                     by two with `mcs stats --pairs`"
                )
            }
            Self::List => SHORTER.into(),
            Self::PapersAlgorithm => "--algorithm auto and enum211 need only linear memory, or a shorter --range would fit".into(),
            Self::Count => format!("{within}{SHORTER}. Of all MCSs, `count --log10` needs the least"),
            Self::Histogram => format!("{within}{SHORTER}. `mcs stats` needs far less, and --exact the most"),
            Self::Stats => format!("{}{SHORTER}", band("--long-only, like `count --within 3`,")),
Self::Index => format!("{within}{SHORTER}. `mcs count`, `stats`, `hist` and a plain `list` need no index"),
            Self::WholeGrid => format!("{SHORTER}. `mcs count` and `mcs anchors` need far less"),
            Self::Band(Some(slack @ 1..)) => format!("A smaller --within, such as --within {}, or a shorter --range would fit", (slack / 4).min(10)),
            Self::Band(_) => format!("{SHORTER}. `mcs find` needs the least"),
        }
    }
}
