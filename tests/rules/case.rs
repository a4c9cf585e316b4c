//! A problem with rules, and judges that share no code with the solver.

use fastrand::Rng;
use num_bigint::BigInt;
use oddcut::{EdgeState, PairCount, Solver, Status};

use crate::common::exact::{nearest, numerator};
use crate::common::graphs::{COSTS, Costs, Graph, SHAPES};

pub const NEVER: f64 = f64::INFINITY;

/// Only the usable edges, and the penalties that no forced edge overrules.
#[derive(Debug, Clone)]
pub struct Case {
    pub graph: Graph,
    pub penalties: Vec<f64>,
    pub count: PairCount,
}

/// A solver with up to so many nodes, whose duals are exact in doubles.
pub fn any_solver(rng: &mut Rng, limit: usize) -> Solver {
    let (nodes, costs) = (rng.usize(limit / 3..=limit), rng.choice(COSTS).unwrap());
    let shape = rng.choice(SHAPES).unwrap();
    let mut solver = Graph::new(rng, nodes, shape, costs).solver();
    give_rules(rng, &mut solver, costs);
    solver
}

/// Penalties that are equal or not, for few nodes or all, and any count.
pub fn give_rules(rng: &mut Rng, solver: &mut Solver, costs: Costs) {
    let (nodes, share) = (
        solver.node_count(),
        rng.choice([0.1, 0.5, 0.9, 1.0, 1.0]).unwrap(),
    );
    let same = rng.bool().then(|| costs.draw(rng));
    let penalties = (0..nodes).map(|node| match rng.f64() < share {
        true => (node, same.unwrap_or_else(|| costs.draw(rng))),
        false => (node, NEVER),
    });
    solver.set_penalties(penalties).unwrap();
    solver.set_pair_count(any_count(rng, nodes)).unwrap();
}

pub fn any_count(rng: &mut Rng, nodes: usize) -> PairCount {
    match rng.u8(..6) {
        0 | 1 => PairCount::Any,
        2 => PairCount::Most,
        3 => PairCount::Exactly(rng.usize(..=nodes / 2 + 1)),
        _ => PairCount::Exactly(rng.usize(nodes / 3..=nodes / 2)),
    }
}

impl Case {
    pub fn of(solver: &Solver) -> Self {
        let explicit = solver.to_explicit().unwrap();
        let (mut graph, mut penalties) = (Graph::of(&explicit), Vec::from_iter(solver.penalties()));
        let mut states = (0..graph.edges.len()).map(|edge| explicit.edge_state(edge).unwrap());
        let mut forced = vec![0; graph.nodes];
        for (&(u, v, _), state) in graph.edges.iter().zip(states.clone()) {
            for node in [u, v].into_iter().filter(|_| state == EdgeState::Forced) {
                (forced[node], penalties[node]) = (forced[node] + 1, NEVER);
            }
        }
        graph.edges.retain(|&(u, v, _)| {
            let state = states.next().unwrap();
            let own = i32::from(state == EdgeState::Forced);
            u != v && state != EdgeState::Forbidden && (forced[u], forced[v]) == (own, own)
        });
        let count = solver.pair_count();
        Self {
            graph,
            penalties,
            count,
        }
    }

    /// The pairs and the cost of an optimum, over every set of nodes that can be the matched ones.
    pub fn brute_force(&self) -> Option<(usize, BigInt)> {
        let nodes = self.graph.nodes;
        let mut matched: Vec<Option<BigInt>> = vec![None; 1 << nodes];
        matched[0] = Some(BigInt::ZERO);
        for &(u, v, cost) in &self.graph.edges {
            let (ends, cost) = (1 << u | 1 << v, numerator(cost));
            for set in (0..matched.len()).filter(|set| set & ends == 0) {
                let sum = matched[set].as_ref().map(|sum| sum + &cost);
                matched[set | ends] = matched[set | ends].take().into_iter().chain(sum).min();
            }
        }
        let allowed = matched.into_iter().enumerate().filter_map(|(set, cost)| {
            let (pairs, mut cost) = (set.count_ones() as usize / 2, cost?);
            for node in (0..nodes).filter(|node| set >> node & 1 == 0) {
                cost += numerator(Some(self.penalties[node]).filter(|&penalty| penalty < NEVER)?);
            }
            (!matches!(self.count, PairCount::Exactly(k) if k != pairs)).then_some((pairs, cost))
        });
        let is_most = self.count == PairCount::Most;
        allowed.min_by_key(|(pairs, cost)| ((nodes - pairs) * usize::from(is_most), cost.clone()))
    }

    /// By brute force; infinity if there is none.
    pub fn optimum(&self) -> f64 {
        self.brute_force().map_or(NEVER, |(_, cost)| nearest(&cost))
    }

    /// The cost of the matching with these mates.
    pub fn cost(&self, mates: &[Option<usize>]) -> BigInt {
        let mut costs = Vec::from_iter((0..mates.len()).map(|node| match mates[node] {
            None => self.penalties[node],
            Some(mate) if mate < node => 0.0,
            Some(_) => NEVER,
        }));
        for &(u, v, cost) in self
            .graph
            .edges
            .iter()
            .filter(|&&(u, v, _)| mates[u] == Some(v))
        {
            assert_eq!(mates[v], Some(u));
            costs[u.min(v)] = cost.min(costs[u.min(v)]);
        }
        assert!(costs.iter().all(|cost| cost.is_finite()));
        costs.into_iter().map(numerator).sum()
    }

