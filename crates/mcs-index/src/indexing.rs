//! The builders of an index. Each goes forward through states, layer by layer, records them in blocks, and
//! then merges equal nodes on the way back.

mod layered;
mod longest;
mod many;
mod minimise;
mod pair;
mod shared_ends;
mod shelf;
mod space;
mod state_set;

pub use self::layered::{Edges, from_states};
pub(crate) use self::longest::of_long_subsequences;
pub(crate) use self::many::of_many;
pub(crate) use self::pair::of_pair;
pub(crate) use self::shared_ends::SharedEnds;
