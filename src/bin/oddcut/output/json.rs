//! A result with its exact proof, as JSON: what `solve` stores and `verify` reads.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::ser::{Formatter, Serializer};

use super::nodes::ByNode;
use super::proof::StoredProof;
use crate::answer::{Answer, Duals, Step};
use crate::degree::Span;
use crate::failure::Failure;
use crate::reading::Reading;
use crate::rules::Rules;
use crate::shown;
use crate::task::{Problem, Task};

const FORMAT: &str = "oddcut-result";
/// A proof for maximum weight speaks of the two joined copies, so their layout and the price of a
/// link are part of each version. Every version must stay readable.
const PLAIN_VERSION: u64 = 1;
/// This adds `read`. A program that passed over that key would check against another graph.
const VERSION_WITH_READING: u64 = 2;
/// This adds `rules`, `unmatched`, the count's dual and the proof `partial`.
const VERSION_WITH_RULES: u64 = 3;
/// This adds the problem `assignment`, whose lists of nodes go by side, and which always has
/// `unmatched`.
const VERSION_WITH_SIDES: u64 = 4;
/// This adds `degree`, the problem `postman` with its `walk`, and the proof `chosen`.
const VERSION_WITH_DEGREES: u64 = 5;

#[derive(Serialize, Deserialize)]
pub struct Stored {
    format: String,
    version: u64,
    #[serde(default, skip_serializing_if = "Reading::is_empty")]
    pub read: Reading,
    pub problem: Problem,
    #[serde(default, skip_serializing_if = "Rules::is_default")]
    pub rules: Rules,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<Span>,
    pub status: Status,
    /// Null if the problem is infeasible, or if the sum is beyond the doubles.
    pub value: Option<f64>,
    pub error_bound: Option<f64>,
    pub pairs: Vec<(String, String, f64)>,
    /// There exactly for a tour, whose `pairs` are the streets that it walks twice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub walk: Option<Vec<(String, String, f64)>>,
    /// There exactly if there are rules, or two sides and no degree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unmatched: Option<ByNode<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duals: Option<NamedDuals>,
    pub proof: StoredProof,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal,
    Infeasible,
}

/// The duals for a reader: rounded to doubles, and with the nodes' names.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct NamedDuals {
    nodes: ByNode<(String, Option<f64>, Option<usize>)>,
    cuts: Vec<(Option<f64>, Option<usize>)>,
    /// Absent if there is no count, or if its dual is beyond the doubles.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<f64>,
}

/// What is read first, since it says how to read the rest.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

/// Compact JSON, with every control character escaped.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        match text.contains(shown::is_control) {
            true => write!(out, "{}", shown::Json(text)),
            false => out.write_all(text.as_bytes()),
        }
    }
}

/// The earliest version that can hold a result, so that older programs read all that they can.
fn version_for(problem: Problem, reading: &Reading, rules: &Rules, degree: Option<Span>) -> u64 {
    match (rules.is_default(), reading.is_empty()) {
        _ if problem == Problem::Postman || degree.is_some() => VERSION_WITH_DEGREES,
        _ if problem == Problem::Assignment => VERSION_WITH_SIDES,
        (true, true) => PLAIN_VERSION,
        (true, false) => VERSION_WITH_READING,
        (false, _) => VERSION_WITH_RULES,
    }
}

/// JSON has no infinity.
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

