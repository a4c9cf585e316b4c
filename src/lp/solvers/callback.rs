//! The LP solver that a host lends.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::{Answer, Failure};
use crate::base::panics;
use crate::lp::program::LinearProgram;

type Solve = dyn Fn(&LinearProgram) -> Result<Answer, String> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Callback(pub Arc<Solve>);

// Its panics never unwind through a solver.
impl UnwindSafe for Callback {}
impl RefUnwindSafe for Callback {}

impl Callback {
    pub(super) fn solve(&self, program: &LinearProgram) -> Result<Answer, Failure> {
        let answer = panics::catch(|| self.0(program));
        let answer = answer.map_err(|panic| failure!("it panicked: {panic}"))?;
        answer.map_err(Failure::Solver)
    }
}
