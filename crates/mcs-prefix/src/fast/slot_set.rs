//! A set of small numbers that finds its next member in O(log n): a tree of bits, 64 to a node.

const WORD: usize = u64::BITS as usize;

pub(super) struct SlotSet {
    /// The members, and then for each level which words of the one before have any.
    levels: Vec<Vec<u64>>,
}

impl SlotSet {
    /// For numbers up to `last`, which is a member for good, so that a search always ends.
    pub(super) fn with_only(last: u32) -> Self {
        let mut levels = vec![vec![0; last as usize / WORD + 1]];
        while let words @ 2.. = levels[levels.len() - 1].len() {
            levels.push(vec![0; words.div_ceil(WORD)]);
        }
        let mut set = Self { levels };
        set.insert(last);
        set
    }

    /// Every number up to `last`, and some more.
    pub(super) fn with_all(last: u32) -> Self {
        let mut set = Self::with_only(last);
        set.levels.iter_mut().for_each(|level| level.fill(u64::MAX));
        set
    }

    #[inline]
    pub(super) fn insert(&mut self, slot: u32) {
        let mut at = slot as usize;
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
    pub(super) fn remove(&mut self, slot: u32) {
        let mut at = slot as usize;
        for level in &mut self.levels {
            level[at / WORD] &= !(1 << (at % WORD));
            if level[at / WORD] != 0 {
                return;
            }
            at /= WORD;
        }
    }

    /// The least member from `slot` on. It climbs until a word has one, and then goes down to it.
    #[inline]
    pub(super) fn next(&self, slot: u32) -> u32 {
        let (mut at, mut height) = (slot as usize, 0);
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
            let (mut sparse, mut dense) = (SlotSet::with_only(last), SlotSet::with_all(last));
            let (mut in_sparse, mut in_dense) =
                (BTreeSet::from([last]), BTreeSet::from_iter(0..=last));
            for _ in 0..60 {
                let [start, from] = [(); 2].map(|()| seeded.below(last as usize) as u32);
                sparse.insert(start);
                in_sparse.insert(start);
                for slot in start..last.min(start + last / 30 + 1) {
                    dense.remove(slot);
                    in_dense.remove(&slot);
                }
                assert_eq!(Some(&sparse.next(from)), in_sparse.range(from..).next());
                assert_eq!(Some(&dense.next(from)), in_dense.range(from..).next());
            }
        }
    }
}
