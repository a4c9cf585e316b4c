//! Files whose rows and columns are two sides.

use std::fmt::Write;

use crate::{read, read_as, reads_as, refuses_as};

const SIDES: &str = "problem=assignment";
const NAMED: &str = "x|A|5 x|B|7 x|C|2 y|A|4 y|B|1 y|C|9";
const NUMBERED: &str = "1|1|5 1|2|7 1|3|2 1|4|8 2|1|4 2|2|1 2|3|9 2|4|3";
const LISTED: &str = "1|1|5 1|2|3 2|1|4 2|2|9";

#[track_caller]
fn reads(text: &str, expected: &str, warnings: &[&str]) {
    reads_as(SIDES, text, expected, warnings);
}

#[track_caller]
fn refuses(text: &str, cause: &str) {
    refuses_as(SIDES, text, cause);
}

fn market(kind: &str, lines: &str) -> String {
    format!(
        "%%MatrixMarket matrix {kind}\n{}\n",
        lines.replace('/', "\n")
    )
}

fn tsplib(layout: &str, weights: &str) -> String {
    format!(
        "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
         EDGE_WEIGHT_SECTION\n{weights}\n"
    )
}

#[test]
fn a_matrix_has_the_labels_that_its_tool_writes() {
    for text in [
        ",A,B,C\nx,5,7,2\ny,4,1,9\n",
        "worker,A,B,C\nx,5,7,2\ny,4,1,9\n",
        "cost;A;B;C\nx;5,0;7;2\ny;4;1;9\n",
        "\"A\" \"B\" \"C\"\n\"x\" 5 7 2\n\"y\" 4 1 9\n",
        "   A  B  C\nx  5  7  2\ny  4  1  9\n",
        "| | A | B | C |\n|-|-|-|-|\n| x | 5 | 7 | 2 |\n| y | 4 | 1 | 9 |\n",
        ",,,,,\n,,A,B,C,\n,x,5,7,2,\n,y,4,1,9,\n",
    ] {
        reads(text, NAMED, &[]);
    }
    for text in [
        "5,7,2,8\n4,1,9,3\n",
        "# costs\n5 7 2 8\n\n4 1 9 3",
        "2 4\n5 7 2 8\n4 1 9 3\n",
        ",1,2,3,4\n1,5,7,2,8\n2,4,1,9,3\n",
        "id,1,2,3,4\n1,5,7,2,8\n2,4,1,9,3\n",
        "   1  2  3  4\n1  5  7  2  8\n2  4  1  9  3\n",
    ] {
        reads(text, NUMBERED, &[]);
    }
    reads("A,B\n5,7\n4,1\n", "1|A|5 1|B|7 2|A|4 2|B|1", &[]);
    reads("p 5 7 2\nq 4 1 Inf\n", "p|1|5 p|2|7 p|3|2 q|1|4 q|2|1", &[]);
    reads(
        "name;u;w\ntype;0,5;2\nx;1;3\n",
        "type|u|0.5 type|w|2 x|u|1 x|w|3",
        &[],
    );
    reads(",B,A\nA,5,7\nB,4,1\n", "A|B|5 A|A|7 B|B|4 B|A|1", &[]);
    reads("5\n3\n", "1|1|5 2|1|3", &[]);
    reads("who,job1,job2\nx,5,3\n", "x|job1|5 x|job2|3", &[]);
    reads("5,3\n", "1|1|5 1|2|3", &[]);
    reads(
        "Week 12\n,A,B,C\nx,5,7,2\ny,4,1,9\n",
        NAMED,
        &["as a title"],
    );
}

#[test]
fn any_matrix_of_fractions_is_read_as_written() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..2000 {
        let (rows, columns) = (
            random.usize(1..90).min(random.usize(1..90)),
            random.usize(1..7),
        );
        let separator = random.choice([",", ";", "\t", " ", ", "]).unwrap();
        let (has_header, has_names) = (random.bool(), random.bool());
        let column_name = |at: usize| {
            if has_header {
                format!("job{at}")
            } else {
                at.to_string()
            }
        };
        let (mut text, mut expected) = (String::new(), Vec::new());
        if has_header {
            let corner = has_names.then(|| "who".to_owned());
            let cells = corner.into_iter().chain((1..=columns).map(column_name));
            text += &(Vec::from_iter(cells).join(separator) + "\n");
        }
        for row in 1..=rows {
            let name = if has_names {
                format!("w{row}")
            } else {
                row.to_string()
            };
            let mut cells = Vec::from_iter(has_names.then(|| name.clone()));
            for column in 1..=columns {
                let cost = f64::from(random.i32(-99..99)) + 0.25;
                expected.push(format!("{name}|{}|{cost}", column_name(column)));
                cells.push(cost.to_string());
            }
            writeln!(text, "{}", cells.join(separator)).unwrap();
        }
        reads(&text, &expected.join(" "), &[]);
        assert_eq!(read_as(SIDES, &text).solver().row_count(), Some(rows));
    }
}

