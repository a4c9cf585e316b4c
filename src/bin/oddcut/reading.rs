//! The flags that say how to read a file, and what a stored result remembers of them.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use oddcut::{Format, Metric, ReadOptions};
use serde::{Deserialize, Serialize};

#[derive(Args)]
pub struct ReadFlags {
    /// The format of FILE, or the shape of a table; blossom5 serves for blossom-v [default: told
    /// from its content]
    #[arg(long, value_parser = formats())]
    format: Option<String>,
    /// The columns of a table to read, by heading or by number from 1, as in from,to,km
    #[arg(long, value_name = "LIST")]
    columns: Option<String>,
    /// The first row of a table is its header
    #[arg(long, overrides_with = "no_header")]
    header: bool,
    /// The first row of a table is data
    #[arg(long)]
    no_header: bool,
    /// The lines of a table that start with # or % are comments
    #[arg(long, overrides_with = "no_comments")]
    comments: bool,
    /// The lines of a table that start with # or % are rows
    #[arg(long)]
    no_comments: bool,
    /// The distance between points
    #[arg(long, value_name = "NAME", value_parser = metrics())]
    metric: Option<String>,
    /// The code page of a file that is not Unicode, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

fn formats() -> PossibleValuesParser {
    PossibleValuesParser::new(Format::ALL.iter().map(|&format| {
        let alias = (format == Format::BlossomV).then_some("blossom5");
        PossibleValue::new(format.name()).aliases(alias)
    }))
}

fn metrics() -> PossibleValuesParser {
    PossibleValuesParser::new(Metric::ALL.iter().map(|metric| metric.name()))
}

fn switch(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

impl ReadFlags {
    pub fn given(&self) -> Reading {
        Reading {
            format: self.format.clone(),
            columns: self.columns.clone(),
            header: switch(self.header, self.no_header),
            comments: switch(self.comments, self.no_comments),
            metric: self.metric.clone(),
            encoding: self.encoding.clone(),
        }
    }
}

/// The flags that were given.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reading {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    columns: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comments: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    metric: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<String>,
}

impl Reading {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Takes from `other` each flag that this one lacks.
    pub fn or(self, other: Self) -> Self {
        Self {
            format: self.format.or(other.format),
            columns: self.columns.or(other.columns),
            header: self.header.or(other.header),
            comments: self.comments.or(other.comments),
            metric: self.metric.or(other.metric),
            encoding: self.encoding.or(other.encoding),
        }
    }

    pub fn options(&self) -> oddcut::Result<ReadOptions> {
        let mut options = ReadOptions::default();
        options.format = self.format.as_deref().map(str::parse).transpose()?;
        options.columns = self.columns.clone();
        options.header = self.header;
        options.comments = self.comments;
        options.metric = self.metric.as_deref().map(str::parse).transpose()?;
        options.encoding = self.encoding.clone();
        Ok(options)
    }
}
