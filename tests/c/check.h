/* What the C tests share. A failed check ends the program. */

#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <oddcut.h>

static inline void check_at(int holds, const char *text, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", file, line, text, oddcut_last_error());
    exit(EXIT_FAILURE);
}

#define CHECK(condition) check_at(!!(condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == ODDCUT_OK)
#define FAILS(call, code, words) \
    CHECK((call) == ODDCUT_ERR_##code && strstr(oddcut_last_error(), words))

/* A number below `bound`, the same on every platform. */
static inline int32_t draw(uint64_t *seed, int32_t bound) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (int32_t)((*seed >> 33) % (uint64_t)bound);
}

/* Two triangles and a bridge, edge 6. The first round costs 3, and the optimum 12. */
static inline oddcut_solver *two_triangles(void) {
    const int32_t u[] = {0, 1, 2, 3, 4, 5, 2}, v[] = {1, 2, 0, 4, 5, 3, 3};
    const double cost[] = {1, 1, 1, 1, 1, 1, 10};
    oddcut_solver *s;
    OK(oddcut_new(6, &s));
    OK(oddcut_add_edges(s, 7, u, v, cost));
    return s;
}

static inline oddcut_status status_of(const oddcut_solver *s) {
    oddcut_status status;
    OK(oddcut_get_status(s, &status));
    return status;
}

static inline double objective_of(const oddcut_solver *s) {
    double objective;
    OK(oddcut_get_objective(s, &objective));
    return objective;
}

static inline double optimum_of(oddcut_solver *s) {
    oddcut_status status;
    OK(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_OPTIMAL);
    OK(oddcut_verify(s));
    return objective_of(s);
}

#endif
