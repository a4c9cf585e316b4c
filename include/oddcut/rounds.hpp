// A solver's rounds as a range.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_ROUNDS_HPP
#define ODDCUT_ROUNDS_HPP

#include <cstddef>
#include <iterator>

#include "solver.hpp"
#include "types.hpp"

namespace oddcut {

/// The statuses of a solver's remaining rounds, for one pass.
class Solver::Rounds {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Status;
        using difference_type = std::ptrdiff_t;
        using pointer = const Status *;
        using reference = Status;

        iterator() = default;
        Status operator*() const noexcept { return status_; }
        bool operator==(const iterator &other) const noexcept { return solver_ == other.solver_; }
        bool operator!=(const iterator &other) const noexcept { return !(*this == other); }

        iterator &operator++() {
            return *this = status_ == Status::Fractional ? iterator(*solver_) : iterator();
        }

        iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }

    private:
        friend Rounds;
        explicit iterator(Solver &solver) : solver_(&solver), status_(solver.run_round()) {}

        Solver *solver_ = nullptr;
        Status status_ = Status::Unsolved;
    };

    iterator begin() const { return iterator(*solver_); }
    iterator end() const noexcept { return {}; }

private:
    friend Solver;
    explicit Rounds(Solver &solver) : solver_(&solver) {}

    Solver *solver_;
};

inline Solver::Rounds Solver::rounds() & { return Rounds(*this); }

}  // namespace oddcut

#endif  // ODDCUT_ROUNDS_HPP
