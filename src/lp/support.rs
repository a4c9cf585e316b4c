//! From the doubles of an LP solver to a proper-half-integral x.

use super::Failure;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;

pub(super) struct Support {
    /// By node: the edges that carry its two halves.
    pub halves: Vec<[u32; 2]>,
    /// The nodes of each odd cycle.
    pub cycles: Vec<Vec<u32>>,
}

impl Support {
    pub fn of(graph: &Graph, x: &[(u32, f64)]) -> Result<Self, Failure> {
        const IMPROPER: Failure = Failure::Broken("x is not proper-half-integral");
        let mut support = memory::filled([NONE; 2], graph.node_count())?;
        for &(number, value) in x {
            let (edge, count) = (graph.edge(number), halves(value).ok_or(IMPROPER)?);
            if edge.is_penalty() && count == 1 {
                return Err(IMPROPER);
            }
            for _ in 0..count {
                for node in edge.ends() {
                    let free = support[node].iter_mut().find(|half| **half == NONE);
                    *free.ok_or(IMPROPER)? = number;
                }
            }
        }
        if support.iter().any(|halves| halves[1] == NONE) {
            return Err(IMPROPER);
        }
        let (mut cycles, mut met) = (Vec::new(), memory::filled(false, support.len())?);
        for (start, &[mut number, other]) in support.iter().enumerate() {
            if number == other || met[start] {
                continue;
            }
            let (mut cycle, mut node) = (Vec::new(), start);
            while !std::mem::replace(&mut met[node], true) {
                memory::push(&mut cycle, node as u32)?;
                let edge = graph.edges()[number as usize];
                node ^= (edge.u ^ edge.v) as usize;
                number ^= support[node][0] ^ support[node][1];
            }
            if cycle.len() % 2 == 0 {
                return Err(IMPROPER);
            }
            memory::push(&mut cycles, cycle)?;
        }
        Ok(Self {
            halves: support,
            cycles,
        })
    }
}

/// A value from an LP solver as a count of halves, if it is one.
pub(super) fn halves(value: f64) -> Option<i64> {
    let count = (2.0 * value).round();
    ((count - 2.0 * value).abs() < 0.02 && count.abs() < 2f64.powi(48)).then_some(count as i64)
}
