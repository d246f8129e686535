//! Questions about one sequence. They concern the inputs alone, so no filter applies, and any number of
//! long inputs will do.

use mcs_core::{Error, Input, Result, Verdict, leftmost, rightmost};

use crate::{Found, Mcs, Positions, Sequence};

/// [`leftmost`] or [`rightmost`].
type Embedding<T> = fn(&[T], &[T]) -> Option<Vec<usize>>;

impl<S: Sequence> Mcs<S> {
    /// Whether `candidate` is an MCS of the inputs, and if not, why. Linear. No filter applies.
    ///
    /// ```
    /// let set = mcseq::Mcs::of_strings(&["acbcded", "edeabcb"])?;
    /// assert_eq!(set.check("ab")?, mcseq::Verdict::Extensible { at: 1, value: 'c' });
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn check(&self, candidate: &S::Slice) -> Result<Verdict<S::Item>> {
        mcs_core::check(
            &self.source.matched(),
            &S::items(candidate),
            &self.settings.context,
        )
    }

    /// An MCS that has `seed` as a subsequence, found greedily in near-linear time. No filter applies.
    ///
    /// Fails with [`Error::NotCommon`] if an input lacks `seed`.
    pub fn extend(&self, seed: &S::Slice) -> Result<S> {
        mcs_core::extend(
            &self.source.matched(),
            &S::items(seed),
            &self.settings.context,
        )
        .map(S::from_items)
    }

    /// One long MCS: an LCS of two inputs, and of more the best that a search finds. No filter applies.
    ///
    /// Two inputs cost less than a band. The search takes about a second for each unit of `effort`, which
    /// must be 1 or more. Its result depends on the inputs and the effort alone, unless the budget is so
    /// low that a part of the search has to be left out.
    ///
    /// ```
    /// let found = mcseq::Mcs::of_strings(&["GATTACA", "TAGATCA", "GTATCGA"])?.find(1)?;
    /// assert_eq!((found.mcs.as_str(), found.upper_bound), ("GATCA", 5));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn find(&self, effort: u32) -> Result<Found<S>> {
        let inputs = self.source.matched();
        let (mcs, upper_bound) = if inputs.len() == 2 {
            let found = mcs_lcs::find(&inputs, effort, &self.settings.context)?;
            (found.mcs, found.upper_bound)
        } else {
            // Symbols can go to other threads, which the user's type may not.
            let input = Input::keeping_all(&inputs)?;
            let sequences: Vec<_> = input.sequences().iter().collect();
            let found = self.on_threads(|context| mcs_lcs::find(&sequences, effort, context))?;
            (input.decode(&found.mcs), found.upper_bound)
        };
        Ok(Found {
            length: mcs.len(),
            mcs: S::from_items(mcs),
            upper_bound,
        })
    }

    /// Where a common subsequence lies in each input. Linear; fails with [`Error::NotCommon`].
    pub fn positions(&self, common: &S::Slice) -> Result<Positions> {
        let common = S::items(common);
        let embed = |embedding: Embedding<S::Item>| {
            let of_input = |(input, whole)| {
                let (indices, label) = (
                    embedding(whole, &common).ok_or(Error::NotCommon { input })?,
                    self.label(input),
                );
                Ok(indices
                    .into_iter()
                    .map(|index| label.position(index))
                    .collect())
            };
            self.inputs()
                .enumerate()
                .map(of_input)
                .collect::<Result<_>>()
        };
        Ok(Positions {
            leftmost: embed(leftmost)?,
            rightmost: embed(rightmost)?,
        })
    }

    /// For each symbol of the interned pair, its position in the input, which may have others between.
    pub(crate) fn pair_positions(&self) -> Result<[Vec<u64>; 2]> {
        let alphabet = self.interned()?.alphabet();
        Ok([0, 1].map(|input| {
            let (label, items) = (
                self.label(input),
                self.source.inputs[input].iter().enumerate(),
            );
            items
                .filter(|(_, item)| alphabet.binary_search(item).is_ok())
                .map(|(index, _)| label.position(index))
                .collect()
        }))
    }
}
