//! Running a search from the terminal, with a progress bar and Ctrl-C.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::base::grouped;
use crate::engine::search::{Limits, Monitor, Progress, StopSignal};

/// Quicker searches show no bar, so that a batch of them does not flicker.
const QUIET_TIME: Duration = Duration::from_millis(250);
const BAR_STEPS: u64 = 1000;
const INTERRUPTED_STATUS: i32 = 130;

static EXITS_AT_ONCE: AtomicBool = AtomicBool::new(false);

/// Raised by Ctrl-C, so that the best answer so far is still printed. A second Ctrl-C exits.
pub fn interrupt() -> &'static StopSignal {
    static SIGNAL: OnceLock<StopSignal> = OnceLock::new();
    SIGNAL.get_or_init(|| {
        let signal = StopSignal::default();
        let raised = signal.clone();
        // If the handler cannot be set, Ctrl-C ends the program as usual.
        let _ = ctrlc::set_handler(move || {
            if raised.is_raised() || EXITS_AT_ONCE.load(Ordering::Relaxed) {
                std::process::exit(INTERRUPTED_STATUS);
            }
            raised.raise();
        });
        signal
    })
}

/// Does `work` that has no best answer so far, and so lets the first Ctrl-C end the program.
pub fn exiting_on_interrupt<T>(work: impl FnOnce() -> T) -> T {
    EXITS_AT_ONCE.store(true, Ordering::Relaxed);
    let result = work();
    EXITS_AT_ONCE.store(false, Ordering::Relaxed);
    result
}

/// Runs `search` under `limits`. The bar shows on a terminal only.
pub fn watch<T>(label: &str, limits: &Limits, search: impl FnOnce(&Monitor) -> T) -> T {
    let bar = OnceLock::new();
    let observer = |progress: Progress| {
        if progress.elapsed >= QUIET_TIME {
            show(bar.get_or_init(|| new_bar(label, BAR_STEPS, "{wide_msg}")), &progress, limits);
        }
    };
    let result = search(&Monitor::new(limits, interrupt(), &observer));
    if let Some(bar) = bar.get() {
        bar.finish_and_clear();
    }
    result
}

/// A bar for long work of known size. It shows on a terminal only.
pub fn bar(label: &str, steps: u64) -> ProgressBar {
    new_bar(label, steps, "{percent}%, {eta} left").with_finish(ProgressFinish::AndClear)
}

fn new_bar(label: &str, steps: u64, tail: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{prefix:.bold}} {{bar:24.cyan/dim}} {tail}"));
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("━╸─");
    ProgressBar::new(steps).with_style(style).with_prefix(label.to_owned())
}

/// The bar fills toward whichever limit is nearer.
fn show(bar: &ProgressBar, progress: &Progress, limits: &Limits) {
    let of_time = limits.time.map_or(0.0, |limit| progress.elapsed.div_duration_f64(limit));
    let of_nodes = limits.nodes.map_or(0.0, |limit| progress.nodes as f64 / limit as f64);
    let best = progress.best.map_or("none".to_owned(), |length| length.to_string());
    bar.set_position((of_time.max(of_nodes) * BAR_STEPS as f64) as u64);
    bar.set_message(format!(
        "best {best}, at least {}, {} nodes",
        progress.lower_bound,
        grouped(progress.nodes)
    ));
}
