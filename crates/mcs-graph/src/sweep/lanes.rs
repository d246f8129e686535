//! Expands the states of a row; for a small alphabet with one vector lane for each symbol and no branch.
//!
//! Most states lie where every match is a suff-match. There a symbol's witnesses fill their row and
//! column up to the reach, and a step needs no thresholds. The other states go the [`FastPath`]'s own way.

use std::array::from_fn;

use mcs_core::{Context, Match, NextPrev, Pair, Position, Reservation, Result, Symbol};
use mcs_prefix::{FastPath, PrefixState};
use multiversion::multiversion;
use smallvec::SmallVec;

use super::WHAT;
use super::tile::unpack;
use crate::build::LAST;

/// How many rows below its own a state's limit may lie for the lanes to apply.
const WINDOW: usize = 32;

/// The edges of a row: where each leads, and whether it is the [`LAST`] of its state.
#[derive(Default)]
pub(super) struct Steps {
    targets: Vec<PrefixState>,
    flags: Vec<u32>,
}

pub(super) struct Stepper {
    path: FastPath,
    width: Width,
}

enum Width {
    Four(Lanes<4>),
    Eight(Lanes<8>),
    Scalar,
}

impl Stepper {
    pub(super) fn new(path: FastPath, context: &Context) -> Result<Self> {
        let width = match path.pair().alphabet_size() {
            0..=4 => Width::Four(Lanes::new(&path, context)?),
            5..=8 => Width::Eight(Lanes::new(&path, context)?),
            _ => Width::Scalar,
        };
        Ok(Self { path, width })
    }

    pub(super) fn pair(&self) -> &Pair {
        self.path.pair()
    }

    /// The targets and flags of the edges of the states `keys`, in the row that begins at `start`.
    pub(super) fn expand<'a>(
        &self,
        start: Match,
        keys: &[u64],
        steps: &'a mut Steps,
    ) -> (&'a [PrefixState], &'a [u32]) {
        let len = match &self.width {
            Width::Four(lanes) => expand_on_this_cpu(lanes, &self.path, start, keys, steps),
            Width::Eight(lanes) => expand_on_this_cpu(lanes, &self.path, start, keys, steps),
            Width::Scalar => keys.iter().fold(0, |len, &key| step(&self.path, unpack(key, start), steps, len)),
        };
        (&steps.targets[..len], &steps.flags[..len])
    }
}

impl Steps {
    #[inline]
    fn make_room(&mut self, len: usize) {
        if self.targets.len() < len {
            self.targets.resize(len, PrefixState::default());
            self.flags.resize(len, 0);
        }
    }
}

/// Writes the edges of any state at `len`, and returns where they end.
#[inline(never)]
fn step(path: &FastPath, state: PrefixState, steps: &mut Steps, len: usize) -> usize {
    let mut edges = SmallVec::<[(Symbol, PrefixState); 8]>::new();
    path.successors(state, |symbol, next| edges.push((symbol, next)));
    edges.sort_unstable_by_key(|&(symbol, _)| symbol);
    if edges.is_empty() {
        edges.push((Symbol::MAX, PrefixState { corner: path.pair().end(), limit: path.pair().end() }));
    }
    let end = len + edges.len();
    steps.make_room(end);
    for (at, &(_, next)) in (len..).zip(&edges) {
        (steps.targets[at], steps.flags[at]) = (next, 0);
    }
    steps.flags[end - 1] = LAST;
    end
}

/// For each position, the next occurrence of each symbol. Signed, as SSE compares only those.
struct Lanes<const N: usize> {
    next_x: Vec<[i32; N]>,
    next_y: Vec<[i32; N]>,
    /// For each row, the first and last column that are solid in all of the next [`WINDOW`] rows.
    solid: Vec<(Position, Position)>,
    _memory: Reservation,
}

impl<const N: usize> Lanes<N> {
    fn new(path: &FastPath, context: &Context) -> Result<Self> {
        let (end, sigma, [x, y]) = (path.pair().end(), path.pair().alphabet_size(), path.next_prev());
        let (rows, columns) = (end.i as usize + 1, end.j as usize + 1);
        let memory = context.reserve(WHAT, 4 * N * (rows + columns) + 16 * rows)?;
        let [next_x, next_y] = [(x, end.i), (y, end.j)].map(|(sequence, end)| {
            let next = |lane, at| if lane < sigma { sequence.next(Symbol::new(lane as u32), at) } else { end };
            (0..=end).map(|at| from_fn(|lane| next(lane, at) as i32)).collect()
        });
        let (firsts, lasts): (Vec<_>, Vec<_>) = path.solid_columns().map(|columns| columns.into_inner()).unzip();
        let window = |rows_below: usize| {
            let rows = rows_below.saturating_sub(WINDOW)..rows_below;
            let first = firsts[rows.clone()].iter().fold(0, |a, &b| a.max(b));
            (first, lasts[rows].iter().fold(end.j - 1, |a, &b| a.min(b)))
        };
        Ok(Self { next_x, next_y, solid: (0..=firsts.len()).rev().map(window).collect(), _memory: memory })
    }

