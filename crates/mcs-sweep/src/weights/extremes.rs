//! The shortest paths, the longest, and the second longest: the paper's table for quasi-LCSs.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::Weight;

/// The MCSs of one length.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// Their length.
    pub length: usize,
    /// Their number.
    pub count: BigUint,
}

impl Group {
    fn assign(&mut self, other: &Self) {
        self.length = other.length;
        self.count.clone_from(&other.count);
    }

    fn is_empty(&self) -> bool {
        self.count == BigUint::ZERO
    }

    /// Keeps the paths whose length compares as `better`.
    fn keep(&mut self, other: &Self, better: Ordering) {
        if other.length == self.length {
            self.count += &other.count;
        } else if !other.is_empty() && (self.is_empty() || other.length.cmp(&self.length) == better)
        {
            self.assign(other);
        }
    }
}

#[derive(Clone, Default)]
pub struct Extremes {
    shortest: Group,
    longest: Group,
    second: Group,
}

impl Extremes {
    /// The shortest MCSs, the LCSs and the quasi-LCSs.
    pub fn into_groups(self) -> (Group, Group, Option<Group>) {
        let of_mcss = |paths: Group| Group {
            length: paths.length - 1,
            ..paths
        };
        let second = Some(self.second).filter(|group| !group.is_empty());
        (
            of_mcss(self.shortest),
            of_mcss(self.longest),
            second.map(of_mcss),
        )
    }
}

impl Weight for Extremes {
    fn one() -> Self {
        let one = Group {
            length: 0,
            count: BigUint::one(),
        };
        Self {
            shortest: one.clone(),
            longest: one,
            second: Group::default(),
        }
    }

    fn add(&mut self, other: &Self) {
        self.shortest.keep(&other.shortest, Ordering::Less);
        match other.longest.length.cmp(&self.longest.length) {
            Ordering::Less => return self.second.keep(&other.longest, Ordering::Greater),
            Ordering::Equal => self.longest.count += &other.longest.count,
            Ordering::Greater => {
                std::mem::swap(&mut self.longest, &mut self.second);
                self.longest.assign(&other.longest);
            }
        }
        self.second.keep(&other.second, Ordering::Greater);
    }

    fn lengthen(&mut self) {
        self.shortest.length += 1;
        self.longest.length += 1;
        self.second.length += 1;
    }

    fn heap_size(&self) -> usize {
        self.shortest.count.heap_size()
            + self.longest.count.heap_size()
            + self.second.count.heap_size()
    }

    fn assign(&mut self, other: &Self) {
        self.shortest.assign(&other.shortest);
        self.longest.assign(&other.longest);
        self.second.assign(&other.second);
    }
}
