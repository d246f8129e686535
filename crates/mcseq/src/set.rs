//! The set of MCSs: how it is made, set up and narrowed. Its questions are in the other files.

use std::borrow::Cow;
use std::fmt;
use std::num::NonZeroUsize;
use std::sync::{Arc, LazyLock};

use mcs_core::{Budget, Context, Error, Input, MAX_LEN, Pair, Result, Symbol};
use mcs_graph::Algorithm;

use crate::filter::{Filter, Part};
use crate::plan::{Kept, Known, Memo, Plan};
use crate::{Label, Limits, Sequence, Shard};

/// A set of maximal common subsequences: all those of some inputs, or those that pass some filters.
///
/// Making, cloning and narrowing a set do no real work. A question does the least work that answers it,
/// and what can serve again, such as an index, is kept until the set and all made from it are dropped.
///
/// # Costs
///
/// For two inputs of n symbols, the methods name one of these. They hold for genomes and random text.
///
/// | Name | Time | Space | Used for |
/// | --- | --- | --- | --- |
/// | a band | nd/64 + nD | n + nD | [`longest`](Self::longest), [`quasi`](Self::quasi), [`within`](Self::within)`(D)` and a high [`min_len`](Self::min_len), where an LCS leaves out d symbols |
/// | a sweep | n² | n | Sums over any other set |
/// | the index | n² | n² | Searches in any other set |
///
/// With more inputs everything takes an index, whose size grows exponentially with their number. That of
/// the longest MCSs is far smaller than that of all.
///
/// # Errors
///
/// Every question fails with [`Error::Memory`] when the budget runs out, and with [`Error::Cancelled`]
/// when the progress hook breaks.
pub struct Mcs<S: Sequence> {
    pub(crate) source: Arc<Source<S::Item>>,
    pub(crate) filter: Filter,
    pub(crate) part: Part<S::Item>,
    pub(crate) settings: Settings,
    kept: Arc<Kept>,
}

/// The inputs, and what is known of all their MCSs.
pub(crate) struct Source<T> {
    pub(crate) inputs: Vec<Arc<[T]>>,
    /// Sorted.
    pub(crate) unmatched: Vec<T>,
    interned: Memo<Input<T>>,
    known: Known,
}

/// What changes no set.
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) context: Context,
    pub(crate) threads: Option<NonZeroUsize>,
    pub(crate) algorithm: Algorithm,
    pub(crate) labels: Option<Arc<[Label]>>,
}

impl Mcs<String> {
    /// The MCSs of the characters of two or more strings. Linear; fails as [`of_shared`](Self::of_shared).
    pub fn of_strings(inputs: &[impl AsRef<str>]) -> Result<Self> {
        Self::of_shared(inputs.iter().map(|input| input.as_ref().chars().collect()))
    }
}

impl<T: Ord + Clone> Mcs<Vec<T>> {
    /// The MCSs of two or more slices, which it copies. Fails as [`of_shared`](Self::of_shared).
    pub fn of_slices(inputs: &[impl AsRef<[T]>]) -> Result<Self> {
        Self::of_shared(inputs.iter().map(|input| input.as_ref().into()))
    }
}

impl<S: Sequence> Mcs<S> {
    /// The MCSs of inputs that it shares with the caller. O(1) for each.
    ///
    /// Fails with [`Error::TooFewSequences`] or [`Error::TooLong`].
    pub fn of_shared(inputs: impl IntoIterator<Item = Arc<[S::Item]>>) -> Result<Self> {
        // One budget for all sets, since they share one machine.
        static DEFAULT: LazyLock<Context> = LazyLock::new(|| {
            Context::default().with_budget(Budget::new(Limits::grant(None, None).memory))
        });
        let inputs: Vec<_> = inputs.into_iter().collect();
        if inputs.len() < 2 {
            return Err(Error::TooFewSequences {
                found: inputs.len(),
            });
        }
        if let Some(input) = inputs.iter().find(|input| input.len() > MAX_LEN) {
            return Err(Error::TooLong { len: input.len() });
        }
        Ok(Self {
            source: Source::new(inputs, Vec::new()),
            filter: Filter::default(),
            part: Part::whole(),
            settings: Settings {
                context: DEFAULT.clone(),
                threads: None,
                algorithm: Algorithm::Auto,
                labels: None,
            },
            kept: Arc::default(),
        })
    }