#[test]
fn the_two_columns_of_a_list_share_no_node() {
    for text in [
        "recipient,donor,distance\n1,1,5\n1,2,3\n2,1,4\n2,2,9\n",
        "1 1 5\n1 2 3\n2 1 4\n2 2 9\n",
        " 2 \n 1 1 5 \n 1 2 3 \n 2 1 4 \n 2 2 9 \n",
        "who,task,cost,notes\n1,1,5,late\n1,2,3,\n2,1,4,far\n2,2,9,\n",
        "cost,row,col\n5,1,1\n3,1,2\n4,2,1\n9,2,2\n",
        ",worker,task,cost\n0,1,1,5\n1,1,2,3\n2,2,1,4\n3,2,2,9\n",
        "1 1 {'weight': 5}\n1 2 {'weight': 3}\n2 1 {'weight': 4}\n2 2 {'weight': 9}\n",
    ] {
        reads(text, LISTED, &[]);
        let solver = read_as(SIDES, text).into_solver();
        assert_eq!((solver.row_count(), solver.node_count()), (Some(2), 4));
    }
    reads("a,b,1\nb,a,2\nb,b,Inf\n", "a|b|1 b|a|2", &[]);
    reads("who,task,hours\nAnn,1,5\nAnn,2,3\n", "Ann|1|5 Ann|2|3", &[]);
    reads("a,a\na,b\nb,a\n", "a|a|1 a|b|1 b|a|1", &[]);
    reads_as(
        "problem=assignment columns=c,a,b",
        "a,b,c\n1,2,3\n",
        "3|1|2",
        &[],
    );
}

#[test]
fn a_table_with_two_readings_says_so() {
    let square = "1,1,5\n1,2,3\n2,1,4\n";
    let matrix = "1|1|1 1|2|1 1|3|5 2|1|1 2|2|2 2|3|3 3|1|2 3|2|1 3|3|4";
    reads(square, matrix, &["--format edge-list reads it"]);
    reads_as("problem=assignment format=matrix", square, matrix, &[]);
    reads_as(
        "problem=assignment format=edge-list",
        square,
        "1|1|5 1|2|3 2|1|4",
        &[],
    );
    reads(
        "7,2,9\n3,5,3\n3,2,4\n7,5,1\n",
        "7|2|9 3|5|3 3|2|4 7|5|1",
        &["--format matrix reads it"],
    );
    reads(
        "3\n1 1 5\n1 2 3\n2 1 4\n2 2 9\n",
        LISTED,
        &["may count the nodes"],
    );

    reads(
        "A,B,C\n5,7,2\n",
        "1|A|5 1|B|7 1|C|2",
        &["--format edge-list reads it"],
    );
    let numbered = "0,1,2,3\n5,7,2,8\n";
    let costs = "1|1|0 1|2|1 1|3|2 1|4|3 2|1|5 2|2|7 2|3|2 2|4|8";
    reads(numbered, costs, &["may be the names of the columns"]);
    reads_as("problem=assignment header=no", numbered, costs, &[]);
    reads_as(
        "problem=assignment header=yes",
        numbered,
        "1|0|5 1|1|7 1|2|2 1|3|8",
        &[],
    );
    reads(
        "who,A,B,C,D\n1,5,7,2,8\n2,4,1,9,Inf\n",
        "1|A|5 1|B|7 1|C|2 1|D|8 2|A|4 2|B|1 2|C|9",
        &["the names of the rows"],
    );
    reads(
        ",A,B\nx,,\ny,NA,3\n",
        "y|B|3",
        &["row `x`, column `A` is empty or NA"],
    );
    reads(
        ",9,3\n6,5,1\n2,4,Inf\n",
        "1|2|9 1|3|3 2|1|6 2|2|5 2|3|1 3|1|2 3|2|4",
        &["row 1, column 1 is empty"],
    );
    reads(",A,A\nx,1,2\n", "x|A|1 x|A|2", &["took two columns"]);
    reads(
        ",A,Total\nx,1,1\n",
        "x|A|1 x|Total|1",
        &["if the column sums up"],
    );
    reads(
        "x,y\n0.5,1\n2,Inf\nInf,3\n",
        "1|x|0.5 1|y|1 2|x|2 3|y|3",
        &["name coordinates"],
    );
}

