//! The stack of Algorithm Basic. A *fork* is a prefix with alternatives left: the paper's `alt`.
//!
//! An MCS of a chromosome has millions of forks, and their alternatives would take most of the memory. But a
//! walk soon returns to the last few forks, and to the others hardly ever. So where the extender allows it
//! ([`Extender::MEMOISE`]), the older forks are *folded*: they keep only how many alternatives were taken,
//! and ask again when their turn comes. The paper's algorithms never fold.

use mcs_core::{BudgetVec, Context, Result, Symbol};

use crate::extender::Extender;

pub(super) const WHAT: &str = "the current result";

/// A walk cannot fail, so it takes all its memory at the start.
pub(super) const HAS_ROOM: &str = "no result is longer than the extender's max_len";

/// How many forks are folded at a time. As many stay open.
const FOLDED_AT_ONCE: usize = 1 << 12;

#[derive(Clone, Copy, Debug)]
struct Fork<S> {
    state: S,
    /// The length of the prefix.
    len: u32,
    /// How many of its alternatives the walk has taken.
    taken: u32,
}

/// The folded forks lie under the open ones.
#[derive(Debug)]
pub(super) struct Forks<E: Extender> {
    folded: BudgetVec<Fork<E::State>>,
    open: BudgetVec<(Fork<E::State>, E::Alternatives)>,
}

impl<E: Extender> Forks<E> {
    pub(super) fn new(max_len: usize, context: &Context) -> Result<Self> {
        let (folded, open) = match E::MEMOISE && max_len >= 2 * FOLDED_AT_ONCE {
            true => (max_len, 2 * FOLDED_AT_ONCE),
            false => (0, max_len),
        };
        Ok(Self {
            folded: BudgetVec::with_capacity(WHAT, folded, context)?,
            open: BudgetVec::with_capacity(WHAT, open, context)?,
        })
    }

    pub(super) fn clear(&mut self) {
        self.folded.clear();
        self.open.clear();
    }

    /// Adds the prefix of `len` symbols that has `state`.
    #[inline]
    pub(super) fn push(&mut self, state: E::State, len: usize, alternatives: E::Alternatives) {
        if E::MEMOISE && self.open.len() == 2 * FOLDED_AT_ONCE {
            self.fold();
        }
        let fork = Fork {
            state,
            len: len as u32,
            taken: 0,
        };
        self.open.push((fork, alternatives)).expect(HAS_ROOM);
    }

    /// The next alternative of the last prefix that has one: the prefix's length, the symbol, and the state.
    #[inline]
    pub(super) fn take(&mut self, extender: &mut E) -> Option<(usize, Symbol, E::State)> {
        loop {
            let Some((fork, alternatives)) = self.open.last_mut() else {
                self.unfold(extender)?;
                continue;
            };
            let (len, next) = (fork.len as usize, extender.take(fork.state, alternatives));
            fork.taken += 1;
            if next.is_none() || E::is_spent(alternatives) {
                self.open.pop();
            }
            if let Some((symbol, state)) = next {
                return Some((len, symbol, state));
            }
        }
    }

    #[cold]
    fn fold(&mut self) {
        let oldest = self.open.drain(..FOLDED_AT_ONCE);
        self.folded
            .extend(oldest.map(|(fork, _)| fork))
            .expect(HAS_ROOM);
    }

    /// Opens the last folded fork, if there is one.
    #[cold]
    fn unfold(&mut self, extender: &mut E) -> Option<()> {
        let fork = self.folded.pop()?;
        let mut alternatives = extender.alternatives(fork.state);
        for _ in 0..fork.taken {
            extender.take(fork.state, &mut alternatives);
        }
        self.open.push((fork, alternatives)).expect(HAS_ROOM);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Family;
    use mcs_core::Input;

    use super::*;
    use crate::FastPath;

    #[test]
    fn folded_forks_give_what_open_ones_would() {
        let context = Context::default();
        let input = Input::new(&Family::Random.pair(60_000, 4, 1)).unwrap();
        let mut path = FastPath::new(&input.pair().unwrap(), &context).unwrap();
        let mut forks = Forks::new(path.max_len(), &context).unwrap();
        let (mut state, mut expected) = (path.source(), Vec::new());
        for len in 0.. {
            let alternatives = path.alternatives(state);
            if alternatives.is_empty() {
                break;
            }
            expected.extend(
                alternatives
                    .iter()
                    .map(|&(symbol, next)| (len, symbol, next)),
            );
            forks.push(state, len, alternatives);
            let taken = forks.take(&mut path);
            assert_eq!(taken, expected.pop());
            state = taken.unwrap().2;
        }
        assert!(!forks.folded.is_empty());
        assert!(std::iter::from_fn(|| forks.take(&mut path)).eq(expected.into_iter().rev()));
    }
}
