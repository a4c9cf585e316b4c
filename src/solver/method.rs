//! The choice among the paper's algorithms, and the rounds of the classic one.

use super::Solver;
use crate::error::{Error, Result};
use crate::lp::solvers::{Backend, Session};
use crate::lp::{Classic, Method};
use crate::memory::text;
use crate::native::Goal;
use crate::round::Status;

impl Solver {
    /// How the cuts are chosen.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Says how the cuts are chosen. A change discards the result.
    ///
    /// Any method but [`Method::Extremal`] needs an LP backend by the time of the next round.
    pub fn set_method(&mut self, method: Method) {
        if method != self.method {
            self.method = method;
            self.changed();
        }
    }

    /// The number of cuts in the relaxation just solved. It is the length of [`Self::cuts`], except
    /// with [`Method::Classic`], whose own cuts form no forest.
    pub fn imposed_cut_count(&self) -> Result<usize> {
        match (&self.classic, self.status) {
            (Some(classic), Status::Fractional | Status::Optimal) => {
                Ok(classic.imposed_cut_count())
            }
            _ => Ok(self.cuts()?.len()),
        }
    }

    pub(super) fn check_method(&self) -> Result<()> {
        let name = match (self.method, self.backend()) {
            (Method::Repair, Backend::Native) => "repair",
            (Method::Classic, Backend::Native) => "classic",
            _ => return Ok(()),
        };
        Err(Error::State(text!(
            "the method `{name}` needs an LP backend, such as microlp, but the backend is native"
        )))
    }

    pub(super) fn advance_classic(&mut self, goal: Goal) -> Result<Status> {
        let classic = self.classic.get_or_insert_default();
        let mut session = Session::new(&self.lp_options, &mut self.lp_usage);
        loop {
            let status = classic.run_round(&self.graph, &mut session, &mut self.native)?;
            if status == Status::Optimal {
                self.round
                    .set(classic.prove(&self.graph, &session, &mut self.native)?);
            }
            if status != Status::Fractional || goal == Goal::Round {
                return Ok(status);
            }
        }
    }

    /// The classic method, while it stands at a fractional x, which has no proof.
    pub(super) fn unproven(&self) -> Option<&Classic> {
        self.classic
            .as_ref()
            .filter(|_| self.status == Status::Fractional)
    }
}
