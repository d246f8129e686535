//! Expands the states of a row over a small alphabet, with one vector lane for each symbol and no branch.
//!
//! Where the grid is [`Solid`], a step needs no thresholds. The other states go the [`FastPath`]'s own way,
//! and so do those that meet a symbol too rare to have a lane, such as an IUPAC code in DNA.

use std::array::from_fn;
use std::cmp::Reverse;

use mcs_core::{Context, Match, NextPrev, Position, Reservation, Result, Symbol};
use mcs_prefix::{FastPath, PrefixState};
use multiversion::multiversion;
use wide::i32x4;

use super::WHAT;
use super::key::unpack;
use super::solid::Solid;
use super::stepper::{Steps, step};
use crate::block::LAST;

/// For each state of a row and each lane: the candidate's column, and the two coordinates of its reach.
#[derive(Default)]
pub(super) struct Candidates {
    columns: Vec<i32>,
    reach_i: Vec<i32>,
    reach_j: Vec<i32>,
}

impl Candidates {
    /// The three entries of each of `states` states.
    #[inline(always)]
    fn room_for<const N: usize>(
        &mut self,
        states: usize,
    ) -> impl Iterator<Item = [&mut [i32; N]; 3]> {
        let [columns, reach_i, reach_j] = [&mut self.columns, &mut self.reach_i, &mut self.reach_j]
            .map(|part| {
                part.resize(part.len().max(states * N), 0);
                part.as_chunks_mut().0.iter_mut()
            });
        columns
            .zip(reach_i)
            .zip(reach_j)
            .map(|((columns, reach_i), reach_j)| [columns, reach_i, reach_j])
    }
}

/// Marks the flag of an edge whose target is still to be looked up. The rest is its index in [`Candidates`].
const PENDING: u32 = 1 << 30;

/// For each set of lanes, the flags of their edges.
static EDGES: [[u32; 8]; 256] = {
    let (mut table, mut set) = ([[0; 8]; 256], 1);
    while set < 256 {
        let (mut rest, mut at) = (set as u32, 0);
        while rest != 0 {
            table[set][at] =
                PENDING | rest.trailing_zeros() | if rest.is_power_of_two() { LAST } else { 0 };
            (rest, at) = (rest & (rest - 1), at + 1);
        }
        set += 1;
    }
    table
};

/// Up to `lanes` symbols, ascending, if the others are so rare that few states meet one in both sequences.
pub(super) fn common_symbols(path: &FastPath, lanes: usize) -> Option<Vec<Symbol>> {
    let (pair, [x, y]) = (path.pair(), path.next_prev());
    let counts =
        |&symbol: &Symbol| [x, y].map(|sequence| sequence.index().occurrences(symbol).len());
    let mut symbols: Vec<_> = (0..pair.alphabet_size() as u32).map(Symbol::new).collect();
    symbols.sort_by_key(|symbol| Reverse(counts(symbol).iter().product::<usize>()));
    let rare = symbols.split_off(lanes.min(symbols.len()));
    let [in_x, in_y] = [0, 1].map(|side| {
        rare.iter()
            .map(|symbol| counts(symbol)[side])
            .sum::<usize>()
    });
    symbols.sort_unstable();
    (in_x * in_y <= pair.x().len() * pair.y().len() / 400).then_some(symbols)
}

/// For each position, the next occurrence of each of `symbols`, or the position past the end.
fn next_in_lanes<const N: usize>(sequence: &[Symbol], symbols: &[Symbol]) -> Vec<[i32; N]> {
    let lanes: [Symbol; N] = from_fn(|lane| symbols.get(lane).copied().unwrap_or(Symbol::MAX));
    let mut next = [sequence.len() as i32 + 1; N];
    let mut table = vec![next; sequence.len() + 2];
    for (at, &symbol) in sequence.iter().enumerate().rev() {
        next = from_fn(|lane| {
            if lanes[lane] == symbol {
                at as i32 + 1
            } else {
                next[lane]
            }
        });
        table[at] = next;
    }
    table
}

