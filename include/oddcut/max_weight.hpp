// Matchings of maximum weight.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_MAX_WEIGHT_HPP
#define ODDCUT_MAX_WEIGHT_HPP

#include <cstdint>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "callbacks.hpp"
#include "error.hpp"
#include "solver.hpp"
#include "types.hpp"

namespace oddcut {

/// The problem of a heaviest matching in a copy of a solver's graph, whose costs are the weights.
class MaxWeight {
public:
    /// As a perfect matching on two copies of the graph. single() takes less time and memory.
    explicit MaxWeight(const Solver &graph, Cardinality cardinality = Cardinality::Any)
        : MaxWeight(oddcut_new_max_weight, graph, cardinality, 2) {}

    /// On one copy, with negated weights and penalties. It builds no pairs of points, a matrix or a
    /// distance function. A borrowed matrix must outlive it too.
    static MaxWeight single(const Solver &graph, Cardinality cardinality = Cardinality::Any) {
        MaxWeight problem(oddcut_new_max_weight_single, graph, cardinality, 1);
        problem.solver_.distance_ = graph.distance_;
        return problem;
    }

    /// The problem of least cost that this one reduces to, for limits and the proof.
    Solver &solver() noexcept { return solver_; }
    const Solver &solver() const noexcept { return solver_; }

    Status solve() { return solver_.solve(); }

    double weight() const { return solver_.get(oddcut_get_weight); }
    double error_bound() const { return solver_.get(oddcut_get_weight_error_bound); }

    double upper_bound() const {
        double bound = 0;
        detail::check_with_callbacks(
            [&] { return oddcut_get_weight_upper_bound(solver_.handle(), &bound); });
        return bound;
    }

    std::vector<std::int32_t> mates() const {
        return solver_.get(oddcut_get_weight_mates, solver_.node_count() / copies_);
    }

    /// From single() on all pairs, these are the edges of solver(); else those of the graph.
    std::vector<std::int32_t> node_edges() const {
        return solver_.get(oddcut_get_weight_node_edges, solver_.node_count() / copies_);
    }

private:
    MaxWeight(oddcut_result (*make)(const oddcut_solver *, std::int32_t, oddcut_solver **),
              const Solver &graph, Cardinality cardinality, std::int32_t copies)
        : solver_(Solver::made_by([&](oddcut_solver **out) {
              return make(graph.handle(), static_cast<std::int32_t>(cardinality), out);
          })),
          copies_(copies) {}

    Solver solver_;
    std::int32_t copies_;
};

/// The mate of an exposed node is -1.
struct WeightedMatching {
    double weight;
    std::vector<std::int32_t> mates;
};

/// A matching of maximum weight in one call. Edge e joins u[e] and v[e].
inline WeightedMatching max_weight_matching(detail::Index nodes, const detail::Indices &u,
                                            const detail::Indices &v, const detail::Reals &weight,
                                            Cardinality cardinality = Cardinality::Any) {
    const auto count = detail::common_size("u, v and weight", {u.size(), v.size(), weight.size()});
    const auto len = detail::room_for(nodes);
    WeightedMatching found{0, detail::buffer<std::int32_t>(len)};
    detail::check(oddcut_max_weight_matching(nodes.value, count, u.data(), v.data(), weight.data(),
                                             static_cast<std::int32_t>(cardinality),
                                             found.mates.data(), len, &found.weight));
    return found;
}

/// The same for a solver's edges, points, matrix or distance function, where infinity is no edge.
/// Forced edges that meet throw ErrorCode::State.
inline WeightedMatching max_weight_matching(const Solver &graph,
                                            Cardinality cardinality = Cardinality::Any) {
    MaxWeight problem = MaxWeight::single(graph, cardinality);
    if (problem.solve() == Status::Infeasible) {
        throw Error(ErrorCode::State, problem.solver().explanation());
    }
    return {problem.weight(), problem.mates()};
}

}  // namespace oddcut

#endif  // ODDCUT_MAX_WEIGHT_HPP
