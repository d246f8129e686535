//! The part of the paper's G (Definition 1) that the source reaches, by Procedure FindEdges.
//!
//! G has an edge from `(prev(c_u, v), u)` to `(v, next(c_v, u))` for all u ≺ v. Vertices are taken row by
//! row of u, so that FindEdges runs once for all that share u. Unlike in the paper, an edge whose v is no
//! suff-match is left out at once, as it cannot lead to the sink.
//!
//! An edge is made before its target has a number. It waits in the target's row, and is closed there.

use std::ops::Range;

use mcs_core::{Context, Error, Match, NextPrev, Pair, Position, Reservation, Result};
use mcs_lcs::{SuffixLengths, Window};
use mcs_prefix::FastPath;
use mcs_sweep::internal::report_widening;

use super::groups::Groups;
use super::{Packed, WHAT};

/// The target of an edge that a band has cut.
const CUT: u32 = u32::MAX;

/// How many rows of a band's table are loaded below the current one.
const LOOK_AHEAD: Position = 512;

/// A graph in flat arrays, whose edges lead to greater numbers. The sink is last.
pub(super) struct Reachable {
    pub(super) vertices: Vec<Packed>,
    pub(super) edge_starts: Vec<u32>,
    pub(super) targets: Vec<u32>,
    /// Within a band: for each vertex, from the least length that a prefix needs there to the greatest
    /// that one has. The sink counts as a symbol. With [`Counting::StableSymbols`] nobody needs them later, so
    /// only those of the last vertices are kept.
    pub(super) lengths: Vec<Range<u32>>,
    pub(super) memory: Reservation,
}

impl Reachable {
    /// The entry of a vertex in `lengths`, if it has one.
    fn lengths_at(&self, vertex: usize) -> Option<usize> {
        (vertex + self.lengths.len()).checked_sub(self.vertices.len())
    }

    pub(super) fn forget_lengths(&mut self) -> Result<()> {
        let freed = std::mem::take(&mut self.lengths).capacity() * size_of::<Range<u32>>();
        self.memory.resize(self.memory.bytes() - freed)
    }

    pub(super) fn children(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let targets =
            &self.targets[self.edge_starts[vertex] as usize..self.edge_starts[vertex + 1] as usize];
        targets
            .iter()
            .filter(|&&target| target != CUT)
            .map(|&target| target as usize)
    }
}

/// What the length of a path counts, for a band.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counting {
    AllSymbols,
    /// Those with only one possible place. The LCS length of the rest bounds their number too.
    StableSymbols,
}

/// An edge that waits for the row of its target.
#[derive(Clone, Copy)]
struct OpenEdge {
    target: Packed,
    edge: u32,
    /// Within a band: the longest prefix that takes it.
    length: u32,
}

struct Grower<'a, N> {
    path: &'a FastPath,
    next_prev: [&'a N; 2],
    /// The rows of a band's table, and its floor.
    band: Option<(Window, usize)>,
    counting: Counting,
    graph: Reachable,
    rows: Vec<Vec<OpenEdge>>,
    rows_memory: Reservation,
    /// The vertices of the current u, by their `suff`, each with the targets of its edges.
    by_suff: Groups<Packed>,
}

