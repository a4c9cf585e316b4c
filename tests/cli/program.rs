//! Starts the program, and holds the small files that the tests share.

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// Two triangles and a bridge, which every perfect matching uses.
pub const DIMACS: &str = "c two triangles\np edge 6 7\ne 1 2 1\ne 2 3 1\ne 1 3 1\n\
                          e 4 5 -1\ne 5 6 1.5\ne 4 6 1\ne 3 4 10\n";
pub const DIMACS_SOLUTION: &str = "s 12.5\nm 1 2\nm 3 4\nm 5 6\n";

/// Nodes 1 and 3 are 2.5 apart, which rounds up; 2 and 4 are 1.41 apart, which rounds down.
pub const TSPLIB: &str = "NAME : four\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n\
                          NODE_COORD_SECTION\n1 0 0\n2 100 0\n3 -1.5 2\n4 1.01e+02 1\nEOF\n";
pub const TSPLIB_SOLUTION: &str = "s 4\nm 1 3\nm 2 4\n";

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn start(args: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_oddcut"))
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub fn finish(mut child: Child, input: &[u8]) -> Run {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().expect("a signal ended the program"),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(args: &[&str]) -> Run {
    finish(start(args), b"")
}

pub fn solve(input: impl AsRef<[u8]>) -> Run {
    finish(start(&["solve", "-"]), input.as_ref())
}

/// Solves `input` with `flags`, which are split at spaces.
pub fn solve_as(flags: &str, input: &str) -> Run {
    let args: Vec<_> = ["solve", "-"].into_iter().chain(flags.split(' ')).collect();
    finish(start(&args), input.as_bytes())
}

/// Checks a stored `result` against the file `graph`.
pub fn verify(graph: &std::path::Path, result: impl AsRef<[u8]>) -> Run {
    let graph = graph.to_str().unwrap();
    finish(start(&["verify", graph, "-"]), result.as_ref())
}

/// So many seeded points, as a TSPLIB file.
pub fn random_points(count: usize, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let rows =
        (1..=count).map(|node| format!("{node} {} {}\n", random.u32(..9999), random.u32(..9999)));
    let rows: String = rows.collect();
    format!("DIMENSION: {count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}")
}
