//! Groups items by a small key, again and again. To sort them by it would add a factor log n to Lemma 3's bound.

use mcs_core::{BudgetVec, Context, Result};

use crate::subgraph::WHAT;

/// A bucket for each key, at O(1) for each item. Buckets are numbered in the order in which their keys first come.
pub(crate) struct Buckets<'a, T> {
    /// For each key, the number of its bucket, or [`NONE`].
    numbers: BudgetVec<u32>,
    /// The key of each bucket.
    keys: BudgetVec<u32>,
    /// The items of each bucket, and then empty vectors from earlier use.
    items: BudgetVec<BudgetVec<T>>,
    context: &'a Context,
}

const NONE: u32 = u32::MAX;

impl<'a, T> Buckets<'a, T> {
    pub(crate) fn new(greatest_key: u32, context: &'a Context) -> Result<Self> {
        Ok(Self {
            numbers: BudgetVec::filled(WHAT, greatest_key as usize + 1, NONE, context)?,
            keys: BudgetVec::new(WHAT, context),
            items: BudgetVec::new(WHAT, context),
            context,
        })
    }

    /// Takes time only for the buckets in use.
    pub(crate) fn clear(&mut self) {
        for (&key, items) in self.keys.iter().zip(&mut *self.items) {
            self.numbers[key as usize] = NONE;
            items.clear();
        }
        self.keys.clear();
    }

    /// The number of the bucket of `key`, if it has one.
    #[inline]
    pub(crate) fn find(&self, key: u32) -> Option<usize> {
        let number = self.numbers[key as usize];
        (number != NONE).then_some(number as usize)
    }

    /// The number of the bucket of `key`, which gets one if it has none.
    #[inline(always)]
    pub(crate) fn open(&mut self, key: u32) -> Result<usize> {
        if let Some(bucket) = self.find(key) {
            return Ok(bucket);
        }
        let bucket = self.keys.len();
        self.numbers[key as usize] = bucket as u32;
        self.keys.push(key)?;
        if self.items.len() == bucket {
            self.items.push(BudgetVec::new(WHAT, self.context))?;
        }
        Ok(bucket)
    }

    #[inline]
    pub(crate) fn push(&mut self, bucket: usize, item: T) -> Result<()> {
        self.items[bucket].push(item)
    }

    /// Starts afresh, and puts each of `items` into the bucket of its key.
    pub(crate) fn group(&mut self, items: &[T], key_of: impl Fn(&T) -> u32) -> Result<()>
    where
        T: Copy,
    {
        self.clear();
        for item in items {
            let bucket = self.open(key_of(item))?;
            self.push(bucket, *item)?;
        }
        Ok(())
    }

    /// The items of each bucket.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.items[..self.keys.len()].iter().map(|items| &items[..])
    }
}
