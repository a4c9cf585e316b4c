// Maximum weight, in one call and as a problem.

#include "check.hpp"

void test_max_weight() {
    const Ints u{0, 1, 2}, v{1, 2, 3};
    const Doubles weights{2, 5, 2};
    const auto found = max_weight_matching(5, u, v, weights);
    CHECK(found.weight == 5 && found.mates == Ints{-1, 2, 1, -1, -1});
    CHECK(max_weight_matching(5, u, v, weights, Cardinality::Largest).weight == 4);
    THROWS(Argument, "same length", max_weight_matching(5, u, v, {1}));

    MaxWeight problem(Solver(5, u, v, weights), Cardinality::Largest);
    THROWS(State, "UNSOLVED", problem.weight());
    CHECK(problem.solve() == Status::Optimal);
    problem.solver().verify();
    const MaxWeight copy = problem;
    CHECK(copy.weight() == 4 && copy.upper_bound() == 4 && copy.error_bound() == 0);
    CHECK(copy.mates() == Ints{1, 0, 3, 2, -1} && copy.node_edges() == Ints{0, 0, 2, 2, -1});
}
