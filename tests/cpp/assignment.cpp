// Assignments, against a search of all permutations.

#include <algorithm>
#include <numeric>
#include <random>

#include "check.hpp"

namespace {

struct Table {
    std::size_t rows, columns;
    Doubles cost;

    double least() const {
        std::vector<std::size_t> order(std::max(rows, columns));
        std::iota(order.begin(), order.end(), 0);
        double best = infinity;
        do {
            double total = 0;
            for (std::size_t i = 0; i < rows; i++) {
                if (order[i] < columns) total += cost[i * columns + order[i]];
            }
            best = std::min(best, total);
        } while (std::next_permutation(order.begin(), order.end()));
        return best;
    }

    Solver entries() const {
        std::vector<std::size_t> row, column;
        Doubles finite;
        for (std::size_t place = 0; place < cost.size(); place++) {
            if (cost[place] == infinity) continue;
            row.push_back(place / columns);
            column.push_back(place % columns);
            finite.push_back(cost[place]);
        }
        return Solver::from_sparse_assignment(rows, columns, row, column, finite);
    }
};

void check_one_call(const Table &table, double least) {
    const Assignment found = min_cost_assignment(table.rows, table.columns, table.cost);
    CHECK(found.status == (least < infinity ? Status::Optimal : Status::Infeasible));
    CHECK(found.objective == least && found.columns.size() == table.rows);
    std::size_t pairs = 0;
    double total = 0;
    for (std::size_t i = 0; i < table.rows; i++) {
        const std::int32_t j = found.columns[i];
        if (j == -1) continue;
        CHECK(std::count(found.columns.begin(), found.columns.end(), j) == 1);
        total += table.cost.at(i * table.columns + static_cast<std::size_t>(j));
        pairs++;
    }
    if (least == infinity) CHECK(pairs == 0);
    else CHECK(total == least && pairs == std::min(table.rows, table.columns));
}

void agrees_with_a_search() {
    std::mt19937 random(1);
    for (std::size_t shape = 0; shape < 108; shape++) {
        Table table{shape % 6, shape / 6 % 6, {}};
        while (table.cost.size() < table.rows * table.columns) {
            const bool is_gap = random() % 3 < shape / 36;
            table.cost.push_back(is_gap ? infinity : static_cast<double>(random() % 7) - 3);
        }
        const double least = table.least();
        check_one_call(table, least);
        const Solver dense = Solver::from_assignment(table.rows, table.columns, table.cost.data());
        for (Solver s : {dense, dense.to_explicit(), table.entries()}) {
            CHECK(s.row_count() == static_cast<std::int32_t>(table.rows));
            if (least < infinity) CHECK(optimum(s) == least);
            else CHECK(s.solve() == Status::Infeasible && s.explanation().find("no assignment") == 0);
        }
    }
}

void branches_and_explains() {
    const double matrix[] = {4, 1, 3, 2, 0, infinity};
    Solver s = Solver::from_assignment(2, 3, matrix);
    CHECK(s.has_all_pairs() && optimum(s) == 3 && s.distance(0, 4) == 3);
    Solver branch = s;
    branch.set_edge_state(branch.pair_edge(0, 2), EdgeState::Forced);
    CHECK(optimum(branch) == 4 && branch.mates() == Ints{2, 3, 0, 1, -1} && s.objective() == 3);

    Solver crowded = Solver::from_sparse_assignment(2, 3, {0, 1}, {2, 2}, {1, 2});
    CHECK(crowded.solve() == Status::Infeasible);
    CHECK(crowded.explanation() == "no assignment: the 2 rows {0, 1} can only take column 2");
    THROWS(State, "assignment", crowded.add_nodes(1));
    THROWS(Argument, "row", crowded.add_edge(0, 1, 5));
    crowded.add_edge(0, 2, 5);
    CHECK(optimum(crowded) == 7 && two_triangles().row_count() == -1);
}

void refuses_bad_arguments() {
    const double nan = std::numeric_limits<double>::quiet_NaN(), lopsided[] = {0, 1, 2, 0};
    CHECK(min_cost_assignment(1, 2, std::vector<int>{5, 4}).columns == Ints{1});
    THROWS(Argument, "has 5 entries", min_cost_assignment(2, 3, {1, 2, 3, 4, 5}));
    THROWS(Argument, "has 0 entries", min_cost_assignment(1 << 16, 1 << 16, {}));
    THROWS(Argument, "rows is -1", min_cost_assignment(-1, -1, {1}));
    THROWS(Argument, "matrix[1, 0] is NaN", min_cost_assignment(2, 2, {1, 2, nan, 4}));
    THROWS(Argument, "no double", min_cost_assignment(1, 1, {(std::int64_t{1} << 53) + 1}));
    THROWS(Limit, "2^28", min_cost_assignment(1 << 30, 0, {}));
    THROWS(Null, "matrix", Solver::from_assignment(1, 1, nullptr));
    THROWS(Argument, "assignment", Solver::from_matrix(2, lopsided));
    THROWS(Argument, "same length", Solver::from_sparse_assignment(2, 2, {0, 1}, {0}, {1, 1}));
    THROWS(Argument, "column[0] is 2", Solver::from_sparse_assignment(2, 2, {0}, {2}, {1}));
}

}  // namespace

void test_assignment() {
    agrees_with_a_search();
    branches_and_explains();
    refuses_bad_arguments();
}
