//! Numbers the distinct keys of one layer. It is the hottest code of a sweep.
//!
//! Whether a key is new cannot be predicted, so that takes no branch here, and the table is sparse enough
//! that collisions are rare. It is never cleared: slots from earlier layers count as empty.

use std::hint::select_unpredictable;

/// An odd number with no pattern in its bits: 2⁶⁴ over the golden ratio.
const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Default)]
pub struct Dedupe {
    /// `base` plus the number of a key.
    slots: Vec<u32>,
    keys: Vec<u64>,
    base: u32,
}

/// The keys of one layer so far.
pub struct Round<'a> {
    slots: &'a mut [u32],
    keys: &'a mut [u64],
    base: u32,
    shift: u32,
    len: usize,
}

impl Dedupe {
    /// A bound on the bytes that each key of a round takes.
    pub const BYTES_PER_KEY: usize = 32;

    /// Starts afresh, for at most `capacity` keys.
    #[inline]
    pub fn round(&mut self, capacity: usize) -> Round<'_> {
        const CACHED: usize = 1 << 13;
        let slots = (capacity * 16)
            .min(CACHED)
            .max(capacity * 2 + 2)
            .next_power_of_two();
        if self.slots.len() < slots {
            self.slots.resize(slots, self.base.wrapping_sub(1));
        }
        if self.keys.len() <= capacity {
            self.keys.resize(capacity + 1, 0);
        }
        let base = self.base;
        self.base = base.wrapping_add(capacity as u32);
        Round {
            slots: &mut self.slots[..slots],
            keys: &mut self.keys,
            base,
            shift: 64 - slots.ilog2(),
            len: 0,
        }
    }
}

impl<'a> Round<'a> {
    /// The number of `key`, which is [`len`](Self::len) if it is new. When the key is a hash, `is_same`
    /// settles whether an earlier number stands for the same thing.
    #[inline(always)]
    pub fn number(
        &mut self,
        key: u64,
        is_exact: bool,
        mut is_same: impl FnMut(usize) -> bool,
    ) -> usize {
        self.keys[self.len] = key;
        let mut at = (key.wrapping_mul(MIX) >> self.shift) as usize;
        loop {
            let number = (self.slots[at].wrapping_sub(self.base) as usize).min(self.len);
            if self.keys[number] == key
                && (number >= select_unpredictable(is_exact, 0, self.len) || is_same(number))
            {
                self.slots[at] = self.base.wrapping_add(number as u32);
                self.len += usize::from(number == self.len);
                return number;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn into_keys(self) -> &'a [u64] {
        &self.keys[..self.len]
    }
}
