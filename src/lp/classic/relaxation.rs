//! P_F for cuts that may cross, with the row of a count, and its refinement in passes.

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::exact::{self, ExactSum};
use crate::base::memory;
use crate::lp::Failure;
use crate::lp::dual::within_limit;
use crate::lp::levels::first_scale;
use crate::lp::names::{self, Name, Subject};
use crate::lp::passes::{CAP, Pass};
use crate::lp::program::{LinearProgram, Sense};
use crate::lp::programs::FRICTION;
use crate::lp::solvers::{Answer, Halt, Session};
use crate::model::cost::{Scale, Span};
use crate::model::edge::{Edge, NONE};
use crate::model::graph::Graph;

/// A value this close to 0, 1/2 or 1 is taken for it.
const NOISE: f64 = 1e-7;

/// How the solver sees the costs: as slacks under a dual, in the unit of a pass. It lasts from round
/// to round.
#[derive(Debug)]
pub(super) struct Sight {
    scale: Scale,
    pass: Pass,
    /// By row, in halves. Those of the latest cuts may be missing, and are then 0.
    duals: Vec<i128>,
}

impl Sight {
    pub fn new(graph: &Graph) -> Result<Self> {
        Self::on(graph, first_scale(graph))
    }

    fn on(graph: &Graph, scale: Scale) -> Result<Self> {
        let mut costs = memory::with_capacity(graph.edges().len() + graph.penalties().end())?;
        costs.extend(graph.columns().map(|(_, edge)| 2 * scale.units(edge.cost)));
        let (pass, duals) = (Pass::first(&costs)?, Vec::new());
        Ok(Self { scale, pass, duals })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let duals = memory::copy(&self.duals)?;
        Ok(Self { duals, ..*self })
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    fn dual(&self, row: usize) -> i128 {
        self.duals.get(row).copied().unwrap_or(0)
    }
}

pub(super) struct Relaxation<'a> {
    graph: &'a Graph,
    cuts: &'a [Vec<u32>],
    round: u64,
    columns: Vec<(usize, Edge)>,
    /// Each with its right-hand side: the count of pairs if there is one, the nodes, and the cuts.
    rows: Vec<(Subject, f64)>,
    /// The columns of each row, and the rows of each column.
    by_row: Adjacency<u32>,
    by_column: Adjacency<u32>,
}

impl<'a> Relaxation<'a> {
    /// The nodes of each cut are sorted.
    pub fn new(
        graph: &'a Graph,
        pairs: Option<usize>,
        cuts: &'a [Vec<u32>],
        round: u64,
    ) -> Result<Self> {
        let mut columns = memory::with_capacity(graph.edges().len() + graph.penalties().end())?;
        columns.extend(graph.columns());
        let ends = (0..).zip(&columns).flat_map(|(column, &(_, edge))| {
            let far_ends = if edge.is_penalty() {
                [NONE; 2]
            } else {
                [edge.v, edge.u]
            };
            edge.ends().zip(far_ends.map(|to| (to, column)))
        });
        let arcs = Adjacency::new(graph.node_count(), ends)?;
        let (mut rows, mut entries) = (Vec::new(), Vec::new());
        let mut add = |row, columns: &mut dyn Iterator<Item = u32>| {
            for column in columns {
                memory::push(&mut entries, (rows.len(), column))?;
            }
            memory::push(&mut rows, row)
        };
        if let Some(pairs) = pairs {
            add(
                (Subject::Pairs, pairs as f64),
                &mut (0..graph.usable_edges().count() as u32),
            )?;
        }
        for node in 0..graph.node_count() {
            add(
                (Subject::Node(node), 1.0),
                &mut arcs.of(node).iter().map(|arc| arc.1),
            )?;
        }
        for (number, cut) in cuts.iter().enumerate() {
            let stars = cut.iter().flat_map(|&node| arcs.of(node as usize));
            let leaving = stars.filter(|(to, _)| cut.binary_search(to).is_err());
            add((Subject::Cut(number), 1.0), &mut leaving.map(|arc| arc.1))?;
        }
        let turned = entries
            .iter()
            .map(|&(row, column)| (column as usize, row as u32));
        let by_column = Adjacency::new(columns.len(), turned)?;
        let by_row = Adjacency::new(rows.len(), entries.iter().copied())?;
        Ok(Self {
            graph,
            cuts,
            round,
            columns,
            rows,
            by_row,
            by_column,
        })
    }

    /// x by edge and penalty edge, unless there is none. It takes finer passes while x `is_dear`.
    pub fn solve(
        &self,
        sight: &mut Sight,
        is_dear: impl Fn(&[f64]) -> Result<bool>,
        session: &mut Session<'_>,
    ) -> Result<Option<Vec<f64>>, Halt> {
        let graph = self.graph;
        loop {
            match self.solve_on_scale(sight, &is_dear, session) {
                Ok(x) if !self.is_capped_matching(&x, sight.scale) => return Ok(Some(x)),
                Ok(_) | Err(Failure::Overflow) => {
                    *sight = Sight::on(graph, sight.scale.roomier(graph, Span::of(graph)))?;
                }
                Err(Failure::Infeasible) => return Ok(None),
                Err(Failure::Broken(why)) => {
                    return Err(session.fault(format_args!("{why}")).into());
                }
                Err(Failure::Halt(halt)) => return Err(halt),
            }
        }
    }

    fn is_capped_matching(&self, x: &[f64], scale: Scale) -> bool {
        let mut columns = self.columns.iter();
        is_integral(x) && columns.any(|&(number, edge)| x[number] > 0.0 && scale.caps(edge.cost))
    }

