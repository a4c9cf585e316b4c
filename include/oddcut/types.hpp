// The constants of oddcut.h as enums, and the plain values that calls take and return.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_TYPES_HPP
#define ODDCUT_TYPES_HPP

#include <cstdint>

#include "../oddcut.h"

namespace oddcut {

enum class Status : std::int32_t {
    Unsolved = ODDCUT_STATUS_UNSOLVED,
    Fractional = ODDCUT_STATUS_FRACTIONAL,
    Optimal = ODDCUT_STATUS_OPTIMAL,
    Infeasible = ODDCUT_STATUS_INFEASIBLE,
    Cutoff = ODDCUT_STATUS_CUTOFF,
    TimeLimit = ODDCUT_STATUS_TIME_LIMIT,
    Interrupted = ODDCUT_STATUS_INTERRUPTED,
};

enum class Backend : std::int32_t {
    Native = ODDCUT_BACKEND_NATIVE,
    Microlp = ODDCUT_BACKEND_MICROLP,
    Glpk = ODDCUT_BACKEND_GLPK,
    Cbc = ODDCUT_BACKEND_CBC,
    Callback = ODDCUT_BACKEND_CALLBACK,
};

enum class Cardinality : std::int32_t {
    Any = ODDCUT_CARDINALITY_ANY,
    Largest = ODDCUT_CARDINALITY_LARGEST,
};

enum class EdgeState : std::int32_t {
    Free = ODDCUT_EDGE_FREE,
    Forced = ODDCUT_EDGE_FORCED,
    Forbidden = ODDCUT_EDGE_FORBIDDEN,
};

enum class TieBreak : std::int32_t {
    Seeded = ODDCUT_TIE_BREAK_SEEDED,
    EdgeOrder = ODDCUT_TIE_BREAK_EDGE_ORDER,
};

enum class Method : std::int32_t {
    Extremal = ODDCUT_METHOD_EXTREMAL,
    Repair = ODDCUT_METHOD_REPAIR,
    Classic = ODDCUT_METHOD_CLASSIC,
};

enum class Counter : std::int32_t {
    Rounds = ODDCUT_COUNTER_ROUNDS,
    Grows = ODDCUT_COUNTER_GROWS,
    Shrinks = ODDCUT_COUNTER_SHRINKS,
    Expansions = ODDCUT_COUNTER_EXPANSIONS,
    Lps = ODDCUT_COUNTER_LPS,
};

enum class Model : std::int32_t {
    Perfect = ODDCUT_MODEL_PERFECT,
    AtMostOne = ODDCUT_MODEL_AT_MOST_ONE,
};

enum class Metric : std::int32_t {
    Euclidean = ODDCUT_METRIC_EUCLIDEAN,
    EuclideanRounded = ODDCUT_METRIC_EUCLIDEAN_ROUNDED,
    EuclideanCeiling = ODDCUT_METRIC_EUCLIDEAN_CEILING,
    PseudoEuclidean = ODDCUT_METRIC_PSEUDO_EUCLIDEAN,
    Geographic = ODDCUT_METRIC_GEOGRAPHIC,
    Manhattan = ODDCUT_METRIC_MANHATTAN,
    ManhattanRounded = ODDCUT_METRIC_MANHATTAN_ROUNDED,
    Maximum = ODDCUT_METRIC_MAXIMUM,
    MaximumRounded = ODDCUT_METRIC_MAXIMUM_ROUNDED,
    Haversine = ODDCUT_METRIC_HAVERSINE,
};

struct Edge {
    std::int32_t u, v;
    double cost;
};

struct Cut {
    std::int32_t parent;  ///< The smallest cut around this one, or -1.
    double dual;
};

}  // namespace oddcut

#endif  // ODDCUT_TYPES_HPP
