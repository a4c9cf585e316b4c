/* oddcut_min_cost_perfect_matching(), against brute force and on bad arguments. */

#include <math.h>

#include "check.h"

enum { NODES = 8, EDGES = 20 };
static int32_t u[EDGES], v[EDGES], mate[NODES + 1];
static double cost[EDGES], total;
static oddcut_status status;

/* The least cost of covering `open` by edges from `first` on, and between `mates` if given. */
static double least(int32_t first, unsigned open, const int32_t *mates) {
    double best = open ? INFINITY : 0;
    for (int32_t e = first; e < EDGES; e++) {
        unsigned ends = 1u << u[e] | 1u << v[e];
        if (u[e] == v[e] || (open & ends) != ends || (mates && mates[u[e]] != v[e])) continue;
        double sum = cost[e] + least(e + 1, open & ~ends, mates);
        if (sum < best) best = sum;
    }
    return best;
}

static void answers(void) {
    uint64_t seed = 1;
    int optimal = 0;
    for (int trial = 0; trial < 200; trial++) {
        int32_t n = 1 + draw(&seed, NODES);
        for (int e = 0; e < EDGES; e++) {
            u[e] = draw(&seed, n);
            v[e] = draw(&seed, n);
            cost[e] = (draw(&seed, 41) - 20) / 4.0;
        }
        mate[n] = 99;
        OK(oddcut_min_cost_perfect_matching(n, EDGES, u, v, cost, mate, n + 1, &total, &status));
        CHECK(total == least(0, (1u << n) - 1, NULL) && total == least(0, (1u << n) - 1, mate));
        CHECK(status == (isinf(total) ? ODDCUT_STATUS_INFEASIBLE : ODDCUT_STATUS_OPTIMAL));
        for (int32_t i = 0; i < n; i++) CHECK(isinf(total) ? mate[i] == -1 : mate[mate[i]] == i);
        CHECK(mate[n] == 99);
        optimal += status == ODDCUT_STATUS_OPTIMAL;
    }
    CHECK(optimal > 50 && optimal < 150);
    OK(oddcut_min_cost_perfect_matching(0, 0, NULL, NULL, NULL, NULL, 0, &total, &status));
    CHECK(status == ODDCUT_STATUS_OPTIMAL && total == 0);
}

#define REFUSES(code, words, ...)                                               \
    CHECK(oddcut_min_cost_perfect_matching(__VA_ARGS__) == ODDCUT_ERR_##code && \
          strstr(oddcut_last_error(), words))

static void refusals(void) {
    u[0] = 0, v[0] = 1, total = mate[0] = status = 99;
    REFUSES(ARGUMENT, "nodes is -1", -1, 1, u, v, cost, mate, 2, &total, &status);
    REFUSES(LIMIT, "nodes", INT32_MAX, 1, u, v, cost, mate, 2, &total, &status);
    REFUSES(ARGUMENT, "count is -1", 2, -1, u, v, cost, mate, 2, &total, &status);
    REFUSES(ARGUMENT, "v[0] is 1", 1, 1, u, v, cost, mate, 2, &total, &status);
    REFUSES(ARGUMENT, "len is 1", 2, 1, u, v, cost, mate, 1, &total, &status);
    REFUSES(NULL, "u is", 2, 1, NULL, v, cost, mate, 2, &total, &status);
    REFUSES(NULL, "mate is", 2, 1, u, v, cost, NULL, 2, &total, &status);
    REFUSES(NULL, "objective is", 2, 1, u, v, cost, mate, 2, NULL, &status);
    REFUSES(NULL, "status is", 2, 1, u, v, cost, mate, 2, &total, NULL);
    cost[0] = NAN;
    REFUSES(ARGUMENT, "NaN", 2, 1, u, v, cost, mate, 2, &total, &status);
    CHECK(total == 99 && mate[0] == 99 && status == 99);
}

int main(void) {
    answers();
    refusals();
    return 0;
}
