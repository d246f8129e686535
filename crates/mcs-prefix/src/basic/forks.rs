//! The stack of prefixes with alternatives left.
//!
//! A walk soon returns to the last few, and to the others hardly ever. So where the extender can find the
//! alternatives of any state again, the deep ones are folded: they keep only how many were taken.

use mcs_core::{Reservation, Result, Symbol};

use super::Extender;

/// How many forks are folded at a time. As many stay open.
const FOLDED_AT_ONCE: usize = 1 << 12;

#[derive(Clone, Copy, Debug)]
struct Fork<S> {
    state: S,
    len: u32,
    taken: u32,
}

#[derive(Debug)]
pub(super) struct Forks<E: Extender> {
    folded: Vec<Fork<E::State>>,
    open: Vec<(Fork<E::State>, E::Alternatives)>,
}

impl<E: Extender> Forks<E> {
    pub(super) fn new(max_len: usize, memory: &mut Reservation) -> Result<Self> {
        let (mut folded, mut open) = (Vec::new(), Vec::new());
        if E::MEMOISE && max_len >= 2 * FOLDED_AT_ONCE {
            memory.make_room(&mut folded, max_len)?;
            memory.make_room(&mut open, 2 * FOLDED_AT_ONCE)?;
        } else {
            memory.make_room(&mut open, max_len)?;
        }
        Ok(Self { folded, open })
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
        self.open.push((fork, alternatives));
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
        let deepest = self.open.drain(..FOLDED_AT_ONCE);
        self.folded.extend(deepest.map(|(fork, _)| fork));
    }

    #[cold]
    fn unfold(&mut self, extender: &mut E) -> Option<()> {
        let fork = self.folded.pop()?;
        let mut alternatives = extender.alternatives(fork.state);
        for _ in 0..fork.taken {
            extender.take(fork.state, &mut alternatives);
        }
        self.open.push((fork, alternatives));
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Family;
    use mcs_core::{Context, Input};

    use super::*;
    use crate::FastPath;

    #[test]
    fn folded_forks_give_what_open_ones_would() {
        let context = Context::default();
        let input = Input::new(&Family::Random.pair(60_000, 4, 1)).unwrap();
        let mut path = FastPath::new(&input.pair().unwrap(), &context).unwrap();
        let mut forks = Forks::new(path.max_len(), &mut context.reserve("", 0).unwrap()).unwrap();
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
