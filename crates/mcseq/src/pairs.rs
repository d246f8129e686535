//! One question for every pair of the inputs: a pair on each thread, and the answers in a fixed order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use mcs_core::{Context, Error, Progress, Result};

use crate::{Mcs, Sequence, Shard};

const WHAT: &str = "the pairs";

/// Answers that wait for an earlier one.
struct Queue<R, F> {
    waiting: BTreeMap<u64, ([usize; 2], Result<R>)>,
    sink: F,
    is_stopped: bool,
}

impl<S: Sequence<Item: Send + Sync>> Mcs<S> {
    /// Puts `question` to every pair of the inputs in `shard`, with the filters of this set, and hands `sink`
    /// their indices and the answer: (0, 1) first, then (0, 2), and so on, until it breaks.
    ///
    /// Pairs run in parallel within the one budget. One that runs out of memory beside others tries again
    /// alone, so the threads change no answer. Errors, and cancelling, reach `sink` as answers.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use mcseq::{Mcs, Shard};
    ///
    /// let mut counts = Vec::new();
    /// let set = Mcs::of_strings(&["abc", "acb", "cba"])?;
    /// set.for_each_pair(Shard::WHOLE, Mcs::count, |_, count| ControlFlow::Continue(counts.extend(count)));
    /// assert_eq!(counts, [2u8, 3, 2].map(Into::into));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn for_each_pair<R: Send>(
        &self,
        shard: Shard,
        question: impl Fn(&Self) -> Result<R> + Sync,
        sink: impl FnMut([usize; 2], Result<R>) -> ControlFlow<()> + Send,
    ) {
        let inputs = self.inputs().len();
        let part = shard.part_of(0u8.into()..(inputs as u128 * (inputs as u128 - 1) / 2).into());
        let [start, end] =
            [part.start, part.end].map(|bound| u64::try_from(bound).unwrap_or(u64::MAX));
        let pairs = Mutex::new((0..end - start).zip(pairs_from(start, inputs)));
        let queue = Mutex::new(Queue {
            waiting: BTreeMap::new(),
            sink,
            is_stopped: false,
        });
        let (turns, done) = (RwLock::new(()), Arc::new(AtomicU64::new(0)));
        let work = |context: &Context| {
            while let Some((number, pair)) =
                { pairs.lock().unwrap_or_else(PoisonError::into_inner).next() }
            {
                let mut set = self.of_two(pair).with_context(context.clone());
                set.settings.threads = None;
                let answer = match turns
                    .read()
                    .map(|_turn| question(&set))
                    .unwrap_or(Err(Error::Cancelled))
                {
                    Err(Error::Memory { .. }) => turns
                        .write()
                        .map(|_turn| question(&set))
                        .unwrap_or(Err(Error::Cancelled)),
                    answer => answer,
                };
                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                if queue.add(number, pair, answer, &done).is_break() {
                    return;
                }
            }
        };
        self.on_threads(|context| {
            let threads = if context.is_sequential() {
                1
            } else {
                rayon::current_num_threads()
            };
            if end - start < threads.max(2) as u64 {
                return work(context);
            }
            let (outer, done) = (context.clone(), done.clone());
            let of_pair = context.clone().sequential().with_progress(move |_| {
                let progress = Progress::new(WHAT, done.load(Relaxed), end - start);
                outer
                    .pass_on(progress)
                    .map_or(ControlFlow::Break(()), ControlFlow::Continue)
            });
            if threads == 1 {
                work(&of_pair)
            } else {
                drop(rayon::broadcast(|_| work(&of_pair)))
            }
        });
    }
}

impl<R, F: FnMut([usize; 2], Result<R>) -> ControlFlow<()>> Queue<R, F> {
    fn add(
        &mut self,
        number: u64,
        pair: [usize; 2],
        answer: Result<R>,
        done: &AtomicU64,
    ) -> ControlFlow<()> {
        self.waiting.insert(number, (pair, answer));
        while !self.is_stopped
            && let Some((pair, answer)) = self.waiting.remove(&done.load(Relaxed))
        {
            self.is_stopped = (self.sink)(pair, answer).is_break();
            done.fetch_add(1, Relaxed);
        }
        if self.is_stopped {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// The pairs of `inputs` indices in order, less the first `skipped`.
fn pairs_from(mut skipped: u64, inputs: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..inputs).flat_map(move |first| {
        let here = skipped.min((inputs - first - 1) as u64);
        skipped -= here;
        (first + 1 + here as usize..inputs).map(move |second| [first, second])
    })
}
