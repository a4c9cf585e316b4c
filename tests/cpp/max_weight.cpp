// Maximum weight, in one call and as a problem.

#include "small_graph.hpp"

static void against_brute_force() {
    std::mt19937 random(2);
    for (int trial = 0; trial < 60; trial++) {
        const SmallGraph graph = SmallGraph::with_gaps(random), negated = graph.negated();
        const Doubles free(graph.size(), 0);
        for (const Solver &s : graph.solvers()) {
            const auto any = max_weight_matching(s);
            negated.judge({Status::Optimal, -any.weight, any.mates}, PairCount::Any, free);
            for (std::size_t u = 0; u < graph.size(); u++) {
                CHECK(any.mates[u] < 0 || graph.cost(u, any.mates[u]) > 0);
            }
            const auto most = max_weight_matching(s, Cardinality::Largest);
            negated.judge({Status::Optimal, -most.weight, most.mates}, PairCount::Most, free);
        }
    }
}

static void one_copy_outlives_its_graph() {
    const auto token = std::make_shared<bool>(false);
    MaxWeight problem = MaxWeight::single(Solver::from_distances(5, [token](int u, int v) {
        if (*token) throw Error(ErrorCode::Backend, "no such road");
        return v - u;
    }));
    CHECK(token.use_count() == 2 && problem.solver().has_all_pairs());
    *token = true;
    THROWS(Backend, "no such road", problem.solve());
    *token = false;
    CHECK(problem.solve() == Status::Optimal && problem.weight() == 6 && problem.mates()[2] == -1);
    problem.solver().verify();
}

static void refusals() {
    Solver s = two_triangles();
    s.set_edge_state(0, EdgeState::Forced);
    s.set_edge_state(1, EdgeState::Forced);
    THROWS(State, "node 1", max_weight_matching(s));
    s.set_pair_count(1);
    THROWS(State, "count", MaxWeight{s});
    THROWS(State, "count", MaxWeight::single(s));
}

void test_max_weight() {
    const Ints u{0, 1, 2}, v{1, 2, 3};
    const Doubles weights{2, 5, 2};
    const auto found = max_weight_matching(5, u, v, weights);
    CHECK(found.weight == 5 && found.mates == Ints{-1, 2, 1, -1, -1});
    CHECK(max_weight_matching(5, u, v, weights, Cardinality::Largest).weight == 4);
    THROWS(Argument, "same length", max_weight_matching(5, u, v, {1}));

    const Solver graph(5, u, v, weights);
    MaxWeight forms[] = {MaxWeight(graph, Cardinality::Largest),
                         MaxWeight::single(graph, Cardinality::Largest)};
    CHECK(forms[0].solver().node_count() == 10 && forms[1].solver().node_count() == 5);
    for (MaxWeight &problem : forms) {
        THROWS(State, "UNSOLVED", problem.weight());
        CHECK(problem.solve() == Status::Optimal);
        problem.solver().verify();
        const MaxWeight copy = problem;
        CHECK(copy.weight() == 4 && copy.upper_bound() == 4 && copy.error_bound() == 0);
        CHECK(copy.mates() == Ints{1, 0, 3, 2, -1} && copy.node_edges() == Ints{0, 0, 2, 2, -1});
    }
    against_brute_force();
    one_copy_outlives_its_graph();
    refusals();
}
