// The arguments that let nodes stay unmatched: a count of pairs, and penalties.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_UNMATCHED_HPP
#define ODDCUT_UNMATCHED_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "error.hpp"

namespace oddcut {

/// How many pairs a matching must have: a number, PairCount::Most or PairCount::Any.
class PairCount {
public:
    static const PairCount Any;
    /// As many as there can be.
    static const PairCount Most;

    template <class T, std::enable_if_t<std::is_integral_v<T> && !std::is_same_v<T, bool>, int> = 0>
    PairCount(T pairs) : code_(detail::Index(pairs).value) {
        if (code_ < 0) {
            detail::refuse("pairs is " + std::to_string(code_) +
                           ", but it must be at least 0, PairCount::Most or PairCount::Any");
        }
    }

    /// The number, unless this is Most or Any.
    std::optional<std::int32_t> exactly() const noexcept {
        return code_ < 0 ? std::nullopt : std::optional(code_);
    }

    friend bool operator==(PairCount a, PairCount b) noexcept { return a.code_ == b.code_; }
    friend bool operator!=(PairCount a, PairCount b) noexcept { return a.code_ != b.code_; }

private:
    friend class Solver;

    struct Code {
        std::int32_t value;
    };

    constexpr explicit PairCount(Code code) noexcept : code_(code.value) {}

    std::int32_t code_;
};

inline constexpr PairCount PairCount::Any{Code{ODDCUT_PAIRS_ANY}};
inline constexpr PairCount PairCount::Most{Code{ODDCUT_PAIRS_MOST}};

// Nothing in here is meant to be named by a program.
namespace detail {

/// An argument that is one penalty for all nodes, or a container with one for each.
class Penalties {
public:
    template <class T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
    Penalties(T all) : all_(Real(all).value) {}

    Penalties(std::initializer_list<Real> each) { keep(Reals(each)); }

    template <class Range, std::enable_if_t<std::is_constructible_v<Reals, const Range &>, int> = 0>
    Penalties(const Range &each) {
        keep(Reals(each));
    }

    /// One value for each of so many nodes.
    std::vector<double> spread(std::int32_t nodes) const {
        if (all_) return std::vector<double>(static_cast<std::size_t>(nodes), *all_);
        common_size("the nodes and penalty", {nodes, Index(each_.size()).value});
        return each_;
    }

private:
    void keep(const Reals &each) { each_.assign(each.data(), each.data() + each.size()); }

    std::optional<double> all_;
    std::vector<double> each_;
};

}  // namespace detail

}  // namespace oddcut

#endif  // ODDCUT_UNMATCHED_HPP
