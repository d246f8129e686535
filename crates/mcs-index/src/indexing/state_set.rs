//! A set of lists of numbers, each stored once and known by the order in which they came.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use mcs_core::{BudgetVec, Context, Reservation, Result};
use rustc_hash::FxBuildHasher;

use crate::shape::Shape;

/// What the table knows of a state. With its hash there, the table can grow without reading the state.
#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: u32,
    record_start: u32,
}

impl Entry {
    /// With its control byte and its share of the free slots.
    const BYTES: usize = 11;

    /// The table reads both ends of a hash.
    fn long_hash(&self) -> u64 {
        u64::from(self.hash) << 32 | u64::from(self.hash)
    }
}

/// The states of a layer that edges have reached so far.
#[derive(Debug)]
pub(super) struct StateSet {
    /// A record for each state: its index, its length, and itself. One miss of the cache fetches all three.
    records: BudgetVec<u32>,
    table: HashTable<Entry>,
    table_memory: Reservation,
    shape: Shape,
}

impl StateSet {
    pub(super) fn new(shape: Shape, context: &Context) -> Result<Self> {
        Ok(Self {
            records: BudgetVec::new(shape.what, context),
            table: HashTable::new(),
            table_memory: context.reserve(shape.what, size_of::<Self>())?,
            shape,
        })
    }

    /// The index of `state`, which is stored if it is new.
    pub(super) fn index_of(&mut self, state: &[u32]) -> Result<u32> {
        let new = Entry {
            hash: FxBuildHasher.hash_one(state) as u32,
            record_start: self.records.len() as u32,
        };
        let is_same = |known: &Entry| {
            known.hash == new.hash && self.state_at(known.record_start as usize) == state
        };
        if let Some(known) = self.table.find(new.long_hash(), is_same) {
            return Ok(self.records[known.record_start as usize]);
        }
        self.shape.check_ids(self.records.len())?;
        if self.table.len() == self.table.capacity() {
            let more = self.table.len().max(7);
            self.table_memory.grow(more * Entry::BYTES)?;
            self.table.reserve(more, Entry::long_hash);
        }
        let index = self.table.len() as u32;
        self.records.reserve(state.len() + 2)?;
        self.records
            .extend_from_slice(&[index, state.len() as u32])?;
        self.records.extend_from_slice(state)?;
        self.table
            .insert_unique(new.long_hash(), new, Entry::long_hash);
        Ok(index)
    }

    /// The states, by index.
    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        let mut record_start = 0;
        (0..self.table.len()).map(move |_| {
            let state = self.state_at(record_start);
            record_start += state.len() + 2;
            state
        })
    }

    /// Forgets all states, and keeps its room.
    pub(super) fn clear(&mut self) {
        self.records.clear();
        self.table.clear();
    }

    fn state_at(&self, record_start: usize) -> &[u32] {
        &self.records[record_start + 2..][..self.records[record_start + 1] as usize]
    }
}
