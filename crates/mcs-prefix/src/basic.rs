//! Algorithm Basic (Figure 3): a preorder walk of the trie of all MCSs, written once for every [`Extender`].
//!
//! The figure goes down by the least symbol (line 4), and after a result it goes back to the last prefix
//! that has another (lines 7 to 10). Here both are one [`step`](Basic::step): take the next alternative of
//! the last prefix that has one. Only such prefixes are on the stack, so going back takes O(1).
//!
//! The paper ends each MCS with a sentinel. Here a prefix is an MCS when nothing extends it. That is the
//! same, since no MCS begins with another.
//!
//! What we add is in `basic/`: starting in the middle of the list, and writing it as text.

mod enumerator;
mod forks;
mod lines;
mod tails;

use mcs_core::{BudgetVec, Context, Result, Symbol};

use self::forks::{Forks, HAS_ROOM, WHAT};
use crate::extender::Extender;

/// The paper's Algorithm Basic. A result costs two calls of the extender for each new symbol.
#[derive(Debug)]
pub struct Basic<E: Extender> {
    extender: E,
    /// The current prefix: the paper's Z′.
    symbols: BudgetVec<Symbol>,
    forks: Forks<E>,
    /// The state of `symbols`, if the next step is to stay there: at the start, and after a seek.
    unvisited: Option<E::State>,
    /// What every result must begin with.
    required: Vec<Symbol>,
    context: Context,
}

impl<E: Extender> Basic<E> {
    /// Starts the walk. O(1); it holds O([`Extender::max_len`]) of the budget for its stack.
    pub fn new(extender: E, context: &Context) -> Result<Self> {
        Ok(Self {
            symbols: BudgetVec::with_capacity(WHAT, extender.max_len(), context)?,
            forks: Forks::new(extender.max_len(), context)?,
            unvisited: extender.start(),
            required: Vec::new(),
            context: context.clone(),
            extender,
        })
    }

    /// The loop of Figure 3, up to its next output.
    #[inline]
    fn next_result(&mut self) -> Option<&[Symbol]> {
        loop {
            let state = self.step()?;
            let is_result = self.visit(state);
            if is_result {
                return Some(&self.symbols);
            }
        }
    }

    /// Moves to the next prefix in preorder, and returns its state. It goes below a prefix only if that was
    /// [visited](Self::visit).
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
                self.symbols.push(symbol).expect(HAS_ROOM);
                return Some(state);
            }
        }
    }

    /// Puts the extensions of the current prefix on the stack, and tells whether it is a result.
    #[inline]
    fn visit(&mut self, state: E::State) -> bool {
        let alternatives = self.extender.alternatives(state);
        if E::is_spent(&alternatives) {
            return self.symbols.len() >= self.required.len();
        }
        self.forks.push(state, self.symbols.len(), alternatives);
        false
    }
}
