/* The model that the three hosts solve: a perfect matching of least cost under budgets.
 *
 *     minimise    sum of cost[e] x[e]
 *     subject to  x(edges that leave v) = 1            for each node v
 *                 sum of weight[b][e] x[e] <= limit    for each budget b
 *                 x[e] is 0 or 1
 *
 * This file only makes instances and reports answers. It is both C and C++.
 * two_matching.c takes only its graphs. */

#ifndef MODEL_H
#define MODEL_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_NODES = 2000, MAX_BUDGETS = 4, NEIGHBOURS = 6 };
enum { MAX_EDGES = MAX_NODES * (NEIGHBOURS + 1) };

/* Costs, weights and the limit are whole numbers. */
typedef struct {
    int32_t nodes, edges, budgets;
    int32_t u[MAX_EDGES], v[MAX_EDGES];
    double cost[MAX_EDGES], weight[MAX_BUDGETS][MAX_EDGES], limit;
    int plain; /* Solve without oddcut. */
} model;

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(1);
}

/* From 0 to below - 1, and the same on every platform, as rand() is not. */
static double draw(uint64_t *seed, unsigned below) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (double)((*seed >> 33) % below);
}

static void join(model *m, int32_t u, int32_t v, double distance, uint64_t *seed) {
    for (int32_t e = 0; e < m->edges; e++)
        if ((m->u[e] == u && m->v[e] == v) || (m->u[e] == v && m->v[e] == u)) return;
    int32_t e = m->edges++;
    m->u[e] = u;
    m->v[e] = v;
    m->cost[e] = round(distance);
    for (int b = 0; b < m->budgets; b++) m->weight[b][e] = 1 + draw(seed, 100);
}

/* Random points in a square, each joined to its nearest neighbours. */
static void generate(model *m, uint64_t seed) {
    double x[MAX_NODES], y[MAX_NODES], distance[MAX_NODES];
    for (int32_t u = 0; u < m->nodes; u++) {
        x[u] = draw(&seed, 1000);
        y[u] = draw(&seed, 1000);
    }
    for (int32_t u = 0; u < m->nodes; u++) {
        for (int32_t v = 0; v < m->nodes; v++) distance[v] = hypot(x[u] - x[v], y[u] - y[v]);
        /* These edges see to it that the graph has a perfect matching. */
        if (u % 2) join(m, u, u - 1, distance[u - 1], &seed);
        distance[u] = INFINITY;
        for (int k = 0; k < NEIGHBOURS && k < m->nodes - 1; k++) {
            int32_t nearest = 0;
            for (int32_t v = 1; v < m->nodes; v++)
                if (distance[v] < distance[nearest]) nearest = v;
            join(m, u, nearest, distance[nearest], &seed);
            distance[nearest] = INFINITY;
        }
    }
}

static int32_t argument(const char *name, const char *text, long least, long most) {
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text || *end || value < least || value > most) {
        fprintf(stderr, "%s is \"%s\", but must be from %ld to %ld\n", name, text, least, most);
        exit(1);
    }
    return (int32_t)value;
}

static inline const model *read_arguments(int argc, char **argv) {
    static model m;
    m.plain = argc == 6 && strcmp(argv[5], "plain") == 0;
    if (argc != 5 + m.plain) fail("arguments: NODES BUDGETS MEAN_WEIGHT SEED [plain]");
    m.nodes = argument("NODES", argv[1], 2, MAX_NODES);
    if (m.nodes % 2) fail("NODES must be even");
    m.budgets = argument("BUDGETS", argv[2], 1, MAX_BUDGETS);
    m.limit = m.nodes / 2 * argument("MEAN_WEIGHT", argv[3], 0, 100);
    generate(&m, (uint64_t)argument("SEED", argv[4], 0, INT32_MAX));
    return &m;
}

static double sum_over(const model *m, const double *x, const double *value) {
    double sum = 0;
    for (int32_t e = 0; e < m->edges; e++)
        if (x[e] > 0.5) sum += value[e];
    return sum;
}

/* Checks x against the model, and prints its cost and the effort. NULL stands for infeasible. */
static inline void report(const model *m, const double *x, long tree_nodes, long cuts,
                          clock_t began) {
    double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    if (x) {
        int degree[MAX_NODES] = {0};
        for (int32_t e = 0; e < m->edges; e++) {
            degree[m->u[e]] += x[e] > 0.5;
            degree[m->v[e]] += x[e] > 0.5;
        }
        for (int32_t v = 0; v < m->nodes; v++)
            if (degree[v] != 1) fail("the answer is not a perfect matching");
        for (int b = 0; b < m->budgets; b++)
            if (sum_over(m, x, m->weight[b]) > m->limit) fail("the answer is over a budget");
        printf("cost %.0f", sum_over(m, x, m->cost));
    } else {
        printf("cost infeasible");
    }
    printf(" tree-nodes %ld cuts %ld seconds %.3f\n", tree_nodes, cuts, seconds);
}

#endif
