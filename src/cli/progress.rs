//! Signs of life during long work. They go to standard error, and only if it is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

fn styled(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(0)
        .with_style(style.progress_chars("=> ").tick_chars("|/-\\ "))
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar
}

/// For work that comes in parts. It vanishes when dropped.
pub fn bar(doing: &'static str) -> ProgressBar {
    styled("{spinner} {msg} [{bar:30}] {pos}/{len} ({elapsed})").with_message(doing)
}

/// Runs work of unknown length.
pub fn during<T>(doing: &'static str, work: impl FnOnce() -> T) -> T {
    let _spinner = styled("{spinner} {msg} ({elapsed})").with_message(doing);
    work()
}
