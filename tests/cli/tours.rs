//! `--problem postman`.

use crate::data;
use crate::degrees::{Edge, cheapest, dimacs};
use crate::program::{TSPLIB, solve_as};

pub const TOUR: &str = "--problem postman";
/// A dead end, two parallel streets and a loop.
pub const STREETS: &str =
    "from,to,km\nMill,Inn,4\nInn,Old Oak,1\nInn,Old Oak,2.5\nOld Oak,Old Oak,3\n";

/// Connected streets, with loops and parallel ones.
pub fn random_streets(random: &mut fastrand::Rng) -> (usize, Vec<Edge>) {
    let nodes = random.usize(1..8);
    let mut ends: Vec<_> = (1..nodes)
        .map(|node| (node, random.usize(..node)))
        .collect();
    ends.extend((0..random.usize(1..7)).map(|_| (random.usize(..nodes), random.usize(..nodes))));
    random.shuffle(&mut ends);
    (
        nodes,
        ends.iter()
            .map(|&(u, v)| (u, v, random.i64(0..10)))
            .collect(),
    )
}

/// The cost of a walk in CSV, which must be closed and take each of the streets.
fn cost_of_walk(csv: &str, streets: &[[&str; 3]]) -> f64 {
    let steps: Vec<Vec<_>> = csv
        .lines()
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect();
    let (mut is_walked, mut sum) = (vec![false; streets.len()], 0.0);
    for (step, next) in steps.iter().zip(steps.iter().cycle().skip(1)) {
        let number = step[3].parse::<usize>().unwrap() - 1;
        let [u, v, cost] = streets[number];
        assert!(
            (step[..2] == [u, v] || step[..2] == [v, u]) && step[1] == next[0],
            "{csv}"
        );
        assert_eq!(step[2].parse::<f64>(), cost.parse());
        is_walked[number] = true;
        sum += cost.parse::<f64>().unwrap();
    }
    assert!(!is_walked.contains(&false), "{csv}");
    sum
}

#[test]
fn tours_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..120 {
        let (nodes, edges) = random_streets(&mut random);
        let ends_at = |node| {
            edges
                .iter()
                .flat_map(|edge| [edge.0, edge.1])
                .filter(|&end| end == node)
                .count()
        };
        let repeats = cheapest(nodes, &edges, |node, count| {
            (ends_at(node) + count) % 2 == 0
        });
        let best = edges.iter().map(|edge| edge.2).sum::<i64>() + repeats.unwrap();

        let tagged = dimacs(nodes, &edges);
        let rows: Vec<_> = tagged.lines().skip(1).map(|line| &line[2..]).collect();
        let list = rows.join("\n");
        let text = match round % 3 {
            0 => tagged.clone(),
            1 => format!("u,v,length\n{}", list.replace(' ', ",")),
            _ => format!("{} {}\n{list}", nodes + 1, rows.len()),
        };
        let flags = format!(
            "{TOUR} --backend {}",
            ["native", "microlp"][usize::from(round % 10 == 0)]
        );
        let run = solve_as(&flags, &text);
        assert!(
            run.out.starts_with(&format!("s {best}\n")),
            "{text}\n{run:?}"
        );
        let streets = rows
            .iter()
            .map(|row| Vec::from_iter(row.split(' ')).try_into().unwrap());
        let csv = solve_as(&format!("{flags} --output-format csv"), &text).out;
        assert_eq!(
            cost_of_walk(&csv, &Vec::from_iter(streets)),
            best as f64,
            "{text}"
        );
    }
}

#[test]
fn the_walk_has_the_names_of_the_file() {
    let run = solve_as(TOUR, STREETS);
    let lines: Vec<_> = run.out.lines().collect();
    assert_eq!(
        (lines.len(), &lines[..2]),
        (6, &["s 14.5", "w Mill Inn 4"][..])
    );
    assert_eq!(lines[3], r#"w "Old Oak" "Old Oak" 3"#);
    assert!(run.err.contains("streets walked twice: 1 of 4") && !run.err.contains("warning"));
    for empty in ["p edge 0 0", "p edge 3 0"] {
        assert_eq!(solve_as(TOUR, empty).out, "s 0\n");
    }
}

#[test]
fn a_file_with_no_tour_says_why() {
    for (text, cause) in [
        (
            "u,v,km\na,b,1\nc c,d,1\n",
            "not connected: no way leads from a to \"c c\"",
        ),
        (
            "u,v,km\na,b,1\nb,c,-2\n",
            "from b to c has the negative length -2",
        ),
        (TSPLIB, "needs a list of streets"),
        (",A,B\nA,0,5\nB,5,0\n", "needs a list of streets"),
    ] {
        let run = solve_as(TOUR, text);
        assert!(run.status == 1 && run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn the_trails_of_sleeping_giant_have_their_published_tour() {
    let Some(folder) = data::folder("joins") else {
        return;
    };
    let text = std::fs::read_to_string(folder.join("sleeping-giant.csv")).unwrap();
    let rows: Vec<_> = text.lines().filter(|row| !row.ends_with(",0")).collect();
    let run = solve_as(&format!("{TOUR} --output-format csv"), &rows.join("\n"));
    assert!(!run.err.contains("warning"), "{run:?}");
    let cells = rows[1..].iter().map(|row| Vec::from_iter(row.split(',')));
    let streets: Vec<_> = cells.map(|cells| [cells[0], cells[1], cells[4]]).collect();
    assert!((cost_of_walk(&run.out, &streets) - 33.25).abs() < 1e-9);
}
