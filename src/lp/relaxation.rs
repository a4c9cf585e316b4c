//! Steps 3(a) and 3(b): the optimum of P_F and the Γ-extremal dual, one level at a time.
//!
//! Each level works on the face that the earlier ones left. Duals count in halves, so that all
//! checks are in integers.

use super::Failure;
use super::family::Family;
use super::levels::Levels;
use super::peel::peel;
use super::program::{LinearProgram, Sense};
use super::solvers::{Answer, Session};
use super::support::{Support, halves};
use super::view::View;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

/// Below this, a value from an LP solver is taken for 0. A wrong guess fails the exact check.
const NOISE: f64 = 1e-6;

/// By level: the sets whose dual is not 0, with that dual.
pub(super) type Dual = Vec<Vec<(u32, i64)>>;

pub(super) struct Solution {
    /// The edges in the support of x, with their values.
    pub x: Vec<(u32, f64)>,
    pub dual: Dual,
    /// By set: whether it is a node, or a cut whose dual is lexicographically positive.
    pub positive: Vec<bool>,
}

pub(super) struct Relaxation<'a, 'b> {
    pub graph: &'a Graph,
    pub family: &'a Family,
    pub levels: &'a Levels,
    /// The support of the last round's x.
    pub last_x: &'a [(u32, f64)],
    pub view: &'a mut View,
    pub session: &'a mut Session<'b>,
    /// If not, the dual LP has no objective, and any optimal dual will do.
    pub extremal: bool,
}

/// What the levels so far have left open.
struct Face {
    /// The edges that were tight on every level, seen or not.
    live: Vec<u32>,
    /// By set: whether x must leave it exactly once. Its dual may then have any sign.
    equal: Vec<bool>,
    /// By set: the way its dual moved from Γ on the first level that moved it, or 0.
    moved: Vec<i8>,
    x: Vec<(u32, f64)>,
}

impl Relaxation<'_, '_> {
    pub fn solve(&mut self, gamma: &Dual) -> Result<Solution, Failure> {
        let sets = self.family.len();
        let mut face = Face {
            live: memory::with_capacity(
                self.graph.edges().len() + self.graph.penalties().finite_count(),
            )?,
            equal: memory::collect((0..sets).map(|set| set < self.family.nodes))?,
            moved: memory::filled(0, sets)?,
            x: memory::collect(self.last_x.iter().copied())?,
        };
        face.live
            .extend(self.graph.columns().map(|(edge, _)| edge as u32));
        let mut dual = memory::with_capacity(self.levels.count)?;
        for level in 0..self.levels.count {
            let mut start = memory::filled(0, sets)?;
            for &(set, value) in gamma.get(level).into_iter().flatten() {
                start[set as usize] = value;
            }
            let pi = self.solve_level(level, &start, &mut face)?;
            face.live.retain(|&edge| self.slack(level, edge, &pi) == 0);
            let mut sparse = Vec::new();
            for (set, &value) in pi.iter().enumerate() {
                face.equal[set] |= value > 0;
                if face.moved[set] == 0 {
                    face.moved[set] = (value - start[set]).signum() as i8;
                }
                if value != 0 {
                    memory::push(&mut sparse, (set as u32, value))?;
                }
            }
            dual.push(sparse);
        }
        Ok(Solution {
            x: face.x,
            dual,
            positive: face.equal,
        })
    }

    /// Moves x to an optimum of this level, and returns the extremal dual.
    fn solve_level(
        &mut self,
        level: usize,
        gamma: &[i64],
        face: &mut Face,
    ) -> Result<Vec<i64>, Failure> {
        if level > 0 && self.is_idle(level, gamma, face) {
            return Ok(memory::collect(gamma.iter().copied())?);
        }
        loop {
            let mut seen = memory::with_capacity(face.live.len())?;
            seen.extend(face.live.iter().filter(|&&edge| self.view.has(edge)));
            let open = match level {
                0 => memory::collect(seen.iter().map(|&edge| (edge, false)))?,
                _ => peel(self.graph, &seen)?,
            };
            // The degrees alone fix x on disjoint edges and odd cycles: the face is then one point.
            if level == 0 || open.len() > face.x.len() || Support::of(self.graph, &face.x).is_err()
            {
                face.x = self.solve_primal(level, &open, gamma, face)?;
            }
            let pi = self.solve_extremal_dual(level, &seen, gamma, face)?;
            if !self.proves(level, &pi, face, &seen)? {
                return Err(Failure::Broken("its dual does not prove its x optimal"));
            }
            let mut undercutting = Vec::new();
            for &edge in face.live.iter().filter(|&&edge| !self.view.has(edge)) {
                let slack = self.slack(level, edge, &pi);
                if slack < 0 {
                    memory::push(&mut undercutting, (slack, edge))?;
                }
            }
            if undercutting.is_empty() {
                return Ok(pi);
            }
            self.view.price(self.graph, undercutting)?;
        }
    }

