//! Expands the states of one row: finds the edges that leave them. `tile.rs` has the rest of a row's work.
//!
//! The states are the fast path's [`PrefixState`]s. Those of a row have their corners in one row of one tile of the
//! grid. An edge appends a symbol, and its *target* is the state that this leads to.
//!
//! The *plain step* can expand any state. It calls [`FastPath::successors`] and sorts the edges by symbol. A state
//! with none ends an MCS, and gets an edge to the sink. Two quicker ways give the same edges, and fall back on the
//! plain step for the states that they cannot handle:
//!
//! - `lanes`, for up to eight frequent symbols, works on all symbols at once with vector instructions;
//! - `by_corner`, for larger alphabets, shares one plain step among the states with the same corner.

mod by_corner;
pub(crate) mod key;
mod lanes;
mod plain;
mod suff_region;

use mcs_core::{Context, Match, Pair, Result};
use mcs_prefix::{FastPath, PrefixState};

use self::by_corner::SharedEdges;
pub(crate) use self::key::MAX_TILE_SIDE;
use self::lanes::{Candidates, Lanes, expand_on_this_cpu, frequent_symbols};
use self::plain::RowEdges;
use self::suff_region::SuffRegion;
use crate::subgraph::Link;

/// The tables for the way that suits the alphabet. All threads share it.
#[derive(Debug)]
pub(crate) struct Expander {
    path: FastPath,
    way: Way,
}

#[derive(Debug)]
enum Way {
    FourLanes(Lanes<4>),
    EightLanes(Lanes<8>),
    ByCorner(SuffRegion),
}

/// What one thread writes while it expands a row.
#[derive(Debug)]
pub(crate) struct ExpandBuffers {
    edges: RowEdges,
    candidates: Candidates,
    shared: SharedEdges,
}

impl ExpandBuffers {
    pub(crate) fn new(context: &Context) -> Self {
        Self {
            edges: RowEdges::new(context),
            candidates: Candidates::new(context),
            shared: SharedEdges::new(context),
        }
    }
}

impl Expander {
    pub(crate) fn new(path: FastPath, context: &Context) -> Result<Self> {
        let way = if let Some(symbols) = frequent_symbols(&path, 4) {
            Way::FourLanes(Lanes::new(&path, &symbols, context)?)
        } else if let Some(symbols) = frequent_symbols(&path, 8) {
            Way::EightLanes(Lanes::new(&path, &symbols, context)?)
        } else {
            Way::ByCorner(SuffRegion::new(&path, context)?)
        };
        Ok(Self { path, way })
    }

    pub(crate) fn pair(&self) -> &Pair {
        self.path.pair()
    }

    /// The edges of `states`, state by state and by ascending symbol: their targets, and their links.
    ///
    /// The states are packed as [`key`]s, and `row_start` is the leftmost cell of their row in the tile. The targets
    /// have no numbers yet, so a [`Link`] says only whether its edge is the last of its state.
    pub(crate) fn expand<'a>(
        &self,
        row_start: Match,
        states: &[u64],
        buffers: &'a mut ExpandBuffers,
    ) -> Result<(&'a [PrefixState], &'a [Link])> {
        let ExpandBuffers {
            edges,
            candidates,
            shared,
        } = buffers;
        let row = key::Row {
            start: row_start,
            states,
        };
        let len = match &self.way {
            Way::FourLanes(lanes) => expand_on_this_cpu(lanes, &self.path, row, candidates, edges),
            Way::EightLanes(lanes) => expand_on_this_cpu(lanes, &self.path, row, candidates, edges),
            Way::ByCorner(region) => by_corner::expand(region, &self.path, row, shared, edges),
        }?;
        Ok((&edges.targets[..len], &edges.links[..len]))
    }
}
