//! The paper's prefix extension algorithms: Basic, the lemma that updates `safe`, and a structure
//! that finds witnesses.

mod conte;
mod d211;
mod d221;

use mcs_core::{Context, Match, NextPrev, Pair, Position, Result, Symbol};
use smallvec::SmallVec;

pub use self::conte::Conte;
pub use self::d211::D211;
pub use self::d221::D221;
use crate::{Basic, Extender};

/// The paper's Enum221: O(n²) time and space to start, and O(n) delay.
pub fn enum221(pair: &Pair, context: &Context) -> Result<Basic<SafeExtender<D221>>> {
    Basic::new(SafeExtender::new(D221::new(pair, context)?), context)
}

/// The paper's Enum211: O(n²) time to start, O(n) space, and O(n log n) delay.
pub fn enum211(pair: &Pair, context: &Context) -> Result<Basic<SafeExtender<D211>>> {
    Basic::new(SafeExtender::new(D211::new(pair, context)?), context)
}

/// Conte et al.'s algorithm: O(σn² log n) time and O(n²) space to start, and O(σn log n) delay.
pub fn conte(pair: &Pair, context: &Context) -> Result<Basic<SafeExtender<Conte>>> {
    Basic::new(SafeExtender::new(Conte::new(pair, context)?), context)
}

/// What the paper keeps of an MCS-prefix Z′.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prefix {
    /// `pref(Z′)`: where its leftmost embeddings end.
    pub pref: Match,
    /// `safe(Z′)`: a suffix that starts beyond it leaves room for an insertion into Z′.
    pub safe: Match,
}

/// A structure that answers the paper's query `ext(Z′)`.
pub trait Witnesses {
    /// The sequences. O(1).
    fn pair(&self) -> &Pair;

    /// The next/prev structures of X and of Y. O(1).
    fn next_prev(&self) -> [&impl NextPrev; 2];

    /// Calls `found` with each prominent witness of an MCS-prefix, by descending column.
    ///
    /// The structure states the cost.
    fn ext(&self, prefix: Prefix, found: impl FnMut(Match));
}

/// Extends prefixes by Conte et al.'s test: one query `ext(Z′)` and one update of `safe` for a symbol.
#[derive(Debug)]
pub struct SafeExtender<W>(W);

impl<W: Witnesses> SafeExtender<W> {
    /// Wraps a structure. O(1).
    pub fn new(witnesses: W) -> Self {
        Self(witnesses)
    }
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
        let mut symbols = SmallVec::new();
        self.0.ext(prefix, |witness| {
            symbols.push(self.0.pair().symbol(witness))
        });
        // A symbol's two prominent witnesses are neighbours.
        symbols.dedup();
        symbols
    }

    fn is_spent(alternatives: &Self::Alternatives) -> bool {
        alternatives.is_empty()
    }

    fn take(
        &mut self,
        Prefix { pref, safe }: Prefix,
        symbols: &mut Self::Alternatives,
    ) -> Option<(Symbol, Prefix)> {
        let least = (0..symbols.len()).min_by_key(|&at| symbols[at])?;
        let symbol = symbols.swap_remove(least);
        let ([x, y], pair) = (self.0.next_prev(), self.0.pair());
        let next = Match {
            i: x.next(symbol, pref.i),
            j: y.next(symbol, pref.j),
        };
        let safe = Match {
            i: update_safe(
                x,
                symbol,
                pref.i,
                safe.i,
                &pair.y()[pref.j as usize..next.j as usize - 1],
            ),
            j: update_safe(
                y,
                symbol,
                pref.j,
                safe.j,
                &pair.x()[pref.i as usize..next.i as usize - 1],
            ),
        };
        Some((symbol, Prefix { pref: next, safe }))
    }
}

/// One coordinate of `safe(Z′ ∘ symbol)`, from the symbols that the other sequence skips.
///
/// `next` is monotone, so it is applied once to the least of the lemma's indices.
fn update_safe(
    own: &impl NextPrev,
    symbol: Symbol,
    pref: Position,
    safe: Position,
    skipped: &[Symbol],
) -> Position {
    own.next(
        symbol,
        skipped
            .iter()
            .map(|&other| own.next(other, pref))
            .fold(safe, Position::min),
    )
}

/// Reports the prominent witnesses of a candidate, given the first suff-match in its row and in its column.
fn report_prominent(
    in_row: Option<Match>,
    in_column: Option<Match>,
    found: &mut impl FnMut(Match),
) {
    in_row
        .into_iter()
        .chain(in_column.filter(|_| in_column != in_row))
        .for_each(found);
}
