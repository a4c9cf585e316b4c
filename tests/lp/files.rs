//! Kept LP files, as a reader with `glpsol` would use them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use oddcut::{Backend, Method, Status};

use crate::common::graphs::{Costs, Graph, Shape};

/// The number after these words, if the text has them.
fn number_after(text: &str, words: &str) -> Option<f64> {
    let word = text.split_once(words)?.1.split_whitespace().next()?;
    Some(word.trim_end_matches(['.', ',']).parse().unwrap())
}

fn objective(file: &Path) -> f64 {
    let solution = file.with_extension("txt");
    let mut glpsol = Command::new("glpsol");
    glpsol.arg("--lp").arg(file).arg("-w").arg(&solution);
    assert!(glpsol.output().unwrap().status.success());
    let text = fs::read_to_string(solution).unwrap();
    let line = text.lines().find(|line| line.starts_with("s bas")).unwrap();
    line.rsplit(' ').next().unwrap().parse().unwrap()
}

/// Checks that the last primal file of each round gives its bound. Returns the bounds and all texts.
fn check(graph: &Graph, method: Method) -> (Vec<f64>, Vec<String>) {
    let (folder, mut solver) = (tempfile::tempdir().unwrap(), graph.solver());
    solver.set_backend(Backend::Microlp).unwrap();
    solver.set_method(method);
    solver.keep_lp_files(Some(folder.path())).unwrap();
    let mut bounds = Vec::new();
    while solver.status() != Status::Optimal {
        solver.run_round().unwrap();
        bounds.push(solver.objective().unwrap());
    }
    let (mut texts, mut last_primals) = (Vec::new(), BTreeMap::new());
    for number in 1..=solver.lp_count() {
        let file = folder.path().join(format!("lp-{number:06}.lp"));
        let text = fs::read_to_string(&file).unwrap();
        let round = number_after(&text, "\\ Round ").unwrap() as usize;
        if text.starts_with(&format!("\\ Round {round}, primal, level 0.\n")) {
            last_primals.insert(round, (file, texts.len()));
        }
        texts.push(text);
    }
    assert_eq!(last_primals.len(), bounds.len());
    for ((file, place), bound) in last_primals.into_values().zip(&bounds) {
        let text = &texts[place];
        let unit = number_after(text, "multiply the objective by ").unwrap_or(1.0);
        let found = unit * objective(&file) + number_after(text, " add ").unwrap();
        assert!(
            (found - bound).abs() <= 1e-6 * bound.abs(),
            "{found} for {bound}:\n{text}"
        );
    }
    (bounds, texts)
}

#[test]
fn the_files_of_the_worked_example_say_what_they_are() {
    let (bounds, texts) = check(
        &Graph::read(include_str!("../../examples/nested.dimacs")),
        Method::Extremal,
    );
    assert_eq!(bounds, [15.5, 23.0, 40.0]);
    let file = |start: &str| texts.iter().find(|text| text.starts_with(start)).unwrap();
    for (start, parts) in [
        (
            "\\ Round 2, primal, level 0.",
            [
                "add 15.5 to",
                "cut0 holds node0 node1 node2",
                "\n  cut1: + ",
                "+ x0_0_1",
            ],
        ),
        (
            "\\ Round 3, dual, level 0.",
            [
                "bound is 23.0 plus",
                "cut2 holds node3 node4 cut0",
                "\n  x0_0_1: ",
                " up_cut2",
            ],
        ),
        (
            "\\ Round 3, dual, level 1.",
            [
                "bound stays 40.0",
                "breaks ties",
                "\n  x0_0_1: ",
                " down_node9",
            ],
        ),
    ] {
        for part in parts {
            assert!(
                file(start).contains(part),
                "no {part:?} in\n{}",
                file(start)
            );
        }
    }
}

#[test]
fn they_give_the_bounds_with_any_method_and_any_costs_and_in_parts() {
    for (nodes, method) in [
        (30, Method::Repair),
        (30, Method::Classic),
        (150, Method::Extremal),
    ] {
        for divisor in [1.0, 4.0, 7.0] {
            let mut graph = Graph::new(&mut Rng::with_seed(1), nodes, Shape::Band, Costs::Wide);
            graph.edges.iter_mut().for_each(|edge| edge.2 /= divisor);
            let (_, texts) = check(&graph, method);
            let any_says = |words| texts.iter().any(|text| text.contains(words));
            assert_eq!(any_says("a part of the graph"), nodes > 100);
            assert_eq!(any_says("rounded"), divisor == 7.0);
        }
    }
}
