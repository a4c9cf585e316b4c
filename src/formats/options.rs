//! What the caller says about a file, where its content cannot tell.

use std::path::Path;

use super::{Fault, Format, Instance, Quoted};
use crate::base::error::{Error, Result};
use crate::base::memory::{copy_text, text};
use crate::model::metric::Metric;

/// How to read a file. Whatever is not set is told from the content.
///
/// ```
/// let mut options = oddcut::ReadOptions::default();
/// options.columns = Some("from,to,km".to_owned());
/// let roads = options.read_bytes("roads", b"from,to,km,minutes\na,b,7,12\n")?;
/// assert_eq!(roads.solver().edge(0)?, (0, 1, 7.0));
/// # Ok::<(), oddcut::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of file, or the shape of a table.
    pub format: Option<Format>,
    /// The columns of a table to read, with commas between them: headings, or numbers from 1.
    pub columns: Option<String>,
    /// Whether the first row of a table is its header.
    pub header: Option<bool>,
    /// Whether the lines of a table that start with `#` or `%` are comments.
    pub comments: Option<bool>,
    /// The distance between points.
    pub metric: Option<Metric>,
    /// The code page of a file that is not Unicode, such as `windows-1251`.
    pub encoding: Option<String>,
    /// Whether the numbers are weights to maximise, so that `-Inf` is no edge, and not `Inf`.
    pub max_weight: bool,
    /// Whether the rows and the columns of a matrix, or the two columns of names in a list, are the
    /// two sides of an [assignment](crate::Solver::from_assignment). DIMACS `p asn` says so itself.
    pub assignment: bool,
    /// Whether the nodes will get [degrees](crate::Solver::set_degrees), so that parallel edges can
    /// all be chosen. It changes the warnings, and lets an edge list have coordinates.
    pub degrees: bool,
    /// Whether the edges are streets for a [tour](crate::Solver::tour). It does what `degrees` does,
    /// and in Matrix Market it keeps the diagonal as loops and repeated entries as parallel edges.
    pub postman: bool,
}

impl ReadOptions {
    /// Sets an option as the program's flag of that name does: `format`, `columns`, `metric`,
    /// `encoding`, `problem`, or `header` and `comments`, which take `yes` or `no`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let refuse = |allowed| {
            let value = Quoted(value.as_bytes());
            Error::Argument(text!("{name} is {value}, but must be {allowed}"))
        };
        let switch = || match value {
            "yes" => Ok(Some(true)),
            "no" => Ok(Some(false)),
            _ => Err(refuse("yes or no")),
        };
        match name {
            "format" => self.format = Some(value.parse()?),
            "columns" => self.columns = Some(copy_text(value)?),
            "header" => self.header = switch()?,
            "comments" => self.comments = switch()?,
            "metric" => self.metric = Some(value.parse()?),
            "encoding" => self.encoding = Some(copy_text(value)?),
            "problem" => {
                (self.max_weight, self.assignment) = match value {
                    "min-cost-perfect" | "postman" => (false, false),
                    "assignment" => (false, true),
                    "max-weight" | "max-weight-max-cardinality" => (true, false),
                    _ => Err(refuse(
                        "min-cost-perfect, assignment, max-weight, max-weight-max-cardinality \
                         or postman",
                    ))?,
                };
                self.postman = value == "postman";
            }
            _ => {
                return Err(Error::Argument(text!(
                    "an option is called {}, but must be one of: format columns header comments \
                     metric encoding problem",
                    Quoted(name.as_bytes())
                )));
            }
        }
        Ok(())
    }

    /// Like [`read_file`](crate::read_file), with these options.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Instance> {
        let name = text!("{}", path.as_ref().display());
        match std::fs::read(path) {
            Ok(bytes) => self.read_bytes(&name, &bytes),
            Err(error) => Err(Fault::io("cannot be read", &error).into_error(&name)),
        }
    }

    /// Like [`read_bytes`](crate::read_bytes), with these options.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<Instance> {
        let instance = super::read(bytes, self).and_then(|instance| instance.named(name));
        instance.map_err(|fault| fault.into_error(name))
    }

    /// Whether an option is set that only tables have.
    pub(super) fn is_for_tables(&self) -> bool {
        self.columns.is_some() || self.header.is_some() || self.comments.is_some()
    }

    /// Whether a parallel edge matters even if it is the dearer one.
    pub(super) fn counts_each_edge(&self) -> bool {
        self.degrees || self.postman
    }

    pub(super) fn of(format: Option<Format>) -> Self {
        Self {
            format,
            ..Self::default()
        }
    }
}
