//! Made-up genomes that are turned, moved and cut up, with the truth about where each base came from.
//!
//! Bases are the numbers below 4, which [`letters`](crate::inputs::letters) spells as `ACGT`.

use std::collections::HashSet;

use crate::inputs::Seeded;

/// An index of the first sequence, one of the second, and whether they are on opposite strands.
pub type Match = (usize, usize, bool);

/// A genome and a rearranged copy.
#[derive(Clone, Debug)]
pub struct Rearranged {
    /// The genome and the copy.
    pub pair: [Vec<u32>; 2],
    /// The bases that the copy has kept.
    pub truth: HashSet<Match>,
}

/// A base of the copy. If it was kept, its index in the genome and whether it has been turned since.
type Traced = (u32, Option<(usize, bool)>);

impl Rearranged {
    /// A random ring of `len` bases, and a copy with a share `rate` of it edited. In the copy a fifth is
    /// inverted and a tenth has moved. It has lost an island and gained two, and is cut at another place.
    pub fn new(len: usize, rate: f64, seed: u64) -> Self {
        let mut seeded = Seeded::new(seed);
        let genome = seeded.sequence(len, 4);
        let (edited, kept) = seeded.edited(&genome, 4, rate);
        let mut copy: Vec<Traced> = edited.into_iter().map(|base| (base, None)).collect();
        for (origin, at) in kept {
            copy[at].1 = Some((origin, false));
        }

        let hundredth = copy.len() / 100;
        let part = |from: usize, to: usize| from * hundredth..to * hundredth;
        copy[part(15, 35)].reverse();
        for (base, origin) in &mut copy[part(15, 35)] {
            *base = 3 - *base;
            *origin = origin.map(|(index, _)| (index, true));
        }
        copy[part(50, 75)].rotate_left(10 * hundredth);
        for (from, to) in [(85, 88), (42, 42)] {
            let island = seeded.sequence(4 * hundredth, 4).into_iter();
            copy.splice(part(from, to), island.map(|base| (base, None)));
        }
        copy.rotate_left(8 * hundredth);

        let true_match = |(at, &(_, origin)): (usize, &Traced)| {
            origin.map(|(index, is_turned)| (index, at, is_turned))
        };
        Self {
            truth: copy.iter().enumerate().filter_map(true_match).collect(),
            pair: [genome, copy.into_iter().map(|(base, _)| base).collect()],
        }
    }
}

/// The other strand of `ACGT`. Any other letter stays as it is.
pub fn reverse_complement(bases: &str) -> String {
    let partner = |base: char| "ACGT".find(base).map_or(base, |at| b"TGCA"[at].into());
    bases.chars().rev().map(partner).collect()
}

/// `genome` as a draft assembly: cut at random into `count` contigs, shuffled, and every other one turned.
pub fn draft(genome: &str, count: usize, seed: u64) -> Vec<String> {
    let mut seeded = Seeded::new(seed);
    let mut cuts: Vec<usize> = (1..count).map(|_| seeded.below(genome.len())).collect();
    cuts.extend([0, genome.len()]);
    cuts.sort_unstable();
    let mut contigs: Vec<String> = cuts
        .array_windows()
        .map(|&[from, to]| genome[from..to].into())
        .collect();
    for last in 1..contigs.len() {
        contigs.swap(last, seeded.below(last + 1));
    }
    for contig in contigs.iter_mut().step_by(2) {
        *contig = reverse_complement(contig);
    }
    contigs
}
