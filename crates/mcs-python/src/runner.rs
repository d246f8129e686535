//! Runs work on a thread of its own, while the caller's thread waits without the GIL and looks for signals.
//!
//! After Ctrl-C the caller returns at once, and the work ends at its next report. No thread outlives its
//! work and no pool is shared, so a child of a fork has all that it needs.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::Duration;

use mcseq::{Budget, Context, Limits, Progress, Size};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors;

const POLL: Duration = Duration::from_millis(50);

pub(crate) struct Runner {
    pub(crate) threads: NonZeroUsize,
    pub(crate) budget: Budget,
    progress: Option<Py<PyAny>>,
}

/// What the two threads tell each other.
#[derive(Default)]
struct Mailbox {
    is_cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
}

impl Runner {
    pub(crate) fn new(
        threads: Option<NonZeroUsize>,
        max_memory: Option<&str>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        // Asking the system takes longer than a small question does.
        static DEFAULTS: LazyLock<(NonZeroUsize, Budget)> = LazyLock::new(|| {
            let limits = Limits::grant(None, None);
            (limits.threads, Budget::new(limits.memory))
        });
        let (mut granted, mut budget) = DEFAULTS.clone();
        if threads.is_some() || max_memory.is_some() {
            let size = max_memory
                .map(str::parse::<Size>)
                .transpose()
                .map_err(errors::of_question)?;
            let limits = Limits::grant(threads, size);
            granted = limits.threads;
            budget = size.map_or(budget, |_| Budget::new(limits.memory));
        }
        Ok(Self {
            threads: granted,
            budget,
            progress,
        })
    }

    pub(crate) fn has_callback(&self) -> bool {
        self.progress.is_some()
    }

    pub(crate) fn run<R: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Context) -> R + Send + 'static,
    ) -> PyResult<R> {
        let mailbox = Arc::new(Mailbox::default());
        let theirs = mailbox.clone();
        let context = Context::default()
            .with_budget(self.budget.clone())
            .with_progress(move |progress| {
                *theirs
                    .progress
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner) = Some(progress);
                if theirs.is_cancelled.load(Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
        let (sender, receiver) = mpsc::channel();
        std::thread::Builder::new().spawn(move || sender.send(work(context)).is_ok())?;
        let outcome = self.wait(py, receiver, &mailbox);
        mailbox.is_cancelled.store(true, Relaxed);
        outcome
    }

    fn wait<R: Send>(
        &self,
        py: Python<'_>,
        mut receiver: mpsc::Receiver<R>,
        mailbox: &Mailbox,
    ) -> PyResult<R> {
        loop {
            let lent = &mut receiver;
            let received = py.detach(move || mpsc::Receiver::recv_timeout(lent, POLL));
            py.check_signals()?;
            let progress = mailbox
                .progress
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .take();
            if let Some((callback, progress)) = self.progress.as_ref().zip(progress) {
                callback.call1(py, (progress.task, progress.done, progress.total))?;
            }
            match received {
                Ok(answer) => return Ok(answer),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("the work has failed"));
                }
            }
        }
    }
}
