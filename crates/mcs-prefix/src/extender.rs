//! What Algorithm Basic needs to know of the trie of all MCSs.

use std::fmt::Debug;
use std::hash::Hash;

use mcs_core::Symbol;

/// Answers "which symbols extend this MCS-prefix?". Implementations state their costs.
pub trait Extender {
    /// All that must be known of a prefix. Equal states have the same continuations.
    type State: Copy + Eq + Hash + Debug;

    /// The extensions of one prefix that have not been taken yet: the paper's `alt`.
    type Alternatives: Debug;

    /// Whether [`take`](Self::take) gives each symbol once, ascending. If not, the list has another
    /// order than the lexicographic one.
    const ORDERED: bool = true;

    /// Whether the walk may ask for the alternatives of a state at any time, and more than once.
    ///
    /// A deep stack then forgets alternatives to save memory, and asks again at most once between two results.
    /// And `write_lines` remembers the short endings of a state. That is far faster, but its bound on the delay
    /// holds only on average.
    const MEMOISE: bool = false;

    /// The state of the empty prefix, or `None` if there is nothing to list.
    fn start(&self) -> Option<Self::State>;

    /// A bound on the length of a result.
    fn max_len(&self) -> usize;

    /// The extensions of a prefix. There are none if it is a result.
    fn alternatives(&mut self, state: Self::State) -> Self::Alternatives;

    /// Whether no extension is left.
    fn is_spent(alternatives: &Self::Alternatives) -> bool;

    /// Removes the next extension, and returns its symbol and the state that it leads to.
    fn take(
        &mut self,
        state: Self::State,
        alternatives: &mut Self::Alternatives,
    ) -> Option<(Symbol, Self::State)>;
}
