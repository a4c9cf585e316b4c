//! The value of `--degree`: how many edges each node may have.

use std::fmt::{self, Display};
use std::str::FromStr;

use oddcut::{Degree, Solver};
use serde::{Deserialize, Serialize};

const UNBOUNDED: usize = Degree::ANY.most;

/// A range with both its ends.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Span {
    pub least: usize,
    pub most: usize,
}

impl Span {
    /// Whether it asks for a perfect matching.
    pub fn is_one(self) -> bool {
        (self.least, self.most) == (1, 1)
    }

    pub fn apply(self, solver: &mut Solver) -> oddcut::Result<()> {
        let nodes = 0..solver.node_count();
        if solver.row_count().is_some() {
            // The larger side of an assignment comes with penalties, which degrees replace.
            solver.set_penalties(nodes.clone().map(|node| (node, f64::INFINITY)))?;
        }
        solver.set_degrees(nodes.map(|node| (node, Degree::between(self.least, self.most))))
    }
}

impl FromStr for Span {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORMS: &str =
            "a degree must be a whole number, 0 or more, or a range such as 1..3, 1.. or ..3";
        let end = |text: &str, open: usize| match text.parse() {
            _ if text.is_empty() => Ok(open),
            _ if !text.bytes().all(|byte| byte.is_ascii_digit()) => Err(FORMS),
            Ok(count) if count < UNBOUNDED => Ok(count),
            _ => Err("no node has so many edges; a range such as 1.. has no upper end"),
        };
        let (least, most) = match text.split_once("..").unwrap_or((text, text)) {
            ("", "") => return Err(FORMS),
            (least, most) => (end(least, 0)?, end(most, UNBOUNDED)?),
        };
        if least > most {
            return Err("the range is empty: its smaller end comes first");
        }
        Ok(Self { least, most })
    }
}

impl From<Span> for String {
    fn from(span: Span) -> Self {
        span.to_string()
    }
}

impl TryFrom<String> for Span {
    type Error = String;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let fault = |cause| format!("`degree` is {text:?} ({cause})");
        text.parse().map_err(fault)
    }
}

impl Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.least, self.most) {
            (least, UNBOUNDED) => write!(out, "{least}.."),
            (least, most) if least == most => write!(out, "{least}"),
            (least, most) => write!(out, "{least}..{most}"),
        }
    }
}