    /// Whether this level cannot tell any two points of the face apart, and Γ already shows that.
    fn is_idle(&self, level: usize, gamma: &[i64], face: &Face) -> bool {
        gamma
            .iter()
            .zip(&face.equal)
            .all(|(&dual, &equal)| equal || dual == 0)
            && face
                .live
                .iter()
                .all(|&edge| self.slack(level, edge, gamma) == 0)
    }

    fn left_by(&self, edge: u32) -> impl Iterator<Item = usize> + '_ {
        self.family.left_by(self.graph.edge(edge))
    }

    fn slack(&self, level: usize, edge: u32, dual: &[i64]) -> i64 {
        let load: i64 = self.left_by(edge).map(|set| dual[set]).sum();
        2 * self.levels.cost(self.graph, level, edge) - load
    }

    /// By set: whether x leaves it more than once, so that its dual must be 0.
    fn loose_sets(&self, face: &Face) -> Result<Vec<bool>> {
        let mut leaving = memory::filled(0.0, self.family.len())?;
        for &(edge, value) in &face.x {
            self.left_by(edge).for_each(|set| leaving[set] += value);
        }
        let sets = leaving.into_iter().zip(&face.equal);
        memory::collect(sets.map(|(sum, &equal)| !equal && sum > 1.0 + 100.0 * NOISE))
    }

    /// Whether `dual` is feasible on `edges` and complementary to x.
    fn proves(&self, level: usize, dual: &[i64], face: &Face, edges: &[u32]) -> Result<bool> {
        let loose = self.loose_sets(face)?;
        let has_sign =
            |set: usize| face.equal[set] || dual[set] == 0 || dual[set] > 0 && !loose[set];
        Ok((0..dual.len()).all(has_sign)
            && face
                .x
                .iter()
                .all(|&(edge, _)| self.slack(level, edge, dual) == 0)
            && edges.iter().all(|&edge| self.slack(level, edge, dual) >= 0))
    }

    /// Step 3(a): P_F on the face. Each of the `edges` comes with whether x must use it.
    ///
    /// No basis can be passed to a black box, so the LP itself is written as a step from the last
    /// optimum: its costs are slacks under Γ, and the column of a matched edge is 1 − x. A dual
    /// simplex method then starts next to the answer.
    fn solve_primal(
        &mut self,
        level: usize,
        edges: &[(u32, bool)],
        gamma: &[i64],
        face: &Face,
    ) -> Result<Vec<(u32, f64)>, Failure> {
        let mut program = LinearProgram::default();
        let mut terms = Vec::new();
        let mut matched = memory::with_capacity(edges.len())?;
        let mut last = face.x.iter().peekable();
        for &(edge, forced) in edges {
            let was_whole = last
                .next_if(|old| old.0 == edge)
                .is_some_and(|old| old.1 > 0.75);
            let (sign, upper) = if was_whole {
                (-1.0, f64::from(!forced))
            } else {
                (1.0, f64::INFINITY)
            };
            let cost = self.slack(level, edge, gamma) as f64 / 2.0;
            let column = program.add_column(sign * cost, 0.0, upper)?;
            matched.push(was_whole);
            for set in self.left_by(edge) {
                memory::push(&mut terms, (set, (column, sign)))?;
            }
        }
        let rows = Adjacency::new(self.family.len(), terms.iter().copied())?;
        for (set, row) in (0..self.family.len()).map(|set| (set, rows.of(set))) {
            let mut surplus = None;
            let rhs = 1.0 - row.iter().filter(|term| term.1 < 0.0).count() as f64;
            let mut sense = if face.equal[set] {
                Sense::Equal
            } else {
                Sense::AtLeast
            };
            if !face.equal[set] && gamma[set] != 0 {
                // The slacks leave out this cut's dual, which is owed for each further crossing.
                let column = program.add_column(gamma[set] as f64 / 2.0, 0.0, f64::INFINITY)?;
                surplus = Some((column, -1.0));
                sense = Sense::Equal;
            }
            program.add_row(row.iter().copied().chain(surplus), sense, rhs)?;
        }
        match self.session.solve(&program)? {
            Answer::Infeasible if level == 0 => Err(Failure::Infeasible),
            Answer::Infeasible => {
                Err(self.fault("called an LP infeasible that it had just solved"))
            }
            Answer::Optimal(steps) => {
                let values = steps
                    .into_iter()
                    .zip(matched)
                    .map(|(step, was)| if was { 1.0 - step } else { step });
                let mut x = memory::collect(edges.iter().map(|open| open.0).zip(values))?;
                x.retain(|&(_, value)| value > NOISE);
                Ok(x)
            }
        }
    }

    /// Step 3(b): the optimal dual nearest to Γ, by the sum of |Π(S) − Γ(S)| / |S|.
    ///
    /// The LP is in the step from Γ, so that its numbers stay small.
    fn solve_extremal_dual(
        &mut self,
        level: usize,
        edges: &[u32],
        gamma: &[i64],
        face: &Face,
    ) -> Result<Vec<i64>, Failure> {
        let loose = self.loose_sets(face)?;
        let mut program = LinearProgram::default();
        // By set: the columns for the step up and the step down. The step is their difference.
        let mut columns: Vec<[Option<u32>; 2]> = memory::with_capacity(gamma.len())?;
        for (set, &start) in gamma.iter().enumerate() {
            let weight = f64::from(self.extremal) / f64::from(self.family.sizes[set]);
            let to_zero = -start as f64 / 2.0;
            let floor = if face.equal[set] {
                f64::NEG_INFINITY
            } else {
                to_zero
            };
            let ceiling = if loose[set] { to_zero } else { f64::INFINITY };
            columns.push(match face.moved[set] {
                0 => [
                    Some(program.add_column(weight, floor.max(0.0), ceiling.max(0.0))?),
                    Some(program.add_column(weight, (-ceiling).max(0.0), (-floor).max(0.0))?),
                ],
                // An earlier level has fixed the sign of the step, so its size is linear.
                // It is still two columns where it has no bound: microlp can loop on a free one.
                way if floor.is_infinite() => [
                    Some(program.add_column(f64::from(way) * weight, 0.0, ceiling)?),
                    Some(program.add_column(f64::from(-way) * weight, 0.0, ceiling)?),
                ],
                way => [
                    Some(program.add_column(f64::from(way) * weight, floor, ceiling)?),
                    None,
                ],
            });
        }
        let terms = |set: usize| {
            let signed = columns[set].into_iter().zip([1.0, -1.0]);
            signed.filter_map(|(column, sign)| Some((column?, sign)))
        };
        let mut support = face.x.iter().map(|&(edge, _)| edge).peekable();
        for &edge in edges {
            let sense = if support.next_if_eq(&edge).is_some() {
                Sense::Equal
            } else {
                Sense::AtMost
            };
            let slack = self.slack(level, edge, gamma) as f64 / 2.0;
            program.add_row(self.left_by(edge).flat_map(terms), sense, slack)?;
        }
        let Answer::Optimal(values) = self.session.solve(&program)? else {
            return Err(self.fault("called an x optimal, and then found no dual that proves it"));
        };
        let mut pi = memory::with_capacity(gamma.len())?;
        for (set, &start) in gamma.iter().enumerate() {
            let step = terms(set)
                .map(|(column, sign)| sign * values[column as usize])
                .sum();
            pi.push(start + halves(step).ok_or(Failure::Broken("a dual is not half-integral"))?);
        }
        Ok(pi)
    }

    fn fault(&self, what: &str) -> Failure {
        self.session.fault(format_args!("{what}")).into()
    }
}
