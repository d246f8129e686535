//! Every structure against a linear scan.

use std::cell::Cell;
use std::cmp::Reverse;
use std::ops::Bound::{Excluded, Included, Unbounded};

use mcs_rmq::{BlockRmq, By, ByKey, CartesianTree, Min, RangeQuery, SparseTable};
use quickcheck::{Arbitrary, Gen, QuickCheck};

/// Checks every range that starts at a multiple of `stride`.
fn agrees<T, K: Ord>(rmq: &impl RangeQuery<Item = T>, key: impl Fn(&T) -> K, stride: usize) {
    let data = rmq.data();
    for first in (0..data.len()).step_by(stride) {
        let mut best = first;
        for last in first..data.len() {
            if key(&data[last]) < key(&data[best]) {
                best = last;
            }
            assert_eq!(
                rmq.query(first..=last),
                Some(best),
                "{first}..={last} of {}",
                data.len()
            );
        }
    }
}

#[test]
fn lengths_around_every_block_boundary() {
    let mut random = Gen::from_size_and_seed(0, 1);
    let boundaries = [
        2usize, 8, 16, 32, 40, 64, 72, 128, 512, 576, 1024, 1536, 2048, 4096,
    ];
    for len in boundaries
        .into_iter()
        .flat_map(|boundary| boundary - 2..=boundary + 1)
    {
        let noise: Vec<u32> = (0..len).map(|_| u32::arbitrary(&mut random)).collect();
        let ties = noise.iter().map(|value| value % 5).collect();
        let (sorted, reversed) = ((0..len as u32).collect(), (0..len as u32).rev().collect());
        let stride = (len * len / 20_000) | 1;
        for data in [noise, ties, sorted, reversed, vec![7; len]] {
            agrees(&BlockRmq::min(&data), |&value| value, stride);
            agrees(&BlockRmq::max(&data), |&value| Reverse(value), stride);
            agrees(&SparseTable::min(&data), |&value| value, stride);
            agrees(&SparseTable::max(data), |&value| Reverse(value), stride);
        }
    }
}

#[test]
fn keys_and_comparators() {
    fn property(data: Vec<i8>) {
        let floats: Vec<f64> = data.iter().map(|&value| f64::from(value) / 4.0).collect();
        agrees(
            &BlockRmq::new(&data, ByKey(|value: &i8| value % 7)),
            |value| value % 7,
            1,
        );
        agrees(
            &BlockRmq::new(&floats, By(f64::total_cmp)),
            |value| (value * 4.0) as i8,
            1,
        );
        agrees(
            &SparseTable::new(floats, By(f64::total_cmp)),
            |value| (value * 4.0) as i8,
            1,
        );
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(150, 2))
        .quickcheck(property as fn(Vec<i8>));
}

#[test]
fn every_kind_of_range() {
    fn check(rmq: impl RangeQuery<Item = u8>) {
        assert_eq!(
            [rmq.query(..), rmq.query(2..), rmq.query(..1)],
            [Some(1), Some(3), Some(0)]
        );
        assert_eq!(rmq.query((Excluded(1), Included(2))), Some(2));
        assert_eq!(rmq.value(2..4), Some(&2));
        let reversed = (Included(3), Included(1));
        let nothing = [
            rmq.query(2..2),
            rmq.query(..0),
            rmq.query(4..),
            rmq.query(reversed),
        ];
        let beyond = (Excluded(usize::MAX), Unbounded);
        let outside = [
            rmq.query(0..5),
            rmq.query(..=4),
            rmq.query(..=usize::MAX),
            rmq.query(beyond),
        ];
        assert_eq!([nothing, outside], [[None; 4]; 2]);
    }
    check(BlockRmq::min([5, 1, 8, 2]));
    check(SparseTable::min([5, 1, 8, 2]));
    assert_eq!(BlockRmq::min(Vec::<u8>::new()).query(..), None);
    assert_eq!(SparseTable::min(Vec::<u8>::new()).query(..), None);
}

#[test]
fn an_inconsistent_order_stays_inside_the_range() {
    let calls = Cell::new(0u32);
    let fickle = |_: &(), _: &()| {
        calls.set(
            calls
                .get()
                .wrapping_mul(1_664_525)
                .wrapping_add(1_013_904_223),
        );
        (calls.get() >> 30).cmp(&2)
    };
    for len in [5, 70, 515, 1100] {
        let rmq = BlockRmq::new(vec![(); len], By(fickle));
        for range in (0..len).flat_map(|first| (first..len).map(move |last| first..=last)) {
            assert!(
                rmq.query(range.clone())
                    .is_some_and(|best| range.contains(&best))
            );
        }
    }
}

#[test]
fn the_block_structure_stays_under_twenty_bits() {
    for len in [10_000, 1_000_000] {
        let bits = BlockRmq::min(vec![0u64; len]).heap_size() * 8;
        assert!((8 * len..20 * len).contains(&bits));
    }
}

#[test]
fn each_subtree_is_rooted_at_the_leftmost_minimum() {
    fn property(data: Vec<u8>) {
        let data: Vec<u8> = data.iter().map(|value| value % 6).collect();
        let tree = CartesianTree::new(&data, Min);
        let mut pending = vec![(0..data.len(), tree.root(), None)];
        while let Some((range, node, parent)) = pending.pop() {
            assert_eq!(node, range.clone().min_by_key(|&at| data[at]));
            if let Some(at) = node {
                assert_eq!(tree.parent(at), parent);
                pending.push((range.start..at, tree.left(at), node));
                pending.push((at + 1..range.end, tree.right(at), node));
            }
        }
        assert_eq!((tree.len(), tree.parent(data.len())), (data.len(), None));
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(60, 3))
        .quickcheck(property as fn(Vec<u8>));
}
