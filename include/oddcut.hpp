// oddcut for C++17: all of oddcut.h, with ownership, containers and exceptions.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0
//
// oddcut.h says what each call means. A member has the name of its C function, less `oddcut_` and
// `get_`. A call that fails throws oddcut::Error and leaves the problem as it was.
//
// Callbacks here catch every exception and so always return. They have no need of
// oddcut_new_distance_requests, oddcut_set_progress_requests and oddcut_set_lp_requests.

#ifndef ODDCUT_HPP
#define ODDCUT_HPP

#include "oddcut.h"
#include "oddcut/assignment.hpp"
#include "oddcut/callbacks.hpp"
#include "oddcut/degrees.hpp"
#include "oddcut/error.hpp"
#include "oddcut/matching.hpp"
#include "oddcut/max_weight.hpp"
#include "oddcut/rounds.hpp"
#include "oddcut/separation.hpp"
#include "oddcut/solver.hpp"
#include "oddcut/types.hpp"
#include "oddcut/unmatched.hpp"

namespace oddcut {

/// The library's version, as "MAJOR.MINOR.PATCH".
inline const char *version() noexcept { return oddcut_version(); }

}  // namespace oddcut

#endif  // ODDCUT_HPP
