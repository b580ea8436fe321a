//! Removes half-written files when the program is told to stop.

use std::sync::Once;

use folia_core::files::abandon_saves;

/// Starts to watch for signals, unless that has been done. A command that writes no file has no need to.
pub(super) fn clean_up_when_stopped() {
    static STARTED: Once = Once::new();
    STARTED.call_once(watch);
}

#[cfg(unix)]
fn watch() {
    use std::{sync::mpsc, thread};

    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ},
        iterator::Signals,
        low_level::emulate_default_handler,
    };

    // A signal that is ignored, as under `nohup`, must stay so. Only Linux tells which are, so elsewhere the one that
    // is most often ignored is left alone.
    let bit = |signal: i32| 1 << (signal - 1);
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    let watched = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ];
    let watched = watched.into_iter().filter(move |&signal| ignored & bit(signal) == 0);

    // The thread takes the signals over itself, so that none is swallowed if there can be no thread.
    let (starting, started) = mpsc::channel::<()>();
    let _ = thread::Builder::new().spawn(move || {
        let Ok(mut signals) = Signals::new(watched) else { return };
        drop(starting);
        // A write beyond the limit on the size of files fails by itself, and is reported as any other.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            abandon_saves();
            let _ = emulate_default_handler(signal);
        }
    });
    let _ = started.recv();
}

/// A mask in which the lowest bit stands for signal 1.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

#[cfg(windows)]
fn watch() {
    /// What shells give for a program that Ctrl-C has ended.
    const INTERRUPTED: i32 = 130;
    let _ = ctrlc::set_handler(|| {
        abandon_saves();
        std::process::exit(INTERRUPTED);
    });
}

#[cfg(not(any(unix, windows)))]
fn watch() {}
