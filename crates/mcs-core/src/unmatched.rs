//! Values that match nothing, not even themselves, such as the N of an unknown base.

use std::borrow::Cow;

/// Sequences whose common subsequences are those of `inputs` that have none of the `unmatched` values.
///
/// A value matches nothing once one sequence lacks it. So only the first is copied, and only if there is
/// something to drop. O(n log u) for u such values.
///
/// ```
/// let matched = mcs_core::without_unmatched(&["ANT", "NAT"], b"N");
/// assert_eq!((&*matched[0], &*matched[1]), (&b"AT"[..], &b"NAT"[..]));
/// ```
pub fn without_unmatched<'a, T: Ord + Clone>(
    inputs: &'a [impl AsRef<[T]>],
    unmatched: &[T],
) -> Vec<Cow<'a, [T]>> {
    let mut inputs = Vec::from_iter(inputs.iter().map(|input| Cow::from(input.as_ref())));
    let mut unmatched: Vec<&T> = unmatched.iter().collect();
    unmatched.sort_unstable();
    if let Some(first) = inputs.first_mut().filter(|_| !unmatched.is_empty()) {
        let is_matched = |value: &T| unmatched.binary_search(&value).is_err();
        first.to_mut().retain(is_matched);
    }
    inputs
}
