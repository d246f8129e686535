//! Lemma 5: which symbols extend a prefix of an MCS.
//!
//! A *suff-match* is a match that is `suff` of some sequence. A *witness* of the prefix Z′ is a suff-match v with
//! `pref(Z′) ≺ v ≤ safe(Z′)`. The first condition leaves no room for a symbol between Z′ and a suffix that starts
//! at v, and the second none inside Z′. The lemma says that a symbol extends Z′ exactly if it has a witness.
//!
//! The suffix itself may still have room, so not every witness starts the rest of an MCS. For `aba` and `ab`,
//! (3, 1) is a witness of the empty prefix, but the only MCS starts at (1, 1).
//!
//! A witness is *prominent* if no other is at most it in both coordinates. A symbol with a witness has one
//! or two prominent ones, so those are all that a structure need find.

use mcs_core::{Match, NextPrev, Pair};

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

    /// Calls `output` with each prominent witness of an MCS-prefix, by descending column.
    ///
    /// The structure states the cost.
    fn ext(&self, prefix: Prefix, output: impl FnMut(Match));
}

/// Reports the prominent witnesses of one symbol: the nearest suff-match on each arm of its candidate.
///
/// If the candidate is a suff-match itself, both arms give it, and it is reported once.
pub(super) fn report_prominent(
    in_row: Option<Match>,
    in_column: Option<Match>,
    output: &mut impl FnMut(Match),
) {
    let in_column = in_column.filter(|_| in_column != in_row);
    in_row.into_iter().chain(in_column).for_each(output);
}
