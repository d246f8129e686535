//! Expands the states of one row: finds the edges that leave them. `tile.rs` has the rest of a row's work.
//!
//! The *plain step* can do that for any state. It calls [`FastPath::successors`], sorts the edges by symbol, and
//! gives a state with none an edge to the sink. Two quicker ways give the same edges, and fall back on it for the
//! states that they cannot handle:
//!
//! - `lanes`, for small alphabets, works on all symbols at once with vector instructions;
//! - `by_corner`, for large ones, shares one plain step among the states with the same corner.

mod by_corner;
pub(crate) mod key;
mod lanes;
mod plain;
mod suff_region;

use mcs_core::{Context, Match, Pair, Result};
use mcs_prefix::{FastPath, PrefixState};

use self::by_corner::SharedEdges;
pub(crate) use self::key::MAX_TILE_SIDE;
use self::lanes::{Candidates, Lanes, common_symbols, expand_on_this_cpu};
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
        let way = if let Some(symbols) = common_symbols(&path, 4) {
            Way::FourLanes(Lanes::new(&path, &symbols, context)?)
        } else if let Some(symbols) = common_symbols(&path, 8) {
            Way::EightLanes(Lanes::new(&path, &symbols, context)?)
        } else {
            Way::ByCorner(SuffRegion::new(&path, context)?)
        };
        Ok(Self { path, way })
    }

    pub(crate) fn pair(&self) -> &Pair {
        self.path.pair()
    }

    /// The edges of `states`, state by state and by ascending symbol: their targets, and their blank links.
    ///
    /// The states are [`key`]s in the row of a tile that begins at `row_start`.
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
