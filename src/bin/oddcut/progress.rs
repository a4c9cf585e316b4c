//! A progress bar on a terminal, and the bound so far.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use oddcut::{Progress, Solver};

use crate::task::Problem;

/// A solve that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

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
        solver.set_progress_callback(move |progress| {
            *shared.bound.lock().unwrap_or_else(PoisonError::into_inner) = progress.lower_bound;
            if is_shown && progress.elapsed >= DELAY {
                shared.draw(progress, nodes, problem);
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

    fn draw(&self, progress: &Progress, nodes: usize, problem: Problem) {
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("[{bar:20}] {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(STEPS).with_style(style.progress_chars("=> "))
        });
        let (seconds, left) = (progress.elapsed.as_secs_f64(), progress.remaining);
        // The last few nodes take as long as the first many, so the scale is logarithmic.
        let done = 1.0 - (left as f64).ln_1p() / (nodes as f64).ln_1p();
        bar.set_position((done * STEPS as f64) as u64);
        let bound = problem.describe(progress.lower_bound);
        let bound = bound.map_or(String::new(), |bound| format!(", {bound}"));
        bar.set_message(format!("{seconds:.1} s, {left} left{bound}"));
    }
}
