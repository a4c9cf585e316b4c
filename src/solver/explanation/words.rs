//! Names and lists of nodes, short enough for one line.

use std::fmt::Display;

use crate::base::error::Result;
use crate::base::memory::{self, text};
use crate::base::shown::Shown;

/// A list shows so many items, and counts the rest.
pub(super) const SHOWN: usize = 6;

/// A set of nodes, as far as a message needs it.
#[derive(Clone, Default)]
pub(super) struct Group {
    pub first: Vec<usize>,
    pub count: usize,
}

impl Group {
    pub fn add(&mut self, node: usize) -> Result<()> {
        self.count += 1;
        match self.count {
            ..=SHOWN => memory::push(&mut self.first, node),
            _ => Ok(()),
        }
    }

    pub fn list(&self, name: &impl Fn(usize) -> String) -> String {
        list(self.first.iter().map(|&node| name(node)), self.count)
    }
}

/// The first few of so many items, and a count of the rest.
pub(super) fn list(items: impl Iterator<Item = String>, count: usize) -> String {
    let shown = items
        .take(SHOWN)
        .reduce(|list, item| text!("{list}, {item}"));
    match (shown.unwrap_or_default(), count.saturating_sub(SHOWN)) {
        (shown, 0) => shown,
        (shown, rest) => text!("{shown} and {rest} more"),
    }
}

pub(super) fn count_nodes(count: usize) -> String {
    text!("{count} node{}", if count == 1 { "" } else { "s" })
}

/// A name, in quotes if it could be taken for several or for none.
pub(super) fn word(name: impl Display) -> String {
    let name = text!("{}", Shown(name));
    let is_enclosed = name.starts_with(['\'', '"', '(']);
    match name.is_empty() || name.contains([' ', ',']) && !is_enclosed {
        true => text!("\"{name}\""),
        false => name,
    }
}
