//! A prefix state in one word, so that states are quick to store, hash and compare.
//!
//! A state has four coordinates. Within one row of one tile, the corner's row is known and its column needs
//! few bits. That leaves room for both coordinates of the limit.

use mcs_core::Match;
use mcs_prefix::PrefixState;

const POSITION_BITS: u32 = 27;
const _: () = assert!(mcs_core::MAX_LEN + 1 < 1 << POSITION_BITS);

/// The widest tile whose states fit a key.
pub(crate) const MAX_TILE_SIDE: u32 = 1 << (u64::BITS - 2 * POSITION_BITS);

/// The key of a state whose corner lies `column` columns from the left edge of its tile.
#[inline(always)]
pub(crate) fn pack(column: u32, limit: Match) -> u64 {
    u64::from(column) << (2 * POSITION_BITS)
        | u64::from(limit.i) << POSITION_BITS
        | u64::from(limit.j)
}

/// The state with `key`, in the row of a tile that begins at `row_start`.
#[inline(always)]
pub(crate) fn unpack(key: u64, row_start: Match) -> PrefixState {
    let field = |at: u32| (key >> (at * POSITION_BITS)) as u32 & ((1 << POSITION_BITS) - 1);
    PrefixState {
        corner: Match {
            i: row_start.i,
            j: row_start.j + field(2),
        },
        limit: Match {
            i: field(1),
            j: field(0),
        },
    }
}

/// The states of one row of a tile, as keys.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) start: Match,
    pub(super) states: &'a [u64],
}

impl Row<'_> {
    #[inline(always)]
    pub(super) fn unpacked(self) -> impl Iterator<Item = PrefixState> {
        self.states.iter().map(move |&key| unpack(key, self.start))
    }
}
