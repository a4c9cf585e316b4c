//! A progress bar on a terminal, and the bound so far.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use oddcut::{Progress, Solver};

use crate::task::Problem;

/// A solve that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;
const DIGITS: usize = 6;

/// Follows one solve.
#[derive(Clone)]
pub struct Meter {
    bound: Arc<Mutex<f64>>,
    bar: Arc<OnceLock<ProgressBar>>,
}

impl Meter {
    /// Shows a bar only if one is `wanted`.
    pub fn attach(solver: &mut Solver, wanted: bool, problem: Problem) -> Self {
        let meter = Self {
            bound: Arc::new(Mutex::new(f64::NEG_INFINITY)),
            bar: Arc::default(),
        };
        let (shared, nodes) = (meter.clone(), solver.node_count());
        let is_shown = wanted && io::stderr().is_terminal();
        let least = AtomicUsize::new(nodes);
        solver.set_progress_callback(move |progress| {
            *shared.bound.lock().unwrap_or_else(PoisonError::into_inner) = progress.lower_bound;
            // The count can rise, as when the engine starts again with wider integers.
            let left = least
                .fetch_min(progress.remaining, Relaxed)
                .min(progress.remaining);
            if is_shown && progress.elapsed >= DELAY {
                shared.draw(progress, left, nodes, problem);
            }
            true
        });
        meter
    }

    /// The last lower bound that the solver reported.
    pub fn bound(&self) -> f64 {
        *self.bound.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the bar off the screen.
    pub fn clear(&self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }

    fn draw(&self, progress: &Progress, left: usize, nodes: usize, problem: Problem) {
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("[{bar:20}] {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(STEPS).with_style(style.progress_chars("=> "))
        });
        let seconds = progress.elapsed.as_secs_f64();
        // The last few nodes take as long as the first many, so the scale is logarithmic.
        let done = 1.0 - (left as f64).ln_1p() / (nodes as f64).ln_1p();
        bar.set_position((done * STEPS as f64) as u64);
        let bound = problem.describe_as(progress.lower_bound, shortened);
        let bound = bound.map_or(String::new(), |bound| format!(", {bound}"));
        bar.set_message(format!("{seconds:.1} s, {left} left{bound}"));
    }
}

/// Rounds down to a few digits, so that a bound stays one. Whole units are all kept.
fn shortened(value: f64) -> f64 {
    if (1e5..1e15).contains(&value.abs()) {
        return value.floor();
    }
    let text = format!("{value:.*e}", DIGITS - 1).replace('.', "");
    let lowered = || {
        let (digits, exponent) = text.split_once('e')?;
        let (digits, exponent) = (digits.parse::<i32>().ok()?, exponent.parse::<i32>().ok()?);
        let number = |digits| {
            format!("{digits}e{}", exponent + 1 - DIGITS as i32)
                .parse()
                .ok()
        };
        number(digits)
            .filter(|&near| near <= value)
            .or(number(digits - 1))
    };
    lowered().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_bound_is_shortened_downwards() {
        for (value, short) in [
            (2.25, 2.25),
            (0.0, 0.0),
            (123.456_789_012, 123.456),
            (-123.456_189_012, -123.457),
            (0.999_999_99, 0.999_99),
            (1_767_608_522.5, 1_767_608_522.0),
            (1.234_567_89e300, 1.234_56e300),
        ] {
            assert_eq!(super::shortened(value), short);
        }
    }
}