#[test]
fn a_broken_table_is_refused() {
    refuses(
        "5,7,2,8\n4,1,9\n3,3,3,3\n",
        "f:2: this row has only 3 of the 4 cells of line 1",
    );
    refuses("5,7,2\n4,1,9,3\n3,3,3,3\n", "f:1: this row has only 3");
    refuses(
        "5,7\n4,1,9,3\n3,3,3,3\n",
        "f:1: `5,7` is neither a whole row nor the size",
    );
    refuses(
        ",A,B\nx,1,2\ny,1,2,3\nz,4,5\n",
        "f:3: unexpected `3` in column 4",
    );
    refuses(",A,B\nx,1,2\n,1,2\nz,4,5\n", "f:3: the name is missing");
    refuses(
        ",A,B,C\nx,1,2,3\ny,4,-,6\n",
        "f:3: the cost in row `y`, column `B` is `-`",
    );
    refuses("#DIV/0!,3,9,4\n2,6,5,1\n8,4,6,2\n", "f:1: ");
    refuses(
        "about 7,3,9,4\n2,6,5,1\n8,4,6,2\n",
        "row 1, column 1 is `about 7`",
    );
    refuses(
        "who,A,B,C,notes\nx,1,2,3,late\n",
        "only its header and its first column have words",
    );
    refuses("who,A,B,C\n", "no row follows");
    refuses("0.5,-Inf\n", "only `Inf` bars a pair");
    refuses(
        "2 4 6\n1 1 1\n1 2 4\n1 3 4\n2 2 1\n2 3 7\n2 1 1\n",
        "the sizes of a matrix",
    );
}

#[test]
fn nan_is_refused_with_its_row_and_column() {
    for (text, place) in [
        (
            ",A,B\nx,1,2\ny,NaN,3\n",
            "f:3: the cost in row `y`, column `A`",
        ),
        ("0.5 1 nan\n2 3 4\n", "f:1: the cost in row 1, column 3"),
        ("a,b,1\na,c,nan\n", "f:2: the cost in row `a`, column `c`"),
        (
            &market("array real general", "2 3/1/2/3/4/nan/6"),
            "f:7: the cost in row 1, column 3",
        ),
        (
            &market("coordinate real general", "2 3 1/2 3 NaN"),
            "f:3: the cost in row 2, column 3",
        ),
        (
            &tsplib("FULL_MATRIX", "9 1 -nan 9"),
            "f:6: the cost in row 2, column 1",
        ),
        (
            "p asn 2 1\nn 2\na 2 1 nan\n",
            "f:3: the cost in row 2, column 1",
        ),
    ] {
        refuses(text, &format!("{place} is NaN"));
    }
}

#[test]
fn matrix_market_can_be_oblong() {
    let reads = |kind, lines, expected| reads(&market(kind, lines), expected, &[]);
    reads("array real general", "2 4/5/4/7/1/2/9/8/3", NUMBERED);
    reads("array real general", "2 1/inf/0", "2|1|0");
    reads(
        "array integer symmetric",
        "2 2/1/2/3",
        "1|1|1 1|2|2 2|1|2 2|2|3",
    );
    reads(
        "coordinate real general",
        "3 2 4/3 1 2/1 1 0/1 2 4/3 1 5",
        "3|1|7 1|1|0 1|2|4",
    );
    reads(
        "coordinate pattern symmetric",
        "2 2 2/1 1/2 1",
        "1|1|1 2|1|1 1|2|1",
    );
    let refuses = |kind, lines, cause| refuses(&market(kind, lines), cause);
    refuses("coordinate real general", "3 2 1/1 3 1", "from 1 to 2");
    refuses(
        "coordinate real symmetric",
        "2 2 2/1 2 1/2 1 1",
        "mirrors line 3",
    );
    refuses(
        "coordinate real symmetric",
        "2 3 0",
        "only a `general` matrix",
    );
    refuses("array real general", "100000 200000/1", "the file holds 1");
    refuses("array real general", "0 200000000", "may outnumber");
    refuses("coordinate real general", "1 200000000 0", "may outnumber");
}

