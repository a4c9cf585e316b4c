//! Forced and forbidden edges. A graph that has none pays nothing for this.

use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::{Edge, NONE};

/// What branching has decided about an edge.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum EdgeState {
    /// A matching may hold it.
    #[default]
    Free,
    /// A matching must hold it, which rules out the other edges at its ends.
    Forced,
    /// A matching must not hold it.
    Forbidden,
}

/// Each table may stop short of the newest nodes and edges, which are then free.
#[derive(Debug, Default)]
pub(crate) struct States {
    states: Vec<EdgeState>,
    /// By node: the ends of forced edges that it is.
    forced: Vec<u32>,
    /// Lists of the edges at each node. The end `i` of edge `e` is the item 2e + i.
    first: Vec<u32>,
    next: Vec<u32>,
}

impl States {
    #[inline]
    pub fn get(&self, edge: usize) -> EdgeState {
        self.states.get(edge).copied().unwrap_or_default()
    }

    pub fn are_all_free(&self) -> bool {
        self.states.is_empty()
    }

    /// Whether a forced edge ends at this node.
    #[inline]
    pub fn take(&self, node: usize) -> bool {
        self.forced.get(node).is_some_and(|&count| count > 0)
    }

    #[inline]
    pub fn allow(&self, number: usize, edge: Edge) -> bool {
        edge.u != edge.v && (self.states.is_empty() || self.leave_open(number, edge))
    }

    fn leave_open(&self, number: usize, edge: Edge) -> bool {
        let state = self.get(number);
        let own = u32::from(state == EdgeState::Forced);
        let is_open = |node: u32| {
            self.forced
                .get(node as usize)
                .is_none_or(|&count| count == own)
        };
        state != EdgeState::Forbidden && is_open(edge.u) && is_open(edge.v)
    }

    /// Extends the states to the whole graph, and for `forcing` the other tables too.
    pub fn cover(&mut self, nodes: usize, edges: &[Edge], forcing: bool) -> Result<()> {
        extend(&mut self.states, EdgeState::Free, edges.len())?;
        if forcing {
            extend(&mut self.forced, 0, nodes)?;
            extend(&mut self.first, NONE, nodes)?;
            self.next.try_reserve(2 * edges.len() - self.next.len())?;
            for node in edges[self.next.len() / 2..]
                .iter()
                .flat_map(|edge| [edge.u, edge.v])
            {
                let item = self.next.len() as u32;
                self.next
                    .push(std::mem::replace(&mut self.first[node as usize], item));
            }
        }
        Ok(())
    }

    pub fn edges_at(&self, node: u32) -> impl Iterator<Item = usize> + '_ {
        let listed = |item: u32| (item != NONE).then_some(item as usize);
        let items = std::iter::successors(listed(self.first[node as usize]), move |&item| {
            listed(self.next[item])
        });
        items.map(|item| item / 2)
    }

    /// The tables must cover the edge.
    pub fn set(&mut self, number: usize, edge: Edge, state: EdgeState) {
        let old = std::mem::replace(&mut self.states[number], state);
        for node in [edge.u as usize, edge.v as usize] {
            if old == EdgeState::Forced {
                self.forced[node] -= 1;
            }
            if state == EdgeState::Forced {
                self.forced[node] += 1;
            }
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            states: memory::copy(&self.states)?,
            forced: memory::copy(&self.forced)?,
            first: memory::copy(&self.first)?,
            next: memory::copy(&self.next)?,
        })
    }
}

fn extend<T: Clone>(items: &mut Vec<T>, value: T, len: usize) -> Result<()> {
    items.try_reserve(len - items.len())?;
    items.resize(len, value);
    Ok(())
}
