//! `--problem assignment`, and DIMACS `p asn`.

use std::fmt::Write;

use crate::data;
use crate::program::{Run, run, solve, solve_as, verify};
use crate::results::check_bytes;

/// Its best assignment leaves out the column that is called as a row is.
pub const WIDE: &str = ",1,2,3\n1,9,2,8\n2,7,3,5\n";
pub const DIMACS: &str = "p asn 5 3\nn 4\nn 2\na 2 5 1\na 4 1 2\na 4 5 0\n";

fn assign(flags: &str, input: &str) -> Run {
    solve_as(format!("--problem assignment {flags}").trim(), input)
}

/// By the count of pairs: the least cost of so many, among the `rows` and the columns not `taken`.
fn least_costs(rows: &[Vec<f64>], taken: u32) -> Vec<f64> {
    let Some((row, rest)) = rows.split_first() else {
        return vec![0.0];
    };
    let mut least = least_costs(rest, taken);
    least.push(f64::INFINITY);
    for (column, cost) in row
        .iter()
        .enumerate()
        .filter(|(at, _)| taken >> at & 1 == 0)
    {
        for (count, others) in least_costs(rest, taken | 1 << column).iter().enumerate() {
            least[count + 1] = least[count + 1].min(cost + others);
        }
    }
    least
}

/// The matrix in each format: the flags, the text, and what it adds to the number of a column.
fn files(matrix: &[Vec<f64>]) -> [(&'static str, String, usize); 5] {
    let (rows, columns) = (matrix.len(), matrix[0].len());
    let [mut table, mut list, mut array, mut entries, mut arcs] = [const { String::new() }; 5];
    for (i, row) in (1..).zip(matrix) {
        writeln!(
            table,
            "{}",
            Vec::from_iter(row.iter().map(f64::to_string)).join(",")
        )
        .unwrap();
        writeln!(arcs, "n {i}").unwrap();
    }
    for (j, i) in (1..=columns).flat_map(|j| (1..=rows).map(move |i| (j, i))) {
        let cost = matrix[i - 1][j - 1];
        writeln!(list, "{i},{j},{cost}").unwrap();
        writeln!(array, "{cost}").unwrap();
        if cost.is_finite() {
            writeln!(entries, "{i} {j} {cost}").unwrap();
            writeln!(arcs, "a {i} {} {cost}", rows + j).unwrap();
        }
    }
    let (count, banner) = (entries.lines().count(), "%%MatrixMarket matrix");
    [
        ("--format matrix --no-header", table, 0),
        ("", format!("row,column,cost\n{list}"), 0),
        (
            "",
            format!("{banner} array real general\n{rows} {columns}\n{array}"),
            0,
        ),
        (
            "",
            format!("{banner} coordinate real general\n{rows} {columns} {count}\n{entries}"),
            0,
        ),
        (
            "",
            format!("p asn {} {count}\n{arcs}", rows + columns),
            rows,
        ),
    ]
}

#[test]
fn every_format_agrees_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut infeasible = 0;
    for round in 0..48 {
        let (rows, columns) = (random.usize(1..6), random.usize(1..6));
        let mut cost = |_| match random.u8(..5) {
            0 | 1 => f64::INFINITY,
            _ => f64::from(random.i8(-9..30)) / 2.0,
        };
        let matrix = Vec::from_iter((0..rows).map(|_| Vec::from_iter((0..columns).map(&mut cost))));
        let least = least_costs(&matrix, 0);
        let paid = |count: usize| least[count] + 1.5 * (rows + columns - 2 * count) as f64;
        let (rules, penalty, best) = match round % 6 {
            0 => ("--pairs 2", 0.0, *least.get(2).unwrap_or(&f64::INFINITY)),
            1 => (
                "--pairs most",
                0.0,
                *least.iter().rfind(|cost| cost.is_finite()).unwrap(),
            ),
            2 => (
                "--penalty 1.5",
                1.5,
                (0..=rows.min(columns))
                    .map(paid)
                    .fold(f64::INFINITY, f64::min),
            ),
            _ => ("", 0.0, least[rows.min(columns)]),
        };
        infeasible += usize::from(best.is_infinite());
        for (flags, text, shift) in files(&matrix) {
            let flags = format!("{flags} {rules}");
            let flags = flags.trim();
            let stored = assign(
                format!("--output-format json --duals {flags}").trim(),
                &text,
            );
            let verdict = check_bytes(&text, stored.out.as_bytes());
            assert_eq!(verdict.status, 0, "{text}{stored:?}{verdict:?}");
            let run = assign(flags, &text);
            if best.is_infinite() {
                assert_eq!(
                    (run.status, &*run.out),
                    (3, "s infeasible\n"),
                    "{text}{flags}"
                );
                continue;
            }
            let mut lines = run.out.lines();
            assert_eq!(
                lines.next(),
                Some(&*format!("s {best}")),
                "{text}{flags}{run:?}"
            );
            let mut total = penalty * (rows + columns) as f64;
            for line in lines {
                let (row, column) = line[2..].split_once(' ').unwrap();
                let [row, column] = [row, column].map(|name| name.parse::<usize>().unwrap() - 1);
                total += matrix[row][column - shift] - 2.0 * penalty;
            }
            assert_eq!(total, best, "{text}{flags}");
        }
    }
    assert!((3..30).contains(&infeasible), "{infeasible}");
}

