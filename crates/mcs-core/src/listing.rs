//! Results in the user's own type.

use std::fmt;

use crate::{Enumerator, Input, Result};

/// The MCSs that an [`Enumerator`] finds, as values of the user's type.
///
/// As an `Iterator` it allocates each result; [`next_slice`](Self::next_slice) lends them instead.
pub struct Listing<T> {
    input: Input<T>,
    enumerator: Box<dyn Enumerator + Send>,
    prefix: Vec<T>,
    after: Option<Vec<T>>,
    values: Vec<T>,
}

impl<T: Ord + Clone> Listing<T> {
    /// Wraps an enumerator that was built from `input`. O(1).
    pub fn new(input: Input<T>, enumerator: Box<dyn Enumerator + Send>) -> Self {
        Self {
            input,
            enumerator,
            prefix: Vec::new(),
            after: None,
            values: Vec::new(),
        }
    }

    /// Starts again, with only the MCSs that begin with `prefix`. See [`Enumerator::seek`] for the cost.
    pub fn starting_with(mut self, prefix: &[T]) -> Result<Self> {
        self.prefix = prefix.to_vec();
        self.restart()
    }

    /// Starts again, after `result`. See [`Enumerator::seek`] for the cost and the error.
    pub fn after(mut self, result: &[T]) -> Result<Self> {
        self.after = Some(result.to_vec());
        self.restart()
    }

    fn restart(mut self) -> Result<Self> {
        self.input
            .seek(&mut *self.enumerator, &self.prefix, self.after.as_deref())?;
        Ok(self)
    }

    /// Lends the next MCS. It costs the enumerator's delay.
    pub fn next_slice(&mut self) -> Option<&[T]> {
        let (mcs, alphabet) = (self.enumerator.next_mcs()?, self.input.alphabet());
        self.values.clear();
        self.values
            .extend(mcs.iter().map(|symbol| alphabet[symbol.index()].clone()));
        Some(&self.values)
    }
}

impl<T: Ord + Clone> Iterator for Listing<T> {
    type Item = Vec<T>;

    fn next(&mut self) -> Option<Vec<T>> {
        self.enumerator.next_mcs().map(|mcs| self.input.decode(mcs))
    }
}

impl<T: fmt::Debug> fmt::Debug for Listing<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing")
            .field("input", &self.input)
            .finish_non_exhaustive()
    }
}
