//! Ctrl-C, and SIGTERM as a batch system sends it.
//!
//! The first asks a job to end with what it has, and the second ends the process.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, PoisonError};
use std::time::{Duration, Instant};

use crate::failure::INTERRUPTED;
use crate::terminal::Terminal;

/// Wrappers such as `timeout` pass one signal on twice, faster than any hand.
const ECHO: Duration = Duration::from_millis(20);

static IS_ASKED: AtomicBool = AtomicBool::new(false);
static WATCH: Mutex<Option<Watch>> = Mutex::new(None);

struct Watch {
    terminal: Terminal,
    has_work_to_save: bool,
    first: Option<Instant>,
}

/// Takes over Ctrl-C for a command. One with no work to save ends at the first.
pub(crate) fn watch(terminal: &Terminal, has_work_to_save: bool) {
    static INSTALL: Once = Once::new();
    IS_ASKED.store(false, Ordering::Relaxed);
    *WATCH.lock().unwrap_or_else(PoisonError::into_inner) = Some(Watch {
        terminal: terminal.clone(),
        has_work_to_save,
        first: None,
    });
    // Without a handler, Ctrl-C still ends the process.
    INSTALL.call_once(|| drop(install()));
}

/// SIGHUP is left alone, or a run under `nohup` would end with its terminal.
#[cfg(unix)]
fn install() -> std::io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    let listen = move || signals.forever().for_each(|_| handle());
    std::thread::Builder::new().spawn(listen).map(drop)
}

#[cfg(not(unix))]
fn install() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(handle)
}

pub(crate) fn is_asked() -> bool {
    IS_ASKED.load(Ordering::Relaxed)
}

/// Runs on a thread of its own, and so may lock and print.
fn handle() {
    let mut watch = WATCH.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(watch) = watch.as_mut() else { return };
    match watch.first {
        None if watch.has_work_to_save => {
            IS_ASKED.store(true, Ordering::Relaxed);
            watch
                .terminal
                .note("finishing with what there is so far; Ctrl-C again stops at once");
            watch.first = Some(Instant::now());
        }
        Some(first) if first.elapsed() < ECHO => {}
        _ => {
            watch.terminal.clear_progress();
            #[expect(clippy::exit, reason = "the user will not wait for the job")]
            std::process::exit(INTERRUPTED.into());
        }
    }
}
