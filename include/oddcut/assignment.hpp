// An assignment of least cost in one call.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_ASSIGNMENT_HPP
#define ODDCUT_ASSIGNMENT_HPP

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "error.hpp"
#include "types.hpp"

namespace oddcut {

/// `columns` has the column of each row, or -1 for a row that is left out. Unless the status is
/// Optimal, the objective is infinity and each column is -1.
struct Assignment {
    Status status;
    double objective;
    std::vector<std::int32_t> columns;
};

/// Gives a partner to each row, or to each column if those are fewer. `matrix` holds row after row,
/// and infinity is no edge. For duals, limits or an explanation, use Solver::from_assignment().
inline Assignment min_cost_assignment(detail::Index rows, detail::Index columns,
                                      const detail::Reals &matrix) {
    // The library names a negative count.
    if (rows.value >= 0 && columns.value >= 0 &&
        std::int64_t{rows.value} * columns.value != matrix.size()) {
        detail::refuse("the matrix has " + std::to_string(matrix.size()) +
                       " entries, but it must have " + std::to_string(rows.value) + " rows of " +
                       std::to_string(columns.value));
    }
    const auto len = detail::room_for(rows);
    auto found = detail::buffer<std::int32_t>(len);
    double objective = 0;
    oddcut_status status = ODDCUT_STATUS_UNSOLVED;
    detail::check(oddcut_min_cost_assignment(rows.value, columns.value, matrix.data(), found.data(),
                                             len, &objective, &status));
    return {static_cast<Status>(status), objective, std::move(found)};
}

}  // namespace oddcut

#endif  // ODDCUT_ASSIGNMENT_HPP