    #[inline(always)]
    fn expand(&self, path: &FastPath, start: Match, keys: &[u64], steps: &mut Steps) -> usize {
        steps.make_room((keys.len() + 1) * N);
        let (next_x, next_y) = (&self.next_x[..], &self.next_y[..]);
        let (rows, (first_column, last_column)) = (next_x[start.i as usize], self.solid[start.i as usize]);
        let last_row = (start.i + WINDOW as Position).min(path.pair().end().i - 1);
        let mut len = 0;
        for &key in keys {
            let state @ PrefixState { corner, limit } = unpack(key, start);
            if (limit.i > last_row) | (corner.j + 1 < first_column) | (limit.j > last_column) {
                len = step(path, state, steps, len);
                continue;
            }
            let columns = next_y[corner.j as usize];
            let (reach_i, reach_j) = (reach(limit.i, rows, columns), reach(limit.j, columns, rows));
            let (targets, flags) = (&mut steps.targets[len..][..N], &mut steps.flags[len..][..N]);
            let mut degree = 0;
            for lane in 0..N {
                let (i, j) = (next_x[reach_i[lane] as usize][lane], next_y[reach_j[lane] as usize][lane]);
                let corner = Match { i: rows[lane] as Position, j: columns[lane] as Position };
                targets[degree % N] = PrefixState { corner, limit: Match { i: i as Position, j: j as Position } };
                degree += usize::from((rows[lane] <= reach_i[lane]) & (columns[lane] <= reach_j[lane]));
            }
            // A state whose limit is a real match is not final, so it has an edge.
            flags.fill(0);
            flags[degree.wrapping_sub(1) % N] = LAST;
            len += degree;
        }
        len
    }
}

/// For each symbol, how far its witnesses may lie along `own`: up to the limit, and up to any symbol that
/// comes sooner in the `other` sequence.
#[inline(always)]
fn reach<const N: usize>(limit: Position, own: [i32; N], other: [i32; N]) -> [i32; N] {
    let mut reach = [limit as i32; N];
    for rival in 0..N {
        reach = from_fn(|lane| reach[lane].min(if other[rival] < other[lane] { own[rival] } else { i32::MAX }));
    }
    reach
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2", "x86_64+sse4.1"))]
fn expand_on_this_cpu<const N: usize>(
    lanes: &Lanes<N>,
    path: &FastPath,
    start: Match,
    keys: &[u64],
    steps: &mut Steps,
) -> usize {
    lanes.expand(path, start, keys, steps)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use mcs_benches::inputs::Family;
    use mcs_core::Input;

    use super::super::tile::pack;
    use super::*;

    fn compare<const N: usize>(family: Family, sigma: u32) {
        let context = Context::default();
        let path = FastPath::new(&Input::new(&family.pair(300, sigma, 1)).unwrap().pair().unwrap(), &context).unwrap();
        let lanes = Lanes::<N>::new(&path, &context).unwrap();
        let (mut seen, mut pending) = (HashSet::new(), vec![path.source()]);
        while let Some(state) = pending.pop() {
            let edges = |run: &dyn Fn(&mut Steps) -> usize| {
                let mut steps = Steps::default();
                let len = run(&mut steps);
                (steps.targets[..len].to_vec(), steps.flags[..len].to_vec())
            };
            let (expected, keys) = (edges(&|steps| step(&path, state, steps, 0)), [pack(0, state.limit)]);
            assert_eq!(edges(&|steps| lanes.expand(&path, state.corner, &keys, steps)), expected);
            assert_eq!(edges(&|steps| expand_on_this_cpu(&lanes, &path, state.corner, &keys, steps)), expected);
            pending
                .extend(expected.0.into_iter().filter(|&next| next.corner != path.pair().end() && seen.insert(next)));
        }
    }

    #[test]
    fn vector_portable_and_scalar_steps_agree() {
        for family in Family::ALL {
            (1..=4).for_each(|sigma| compare::<4>(family, sigma));
            (5..=8).for_each(|sigma| compare::<8>(family, sigma));
        }
    }
}
