//! Stores results, spoils them, and has the program verify them.

use serde_json::{Value, json};

use crate::program::{Run, finish, solve_as, start};

pub fn stored(flags: &str, graph: &str) -> Value {
    let run = solve_as(&format!("--output-format json {flags}"), graph);
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
}

pub fn check_with(flags: &str, graph: &str, result: &[u8]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, graph).unwrap();
    let mut args = vec!["verify", file.path().to_str().unwrap(), "-"];
    args.extend(flags.split_whitespace());
    finish(start(&args), result)
}

pub fn check_bytes(graph: &str, result: &[u8]) -> Run {
    check_with("", graph, result)
}

pub fn check(graph: &str, result: &Value) -> Run {
    check_bytes(graph, result.to_string().as_bytes())
}

#[track_caller]
pub fn assert_rejects(graph: &str, result: &Value, cause: &str) {
    let run = check(graph, result);
    assert_eq!((run.status, &*run.out), (1, ""), "{result}");
    assert!(run.err.contains(cause), "{run:?}");
}

/// Pointers to all numbers and strings in `value`.
fn leaves(value: &Value, at: &str) -> Vec<String> {
    match value {
        Value::Object(map) => map
            .iter()
            .flat_map(|(key, item)| leaves(item, &format!("{at}/{key}")))
            .collect(),
        Value::Array(list) => (0..)
            .zip(list)
            .flat_map(|(key, item)| leaves(item, &format!("{at}/{key}")))
            .collect(),
        Value::Null => Vec::new(),
        _ => vec![at.to_owned()],
    }
}

/// Copies of `result` with one value slightly changed, each with the pointer to that value.
pub fn each_change(result: &Value) -> Vec<(String, Value)> {
    let mut changes = Vec::new();
    for pointer in leaves(result, "") {
        for step in [-1, 1] {
            let mut spoiled = result.clone();
            let leaf = spoiled.pointer_mut(&pointer).unwrap();
            *leaf = match &*leaf {
                Value::String(text) => {
                    json!(text.parse().map_or(0, |n: i128| n + step).to_string())
                }
                // A larger error bound is still true.
                _ if pointer == "/error_bound" => json!(-1),
                whole if whole.is_i64() => json!(whole.as_i64().unwrap() + step as i64),
                other => json!(other.as_f64().unwrap().next_up()),
            };
            changes.push((pointer.clone(), spoiled));
        }
    }
    changes
}
