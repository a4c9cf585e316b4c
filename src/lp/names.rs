//! The names of the columns and rows in kept LP files.

use std::fmt;

use super::passes::Pass;
use crate::model::edge::Edge;

/// What the names mean, for the head of a file.
const KEY: &str = "\
x4_1_2 is edge 4, between the nodes 1 and 2, and out3 leaves node 3 unmatched.
Nodes and edges count from 0, so node 0 is node 1 of a DIMACS file.";

const ROUNDED: &str =
    "The costs are too long for one LP. They are rounded here, and so is the bound.";

/// What a column or a row is about, after a word for its role such as `up_`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Name(pub &'static str, pub Subject);

#[derive(Debug, Clone, Copy)]
pub(crate) enum Subject {
    /// An edge or a penalty edge, with its number.
    Edge(u32, Edge),
    Node(usize),
    Cut(usize),
    /// The count of pairs.
    Pairs,
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.0, self.1)
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Edge(_, edge) if edge.is_penalty() => write!(out, "out{}", edge.u),
            Self::Edge(number, Edge { u, v, .. }) => write!(out, "x{number}_{u}_{v}"),
            Self::Node(node) => write!(out, "node{node}"),
            Self::Cut(cut) => write!(out, "cut{cut}"),
            Self::Pairs => out.write_str("pairs"),
        }
    }
}

/// The comments at the head of a file: what it is, the `body`, the key to the names, and the `cuts`.
pub(super) fn heading(
    (round, side, level): (u64, &str, usize),
    body: &str,
    pass: Pass,
    cuts: impl Iterator<Item = String>,
) -> String {
    let mut lines = vec![
        format!("Round {round}, {side}, level {level}."),
        body.into(),
    ];
    lines.extend((!pass.is_last()).then(|| ROUNDED.into()));
    lines.push(KEY.into());
    lines.extend(cuts);
    lines.join("\n")
}

/// How the objective of a primal LP gives the bound.
pub(super) fn to_bound(unit: f64, offset: f64) -> String {
    match unit {
        1.0 => format!("To get the round's bound, add {offset:?} to the objective."),
        _ => format!(
            "To get the round's bound, multiply the objective by {unit:?} and add {offset:?}."
        ),
    }
}

/// The sets that a cut is made of.
pub(super) fn describe_cut(cut: Subject, members: impl Iterator<Item = Subject>) -> String {
    /// Readers of the format limit the length of a line.
    const IN_A_LINE: usize = 10;
    let mut text = format!("{cut} holds");
    for (place, member) in members.enumerate() {
        let gap = if place > 0 && place % IN_A_LINE == 0 {
            "\n    "
        } else {
            " "
        };
        text += &format!("{gap}{member}");
    }
    text
}
