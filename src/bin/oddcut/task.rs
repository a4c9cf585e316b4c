//! A file's graph, with the problem that is asked of it.

use clap::ValueEnum;
use oddcut::{Cardinality, Error, Instance, MaxWeight, Proof, Proven, Result, Solver};
use serde::{Deserialize, Serialize};

use crate::degree::Span;
use crate::rules::Rules;
use crate::shown::{Number, Word};

#[derive(Clone, Copy, PartialEq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Problem {
    /// The cheapest matching that covers every node, unless --pairs, --penalty or --degree is given
    MinCostPerfect,
    /// The cheapest way to give each row a column of its own, or each column a row if they are
    /// fewer; FILE is a matrix, or a list of rows, columns and costs
    Assignment,
    /// The heaviest matching, with the costs as weights
    MaxWeight,
    /// The heaviest among the matchings with the most pairs
    MaxWeightMaxCardinality,
    /// The shortest closed walk that takes every edge, in either direction; FILE is a list of streets
    Postman,
}

impl Problem {
    pub fn is_max_weight(self) -> bool {
        matches!(self, Self::MaxWeight | Self::MaxWeightMaxCardinality)
    }

    /// What the number on an edge is called.
    pub fn measure(self) -> &'static str {
        match self {
            Self::MinCostPerfect | Self::Assignment | Self::Postman => "cost",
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
            Self::MinCostPerfect | Self::Assignment => {
                Some(format!("cost at least {}", Number(lowers(lower_bound))))
            }
            Self::Postman => Some(format!(
                "repeats of cost at least {}",
                Number(lowers(lower_bound))
            )),
            Self::MaxWeight => Some(format!("weight at most {}", Number(-lowers(lower_bound)))),
            Self::MaxWeightMaxCardinality => None,
        }
    }
}

pub struct Task {
    pub problem: Problem,
    /// The default, for maximum weight.
    pub rules: Rules,
    /// Never exactly 1, and only with the default rules.
    pub degree: Option<Span>,
    instance: Instance,
    pub weights: Option<MaxWeight>,
    /// Whether `weights` alone holds the file's edges, with each weight negated.
    is_negated: bool,
}

impl Task {
    /// A file that has two sides of its own accord is an assignment, whatever the `problem`.
    pub fn new(
        mut instance: Instance,
        problem: Problem,
        rules: Rules,
        degree: Option<Span>,
    ) -> Result<Self> {
        let problem = instance
            .solver()
            .row_count()
            .map_or(problem, |_| Problem::Assignment);
        rules.apply(instance.solver_mut())?;
        if let Some(degree) = degree {
            degree.apply(instance.solver_mut())?;
        }
        if problem == Problem::Postman {
            set_postman_degrees(&mut instance)?;
        }
        let mut task = Self {
            problem,
            rules,
            degree,
            instance,
            weights: None,
            is_negated: false,
        };
        let cardinality = match problem {
            Problem::MinCostPerfect | Problem::Assignment | Problem::Postman => return Ok(task),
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
        name_in(&self.instance, node)
    }

    /// The numbers of rows and of columns, in an assignment.
    pub fn sides(&self) -> Option<[usize; 2]> {
        let rows = self.graph().row_count()?;
        Some([rows, self.graph().node_count() - rows])
    }

    /// Which side of an assignment a node is on. Its name need not tell.
    pub fn side(&self, node: usize) -> Option<&'static str> {
        let [rows, _] = self.sides()?;
        Some(if node < rows { "row" } else { "column" })
    }

    /// Whether the answer is a set of edges that need not be a matching.
    pub fn chooses_edges(&self) -> bool {
        self.degree.is_some() || self.problem == Problem::Postman
    }

    /// Whether a matching of least cost may leave nodes out.
    pub fn may_leave_out(&self) -> bool {
        let is_oblong = self.sides().is_some_and(|[rows, columns]| rows != columns);
        !self.rules.is_default() || is_oblong && self.degree.is_none()
    }

    /// What each node that is left out costs. Without rules, it is on an assignment's larger side.
    pub fn penalty(&self) -> f64 {
        if self.rules.is_default() {
            0.0
        } else {
            self.rules.penalty.0
        }
    }

    /// Refuses to match every node where the sides differ in size, as the `flag` asks.
    pub fn check_all_can_match(&self, flag: &str) -> Result<()> {
        match self.sides() {
            Some([rows, columns]) if rows != columns => Err(Error::Argument(format!(
                "{flag} leaves no node out, but the two sides have {rows} and {columns} nodes; \
                 without it, those left over on the larger side stay out for free"
            ))),
            _ => Ok(()),
        }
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

    /// The nodes that none of these edges touches, if nodes may stay out.
    pub fn left_out(&self, edges: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
        if !self.may_leave_out() {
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

fn set_postman_degrees(instance: &mut Instance) -> Result<()> {
    if instance.solver().has_all_pairs() {
        return Err(Error::Argument(
            "--problem postman needs a list of streets, but this file has points or a matrix; if \
             each row is a street, say --format edge-list"
                .to_owned(),
        ));
    }
    // The instance lends the names, for which it needs only the count of nodes.
    let stand_in = Solver::new(instance.solver().node_count())?;
    let mut streets = std::mem::replace(instance.solver_mut(), stand_in);
    streets.set_postman_degrees(|node| Word(name_in(instance, node)))?;
    *instance.solver_mut() = streets;
    Ok(())
}

fn name_in(instance: &Instance, node: usize) -> String {
    let name = instance.node_name(node);
    name.map(|name| name.to_string()).unwrap_or_default()
}

/// Whether `copy` gives back every edge of `graph`. Weights near the largest double may be scaled.
fn is_negated_copy(graph: &Solver, copy: &Solver) -> bool {
    let is_negated = |edge| match (graph.edge(edge), copy.edge(edge)) {
        (Ok((u, v, weight)), Ok(copied)) => copied == (u, v, -weight),
        _ => false,
    };
    !graph.has_all_pairs() && (0..graph.edge_count()).all(is_negated)
}
