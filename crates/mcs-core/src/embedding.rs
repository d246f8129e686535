//! Where a subsequence lies in a sequence: the paper's `pref` and `suff` of each of its symbols.

/// The index in `whole` of each value of `part` when all go as far left as they can.
///
/// `None` if `part` is no subsequence of `whole`. O(n).
pub fn leftmost<T: PartialEq>(whole: &[T], part: &[T]) -> Option<Vec<usize>> {
    let mut rest = whole.iter().enumerate();
    part.iter()
        .map(|wanted| Some(rest.find(|(_, value)| *value == wanted)?.0))
        .collect()
}

/// The index in `whole` of each value of `part` when all go as far right as they can.
///
/// `None` if `part` is no subsequence of `whole`. O(n).
pub fn rightmost<T: PartialEq>(whole: &[T], part: &[T]) -> Option<Vec<usize>> {
    let mut rest = whole.iter();
    let indices = part
        .iter()
        .rev()
        .map(|wanted| rest.rposition(|value| value == wanted));
    let mut indices: Vec<usize> = indices.collect::<Option<_>>()?;
    indices.reverse();
    Some(indices)
}

/// The index of the first input that does not contain `part`.
pub(crate) fn first_lacking<T: PartialEq>(inputs: &[impl AsRef<[T]>], part: &[T]) -> Option<usize> {
    inputs.iter().position(|input| {
        let mut rest = input.as_ref().iter();
        !part.iter().all(|wanted| rest.any(|value| value == wanted))
    })
}
