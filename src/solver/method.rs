//! The choice among the paper's algorithms.

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::memory::text;
use crate::lp::solvers::Backend;
use crate::lp::{Classic, Method};
use crate::model::round::Status;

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
        match (&self.lp.classic, self.status) {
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

    /// The classic method, while it stands at a fractional x, which has no proof.
    pub(super) fn unproven(&self) -> Option<&Classic> {
        self.lp
            .classic
            .as_ref()
            .filter(|_| self.status == Status::Fractional)
    }
}