    /// The inputs, in their order. O(1) each.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = &[S::Item]> + Clone {
        self.source.inputs.iter().map(|input| &input[..])
    }

    /// The same set, with another memory budget and progress hook. O(1).
    ///
    /// The default has no hook, and the budget of [`Limits::grant`].
    ///
    /// ```
    /// use mcseq::{Budget, Context, Error, Mcs};
    ///
    /// let poor = Context::default().with_budget(Budget::new(100));
    /// let set = Mcs::of_strings(&["acbcded", "edeabcb"])?.with_context(poor);
    /// assert!(matches!(set.count(), Err(Error::Memory { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_context(mut self, context: Context) -> Self {
        self.settings.context = context;
        self
    }

    /// The same set, whose questions start so many threads in place of using rayon's current pool. O(1).
    ///
    /// No answer depends on the threads, and small inputs use none.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZeroUsize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    /// The same set, which [`iter`](Self::iter) lists by one of the paper's algorithms. O(1).
    #[must_use]
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Self {
        self.settings.algorithm = algorithm;
        self
    }

    /// The same set, with a name and an offset for each input. Those left out are `sequence1`, and so on.
    #[must_use]
    pub fn with_labels(mut self, labels: impl IntoIterator<Item = Label>) -> Self {
        self.settings.labels = Some(labels.into_iter().collect());
        self
    }

    /// The same question for inputs in which `symbols` match nothing, not even themselves. No position shifts.
    #[must_use]
    pub fn unmatched(&self, symbols: &S::Slice) -> Self {
        let mut unmatched = [&self.source.unmatched[..], &S::items(symbols)].concat();
        unmatched.sort();
        self.narrowed(|set| set.source = Source::new(self.source.inputs.clone(), unmatched))
    }

    /// Only the longest common subsequences.
    #[must_use]
    pub fn longest(&self) -> Self {
        self.within(0)
    }

    /// Only the MCSs that are at most `slack` symbols shorter than an LCS.
    #[must_use]
    pub fn within(&self, slack: usize) -> Self {
        self.narrowed(|set| set.filter.within = Some(slack.min(set.filter.within.unwrap_or(slack))))
    }

    /// Only the quasi-LCSs: the longest MCSs that are no LCS. There may be none.
    #[must_use]
    pub fn quasi(&self) -> Self {
        self.narrowed(|set| set.filter.quasi = true)
    }

    /// Only the MCSs that no other is shorter than.
    #[must_use]
    pub fn shortest(&self) -> Self {
        self.narrowed(|set| set.filter.shortest = true)
    }

    /// Only the MCSs with the most symbols that have only one possible place.
    ///
    /// Questions then take the paper's all-MCS graph, and fail with [`Error::NotAPair`] on more than two inputs.
    #[must_use]
    pub fn stable(&self) -> Self {
        self.narrowed(|set| set.filter.stable = true)
    }

    /// Only the MCSs with at least `len` symbols.
    #[must_use]
    pub fn min_len(&self, len: usize) -> Self {
        self.narrowed(|set| set.filter.min_len = len.max(set.filter.min_len))
    }

    /// Only the MCSs with at most `len` symbols.
    #[must_use]
    pub fn max_len(&self, len: usize) -> Self {
        self.narrowed(|set| set.filter.max_len = Some(len.min(set.filter.max_len.unwrap_or(len))))
    }

    /// Only the MCSs that start with `prefix`.
    #[must_use]
    pub fn prefix(&self, prefix: &S::Slice) -> Self {
        let new = S::items(prefix).into_owned();
        self.narrowed(|set| {
            set.part.prefix = match set.part.prefix.take() {
                Some(old) if new.starts_with(&old) => Some(new),
                old => old.filter(|old| old.starts_with(&new)),
            }
        })
    }

    /// Only the MCSs that sort after `bound`, which may be any sequence. It resumes within a shard.
    #[must_use]
    pub fn after(&self, bound: &S::Slice) -> Self {
        self.narrowed(|set| {
            set.part.after = set
                .part
                .after
                .take()
                .max(Some(S::items(bound).into_owned()))
        })
    }

    /// Only one of some equal parts of what the filters and the prefix leave. It takes an index.
    #[must_use]
    pub fn shard(&self, shard: Shard) -> Self {
        self.narrowed(|set| set.part.shards.push(shard))
    }

    fn narrowed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut set = Self {
            kept: Arc::default(),
            ..self.clone()
        };
        change(&mut set);
        set
    }

    /// The same question for two of the inputs.
    pub(crate) fn of_two(&self, indices: [usize; 2]) -> Self {
        let inputs = indices.map(|at| self.source.inputs[at].clone()).into();
        let set =
            self.narrowed(|set| set.source = Source::new(inputs, self.source.unmatched.clone()));
        set.with_labels(indices.map(|at| self.label(at).into_owned()))
    }

    pub(crate) fn label(&self, input: usize) -> Cow<'_, Label> {
        match self
            .settings
            .labels
            .as_ref()
            .and_then(|labels| labels.get(input))
        {
            Some(label) => Cow::Borrowed(label),
            None => Cow::Owned(Label::new(format!("sequence{}", input + 1), 0)),
        }
    }

    pub(crate) fn interned(&self) -> Result<&Input<S::Item>> {
        self.source
            .interned
            .get_or_try(|| Input::new(&self.source.matched()))
    }

    /// The pair that a question about positions needs. An input that contains another counts here.
    pub(crate) fn pair(&self) -> Result<Pair> {
        match self.source.inputs.len() {
            2 => self.interned()?.pair(),
            found => Err(Error::NotAPair { found }),
        }
    }

    pub(crate) fn decode(&self, symbols: &[Symbol]) -> Result<S> {
        Ok(S::from_items(self.interned()?.decode(symbols)))
    }

    /// Puts a question to the planner.
    pub(crate) fn ask<R: Send>(
        &self,
        question: impl FnOnce(&Plan<'_>) -> Result<R> + Send,
    ) -> Result<R> {
        if self.filter.stable {
            self.pair()?;
        }
        let input = self.interned()?;
        let part = Part {
            prefix: self.part.prefix.as_ref().map(|prefix| input.encode(prefix)),
            shards: self.part.shards.clone(),
            after: self
                .part
                .after
                .as_ref()
                .map(|bound| input.encode_bound(bound)),
        };
        let (sequences, filter, known, kept) = (
            input.sequences(),
            self.filter,
            &self.source.known,
            &*self.kept,
        );
        self.on_threads(move |context| {
            question(&Plan {
                sequences,
                filter,
                part,
                known,
                kept,
                context,
            })
        })
    }

    /// Runs `work` on the threads that are set, or on this one if the inputs are too small to share.
    pub(crate) fn on_threads<R: Send>(&self, work: impl FnOnce(&Context) -> R + Send) -> R {
        const SMALL_GRID: usize = 1 << 16;
        let cells = self
            .inputs()
            .map(|input| input.len().max(2))
            .fold(1, usize::saturating_mul);
        let Settings {
            context, threads, ..
        } = &self.settings;
        let alone = || context.clone().sequential();
        match threads.map(usize::from) {
            _ if cells <= SMALL_GRID || context.is_sequential() => work(&alone()),
            None => work(context),
            Some(1) => work(&alone()),
            Some(threads) => match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
                Ok(pool) => pool.install(|| work(context)),
                Err(_) => work(&alone()),
            },
        }
    }
}

