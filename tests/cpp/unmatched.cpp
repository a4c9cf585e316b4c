// Penalties and counts of pairs, on a solver and in one call.

#include <list>
#include <numeric>

#include "small_graph.hpp"

static_assert(std::is_convertible_v<std::size_t, PairCount>);
static_assert(!std::is_constructible_v<PairCount, double>);
static_assert(!std::is_constructible_v<PairCount, bool>);

static PairCount any_count(std::mt19937 &random, std::size_t nodes) {
    const int number = draw(random, static_cast<unsigned>(nodes / 2 + 2));
    const PairCount counts[] = {PairCount::Any, PairCount::Most, number};
    return counts[draw(random, 3)];
}

static Doubles any_penalties(std::mt19937 &random, std::size_t nodes) {
    const double values[] = {-1, 0, 0.5, 2, infinity};
    Doubles penalty(nodes);
    for (double &each : penalty) each = values[draw(random, 5)];
    return penalty;
}

static void graphs_against_brute_force() {
    std::mt19937 random(1);
    for (int trial = 0; trial < 100; trial++) {
        const SmallGraph graph = SmallGraph::with_gaps(random);
        const PairCount pairs = any_count(random, graph.size());
        const Doubles penalty = any_penalties(random, graph.size()), free(graph.size(), 0);
        for (const Solver &s : graph.solvers()) {
            graph.judge(min_cost_matching(s), PairCount::Most, free);
            graph.judge(min_cost_matching(s, pairs), pairs, free);
            graph.judge(min_cost_matching(s, pairs, penalty), pairs, penalty);
        }
    }
}

static void points_against_brute_force() {
    std::mt19937 random(3);
    for (int trial = 0; trial < 60; trial++) {
        Doubles x(static_cast<std::size_t>(draw(random, 8)));
        for (double &each : x) each = draw(random, 6);
        const SmallGraph line(static_cast<int>(x.size()),
                              [&](std::size_t u, std::size_t v) { return std::abs(x[u] - x[v]); });
        const PairCount pairs = any_count(random, x.size());
        const Doubles penalty = any_penalties(random, x.size());
        line.judge(match_points(1, x), PairCount::Any, Doubles(x.size(), infinity));
        line.judge(match_points(1, x, Metric::Manhattan, pairs), pairs, Doubles(x.size(), 0));
        line.judge(match_points(1, x, Metric::Manhattan, pairs, penalty), pairs, penalty);
    }
}

static void edges_in_one_call() {
    const Ints u{0, 1, 2}, v{1, 2, 3};
    const Doubles cost{4, 1, 4};
    CHECK(min_cost_matching(5, u, v, cost).mates == Ints{1, 0, 3, 2, -1});
    CHECK(min_cost_matching(5, u, v, cost, 1).mates == Ints{-1, 2, 1, -1, -1});
    CHECK(min_cost_matching(5, u, v, cost, PairCount::Any, 3).objective == 10);
    CHECK(min_cost_matching(5, u, v, cost, 1, {infinity, 0, 0, 0, 0}).objective == 4);
    CHECK(min_cost_matching(5, u, v, cost, 3).status == Status::Infeasible);
}

static void on_a_solver() {
    Solver s = two_triangles();
    CHECK(s.penalties() == Doubles(6, infinity) && s.pair_count() == PairCount::Any);
    s.set_penalties({5, 0}, std::list<int>{2, 3});
    s.set_penalties({1}, 4);
    s.set_penalties({1}, {4});
    s.set_penalties(Ints{}, 0);
    CHECK(s.penalties() == Doubles{3, 4, infinity, infinity, infinity, 2});
    CHECK(optimum(s) == 7 && s.mates() == Ints{-1, 2, 1, 4, 3, -1} && s.count_dual() == 0);

    s.set_pair_count(PairCount::Most);
    Solver copy = s;
    CHECK(copy.pair_count() == PairCount::Most && !copy.pair_count().exactly());
    CHECK(copy.penalties() == s.penalties() && optimum(copy) == 12);
    const Doubles duals = copy.node_duals();
    double total = std::accumulate(duals.begin(), duals.end(), 3 * copy.count_dual());
    for (Cut cut : copy.cuts()) total += cut.dual;
    CHECK(total == 12);

    for (int pairs : {1, 4}) {
        s.set_pair_count(pairs);
        THROWS(State, "count", s.run_round());
        CHECK(s.pair_count().exactly() == pairs && s.solve() == Status::Infeasible);
        CHECK(s.explanation().rfind("no matching", 0) == 0);
        s.verify();
    }
}

static void refusals() {
    Solver s = two_triangles();
    s.set_penalties(1);
    THROWS(State, "of its own", min_cost_matching(s));
    s.set_pair_count(1);
    CHECK(optimum(s) == 5);
    THROWS(Argument, "pairs is -1", s.set_pair_count(-1));
    THROWS(Argument, "PairCount::Most", s.set_pair_count(ODDCUT_PAIRS_MOST));
    THROWS(Argument, "4294967296", s.set_pair_count(1LL << 32));
    THROWS(Argument, "penalty", s.set_penalties(std::nan("")));
    THROWS(Argument, "penalty", s.set_penalties({0, 1}, {5, -infinity}));
    THROWS(Argument, "no double", s.set_penalties((1LL << 53) + 1));
    THROWS(Argument, "is 6", s.set_penalties({0, 6}, 5));
    THROWS(Argument, "same length", s.set_penalties({5}));
    THROWS(Argument, "same length", s.set_penalties({0, 1}, {5}));
    THROWS(Argument, "same length", match_points(1, {1, 2, 4}, Metric::Euclidean, 1, {0, 0}));
    CHECK(s.penalties() == Doubles(6, 1) && s.pair_count() == 1 && s.objective() == 5);
}

void test_unmatched() {
    graphs_against_brute_force();
    points_against_brute_force();
    edges_in_one_call();
    on_a_solver();
    refusals();
}
