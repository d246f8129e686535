//! Every question about the set of MCSs, against brute force and against the list.

use std::collections::BTreeMap;

use mcs_benches::brute;
use mcs_benches::inputs::{Family, Seeded, awkward_pairs};
use mcs_index::*;

/// Seeded sets of two to five short sequences, with their MCSs by brute force.
fn cases(count: usize) -> impl Iterator<Item = (Vec<Vec<u32>>, Input<u32>, Vec<Vec<u32>>)> {
    let mut seeded = Seeded::new(count as u64);
    (0..count).map(move |round| {
        let inputs = seeded.short_set([2, 2, 3, 3, 4, 5][round % 6], 13, 5);
        (
            inputs.clone(),
            Input::new(&inputs).unwrap(),
            brute::all_mcs(&inputs),
        )
    })
}

fn index_of(input: &Input<u32>) -> Index {
    Index::new(input.sequences(), &Context::default()).unwrap()
}

fn list(input: &Input<u32>, index: &Index) -> Vec<Vec<u32>> {
    Listing::new(
        input.clone(),
        index.enumerator(&Context::default()).unwrap(),
    )
    .collect()
}

fn assert_sums(set: McsSet<'_>, all: &[Vec<u32>]) {
    let (context, mut counts) = (Context::default(), BTreeMap::new());
    all.iter()
        .for_each(|mcs| *counts.entry(mcs.len()).or_insert(0u32) += 1);
    let groups: Vec<_> = counts
        .iter()
        .map(|(&length, &count)| Group {
            length,
            count: count.into(),
        })
        .collect();
    assert_eq!(count(set, &context), Ok(all.len().into()));
    assert!((count_log10(set, &context).unwrap() - (all.len() as f64).log10()).abs() < 1e-12);
    assert_eq!(histogram(set, &context).unwrap(), groups);
    let logs = histogram_log10(set, &context).unwrap();
    assert!(
        logs.iter()
            .map(|&(length, log)| (length, 10f64.powf(log).round() as u32))
            .eq(counts)
    );
    let stats = stats(set, &context).unwrap();
    assert_eq!(
        (stats.count, &stats.shortest),
        (all.len().into(), &groups[0])
    );
    assert_eq!(
        (Some(&stats.longest), stats.quasi.as_ref()),
        (groups.last(), groups.iter().nth_back(1))
    );
}

#[test]
fn sums_and_the_minimal_index() {
    for (inputs, input, all) in cases(1500) {
        let index = index_of(&input);
        assert_eq!(list(&input, &index), all, "{inputs:?}");
        assert_eq!(
            (index.dag().node_count(), index.dag().edge_count()),
            brute::minimal_dag_size(&all),
            "{inputs:?}"
        );
        assert_sums((&input).into(), &all);
        assert_sums((&index).into(), &all);
    }
}

#[test]
fn sums_across_tiles_agree_with_the_list() {
    const MANY: usize = 20_000;
    let mut compared = 0;
    for inputs in awkward_pairs(36, 1) {
        let input = Input::new(&inputs).unwrap();
        let all: Vec<_> = Listing::new(
            input.clone(),
            Box::new(mcs_prefix::enum221(&input.pair().unwrap(), &Context::default()).unwrap()),
        )
        .take(MANY)
        .collect();
        if all.len() < MANY {
            assert_sums((&input).into(), &all);
            assert_eq!(list(&input, &index_of(&input)), all);
            compared += 1;
        }
    }
    assert!(
        compared >= 120,
        "only {compared} pairs have few enough MCSs"
    );
}

#[test]
fn rank_select_and_membership() {
    let mut seeded = Seeded::new(1);
    for (_, input, all) in cases(400) {
        let index = index_of(&input);
        let ranking = Ranking::new(&index, &Context::default()).unwrap();
        for (rank, mcs) in all.iter().enumerate() {
            assert_eq!(ranking.select(&rank.into()), Ok(Some(input.encode(mcs))));
            assert_eq!(ranking.rank(&input.encode(mcs)), Ok(Some(rank.into())));
        }
        assert_eq!(ranking.select(&all.len().into()), Ok(None));
        for other in (0..6).map(|len| seeded.sequence(len, 4)) {
            assert_eq!(index.contains(&input.encode(&other)), all.contains(&other));
            let before = all.partition_point(|mcs| *mcs < other);
            let ranks = ranking.ranks_with_prefix(&input.encode(&other)).unwrap();
            assert_eq!(
                &ranks.end - &ranks.start,
                all.iter()
                    .filter(|mcs| mcs.starts_with(&other))
                    .count()
                    .into()
            );
            assert!(ranks.is_empty() || ranks.start == before.into());
        }
    }
}

#[test]
fn huge_ranks_follow_the_list() {
    let (input, context) = (
        Input::new(&Family::Similar.pair(500, 4, 1)).unwrap(),
        Context::default(),
    );
    let ranking = Ranking::new(&index_of(&input), &context).unwrap();
    assert_eq!(Ok(ranking.count()), count(&input, &context).as_ref());
    let rank = ranking.count() / 3u8;
    let mcs = ranking.select(&rank).unwrap().unwrap();
    let later = Listing::new(
        input.clone(),
        Box::new(mcs_prefix::enum211(&input.pair().unwrap(), &context).unwrap()),
    )
    .after(&input.decode(&mcs))
    .unwrap()
    .nth(99)
    .unwrap();
    assert_eq!(ranking.rank(&input.encode(&later)), Ok(Some(rank + 100u8)));
}

