//! One step of Algorithm Basic as Section 4.2 simulates it, with Lemma 6's update of `safe`.
//!
//! A step costs one query `ext(Z′)`, one scan of its answer, and a next-query for each row and column that
//! `pref` moves. By Lemma 7 the answer is no longer than that distance. The distances of one MCS add up to
//! O(n), which gives the delays of Corollary 1 and Lemma 10.

use mcs_core::{Match, NextPrev, Position, Symbol};
use smallvec::SmallVec;

use super::witnesses::{Prefix, Witnesses};
use crate::extender::Extender;

/// Extends prefixes by Conte et al.'s test: one query `ext(Z′)` and one update of `safe` for a symbol.
#[derive(Debug)]
pub struct SafeExtender<W>(W);

impl<W: Witnesses> SafeExtender<W> {
    /// Wraps a structure. O(1).
    pub fn new(witnesses: W) -> Self {
        Self(witnesses)
    }

    /// `pref` and `safe` of Z′ ∘ `symbol`, from those of Z′.
    fn append(&self, Prefix { pref, safe }: Prefix, symbol: Symbol) -> Prefix {
        let ([x, y], pair) = (self.0.next_prev(), self.0.pair());
        let next = Match {
            i: x.next(symbol, pref.i),
            j: y.next(symbol, pref.j),
        };
        // The symbols strictly between the old `pref` and the new.
        let skipped_in_x = &pair.x()[pref.i as usize..next.i as usize - 1];
        let skipped_in_y = &pair.y()[pref.j as usize..next.j as usize - 1];
        let safe = Match {
            i: update_safe(x, symbol, pref.i, safe.i, skipped_in_y),
            j: update_safe(y, symbol, pref.j, safe.j, skipped_in_x),
        };
        Prefix { pref: next, safe }
    }
}

/// Lemma 6: the coordinate of `safe(Z′ ∘ symbol)` in one sequence, given those of `pref(Z′)` and `safe(Z′)`.
///
/// That is the earliest end of Z′ ∘ `symbol` with an insertion that costs no room in the other sequence. The
/// insertion is either inside Z′, which then ends at `safe`, or it is one of the symbols `skipped` in the
/// other sequence. The lemma applies `next` to each such end and takes the least. `next` is monotone, so
/// here it is applied once, to the least. Past the last occurrence it gives the lemma's third index.
fn update_safe(
    sequence: &impl NextPrev,
    symbol: Symbol,
    pref: Position,
    safe: Position,
    skipped: &[Symbol],
) -> Position {
    let ends = skipped
        .iter()
        .map(|&inserted| sequence.next(inserted, pref));
    sequence.next(symbol, ends.fold(safe, Position::min))
}

impl<W: Witnesses> Extender for SafeExtender<W> {
    type State = Prefix;
    /// Unsorted, as in the paper: a sort would add a factor log n to the delay.
    type Alternatives = SmallVec<[Symbol; 4]>;

    fn start(&self) -> Option<Prefix> {
        Some(Prefix {
            pref: Match::default(),
            safe: self.0.pair().end(),
        })
    }

    fn max_len(&self) -> usize {
        self.0.pair().x().len().min(self.0.pair().y().len())
    }

    fn alternatives(&mut self, prefix: Prefix) -> Self::Alternatives {
        let (pair, mut symbols) = (self.0.pair(), SmallVec::new());
        self.0
            .ext(prefix, |witness| symbols.push(pair.symbol(witness)));
        // A symbol's two prominent witnesses are neighbours.
        symbols.dedup();
        symbols
    }

    fn is_spent(alternatives: &Self::Alternatives) -> bool {
        alternatives.is_empty()
    }

    fn take(
        &mut self,
        prefix: Prefix,
        symbols: &mut Self::Alternatives,
    ) -> Option<(Symbol, Prefix)> {
        let least = (0..symbols.len()).min_by_key(|&at| symbols[at])?;
        let symbol = symbols.swap_remove(least);
        Some((symbol, self.append(prefix, symbol)))
    }
}
