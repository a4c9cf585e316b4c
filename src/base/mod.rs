//! What every part stands on. Nothing here knows of matchings.

pub(crate) mod adjacency;
pub(crate) mod error;
pub(crate) mod exact;
pub(crate) mod lanes;
pub(crate) mod lazy;
pub(crate) mod memory;
pub(crate) mod panics;
pub(crate) mod partition;
pub(crate) mod shown;
pub(crate) mod threads;