impl Stored {
    pub fn new(task: &Task, answer: &Answer, reading: &Reading) -> Result<Self, Failure> {
        let proof = StoredProof::new(task.proof()?)?;
        let lists_unmatched =
            !task.rules.is_default() || task.sides().is_some() && task.degree.is_none();
        let named = |&(u, v, cost): &(usize, usize, f64)| (task.name(u), task.name(v), cost);
        let step = |step: &Step| named(&(step.from, step.to, step.cost));
        Ok(Self {
            format: FORMAT.to_owned(),
            version: version_for(task.problem, reading, &task.rules, task.degree),
            read: reading.clone(),
            problem: task.problem,
            rules: task.rules,
            degree: task.degree,
            status: match answer.value {
                Some(_) => Status::Optimal,
                None => Status::Infeasible,
            },
            value: answer.value.and_then(finite),
            // Each copy adds its own gap to what the proof shows.
            error_bound: finite(answer.error_bound * task.copies() as f64),
            pairs: answer.pairs.iter().map(named).collect(),
            walk: answer
                .walk
                .as_ref()
                .map(|walk| walk.iter().map(step).collect()),
            unmatched: lists_unmatched.then(|| ByNode::names(task, &answer.unmatched)),
            duals: answer
                .duals
                .as_ref()
                .map(|duals| NamedDuals::new(task, duals)),
            proof,
        })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.serialize(&mut Serializer::with_formatter(&mut *out, Escaping))?;
        writeln!(out)
    }

    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let text = decode(bytes).ok_or("is neither UTF-8 nor UTF-16")?;
        let fault =
            |error| format!("is no result from `oddcut solve --output-format json`: {error}");
        let header: Header = serde_json::from_str(&text).map_err(fault)?;
        if header.format != FORMAT {
            return Err(format!(
                "has the format {:?}, not {FORMAT:?}",
                header.format
            ));
        }
        if !(PLAIN_VERSION..=VERSION_WITH_DEGREES).contains(&header.version) {
            let found = header.version;
            return Err(format!(
                "has format version {found}, but this oddcut reads up to version \
                 {VERSION_WITH_DEGREES}"
            ));
        }
        let stored: Self = serde_json::from_str(&text).map_err(fault)?;
        stored.check_version()?;
        // A bad name is this file's fault, and not the graph's.
        stored.read.options().map_err(|error| error.to_string())?;
        Ok(stored)
    }

    /// Every name of a node, wherever the result has one.
    pub fn names_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let steps = self.walk.iter_mut().flatten();
        let ends = self
            .pairs
            .iter_mut()
            .chain(steps)
            .flat_map(|(u, v, _)| [u, v]);
        let nodes = self
            .duals
            .iter_mut()
            .flat_map(|duals| duals.nodes.iter_mut());
        ends.chain(self.unmatched.iter_mut().flat_map(ByNode::iter_mut))
            .chain(nodes.map(|(name, ..)| name))
    }

    /// Each key must belong to the version, since an older program would pass over it.
    fn check_version(&self) -> Result<(), String> {
        let (version, has_rules) = (self.version, !self.rules.is_default());
        if version != version_for(self.problem, &self.read, &self.rules, self.degree) {
            return Err(format!(
                "has version {version}, but a result has version {VERSION_WITH_DEGREES} if it has \
                 `degree` or is for a tour, else {VERSION_WITH_SIDES} if it is for \
                 an assignment, else {VERSION_WITH_RULES} if it has `rules`, else \
                 {VERSION_WITH_READING} if it has flags under `read`, and else {PLAIN_VERSION}"
            ));
        }
        if self.walk.is_some() != (self.problem == Problem::Postman) {
            return Err("must have `walk` exactly if it is for a tour".to_owned());
        }
        if version == VERSION_WITH_DEGREES {
            return self.check_degrees();
        }
        let has_sides = self.problem == Problem::Assignment;
        let unmatched = self.unmatched.as_ref();
        let cause = if unmatched.is_some_and(ByNode::has_sides) != has_sides {
            "must have `rows` and `columns` under `unmatched` exactly if it is for an assignment"
        } else if has_sides {
            return Ok(());
        } else if has_rules && self.problem.is_max_weight() {
            "has `rules`, which do not go with maximum weight"
        } else if has_rules && self.unmatched.is_none() {
            "has `rules`, but lacks `unmatched`"
        } else if !has_rules && self.unmatched.is_some() {
            "has `unmatched`, but no `rules`"
        } else if !has_rules && matches!(self.proof, StoredProof::Partial { .. }) {
            "has the proof `partial`, but no `rules`"
        } else {
            return Ok(());
        };
        Err(cause.to_owned())
    }

    fn check_degrees(&self) -> Result<(), String> {
        let cause = match self.degree {
            Some(degree) if degree.is_one() => "has the `degree` 1, which is stored as a matching",
            Some(_) if self.problem == Problem::Postman || self.problem.is_max_weight() => {
                "has `degree`, which goes with neither a tour nor maximum weight"
            }
            _ if !self.rules.is_default() || self.unmatched.is_some() || self.duals.is_some() => {
                "has `rules`, `unmatched` or `duals`, which are for matchings"
            }
            _ => return Ok(()),
        };
        Err(cause.to_owned())
    }
}

impl NamedDuals {
    pub fn new(task: &Task, duals: &Duals) -> Self {
        let nodes = duals.nodes.iter().enumerate();
        Self {
            nodes: ByNode::new(
                task,
                nodes.map(|(node, &(dual, cut))| (node, (task.dual_name(node), finite(dual), cut))),
            ),
            cuts: duals
                .cuts
                .iter()
                .map(|&(dual, parent)| (finite(dual), parent))
                .collect(),
            count: duals.count.and_then(finite),
        }
    }
}

/// Editors add a byte-order mark, and PowerShell's `>` writes UTF-16.
fn decode(bytes: &[u8]) -> Option<String> {
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = rest.as_chunks().0.iter().copied().map(unit);
        char::decode_utf16(units).map(Result::ok).collect()
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8(rest.to_vec()).ok(),
    }
}