/// With a `band`, only the vertices from which a path can still reach its floor.
pub(super) fn grow<N: NextPrev>(
    path: &FastPath,
    next_prev: [&N; 2],
    band: Option<(&SuffixLengths, Counting)>,
    context: &Context,
) -> Result<Reachable> {
    let end = path.pair().end();
    let memory = context.reserve(WHAT, 0)?;
    let mut grower = Grower {
        path,
        next_prev,
        band: band.map(|(table, _)| (table.window(), table.floor())),
        counting: band.map_or(Counting::AllSymbols, |(_, counting)| counting),
        graph: Reachable {
            vertices: Vec::new(),
            edge_starts: vec![0],
            targets: Vec::new(),
            lengths: Vec::new(),
            memory,
        },
        rows_memory: context.reserve(WHAT, ((end.i + end.j) as usize).saturating_mul(24))?,
        rows: vec![Vec::new(); end.i as usize + 1],
        by_suff: Groups::new((end.i + end.j) as usize + 1),
    };
    let source = Packed::new(Match::default(), Match::default());
    grower.rows_memory.push(
        &mut grower.rows[0],
        OpenEdge {
            target: source,
            edge: u32::MAX,
            length: 0,
        },
    )?;
    let mut by_column = Groups::new(end.j as usize + 1);
    for i in 0..=end.i {
        if band.is_none() {
            report_widening(context, WHAT, i as usize, end.i as usize)?;
        } else if i % 256 == 0 {
            context.report(WHAT, i as usize, end.i as usize)?;
        }
        grower.take_row(i, &mut by_column, context)?;
        for edges in by_column.groups() {
            let (u, first_vertex) = (edges[0].target.pref, grower.graph.vertices.len());
            let farthest = grower.close_edges(edges)?;
            if u != end {
                grower.find_targets(u, farthest);
            }
            grower.open_edges(first_vertex)?;
        }
    }
    Ok(grower.graph)
}

