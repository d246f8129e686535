//! Lets a write finish before the process dies of SIGINT, SIGTERM or SIGHUP.
//!
//! Results go out whole, so the output then ends with a whole one. The process dies of the signal itself,
//! since that is what makes a shell leave its loop.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static IS_WRITING: AtomicBool = AtomicBool::new(false);
static IS_DYING: AtomicBool = AtomicBool::new(false);

/// Runs `write`, unless a signal has come.
pub(crate) fn undisturbed<R>(write: impl FnOnce() -> R) -> R {
    IS_WRITING.store(true, SeqCst);
    let result = (!IS_DYING.load(SeqCst)).then(write);
    IS_WRITING.store(false, SeqCst);
    match result {
        Some(result) if !IS_DYING.load(SeqCst) => result,
        _ => loop {
            std::thread::park();
        },
    }
}

/// Starts to watch for the signals, the first time that it is called. `tidy` runs before the end.
///
/// A signal that the parent ignores stays ignored, except for Ctrl-C when someone `is_watching`.
#[cfg(unix)]
pub(crate) fn watch(is_watching: bool, tidy: impl FnOnce() + Send + 'static) {
    use std::time::{Duration, Instant};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    /// A reader that takes nothing for so long must not keep the process alive.
    const PATIENCE: Duration = Duration::from_secs(5);
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
        let ignored = ignored & !(u64::from(is_watching) << (SIGINT - 1));
        let wanted = [SIGINT, SIGTERM, SIGHUP]
            .into_iter()
            .filter(move |signal| ignored >> (signal - 1) & 1 == 0);
        let Ok(mut signals) = signal_hook::iterator::Signals::new([0; 0]) else {
            return;
        };
        let handle = signals.handle();
        let watcher = std::thread::Builder::new()
            .stack_size(1 << 17)
            .spawn(move || {
                let Some(signal) = signals.forever().next() else {
                    return;
                };
                IS_DYING.store(true, SeqCst);
                let start = Instant::now();
                while IS_WRITING.load(SeqCst) && start.elapsed() < PATIENCE {
                    std::thread::sleep(Duration::from_millis(1));
                }
                tidy();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            });
        // With no watcher, the signals must keep their usual effect.
        for signal in wanted.filter(|_| watcher.is_ok()) {
            let _ = handle.add_signal(signal);
        }
    });
}

#[cfg(not(unix))]
pub(crate) fn watch(_is_watching: bool, _tidy: impl FnOnce()) {}

/// A bit for each signal that the parent has chosen to ignore, as `nohup` does. Only Linux tells.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u64::from_str_radix(
        status
            .lines()
            .find_map(|line| line.strip_prefix("SigIgn:"))?
            .trim(),
        16,
    )
    .ok()
}
