//! Seeded graphs of many shapes, with many kinds of costs.

use fastrand::Rng;
use oddcut::Solver;

#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    pub nodes: usize,
    pub edges: Vec<(usize, usize, f64)>,
}

#[derive(Debug, Clone, Copy)]
pub enum Shape {
    /// Random edges, among them loops and parallel ones. Often infeasible.
    Sparse,
    /// Random edges around a perfect matching, where the count of nodes is even.
    Planted,
    /// Every pair, up to a degree of about 30.
    Dense,
    /// Edges between nodes with close numbers: long paths and deep nests.
    Band,
    /// A grid with diagonals.
    Mesh,
    /// Cheap triangles, joined by dear edges: many odd cycles.
    Triangles,
    /// Odd rings that meet only in a few hubs. Where infeasible, it takes cuts to see that.
    Hubs,
}

pub const SHAPES: [Shape; 7] = [
    Shape::Sparse,
    Shape::Planted,
    Shape::Dense,
    Shape::Band,
    Shape::Mesh,
    Shape::Triangles,
    Shape::Hubs,
];

/// All of these are short enough that doubles hold the duals exactly.
#[derive(Debug, Clone, Copy)]
pub enum Costs {
    Equal,
    Two,
    Few,
    Signed,
    Eighths,
    Wide,
}

pub const COSTS: [Costs; 6] = [
    Costs::Equal,
    Costs::Two,
    Costs::Few,
    Costs::Signed,
    Costs::Eighths,
    Costs::Wide,
];

impl Costs {
    pub fn draw(self, rng: &mut Rng) -> f64 {
        match self {
            Self::Equal => 1.0,
            Self::Two => rng.i32(0..2).into(),
            Self::Few => rng.i32(-3..7).into(),
            Self::Signed => rng.i32(-100..100).into(),
            Self::Eighths => f64::from(rng.i32(-50..200)) / 8.0,
            Self::Wide => rng.i32(0..1_000_000).into(),
        }
    }
}

impl Graph {
    /// From the text of one of the examples, in the DIMACS format.
    pub fn read(text: &str) -> Self {
        let numbers = |line: &str| -> Vec<usize> {
            line.split(' ')
                .map(|field| field.parse().unwrap())
                .collect()
        };
        let rows = text
            .lines()
            .filter_map(|line| line.strip_prefix("e "))
            .map(numbers);
        let edges: Vec<_> = rows
            .map(|row| (row[0] - 1, row[1] - 1, row[2] as f64))
            .collect();
        let nodes = edges.iter().map(|&(u, v, _)| u.max(v) + 1).max().unwrap();
        Self { nodes, edges }
    }

    /// A graph of this kind, with its nodes and edges in random order.
    pub fn new(rng: &mut Rng, nodes: usize, shape: Shape, costs: Costs) -> Self {
        let mut names: Vec<_> = (0..nodes).collect();
        rng.shuffle(&mut names);
        let mut edges = Vec::new();
        for (u, v) in pairs(rng, nodes, shape) {
            let is_dear = matches!(shape, Shape::Triangles) && u / 3 != v / 3;
            let draws = if is_dear { 4 } else { 1 };
            let cost = (0..draws).map(|_| costs.draw(rng)).sum();
            edges.push((names[u], names[v], cost));
        }
        rng.shuffle(&mut edges);
        Self { nodes, edges }
    }

    /// A graph of any kind with at most `limit` nodes, mostly an even count.
    pub fn any(rng: &mut Rng, limit: usize) -> Self {
        let nodes = match rng.u8(..10) {
            0 => rng.usize(..=limit),
            _ => 2 * rng.usize(limit / 4..=limit / 2),
        };
        let (shape, costs) = (rng.choice(SHAPES).unwrap(), rng.choice(COSTS).unwrap());
        Self::new(rng, nodes, shape, costs)
    }

    /// A ladder of free rungs and rails that cost 1, with a tip at each end.
    ///
    /// Its optimum is `rungs + 1`. Halves on the two odd cycles on either side of a gap between
    /// rungs cost 1 less, so every proof holds one side of each gap as a cut.
    pub fn ladder(rungs: usize) -> Self {
        let (nodes, mut edges) = (2 * rungs + 2, Vec::new());
        for node in 1..=2 * rungs {
            edges.push((node.saturating_sub(2), node, 1.0));
            if node % 2 == 0 {
                edges.push((node - 1, node, 0.0));
            }
        }
        edges.extend([(nodes - 3, nodes - 1, 1.0), (nodes - 2, nodes - 1, 1.0)]);
        Self { nodes, edges }
    }

    pub fn with_costs(mut self, mut cost: impl FnMut() -> f64) -> Self {
        self.edges.iter_mut().for_each(|edge| edge.2 = cost());
        self
    }

    /// The problem that `solver` holds.
    pub fn of(solver: &Solver) -> Self {
        let edges = (0..solver.edge_count()).map(|edge| solver.edge(edge).unwrap());
        Self {
            nodes: solver.node_count(),
            edges: edges.collect(),
        }
    }

    pub fn solver(&self) -> Solver {
        let mut solver = Solver::new(self.nodes).unwrap();
        solver.add_edges(self.edges.iter().copied()).unwrap();
        solver
    }
}

fn pairs(rng: &mut Rng, nodes: usize, shape: Shape) -> Vec<(usize, usize)> {
    let random = |rng: &mut Rng, count| -> Vec<_> {
        let pair = |_| (rng.usize(..nodes), rng.usize(..nodes));
        (0..count).map(pair).collect()
    };
    let steps = |steps: &[usize]| -> Vec<_> {
        let from = |u| steps.iter().map(move |step| (u, u + step));
        let all = (0..nodes).flat_map(from);
        all.filter(|&(_, v)| v < nodes).collect()
    };
    let count = rng.usize(nodes..=3 * nodes);
    match shape {
        Shape::Sparse => random(rng, count),
        Shape::Planted => {
            let planted = (0..nodes / 2).map(|pair| (2 * pair, 2 * pair + 1));
            planted.chain(random(rng, count)).collect()
        }
        Shape::Dense if nodes <= 30 => steps(&Vec::from_iter(1..nodes)),
        Shape::Dense => random(rng, 15 * nodes),
        Shape::Band => steps(&[1, 2, rng.usize(2..6)]),
        Shape::Mesh => steps(&[1, nodes.isqrt(), nodes.isqrt() + 1]),
        Shape::Triangles => {
            let mut pairs = steps(&[1, 2]);
            pairs.retain(|&(u, v)| u + 1 == v || u % 3 == 0);
            [pairs, random(rng, count / 4)].concat()
        }
        Shape::Hubs => hubs(rng, nodes),
    }
}

fn hubs(rng: &mut Rng, nodes: usize) -> Vec<(usize, usize)> {
    let hubs = (nodes / rng.usize(4..8)).max(1);
    let (mut pairs, mut start) = (Vec::new(), hubs);
    while start < nodes {
        let size = (2 * rng.usize(..4) + 1).min(nodes - start);
        pairs.extend((0..size).map(|step| (start + step, start + (step + 1) % size)));
        for _ in 0..4 {
            let ring = start..start + size;
            pairs.push((rng.usize(..hubs), rng.usize(ring.clone())));
            pairs.push((rng.usize(ring.clone()), rng.usize(ring)));
        }
        start += size;
    }
    pairs.extend((1..hubs).map(|hub| (hub - 1, hub)));
    pairs
}
