//! Sound certificates, built by hand, and each way to spoil them.

use super::*;
use crate::model::problem::Problem;
use crate::model::round::Cut;

fn graph(nodes: usize, edges: &[(usize, usize, f64)]) -> Graph {
    let mut graph = Graph::default();
    graph.add_nodes(nodes).unwrap();
    graph.add_edges(edges.iter().copied()).unwrap();
    graph
}

fn check_barrier(graph: &Graph, members: &[bool]) -> Result<()> {
    let mut problem = Problem::new(graph.node_count(), None)?;
    let edges = graph.edges().iter();
    problem.add_edges(edges.map(|edge| (edge.u as usize, edge.v as usize, edge.cost)))?;
    super::check_barrier(&problem, members)
}

#[track_caller]
fn assert_rejected(verdict: Result<()>, reason: &str) {
    match verdict {
        Err(Error::Certificate(message)) if message.contains(reason) => {}
        other => panic!("expected a rejection for {reason:?}, got {other:?}"),
    }
}

struct Case {
    graph: Graph,
    round: Round,
    claim: Claim,
}

impl Case {
    fn check(&self) -> Result<()> {
        check_round(&self.graph, &self.round, self.claim, Threads::ONE)
    }

    #[track_caller]
    fn rejects(mut self, reason: &str, spoil: impl FnOnce(&mut Self)) {
        assert_eq!(self.check(), Ok(()));
        spoil(&mut self);
        assert_rejected(self.check(), reason);
    }
}

const BRIDGE: usize = 10;
const LOOP: u32 = 11;
const TWIN: u32 = 12;

/// The triangle 0 1 2 lies in the cut 0 to 4, which a bridge joins to the triangle 5 6 7.
fn optimum() -> Case {
    let edges = [
        (0, 1, 2.0),
        (1, 2, 2.0),
        (2, 0, 2.0),
        (1, 3, 3.0),
        (2, 4, 3.0),
        (3, 4, 2.0),
        (5, 6, 2.0),
        (6, 7, 2.0),
        (7, 5, 2.0),
        (4, 5, 20.0),
        (0, 5, 8.0),
        (3, 3, -50.0),
        (4, 3, 2.0),
    ];
    let cut = |parent, dual| Cut { parent, dual };
    Case {
        graph: graph(8, &edges),
        round: Round {
            support: [10, 1, 1, 5, 5, 10, 7, 7].map(|edge| [edge; 2]).into(),
            exponent: -1,
            shift: 0,
            node_duals: vec![2; 8],
            node_cuts: vec![0, 0, 0, 1, 1, 2, 2, 2],
            cuts: vec![cut(1, 2), cut(NONE, 4), cut(NONE, 6)],
        },
        claim: Claim {
            status: Status::Optimal,
            objective: 14.0,
            error_bound: 0.0,
        },
    }
}

/// The bipartite relaxation of the same graph: halves on both triangles.
fn first_round() -> Case {
    let mut case = optimum();
    case.round.support[..3].copy_from_slice(&[[0, 2], [0, 1], [1, 2]]);
    case.round.support[5..].copy_from_slice(&[[6, 8], [7, 6], [7, 8]]);
    case.round.node_cuts.fill(NONE);
    case.round.cuts.clear();
    case.claim.status = Status::Fractional;
    case.claim.objective = 8.0;
    case
}

#[test]
fn the_empty_graph_is_optimal_at_zero() {
    let mut case = optimum();
    (case.graph, case.round) = Default::default();
    case.claim.objective = 0.0;
    assert_eq!(case.check(), Ok(()));
}

#[test]
fn the_readout_gives_the_numbers_worked_by_hand() {
    let Case { graph, round, .. } = optimum();
    assert_eq!(readout::objective(&graph, &round), 14.0);
    assert_eq!(readout::error_bound(&graph, &round), 0.0);
    let mut reduced = vec![0.0; 13];
    (reduced[9], reduced[LOOP as usize]) = (13.0, -50.0);
    assert_eq!(readout::reduced_costs(&graph, &round), Ok(reduced));
    assert_eq!(readout::objective(&graph, &first_round().round), 8.0);
}

