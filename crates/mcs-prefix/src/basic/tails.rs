//! A cache of the last few symbols of results, as finished text.
//!
//! Most of a walk is spent near the leaves of the trie, where the same few states come up again and again.
//! An *ending* of a state is the rest of an MCS after a prefix with that state. If a state has only a few
//! short endings, they are spelled once and remembered. A *tail* is the text of one.

use std::ops::Range;

use mcs_core::{Context, Reservation, Spelling};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::extender::Extender;

/// The bytes that an ending takes. The last holds its length.
pub(super) const TAIL: usize = 32;

/// A state with more endings is walked as usual.
const MAX_PER_STATE: usize = 256;

/// At either bound the cache starts afresh.
const MAX_TAILS: usize = 1 << 17;
const MAX_STATES: usize = 1 << 14;

/// One ending, with its line end.
#[derive(Clone, Copy)]
pub(super) struct Tail([u8; TAIL]);

impl Tail {
    pub(super) const LINE_END: Self = {
        let mut bytes = [b'\n'; TAIL];
        bytes[TAIL - 1] = 1;
        Self(bytes)
    };

    #[inline]
    pub(super) fn len(&self) -> usize {
        usize::from(self.0[TAIL - 1])
    }

    #[inline]
    pub(super) fn padded(&self) -> &[u8; TAIL] {
        &self.0
    }

    /// `piece` and then this tail, if that fits.
    fn after(self, piece: &[u8]) -> Option<Self> {
        let len = Some(piece.len() + self.len()).filter(|&len| len < TAIL)?;
        let mut bytes = [len as u8; TAIL];
        bytes[..piece.len()].copy_from_slice(piece);
        bytes[piece.len()..len].copy_from_slice(&self.0[..self.len()]);
        Some(Self(bytes))
    }
}

pub(super) struct Tails<E: Extender> {
    /// Where each state has its endings in `tails`. `None` for a state whose endings are too many or too long.
    known: FxHashMap<E::State, Option<Range<usize>>>,
    tails: Vec<Tail>,
    /// The cache has a fixed bound, which is charged as a whole.
    _memory: Reservation,
}

impl<E: Extender> Tails<E> {
    /// `None` if the budget has no room: the listing is then only slower.
    pub(super) fn new(context: &Context) -> Option<Self> {
        let memory = context
            .reserve("the endings of results", 2 * MAX_TAILS * TAIL)
            .ok()?;
        Some(Self {
            known: FxHashMap::default(),
            tails: Vec::new(),
            _memory: memory,
        })
    }

    /// All endings of `state` in order, unless they are too many or too long.
    pub(super) fn of(
        &mut self,
        state: E::State,
        extender: &mut E,
        spelling: &Spelling,
    ) -> Option<&[Tail]> {
        if self.tails.len() > MAX_TAILS || self.known.len() > MAX_STATES {
            self.tails.clear();
            self.known.clear();
        }
        self.find(state, extender, spelling, TAIL)
            .map(|range| &self.tails[range])
    }

    /// Looks the endings up, or makes them from those of the children, at most `depth` symbols deep.
    fn find(
        &mut self,
        state: E::State,
        extender: &mut E,
        spelling: &Spelling,
        depth: usize,
    ) -> Option<Range<usize>> {
        if let Some(known) = self.known.get(&state) {
            return known.clone();
        }
        let found = self.spell(state, extender, spelling, depth.checked_sub(1)?);
        self.known.insert(state, found.clone());
        found
    }

    fn spell(
        &mut self,
        state: E::State,
        extender: &mut E,
        spelling: &Spelling,
        depth: usize,
    ) -> Option<Range<usize>> {
        let mut alternatives = extender.alternatives(state);
        let mut parts = SmallVec::<[_; 4]>::new();
        let mut count = 0;
        while let Some((symbol, child)) = extender.take(state, &mut alternatives) {
            let tails = self.find(child, extender, spelling, depth)?;
            count = Some(count + tails.len()).filter(|&count| count <= MAX_PER_STATE)?;
            parts.push((spelling.piece(symbol, false), tails));
        }
        let start = self.tails.len();
        if parts.is_empty() {
            self.tails.push(Tail::LINE_END);
        }
        for (piece, tails) in parts {
            for at in tails {
                self.tails.push(self.tails[at].after(piece)?);
            }
        }
        Some(start..self.tails.len())
    }
}
