//! A prefix state in one word, for when its row and its tile are known.

use mcs_core::Match;
use mcs_prefix::PrefixState;

const POSITION_BITS: u32 = 27;
const _: () = assert!(mcs_core::MAX_LEN + 1 < 1 << POSITION_BITS);

/// The widest tile whose states fit a key.
pub(super) const MAX_SIDE: u32 = 1 << (u64::BITS - 2 * POSITION_BITS);

/// The `column` counts from the tile's edge.
#[inline(always)]
pub(super) fn pack(column: u32, limit: Match) -> u64 {
    u64::from(column) << (2 * POSITION_BITS)
        | u64::from(limit.i) << POSITION_BITS
        | u64::from(limit.j)
}

/// The state with `key` in the row that starts at `start`.
#[inline(always)]
pub(super) fn unpack(key: u64, start: Match) -> PrefixState {
    let field = |at: u32| (key >> (at * POSITION_BITS)) as u32 & ((1 << POSITION_BITS) - 1);
    PrefixState {
        corner: Match {
            j: start.j + field(2),
            ..start
        },
        limit: Match {
            i: field(1),
            j: field(0),
        },
    }
}
