//! The public methods that prove a result, explain it, and check a stored proof.

use std::fmt::Display;

use super::{Solver, explanation, gap};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::round::Status;
use crate::model::rules::PairCount;
use crate::proof::stored::{Proof, Proven};
use crate::proof::{self, Claim};

impl Solver {
    /// By node, when the status is [`Status::Infeasible`]: whether it is in a set X whose removal
    /// leaves more than |X| odd components. With penalties, only those count whose nodes must all be
    /// matched. With a count, X may instead show that it is too high or too low.
    ///
    /// An optimum under [`PairCount::Most`] has one too, which shows that no matching is larger.
    pub fn barrier(&self) -> Result<impl ExactSizeIterator<Item = bool> + '_> {
        Ok(self.barrier_members()?.iter().copied())
    }

    /// Why the status is [`Status::Infeasible`], as one line that calls each node by its `name`.
    /// In an assignment, the word "row" or "column" goes before a name.
    ///
    /// ```
    /// let mut star = oddcut::Solver::new(4)?;
    /// star.add_edges([(0, 1, 1.0), (0, 2, 1.0), (0, 3, 1.0)])?;
    /// star.solve()?;
    /// let words = star.explanation(|node| ["hub", "a", "b", "c"][node])?;
    /// assert!(words.starts_with("no perfect matching: removing the nodes {hub} leaves 3 groups"));
    /// # Ok::<(), oddcut::Error>(())
    /// ```
    pub fn explanation<N: Display>(&self, name: impl Fn(usize) -> N) -> Result<String> {
        if !self.has_degrees()
            && let Some(words) = explanation::of_clash(self.graph(), &name)?
        {
            return Ok(words);
        }
        if self.status() != Status::Infeasible {
            return Err(Error::State(text!(
                "no explanation: the status is not INFEASIBLE"
            )));
        }
        if self.has_degrees() {
            return explanation::of_degrees(&self.problem, self.gadget_barrier()?, name);
        }
        explanation::of_barrier(&self.problem, self.short_barrier()?, name)
    }

    /// Checks the present result in exact arithmetic, with code that neither the backends nor
    /// pricing share.
    pub fn verify(&self) -> Result<()> {
        if self.has_degrees() {
            return self.verify_under_degrees();
        }
        if self.status() == Status::Infeasible {
            return proof::check_barrier(&self.problem, self.barrier_members()?);
        }
        let round = self.round("result to verify")?;
        let threads = self.options.limits().threads;
        let claim = Claim {
            status: self.status(),
            objective: self.objective()?,
            error_bound: self.error_bound()?,
        };
        proof::check_round(self.graph(), round, claim, threads)?;
        if self.pair_count() == PairCount::Most {
            let pairs = round.pairs(self.graph());
            proof::check_largest(&self.problem, self.barrier_members()?, pairs)?;
        }
        proof::check_all_pairs(&self.problem, round, threads)
    }

    /// The proof of the present result, which must be optimal or infeasible.
    pub fn proof(&self) -> Result<Proof> {
        match self.status() {
            _ if self.has_degrees() => self.proof_under_degrees(),
            Status::Infeasible => Ok(Proof::Infeasible {
                barrier: self.barrier_nodes()?,
            }),
            Status::Fractional => Err(Error::State(text!("no proof: the status is FRACTIONAL"))),
            _ => {
                let round = self.round("proof")?;
                let barrier = match self.pair_count() {
                    PairCount::Most => self.barrier_nodes()?,
                    _ => Vec::new(),
                };
                Proof::of_optimum(self.graph(), round, self.mates()?, barrier)
            }
        }
    }

    /// Checks a proof against this graph and its rules in exact arithmetic. It gives the matching, or `None` if
    /// there is proven to be none. A proof that does not hold is an [`Error::Certificate`], and so
    /// is one whose duals leave a wider gap than rounding this graph's costs can explain.
    ///
    /// What is proven never rests on a solve. The native engine runs only for a gap that the
    /// matched costs do not explain, to see whether a dearer edge can have set the rounding. Under
    /// degrees it also finds the duals, which the checker then judges.
    pub fn check(&self, proof: &Proof) -> Result<Option<Proven>> {
        if self.has_degrees() {
            return self.check_under_degrees(proof);
        }
        proof.check(&self.problem, gap::check)
    }

    fn barrier_members(&self) -> Result<&[bool]> {
        self.refuse_under_degrees("barrier")?;
        self.outcome.barrier(self.backend.chosen(), self.graph())
    }

    fn barrier_nodes(&self) -> Result<Vec<usize>> {
        let (members, mut barrier) = (self.short_barrier()?, Vec::new());
        for node in (0..members.len()).filter(|&node| members[node]) {
            memory::push(&mut barrier, node)?;
        }
        Ok(barrier)
    }

    /// By node, but empty where the counts alone show that there are no members, which saves
    /// memory for nodes that no edge touches.
    fn short_barrier(&self) -> Result<&[bool]> {
        match self.graph().is_plainly_infeasible() {
            true => Ok(&[]),
            false => self.barrier_members(),
        }
    }
}
