// A perfect matching of least cost in one call.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_MATCHING_HPP
#define ODDCUT_MATCHING_HPP

#include <cstdint>
#include <utility>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "error.hpp"
#include "types.hpp"

namespace oddcut {

/// If the status is Infeasible, the objective is infinity and each mate is -1.
struct Matching {
    Status status;
    double objective;
    std::vector<std::int32_t> mates;
};

/// The simple case in one call. Edge e joins u[e] and v[e].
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

}  // namespace oddcut

#endif  // ODDCUT_MATCHING_HPP
