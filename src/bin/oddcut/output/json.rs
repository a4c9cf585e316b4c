//! A result with its exact proof, as JSON: what `solve` stores and `verify` reads.

use std::io::{self, Write};

use oddcut::Proof;
use serde::{Deserialize, Serialize};
use serde_json::ser::{Formatter, Serializer};

use crate::answer::{Answer, Duals};
use crate::failure::Failure;
use crate::reading::Reading;
use crate::shown;
use crate::task::{Problem, Task};

const FORMAT: &str = "oddcut-result";
/// A proof for maximum weight speaks of the two joined copies, so their layout and the price of a
/// link are part of each version. Every version must stay readable.
const PLAIN_VERSION: u64 = 1;
/// This adds `read`. A program that passed over that key would check against another graph.
const VERSION_WITH_READING: u64 = 2;

#[derive(Serialize, Deserialize)]
pub struct Stored {
    format: String,
    version: u64,
    #[serde(default, skip_serializing_if = "Reading::is_empty")]
    pub read: Reading,
    pub problem: Problem,
    pub status: Status,
    /// Null if the problem is infeasible, or if the sum is beyond the doubles.
    pub value: Option<f64>,
    pub error_bound: Option<f64>,
    pub pairs: Vec<(String, String, f64)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duals: Option<NamedDuals>,
    proof: StoredProof,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal,
    Infeasible,
}

/// The duals for a reader: rounded to doubles, and with the nodes' names.
#[derive(Serialize, Deserialize)]
pub struct NamedDuals {
    pub nodes: Vec<(String, Option<f64>, Option<usize>)>,
    pub cuts: Vec<(Option<f64>, Option<usize>)>,
}

/// The duals are strings, since most readers of JSON round a number to a double.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredProof {
    Optimal {
        mates: Vec<usize>,
        exponent: i32,
        nodes: Vec<(String, Option<usize>)>,
        cuts: Vec<(String, Option<usize>)>,
    },
    Infeasible {
        barrier: Vec<usize>,
    },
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

fn version_for(reading: &Reading) -> u64 {
    match reading.is_empty() {
        true => PLAIN_VERSION,
        false => VERSION_WITH_READING,
    }
}

/// JSON has no infinity.
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

impl Stored {
    pub fn new(task: &Task, answer: &Answer, reading: &Reading) -> Result<Self, Failure> {
        let spell = |duals: Vec<(i128, _)>| {
            let duals = duals.into_iter();
            duals.map(|(dual, cut)| (dual.to_string(), cut)).collect()
        };
        let (status, proof) = match task.solver().proof()? {
            Proof::Optimal {
                mates,
                exponent,
                nodes,
                cuts,
            } => (
                Status::Optimal,
                StoredProof::Optimal {
                    mates,
                    exponent,
                    nodes: spell(nodes),
                    cuts: spell(cuts),
                },
            ),
            Proof::Infeasible { barrier } => {
                (Status::Infeasible, StoredProof::Infeasible { barrier })
            }
            _ => return Err(Failure::Other("this proof has no form in JSON".to_owned())),
        };
        let named = |&(u, v, cost): &(usize, usize, f64)| (task.name(u), task.name(v), cost);
        Ok(Self {
            format: FORMAT.to_owned(),
            version: version_for(reading),
            read: reading.clone(),
            problem: task.problem,
            status,
            value: answer.value.and_then(finite),
            error_bound: finite(answer.error_bound),
            pairs: answer.pairs.iter().map(named).collect(),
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
        if !(PLAIN_VERSION..=VERSION_WITH_READING).contains(&header.version) {
            let found = header.version;
            return Err(format!(
                "has format version {found}, but this oddcut reads up to version \
                 {VERSION_WITH_READING}"
            ));
        }
        let stored: Self = serde_json::from_str(&text).map_err(fault)?;
        if stored.version != version_for(&stored.read) {
            return Err(format!(
                "has version {}, but a result has version {VERSION_WITH_READING} exactly when it has \
                 flags under `read`",
                stored.version
            ));
        }
        // A bad name is this file's fault, and not the graph's.
        stored.read.options().map_err(|error| error.to_string())?;
        Ok(stored)
    }

    pub fn proof(&self) -> Result<Proof, String> {
        let parse = |duals: &[(String, Option<usize>)]| {
            let parse = |(dual, cut): &(String, _)| match dual.parse() {
                Ok(dual) => Ok((dual, *cut)),
                Err(_) => Err(format!("the dual {dual:?} is no integer of 128 bits")),
            };
            duals.iter().map(parse).collect::<Result<_, _>>()
        };
        Ok(match &self.proof {
            StoredProof::Optimal {
                mates,
                exponent,
                nodes,
                cuts,
            } => Proof::Optimal {
                mates: mates.clone(),
                exponent: *exponent,
                nodes: parse(nodes)?,
                cuts: parse(cuts)?,
            },
            StoredProof::Infeasible { barrier } => Proof::Infeasible {
                barrier: barrier.clone(),
            },
        })
    }
}

impl NamedDuals {
    fn new(task: &Task, duals: &Duals) -> Self {
        let nodes = duals.nodes.iter().enumerate();
        Self {
            nodes: nodes
                .map(|(node, &(dual, cut))| (task.dual_name(node), finite(dual), cut))
                .collect(),
            cuts: duals
                .cuts
                .iter()
                .map(|&(dual, parent)| (finite(dual), parent))
                .collect(),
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
