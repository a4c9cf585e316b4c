//! Reading DIMACS, Blossom V and TSPLIB files through the library.

#[path = "../common/data.rs"]
mod data;
mod faults;
mod library;
mod saved;
mod tsplib;

use oddcut::{Instance, Status};

const DIMACS: &str = "c two triangles\np edge 6 7\ne 1 2 1\ne 2 3 1\ne 1 3 1\n\
                      e 4 5 -1\ne 5 6 1.5\ne 4 6 1\ne 3 4 10\n";
const GEOMETRIC: &str = "p geom 4 2\nv 0 0\nv 100 0\nv -1.5 2\nv 100 10\n";
const BLOSSOM_V: &str = "4 4\n0 1 3\n1 2 10\n2 3 9.5\n3 0 4\n";
const POINTS: &str = "NAME : four\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n\
                      NODE_COORD_SECTION\n1 0 0\n2 100 0\n3 -1.5 2\n4 1.01e+02 1\nEOF\n";
const MATRIX: &str = "DIMENSION : 4\nEDGE_WEIGHT_TYPE : EXPLICIT\n\
                      EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n\
                      0 3 20 4\n3 0 10 20\n20 10 0 9.5\n4 20 9.5 0\nEOF\n";

/// Each file with its optimum.
const SAMPLES: [(&str, f64); 5] = [
    (DIMACS, 12.5),
    (GEOMETRIC, 12.5),
    (BLOSSOM_V, 12.5),
    (POINTS, 4.0),
    (MATRIX, 12.5),
];

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Instance {
    let file = file.as_ref();
    let read = oddcut::read_bytes("f", file, None);
    read.unwrap_or_else(|error| panic!("{error} in {:?}", String::from_utf8_lossy(file)))
}

/// The proven optimum; infinity if there is no perfect matching.
fn optimum(instance: Instance) -> f64 {
    let mut solver = instance.into_solver();
    let status = solver.solve().unwrap();
    solver.verify().unwrap();
    match status {
        Status::Infeasible => f64::INFINITY,
        _ => solver.objective().unwrap(),
    }
}
