//! Separation, judged by enumeration on small graphs and by planted cuts on large ones.

mod blossoms;
mod enumeration;
mod faults;
mod large;

use oddcut::{Model, separate};

type Edges = Vec<(usize, usize, f64)>;

const MODELS: [Model; 2] = [Model::Perfect, Model::AtMostOne];

/// By how much x violates the inequality of a set of `size` nodes.
fn violation(x: &Edges, model: Model, size: usize, holds: impl Fn(usize) -> bool) -> f64 {
    let sum = |ends| -> f64 {
        let has_ends = |u, v| u != v && u8::from(holds(u)) + u8::from(holds(v)) == ends;
        x.iter().filter(|e| has_ends(e.0, e.1)).map(|e| e.2).sum()
    };
    match model {
        Model::Perfect => 1.0 - sum(1),
        _ => sum(2) - (size / 2) as f64,
    }
}

/// The sets found, which must be odd, sorted, disjoint and violated.
fn checked_cuts(nodes: usize, x: &Edges, model: Model, tolerance: f64) -> Vec<Vec<usize>> {
    let cuts = separate(nodes, x.iter().copied(), model, tolerance).unwrap();
    assert_eq!(cuts.len(), cuts.iter().count());
    assert!(cuts.iter().is_sorted());
    let mut cut_of = vec![None; nodes];
    for (cut, set) in cuts.iter().enumerate() {
        assert!(set.len() % 2 == 1 && set.is_sorted());
        assert!(set.iter().all(|&v| cut_of[v].replace(cut).is_none()));
        assert!(violation(x, model, set.len(), |v| cut_of[v] == Some(cut)) > tolerance);
    }
    cuts.iter().map(<[usize]>::to_vec).collect()
}

/// Adds `weight` times the point that is 1/2 around a cycle, or 1 on a pair.
fn add_cycle(x: &mut Edges, cycle: &[usize], weight: f64) {
    let next = cycle.iter().cycle().skip(1);
    x.extend(cycle.iter().zip(next).map(|(&u, &v)| (u, v, weight / 2.0)));
}
