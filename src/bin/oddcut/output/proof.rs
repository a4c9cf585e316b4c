//! The exact proof inside a stored result.

use oddcut::Proof;
use serde::{Deserialize, Serialize};

use crate::failure::Failure;

/// In a file it is a string, since most readers of JSON round a number to a double.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Dual(i128);

impl From<Dual> for String {
    fn from(dual: Dual) -> Self {
        dual.0.to_string()
    }
}

impl TryFrom<String> for Dual {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let fault = |_| format!("the dual {text:?} is no integer of 128 bits");
        text.parse().map(Self).map_err(fault)
    }
}

/// By node or by cut: its dual, and the smallest cut around it.
type Duals = Vec<(Dual, Option<usize>)>;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StoredProof {
    Optimal {
        mates: Vec<usize>,
        exponent: i32,
        nodes: Duals,
        cuts: Duals,
    },
    Partial {
        mates: Vec<Option<usize>>,
        exponent: i32,
        nodes: Duals,
        cuts: Duals,
        count_dual: Dual,
        barrier: Vec<usize>,
    },
    Infeasible {
        barrier: Vec<usize>,
    },
    Chosen {
        edges: Vec<(usize, usize)>,
    },
}

impl StoredProof {
    pub fn new(proof: Proof) -> Result<Self, Failure> {
        let wrap = |duals: Vec<(i128, _)>| {
            let duals = duals.into_iter();
            duals.map(|(dual, cut)| (Dual(dual), cut)).collect()
        };
        Ok(match proof {
            Proof::Optimal {
                mates,
                exponent,
                nodes,
                cuts,
            } => Self::Optimal {
                mates,
                exponent,
                nodes: wrap(nodes),
                cuts: wrap(cuts),
            },
            Proof::Partial {
                mates,
                exponent,
                nodes,
                cuts,
                count_dual,
                barrier,
            } => Self::Partial {
                mates,
                exponent,
                nodes: wrap(nodes),
                cuts: wrap(cuts),
                count_dual: Dual(count_dual),
                barrier,
            },
            Proof::Infeasible { barrier } => Self::Infeasible { barrier },
            Proof::Chosen { edges } => Self::Chosen { edges },
            _ => return Err(Failure::Other("this proof has no form in JSON".to_owned())),
        })
    }

    pub fn to_proof(&self) -> Proof {
        let unwrap = |duals: &Duals| duals.iter().map(|&(dual, cut)| (dual.0, cut)).collect();
        match self {
            Self::Optimal {
                mates,
                exponent,
                nodes,
                cuts,
            } => Proof::Optimal {
                mates: mates.clone(),
                exponent: *exponent,
                nodes: unwrap(nodes),
                cuts: unwrap(cuts),
            },
            Self::Partial {
                mates,
                exponent,
                nodes,
                cuts,
                count_dual,
                barrier,
            } => Proof::Partial {
                mates: mates.clone(),
                exponent: *exponent,
                nodes: unwrap(nodes),
                cuts: unwrap(cuts),
                count_dual: count_dual.0,
                barrier: barrier.clone(),
            },
            Self::Chosen { edges } => Proof::Chosen {
                edges: edges.clone(),
            },
            Self::Infeasible { barrier } => Proof::Infeasible {
                barrier: barrier.clone(),
            },
        }
    }
}
