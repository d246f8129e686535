//! Algorithm Basic: a preorder walk of the trie of all MCSs, written once for every [`Extender`].
//!
//! The paper ends each MCS with a sentinel. Here a prefix is an MCS when nothing extends it, which is
//! the same, since no MCS begins with another. Only prefixes with alternatives left are on the stack.

mod forks;
mod lines;
mod tails;

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::ControlFlow;

use mcs_core::{Context, Enumerator, Error, Reservation, Result, Spelling, Symbol};

use self::forks::Forks;

/// Answers "which symbols extend this MCS-prefix?". Implementations state their costs.
pub trait Extender {
    /// All that must be known of a prefix. Equal states have the same continuations.
    type State: Copy + Eq + Hash + Debug;

    /// The extensions of one prefix that have not been taken yet: the paper's `alt`.
    type Alternatives: Debug;

    /// Whether [`take`](Self::take) gives each symbol once, ascending. If not, the list has another
    /// order than the lexicographic one.
    const ORDERED: bool = true;

    /// Whether the walk may ask for the alternatives of a state at any time, and more than once. Text output
    /// then remembers the short endings of a state, and a deep stack forgets alternatives. That is faster on
    /// average and leaner, but gives up the bound on each single delay.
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

/// The paper's Algorithm Basic. A result costs two calls of the extender for each new symbol.
#[derive(Debug)]
pub struct Basic<E: Extender> {
    extender: E,
    symbols: Vec<Symbol>,
    forks: Forks<E>,
    /// The state of `symbols`, if the walk has reached it but not yet looked at it.
    unvisited: Option<E::State>,
    required: Vec<Symbol>,
    context: Context,
    _memory: Reservation,
}

impl<E: Extender> Basic<E> {
    /// Starts the walk. O(1); it holds O([`Extender::max_len`]) of the budget for its stack.
    pub fn new(extender: E, context: &Context) -> Result<Self> {
        let mut memory = context.reserve("the current result", 0)?;
        let mut symbols = Vec::new();
        memory.make_room(&mut symbols, extender.max_len())?;
        let forks = Forks::new(extender.max_len(), &mut memory)?;
        let (unvisited, context) = (extender.start(), context.clone());
        Ok(Self {
            extender,
            symbols,
            forks,
            unvisited,
            required: Vec::new(),
            context,
            _memory: memory,
        })
    }

    /// Moves to the next prefix in preorder that agrees with `required`, leaving out what lies below
    /// the current one unless that was opened.
    #[inline]
    fn step(&mut self) -> Option<E::State> {
        if self.unvisited.is_some() {
            return self.unvisited.take();
        }
        loop {
            let (len, symbol, state) = self.forks.take(&mut self.extender)?;
            if self
                .required
                .get(len)
                .is_none_or(|&required| required == symbol)
            {
                self.symbols.truncate(len);
                self.symbols.push(symbol);
                return Some(state);
            }
        }
    }

    /// Lets the walk go below the current prefix, and tells whether that is a result.
    #[inline]
    fn open(&mut self, state: E::State) -> bool {
        let alternatives = self.extender.alternatives(state);
        if E::is_spent(&alternatives) {
            return self.symbols.len() >= self.required.len();
        }
        self.forks.push(state, self.symbols.len(), alternatives);
        false
    }

    /// Walks along `bound` and leaves out every branch before it.
    fn skip_through(&mut self, bound: &[Symbol]) -> Result<()> {
        while let Some(state) = self.step() {
            let len = self.symbols.len();
            let order = len.checked_sub(1).map_or(Ordering::Equal, |last| {
                self.symbols.get(last).cmp(&bound.get(last))
            });
            if order.is_gt() && E::ORDERED {
                self.unvisited = Some(state);
                return Ok(());
            }
            if order.is_eq() && self.open(state) && len == bound.len() {
                return Ok(());
            }
        }
        if E::ORDERED {
            Ok(())
        } else {
            Err(Error::NotAResult)
        }
    }
}

impl<E: Extender> Enumerator for Basic<E> {
    fn next_mcs(&mut self) -> Option<&[Symbol]> {
        loop {
            let state = self.step()?;
            if self.open(state) {
                return Some(&self.symbols);
            }
        }
    }

    fn is_lexicographic(&self) -> bool {
        E::ORDERED
    }

    fn seek(&mut self, prefix: &[Symbol], after: Option<&[Symbol]>) -> Result<()> {
        self.symbols.clear();
        self.forks.clear();
        self.unvisited = self.extender.start();
        self.required = prefix.to_vec();
        after.map_or(Ok(()), |bound| self.skip_through(bound))
    }

    fn write_lines(
        &mut self,
        spelling: &Spelling,
        limit: u64,
        sink: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
    ) -> u64 {
        lines::write(self, spelling, limit, sink)
    }
}