#[test]
fn each_line_about_one_node_names_its_side() {
    let run = assign("--duals", WIDE);
    assert!(
        run.out
            .starts_with("s 7\nm 1 2\nm 2 3\nu column 1 0\ny row 1 "),
        "{run:?}"
    );
    assert!(run.out.contains("\ny column 1 0\n"), "{run:?}");
    assert!(
        run.err
            .contains("rows left unmatched: 0 of 2; columns: 1 of 3"),
        "{run:?}"
    );
    assert!(!run.err.contains("warning"), "{run:?}");
    assert_eq!(
        assign("--output-format csv", WIDE).out,
        "row,column,cost\n1,2,2\n2,3,5\n"
    );
    let table = assign("--output-format csv --duals --penalty 2", WIDE).out;
    let start = "kind,u,v,value\npair,1,2,2\nunmatched-row,2,,2\nunmatched-column,1,,2\n\
                 unmatched-column,3,,2\nrow,1,,";
    assert!(
        table.starts_with(start) && table.contains("\ncolumn,1,,2\n"),
        "{table}"
    );
}

#[test]
fn dimacs_needs_no_flag() {
    assert_eq!(solve(DIMACS).out, "s 3\nm 2 5\nm 4 1\n");
    assert_eq!(solve_as("--pairs 1", DIMACS).out, "s 0\nm 4 5\n");
    assert_eq!(
        solve_as("--problem max-weight", DIMACS).out,
        "s 3\nm 1 4\nm 2 5\n"
    );
}

#[test]
fn lp_backends_and_rounds_take_an_assignment() {
    for flags in [
        "--backend microlp",
        "--rounds",
        "--backend microlp --method classic --rounds",
    ] {
        assert_eq!(assign(flags, WIDE).out, "s 7\nm 1 2\nm 2 3\n", "{flags}");
    }
}

#[test]
fn an_infeasible_assignment_names_its_rows_or_columns() {
    for (run, cause) in [
        (
            assign("", ",A,B,C\nx,1,Inf,Inf\ny,2,Inf,Inf\n"),
            "rows {x, y} can only take column A",
        ),
        (
            assign("", "1.5,Inf\n2,Inf\n3,Inf\n"),
            "column 2 has no allowed row",
        ),
        (
            solve("p asn 4 1\nn 4\nn 2\na 2 3 1\n"),
            "row 4 has no allowed column",
        ),
    ] {
        assert_eq!((run.status, &*run.out), (3, "s infeasible\n"));
        assert!(
            run.err.contains(cause) && run.err.contains("--pairs most"),
            "{run:?}"
        );
    }
}

#[test]
fn sides_of_two_sizes_cannot_all_be_matched() {
    for run in [
        assign("--penalty inf", WIDE),
        assign("--pairs 2 --penalty inf", WIDE),
        solve_as("--problem min-cost-perfect", DIMACS),
    ] {
        assert_eq!((run.status, &*run.out), (1, ""));
        assert!(
            run.err.contains("the two sides have 2 and 3 nodes"),
            "{run:?}"
        );
    }
    assert_eq!(assign("--penalty inf", "0.5,2\n3,1\n").status, 0);
}

#[test]
fn a_published_assignment_has_its_optimum() {
    let Some(folder) = data::folder("assignment") else {
        return;
    };
    let file = folder.join("assignp5000.txt.gz");
    let flags = ["--problem", "assignment", "--output-format", "json"];
    let stored = run(&[&["solve", file.to_str().unwrap()], &flags[..]].concat());
    assert!(!stored.err.contains("warning"), "{}", stored.err);
    assert_eq!(
        verify(&file, stored.out).out,
        "verified: cost 48533 is optimal for --problem assignment\n"
    );
}
