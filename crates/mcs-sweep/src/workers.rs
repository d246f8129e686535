//! Runs jobs on rayon's threads, each of which keeps its buffers from job to job.

use std::sync::{Mutex, PoisonError};

use mcs_core::{Context, Result};
use rayon::prelude::*;

/// Runs both, at once where the context allows it.
pub fn join<A: Send, B: Send>(
    context: &Context,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if context.is_sequential() {
        (a(), b())
    } else {
        rayon::join(a, b)
    }
}

/// One `S` for each thread.
#[derive(Debug)]
pub struct Workers<S>(Vec<S>);

impl<S: Send> Workers<S> {
    /// Calls `state` with the number of each thread that the context allows.
    pub fn new(context: &Context, state: impl FnMut(usize) -> Result<S>) -> Result<Self> {
        let count = if context.is_sequential() {
            1
        } else {
            rayon::current_num_threads()
        };
        (0..count).map(state).collect::<Result<_>>().map(Self)
    }

    /// The number of threads.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// What each thread has kept.
    pub fn into_states(self) -> impl Iterator<Item = S> {
        self.0.into_iter()
    }

    /// Starts the jobs in order, and returns their results in order.
    pub fn map<J: Send, R: Send>(
        &mut self,
        jobs: Vec<J>,
        run: impl Fn(&mut S, J) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        self.map_if(true, jobs, run)
    }

    /// As [`map`](Self::map), but on this thread alone unless the work `is_large`.
    pub fn map_if<J: Send, R: Send>(
        &mut self,
        is_large: bool,
        jobs: Vec<J>,
        run: impl Fn(&mut S, J) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let busy = self.count().min(jobs.len());
        if !is_large || busy <= 1 {
            let state = &mut self.0[0];
            return jobs.into_iter().map(|job| run(state, job)).collect();
        }
        let mut results: Vec<Option<R>> = jobs.iter().map(|_| None).collect();
        let queue = Mutex::new(jobs.into_iter().zip(&mut results));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        self.0[..busy]
            .par_iter_mut()
            .with_max_len(1)
            .try_for_each(|state| {
                while let Some((job, result)) = next() {
                    *result = Some(run(state, job)?);
                }
                Ok(())
            })?;
        Ok(results.into_iter().flatten().collect())
    }
}
