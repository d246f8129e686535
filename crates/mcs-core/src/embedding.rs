//! Where a subsequence lies in a sequence.
//!
//! Taking each value at the first place that fits gives the leftmost embedding. Its places are the paper's
//! `pref` of each prefix. The same from the other end gives the rightmost one, and `suff` of each suffix.

/// The index in `whole` of each value of `part` when all go as far left as they can.
///
/// `None` if `part` is no subsequence of `whole`. O(n).
pub fn leftmost<T: PartialEq>(whole: &[T], part: &[T]) -> Option<Vec<usize>> {
    let indices: Vec<usize> = from_the_left(whole, part).collect();
    (indices.len() == part.len()).then_some(indices)
}

/// The index in `whole` of each value of `part` when all go as far right as they can.
///
/// `None` if `part` is no subsequence of `whole`. O(n).
pub fn rightmost<T: PartialEq>(whole: &[T], part: &[T]) -> Option<Vec<usize>> {
    let mut indices: Vec<usize> = from_the_right(whole, part).collect();
    indices.reverse();
    (indices.len() == part.len()).then_some(indices)
}

/// The length of the longest prefix of `part` that is a subsequence of `whole`. O(n).
///
/// ```
/// assert_eq!(mcs_core::embedded_len(b"acbcded", b"abea"), 3);
/// ```
pub fn embedded_len<T: PartialEq>(whole: &[T], part: &[T]) -> usize {
    from_the_left(whole, part).count()
}

/// The index of the first input that does not contain `part`.
pub(crate) fn first_lacking<T: PartialEq>(inputs: &[impl AsRef<[T]>], part: &[T]) -> Option<usize> {
    let lacks = |input: &[T]| embedded_len(input, part) < part.len();
    inputs.iter().map(AsRef::as_ref).position(lacks)
}

/// The leftmost indices of the values of `part`, first to last, for as long as they fit.
fn from_the_left<T: PartialEq>(whole: &[T], part: &[T]) -> impl Iterator<Item = usize> {
    let mut rest = whole.iter().enumerate();
    part.iter()
        .map_while(move |wanted| Some(rest.find(|(_, value)| *value == wanted)?.0))
}

/// The rightmost indices of the values of `part`, last to first, for as long as they fit.
pub(crate) fn from_the_right<T: PartialEq>(whole: &[T], part: &[T]) -> impl Iterator<Item = usize> {
    let mut rest = whole.iter();
    part.iter()
        .rev()
        .map_while(move |wanted| rest.rposition(|value| value == wanted))
}
