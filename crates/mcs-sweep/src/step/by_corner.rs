//! Expands the states of a row over a large alphabet, with one real step for all that share a corner.
//!
//! That step is taken with the farthest of their limits. A nearer limit can only take witnesses away. So a
//! state keeps each edge whose witnesses are all within its limit, and drops each that has none there. If
//! the limit cuts through them, and the grid is [`Solid`], the rest end at the limit.

use std::ops::Range;

use mcs_core::{Match, NextPrev, Symbol};
use mcs_prefix::{FastPath, PrefixState};

use super::key::{MAX_SIDE, unpack};
use super::solid::Solid;
use super::stepper::{Steps, step};
use crate::block::LAST;

/// What the states of a row share.
pub(super) struct Corners {
    by_column: [Corner; MAX_SIDE as usize],
    edges: Vec<Edge>,
}

#[derive(Clone, Default)]
struct Corner {
    farthest_limit: Match,
    /// Its edges by ascending symbol, once they are known.
    edges: Option<Range<usize>>,
}

#[derive(Clone, Copy)]
struct Edge {
    symbol: Symbol,
    target: PrefixState,
    /// The greatest row and the greatest column of its witnesses.
    last: Match,
}

impl Default for Corners {
    fn default() -> Self {
        Self {
            by_column: std::array::from_fn(|_| Corner::default()),
            edges: Vec::new(),
        }
    }
}

impl Corners {
    fn start_row(&mut self, start: Match, states: impl Iterator<Item = PrefixState> + Clone) {
        let column = |state: PrefixState| (state.corner.j - start.j) as usize;
        self.edges.clear();
        for state in states.clone() {
            self.by_column[column(state)] = Corner::default();
        }
        for state in states {
            let farthest = &mut self.by_column[column(state)].farthest_limit;
            farthest.i = farthest.i.max(state.limit.i);
            farthest.j = farthest.j.max(state.limit.j);
        }
    }

    #[inline]
    fn edges_at(&mut self, path: &FastPath, start: Match, corner: Match) -> &[Edge] {
        let shared = &mut self.by_column[(corner.j - start.j) as usize];
        let limit = shared.farthest_limit;
        let range = shared.edges.get_or_insert_with(|| {
            let (first, [x, y]) = (self.edges.len(), path.next_prev());
            path.successors(PrefixState { corner, limit }, |symbol, target| {
                let last = Match {
                    i: x.prev(symbol, target.limit.i),
                    j: y.prev(symbol, target.limit.j),
                };
                self.edges.push(Edge {
                    symbol,
                    target,
                    last,
                });
            });
            self.edges[first..].sort_unstable_by_key(|edge| edge.symbol);
            first..self.edges.len()
        });
        &self.edges[range.clone()]
    }
}

/// Writes the edges of the states `keys`, and returns their number.
pub(super) fn expand(
    solid: &Solid,
    path: &FastPath,
    start: Match,
    keys: &[u64],
    steps: &mut Steps,
) -> usize {
    let states = keys.iter().map(|&key| unpack(key, start));
    let (is_solid, mut corners) = (
        solid.test_for_row(start.i),
        steps.corners.take().unwrap_or_default(),
    );
    corners.start_row(start, states.clone());
    let len = states.fold(0, |len, state| {
        let edges = corners.edges_at(path, start, state.corner);
        let is_solid = is_solid(state.corner.j, state.limit);
        narrow(path, edges, state.limit, is_solid, steps, len)
            .unwrap_or_else(|| step(path, state, steps, len))
    });
    steps.corners = Some(corners);
    len
}

/// Writes at `len` what `limit` leaves of `edges`, and returns where they end. `None` if it leaves nothing,
/// or if it takes the thresholds to tell.
#[inline]
fn narrow(
    path: &FastPath,
    edges: &[Edge],
    limit: Match,
    is_solid: bool,
    steps: &mut Steps,
    len: usize,
) -> Option<usize> {
    let is_within = |at: Match| (at.i <= limit.i) & (at.j <= limit.j);
    steps.make_room(len + edges.len());
    let mut end = len;
    for &Edge {
        symbol,
        mut target,
        last,
    } in edges
    {
        let is_kept = is_within(target.corner);
        if is_kept != is_within(last) {
            let [x, y] = is_solid.then(|| path.next_prev())?;
            target.limit.i = target.limit.i.min(x.next(symbol, limit.i));
            target.limit.j = target.limit.j.min(y.next(symbol, limit.j));
        }
        (steps.targets[end], steps.flags[end]) = (target, 0);
        end += usize::from(is_kept);
    }
    *steps.flags[len..end].last_mut()? = LAST;
    Some(end)
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Family;
    use mcs_core::Context;

    use super::super::stepper::tests::{assert_steps_agree, path_of};
    use super::*;

    #[test]
    fn shared_and_plain_steps_agree() {
        for family in Family::ALL {
            for sigma in [1, 2, 4, 9, 20, 90] {
                let path = path_of(family, sigma);
                let solid = Solid::new(&path, &Context::default()).unwrap();
                assert_steps_agree(&path, |start, keys, steps| {
                    expand(&solid, &path, start, keys, steps)
                });
            }
        }
    }
}
