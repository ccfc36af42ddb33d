//! The progress bar: the best so far, the work done and the time left.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use truckway_core::text::{count, counted, precise};
use truckway_study::{Progress, Stage};

use crate::wording::signed_percent;

const STEPS: u64 = 1_000;
const TEMPLATE: &str = "{spinner} {prefix} [{bar:12}] {wide_msg}";

/// One line on standard error. Clones draw the same line.
#[derive(Clone)]
pub(crate) struct Bar(ProgressBar);

impl Bar {
    /// It stays unseen until it is first shown something.
    pub(crate) fn new() -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
        Self(ProgressBar::new(STEPS).with_style(style.progress_chars("=> ").tick_chars("-\\|/ ")))
    }

    pub(crate) fn show_job(&self, progress: &Progress) {
        let stage = match progress.stage {
            Stage::Read => "Reading",
            Stage::Assign => "Solving",
            Stage::Baseline => "Solving without lanes",
            Stage::Proof => "Proving",
            Stage::FinalSolve => "Final solve",
            Stage::Write => "Writing",
            _ => "Searching",
        };
        self.draw(
            stage,
            progress.fraction_done,
            figures(progress),
            progress.seconds_left,
        );
    }

    pub(crate) fn show(&self, stage: &'static str, fraction_done: f64, figures: Vec<String>) {
        self.draw(stage, fraction_done, figures, None);
    }

    fn draw(
        &self,
        stage: &'static str,
        fraction_done: f64,
        mut figures: Vec<String>,
        seconds_left: Option<f64>,
    ) {
        let bar = &self.0;
        let at_this_pace = || seconds_to_go(bar.elapsed().as_secs_f64(), fraction_done);
        figures.extend(seconds_left.or_else(at_this_pace).map(time_left));
        if bar.prefix().is_empty() {
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        bar.set_prefix(stage);
        bar.set_message(figures.join(", "));
        bar.set_position((fraction_done * STEPS as f64) as u64);
    }

    /// Takes the bar off the screen while something else is written.
    pub(crate) fn around(&self, write: impl FnOnce()) {
        if self.0.prefix().is_empty() || self.0.is_finished() {
            write();
        } else {
            self.0.suspend(write);
        }
    }

    pub(crate) fn clear(&self) {
        self.0.finish_and_clear();
    }
}

fn figures(progress: &Progress) -> Vec<String> {
    let mut figures = Vec::new();
    if let Some(gap) = progress.relative_gap {
        figures.push(format!(
            "iteration {}, gap {gap:.1e}",
            count(progress.iterations)
        ));
    }
    if let Some((total, baseline)) = progress
        .total_travel_time
        .zip(progress.baseline_total_travel_time)
    {
        figures.push(match baseline > 0.0 {
            true => format!("best {}", signed_percent(100.0 * (total / baseline - 1.0))),
            false => format!("best total {}", precise(total)),
        });
    }
    if progress.evaluations > 0 {
        figures.push(counted(progress.evaluations, "evaluation"));
    }
    figures
}

/// Nothing, until there is enough to go by.
fn seconds_to_go(seconds: f64, fraction_done: f64) -> Option<f64> {
    (seconds > 1.0 && fraction_done > 0.0 && fraction_done < 1.0)
        .then(|| seconds * (1.0 - fraction_done) / fraction_done)
}

fn time_left(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{:.0} s left", seconds.ceil()),
        ..6_000.0 => format!("{:.0} min left", seconds / 60.0),
        ..360_000.0 => format!("{:.1} h left", seconds / 3_600.0),
        _ => "days left".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_left_follows_the_pace_so_far() {
        assert_eq!(
            seconds_to_go(10.0, 0.25).map(time_left).unwrap(),
            "30 s left"
        );
        assert_eq!(
            seconds_to_go(60.0, 0.1).map(time_left).unwrap(),
            "9 min left"
        );
        assert_eq!(seconds_to_go(10.0, 0.0), None);
    }
}