/// For each position, the next one that has none of `symbols`.
fn next_rare(sequence: &[Symbol], symbols: &[Symbol]) -> Vec<Position> {
    let mut next = vec![Position::MAX; sequence.len() + 2];
    for (at, symbol) in sequence.iter().enumerate().rev() {
        next[at] = if symbols.contains(symbol) {
            next[at + 1]
        } else {
            at as Position + 1
        };
    }
    next
}

/// For each position, the next occurrence of each symbol. Signed, as SSE compares only those.
pub(super) struct Lanes<const N: usize> {
    next_x: Vec<[i32; N]>,
    next_y: Vec<[i32; N]>,
    solid: Solid,
    /// The next symbol with no lane, in X and in Y. Empty if all have one.
    next_rare: [Vec<Position>; 2],
    _memory: Reservation,
}

impl<const N: usize> Lanes<N> {
    pub(super) fn new(path: &FastPath, symbols: &[Symbol], context: &Context) -> Result<Self> {
        let pair = path.pair();
        let (end, has_rare) = (pair.end(), symbols.len() < pair.alphabet_size());
        let next_rare = [pair.x(), pair.y()].map(|sequence| {
            if has_rare {
                next_rare(sequence, symbols)
            } else {
                Vec::new()
            }
        });
        let (rows, columns) = (end.i as usize + 1, end.j as usize + 1);
        let memory = context.reserve(WHAT, (4 * N + 4).saturating_mul(rows + columns))?;
        let [next_x, next_y] =
            [pair.x(), pair.y()].map(|sequence| next_in_lanes(sequence, symbols));
        Ok(Self {
            next_x,
            next_y,
            solid: Solid::new(path, context)?,
            next_rare,
            _memory: memory,
        })
    }

    /// Writes the edges of the states `keys`, and returns their number.
    ///
    /// How many edges a state has cannot be predicted, so no loop here runs over the edges of one state.
    /// The first runs over states: it works out all lanes, and files a flag for each that has an edge. The
    /// second runs over the flags, and looks up where each edge leads.
    #[inline(always)]
    fn expand(&self, path: &FastPath, start: Match, keys: &[u64], steps: &mut Steps) -> usize {
        steps.make_room((keys.len() + 1) * N);
        let mut candidates = std::mem::take(&mut steps.candidates);
        let len = self.file_edges(path, start, keys, &mut candidates, steps);
        self.look_up_targets(
            start,
            &candidates,
            &mut steps.flags[..len],
            &mut steps.targets,
        );
        steps.candidates = candidates;
        len
    }

    /// A symbol's candidate is its next occurrence after the corner. It has an edge if it is within its reach.
    #[inline(always)]
    fn file_edges(
        &self,
        path: &FastPath,
        start: Match,
        keys: &[u64],
        candidates: &mut Candidates,
        steps: &mut Steps,
    ) -> usize {
        let (next_y, is_solid) = (&self.next_y[..], self.solid.test_for_row(start.i));
        let rows = self.next_x[start.i as usize];

        let [rare_x, rare_y] = &self.next_rare;
        let rare_row = rare_x
            .get(start.i as usize)
            .copied()
            .unwrap_or(Position::MAX);
        let mut len = 0;
        for (state, (&key, [columns, reach_i, reach_j])) in
            keys.iter().zip(candidates.room_for(keys.len())).enumerate()
        {
            let PrefixState { corner, limit } = unpack(key, start);

            let meets_rare = rare_row <= limit.i && rare_y[corner.j as usize] <= limit.j;
            if !is_solid(corner.j, limit) || meets_rare {
                len = step(path, unpack(key, start), steps, len);
                continue;
            }
            *columns = next_y[corner.j as usize];
            *reach_i = reach(limit.i, &rows, columns);
            *reach_j = reach(limit.j, columns, &rows);
            // A state whose limit is a real match is not final, so some lane has an edge.
            let lanes = at_most(&rows, reach_i) & at_most(columns, reach_j);
            let flags: [u32; N] = from_fn(|at| EDGES[lanes as usize][at] + (state * N) as u32);
            steps.flags[len..len + N].copy_from_slice(&flags);
            len += lanes.count_ones() as usize;
        }
        len
    }

