// What the C++ tests share. A failed check ends the program.

#ifndef CHECK_HPP
#define CHECK_HPP

#include <cstdlib>
#include <iostream>
#include <oddcut.hpp>

using namespace oddcut;
using Ints = std::vector<std::int32_t>;
using Doubles = std::vector<double>;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline void check_at(bool holds, const char *text, const char *file, int line) {
    if (holds) return;
    std::cerr << file << ':' << line << ": failed: " << text << '\n';
    std::exit(EXIT_FAILURE);
}

template <class Body>
bool throws(ErrorCode code, const char *words, Body body) {
    try {
        body();
    } catch (const Error &error) {
        if (error.code() == code && std::string(error.what()).find(words) != std::string::npos) {
            return true;
        }
        std::cerr << "it threw: " << error.what() << '\n';
    }
    return false;
}

#define CHECK(...) check_at((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define THROWS(code, words, ...) CHECK(throws(ErrorCode::code, words, [&] { __VA_ARGS__; }))

// Two triangles and a bridge, edge 6. The first round costs 3, and the optimum 12.
inline Solver two_triangles() {
    return Solver(6, {0, 1, 2, 3, 4, 5, 2}, {1, 2, 0, 4, 5, 3, 3}, {1, 1, 1, 1, 1, 1, 10});
}

inline double optimum(Solver &s) {
    CHECK(s.solve() == Status::Optimal);
    s.verify();
    return s.objective();
}

void test_all_pairs();
void test_arguments();
void test_assignment();
void test_max_weight();
void test_unmatched();
void test_callbacks();
void test_degrees();
void test_files();

#endif
