// The odd-set, blossom and parity inequalities that a point violates.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_SEPARATION_HPP
#define ODDCUT_SEPARATION_HPP

#include <cstddef>
#include <cstdint>
#include <string>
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

/// A set W of nodes, and a set F of the edges that leave it.
struct ViolatedCut {
    std::vector<std::int32_t> nodes, edges;
};

// Nothing in here is meant to be named by a program.
namespace detail {

/// `call` gets the last arguments of a C separator, from `count` on.
template <class Call>
std::vector<ViolatedCut> cuts_with_edges(Index nodes, std::int32_t edges, Call call) {
    const std::int32_t len = room_for(nodes), edge_len = Index(std::int64_t{2} * edges).value;
    auto start = buffer<std::int32_t>(len + 1), edge_start = start;
    auto member = buffer<std::int32_t>(len), edge = buffer<std::int32_t>(edge_len);
    std::int32_t count = 0;
    check(call(&count, start.data(), edge_start.data(), len + 1, member.data(), len, edge.data(),
               edge_len));
    auto cuts = buffer<ViolatedCut>(count);
    for (std::size_t k = 0; k < cuts.size(); k++) {
        cuts[k].nodes.assign(member.begin() + start[k], member.begin() + start[k + 1]);
        cuts[k].edges.assign(edge.begin() + edge_start[k], edge.begin() + edge_start[k + 1]);
    }
    return cuts;
}

}  // namespace detail

/// Blossom inequalities of b-matching that x violates by more than `tolerance`. `degree` is by node,
/// and `capacity` by edge; if that is empty, each is 1.
inline std::vector<ViolatedCut> separate_blossoms(
    detail::Index nodes, const detail::Indices &u, const detail::Indices &v, const detail::Reals &x,
    const detail::Indices &degree, const detail::Indices &capacity = {}, double tolerance = 1e-6) {
    const auto edges = detail::common_size("u, v and x", {u.size(), v.size(), x.size()});
    detail::common_size("the nodes and degree", {nodes.value, degree.size()});
    if (capacity.size() > 0) detail::common_size("x and capacity", {edges, capacity.size()});
    return detail::cuts_with_edges(nodes, edges, [&](auto... results) {
        return oddcut_separate_blossoms(nodes.value, edges, u.data(), v.data(), x.data(),
                                        capacity.size() > 0 ? capacity.data() : nullptr,
                                        degree.data(), tolerance, results...);
    });
}

/// Parity inequalities that x violates by more than `tolerance`. `odd` has 0 or 1 for each node; if
/// it is empty, all are even.
inline std::vector<ViolatedCut> separate_parities(
    detail::Index nodes, const detail::Indices &u, const detail::Indices &v, const detail::Reals &x,
    const detail::Indices &odd = {}, double tolerance = 1e-6) {
    const auto edges = detail::common_size("u, v and x", {u.size(), v.size(), x.size()});
    if (odd.size() > 0) detail::common_size("the nodes and odd", {nodes.value, odd.size()});
    // A list of all the nodes has the right length too.
    for (std::int32_t i = 0; i < odd.size(); i++) {
        if (odd.data()[i] == 0 || odd.data()[i] == 1) continue;
        detail::refuse("odd[" + std::to_string(i) + "] is " + std::to_string(odd.data()[i]) +
                       ", but it must be 0 or 1");
    }
    return detail::cuts_with_edges(nodes, edges, [&](auto... results) {
        return oddcut_separate_parities(nodes.value, edges, u.data(), v.data(), x.data(),
                                        odd.size() > 0 ? odd.data() : nullptr, tolerance,
                                        results...);
    });
}

}  // namespace oddcut

#endif  // ODDCUT_SEPARATION_HPP
