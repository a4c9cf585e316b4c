/* The postman's tour: against brute force on multigraphs with loops, and its errors. */

#include <math.h>

#include "check.h"

enum { NODES = 5, EDGES = 8, ROOM = 2 * EDGES + 1 };

static int32_t node[ROOM], edge[ROOM], count;
static double length;

static oddcut_result tour(const oddcut_solver *s, int32_t start) {
    return oddcut_get_tour(s, start, node, edge, ROOM, &count, &length);
}

/* Each set of edges to walk twice is tried. */
static double shortest(const int32_t *u, const int32_t *v, const double *cost) {
    double best = INFINITY;
    for (unsigned twice = 0; twice < 1u << EDGES; twice++) {
        unsigned odd = 0;
        double total = 0;
        for (int32_t e = 0; e < EDGES; e++) {
            total += twice >> e & 1 ? 2 * cost[e] : cost[e];
            if (!(twice >> e & 1)) odd ^= 1u << u[e] ^ 1u << v[e];
        }
        if (!odd && total < best) best = total;
    }
    return best;
}

static void against_brute_force(uint64_t seed) {
    int32_t u[EDGES], v[EDGES], start = draw(&seed, NODES + 1) - 1;
    double cost[EDGES], total = 0;
    unsigned walked = 0;
    oddcut_solver *s;
    /* The first edges make a spanning tree. */
    for (int32_t e = 0; e < EDGES; e++) {
        u[e] = e + 1 < NODES ? e + 1 : draw(&seed, NODES);
        v[e] = draw(&seed, e + 1 < NODES ? e + 1 : NODES);
        cost[e] = draw(&seed, 9) / 2.0;
    }
    OK(oddcut_new(NODES, &s));
    OK(oddcut_add_edges(s, EDGES, u, v, cost));
    OK(oddcut_set_postman_degrees(s, NULL));
    optimum_of(s);
    OK(tour(s, start));
    CHECK(node[0] == (start < 0 ? u[0] : start) && node[count] == node[0]);
    for (int32_t i = 0; i < count; i++) {
        const int32_t e = edge[i], from = node[i], to = node[i + 1];
        CHECK((u[e] == from && v[e] == to) || (u[e] == to && v[e] == from));
        walked |= 1u << e;
        total += cost[e];
    }
    CHECK(walked + 1 == 1u << EDGES && total == length && length == shortest(u, v, cost));
    oddcut_free(s);
}

static void no_streets(void) {
    oddcut_solver *s;
    OK(oddcut_new(2, &s));
    OK(oddcut_set_postman_degrees(s, NULL));
    CHECK(optimum_of(s) == 0);
    node[0] = -7;
    OK(tour(s, -1));
    CHECK(count == 0 && length == 0 && node[0] == -7);
    OK(tour(s, 1));
    CHECK(count == 0 && node[0] == 1);
    oddcut_free(s);
}

static void errors(void) {
    const char *names[] = {"a", "b", "c", "d", "e", "f", "isle"};
    oddcut_solver *s = two_triangles();
    count = node[0] = edge[0] = -7;
    CHECK(optimum_of(s) == 12);
    FAILS(tour(s, -1), STATE, "postman's degrees");
    OK(oddcut_add_nodes(s, 1));
    OK(oddcut_set_postman_degrees(s, names));
    FAILS(tour(s, -1), STATE, "UNSOLVED");
    CHECK(optimum_of(s) == 10);
    FAILS(tour(s, -2), ARGUMENT, "start is -2");
    FAILS(tour(s, 7), ARGUMENT, "start is 7");
    FAILS(tour(s, 6), ARGUMENT, "no street");
    FAILS(oddcut_get_tour(s, 0, node, edge, 8, &count, &length), ARGUMENT, "len is 8");
    FAILS(oddcut_get_tour(s, 0, node, NULL, ROOM, &count, &length), NULL, "edge");
    FAILS(oddcut_get_tour(s, 0, node, edge, ROOM, NULL, &length), NULL, "count");
    FAILS(oddcut_get_tour(s, 0, node, edge, ROOM, &count, NULL), NULL, "cost");
    CHECK(count == -7 && node[0] == -7 && edge[0] == -7);
    OK(oddcut_get_tour(s, 0, node, edge, 9, &count, &length));
    CHECK(count == 8 && length == 26);

    OK(oddcut_add_edge(s, 6, 6, 1, NULL));
    optimum_of(s);
    FAILS(tour(s, -1), STATE, "one closed walk");
    FAILS(oddcut_set_postman_degrees(s, NULL), ARGUMENT, "from 0 to 6");
    FAILS(oddcut_set_postman_degrees(s, names), ARGUMENT, "from a to isle");
    OK(oddcut_set_cost(s, 1, -1));
    FAILS(oddcut_set_postman_degrees(s, names), ARGUMENT, "from b to c has the negative");
    names[3] = NULL;
    FAILS(oddcut_set_postman_degrees(s, names), NULL, "name");
    oddcut_free(s);
}

int main(void) {
    for (uint64_t seed = 1; seed <= 60; seed++) against_brute_force(seed);
    no_streets();
    errors();
    return 0;
}
