//! The two LPs of one pass: P_F on the face, and D*_F, whose optimum is the extremal dual.

use super::Failure;
use super::face::{Face, Level, NOISE};
use super::legend::Legend;
use super::names::Name;
use super::passes::{CAP, Pass};
use super::peel::peel;
use super::program::{LinearProgram, Sense};
use super::solvers::{Answer, Session};
use super::support;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;

/// What it costs to move a dual that is already away from Γ, beside its distance. Of several extremal
/// duals the nearest then wins, which keeps a pass clear of the caps. Solvers just notice it.
pub(super) const FRICTION: f64 = 1.0 / (1 << 18) as f64;
/// The weights 1/|S| are scaled until none is below one in about so many, or solvers could not tell
/// a large cut from one a little larger.
const LEAST_WEIGHT_ONE_IN: u32 = 16;

pub(super) struct Programs<'a> {
    face: &'a Face<'a>,
    level: &'a Level,
    pass: Pass,
    legend: &'a Legend<'a>,
    /// The columns that the solver sees, with their slacks, and those too slack to matter any more.
    shown: Vec<(u32, f64)>,
    hidden: Vec<(u32, f64)>,
}

impl<'a> Programs<'a> {
    pub fn new(
        face: &'a Face<'a>,
        level: &'a Level,
        pass: Pass,
        legend: &'a Legend<'a>,
    ) -> Result<Self> {
        let (mut shown, mut hidden) = (memory::with_capacity(face.live.len())?, Vec::new());
        for (&column, &slack) in face.live.iter().zip(&level.slacks) {
            let slack = pass.show(slack);
            match pass.is_refining && slack == CAP && face.x[column as usize] == 0.0 {
                true => memory::push(&mut hidden, (column, slack))?,
                false => shown.push((column, slack)),
            }
        }
        Ok(Self {
            face,
            level,
            pass,
            legend,
            shown,
            hidden,
        })
    }

    /// Step 3(a). Returns x by column.
    pub fn solve_primal(&self, session: &mut Session<'_>) -> Result<Vec<f64>, Failure> {
        let Face {
            piece,
            x: last,
            equal,
            ..
        } = self.face;
        let Some(open) = self.open_columns()? else {
            return Ok(memory::copy(last)?);
        };
        let (mut program, mut terms, mut constant) = (LinearProgram::default(), Vec::new(), 0.0);
        // The column of an edge that was matched is 1 − x, so that the last x is at the origin.
        let was_matched = |column: u32| last[column as usize] > 0.75;
        for &(column, slack, is_forced) in &open {
            let (role, sign, upper) = match was_matched(column) {
                true => ("not_", -1.0, f64::from(!is_forced)),
                false => ("", 1.0, f64::INFINITY),
            };
            constant += slack * f64::from(was_matched(column));
            let name = self.legend.column(role, column);
            let place = program.add_column(name, sign * slack, 0.0, upper)?;
            for set in piece.left_by(column) {
                memory::push(&mut terms, (set, (place, sign)))?;
            }
        }
        let rows = Adjacency::new(equal.len(), terms.iter().copied())?;
        for (set, &is_equal) in equal.iter().enumerate() {
            let (subject, row) = (self.legend.set(set), rows.of(set).iter().copied());
            let rhs = 1.0 - row.clone().filter(|term| term.1 < 0.0).count() as f64;
            match is_equal {
                true => program.add_row(Name("", subject), row, Sense::Equal, rhs)?,
                false => {
                    program.add_cut_row(subject, row, rhs, self.pass.show(self.level.dual[set]))?
                }
            }
        }
        let heading = || self.legend.of_primal(self.level, self.pass, constant);
        let Answer::Optimal(steps) = session.solve(&program, &heading)? else {
            return Err(match self.level.number > 0 || self.pass.is_refining {
                true => fault(session, "called an LP infeasible that it had just solved"),
                false => Failure::Infeasible,
            });
        };
        let mut x = memory::filled(0.0, last.len())?;
        for (&(column, ..), step) in open.iter().zip(steps) {
            let value = if was_matched(column) {
                1.0 - step
            } else {
                step
            };
            x[column as usize] = if value > NOISE { value } else { 0.0 };
        }
        Ok(x)
    }

    /// The columns that x may use, each with its slack and whether it must. None if the degrees
    /// alone fix x, as they do on disjoint edges and odd cycles.
    fn open_columns(&self) -> Result<Option<Vec<(u32, f64, bool)>>> {
        let Face {
            piece, x, equal, ..
        } = self.face;
        let mut open = memory::collect(self.shown.iter().map(|&(one, slack)| (one, slack, false)))?;
        if self.level.number == 0 || piece.leaves().any(|leaf| !equal[leaf]) {
            return Ok(Some(open));
        }
        let columns = self
            .shown
            .iter()
            .map(|&(one, _)| piece.columns[one as usize]);
        let mut verdicts = peel(equal.len(), &memory::collect(columns)?)?.into_iter();
        open.retain_mut(|(.., is_forced)| {
            let verdict = verdicts.next().flatten();
            *is_forced = verdict == Some(true);
            verdict != Some(false)
        });
        let ends_of = |column: u32| piece.columns[column as usize].ends;
        let is_fixed = open.iter().all(|&(column, ..)| x[column as usize] > 0.0)
            && support::at_leaves(piece, x, |_| true)
                .is_ok_and(|support| support::odd_cycles(&support, ends_of).is_ok());
        Ok((!is_fixed).then_some(open))
    }