#[test]
fn tsplib_warns_of_a_diagonal_that_can_be_taken() {
    reads(
        &tsplib("FULL_MATRIX", "99 1 2 99"),
        "1|1|99 1|2|1 2|1|2 2|2|99",
        &[],
    );
    reads(
        &tsplib("FULL_MATRIX", "0 1 2 0"),
        "1|1|0 1|2|1 2|1|2 2|2|0",
        &["took the diagonal as costs"],
    );
    reads(&tsplib("UPPER_ROW", "4"), "1|2|4 2|1|4", &[]);
    reads(
        &tsplib("LOWER_DIAG_ROW", "7 4 7"),
        "1|1|7 1|2|4 2|1|4 2|2|7",
        &[],
    );
    refuses(
        &tsplib("UPPER_ROW", "4\nFIXED_EDGES_SECTION\n1 2\n-1"),
        "no fixed edges",
    );
}

#[test]
fn dimacs_names_its_first_side() {
    let text = "c five nodes\np asn 6 3\nn 5\nn 2\na 2 6 1\na 5 1 2.5\na 5 3 -1\n";
    for options in ["", SIDES, "problem=max-weight"] {
        reads_as(options, text, "2|6|1 5|1|2.5 5|3|-1", &[]);
    }
    let instance = read(text);
    let names = (0..6).map(|node| instance.node_name(node).unwrap().to_string());
    assert_eq!(String::from_iter(names), "251346");
    assert_eq!(instance.solver().row_count(), Some(2));
    assert_eq!(
        read_as("problem=max-weight", text).solver().row_count(),
        None
    );
    for (text, cause) in [
        (
            "p asn 2 1\na 1 2 3\n",
            "f:2: the arc starts at node 1, which has no `n` line",
        ),
        (
            "p asn 3 1\nn 1\nn 2\na 1 2 3\n",
            "f:4: the arc ends at node 2, which has an `n` line",
        ),
        (
            "p asn 2 0\nn 1\nn 1\n",
            "f:3: line 2 has named node 1 already",
        ),
        (
            "p asn 2 2\nn 1\na 1 2 3\n",
            "promises 2 arcs, but the file holds 1",
        ),
        ("p asn 2 0\nn 1\na 1 2 3\n", "f:3: more arcs"),
        ("p asn 2 1\nn 1 1\na 1 2 3\n", "f:2: unexpected `1`"),
        ("p asn 2 1\nn 1\na 1 2\n", "f:3: the cost is missing"),
        ("p asn 2 1\nn 1\ne 1 2 3\n", "f:3: found `e 1 2 3`"),
    ] {
        refuses_as("", text, cause);
        refuses(text, cause);
    }
}

#[test]
fn a_file_with_one_set_of_nodes_is_no_assignment() {
    let points = "DIMENSION: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n";
    for (options, text) in [
        ("", "p edge 2 1\ne 1 2 3\n"),
        ("", "p geom 1 2\nv 1 2\n"),
        ("", points),
        ("format=points", "1,2\n3,4\n"),
        ("format=blossom-v", "2 1\n0 1 5\n"),
    ] {
        refuses_as(&format!("{SIDES} {options}"), text, "needs two sides");
    }
    refuses_as(
        "problem=assignment metric=euclidean",
        "1,2\n",
        "--metric does not apply",
    );
}

#[test]
fn without_the_option_a_matrix_of_two_sides_points_to_it() {
    const FLAG: &str = "--problem assignment";
    for text in [
        "5,7,2,8\n4,1,9,3\n",
        "0,1,2,3\n4,0,5,6\n7,8,0,9\n1,2,3,0\n",
        ",A,B\nA,0,1\nB,2,0\n",
        ",A,B,C\nA,0,1,2\nB,1,0,3\n",
        "who,A,B,C,D\nx,1,2,3,4\ny,5,6,7,8\n",
        ",A,B,C,D\nw,1,2,3,4\nx,5,6,7,8\ny,1,2,3,4\nz,5,6,7,8\n",
        &tsplib("FULL_MATRIX", "0 1 2 0"),
        &market("array real general", "2 2/0/1/2/0"),
        &market("array real general", "1 2/0/1"),
        &market("coordinate real general", "2 3 0"),
        &market("coordinate real general", "3 3 3/1 2 5/1 3 1/3 1 1"),
    ] {
        refuses_as("", text, FLAG);
    }
    // These are lists of edges too.
    for text in [
        "1,2,3\n4,5,9\n",
        "12,30,25\n41,17,33\n28,36,14\n",
        ",A,B,C\nx,1,2,3\ny,4,5,9\n",
        ",job1,job2\nAnn,3,4\nBob,1,7\n",
        "from,to,cost\n1,1,1\n1,2,5\n",
    ] {
        assert!(read(text).warnings().concat().contains(FLAG), "{text}");
    }
}
