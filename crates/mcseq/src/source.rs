//! The inputs that a set shares with all sets that are narrowed from it, and their form as symbols.

use std::borrow::Cow;
use std::sync::Arc;

use mcs_core::{Input, Result, without_unmatched};

use crate::memo::Memo;

pub(crate) struct Source<T> {
    pub(crate) inputs: Vec<Arc<[T]>>,
    /// The values that match nothing, sorted.
    pub(crate) unmatched: Vec<T>,
    interned: Memo<Input<T>>,
    all_interned: Memo<Input<T>>,
}

impl<T: Ord + Clone> Source<T> {
    pub(crate) fn new(inputs: Vec<Arc<[T]>>, mut unmatched: Vec<T>) -> Arc<Self> {
        unmatched.sort();
        Arc::new(Self {
            inputs,
            unmatched,
            interned: Memo::default(),
            all_interned: Memo::default(),
        })
    }

    /// The inputs as the algorithms get them.
    pub(crate) fn matched(&self) -> Vec<Cow<'_, [T]>> {
        without_unmatched(&self.inputs, &self.unmatched)
    }

    /// The inputs as symbols. Of three or more, those that contain another are left out.
    pub(crate) fn interned(&self) -> Result<&Input<T>> {
        self.interned.get_or_try(|| Input::new(&self.matched()))
    }

    /// The same with none left out, for `find`: it takes thousands of inputs, too many to compare in pairs.
    pub(crate) fn all_interned(&self) -> Result<&Input<T>> {
        if self.inputs.len() == 2 {
            return self.interned();
        }
        self.all_interned
            .get_or_try(|| Input::keeping_all(&self.matched()))
    }
}
