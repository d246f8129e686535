//! Lets a write finish before the process dies of SIGINT, SIGTERM or SIGHUP.
//!
//! Results go out whole, so the output then ends with a whole one. The process dies of the signal itself,
//! since that is what makes a shell leave its loop. Windows has no such signals, and nothing is caught there.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static IS_WRITING: AtomicBool = AtomicBool::new(false);
static IS_DYING: AtomicBool = AtomicBool::new(false);

/// Runs `write`, unless a signal has come. After a signal it never returns: it waits for the end.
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
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    static IS_WATCHED: AtomicBool = AtomicBool::new(false);
    if IS_WATCHED.swap(true, SeqCst) {
        return;
    }
    // The signals are added only once the watcher runs. With none, they must keep their usual effect.
    let Ok(mut signals) = Signals::new([0; 0]) else {
        return;
    };
    let handle = signals.handle();
    let watcher = std::thread::Builder::new()
        .stack_size(1 << 17)
        .spawn(move || {
            if let Some(signal) = signals.forever().next() {
                die_of(signal, tidy);
            }
        });
    if watcher.is_err() {
        return;
    }
    // Where the system does not tell, SIGHUP is left alone, so that `nohup` works.
    let bit = |signal: i32| 1u64 << (signal - 1);
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        if ignored & bit(signal) == 0 || (signal == SIGINT && is_watching) {
            let _ = handle.add_signal(signal);
        }
    }
}

#[cfg(unix)]
fn die_of(signal: i32, tidy: impl FnOnce()) {
    use std::time::{Duration, Instant};

    /// A reader that takes nothing for so long must not keep the process alive.
    const PATIENCE: Duration = Duration::from_secs(5);
    IS_DYING.store(true, SeqCst);
    let start = Instant::now();
    while IS_WRITING.load(SeqCst) && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(1));
    }
    tidy();
    let _ = signal_hook::low_level::emulate_default_handler(signal);
}

#[cfg(not(unix))]
pub(crate) fn watch(_is_watching: bool, _tidy: impl FnOnce()) {}

/// A bit for each signal that the parent has chosen to ignore, as `nohup` does. Only Linux tells.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}
