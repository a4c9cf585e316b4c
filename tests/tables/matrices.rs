//! Tables with a row and a column for each node.

use crate::{read, reads, reads_as, refuses, refuses_as};

const NAMED: &str = "A|B|1.5 A|C|2 B|C|4 B|D|5 C|D|6";

fn lines(text: &str) -> String {
    text.replace('/', "\n")
}

#[test]
fn every_spelling_of_a_matrix_gives_the_same_edges() {
    for text in [
        ",A,B,C,D/A,0,1.5,2,Inf/B,1.5,0,4,5/C,2,4,0,6/D,Inf,5,6,0",
        "town;A;B;C;D/A;;1,5;2;NA/B;1,5;;4;5/C;2;4;;6/D;NA;5;6;",
        "A B C D/A 0 1.5 2 NA/B 1.5 0 4 5/C 2 4 0 6/D NA 5 6 0",
        "A,B,C,D/0,1.5,2,inf/1.5,0,4,5/2,4,0,6/inf,5,6,0",
        "A,0,1.5,2,inf/B,1.5,0,4,5/C,2,4,0,6/D,inf,5,6,0",
        ",V1,V2,V3,V4/A,0,1.5,2,Inf/B,1.5,0,4,5/C,2,4,0,6/D,Inf,5,6,0",
        ",D,B,C,A/A,Inf,1.5,2,0/B,5,0,4,1.5/C,6,4,0,2/D,0,5,6,Inf",
        ",A,B,C,D/A,,1.5,2,/B,,,4,5/C,,,,6/D,,,,",
        ",A,B,C,D/A/B,1.5/C,2,4/D,NA,5,6",
        ",A,B,C,D/A,-,1.5,2,Inf/B,1.5,-,4,5/C,2,4,-,6/D,Inf,5,6,-",
        ",A,B,C,D/A,0,1.5,2,Inf/B,1.5000000000000002,0,4,5/C,2,4,0,6/D,NA,5,6,0",
    ] {
        reads(&lines(text), NAMED, &[]);
    }
    for (text, names) in [
        (
            "0 1.5 2 inf/1.5 0 4 5/2 4 0 6/inf 5 6 0",
            ["1", "2", "3", "4"],
        ),
        (
            "0,1,2,3/0,1.5,2,inf/1.5,0,4,5/2,4,0,6/inf,5,6,0",
            ["0", "1", "2", "3"],
        ),
        (
            ",0,1,2,3/0,0,1.5,2,/1,1.5,0,4,5/2,2,4,0,6/3,,5,6,0",
            ["0", "1", "2", "3"],
        ),
        (
            "id,7,9,8,5/7,0,1.5,2,/9,1.5,0,4,5/8,2,4,0,6/5,,5,6,0",
            ["7", "9", "8", "5"],
        ),
    ] {
        let renamed = ["A", "B", "C", "D"].iter().zip(names);
        let edges = renamed.fold(NAMED.to_owned(), |edges, (old, new)| {
            edges.replace(old, new)
        });
        reads(&lines(text), &edges, &[]);
    }
    let weights = lines(",A,B,C,D/A,0,1.5,2,-Inf/B,1.5,0,4,5/C,2,4,0,6/D,-Inf,5,6,0");
    reads_as("problem=max-weight", &weights, NAMED, &[]);
}

#[test]
fn small_matrices_are_told_from_edges() {
    reads(&lines(",A,B/A,0,5/B,5,0"), "A|B|5", &[]);
    reads(&lines(",0,1/0,0,5/1,5,0"), "0|1|5", &[]);
    reads(&lines("inf,1,2/1,inf,3/2,3,inf"), "1|2|1 1|3|2 2|3|3", &[]);
    reads_as(
        "format=matrix",
        &lines("0,1,2/1,0,3/2,3,0"),
        "1|2|1 1|3|2 2|3|3",
        &[],
    );
    reads_as(
        "format=matrix",
        &lines("0/1 0/2 3 0"),
        "1|2|1 1|3|2 2|3|3",
        &[],
    );
    reads(
        &lines("0,1,2,3/1,0,1,2/2,1,0,1/3,2,1,0"),
        "1|2|1 1|3|2 1|4|3 2|3|1 2|4|2 3|4|1",
        &[],
    );
}

