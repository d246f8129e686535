//! Uniform samples: each step goes to a child in proportion to its number of endings.

use std::ops::Range;

use mcs_core::{Context, Reservation, Result, Symbol};
use mcs_sweep::internal::{Magnitude, Weight};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::by_depth::ByDepth;
use crate::{Index, Lengths, Node};

pub(super) const WHAT: &str = "the weights for sampling";

/// An endless iterator of MCSs, drawn uniformly and with replacement. A draw is O(σ|Z|).
///
/// The odds of each step are right to about 2⁻³⁶. A seed gives the same draws on every machine.
#[derive(Debug)]
pub struct Sampler {
    index: Index,
    endings: Vec<Magnitude>,
    /// Where only some lengths are wanted.
    by_depth: Option<ByDepth>,
    random: ChaCha8Rng,
    _memory: Reservation,
}

impl Sampler {
    /// One pass over the index, and 8 bytes for each node.
    pub fn new(index: &Index, seed: u64, context: &Context) -> Result<Self> {
        let (dag, mut endings) = (index.dag(), Vec::new());
        let mut memory = context.reserve(WHAT, 0)?;
        memory.make_room(&mut endings, dag.node_count())?;
        endings.push(Magnitude::one());
        for node in dag.nodes().rev().skip(1) {
            dag.report(WHAT, node, context)?;
            endings.push(
                dag.children(node)
                    .map(|child| endings[child.index()])
                    .fold(Magnitude::default(), Weight::plus),
            );
        }
        Ok(Self {
            index: index.clone(),
            endings,
            by_depth: None,
            random: ChaCha8Rng::seed_from_u64(seed),
            _memory: memory,
        })
    }

    /// Draws only the paths with a `wanted` number of edges. There must be some.
    pub(super) fn of_some(
        lengths: &Lengths,
        wanted: Range<u32>,
        seed: u64,
        room: usize,
        context: &Context,
    ) -> Result<Self> {
        let mut sampler = Self::new(lengths.index(), seed, context)?;
        sampler.by_depth = Some(ByDepth::new(
            lengths,
            wanted,
            &sampler.endings,
            room,
            context,
        )?);
        Ok(sampler)
    }
}

impl Iterator for Sampler {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let dag = self.index.dag();
        let (mut node, mut mcs) = (dag.source(), Vec::new());
        while !dag.is_final(node) {
            let depth = mcs.len() as u32;
            if let Some(by_depth) = &mut self.by_depth {
                by_depth.arrive(dag, node, depth, &self.endings);
            }
            let endings = |node: Node, depth| match &self.by_depth {
                Some(by_depth) => by_depth.endings(node, depth, &self.endings),
                None => self.endings[node.index()],
            };
            let whole = endings(node, depth);
            let shares = dag
                .children(node)
                .map(|child| (child, endings(child, depth + 1).share_of(whole)));
            let total: u64 = shares.clone().map(|(_, share)| share).sum();
            let mut rest = ((u128::from(self.random.next_u64()) * u128::from(total)) >> 64) as u64;
            for (child, share) in shares {
                node = child;
                let Some(less) = rest.checked_sub(share) else {
                    break;
                };
                rest = less;
            }
            mcs.push(dag.label(node));
        }
        Some(mcs)
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::Family;
    use mcs_core::Input;

    use super::*;

    #[test]
    fn with_any_room_it_draws_what_a_sampler_of_the_restricted_index_does() {
        let context = Context::default();
        for (family, len) in Family::ALL
            .into_iter()
            .flat_map(|family| [(family, 9), (family, 150)])
        {
            let input = Input::new(&family.pair(len, 4, 1)).unwrap();
            let lengths =
                Lengths::new(&Index::new(input.sequences(), &context).unwrap(), &context).unwrap();
            let all: Vec<_> = lengths.iter().collect();
            let at = |eighths: usize| all[(all.len() - 1) * eighths / 8];
            for wanted in [
                at(1)..1000,
                at(6)..1000,
                at(8)..1000,
                0..at(3) + 1,
                at(2)..at(7) + 1,
                at(4)..at(4) + 1,
            ] {
                let restricted = lengths.restrict(wanted.clone(), &context).unwrap().unwrap();
                let expected: Vec<_> = Sampler::new(&restricted, 7, &context)
                    .unwrap()
                    .take(20)
                    .collect();
                for room in [0, 4000, usize::MAX] {
                    let edges = wanted.start as u32 + 1..wanted.end as u32 + 1;
                    let sampler = Sampler::of_some(&lengths, edges, 7, room, &context).unwrap();
                    assert_eq!(sampler.take(20).collect::<Vec<_>>(), expected);
                }
            }
        }
    }
}
