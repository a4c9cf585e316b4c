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
    explicit MaxWeight(const Solver &graph, Cardinality cardinality = Cardinality::Any) {
        const auto code = static_cast<std::int32_t>(cardinality);
        oddcut_solver *s = nullptr;
        detail::check_with_callbacks(
            [&] { return oddcut_new_max_weight(graph.handle(), code, &s); });
        solver_.handle_.reset(s);
    }

    /// The perfect matching problem that this one reduces to, for limits and the proof.
    Solver &solver() noexcept { return solver_; }
    const Solver &solver() const noexcept { return solver_; }

    Status solve() { return solver_.solve(); }

    double weight() const { return solver_.get(oddcut_get_weight); }
    double error_bound() const { return solver_.get(oddcut_get_weight_error_bound); }
    double upper_bound() const { return solver_.get(oddcut_get_weight_upper_bound); }

    std::vector<std::int32_t> mates() const {
        return solver_.get(oddcut_get_weight_mates, solver_.node_count() / 2);
    }

    std::vector<std::int32_t> node_edges() const {
        return solver_.get(oddcut_get_weight_node_edges, solver_.node_count() / 2);
    }

private:
    Solver solver_;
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

}  // namespace oddcut

#endif  // ODDCUT_MAX_WEIGHT_HPP
