//! The flags that let nodes stay unmatched, and what a stored result remembers of them.

use std::fmt::{self, Display};
use std::num::IntErrorKind;
use std::str::FromStr;

use clap::Args;
use oddcut::{PairCount, Solver};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::degree::Span;
use crate::shown::Number;

// Values may start with a hyphen, since clap takes neither -.5 nor -1e-3 for a number.
#[derive(Args)]
pub struct RuleFlags {
    /// Exactly K pairs, or the most that there can be; other nodes stay unmatched, for free unless
    /// --penalty is given
    #[arg(long, value_name = "K|most", allow_hyphen_values = true)]
    pairs: Option<Pairs>,
    /// Any node may stay unmatched, at this cost; inf means that none may
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    penalty: Option<Penalty>,
    /// Choose edges so that each node has B of them, or a number in a range such as 1..3, 1.. or
    /// ..3, with both ends included
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["pairs", "penalty"])]
    pub degree: Option<Span>,
}

impl RuleFlags {
    /// The degree, unless it asks for no more than a perfect matching.
    pub fn other_degree(&self) -> Option<Span> {
        self.degree.filter(|degree| !degree.is_one())
    }

    /// The flag by which [`Self::given`] would cover all nodes.
    pub fn covering_flag(&self) -> &'static str {
        self.degree.map_or("--penalty inf", |_| "--degree 1")
    }

    /// `None` if no flag asks for a matching.
    pub fn given(&self) -> Option<Rules> {
        if self.degree.is_some_and(Span::is_one) {
            return Some(Rules::default());
        }
        let penalty = self.penalty.or(self.pairs.map(|_| Penalty(0.0)))?;
        let pairs = self.pairs;
        Some(Rules { pairs, penalty })
    }
}

/// Which matchings count, and what a node that is left out costs.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rules {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pairs: Option<Pairs>,
    pub penalty: Penalty,
}

impl Rules {
    /// Whether they ask for a perfect matching and no more.
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// Whether every node must be matched.
    pub fn covers_all(&self) -> bool {
        self.penalty == Penalty::default()
    }

    pub fn apply(&self, solver: &mut Solver) -> oddcut::Result<()> {
        if !self.covers_all() {
            let nodes = 0..solver.node_count();
            solver.set_penalties(nodes.map(|node| (node, self.penalty.0)))?;
        }
        match self.pairs {
            Some(Pairs::Exactly(count)) => solver.set_pair_count(PairCount::Exactly(count)),
            Some(Pairs::Most) => solver.set_pair_count(PairCount::Most),
            None => Ok(()),
        }
    }
}

/// Shows the flags that ask for these rules.
impl Display for Rules {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.pairs {
            Some(Pairs::Exactly(count)) => write!(out, "--pairs {count} ")?,
            Some(Pairs::Most) => out.write_str("--pairs most ")?,
            None => {}
        }
        write!(out, "--penalty {}", Number(self.penalty.0))
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(into = "Value", try_from = "Value")]
pub enum Pairs {
    Exactly(usize),
    Most,
}

impl FromStr for Pairs {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(count) => Ok(Self::Exactly(count)),
            Err(_) if text == "most" => Ok(Self::Most),
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
                Err("no graph has so many pairs; `most` gives as many as there can be")
            }
            Err(_) => Err("a count of pairs must be a whole number, 0 or more, or `most`"),
        }
    }
}

impl From<Pairs> for Value {
    fn from(pairs: Pairs) -> Self {
        match pairs {
            Pairs::Exactly(count) => count.into(),
            Pairs::Most => "most".into(),
        }
    }
}

impl TryFrom<Value> for Pairs {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        parse_stored("pairs", &value)
    }
}

/// Neither NaN nor minus infinity.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(into = "Value", try_from = "Value")]
pub struct Penalty(pub f64);

impl Default for Penalty {
    fn default() -> Self {
        Self(f64::INFINITY)
    }
}

impl FromStr for Penalty {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let has_digits = text.contains(|letter: char| letter.is_ascii_digit());
        match text.parse::<f64>() {
            Ok(cost) if cost.is_infinite() && has_digits => {
                Err("the penalty is beyond the range of a double")
            }
            Ok(cost) if cost > f64::NEG_INFINITY => Ok(Self(cost)),
            _ => {
                Err("a penalty must be a number such as 2.5 or -1, or inf if no node may stay out")
            }
        }
    }
}

impl From<Penalty> for Value {
    fn from(Penalty(cost): Penalty) -> Self {
        match cost.is_finite() {
            true => cost.into(),
            false => "inf".into(),
        }
    }
}

impl TryFrom<Value> for Penalty {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        parse_stored("penalty", &value)
    }
}

/// Reads a stored value like the argument of its flag, so that one parser judges both.
fn parse_stored<T: FromStr<Err: Display>>(key: &str, value: &Value) -> Result<T, String> {
    let parsed = match value {
        Value::String(text) => text.parse(),
        other => other.to_string().parse(),
    };
    parsed.map_err(|cause| format!("`{key}` is {value} ({cause})"))
}
