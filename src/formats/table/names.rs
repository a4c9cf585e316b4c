//! The names of nodes, which are numbered in the order in which they first appear.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher};

use unicode_normalization::UnicodeNormalization;

use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::{self, Fault, Result};

#[derive(Default)]
pub(super) struct Names<'a> {
    nodes: HashMap<Cow<'a, str>, usize>,
    /// The line on which each node first appears.
    lines: Vec<usize>,
}

impl<'a> Names<'a> {
    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.nodes.contains_key(name)
    }

    pub fn node(&mut self, name: Cow<'a, str>, line: usize) -> Result<usize> {
        self.nodes.try_reserve(1)?;
        self.lines.try_reserve(1)?;
        Ok(*self.nodes.entry(name).or_insert_with(|| {
            self.lines.push(line);
            self.lines.len() - 1
        }))
    }

    /// The names by node, and a warning if two may be spellings of one.
    pub fn finish(self) -> Result<(Vec<String>, Option<Fault>)> {
        let mut names = Vec::new();
        names.try_reserve_exact(self.len())?;
        names.resize(self.len(), String::new());
        for (name, node) in self.nodes {
            names[node].try_reserve_exact(name.len())?;
            names[node].push_str(&name);
        }
        let mut seen = HashMap::new();
        seen.try_reserve(names.len())?;
        let twins = (0..names.len()).find_map(|node| {
            let mut hasher = seen.hasher().build_hasher();
            folded(&names[node]).for_each(|c| hasher.write_u32(c.into()));
            let twin: usize = seen.insert(hasher.finish(), node)?;
            folded(&names[twin])
                .eq(folded(&names[node]))
                .then_some((twin, node))
        });
        let warning = twins.map(|(twin, node)| {
            let cause = text!(
                "took {} and {} of line {} as two nodes",
                Quoted(names[node].as_bytes()),
                Quoted(names[twin].as_bytes()),
                self.lines[twin]
            );
            Fault::at(self.lines[node], cause)
        });
        Ok((names, warning))
    }
}

/// What spreadsheets call a row below the data.
const SUMMARIES: [&str; 5] = ["total", "grand total", "sum", "mean", "average"];

/// The names of a table in which each row is a node of its own, whatever it is called.
#[derive(Default)]
pub(super) struct RowNames<'a> {
    names: Vec<String>,
    seen: Names<'a>,
    doubt: Option<Fault>,
    /// Whether they are the headings of columns instead.
    are_columns: bool,
}

impl<'a> RowNames<'a> {
    pub fn of_columns() -> Self {
        Self {
            are_columns: true,
            ..Self::default()
        }
    }

    pub fn add(&mut self, name: Cow<'a, str>, line: usize) -> Result<()> {
        memory::push(&mut self.names, memory::copy_text(&name)?)?;
        if SUMMARIES.iter().any(|word| name.eq_ignore_ascii_case(word)) {
            let name = Quoted(name.as_bytes());
            let cause = match self.are_columns {
                true => text!("took {name} as a node: if the column sums up the others, remove it"),
                false => text!(
                    "took {name} as a node: if the row sums up the others, start it with `# `"
                ),
            };
            self.doubt.get_or_insert(Fault::at(line, cause));
        }
        let before = self.seen.len();
        let node = self.seen.node(name, line)?;
        if node < before && self.doubt.is_none() {
            let name = Quoted(self.names[node].as_bytes());
            let first = self.seen.lines[node];
            let both = match self.are_columns {
                true => text!("two columns"),
                false => text!("this and line {first}"),
            };
            let cause = text!("took {both} as two nodes, though both are called {name}");
            self.doubt = Some(Fault::at(line, cause));
        }
        Ok(())
    }

    /// The names, or numbers from 1 if none was added, and a doubt about one.
    pub fn finish(self) -> (formats::Names, Option<Fault>) {
        match self.names.is_empty() {
            true => (formats::Names::Numbers(1), None),
            false => (formats::Names::Typed(self.names), self.doubt),
        }
    }
}

/// A name in one Unicode form, without letter case, spaces, a last full stop, and zeros that leave a
/// number as it is.
fn folded(name: &str) -> impl Iterator<Item = char> {
    let whole = name
        .strip_suffix(".0")
        .or(name.strip_suffix('.'))
        .unwrap_or(name);
    (whole.trim_start_matches('0').nfkd())
        .filter(|c| !c.is_whitespace() && !matches!(c, '\u{200b}' | '\u{feff}'))
        .flat_map(char::to_lowercase)
}
