//! MCSs straight from the definition. Exponential time: for short sequences only.

use std::collections::BTreeSet;

/// Whether `part` is a subsequence of `whole`.
pub fn contains<T: PartialEq>(whole: &[T], part: &[T]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|wanted| rest.any(|item| item == wanted))
}

/// Whether `candidate` is a subsequence of every input.
pub fn is_common<T: PartialEq>(inputs: &[Vec<T>], candidate: &[T]) -> bool {
    inputs.iter().all(|input| contains(input, candidate))
}

/// Whether `candidate` is common and no insertion keeps it so.
pub fn is_mcs<T: Ord + Clone>(inputs: &[Vec<T>], candidate: &[T]) -> bool {
    let symbols: BTreeSet<&T> = inputs[0].iter().collect();
    let fits = |gap: usize, symbol: &T| {
        let longer = [
            &candidate[..gap],
            std::slice::from_ref(symbol),
            &candidate[gap..],
        ]
        .concat();
        is_common(inputs, &longer)
    };
    is_common(inputs, candidate)
        && !(0..=candidate.len()).any(|gap| symbols.iter().any(|symbol| fits(gap, symbol)))
}

/// Every common subsequence, in lexicographic order.
pub fn common_subsequences<T: Ord + Clone>(inputs: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut found = BTreeSet::from([Vec::new()]);
    for item in &inputs[0] {
        let longer = found
            .iter()
            .map(|known| [&known[..], std::slice::from_ref(item)].concat());
        let common: Vec<_> = longer
            .filter(|candidate| is_common(inputs, candidate))
            .collect();
        found.extend(common);
    }
    found.into_iter().collect()
}

/// Every MCS, in lexicographic order.
pub fn all_mcs<T: Ord + Clone>(inputs: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut found = common_subsequences(inputs);
    found.retain(|candidate| is_mcs(inputs, candidate));
    found
}

/// The indices of `input` that the `k`th symbol of `common` takes in some embedding.
pub fn places<T: PartialEq>(input: &[T], common: &[T], k: usize) -> Vec<usize> {
    let fits = |&at: &usize| {
        input[at] == common[k]
            && contains(&input[..at], &common[..k])
            && contains(&input[at + 1..], &common[k + 1..])
    };
    (0..input.len()).filter(fits).collect()
}

/// How many symbols of `common` have only one possible place in each input.
pub fn stability<T: PartialEq>(inputs: &[Vec<T>], common: &[T]) -> usize {
    let stable = |&k: &usize| {
        inputs
            .iter()
            .all(|input| places(input, common, k).len() == 1)
    };
    (0..common.len()).filter(stable).count()
}

/// The nodes and edges of the least deterministic DAG with symbols on nodes that spells `words`.
pub fn minimal_dag_size<T: Ord + Clone>(words: &[Vec<T>]) -> (usize, usize) {
    let prefixes: BTreeSet<&[T]> = words
        .iter()
        .flat_map(|word| (0..=word.len()).map(|len| &word[..len]))
        .collect();
    let node = |prefix: &[T]| {
        let futures: BTreeSet<&[T]> = words
            .iter()
            .filter_map(|word| word.strip_prefix(prefix))
            .collect();
        (prefix.last().cloned(), futures)
    };
    let nodes: BTreeSet<_> = prefixes.into_iter().map(node).collect();
    let degree = |futures: &BTreeSet<&[T]>| {
        futures
            .iter()
            .map(|future| future.first())
            .collect::<BTreeSet<_>>()
            .len()
    };
    (
        nodes.len() + 1,
        nodes.iter().map(|(_, futures)| degree(futures)).sum(),
    )
}
