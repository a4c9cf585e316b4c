// How many chosen edges a node may have, and the postman's tour.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_DEGREES_HPP
#define ODDCUT_DEGREES_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "arguments.hpp"

namespace oddcut {

/// A node has least(), least() + step(), ... up to most() chosen edges.
class Degree {
public:
    /// Any number of edges, as at a boundary node of a T-join.
    static const Degree Any;
    static const Degree Even;
    static const Degree Odd;

    /// Exactly so many. No constructor takes a range, so {1, 2} always means two nodes.
    template <class T, std::enable_if_t<std::is_integral_v<T> && !std::is_same_v<T, bool>, int> = 0>
    Degree(T count) : Degree(between(count, count)) {}

    /// `step` is 1 or 2. `most` may exceed a node's edges, so INT32_MAX sets no limit.
    static Degree between(detail::Index least, detail::Index most, detail::Index step = 1) {
        return Degree(Range{}, least.value, most.value, step.value);
    }

    std::int32_t least() const noexcept { return least_; }
    std::int32_t most() const noexcept { return most_; }
    std::int32_t step() const noexcept { return step_; }

    friend bool operator==(Degree a, Degree b) noexcept {
        return a.least_ == b.least_ && a.most_ == b.most_ && a.step_ == b.step_;
    }

    friend bool operator!=(Degree a, Degree b) noexcept { return !(a == b); }

private:
    struct Range {};

    constexpr explicit Degree(Range, std::int32_t least, std::int32_t most,
                              std::int32_t step) noexcept
        : least_(least), most_(most), step_(step) {}

    std::int32_t least_, most_, step_;
};

inline constexpr Degree Degree::Any{Range{}, 0, INT32_MAX, 1};
inline constexpr Degree Degree::Even{Range{}, 0, INT32_MAX, 2};
inline constexpr Degree Degree::Odd{Range{}, 1, INT32_MAX, 2};

/// A closed walk. Step i goes from nodes[i] to nodes[i + 1] over edges[i].
struct Tour {
    double cost;
    std::vector<std::int32_t> nodes, edges;
};

// Nothing in here is meant to be named by a program.
namespace detail {

/// An argument that is one degree for all nodes, or a container with one for each.
class Degrees {
public:
    struct Columns {
        std::vector<std::int32_t> least, most, step;
    };

    template <class T, std::enable_if_t<std::is_convertible_v<T, Degree>, int> = 0>
    Degrees(T all) : all_(Degree(all)) {}

    Degrees(std::initializer_list<Degree> each) : each_(each) {}

    template <class Range, class Given = decltype(*std::begin(std::declval<const Range &>())),
              std::enable_if_t<std::is_convertible_v<Given, Degree>, int> = 0>
    Degrees(const Range &each) : each_(std::begin(each), std::end(each)) {}

    /// One value for each of so many nodes.
    Columns spread(std::int32_t nodes) const {
        if (!all_) common_size("the nodes and degree", {nodes, Index(each_.size()).value});
        Columns columns;
        for (std::size_t i = 0; i < static_cast<std::size_t>(nodes); i++) {
            const Degree &degree = all_ ? *all_ : each_[i];
            columns.least.push_back(degree.least());
            columns.most.push_back(degree.most());
            columns.step.push_back(degree.step());
        }
        return columns;
    }

private:
    std::optional<Degree> all_;
    std::vector<Degree> each_;
};

}  // namespace detail

}  // namespace oddcut

#endif  // ODDCUT_DEGREES_HPP