    /// Step 3(b): of the duals that prove `x`, the nearest to Γ by the sum of |Π(S) − Γ(S)| / |S|.
    /// Returns the step of each set.
    pub fn solve_dual(
        &self,
        x: &[f64],
        extremal: bool,
        session: &mut Session<'_>,
    ) -> Result<Vec<f64>, Failure> {
        let Face { piece, equal, .. } = self.face;
        let (sizes, loose) = (&piece.family.sizes, self.face.loose_sets(x)?);
        let largest = sizes.iter().max().unwrap_or(&1);
        let factor = match extremal || self.pass.is_refining {
            true => f64::from((largest / LEAST_WEIGHT_ONE_IN).next_power_of_two()),
            false => 0.0,
        };
        // By set: the columns whose sum, with these signs, is its step.
        let mut parts = Adjacency::with_room(sizes.len(), 3 * sizes.len())?;
        let mut program = LinearProgram::default();
        for (set, &size) in sizes.iter().enumerate() {
            let to_zero = -self.pass.show(self.level.dual[set]);
            let floor = if equal[set] {
                f64::NEG_INFINITY
            } else {
                to_zero
            };
            let ceiling = if loose[set] { to_zero } else { f64::INFINITY };
            let mut own = [None; 3];
            let to_gamma = if extremal {
                self.way_to_gamma(set)
            } else {
                0.0
            };
            let stretches = stretches(to_gamma, factor / f64::from(size));
            for (slot, stretch) in own.iter_mut().zip(stretches) {
                let Stretch { sign, from, to, .. } = stretch;
                let [lower, upper] = if sign > 0.0 {
                    [floor, ceiling]
                } else {
                    [-ceiling, -floor]
                };
                let [lower, upper] = [lower, upper].map(|end| end.clamp(from, to) - from);
                if [lower, upper] != [0.0; 2] {
                    let name = Name(stretch.role, self.legend.set(set));
                    *slot = Some((program.add_column(name, stretch.cost, lower, upper)?, sign));
                }
            }
            parts.push_from(own.into_iter().flatten());
        }
        for &(column, slack) in &self.shown {
            let sense = if x[column as usize] > 0.0 {
                Sense::Equal
            } else {
                Sense::AtMost
            };
            let terms = piece.left_by(column).flat_map(|set| parts.of(set)).copied();
            program.add_row(self.legend.column("", column), terms, sense, slack)?;
        }
        let heading = || self.legend.of_dual(self.level, self.pass, factor);
        let Answer::Optimal(values) = session.solve(&program, &heading)? else {
            return Err(fault(
                session,
                "called an x optimal, and then found no dual that proves it",
            ));
        };
        let term = |&(part, sign): &(u32, f64)| sign * values[part as usize];
        let step = |set: usize| parts.of(set).iter().map(term).sum();
        Ok(memory::collect((0..sizes.len()).map(step))?)
    }

    /// The step that would take a set's dual back to Γ. None does once an earlier level has moved it.
    fn way_to_gamma(&self, set: usize) -> f64 {
        match self.face.moved[set] {
            0 => self.pass.show(self.level.gamma[set] - self.level.dual[set]),
            way => f64::from(-way) * f64::INFINITY,
        }
    }

    /// If so, the true numbers would have given the same steps.
    pub fn keeps_clear_of_caps(&self, steps: &[f64]) -> bool {
        let load = |column| {
            self.face
                .piece
                .left_by(column)
                .map(|set| steps[set])
                .sum::<f64>()
        };
        let mut columns = self.shown.iter().chain(&self.hidden);
        steps.iter().all(|step| step.abs() < CAP - 0.25)
            && columns.all(|&(column, slack)| slack < CAP || load(column) < CAP - 0.25)
    }
}

/// Steps of one sign, between two sizes, on which the distance from Γ is linear. Each is a column:
/// microlp can loop on one that has both signs.
struct Stretch {
    role: &'static str,
    sign: f64,
    from: f64,
    to: f64,
    cost: f64,
}

/// Away from Γ, back to it, and past it.
fn stretches(to_gamma: f64, weight: f64) -> impl Iterator<Item = Stretch> {
    let (back, far) = (if to_gamma > 0.0 { 1.0 } else { -1.0 }, to_gamma.abs());
    let friction = if far > 0.0 { FRICTION } else { 0.0 };
    let all = [
        (-back, 0.0, f64::INFINITY, weight),
        (back, 0.0, far, -weight),
        (back, far, f64::INFINITY, weight),
    ];
    let some = all.into_iter().filter(|&(_, from, to, _)| from < to);
    some.map(move |(sign, from, to, cost)| Stretch {
        role: match (sign > 0.0, from > 0.0) {
            (true, false) => "up_",
            (true, true) => "further_up_",
            (false, false) => "down_",
            (false, true) => "further_down_",
        },
        sign,
        from,
        to,
        cost: cost + friction,
    })
}

fn fault(session: &Session<'_>, what: &str) -> Failure {
    session.fault(format_args!("{what}")).into()
}
