//! What a kept LP file says of a piece: the comments at its head, and the names of its sets and edges.

use super::dual::Dual;
use super::face::Level;
use super::names::{self, Name, Subject};
use super::passes::Pass;
use super::piece::Piece;
use super::relaxation::Relaxation;
use crate::base::exact;
use crate::model::edge::NONE;

pub(super) struct Legend<'a> {
    relaxation: &'a Relaxation<'a>,
    piece: &'a Piece,
    /// The whole graph's dual, which counts outside the piece, and the piece's on the solved levels.
    outside: &'a Dual,
    inside: &'a Dual,
}

impl<'a> Legend<'a> {
    pub fn new(
        relaxation: &'a Relaxation<'a>,
        piece: &'a Piece,
        outside: &'a Dual,
        inside: &'a Dual,
    ) -> Self {
        Self {
            relaxation,
            piece,
            outside,
            inside,
        }
    }

    pub fn column(&self, role: &'static str, column: u32) -> Name {
        let edge = self.piece.columns[column as usize].edge;
        Name(role, Subject::Edge(edge, self.relaxation.graph.edge(edge)))
    }

    pub fn set(&self, set: usize) -> Subject {
        let set = self.piece.sets[set] as usize;
        let cut = set.checked_sub(self.relaxation.family.nodes);
        cut.map_or(Subject::Node(set), Subject::Cut)
    }

    /// The objective lacks this `constant`.
    pub fn of_primal(&self, level: &Level, pass: Pass, constant: f64) -> String {
        let (unit, sum) = (self.unit(pass), self.sum_of_duals(level));
        let bound = match level.number {
            0 => names::to_bound(unit, sum + unit * constant),
            _ => for_ties(sum),
        };
        let meaning = "The costs are the slacks under the dual so far, whose sum is not in the objective.\n\
            not_x is 1 - x, and over_cut is how far x leaves that cut more than once.";
        self.heading("primal", level, pass, [&bound, meaning])
    }

    /// The weights are `factor` times 1/|S|.
    pub fn of_dual(&self, level: &Level, pass: Pass, factor: f64) -> String {
        let (unit, sum) = (self.unit(pass), self.sum_of_duals(level));
        let bound = match level.number {
            0 => format!(
                "The round's bound is {sum:?} plus {unit:?} times the sum of the steps (up less down)."
            ),
            _ => for_ties(sum),
        };
        let objective = match factor {
            0.0 => "Any dual that proves x will do, so there is no objective.".into(),
            _ => format!(
                "The objective is no bound, but the distance from the last dual: a step of the set S\n\
                 weighs {factor}/|S|, give or take a trifle that breaks ties."
            ),
        };
        let meaning = objective
            + "\nThe row of an edge keeps the steps of the sets that it leaves within its slack.";
        self.heading("dual", level, pass, [&bound, &meaning])
    }

    fn heading(&self, side: &str, level: &Level, pass: Pass, body: [&str; 2]) -> String {
        let (Relaxation { round, family, .. }, piece) = (self.relaxation, self.piece);
        let mut body = body.join("\n");
        if piece.sets.len() < family.len() {
            body += "\nThis is a part of the graph. The bound is that so far: later LPs of the round may move it.";
        }
        let mut members = vec![Vec::new(); piece.sets.len()];
        for (set, &parent) in piece.family.parents.iter().enumerate() {
            if parent != NONE {
                members[parent as usize].push(self.set(set));
            }
        }
        let cuts = members.into_iter().enumerate().skip(piece.family.nodes);
        let cuts = cuts.map(|(cut, members)| {
            let (name, size) = (self.set(cut), piece.family.sizes[cut]);
            match piece.is_leaf[cut] {
                true => format!("{name} holds {size} nodes, and is contracted"),
                false => names::describe_cut(name, members.into_iter()),
            }
        });
        names::heading((*round, side, level.number), &body, pass, cuts)
    }

    /// Of the numbers in the LP.
    fn unit(&self, pass: Pass) -> f64 {
        exact::to_f64(1 << pass.shift, self.relaxation.levels.scale.exponent)
    }

    /// On level 0.
    fn sum_of_duals(&self, level: &Level) -> f64 {
        let exponent = self.relaxation.levels.dual_exponent();
        let mut sum = self.outside.sum(exponent);
        for &set in &self.piece.sets {
            sum.subtract_scaled(self.outside.get(0, set), exponent);
        }
        let inside = if level.number == 0 {
            &level.dual
        } else {
            self.inside.level(0)
        };
        inside
            .iter()
            .for_each(|&dual| sum.add_scaled(dual, exponent));
        sum.nearest()
    }
}

fn for_ties(bound: f64) -> String {
    format!("This level only breaks ties. The round's bound stays {bound:?}.")
}
