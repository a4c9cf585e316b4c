// Callbacks, and how what they throw gets past the library's frames.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_CALLBACKS_HPP
#define ODDCUT_CALLBACKS_HPP

#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <memory>
#include <utility>

#include "../oddcut.h"
#include "error.hpp"
#include "types.hpp"

namespace oddcut {

struct Progress {
    double lower_bound;
    std::int32_t remaining;  ///< Odd cycles and exposed nodes.
    double seconds;
};

using Lp = oddcut_lp;

/// Returns true to stop the round or solve.
using ProgressCallback = std::function<bool(const Progress &)>;

/// Writes an optimal vertex to `x` and returns Status::Optimal, or returns Status::Infeasible.
using LpCallback = std::function<Status(const Lp &lp, double *x)>;

/// The distance of the nodes u < v, the same each time. Infinity means no edge.
using DistanceCallback = std::function<double(std::int32_t u, std::int32_t v)>;

// Nothing in here is meant to be named by a program.
namespace detail {

/// What a callback threw on this thread. It waits here while the library's frames return.
inline std::exception_ptr &thrown() noexcept {
    static thread_local std::exception_ptr exception;
    return exception;
}

template <class Body>
std::int32_t contain(std::int32_t failure, Body body) noexcept {
    try {
        if (!thrown()) return static_cast<std::int32_t>(body());
    } catch (...) {
        thrown() = std::current_exception();
    }
    return failure;
}

inline std::int32_t call_progress(void *callback, double bound, std::int32_t remaining,
                                  double seconds) noexcept {
    const Progress progress{bound, remaining, seconds};
    return contain(1, [&] { return (*static_cast<ProgressCallback *>(callback))(progress); });
}

inline oddcut_status call_lp(void *callback, const Lp *lp, double *x) noexcept {
    return contain(-1, [&] { return (*static_cast<LpCallback *>(callback))(*lp, x); });
}

inline double call_distance(void *callback, std::int32_t u, std::int32_t v) noexcept {
    try {
        return (*static_cast<DistanceCallback *>(callback))(u, v);
    } catch (...) {
        thrown() = std::current_exception();
        return std::numeric_limits<double>::quiet_NaN();
    }
}

/// Checks a call that can run callbacks, and throws what they threw.
template <class Call>
void check_with_callbacks(Call call) {
    // A call through handle() may have left an exception that nothing collected.
    thrown() = nullptr;
    const oddcut_result result = call();
    if (auto exception = std::exchange(thrown(), nullptr)) std::rethrow_exception(exception);
    check(result);
}

template <class Callback>
std::shared_ptr<Callback> share(Callback callback) {
    return callback ? std::make_shared<Callback>(std::move(callback)) : nullptr;
}

}  // namespace detail

}  // namespace oddcut

#endif  // ODDCUT_CALLBACKS_HPP
