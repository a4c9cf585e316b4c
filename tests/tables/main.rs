//! Tables and Matrix Market files: what is read, what gets a warning and what is refused.

mod assignments;
mod doubts;
mod edges;
mod foreign;
mod matrices;
mod matrix_market;
mod mutations;
mod points;
mod streets;

use oddcut::{Instance, ReadOptions};

/// `options` are words `NAME=VALUE`.
fn try_read(options: &str, bytes: impl AsRef<[u8]>) -> oddcut::Result<Instance> {
    let mut set = ReadOptions::default();
    for (name, value) in options.split(' ').filter_map(|word| word.split_once('=')) {
        set.set(name, value)?;
    }
    set.read_bytes("f", bytes.as_ref())
}

#[track_caller]
fn read_as(options: &str, text: &str) -> Instance {
    try_read(options, text).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

#[track_caller]
fn read(text: &str) -> Instance {
    read_as("", text)
}

/// The edges as `U|V|COST`, with spaces between them. Of points and matrices, all pairs.
fn edges(instance: &Instance) -> String {
    let solver = instance.solver().to_explicit().unwrap();
    let name = |node| instance.node_name(node).unwrap();
    let edges = (0..solver.edge_count()).map(|edge| {
        let (u, v, cost) = solver.edge(edge).unwrap();
        format!("{}|{}|{cost}", name(u), name(v))
    });
    edges.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn warns(instance: &Instance, warnings: &[&str]) {
    let (found, graph) = (instance.warnings(), edges(instance));
    assert_eq!(found.len(), warnings.len(), "{graph}: {found:?}");
    for (found, expected) in found.iter().zip(warnings) {
        assert!(found.contains(expected), "{graph}: {found}");
    }
}

#[track_caller]
fn reads_as(options: &str, text: &str, expected: &str, warnings: &[&str]) {
    let instance = read_as(options, text);
    assert_eq!(edges(&instance), expected, "{text:?}");
    warns(&instance, warnings);
}

#[track_caller]
fn reads(text: &str, expected: &str, warnings: &[&str]) {
    reads_as("", text, expected, warnings);
}

#[track_caller]
fn refuses_as(options: &str, text: &str, cause: &str) -> String {
    let message = match try_read(options, text) {
        Ok(instance) => panic!("{text:?} was read as {}", edges(&instance)),
        Err(error) => error.to_string(),
    };
    assert!(message.contains(cause), "{text:?}: {message}");
    message
}

#[track_caller]
fn refuses(text: &str, line: usize, cause: &str) {
    let message = refuses_as("", text, cause);
    assert!(
        message.starts_with(&format!("f:{line}: ")),
        "{text:?}: {message}"
    );
}
