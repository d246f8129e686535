//! Expands the states of a row, in the way that suits the alphabet.

use mcs_core::{Context, Match, Pair, Result, Symbol};
use mcs_prefix::{FastPath, PrefixState};
use smallvec::SmallVec;

use super::by_corner::{self, Corners};
use super::lanes::{Candidates, Lanes, common_symbols, expand_on_this_cpu};
use super::solid::Solid;
use crate::block::LAST;

/// The edges of a row: where each leads, and whether it is the [`LAST`] of its state.
#[derive(Default)]
pub(super) struct Steps {
    pub(super) targets: Vec<PrefixState>,
    pub(super) flags: Vec<u32>,
    /// The scratch space of each way.
    pub(super) candidates: Candidates,
    pub(super) corners: Option<Box<Corners>>,
}

impl Steps {
    #[inline]
    pub(super) fn make_room(&mut self, len: usize) {
        if self.targets.len() < len {
            self.targets.resize(len, PrefixState::default());
            self.flags.resize(len, 0);
        }
    }
}

pub(super) struct Stepper {
    path: FastPath,
    way: Way,
}

enum Way {
    FourLanes(Lanes<4>),
    EightLanes(Lanes<8>),
    ByCorner(Solid),
}

impl Stepper {
    pub(super) fn new(path: FastPath, context: &Context) -> Result<Self> {
        let way = if let Some(symbols) = common_symbols(&path, 4) {
            Way::FourLanes(Lanes::new(&path, &symbols, context)?)
        } else if let Some(symbols) = common_symbols(&path, 8) {
            Way::EightLanes(Lanes::new(&path, &symbols, context)?)
        } else {
            Way::ByCorner(Solid::new(&path, context)?)
        };
        Ok(Self { path, way })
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
        let len = match &self.way {
            Way::FourLanes(lanes) => expand_on_this_cpu(lanes, &self.path, start, keys, steps),
            Way::EightLanes(lanes) => expand_on_this_cpu(lanes, &self.path, start, keys, steps),
            Way::ByCorner(solid) => by_corner::expand(solid, &self.path, start, keys, steps),
        };
        (&steps.targets[..len], &steps.flags[..len])
    }
}

/// Writes the edges of any state at `len`, and returns where they end.
#[inline(never)]
pub(super) fn step(path: &FastPath, state: PrefixState, steps: &mut Steps, len: usize) -> usize {
    let mut edges = SmallVec::<[(Symbol, PrefixState); 8]>::new();
    path.successors(state, |symbol, next| edges.push((symbol, next)));
    edges.sort_unstable_by_key(|&(symbol, _)| symbol);
    if edges.is_empty() {
        let sink = path.pair().end();
        edges.push((
            Symbol::MAX,
            PrefixState {
                corner: sink,
                limit: sink,
            },
        ));
    }
    let end = len + edges.len();
    steps.make_room(end);
    for (at, &(_, next)) in (len..).zip(&edges) {
        (steps.targets[at], steps.flags[at]) = (next, 0);
    }
    steps.flags[end - 1] = LAST;
    end
}

#[cfg(test)]
pub(super) mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use mcs_benches::inputs::Family;
    use mcs_core::Input;

    use super::super::key::{pack, unpack};
    use super::*;

    pub(in crate::sweep) fn path_of(family: Family, sigma: u32) -> FastPath {
        let input = Input::new(&family.pair(300, sigma, 1)).unwrap();
        FastPath::new(&input.pair().unwrap(), &Context::default()).unwrap()
    }

    /// Compares `expand` with the plain step on every row of states that the source reaches.
    pub(in crate::sweep) fn assert_steps_agree(
        path: &FastPath,
        expand: impl Fn(Match, &[u64], &mut Steps) -> usize,
    ) {
        let mut rows = BTreeMap::from([(0, BTreeSet::from([pack(0, path.source().limit)]))]);
        let (mut found, mut expected) = (Steps::default(), Steps::default());
        while let Some((i, keys)) = rows.pop_first() {
            let (start, keys) = (Match { i, j: 0 }, Vec::from_iter(keys));
            let plain = |len, &key| step(path, unpack(key, start), &mut expected, len);
            let len = keys.iter().fold(0, plain);
            assert_eq!(expand(start, &keys, &mut found), len);
            assert_eq!(found.targets[..len], expected.targets[..len]);
            assert_eq!(found.flags[..len], expected.flags[..len]);
            for &PrefixState { corner, limit } in &expected.targets[..len] {
                if corner != path.pair().end() {
                    rows.entry(corner.i)
                        .or_default()
                        .insert(pack(corner.j, limit));
                }
            }
        }
    }
}
