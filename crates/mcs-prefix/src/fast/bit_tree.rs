//! A set of small numbers that finds its next member in O(log n): a tree of bits, 64 to a node.

use mcs_core::{BudgetVec, Context, Result};

use crate::thresholds::WHAT;

const WORD: usize = u64::BITS as usize;

pub(super) struct BitTree {
    /// The first level has a bit for each number. Each further one tells which words of the one before have
    /// a bit set.
    levels: Vec<BudgetVec<u64>>,
}

impl BitTree {
    /// For numbers up to `last`, which is a member for good, so that a search always ends.
    pub(super) fn with_only(last: u32, context: &Context) -> Result<Self> {
        let mut words = last as usize / WORD + 1;
        let mut levels = vec![BudgetVec::filled(WHAT, words, 0, context)?];
        while words > 1 {
            words = words.div_ceil(WORD);
            levels.push(BudgetVec::filled(WHAT, words, 0, context)?);
        }
        let mut set = Self { levels };
        set.insert(last);
        Ok(set)
    }

    /// Every number up to `last`, and some more.
    pub(super) fn with_all(last: u32, context: &Context) -> Result<Self> {
        let mut set = Self::with_only(last, context)?;
        set.levels.iter_mut().for_each(|level| level.fill(u64::MAX));
        Ok(set)
    }

    #[inline]
    pub(super) fn insert(&mut self, number: u32) {
        let mut at = number as usize;
        for level in &mut self.levels {
            let before = level[at / WORD];
            level[at / WORD] |= 1 << (at % WORD);
            if before != 0 {
                return;
            }
            at /= WORD;
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, number: u32) {
        let mut at = number as usize;
        for level in &mut self.levels {
            level[at / WORD] &= !(1 << (at % WORD));
            if level[at / WORD] != 0 {
                return;
            }
            at /= WORD;
        }
    }

    /// The least member from `number` on. It climbs until a word has one, and then goes down to it.
    #[inline]
    pub(super) fn next(&self, number: u32) -> u32 {
        let (mut at, mut height) = (number as usize, 0);
        loop {
            let later = self.levels[height][at / WORD] >> (at % WORD);
            if later != 0 {
                at += later.trailing_zeros() as usize;
                break;
            }
            (at, height) = (at / WORD + 1, height + 1);
        }
        for level in self.levels[..height].iter().rev() {
            at = at * WORD + level[at].trailing_zeros() as usize;
        }
        at as u32
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use mcs_benches::inputs::Seeded;

    use super::*;

    #[test]
    fn it_agrees_with_an_ordered_set() {
        let mut seeded = Seeded::new(1);
        for last in [1, 63, 64, 4095, 4096, 300_000] {
            let mut sparse = BitTree::with_only(last, &Context::default()).unwrap();
            let mut dense = BitTree::with_all(last, &Context::default()).unwrap();
            let (mut in_sparse, mut in_dense) =
                (BTreeSet::from([last]), BTreeSet::from_iter(0..=last));
            for _ in 0..60 {
                let [start, from] = [(); 2].map(|()| seeded.below(last as usize) as u32);
                sparse.insert(start);
                in_sparse.insert(start);
                for number in start..last.min(start + last / 30 + 1) {
                    dense.remove(number);
                    in_dense.remove(&number);
                }
                assert_eq!(Some(&sparse.next(from)), in_sparse.range(from..).next());
                assert_eq!(Some(&dense.next(from)), in_dense.range(from..).next());
            }
        }
    }
}
