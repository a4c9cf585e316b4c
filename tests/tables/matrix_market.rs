//! Matrix Market files.

use crate::{reads, reads_as, refuses};

fn matrix(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n{}", body.replace('/', "\n"))
}

#[test]
fn every_layout_of_a_matrix_gives_the_same_edges() {
    for (kind, body) in [
        ("coordinate real symmetric", "% note/3 3 2/2 1 5.0/3 2 -7e0"),
        ("coordinate real symmetric", "3 3 2/2 1 5,0/3 2 -7,0"),
        ("Coordinate INTEGER Symmetric", "3 3 3/2 1 5/2 2 0/3 2 -7"),
        ("coordinate real general", "3 3 4/2 1 5/3 2 -7/1 2 5/2 3 -7"),
        ("coordinate real general", "3 3 2/2 1 5/3 2 -7"),
        ("coordinate integer general", "3 3 3/2 1 2/3 2 -7/2 1 3"),
        ("coordinate real symmetric", "3 3 3/2 1 2/3 2 -7/2 1 3"),
        (
            "coordinate real general",
            "3 3 4/2 1 5.000000000000001/3 2 -7/1 2 5/2 3 -7",
        ),
        ("array real symmetric", "3 3/0/5/inf/0/-7/0"),
        ("array real general", "3 3/0/5/inf/5/0/-7/Infinity/-7/inf"),
    ] {
        reads(&matrix(kind, body), "2|1|5 3|2|-7", &[]);
    }
    reads(
        &matrix("coordinate pattern symmetric", "4 4 1/1 3"),
        "1|3|1",
        &[],
    );
    reads(
        &matrix("coordinate pattern general", "4 4 2/1 3/3 1"),
        "1|3|1",
        &[],
    );
    reads(
        &matrix("coordinate unsigned-integer symmetric", "2 2 1/2 1 5"),
        "2|1|5",
        &[],
    );
    let turning = matrix("coordinate real general", "3 3 2/1 2 5/3 2 7");
    reads(
        &turning,
        "1|2|5 3|2|7",
        &["f:4: took each entry as an undirected edge"],
    );
    let weights = matrix("array real symmetric", "3 3/0/5/-inf/0/7/0");
    reads_as("problem=max-weight", &weights, "2|1|5 3|2|7", &[]);
    let warnings = ["f:3: passed over the diagonal", "f:4: took each 0"];
    reads(
        &matrix("array integer symmetric", "2 2/9/0/9"),
        "2|1|0",
        &warnings,
    );
}

#[test]
fn a_matrix_that_is_no_graph_is_refused() {
    let (general, symmetric) = ("coordinate real general", "coordinate real symmetric");
    for (kind, body, line, cause) in [
        (general, "2 2 2/1 2 5/2 1 6", 4, "asymmetric"),
        (general, "3 3 3/1 2 5/1 3 1/3 1 1", 3, "asymmetric"),
        ("array real general", "2 2/0/1/2/0", 5, "asymmetric"),
        (general, "2 2 3/1 2 5/2 1 5/2 1 5", 4, "asymmetric"),
        (symmetric, "2 2 2/2 1 1e308/2 1 1e308", 4, "the sum"),
        (symmetric, "2 2 2/2 1 5/1 2 5", 4, "one triangle"),
        (general, "2 3 0", 2, "square"),
        (symmetric, "2 2 1/0 1 5", 3, "from 1 to 2"),
        (symmetric, "2 2 1/2 1", 3, "the cost is missing"),
        (symmetric, "2 2 1/2 1 inf", 3, "finite"),
        (symmetric, "2 2 0/2 1 5", 3, "more entries"),
        (
            symmetric,
            "200000000 200000000 1000000000/2 1 5",
            2,
            "holds 1",
        ),
        (symmetric, "2 2 9000000000", 2, "the number of entries"),
        ("array real general", "40000 40000/0", 2, "holds 1"),
        ("array real general", "50000 50000/0", 2, "limit"),
        ("array real general", "2 2/0 1/1 0", 3, "unexpected"),
        (
            "coordinate integer symmetric",
            "2 2 1/2 1 0.5",
            3,
            "`integer`",
        ),
        (
            "coordinate pattern symmetric",
            "2 2 1/2 1 5",
            3,
            "unexpected",
        ),
        ("coordinate complex general", "", 1, "`complex`"),
        ("coordinate real skew-symmetric", "", 1, "`skew-symmetric`"),
        ("array pattern general", "", 1, "pattern"),
        (general, "", 1, "sizes"),
    ] {
        refuses(&matrix(kind, body), line, cause);
    }
}