    fn solve_on_scale(
        &self,
        sight: &mut Sight,
        is_dear: impl Fn(&[f64]) -> Result<bool>,
        session: &mut Session<'_>,
    ) -> Result<Vec<f64>, Failure> {
        loop {
            let slacks = self.slacks(sight)?;
            let owed = self.cut_rows().map(|row| sight.dual(row));
            let mut pass = sight.pass;
            pass.hold_negatives(slacks.iter().copied().chain(owed));
            sight.pass = pass;
            let slacks = memory::collect(slacks.iter().map(|&slack| pass.show(slack)))?;
            let program = self.primal(sight, &slacks)?;
            let heading = || self.heading(sight, true);
            let Answer::Optimal(values) = session.solve(&program, &heading)? else {
                return Err(Failure::Infeasible);
            };
            let mut x =
                memory::filled(0.0, self.graph.edges().len() + self.graph.penalties().end())?;
            for (&(number, _), &value) in self.columns.iter().zip(&values) {
                x[number] = denoise(value);
            }
            let mut columns = program.costs().iter().zip(values);
            if columns.any(|(&cost, value)| cost == CAP && denoise(value) > 0.0) {
                sight.pass.retreat()?;
            } else if pass.is_last() || !is_dear(&x)? {
                return Ok(x);
            } else {
                sight.duals = self.better_duals(sight, &slacks, session)?;
                sight.pass.refine()?;
            }
        }
    }

    fn cut_rows(&self) -> std::ops::Range<usize> {
        self.rows.len() - self.cuts.len()..self.rows.len()
    }

    fn slacks(&self, sight: &Sight) -> Result<Vec<i128>, Failure> {
        let mut slacks = memory::with_capacity(self.columns.len())?;
        for (column, &(_, edge)) in self.columns.iter().enumerate() {
            let mut duals = self
                .by_column
                .of(column)
                .iter()
                .map(|&row| sight.dual(row as usize));
            slacks.push(within_limit(
                duals.try_fold(2 * sight.scale.units(edge.cost), i128::checked_sub),
            )?);
        }
        Ok(slacks)
    }

    fn name(&self, column: usize) -> Name {
        let (number, edge) = self.columns[column];
        Name("", Subject::Edge(number as u32, edge))
    }

    fn primal(&self, sight: &Sight, slacks: &[f64]) -> Result<LinearProgram> {
        let mut program = LinearProgram::default();
        for (column, &slack) in slacks.iter().enumerate() {
            program.add_column(self.name(column), slack, 0.0, f64::INFINITY)?;
        }
        for (row, &(subject, rhs)) in self.rows.iter().enumerate() {
            let terms = self.by_row.of(row).iter().map(|&column| (column, 1.0));
            match subject {
                Subject::Cut(_) => {
                    program.add_cut_row(subject, terms, rhs, sight.pass.show(sight.dual(row)))?
                }
                _ => program.add_row(Name("", subject), terms, Sense::Equal, rhs)?,
            }
        }
        Ok(program)
    }

    /// Solves the dual of [`Self::primal`], for a step up and a step down from the dual of each row.
    fn better_duals(
        &self,
        sight: &Sight,
        slacks: &[f64],
        session: &mut Session<'_>,
    ) -> Result<Vec<i128>, Failure> {
        let mut program = LinearProgram::default();
        for (row, &(subject, rhs)) in self.rows.iter().enumerate() {
            let is_cut = self.cut_rows().contains(&row);
            let room = if is_cut {
                sight.pass.show(sight.dual(row))
            } else {
                f64::INFINITY
            };
            program.add_column(
                Name("up_", subject),
                FRICTION - rhs,
                (-room).max(0.0),
                f64::INFINITY,
            )?;
            program.add_column(Name("down_", subject), FRICTION + rhs, 0.0, room.max(0.0))?;
        }
        for (column, &slack) in slacks.iter().enumerate() {
            let rows = self.by_column.of(column).iter();
            let terms = rows.flat_map(|&row| [(2 * row, 1.0), (2 * row + 1, -1.0)]);
            program.add_row(self.name(column), terms, Sense::AtMost, slack)?;
        }
        let Answer::Optimal(values) = session.solve(&program, &|| self.heading(sight, false))?
        else {
            return Err(Failure::Broken(
                "called an x optimal, and then found no dual",
            ));
        };
        let mut duals = memory::with_capacity(self.rows.len())?;
        for (row, steps) in values.chunks(2).enumerate() {
            let step = sight.pass.read(steps[0] - steps[1]);
            duals.push(within_limit(
                step.and_then(|step| step.checked_add(sight.dual(row))),
            )?);
        }
        Ok(duals)
    }

    fn heading(&self, sight: &Sight, is_primal: bool) -> String {
        let (exponent, mut sum) = (sight.scale.exponent, ExactSum::default());
        for (&dual, &(_, rhs)) in sight.duals.iter().zip(&self.rows) {
            (0..rhs as usize).for_each(|_| sum.add_scaled(dual, exponent - 1));
        }
        let (side, sign) = if is_primal {
            ("primal", 1.0)
        } else {
            ("dual", -1.0)
        };
        let unit = sign * exact::to_f64(1 << sight.pass.shift, exponent);
        let cuts = self.cuts.iter().enumerate().map(|(number, nodes)| {
            let members = nodes.iter().map(|&node| Subject::Node(node as usize));
            names::describe_cut(Subject::Cut(number), members)
        });
        let bound = names::to_bound(unit, sum.nearest());
        names::heading((self.round, side, 0), &bound, sight.pass, cuts)
    }
}

pub(super) fn is_integral(x: &[f64]) -> bool {
    x.iter().all(|&x| x == 0.0 || x == 1.0)
}

fn denoise(value: f64) -> f64 {
    let half = (2.0 * value).round() / 2.0;
    let value = if (value - half).abs() <= NOISE {
        half
    } else {
        value
    };
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
