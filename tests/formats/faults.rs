//! What is wrong or ambiguous gets the file, the line and the cause.

use oddcut::Format;

use crate::{BLOSSOM_V, DIMACS, GEOMETRIC, MATRIX, POINTS, SAMPLES, read};

/// Each case replaces a part of a good file.
#[track_caller]
fn assert_refused(file: &str, cases: &[(&str, &str, &str)]) {
    for (good, bad, message) in cases {
        for format in [None, Some(read(file).format())] {
            let bad = file.replacen(good, bad, 1);
            let error = oddcut::read_bytes("f", bad.as_bytes(), format).unwrap_err();
            assert!(error.to_string().starts_with(message), "{error}: {message}");
        }
    }
}

#[test]
fn numbers() {
    assert_refused(
        DIMACS,
        &[
            (
                "1.5",
                "1,500",
                "f:7: the cost is `1,500`: the comma may group",
            ),
            (
                "1.5",
                "1,234.5",
                "f:7: the cost is `1,234.5`: it must be a number",
            ),
            (
                "1.5\ne 4 6 1",
                "1,5\ne 4 6 1.000",
                "f:8: the cost is `1.000`: the file has decimal",
            ),
            (
                "1.5",
                "1e-999",
                "f:7: the cost is `1e-999`: it must be finite and within",
            ),
            (
                "1.5",
                "9007199254740993",
                "f:7: the cost is `9007199254740993`: no double",
            ),
            (
                "1.5",
                "18446744073709551617",
                "f:7: the cost is `18446744073709551617`: no double",
            ),
            (
                "6 7",
                "0 7",
                "f:3: found a row, but the header says that there are no nodes",
            ),
        ],
    );
}

#[test]
fn blossom_v() {
    assert_refused(
        BLOSSOM_V,
        &[
            (
                "3 0 4",
                "3 4 4",
                "f:5: the second node is `4`: it must be a whole number from 0 to 3",
            ),
            ("3 0 4", "3 0", "f:5: the cost is missing"),
            ("4 4", "4 3", "f:5: more edges than the 3 of the header"),
            (
                "4 4",
                "4 1073741824",
                "f:1: the header promises 1073741824 edges, but the file holds 4",
            ),
            (
                "4 4",
                "4 1073741825",
                "f:1: the number of edges is `1073741825`",
            ),
        ],
    );
}

#[test]
fn dimacs_points() {
    assert_refused(
        GEOMETRIC,
        &[
            ("4 2", "3 2", "f:5: more points than the 3"),
            (
                "4 2",
                "268435456 2",
                "f:1: the `p` line promises 268435456 points, but the file holds 4",
            ),
            ("4 2", "4 0", "f:1: the dimension is `0`"),
            ("4 2", "4 3", "f:2: a coordinate is missing"),
            (
                "4 2",
                "4 1",
                "f:2: unexpected `0` after the last coordinate",
            ),
            (
                "v 0 0",
                "e 1 2 3",
                "f:2: found `e 1 2 3`, but expected a point",
            ),
        ],
    );
}

#[test]
fn tsplib() {
    assert_refused(
        MATRIX,
        &[
            (
                "20 10 0",
                "20 11 0",
                "f:7: the matrix is asymmetric: row 3, column 2 is 11, but row 2, column 3 is 10",
            ),
            (
                "0 3 20",
                "3 20",
                "f:4: DIMENSION 4 and EDGE_WEIGHT_FORMAT promise 16 weights, but the section holds 15",
            ),
            (
                ": 4",
                ": 268435456",
                "f:4: DIMENSION 268435456 and EDGE_WEIGHT_FORMAT promise 72057594037927936",
            ),
            (": 4", ": 268435457", "f:1: DIMENSION is `268435457`"),
            ("3 0 10", "x 0 10", "f:6: a weight is `x`"),
            (
                "FULL_MATRIX",
                "FUNCTION",
                "f:4: an EDGE_WEIGHT_FORMAT such as",
            ),
            ("EXPLICIT", "ATT", "f: has an EDGE_WEIGHT_SECTION, but"),
        ],
    );
    assert_refused(
        POINTS,
        &[
            ("EUC_2D", "EUC_3D", "f:6: the z coordinate is missing"),
            ("EUC_2D", "EXPLICIT", "f: has no EDGE_WEIGHT_SECTION"),
            ("1 0 0", "0 0 0", "f:6: the node is `0`"),
            (
                "EOF",
                "FIXED_EDGES_SECTION\n2 2\n-1",
                "f:11: a fixed edge joins node 2 to itself",
            ),
            (
                "EOF",
                "FIXED_EDGES_SECTION\n1 5\n-1",
                "f:11: the second node of a fixed edge is `5`",
            ),
            (
                "EOF",
                "EDGE_DATA_SECTION\n1 2\n-1",
                "f:10: found `EDGE_DATA_SECTION`",
            ),
        ],
    );
}

#[test]
fn a_named_format_is_the_only_one_tried() {
    for (file, _) in SAMPLES {
        for format in [Format::Dimacs, Format::Tsplib, Format::BlossomV] {
            let named = oddcut::read_bytes("f", file.as_bytes(), Some(format));
            assert_eq!(named.is_ok(), format == read(file).format(), "{file}");
        }
    }
}
