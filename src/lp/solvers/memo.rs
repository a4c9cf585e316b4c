//! The work of a round that a stop cut short, so that a row of short solves still gets to the end.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Answer;
use crate::base::error::Result;
use crate::base::memory;
use crate::lp::program::LinearProgram;

/// Beyond so many values in all, answers are worked out again.
const MOST_VALUES: usize = 1 << 23;

/// Programs go by their fingerprints. A collision gives a wrong answer, which the checks catch.
#[derive(Default)]
pub(crate) struct Memo {
    answers: Vec<(u64, Option<Vec<f64>>)>,
    values: usize,
    /// The answers before this one come from earlier calls, and are sorted.
    carried: usize,
    /// The LP that microlp was in the middle of.
    pub(super) paused: Option<(u64, Box<microlp::SolveOutcome>)>,
}

impl Memo {
    pub(super) fn begin_call(&mut self) {
        self.answers.sort_unstable_by_key(|answer| answer.0);
        self.carried = self.answers.len();
    }

    pub(super) fn recall(&self, key: u64) -> Result<Option<Answer>> {
        let carried = &self.answers[..self.carried];
        let Ok(place) = carried.binary_search_by_key(&key, |answer| answer.0) else {
            return Ok(None);
        };
        Ok(Some(match &carried[place].1 {
            Some(values) => Answer::Optimal(memory::copy(values)?),
            None => Answer::Infeasible,
        }))
    }

    pub(super) fn note(&mut self, key: u64, answer: &Answer) -> Result<()> {
        if self.values > MOST_VALUES {
            return Ok(());
        }
        let values = match answer {
            Answer::Optimal(values) => Some(memory::copy(values)?),
            Answer::Infeasible => None,
        };
        self.values += values.as_ref().map_or(0, Vec::len);
        memory::push(&mut self.answers, (key, values))
    }
}

pub(super) fn fingerprint(program: &LinearProgram) -> u64 {
    let mut hasher = DefaultHasher::new();
    (&program.row_starts, &program.entry_columns).hash(&mut hasher);
    for values in [
        &program.costs,
        &program.column_lower,
        &program.column_upper,
        &program.row_lower,
        &program.row_upper,
        &program.entry_values,
    ] {
        for value in values {
            hasher.write_u64(value.to_bits());
        }
    }
    hasher.finish()
}