#[test]
fn a_wrong_shape_is_rejected() {
    optimum().rejects("x covers 7 nodes", |c| c.round.support.truncate(7));
    optimum().rejects("dual covers 9", |c| c.round.node_duals.push(0));
    optimum().rejects("family covers 0", |c| c.round.node_cuts.clear());
    for exponent in [i32::MIN, -1153, 1153, i32::MAX] {
        optimum().rejects("out of range", |c| c.round.exponent = exponent);
    }
}

#[test]
fn wrong_degrees_are_rejected() {
    for edge in [7, 14, NONE] {
        optimum().rejects("not one of its", |c| c.round.support[0] = [edge; 2]);
    }
    optimum().rejects("must be matched", |c| c.round.support[0] = [13; 2]);
    optimum().rejects("not usable", |c| c.round.support[3..5].fill([LOOP; 2]));
    optimum().rejects("disagree", |c| c.round.support[0] = [0; 2]);
    optimum().rejects("disagree", |c| c.round.support[4] = [TWIN; 2]);
    first_round().rejects("disagree", |c| c.round.support[0] = [0; 2]);
}

#[test]
fn halves_on_an_even_cycle_are_rejected() {
    optimum().rejects("of length 2", |c| c.round.support[3..5].fill([5, TWIN]));
    optimum().rejects("of length 4", |c| {
        c.round.support[1..5].copy_from_slice(&[[1, 3], [1, 4], [3, 5], [4, 5]]);
    });
}

#[test]
fn a_wrong_status_is_rejected() {
    for status in [Status::Unsolved, Status::Fractional, Status::Infeasible] {
        optimum().rejects("0 odd cycles", |c| c.claim.status = status);
    }
    first_round().rejects("2 odd cycles", |c| c.claim.status = Status::Optimal);
}

#[test]
fn a_wrong_family_is_rejected() {
    let spare = Cut {
        parent: NONE,
        dual: 0,
    };
    optimum().rejects("more than half", |c| c.round.cuts.extend([spare; 2]));
    optimum().rejects("does not exist", |c| c.round.node_cuts[0] = 3);
    optimum().rejects("has 0 nodes", |c| c.round.cuts.push(spare));
    optimum().rejects("has 1 nodes", |c| c.round.node_cuts[6..].fill(NONE));
    optimum().rejects("has 4 nodes", |c| c.round.node_cuts[4] = NONE);
    optimum().rejects("same set", |c| c.round.node_cuts[3..5].fill(NONE));
    for parent in [0, 1, 3] {
        optimum().rejects("not a later cut", |c| c.round.cuts[1].parent = parent);
    }
}

#[test]
fn a_cut_that_x_does_not_leave_is_rejected() {
    let cut = |parent| Cut { parent, dual: 0 };
    first_round().rejects("does not leave cut 0", |c| {
        c.round.node_cuts[..3].fill(0);
        c.round.cuts.push(cut(NONE));
    });
    first_round().rejects("does not leave cut 1", |c| {
        c.round.node_cuts[..5].copy_from_slice(&[1, 1, 0, 0, 0]);
        c.round.cuts.extend([cut(1), cut(NONE)]);
    });
}

#[test]
fn an_infeasible_dual_is_rejected_even_with_the_right_sum() {
    optimum().rejects("dual of cut 0 is negative", |c| {
        c.round.cuts[0].dual -= 3;
        c.round.cuts[1].dual += 3;
    });
    optimum().rejects("reduced cost of edge 3", |c| {
        c.round.cuts[0].dual += 1;
        c.round.cuts[1].dual -= 1;
    });
    optimum().rejects("reduced cost of edge 0", |c| {
        c.round.node_duals[0] += 1;
        c.round.node_duals[5] -= 1;
    });
    optimum().rejects("reduced cost of edge 9", |c| {
        c.graph.set_cost(9, 7f64.next_down());
    });
}

