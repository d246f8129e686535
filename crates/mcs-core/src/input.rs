//! Interning: the one place where the user's type becomes symbols, and back.

use std::sync::Arc;

use crate::{Enumerator, Error, Pair, Result, Sequences, Symbol};

/// The most symbols that a sequence may have.
pub const MAX_LEN: usize = 100_000_000;

/// Sequences of any ordered type as dense symbols, with the way back. A clone shares them.
///
/// Values that some sequence lacks are dropped, as no common subsequence can hold them. Of three or
/// more sequences, so is each that contains another.
#[derive(Clone, Debug)]
pub struct Input<T> {
    alphabet: Arc<[T]>,
    sequences: Sequences,
}

impl<T: Ord + Clone> Input<T> {
    /// Interns two or more sequences.
    ///
    /// O(N log σ) for N values in all, plus O(kN) at worst to find those that contain another among k.
    /// Fails with [`Error::TooFewSequences`] or [`Error::TooLong`].
    ///
    /// ```
    /// let input = mcs_core::Input::new(&["cab", "bad"])?;
    /// assert_eq!(input.alphabet(), b"ab");
    /// assert_eq!(input.decode(input.pair()?.y()), b"ba");
    /// # Ok::<(), mcs_core::Error>(())
    /// ```
    pub fn new(inputs: &[impl AsRef<[T]>]) -> Result<Self> {
        let mut input = Self::keeping_all(inputs)?;
        input.sequences.drop_containers();
        Ok(input)
    }

    /// As [`new`](Self::new), but keeps every sequence, for questions about positions. O(N log σ).
    pub fn keeping_all(inputs: &[impl AsRef<[T]>]) -> Result<Self> {
        let inputs: Vec<&[T]> = inputs.iter().map(AsRef::as_ref).collect();
        let found = inputs.len();
        let shortest = inputs.iter().min_by_key(|input| input.len());
        let Some(shortest) = shortest.filter(|_| found >= 2) else {
            return Err(Error::TooFewSequences { found });
        };
        if let Some(input) = inputs.iter().find(|input| input.len() > MAX_LEN) {
            return Err(Error::TooLong { len: input.len() });
        }
        let values = distinct(shortest);
        // For each value, how many inputs in a row hold it, from the first on.
        let mut holders = vec![0; values.len()];
        let mut members = Vec::with_capacity(inputs.len());
        for (earlier, input) in inputs.iter().enumerate() {
            let mut symbols = Vec::with_capacity(input.len());
            for rank in input.iter().filter_map(|value| rank_in(&values, value)) {
                if holders[rank] == earlier {
                    holders[rank] += 1;
                }
                symbols.push(Symbol::new(rank as u32));
            }
            members.push(symbols);
        }
        let mut alphabet = Vec::new();
        let mut renamed = Vec::with_capacity(values.len());
        for (value, holders) in values.into_iter().zip(holders) {
            let is_shared = holders == inputs.len();
            renamed.push(if is_shared {
                Symbol::new(alphabet.len() as u32)
            } else {
                Symbol::MAX
            });
            alphabet.extend(is_shared.then_some(value));
        }
        if alphabet.len() < renamed.len() {
            for symbols in &mut members {
                symbols.retain_mut(|symbol| {
                    *symbol = renamed[symbol.index()];
                    *symbol != Symbol::MAX
                });
            }
        }
        Ok(Self {
            sequences: Sequences::new(members, alphabet.len()),
            alphabet: alphabet.into(),
        })
    }

    /// The sequences as symbols. O(1).
    pub fn sequences(&self) -> &Sequences {
        &self.sequences
    }

    /// Short for [`Sequences::pair`]. O(1).
    pub fn pair(&self) -> Result<Pair> {
        self.sequences.pair()
    }

    /// The value of each symbol, ascending. O(1).
    pub fn alphabet(&self) -> &[T] {
        &self.alphabet
    }

    /// The symbols of `values`. O(log σ) each.
    ///
    /// A value outside the alphabet becomes [`Symbol::MAX`], which no MCS holds.
    pub fn encode(&self, values: &[T]) -> Vec<Symbol> {
        let symbol = |value| match self.alphabet.binary_search(value) {
            Ok(rank) => Symbol::new(rank as u32),
            Err(_) => Symbol::MAX,
        };
        values.iter().map(symbol).collect()
    }

    /// Symbols that the same MCSs sort after as sort after `values`, even if some of those are outside
    /// the alphabet. O(log σ) each.
    pub fn encode_bound(&self, values: &[T]) -> Vec<Symbol> {
        let mut symbols = self.encode(values);
        if let Some(at) = symbols.iter().position(|&symbol| symbol == Symbol::MAX) {
            symbols.truncate(at);
            let lesser = self.alphabet.partition_point(|value| *value < values[at]) as u32;
            if lesser > 0 {
                symbols.extend([Symbol::new(lesser - 1), Symbol::MAX]);
            }
        }
        symbols
    }

    /// [`Enumerator::seek`] in the user's type.
    pub fn seek(
        &self,
        enumerator: &mut dyn Enumerator,
        prefix: &[T],
        after: Option<&[T]>,
    ) -> Result<()> {
        let encode = if enumerator.is_lexicographic() {
            Self::encode_bound
        } else {
            Self::encode
        };
        let after = after.map(|values| encode(self, values));
        enumerator.seek(&self.encode(prefix), after.as_deref())
    }

    /// The values of `symbols`. O(1) each.
    ///
    /// # Panics
    ///
    /// If a symbol is not of this alphabet.
    pub fn decode(&self, symbols: &[Symbol]) -> Vec<T> {
        let value = |symbol: &Symbol| self.alphabet[symbol.index()].clone();
        symbols.iter().map(value).collect()
    }
}

/// The index of `value` in `sorted`, if it is there.
#[inline]
fn rank_in<T: Ord>(sorted: &[T], value: &T) -> Option<usize> {
    // Four comparisons that do not wait for each other beat a binary search, and DNA has four values.
    if let Ok(four) = <&[T; 4]>::try_from(sorted) {
        let rank = four[..3].iter().filter(|&other| other < value).count();
        return (four[rank] == *value).then_some(rank);
    }
    sorted.binary_search(value).ok()
}

/// The distinct values, ascending. New ones are sorted in whenever they would double the list.
fn distinct<T: Ord + Clone>(values: &[T]) -> Vec<T> {
    let mut found = Vec::new();
    let mut sorted = 0;
    for (at, value) in values.iter().enumerate() {
        if rank_in(&found[..sorted], value).is_none() {
            found.push(value.clone());
        }
        if found.len() > 2 * sorted || at + 1 == values.len() {
            found.sort();
            found.dedup();
            sorted = found.len();
        }
    }
    found
}
