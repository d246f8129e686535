//! MCSs one by one: in order, or at random.

use std::fmt;
use std::ops::ControlFlow;

use mcs_core::{Enumerator, Input, Result, Spelling};
use mcs_graph::Sampler;

use crate::{Mcs, Sequence};

impl<S: Sequence> Mcs<S> {
    /// The MCSs in lexicographic order, made one at a time.
    ///
    /// All MCSs of a pair, with or without a prefix and a bound, start in near-linear time and take linear
    /// space. Other sets take a band or the index. The paper's algorithms state their own costs, and fail on
    /// filters, shards and more than two inputs. Enum331 has an order of its own.
    #[expect(
        clippy::iter_not_returning_iterator,
        reason = "the preprocessing can fail"
    )]
    pub fn iter(&self) -> Result<Iter<S>> {
        let (input, algorithm) = (self.interned()?.clone(), self.settings.algorithm);
        let is_foreign = |bound: &Vec<_>| {
            bound
                .iter()
                .any(|item| input.alphabet().binary_search(item).is_err())
        };
        if algorithm == crate::Algorithm::Enum331
            && self.part.after.as_ref().is_some_and(is_foreign)
        {
            return Err(crate::Error::NotAResult);
        }
        let (enumerator, left) = self.ask(|plan| plan.list(algorithm))?.unzip();
        Ok(Iter {
            input,
            enumerator,
            left: left.flatten(),
        })
    }

    /// Endless uniform draws with replacement, or none if the set is empty. An index, and then O(length)
    /// for a draw. A seed gives the same draws on every machine.
    pub fn sample(&self, seed: u64) -> Result<Samples<S>> {
        let sampler = self.ask(|plan| plan.sampler(seed))?;
        Ok(Samples {
            input: self.interned()?.clone(),
            sampler,
        })
    }
}

/// The MCSs of a set, from [`Mcs::iter`].
pub struct Iter<S: Sequence> {
    input: Input<S::Item>,
    enumerator: Option<Box<dyn Enumerator + Send>>,
    /// The results that are left, where the set ends before the enumerator does.
    left: Option<u64>,
}

impl<S: Sequence> Iter<S> {
    /// Hands `sink` the next `limit` results or fewer as text, in batches of whole lines, and returns how
    /// many those were. It stops early when `sink` breaks.
    ///
    /// `spell` gives the bytes of a symbol. This is many times as fast as spelling each result.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let mut text = Vec::new();
    /// let mut all = mcseq::Mcs::of_strings(&["acbcded", "edeabcb"])?.iter()?;
    /// all.write_lines(char::to_string, "-", 2, |lines| ControlFlow::Continue(text.extend_from_slice(lines)));
    /// assert_eq!(text, b"a-b-c\na-c-b\n");
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn write_lines<B: AsRef<[u8]>>(
        &mut self,
        spell: impl FnMut(&S::Item) -> B,
        separator: &str,
        limit: u64,
        mut sink: impl FnMut(&[u8]) -> ControlFlow<()>,
    ) -> u64 {
        let Some(enumerator) = &mut self.enumerator else {
            return 0;
        };
        let spelling = Spelling::new(
            self.input.alphabet().iter().map(spell),
            separator.as_bytes(),
        );
        let written =
            enumerator.write_lines(&spelling, limit.min(self.left.unwrap_or(limit)), &mut sink);
        self.left = self.left.map(|left| left - written);
        written
    }
}

impl<S: Sequence> Iterator for Iter<S> {
    type Item = S;

    fn next(&mut self) -> Option<S> {
        if let Some(left) = &mut self.left {
            *left = left.checked_sub(1)?;
        }
        Some(S::from_items(
            self.input.decode(self.enumerator.as_mut()?.next_mcs()?),
        ))
    }
}

/// Uniform draws from a set, from [`Mcs::sample`].
pub struct Samples<S: Sequence> {
    input: Input<S::Item>,
    sampler: Option<Sampler>,
}

impl<S: Sequence> Samples<S> {
    /// Whether the set is empty, so that there is no draw. O(1).
    pub fn is_empty(&self) -> bool {
        self.sampler.is_none()
    }
}

impl<S: Sequence> Iterator for Samples<S> {
    type Item = S;

    fn next(&mut self) -> Option<S> {
        Some(S::from_items(
            self.input.decode(&self.sampler.as_mut()?.next()?),
        ))
    }
}

impl<S: Sequence> fmt::Debug for Iter<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").finish_non_exhaustive()
    }
}

impl<S: Sequence> fmt::Debug for Samples<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").finish_non_exhaustive()
    }
}
