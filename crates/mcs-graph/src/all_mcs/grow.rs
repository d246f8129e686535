//! The part of the paper's G that the source reaches, by Procedure FindEdges.
//!
//! G has an edge from `(prev(c_u, v), u)` to `(v, next(c_v, u))` for all u ≺ v. Vertices are taken row by
//! row of u, so that FindEdges runs once for all that share u. An edge whose v is no suff-match cannot
//! lead to the sink, and is left out at once.

use mcs_core::{Context, Match, NextPrev, NextPrevTable, Pair, Position, Reservation, Result};
use mcs_prefix::FastPath;

use super::{Packed, WHAT};
use crate::build::report_widening;
use crate::dag::Shape;

/// A graph in flat arrays, whose edges lead to greater numbers. The sink is last.
pub(super) struct Reachable {
    pub(super) vertices: Vec<Packed>,
    pub(super) edge_starts: Vec<u32>,
    pub(super) targets: Vec<u32>,
    pub(super) memory: Reservation,
}

impl Reachable {
    pub(super) fn children(&self, vertex: usize) -> &[u32] {
        &self.targets[self.edge_starts[vertex] as usize..self.edge_starts[vertex + 1] as usize]
    }
}

/// An edge that waits for the row of its target.
#[derive(Clone, Copy)]
struct Arrival {
    target: Packed,
    edge: u32,
}

/// Sorts items into groups by a small key, in O(1) for each and in the order in which the keys first come.
struct Groups<T> {
    /// For each key, one more than the number of its group, or 0.
    numbers: Vec<u32>,
    keys: Vec<usize>,
    members: Vec<Vec<T>>,
}

impl<T> Groups<T> {
    fn new(key_count: usize) -> Self {
        Self {
            numbers: vec![0; key_count],
            keys: Vec::new(),
            members: Vec::new(),
        }
    }

    fn clear(&mut self) {
        for (key, members) in self.keys.drain(..).zip(&mut self.members) {
            self.numbers[key] = 0;
            members.clear();
        }
    }

    /// The number of the group of `key`, which is opened if it is new.
    fn open(&mut self, key: usize) -> usize {
        if self.numbers[key] == 0 {
            self.keys.push(key);
            self.numbers[key] = self.keys.len() as u32;
            self.members
                .resize_with(self.members.len().max(self.keys.len()), Vec::new);
        }
        self.numbers[key] as usize - 1
    }

    fn get_mut(&mut self, key: usize) -> Option<&mut Vec<T>> {
        self.members
            .get_mut((self.numbers[key] as usize).checked_sub(1)?)
    }

    fn groups(&self) -> &[Vec<T>] {
        &self.members[..self.keys.len()]
    }
}

pub(super) fn grow(pair: &Pair, shape: Shape, context: &Context) -> Result<Reachable> {
    let (end, sigma) = (pair.end(), pair.alphabet_size());
    let (x, y) = (
        NextPrevTable::new(pair.x(), sigma, context)?,
        NextPrevTable::new(pair.y(), sigma, context)?,
    );
    let path = FastPath::new(pair, context)?;
    let mut graph = Reachable {
        vertices: Vec::new(),
        edge_starts: vec![0],
        targets: Vec::new(),
        memory: context.reserve(WHAT, 0)?,
    };
    let mut waiting = context.reserve(WHAT, 128 * (end.i + end.j) as usize)?;
    let mut rows = vec![Vec::<Arrival>::new(); end.i as usize + 1];
    rows[0].push(Arrival {
        target: Packed::new(Match::default(), Match::default()),
        edge: u32::MAX,
    });
    let (mut by_column, mut by_suff) = (
        Groups::new(end.j as usize + 1),
        Groups::new((end.i + end.j) as usize + 1),
    );
    let suff_key = |vertex: Packed| (vertex.offset + end.i as i32) as usize;
    for i in 0..=end.i as usize {
        report_widening(context, WHAT, i, end.i as usize)?;
        let row = std::mem::take(&mut rows[i]);
        by_column.clear();
        for arrival in &row {
            let number = by_column.open(arrival.target.pref.j as usize);
            by_column.members[number].push(*arrival);
        }
        if i > 0 {
            waiting.resize(waiting.bytes() - row.capacity() * size_of::<Arrival>())?;
        }
        for arrivals in by_column.groups() {
            let (u, first) = (arrivals[0].target.pref, graph.vertices.len());
            let mut farthest = u;
            by_suff.clear();
            for arrival in arrivals {
                let vertex = first + by_suff.open(suff_key(arrival.target));
                if vertex == graph.vertices.len() {
                    graph.memory.push(&mut graph.vertices, arrival.target)?;
                }
                graph
                    .targets
                    .get_mut(arrival.edge as usize)
                    .into_iter()
                    .for_each(|target| *target = vertex as u32);
                let suff = arrival.target.unpack().suff;
                farthest = Match {
                    i: farthest.i.max(suff.i),
                    j: farthest.j.max(suff.j),
                };
            }
            if u != end {
                let symbol = (i > 0).then(|| pair.symbol(u));
                // No v beyond this has its `prev` among the vertices of u.
                let bound = symbol.map_or(end, |c| Match {
                    i: x.next(c, farthest.i),
                    j: y.next(c, farthest.j),
                });
                find_edges(pair, &x, u, bound, |v| {
                    let suff = symbol.map_or(u, |c| Match {
                        i: x.prev(c, v.i),
                        j: y.prev(c, v.j),
                    });
                    let Some(targets) = by_suff.get_mut(suff_key(Packed::new(u, suff))) else {
                        return;
                    };
                    if v == end {
                        targets.push(Packed::new(end, end));
                    } else if path.is_suff_match(v) {
                        let c = pair.symbol(v);
                        targets.push(Packed::new(
                            Match {
                                i: x.next(c, u.i),
                                j: y.next(c, u.j),
                            },
                            v,
                        ));
                    }
                });
            }
            for targets in by_suff.groups() {
                for &target in targets {
                    waiting.push(
                        &mut rows[target.pref.i as usize],
                        Arrival {
                            target,
                            edge: graph.targets.len() as u32,
                        },
                    )?;
                    graph.memory.push(&mut graph.targets, 0)?;
                }
                shape.check_ids(graph.targets.len())?;
                graph
                    .memory
                    .push(&mut graph.edge_starts, graph.targets.len() as u32)?;
            }
        }
    }
    Ok(graph)
}

/// Procedure FindEdges: every match v with u ≺ v ≤ `bound`, the virtual one at the end included. O(n).
fn find_edges(
    pair: &Pair,
    x: &NextPrevTable,
    u: Match,
    bound: Match,
    mut found: impl FnMut(Match),
) {
    let end = pair.end();
    let mut last_row: Position = bound.i;
    for j in u.j + 1..=bound.j.min(end.j - 1) {
        let symbol = pair.y()[j as usize - 1];
        let mut i = x.prev(symbol, (last_row + 1).min(end.i));
        while i > u.i {
            found(Match { i, j });
            (last_row, i) = (i, x.prev(symbol, i));
        }
    }
    if bound == end && last_row == end.i {
        found(end);
    }
}
