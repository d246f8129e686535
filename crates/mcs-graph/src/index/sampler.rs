//! Uniform samples: each step goes to a child in proportion to its number of endings.

use mcs_core::{Context, Reservation, Result, Symbol};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Index;
use crate::weights::{Magnitude, Weight};

const WHAT: &str = "the weights for sampling";

/// An endless iterator of MCSs, drawn uniformly and with replacement. A draw is O(σ|Z|).
///
/// The odds of each step are right to about 2⁻³⁶. A seed gives the same draws on every machine.
#[derive(Debug)]
pub struct Sampler {
    index: Index,
    endings: Vec<Magnitude>,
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
            random: ChaCha8Rng::seed_from_u64(seed),
            _memory: memory,
        })
    }
}

impl Iterator for Sampler {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let dag = self.index.dag();
        let (mut node, mut mcs) = (dag.source(), Vec::new());
        while !dag.is_final(node) {
            let whole = self.endings[node.index()];
            let shares = dag
                .children(node)
                .map(|child| (child, self.endings[child.index()].share_of(whole)));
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
