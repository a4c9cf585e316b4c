//! A file's graph, with the problem that is asked of it.

use clap::ValueEnum;
use oddcut::{Cardinality, Instance, MaxWeight, Proof, Proven, Result, Solver};
use serde::{Deserialize, Serialize};

use crate::rules::Rules;
use crate::shown::Number;

#[derive(Clone, Copy, PartialEq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Problem {
    /// The cheapest matching that covers every node, unless --pairs or --penalty is given
    MinCostPerfect,
    /// The heaviest matching, with the costs as weights
    MaxWeight,
    /// The heaviest among the matchings with the most pairs
    MaxWeightMaxCardinality,
}

impl Problem {
    /// What the number on an edge is called.
    pub fn measure(self) -> &'static str {
        match self {
            Self::MinCostPerfect => "cost",
            Self::MaxWeight | Self::MaxWeightMaxCardinality => "weight",
        }
    }

    /// What a lower bound of [`Task::solver`] says of the optimum, if anything.
    pub fn describe(self, lower_bound: f64) -> Option<String> {
        self.describe_as(lower_bound, |bound| bound)
    }

    /// The same, with a function that `lowers` a number for show.
    pub fn describe_as(self, lower_bound: f64, lowers: fn(f64) -> f64) -> Option<String> {
        match self {
            _ if !lower_bound.is_finite() => None,
            Self::MinCostPerfect => Some(format!("cost at least {}", Number(lowers(lower_bound)))),
            Self::MaxWeight => Some(format!("weight at most {}", Number(-lowers(lower_bound)))),
            Self::MaxWeightMaxCardinality => None,
        }
    }
}

pub struct Task {
    pub problem: Problem,
    /// The default, for maximum weight.
    pub rules: Rules,
    instance: Instance,
    pub weights: Option<MaxWeight>,
    /// Whether `weights` alone holds the file's edges, with each weight negated.
    is_negated: bool,
}

impl Task {
    pub fn new(mut instance: Instance, problem: Problem, rules: Rules) -> Result<Self> {
        rules.apply(instance.solver_mut())?;
        let mut task = Self {
            problem,
            rules,
            instance,
            weights: None,
            is_negated: false,
        };
        let cardinality = match problem {
            Problem::MinCostPerfect => return Ok(task),
            Problem::MaxWeight => Cardinality::Any,
            Problem::MaxWeightMaxCardinality => Cardinality::Largest,
        };
        let graph = task.instance.solver_mut();
        let weights = graph.max_weight_single(cardinality)?;
        task.is_negated = is_negated_copy(graph, weights.solver());
        if task.is_negated {
            // The instance is still needed for its names, but its edges would only take memory.
            *graph = Solver::new(graph.node_count())?;
        }
        task.weights = Some(weights);
        Ok(task)
    }

    /// The nodes and edges of the file. [`Self::edge`] has the costs of the edges.
    pub fn graph(&self) -> &Solver {
        match &self.weights {
            Some(weights) if self.is_negated => weights.solver(),
            _ => self.instance.solver(),
        }
    }

    /// An edge of [`Self::graph`], with the cost or the weight that the file gives it.
    pub fn edge(&self, edge: usize) -> Result<(usize, usize, f64)> {
        let (u, v, cost) = self.graph().edge(edge)?;
        Ok((u, v, if self.is_negated { -cost } else { cost }))
    }

    /// The problem of least cost to solve.
    pub fn solver(&self) -> &Solver {
        self.weights
            .as_ref()
            .map_or(self.graph(), MaxWeight::solver)
    }

    pub fn solver_mut(&mut self) -> &mut Solver {
        match &mut self.weights {
            Some(weights) => weights.solver_mut(),
            None => self.instance.solver_mut(),
        }
    }

    /// What the file calls a node of its graph.
    pub fn name(&self, node: usize) -> String {
        let name = self.instance.node_name(node);
        name.map(|name| name.to_string()).unwrap_or_default()
    }

    /// How many copies of the graph [`Self::proof`] speaks of.
    pub fn copies(&self) -> usize {
        1 + usize::from(self.weights.is_some())
    }

    /// A name for a node of [`Self::proof`]. The twin of a node has a prime.
    pub fn dual_name(&self, node: usize) -> String {
        match self.weights {
            Some(_) => self.name(node / 2) + ["", "'"][node % 2],
            None => self.name(node),
        }
    }

    /// The nodes that none of these edges touches, if there are rules that let them stay out.
    pub fn left_out(&self, edges: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
        if self.rules.is_default() {
            return Vec::new();
        }
        let mut is_out = vec![true; self.graph().node_count()];
        for (u, v) in edges {
            (is_out[u], is_out[v]) = (false, false);
        }
        (0..is_out.len()).filter(|&node| is_out[node]).collect()
    }

    pub fn coordinates(&self) -> Option<&[[f64; 2]]> {
        self.instance.drawing()
    }

    /// The bound on the optimum after a round or a stop.
    pub fn bound(&self) -> Option<String> {
        match &self.weights {
            Some(weights) => Some(format!(
                "weight at most {}",
                Number(weights.upper_bound().ok()?)
            )),
            None => self.problem.describe(self.solver().lower_bound().ok()?),
        }
    }

    /// Why the problem is infeasible.
    pub fn explanation(&self) -> Result<String> {
        self.graph().explanation(|node| self.name(node))
    }

    /// For maximum weight it is a proof on two copies of the graph, as stored results have it.
    pub fn proof(&self) -> Result<Proof> {
        match &self.weights {
            Some(weights) => weights.proof(),
            None => self.graph().proof(),
        }
    }

    pub fn check(&self, proof: &Proof) -> Result<Option<Proven>> {
        match &self.weights {
            Some(weights) => weights.check(proof),
            None => self.graph().check(proof),
        }
    }
}

/// Whether `copy` gives back every edge of `graph`. Weights near the largest double may be scaled.
fn is_negated_copy(graph: &Solver, copy: &Solver) -> bool {
    let is_negated = |edge| match (graph.edge(edge), copy.edge(edge)) {
        (Ok((u, v, weight)), Ok(copied)) => copied == (u, v, -weight),
        _ => false,
    };
    !graph.has_all_pairs() && (0..graph.edge_count()).all(is_negated)
}
