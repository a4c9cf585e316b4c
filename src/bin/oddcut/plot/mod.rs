//! `--plot`: the answer, or each round, as an SVG picture.

mod curves;
mod layout;
mod svg;
mod tour;

use std::io::{self, Write};

use oddcut::{Result, Status};

use crate::answer::{Answer, Duals};
use crate::failure::Failure;
use crate::shown::Number;
use crate::task::Task;
use layout::Layout;
pub use layout::SMALL;
use svg::Frame;

/// Later rounds are left out, but for the last.
const MAX_ROUNDS: usize = 60;

pub struct Plot {
    layout: Layout,
    frames: Vec<Frame>,
    rounds: usize,
}

impl Plot {
    pub fn new(task: &Task) -> Result<Self, Failure> {
        Ok(Self {
            layout: Layout::of(task)?,
            frames: Vec::new(),
            rounds: 0,
        })
    }

    /// Adds a panel for the relaxation just solved.
    pub fn add_round(&mut self, task: &Task) -> Result<()> {
        let solver = task.solver();
        self.rounds += 1;
        let (mut wholes, mut halves, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (edge, x) in solver.edge_values()?.enumerate().filter(|&(_, x)| x > 0.0) {
            let (u, v, _) = solver.edge(edge)?;
            match x {
                1.0 => wholes.push((u, v)),
                0.5 => halves.push((u, v)),
                _ => others.push((u, v)),
            }
        }
        let is_matching = solver.status() == Status::Optimal;
        let kind = if is_matching { "optimum" } else { "bound" };
        let value = Number(solver.objective()?);
        self.frames.truncate(MAX_ROUNDS - 1);
        self.frames.push(Frame {
            title: format!("Round {}: {kind} {value}", self.rounds),
            unmatched: task.left_out(wholes.iter().chain(&halves).chain(&others).copied()),
            wholes,
            halves,
            others,
            // A fractional round of the method `classic` has none.
            duals: Duals::of(solver).ok(),
        });
        Ok(())
    }

    pub fn write(mut self, out: &mut dyn Write, task: &Task, answer: &Answer) -> io::Result<()> {
        if let (Some(walk), Some(cost)) = (&answer.walk, answer.value) {
            return tour::write(out, &self.layout, walk, cost);
        }
        let has_rounds = !self.frames.is_empty();
        if !has_rounds || answer.value.is_none() {
            self.frames.push(Frame {
                title: title(task, answer.value),
                wholes: answer.pairs.iter().map(|&(u, v, _)| (u, v)).collect(),
                halves: Vec::new(),
                others: Vec::new(),
                unmatched: answer.unmatched.clone(),
                duals: None,
            });
        }
        svg::write(out, &self.layout, &self.frames, has_rounds)
    }
}

fn title(task: &Task, value: Option<f64>) -> String {
    match (value.map(Number), task.degree) {
        (Some(value), Some(degree)) => format!("Degree {degree} at cost {value}"),
        (Some(value), None) => format!("Matching of {} {value}", task.problem.measure()),
        (None, Some(degree)) => format!("Degree {degree} cannot be met"),
        (None, None) if !task.rules.is_default() => "No such matching".to_owned(),
        (None, None) if task.sides().is_some() => "No assignment".to_owned(),
        (None, None) => "No perfect matching".to_owned(),
    }
}