impl<N: NextPrev> Grower<'_, N> {
    /// Sorts the edges that wait in row `i` by the column of their u, less those that the band cuts.
    fn take_row(
        &mut self,
        i: Position,
        by_column: &mut Groups<OpenEdge>,
        context: &Context,
    ) -> Result<()> {
        let row = std::mem::take(&mut self.rows[i as usize]);
        if let Some((window, _)) = &mut self.band
            && i.is_multiple_of(LOOK_AHEAD)
        {
            window.load(
                i..self.path.pair().end().i.min(i + 2 * LOOK_AHEAD),
                0,
                context,
            )?;
        }
        by_column.clear();
        for edge in row
            .iter()
            .filter(|edge| edge.length >= self.least_length(edge.target))
        {
            by_column.add(edge.target.pref.j as usize, *edge);
        }
        let freed = row.capacity() * size_of::<OpenEdge>();
        self.rows_memory.resize(self.rows_memory.bytes() - freed)
    }

    /// The length that a prefix needs at `vertex` to reach the floor of the band.
    fn least_length(&self, vertex: Packed) -> u32 {
        let Some((window, floor)) = &self.band else {
            return 0;
        };
        if vertex.pref == self.path.pair().end() {
            return *floor as u32 + 1;
        }
        // What follows lies after `suff`, and so after any place on the way there.
        let suff = vertex.unpack().suff;
        let after = Match {
            i: suff.i.min(vertex.pref.i + LOOK_AHEAD),
            ..suff
        };
        floor.saturating_sub(window.rest(after)) as u32
    }

    /// Makes the vertices that `edges` lead to, which share u. Returns the farthest row and column of
    /// their `suff`.
    fn close_edges(&mut self, edges: &[OpenEdge]) -> Result<Match> {
        let (first_vertex, end) = (self.graph.vertices.len(), self.path.pair().end());
        let mut farthest = Match::default();
        self.by_suff.clear();
        if self.counting == Counting::StableSymbols {
            self.graph.lengths.clear();
        }
        for &OpenEdge {
            target,
            edge,
            length,
        } in edges
        {
            let vertex = first_vertex + self.by_suff.open(suff_key(target, end));
            let is_new = vertex == self.graph.vertices.len();
            if is_new {
                self.graph.memory.push(&mut self.graph.vertices, target)?;
            }
            if is_new && self.band.is_some() {
                let least = self.least_length(target);
                self.graph
                    .memory
                    .push(&mut self.graph.lengths, least..least)?;
            }
            if let Some(at) = self.graph.lengths_at(vertex) {
                let lengths = &mut self.graph.lengths[at];
                lengths.end = lengths.end.max(length + 1);
            }
            // No edge leads to the source.
            if let Some(slot) = self.graph.targets.get_mut(edge as usize) {
                *slot = vertex as u32;
            }
            let suff = target.unpack().suff;
            farthest = Match {
                i: farthest.i.max(suff.i),
                j: farthest.j.max(suff.j),
            };
        }
        Ok(farthest)
    }

    /// Deals the edges that FindEdges finds for u out to its vertices.
    fn find_targets(&mut self, u: Match, farthest: Match) {
        let (pair, [x, y]) = (self.path.pair(), self.next_prev);
        let end = pair.end();
        let next = |symbol, at: Match| Match {
            i: x.next(symbol, at.i),
            j: y.next(symbol, at.j),
        };
        let prev = |symbol, at: Match| Match {
            i: x.prev(symbol, at.i),
            j: y.prev(symbol, at.j),
        };
        let symbol = (u.i > 0).then(|| pair.symbol(u));
        // No v beyond this has its `prev` among the vertices of u.
        let bound = symbol.map_or(end, |symbol| next(symbol, farthest));
        let floor = self.band.as_ref().map_or(0, |&(_, floor)| floor);
        find_edges(pair, x, u, bound, end.j - floor as Position, |v| {
            let suff = symbol.map_or(u, |symbol| prev(symbol, v));
            let Some(targets) = self.by_suff.get_mut(suff_key(Packed::new(u, suff), end)) else {
                return;
            };
            if v == end {
                targets.push(Packed::new(end, end));
            } else if self.path.is_suff_match(v) {
                targets.push(Packed::new(next(pair.symbol(v), u), v));
            }
        });
    }

    /// Stores the edges of the vertices from `first_vertex` on, and lets each wait for its target.
    fn open_edges(&mut self, first_vertex: usize) -> Result<()> {
        let graph = &mut self.graph;
        for (vertex, targets) in (first_vertex..).zip(self.by_suff.groups()) {
            let longest = graph
                .lengths_at(vertex)
                .map_or(0, |at| graph.lengths[at].end - 1);
            for &target in targets {
                let length = longest
                    + u32::from(self.counting == Counting::AllSymbols || target.offset == 0);
                let edge = OpenEdge {
                    target,
                    edge: graph.targets.len() as u32,
                    length,
                };
                self.rows_memory
                    .push(&mut self.rows[target.pref.i as usize], edge)?;
                graph.memory.push(&mut graph.targets, CUT)?;
            }
            if graph.targets.len() >= i32::MAX as usize {
                return Err(Error::TooManyIds { what: WHAT });
            }
            graph
                .memory
                .push(&mut graph.edge_starts, graph.targets.len() as u32)?;
        }
        Ok(())
    }
}

/// Tells apart the vertices that share u.
fn suff_key(vertex: Packed, end: Match) -> usize {
    (vertex.offset + end.i as i32) as usize
}

/// Procedure FindEdges: every match v with u ≺ v ≤ `bound`, the virtual one at the end included. O(n).
///
/// It goes column by column. A match hides all that lies below it in later columns, so the last row only
/// moves up. Matches whose column is more than `max_lead` ahead of their row may be left out.
fn find_edges(
    pair: &Pair,
    x: &impl NextPrev,
    u: Match,
    bound: Match,
    max_lead: Position,
    mut found: impl FnMut(Match),
) {
    let end = pair.end();
    let mut last_row = bound.i;
    for j in u.j + 1..=bound.j.min(end.j - 1) {
        if j > last_row + max_lead {
            return;
        }
        let symbol = pair.y()[j as usize - 1];
        let mut i = x.prev(symbol, (last_row + 1).min(end.i));
        while i > u.i {
            found(Match { i, j });
            last_row = i;
            i = x.prev(symbol, i);
        }
    }
    if bound == end && last_row == end.i {
        found(end);
    }
}
