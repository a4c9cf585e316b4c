// The odd-set inequalities that a point violates.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_SEPARATION_HPP
#define ODDCUT_SEPARATION_HPP

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "error.hpp"
#include "types.hpp"

namespace oddcut {

/// Disjoint odd sets of nodes whose inequality x violates by more than `tolerance`.
inline std::vector<std::vector<std::int32_t>> separate(
    detail::Index nodes, const detail::Indices &u, const detail::Indices &v, const detail::Reals &x,
    Model model = Model::Perfect, double tolerance = 1e-6) {
    const auto edges = detail::common_size("u, v and x", {u.size(), v.size(), x.size()});
    const auto len = detail::room_for(nodes);
    auto start = detail::buffer<std::int32_t>(len + 1), member = detail::buffer<std::int32_t>(len);
    std::int32_t count = 0;
    detail::check(oddcut_separate(nodes.value, edges, u.data(), v.data(), x.data(),
                                  static_cast<std::int32_t>(model), tolerance, &count, start.data(),
                                  len + 1, member.data(), len));
    auto sets = detail::buffer<std::vector<std::int32_t>>(count);
    for (std::size_t k = 0; k < sets.size(); k++) {
        sets[k].assign(member.begin() + start[k], member.begin() + start[k + 1]);
    }
    return sets;
}

}  // namespace oddcut

#endif  // ODDCUT_SEPARATION_HPP
