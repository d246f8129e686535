//! `--shard K/N`: one of N parts of equal size.

use std::ops::Range;
use std::str::FromStr;

use mcs_graph::BigUint;

#[derive(Clone, Copy)]
pub(crate) struct Shard {
    /// From 0.
    number: u64,
    parts: u64,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self {
        number: 0,
        parts: 1,
    };

    pub(crate) fn is_first(self) -> bool {
        self.number == 0
    }

    /// Its part of `whole`. Sizes differ by one at most.
    pub(crate) fn part_of(self, whole: Range<BigUint>) -> Range<BigUint> {
        let boundary =
            |number: u64| &whole.start + (&whole.end - &whole.start) * number / self.parts;
        boundary(self.number)..boundary(self.number + 1)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(k, n)| Some((k.parse::<u64>().ok()?, n.parse().ok()?)));
        match numbers {
            Some((k, parts)) if (1..=parts).contains(&k) => Ok(Self {
                number: k - 1,
                parts,
            }),
            _ => Err("expected K/N, with K from 1 to N"),
        }
    }
}
