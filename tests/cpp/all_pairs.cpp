// Solvers on points, on a distance function and on a matrix.

#include "check.hpp"

// Two odd groups on a line, so that one pair must cross the gap. The optimum is 100.
static const Doubles places{0, 1, 2, 100, 101, 102};

static double gap(std::int32_t u, std::int32_t v) {
    return std::abs(places[static_cast<std::size_t>(u)] - places[static_cast<std::size_t>(v)]);
}

static void solves_and_forces(const Solver &original) {
    Solver s = original;
    CHECK(s.has_all_pairs() && optimum(s) == 100 && s.distance(5, 0) == 102);
    CHECK(!s.edges().empty());
    for (Edge edge : s.edges()) CHECK(edge.cost == gap(edge.u, edge.v));
    s.set_edge_state(s.pair_edge(5, 0), EdgeState::Forced);
    Solver whole = s.to_explicit();
    CHECK(optimum(s) == 104 && optimum(whole) == 104);
    CHECK(!whole.has_all_pairs() && whole.edge_count() == 15 && whole.dimension() == 0);
}

static void exceptions_come_through() {
    bool broken = true;
    Solver s;
    {
        const Solver original = Solver::from_distances(6, [&](std::int32_t u, std::int32_t v) {
            if (broken) throw Error(ErrorCode::Backend, "no such road");
            return gap(u, v);
        });
        s = original;
    }
    THROWS(Backend, "no such road", s.solve());
    THROWS(Backend, "no such road", s.distance(0, 1));
    THROWS(Backend, "no such road", s.pair_edge(0, 1));
    THROWS(Backend, "no such road", s.to_explicit());
    broken = false;
    CHECK(optimum(s) == 100);
}

static void a_node_without_partners_is_named() {
    Solver s = Solver::from_distances(4, [](int, int v) { return v == 3 ? infinity : 1; });
    THROWS(State, "INFEASIBLE", s.explanation());
    CHECK(s.solve() == Status::Infeasible);
    CHECK(s.explanation().find("node 3 has no") != std::string::npos);
    CHECK(s.explanation({"a", "b", "c", "Di"}).find("node Di has no") != std::string::npos);
    THROWS(Argument, "names", s.explanation({"a", "b", "c"}));
}

void test_all_pairs() {
    Doubles matrix;
    for (std::int32_t i = 0; i < 36; i++) matrix.push_back(gap(i / 6, i % 6));
    solves_and_forces(Solver::from_points(1, places));
    solves_and_forces(Solver::from_distances(6, gap));
    solves_and_forces(Solver::from_matrix(6, matrix.data()));
    exceptions_come_through();
    a_node_without_partners_is_named();

    const Solver poles = Solver::from_points(2, {90, 0, -90, 0}, Metric::Haversine);
    CHECK(std::abs(poles.distance(0, 1) - std::acos(-1) * 6371.0088) < 1e-6);

    const Solver two = Solver::from_points(3, places, Metric::Manhattan);
    CHECK(two.dimension() == 3 && two.points() == places && two.distance(0, 1) == 300);
    THROWS(Argument, "multiple", Solver::from_points(2, {1, 2, 3}));
    THROWS(Argument, "dimension is 0", Solver::from_points(0, places));
    THROWS(Null, "callback", Solver::from_distances(6, nullptr));
}
