//! Reads any bytes as a stored result, and checks its proof against a graph with a known optimum.

#![no_main]
// The reader belongs to the program, whose modules are taken in whole.
#![allow(dead_code)]

#[path = "../../src/bin/oddcut/answer.rs"]
mod answer;
#[path = "../../src/bin/oddcut/failure.rs"]
mod failure;
#[path = "../../src/bin/oddcut/output/json.rs"]
mod json;
#[path = "../../src/bin/oddcut/reading.rs"]
mod reading;
#[path = "../../src/bin/oddcut/rules.rs"]
mod rules;
#[path = "../../src/bin/oddcut/shown.rs"]
mod shown;
#[path = "../../src/bin/oddcut/task.rs"]
mod task;

use task::Task;

/// Two triangles and a bridge. Its one perfect matching costs 12, and is also the heaviest matching.
const GRAPH: &[u8] = b"a,b,1\nb,c,1\na,c,1\nd,e,1\ne,f,1\nd,f,1\nc,d,10\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(stored) = json::Stored::read(bytes) else {
        return;
    };
    let Ok(proof) = stored.proof() else { return };
    let graph = oddcut::read_bytes("graph", GRAPH, None).unwrap();
    if let Ok(proven) = Task::new(graph, stored.problem, Default::default())
        .unwrap()
        .check(&proof)
    {
        let proven = proven.expect("a barrier was accepted for a graph with a perfect matching");
        // No backend rounds these costs, so no gap may pass.
        assert_eq!((proven.value, proven.error_bound), (12.0, 0.0));
    }
});
