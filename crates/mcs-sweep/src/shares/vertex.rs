//! A vertex of the all-MCS graph.

use mcs_core::Match;

pub(super) const WHAT: &str = "the all-MCS graph";

/// A vertex of the all-MCS graph: the two extreme places of one symbol of an MCS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Vertex {
    /// `pref` of the MCS up to that symbol: the paper's u.
    pub(super) pref: Match,
    /// `suff` of the MCS from that symbol on: the paper's v′. It shares a row or a column with `pref`.
    pub(super) suff: Match,
}

/// A vertex in three words: `pref`, and how far `suff` lies to its right or, if negative, below it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packed {
    pub(super) pref: Match,
    pub(super) offset: i32,
}

impl Packed {
    pub(super) fn new(pref: Match, suff: Match) -> Self {
        Self {
            pref,
            offset: (suff.j - pref.j) as i32 - (suff.i - pref.i) as i32,
        }
    }

    pub(super) fn unpack(self) -> Vertex {
        let (down, right) = ((-self.offset).max(0) as u32, self.offset.max(0) as u32);
        Vertex {
            pref: self.pref,
            suff: Match {
                i: self.pref.i + down,
                j: self.pref.j + right,
            },
        }
    }
}
