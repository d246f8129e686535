//! Pairs of related sequences whose LCSs do not run where a quick guess expects them.

use crate::inputs::Seeded;

/// Pairs of about `len` symbols below `sigma` that could fool a lower bound or a corridor, with their names.
///
/// Each comes in both orders.
pub fn misleading_pairs(len: usize, sigma: u32, seed: u64) -> Vec<(&'static str, [Vec<u32>; 2])> {
    let mut seeded = Seeded::new(seed);
    let [left, right, foreign] = [(); 3].map(|()| seeded.sequence(len / 2, sigma));
    let whole = [&left[..], &right].concat();
    let unit = seeded.sequence(len / 12 + 1, sigma);
    let with_middle = |middle: &[u32]| [&left[..], middle, &right].concat();
    let run = |len| vec![0; len];
    let turn = len / 5;

    let exact = [
        (
            "swapped halves",
            [whole.clone(), [&right[..], &left].concat()],
        ),
        (
            "a rotation",
            [whole.clone(), [&whole[turn..], &whole[..turn]].concat()],
        ),
        ("a long insertion", [whole.clone(), with_middle(&foreign)]),
        (
            "a tandem array",
            [with_middle(&unit.repeat(2)), with_middle(&unit.repeat(5))],
        ),
        (
            "runs of one symbol",
            [
                with_middle(&run(len / 2)),
                [&run(len / 4)[..], &with_middle(&run(len / 8))].concat(),
            ],
        ),
        (
            "very unequal lengths",
            [whole.repeat(2), whole[turn..2 * turn].to_vec()],
        ),
        (
            "two equal paths far apart",
            [[&left[..], &foreign, &left].concat(), left.clone()],
        ),
    ];
    let mut pairs = Vec::new();
    for (name, [x, y]) in exact {
        let (edited, _) = seeded.edited(&y, sigma, 0.04);
        for y in [y, edited] {
            pairs.push((name, [x.clone(), y.clone()]));
            pairs.push((name, [y, x.clone()]));
        }
    }
    pairs
}