#[test]
fn length_filters() {
    let context = Context::default();
    for (_, input, all) in cases(300) {
        let lengths = Lengths::new(&index_of(&input), &context).unwrap();
        assert!(
            lengths
                .iter()
                .eq((0..14).filter(|&len| all.iter().any(|mcs| mcs.len() == len)))
        );
        for range in (0..7).flat_map(|min| [0, 2, 3, 5, usize::MAX].map(|max| min..=max)) {
            let expected: Vec<_> = all
                .iter()
                .filter(|mcs| range.contains(&mcs.len()))
                .cloned()
                .collect();
            assert!(
                Listing::new(
                    input.clone(),
                    lengths.enumerator(range.clone(), &context).unwrap()
                )
                .eq(expected.clone())
            );
            let restricted = lengths.restrict(range, &context).unwrap();
            assert_eq!(
                restricted.map(|index| list(&input, &index)),
                Some(expected).filter(|all| !all.is_empty())
            );
        }
    }
}

#[test]
fn samples_are_uniform() {
    let input = Input::new(&Family::Random.pair(24, 4, 1)).unwrap();
    let index = index_of(&input);
    let mut hits: BTreeMap<_, f64> = list(&input, &index)
        .into_iter()
        .map(|mcs| (mcs, 0.0))
        .collect();
    let kinds = hits.len();
    for mcs in Sampler::new(&index, 1, &Context::default())
        .unwrap()
        .take(200 * kinds)
    {
        *hits.get_mut(&input.decode(&mcs)).unwrap() += 1.0;
    }
    let chi_squared: f64 = hits
        .values()
        .map(|hits| (hits - 200.0).powi(2) / 200.0)
        .sum();
    assert!(
        kinds > 30 && chi_squared < kinds as f64 + 4.0 * (2.0 * kinds as f64).sqrt(),
        "{chi_squared} of {kinds}"
    );
}

#[test]
fn float_histograms_keep_their_tails() {
    let (input, context) = (
        Input::new(&Family::Similar.pair(400, 4, 1)).unwrap(),
        Context::default(),
    );
    let (exact, logs) = (
        histogram(&input, &context).unwrap(),
        histogram_log10(&input, &context).unwrap(),
    );
    assert_eq!(exact.len(), logs.len());
    for (group, (length, log)) in exact.iter().zip(logs) {
        assert!(
            group.length == length
                && (group.count.to_string().parse::<f64>().unwrap().log10() - log).abs() < 1e-8
        );
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    let (input, context) = (
        Input::new(&Family::Random.pair(700, 4, 1)).unwrap(),
        Context::default(),
    );
    let answers = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| {
                let index = index_of(&input);
                let edges: Vec<Vec<_>> = index
                    .dag()
                    .nodes()
                    .map(|node| index.dag().children(node).collect())
                    .collect();
                let draws: Vec<_> = Sampler::new(&index, 1, &context).unwrap().take(3).collect();
                (
                    stats(&input, &context),
                    count_log10(&input, &context),
                    histogram_log10(&input, &context),
                    edges,
                    draws,
                )
            })
    };
    assert!(answers(1) == answers(2) && answers(2) == answers(7));
}

/// Long enough for full batches, wide states and several rounds in a layer.
#[test]
fn three_long_sequences_agree_with_their_reverses_and_with_check() {
    let (mut seeded, context) = (Seeded::new(3), Context::default());
    let inputs: Vec<_> = (0..3).map(|_| seeded.sequence(140, 4)).collect();
    let reverses: Vec<Vec<_>> = inputs
        .iter()
        .map(|input| input.iter().rev().copied().collect())
        .collect();
    let input = Input::new(&inputs).unwrap();
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| index_of(&input))
    });
    assert!(
        one.dag()
            .nodes()
            .all(|node| one.dag().children(node).eq(three.dag().children(node)))
    );
    assert_eq!(
        histogram(&one, &context),
        histogram(&Input::new(&reverses).unwrap(), &context)
    );
    for draw in Sampler::new(&one, 1, &context).unwrap().take(50) {
        assert_eq!(
            mcs_core::check(&inputs, &input.decode(&draw), &context),
            Ok(mcs_core::Verdict::Maximal)
        );
    }
}

#[test]
fn what_outgrows_the_budget_is_an_error() {
    let mut seeded = Seeded::new(1);
    let context = Context::default().with_budget(Budget::new(4 << 20));
    for (count, len) in [(2, 3000), (3, 300), (100, 3000)] {
        let input = Input::new(
            &(0..count)
                .map(|_| seeded.sequence(len, 4))
                .collect::<Vec<_>>(),
        )
        .unwrap();
        assert!(matches!(
            Index::new(input.sequences(), &context),
            Err(Error::Memory { .. })
        ));
        assert_eq!(context.budget().used(), 0);
    }
}
