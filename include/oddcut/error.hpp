// Failed calls as exceptions.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_ERROR_HPP
#define ODDCUT_ERROR_HPP

#include <cstdint>
#include <stdexcept>
#include <string>

#include "../oddcut.h"

namespace oddcut {

enum class ErrorCode : std::int32_t {
    Null = ODDCUT_ERR_NULL,
    Argument = ODDCUT_ERR_ARGUMENT,
    State = ODDCUT_ERR_STATE,
    Limit = ODDCUT_ERR_LIMIT,
    Memory = ODDCUT_ERR_MEMORY,
    Backend = ODDCUT_ERR_BACKEND,
    Certificate = ODDCUT_ERR_CERTIFICATE,
    Internal = ODDCUT_ERR_INTERNAL,
};

/// A failed call. what() names the cause.
class Error : public std::runtime_error {
public:
    Error(ErrorCode code, const std::string &message) : std::runtime_error(message), code_(code) {}
    ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

// Nothing in here is meant to be named by a program.
namespace detail {

inline void check(oddcut_result result) {
    if (result != ODDCUT_OK) throw Error(static_cast<ErrorCode>(result), oddcut_last_error());
}

[[noreturn]] inline void refuse(const std::string &message) {
    throw Error(ErrorCode::Argument, message);
}

}  // namespace detail

}  // namespace oddcut

#endif  // ODDCUT_ERROR_HPP
