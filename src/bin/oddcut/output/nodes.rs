//! The lists of a stored result that have an item for each of some nodes.

use serde::{Deserialize, Serialize};

use crate::task::Task;

/// An assignment has a list for each side, since a row and a column can have one name.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "expected a list of nodes, or `rows` and `columns` with such a list each"
)]
pub enum ByNode<T> {
    All(Vec<T>),
    Sides { rows: Vec<T>, columns: Vec<T> },
}

impl ByNode<String> {
    pub fn names(task: &Task, nodes: &[usize]) -> Self {
        Self::new(task, nodes.iter().map(|&node| (node, task.name(node))))
    }
}

impl<T> ByNode<T> {
    pub fn new(task: &Task, items: impl Iterator<Item = (usize, T)>) -> Self {
        let Some([count, _]) = task.sides() else {
            return Self::All(items.map(|(_, item)| item).collect());
        };
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for (node, item) in items {
            if node < count {
                &mut rows
            } else {
                &mut columns
            }
            .push(item);
        }
        Self::Sides { rows, columns }
    }

    pub fn has_sides(&self) -> bool {
        matches!(self, Self::Sides { .. })
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::All(items) => items.is_empty(),
            Self::Sides { rows, columns } => rows.is_empty() && columns.is_empty(),
        }
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        let (first, second): (&mut [T], &mut [T]) = match self {
            Self::All(items) => (items, &mut []),
            Self::Sides { rows, columns } => (rows, columns),
        };
        first.iter_mut().chain(second)
    }
}
