// C++ numbers, containers and strings as checked arguments of C calls.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_ARGUMENTS_HPP
#define ODDCUT_ARGUMENTS_HPP

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "../oddcut.h"
#include "error.hpp"

namespace oddcut {

// Nothing in here is meant to be named by a program.
namespace detail {

/// An argument of any integer type, which must fit int32_t.
struct Index {
    template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
    Index(T given) : value(static_cast<std::int32_t>(given)) {
        if (static_cast<T>(value) != given || (std::is_unsigned_v<T> && value < 0)) {
            refuse("a number or count is " + std::to_string(given) + ", but it must fit int32_t");
        }
    }
    std::int32_t value;
};

/// An argument of any arithmetic type, which a double must hold exactly.
struct Real {
    template <class T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
    Real(T given) : value(static_cast<double>(given)) {
        constexpr int digits = std::numeric_limits<T>::digits;
        if constexpr (digits > std::numeric_limits<double>::digits) {
            // The largest integers round up to a double that cannot be converted back.
            const bool beyond = std::is_integral_v<T> && value >= std::ldexp(1.0, digits);
            if (!std::isnan(value) && (beyond || static_cast<T>(value) != given)) {
                refuse("a value is " + std::to_string(given) + ", but no double holds it exactly");
            }
        }
    }
    double value;
};

template <class Range, class T, class = void>
inline constexpr bool is_array_of = false;

template <class Range, class T>
inline constexpr bool
    is_array_of<Range, T, std::void_t<decltype(std::data(std::declval<const Range &>()))>> =
        std::is_same_v<decltype(std::data(std::declval<const Range &>())), const T *>;

/// A container as a C array, for the length of one call. Only other types and layouts are copied.
template <class Item>
class Array {
    using T = decltype(Item::value);

public:
    Array(std::initializer_list<Item> items) { convert(items); }

    template <class Range, class Given = decltype(*std::begin(std::declval<const Range &>())),
              std::enable_if_t<std::is_convertible_v<Given, Item>, int> = 0>
    Array(const Range &items) {
        if constexpr (is_array_of<Range, T>) {
            data_ = std::data(items);
            size_ = Index(std::size(items)).value;
        } else {
            convert(items);
        }
    }

    Array(const Array &) = delete;
    Array &operator=(const Array &) = delete;

    const T *data() const noexcept { return data_; }
    std::int32_t size() const noexcept { return size_; }

private:
    template <class Range>
    void convert(const Range &items) {
        for (Item item : items) copy_.push_back(item.value);
        data_ = copy_.data();
        size_ = Index(copy_.size()).value;
    }

    std::vector<T> copy_;
    const T *data_ = nullptr;
    std::int32_t size_ = 0;
};

using Indices = Array<Index>;
using Reals = Array<Real>;

inline std::int32_t common_size(const char *names, std::initializer_list<std::int32_t> sizes) {
    const std::int32_t first = *sizes.begin();
    for (std::int32_t size : sizes) {
        if (size != first) {
            refuse(std::string(names) + " must have the same length, but one has " +
                   std::to_string(first) + " items and another " + std::to_string(size));
        }
    }
    return first;
}

template <class T>
std::vector<T> buffer(std::int32_t len) {
    return std::vector<T>(static_cast<std::size_t>(len));
}

/// The length of a buffer by node. A count beyond the limit must not take gigabytes first.
inline std::int32_t room_for(Index nodes) {
    if (nodes.value > (1 << 28)) {
        const auto given = std::to_string(nodes.value);
        throw Error(ErrorCode::Limit, "nodes is " + given + ", but it must be at most 2^28");
    }
    return nodes.value < 0 ? 0 : nodes.value;
}

inline const char *c_path(const std::optional<std::string> &path) {
    if (!path) return nullptr;
    if (path->find('\0') != std::string::npos) refuse("a path must not hold a NUL character");
    return path->c_str();
}

/// Strings as a C array that ends with NULL. It lasts as long as they do.
inline std::vector<const char *> c_strings(const std::vector<std::string> &strings) {
    std::vector<const char *> pointers;
    for (const std::string &string : strings) {
        if (string.find('\0') != std::string::npos) refuse("a text must not hold a NUL character");
        pointers.push_back(string.c_str());
    }
    pointers.push_back(nullptr);
    return pointers;
}

}  // namespace detail

}  // namespace oddcut

#endif  // ODDCUT_ARGUMENTS_HPP
