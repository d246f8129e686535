//! The states of a layer that edges have reached so far, each stored once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use mcs_core::{Reservation, Result, Symbol};
use rustc_hash::FxBuildHasher;

use crate::dag::Shape;

/// A state's hash, so that the table can grow without reading it, and where its record starts.
type Entry = (u32, u32);

/// With its control byte and its share of the free slots.
const BYTES_PER_ENTRY: usize = 11;

pub(super) struct StateSet {
    pub(super) symbol: Symbol,
    /// Each link that has arrived, with the index of its state.
    pub(super) arrivals: Vec<(u32, u32)>,
    /// A record for each state: its index, its length, and itself.
    words: Vec<u32>,
    table: HashTable<Entry>,
    table_bytes: usize,
}

impl StateSet {
    pub(super) fn new(symbol: Symbol) -> Self {
        Self {
            symbol,
            arrivals: Vec::new(),
            words: Vec::new(),
            table: HashTable::new(),
            table_bytes: 0,
        }
    }

    /// The index of `state`, which is stored if it is new.
    pub(super) fn index_of(
        &mut self,
        state: &[u32],
        shape: &Shape,
        memory: &mut Reservation,
    ) -> Result<u32> {
        // The table reads both ends of a hash.
        let spread = |&(hash, _): &Entry| u64::from(hash) << 32 | u64::from(hash);
        let entry = (
            FxBuildHasher.hash_one(state) as u32,
            self.words.len() as u32,
        );
        let is_same = |&(hash, start): &Entry| {
            hash == entry.0 && record(&self.words[start as usize..]).0 == state
        };
        if let Some(&(_, start)) = self.table.find(spread(&entry), is_same) {
            return Ok(self.words[start as usize]);
        }
        shape.check_ids(self.words.len())?;
        let index = self.table.len() as u32;
        memory.make_room(&mut self.words, state.len() + 2)?;
        if self.table.len() == self.table.capacity() {
            let more = self.table.len().max(7);
            memory.grow(more * BYTES_PER_ENTRY)?;
            self.table_bytes += more * BYTES_PER_ENTRY;
            self.table.reserve(more, spread);
        }
        self.words.extend([index, state.len() as u32]);
        self.words.extend(state);
        self.table.insert_unique(spread(&entry), entry, spread);
        Ok(index)
    }

    /// The states, by index.
    pub(super) fn states(&self) -> Vec<&[u32]> {
        let mut words = &self.words[..];
        let next = |_| {
            let state;
            (state, words) = record(words);
            state
        };
        (0..self.table.len()).map(next).collect()
    }

    /// All that has been reserved for it.
    pub(super) fn reserved(&self) -> usize {
        4 * self.words.capacity() + 8 * self.arrivals.capacity() + self.table_bytes
    }
}

/// The state of the first record in `words`, and the records after it.
fn record(words: &[u32]) -> (&[u32], &[u32]) {
    words[2..].split_at(words[1] as usize)
}
