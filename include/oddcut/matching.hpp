// A matching of least cost in one call.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_MATCHING_HPP
#define ODDCUT_MATCHING_HPP

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "error.hpp"
#include "solver.hpp"
#include "types.hpp"
#include "unmatched.hpp"

namespace oddcut {

/// The mate of an unmatched node is -1. Unless the status is Optimal, the objective is infinity and
/// each mate is -1.
struct Matching {
    Status status;
    double objective;
    std::vector<std::int32_t> mates;
};

/// The simple case in one call. Edge e joins u[e] and v[e]. Where it finds the graph Infeasible,
/// min_cost_matching() can leave nodes out, by a count of pairs or at a penalty.
inline Matching min_cost_perfect_matching(detail::Index nodes, const detail::Indices &u,
                                          const detail::Indices &v, const detail::Reals &cost) {
    const auto count = detail::common_size("u, v and cost", {u.size(), v.size(), cost.size()});
    const auto len = detail::room_for(nodes);
    auto mates = detail::buffer<std::int32_t>(len);
    double objective = 0;
    oddcut_status status = ODDCUT_STATUS_UNSOLVED;
    detail::check(oddcut_min_cost_perfect_matching(nodes.value, count, u.data(), v.data(),
                                                   cost.data(), mates.data(), len, &objective,
                                                   &status));
    return {static_cast<Status>(status), objective, std::move(mates)};
}

// Nothing in here is meant to be named by a program.
namespace detail {

inline Matching cheapest(Solver &graph) {
    const Status status = graph.solve();
    if (status == Status::Optimal) return {status, graph.objective(), graph.mates()};
    auto mates = buffer<std::int32_t>(graph.node_count());
    std::fill(mates.begin(), mates.end(), -1);
    return {status, std::numeric_limits<double>::infinity(), std::move(mates)};
}

/// The arguments of one call would replace these rules in silence.
inline void require_no_rules(const Solver &graph) {
    const std::vector<double> penalties = graph.penalties();
    const auto is_set = [](double penalty) { return std::isfinite(penalty); };
    if (graph.pair_count() != PairCount::Any ||
        std::any_of(penalties.begin(), penalties.end(), is_set)) {
        throw Error(ErrorCode::State,
                    "the solver has penalties or a count of pairs of its own; call its solve()");
    }
}

}  // namespace detail

/// The matching with so many pairs whose cost, with the penalties of the nodes left out, is least.
/// By default that is the cheapest of the largest matchings.
///
/// `penalty` is one number for all nodes, or one for each. `graph` holds edges, points, a matrix or
/// a distance function, and has no penalties or count of its own.
inline Matching min_cost_matching(Solver graph, PairCount pairs = PairCount::Most,
                                  const detail::Penalties &penalty = 0) {
    detail::require_no_rules(graph);
    graph.set_penalties(penalty);
    graph.set_pair_count(pairs);
    return detail::cheapest(graph);
}

/// The same, where edge e joins u[e] and v[e].
inline Matching min_cost_matching(detail::Index nodes, const detail::Indices &u,
                                  const detail::Indices &v, const detail::Reals &cost,
                                  PairCount pairs = PairCount::Most,
                                  const detail::Penalties &penalty = 0) {
    return min_cost_matching(Solver(nodes, u, v, cost), pairs, penalty);
}

/// A perfect matching of least cost on points, as Solver::from_points() takes them. An odd number
/// of points is Infeasible, unless a count of pairs or a penalty follows.
inline Matching match_points(detail::Index dimension, const detail::Reals &coordinates,
                             Metric metric = Metric::Euclidean) {
    Solver graph = Solver::from_points(dimension, coordinates, metric);
    return detail::cheapest(graph);
}

/// As min_cost_matching(), on points.
inline Matching match_points(detail::Index dimension, const detail::Reals &coordinates,
                             Metric metric, PairCount pairs, const detail::Penalties &penalty = 0) {
    return min_cost_matching(Solver::from_points(dimension, coordinates, metric), pairs, penalty);
}

}  // namespace oddcut

#endif  // ODDCUT_MATCHING_HPP