#[test]
fn a_triangle_may_lack_its_diagonal_and_a_header_may_be_numbers() {
    for text in [",,/1,,/2,3,", ",1,2/,,3/,,"] {
        reads_as("format=matrix", &lines(text), "1|2|1 1|3|2 2|3|3", &[]);
    }
    reads_as(
        "format=matrix",
        &lines("A,B,C/,1,2/,,3/,,"),
        "A|B|1 A|C|2 B|C|3",
        &[],
    );
    reads_as(
        "format=matrix",
        &lines("7,8,9/0,1,2/1,0,3/2,3,0"),
        "7|8|1 7|9|2 8|9|3",
        &[],
    );
    reads_as(
        "format=matrix",
        &lines("1/2 3"),
        "1|2|2",
        &["the diagonal of a triangle"],
    );
    let bordered = lines("0,7,8,9/7,0,1,2/8,1,0,3/9,2,3,0");
    assert!(read(&bordered).warnings()[0].contains("may be names"));
    reads_as("header=yes", &bordered, "7|8|1 7|9|2 8|9|3", &[]);
    refuses_as(
        "format=matrix",
        &lines("a,B,C/A,1,2/B,,3"),
        "only some of their names",
    );
}

#[test]
fn a_matrix_longer_than_the_first_rows_is_read_whole() {
    const ORDER: usize = 100;
    let cost = |u: usize, v: usize| (u * v % 17 + u + v + 1) as f64;
    let row = |u| Vec::from_iter((0..ORDER).map(|v| cost(u, v).to_string())).join(",");
    let header = String::from_iter((0..ORDER).map(|v| format!(",n{v}")));
    let bare = String::from_iter((0..ORDER).map(|u| row(u) + "\n"));
    let named = String::from_iter((0..ORDER).map(|u| format!("\nn{u},{}", row(u))));
    for text in [bare, header + &named] {
        let instance = read(&text);
        assert!(instance.reading().contains("a matrix of 100 nodes"));
        for (u, v) in (0..ORDER).flat_map(|v| (0..v).map(move |u| (u, v))) {
            assert_eq!(instance.solver().distance(u, v), Ok(cost(u, v)));
        }
    }
}

#[test]
fn a_matrix_with_two_readings_gets_a_warning() {
    reads(
        &lines(",A,B,C/A,0,1,0/B,1,0,1/C,0,1,0"),
        "A|B|1 A|C|0 B|C|1",
        &["f:2: took each 0"],
    );
    reads(
        &lines(",A,B,C/A,Inf,1,0/B,1,Inf,1/C,0,1,Inf"),
        "A|B|1 A|C|0 B|C|1",
        &[],
    );
    let sides = ",p,q,r,s/A,0,1.5,2,Inf/B,1.5,0,4,5/C,2,4,0,6/D,Inf,5,6,0";
    reads(&lines(sides), NAMED, &["may be a second side"]);
    let hollow = lines(",7,8,9/7,,4,5/8,4,,6/9,5,6,");
    reads(&hollow, "7|8|4 7|9|5 8|9|6", &["they may be costs"]);
    reads_as(
        "header=no",
        &hollow,
        "1|2|7 1|3|8 1|4|9 2|3|4 2|4|5 3|4|6",
        &[],
    );
}

#[test]
fn a_matrix_that_is_no_graph_is_refused() {
    refuses(
        &lines(",A,B/A,0,5/B,6,0"),
        2,
        "row `A`, column `B` is 5, but row `B`, column `A` is 6",
    );
    refuses(&lines(",A,B,C/A,0,5,1/B,5,0,2/C,1"), 3, "is no edge");
    refuses(
        &lines(",A,B/A,0,10000000000000/B,10000000000001,0"),
        2,
        "asymmetric",
    );
    refuses(
        &lines("1,2,3,4/5,6,7,8/1,2,3,4/5,6,7,8"),
        1,
        "--format points",
    );
    refuses(&lines(",A,B/A,0,-Inf/B,-Inf,0"), 2, "--problem max-weight");
    refuses(
        &lines(",A,B,C/A,0,1,x/B,1,0,2/C,3,2,0"),
        2,
        "the entry in column 4 is `x`",
    );
    refuses(&lines(",A,B,C/A,0,1,3/B,1,0,2"), 2, "2 rows and 3 columns");
    refuses_as(
        "format=matrix",
        &lines("1,2,3/4,5,6"),
        "2 rows and 3 columns",
    );
    refuses_as(
        "format=matrix",
        &lines("1,2/4,5/6,7/8,9"),
        "4 rows and 2 columns",
    );
    refuses_as(
        "format=matrix columns=1,2",
        &lines("0,1/1,0"),
        "neither --columns",
    );
}
