//! Shows the progress of the runner on standard error, if that is a terminal.

use crate::runner::{Progress, Unit, Watch};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::Once;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

fn style(unit: Option<Unit>) -> ProgressStyle {
    let counted = |noun: &str| format!("{{wide_bar}} {{human_pos}}/{{human_len}} {noun}, {{eta}} left");
    let template = match unit {
        None => "{spinner} {elapsed}".into(),
        Some(Unit::Runs) => counted("runs"),
        Some(Unit::Points) => counted("points"),
        Some(Unit::Jobs) => counted("jobs"),
        Some(Unit::Networks) => counted("networks"),
        Some(Unit::Thousandths) => "{wide_bar} {percent}%, {elapsed}".into(),
    };
    ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

/// Until the work tells how far it is, the time spent shows that it is alive. Ctrl-C ends the process, so nothing cancels.
pub fn shown<T>(work: impl FnOnce(Watch) -> T) -> T {
    let (bar, first_news) = (ProgressBar::new(0).with_style(style(None)), Once::new());
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    let on_progress = &|Progress { unit, done, total }| {
        first_news.call_once(|| bar.set_style(style(Some(unit))));
        bar.set_length(total);
        bar.set_position(done);
    };
    let result = work(Watch { on_progress, is_cancelled: &AtomicBool::new(false) });
    bar.finish_and_clear();
    result
}