    /// Checks, by the getters alone, that the duals are feasible and sum to the objective.
    pub fn check_duals(&self, solver: &Solver) {
        let duals = Vec::from_iter(solver.node_duals().unwrap());
        let cuts = Vec::from_iter(solver.cuts().unwrap());
        let around =
            |cut| Vec::from_iter(std::iter::successors(cut, |&cut: &usize| cuts[cut].parent));
        let chains = Vec::from_iter(solver.node_cuts().unwrap().map(around));
        let total = |node: usize, other: &[usize]| {
            let left = chains[node].iter().filter(|cut| !other.contains(cut));
            duals[node] + left.map(|&cut| cuts[cut].dual).sum::<f64>()
        };
        let count_dual = solver.count_dual().unwrap();
        assert!(cuts.iter().all(|cut| cut.dual >= 0.0));
        assert!((0..duals.len()).all(|node| total(node, &[]) <= self.penalties[node]));
        let reduced = |&(u, v, cost): &(usize, usize, f64)| {
            cost - total(u, &chains[v]) - total(v, &chains[u]) - count_dual
        };
        assert!(self.graph.edges.iter().all(|edge| reduced(edge) >= 0.0));
        let given = Graph::of(solver)
            .edges
            .into_iter()
            .zip(solver.reduced_costs().unwrap());
        given.for_each(|(edge, cost)| assert!(edge.0 == edge.1 || reduced(&edge) == cost));
        let pairs = solver.mates().unwrap().flatten().count() / 2;
        assert!(self.count != PairCount::Any || count_dual == 0.0);
        let sum = duals.iter().sum::<f64>() + cuts.iter().map(|cut| cut.dual).sum::<f64>();
        assert_eq!(Ok(sum + pairs as f64 * count_dual), solver.objective());
    }

    /// The fewest and the most pairs that the solver's barrier allows, if it allows any.
    pub fn pairs_by_barrier(&self, solver: &Solver) -> Option<(usize, usize)> {
        let (members, nodes) = (Vec::from_iter(solver.barrier().unwrap()), self.graph.nodes);
        let mut labels = Vec::from_iter(0..nodes);
        for &(u, v, _) in self
            .graph
            .edges
            .iter()
            .filter(|&&(u, v, _)| !members[u] && !members[v])
        {
            let (old, new) = (labels[u], labels[v]);
            labels
                .iter_mut()
                .filter(|label| **label == old)
                .for_each(|label| *label = new);
        }
        let must = |node: &usize| self.penalties[*node] == NEVER;
        let (removed, rest): (Vec<_>, Vec<_>) = (0..nodes).partition(|&node| members[node]);
        let groups =
            (0..nodes).map(|label| Vec::from_iter(rest.iter().filter(|&&v| labels[v] == label)));
        let odd = Vec::from_iter(groups.filter(|group| group.len() % 2 == 1));
        let needy = odd
            .iter()
            .filter(|group| group.iter().all(|node| must(node)))
            .count();
        let covered = (0..nodes).filter(must).count()
            + needy.saturating_sub(removed.iter().copied().filter(must).count());
        (needy <= removed.len())
            .then(|| (covered.div_ceil(2), (nodes + removed.len() - odd.len()) / 2))
    }
}

/// The solver has ended with a result that is proved, by its own checker and by the judges here.
#[track_caller]
pub fn assert_proved(solver: &Solver) {
    let case = Case::of(solver);
    solver.verify().unwrap();
    let proven = solver.check(&solver.proof().unwrap()).unwrap();
    assert_eq!(proven.map(|proven| proven.value), solver.objective().ok());
    if solver.status() == Status::Infeasible {
        if let Some((least, most)) = case.pairs_by_barrier(solver) {
            assert!(matches!(case.count, PairCount::Exactly(k) if k < least || k > most));
        }
        assert!(solver.explanation(|node| node).unwrap().starts_with("no "));
        return;
    }
    let mates = Vec::from_iter(solver.mates().unwrap());
    let pairs = mates.iter().flatten().count() / 2;
    assert_eq!(Ok(nearest(&case.cost(&mates))), solver.objective());
    assert_eq!(solver.lower_bound(), solver.objective());
    assert_eq!(solver.edge_values().unwrap().sum::<f64>(), pairs as f64);
    case.check_duals(solver);
    match case.count {
        PairCount::Exactly(wanted) => assert_eq!(pairs, wanted),
        PairCount::Most => assert_eq!(case.pairs_by_barrier(solver).unwrap().1, pairs),
        _ => (),
    }
}

/// Solves, and holds the result against brute force.
#[track_caller]
pub fn assert_solves(solver: &mut Solver) {
    solver.solve().unwrap();
    assert_eq!(
        solver.objective().unwrap_or(NEVER),
        Case::of(solver).optimum()
    );
    assert_proved(solver);
}
