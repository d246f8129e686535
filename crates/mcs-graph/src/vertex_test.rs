//! The one place at which anything enters the construction that is not in the paper.

use mcs_core::{Context, Match, Position, Result};
use mcs_sweep::internal::report_widening;

use crate::definition::Vertex;
use crate::subgraph::WHAT;

/// Lets the forward search leave out vertices that cannot be on a wanted path.
pub(crate) trait VertexTest {
    /// What the test counts along a path. A vertex has the greatest score of the edges into it.
    type Score: Copy + Default + Ord;

    /// The score of an edge to `vertex` from one with the score `before`, or `None` to leave the edge out.
    /// The sink is not tested.
    fn admit(&self, vertex: Vertex, before: Self::Score) -> Option<Self::Score>;

    /// A column past which no edge from `u` is admitted, so that FindEdges can stop there.
    fn last_column(&self, _u: Match) -> Position {
        Position::MAX
    }

    /// Called before the search takes the vertices whose `pref` is in row `i`. It reports the progress.
    fn enter_row(&mut self, i: Position, last_row: Position, context: &Context) -> Result<()> {
        report_widening(context, WHAT, i as usize, last_row as usize)
    }
}

/// The paper's method, which has no test.
pub(crate) struct EveryVertex;

impl VertexTest for EveryVertex {
    type Score = ();

    fn admit(&self, _: Vertex, (): ()) -> Option<()> {
        Some(())
    }
}