impl<T: Ord + Clone> Source<T> {
    fn new(inputs: Vec<Arc<[T]>>, unmatched: Vec<T>) -> Arc<Self> {
        Arc::new(Self {
            inputs,
            unmatched,
            interned: Memo::default(),
            known: Known::default(),
        })
    }

    /// The inputs as the algorithms get them. A symbol matches nothing once one input lacks it.
    pub(crate) fn matched(&self) -> Vec<Cow<'_, [T]>> {
        let mut inputs: Vec<Cow<'_, [T]>> =
            self.inputs.iter().map(|input| input[..].into()).collect();
        if !self.unmatched.is_empty() {
            inputs[0]
                .to_mut()
                .retain(|item| self.unmatched.binary_search(item).is_err());
        }
        inputs
    }
}

impl<S: Sequence> Clone for Mcs<S> {
    fn clone(&self) -> Self {
        Self {
            source: self.source.clone(),
            filter: self.filter,
            part: self.part.clone(),
            settings: self.settings.clone(),
            kept: self.kept.clone(),
        }
    }
}

impl<S: Sequence> fmt::Debug for Mcs<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lengths: Vec<_> = self.inputs().map(<[_]>::len).collect();
        f.debug_struct("Mcs")
            .field("lengths", &lengths)
            .field("filter", &self.filter)
            .finish_non_exhaustive()
    }
}