#[test]
fn duals_that_would_wrap_around_are_rejected() {
    optimum().rejects("128 bits", |c| c.round.node_duals.fill(i128::MAX));
    optimum().rejects("128 bits", |c| c.round.node_duals.fill(i128::MIN));
    optimum().rejects("128 bits", |c| c.round.cuts[1].dual = i128::MAX);
}

#[test]
fn a_wrong_objective_is_rejected() {
    for objective in [14f64.next_up(), 14f64.next_down(), f64::NAN] {
        optimum().rejects("the objective is", |c| c.claim.objective = objective);
    }
}

#[test]
fn duals_that_prove_too_little_are_rejected() {
    optimum().rejects("0.5 more", |c| c.round.node_duals[7] -= 1);
    optimum().rejects("0.5 more", |c| c.round.cuts[2].dual -= 1);
    optimum().rejects("7.0 more", |c| c.round.exponent -= 1);
    optimum().rejects("bound is NaN", |c| c.claim.error_bound = f64::NAN);
}

#[test]
fn a_dearer_matching_is_rejected() {
    optimum().rejects("13.0 more", |c| {
        c.round.support[..6].copy_from_slice(&[2, 3, 2, 3, 9, 9].map(|edge| [edge; 2]));
        c.claim.objective = 27.0;
    });
}

#[test]
fn the_error_bound_must_cover_the_whole_gap() {
    let mut case = optimum();
    case.graph.set_cost(BRIDGE, 8.25);
    (case.claim.objective, case.claim.error_bound) = (14.25, 0.25);
    assert_eq!(readout::error_bound(&case.graph, &case.round), 0.25);
    case.rejects("0.25 more", |c| c.claim.error_bound = 0.25f64.next_down());
}

#[test]
fn a_gap_that_the_objective_rounds_away_is_rejected() {
    let mut case = optimum();
    case.graph = graph(4, &[(0, 1, 1e300), (2, 3, 0.0)]);
    let (mantissa, exponent) = exact::decompose(1e300);
    case.round = Round {
        support: vec![[0; 2], [0; 2], [1; 2], [1; 2]],
        exponent,
        shift: 0,
        node_duals: vec![mantissa.into(), 0, 0, 0],
        node_cuts: vec![NONE; 4],
        cuts: Vec::new(),
    };
    case.claim.objective = 1e300;
    case.rejects("5e-324 more", |c| c.graph.set_cost(1, 5e-324));
}

/// Node 0 holds a triangle and two leaves, one of them with a loop.
fn claw(extra: &[(usize, usize, f64)]) -> Graph {
    let ends = [(0, 1), (1, 2), (2, 3), (3, 1), (0, 4), (0, 5), (5, 5)];
    graph(6, &[&ends.map(|(u, v)| (u, v, 1.0)), extra].concat())
}

fn members(nodes: &[usize]) -> Vec<bool> {
    (0..6).map(|node| nodes.contains(&node)).collect()
}

#[test]
fn sound_barriers_are_accepted() {
    assert_eq!(check_barrier(&claw(&[]), &members(&[0])), Ok(()));
    assert_eq!(check_barrier(&graph(1, &[]), &[false]), Ok(()));
    assert_eq!(check_barrier(&graph(6, &[]), &members(&[1, 2])), Ok(()));
}

#[test]
fn spoiled_barriers_are_rejected() {
    assert_rejected(check_barrier(&claw(&[]), &[true]), "covers 1 nodes of 6");
    assert_rejected(check_barrier(&graph(0, &[]), &[]), "only 0 odd");
    for (nodes, reason) in [
        (&[][..], "only 0 odd"),
        (&[1], "only 1 odd"),
        (&[0, 1], "only 2 odd"),
        (&[0, 4], "only 2 odd"),
    ] {
        assert_rejected(check_barrier(&claw(&[]), &members(nodes)), reason);
    }
}

#[test]
fn no_set_is_a_barrier_of_a_graph_with_a_perfect_matching() {
    let graph = claw(&[(4, 3, 1.0)]);
    for set in 0..64 {
        let members: Vec<_> = (0..6).map(|node| set >> node & 1 == 1).collect();
        assert_rejected(check_barrier(&graph, &members), "odd components");
    }
}