    /// The new corner is the candidate, and the new limit the next occurrence of its symbol after the reach.
    #[inline(always)]
    fn look_up_targets(
        &self,
        start: Match,
        candidates: &Candidates,
        flags: &mut [u32],
        targets: &mut [PrefixState],
    ) {
        let (next_x, next_y) = (&self.next_x[..], &self.next_y[..]);
        let rows = next_x[start.i as usize];
        let columns = &candidates.columns[..];
        let (reach_i, reach_j) = (
            &candidates.reach_i[..columns.len()],
            &candidates.reach_j[..columns.len()],
        );
        for (flag, target) in flags.iter_mut().zip(targets) {
            if *flag & PENDING == 0 {
                continue;
            }
            let at = (*flag % PENDING) as usize;
            let lane = at % N;
            target.corner = Match {
                i: rows[lane] as Position,
                j: columns[at] as Position,
            };
            target.limit = Match {
                i: next_x[reach_i[at] as u32 as usize][lane] as Position,
                j: next_y[reach_j[at] as u32 as usize][lane] as Position,
            };
            *flag &= LAST;
        }
    }
}

/// For each symbol, how far its witnesses may lie along `own`: up to the limit, and up to any symbol that
/// comes sooner in the `other` sequence.
#[inline(always)]
fn reach<const N: usize>(limit: Position, own: &[i32; N], other: &[i32; N]) -> [i32; N] {
    let mut reaches = [0; N];
    for (reach, &others) in reaches
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(other.as_chunks::<4>().0)
    {
        let limits = i32x4::splat(limit as i32);
        *reach = limits.to_array();
        for rival in 0..N {
            let is_sooner = i32x4::splat(other[rival]).simd_lt(i32x4::from(others));
            let bounds = is_sooner
                .select(i32x4::splat(own[rival]), limits)
                .to_array();
            *reach = from_fn(|lane| reach[lane].min(bounds[lane]));
        }
    }
    reaches
}

/// A bit for each lane in which `a` is at most `b`.
#[inline(always)]
fn at_most<const N: usize>(a: &[i32; N], b: &[i32; N]) -> u32 {
    let quads = a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0).rev();
    let above = quads.fold(0, |bits, (&a, &b)| {
        bits << 4 | i32x4::from(b).simd_lt(i32x4::from(a)).to_bitmask()
    });
    above ^ ((1 << N) - 1)
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt", "x86_64+sse4.1+popcnt"))]
pub(super) fn expand_on_this_cpu<const N: usize>(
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
    use mcs_benches::inputs::Family;

    use super::super::stepper::tests::{assert_steps_agree, path_of};
    use super::*;

    fn compare<const N: usize>(family: Family, sigma: u32) {
        let path = path_of(family, sigma);
        let symbols = (0..path.pair().alphabet_size() as u32).map(Symbol::new);
        let symbols: Vec<_> = symbols
            .skip((sigma as usize).saturating_sub(N) / 2)
            .take(N)
            .collect();
        let lanes = Lanes::<N>::new(&path, &symbols, &Context::default()).unwrap();
        assert_steps_agree(&path, |start, keys, steps| {
            lanes.expand(&path, start, keys, steps)
        });
        assert_steps_agree(&path, |start, keys, steps| {
            expand_on_this_cpu(&lanes, &path, start, keys, steps)
        });
    }

    #[test]
    fn vector_portable_and_scalar_steps_agree() {
        for family in Family::ALL {
            (1..=6).for_each(|sigma| compare::<4>(family, sigma));
            (5..=10).for_each(|sigma| compare::<8>(family, sigma));
        }
    }
}
