/* What the programs that measure the C ABI share. A failed check ends the program. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include <inttypes.h>
#include <math.h>
#include <oddcut.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  int32_t nodes, edges, *u, *v;
  double *cost;
} Graph;

static inline void require(int holds, const char *otherwise) {
  if (holds) return;
  fprintf(stderr, "%s\n", otherwise);
  exit(1);
}

static inline void check(oddcut_result result) {
  if (result != ODDCUT_OK) require(0, oddcut_last_error());
}

static inline void *array(int32_t count, size_t size) {
  void *items = calloc((size_t)count + 1, size);
  require(items != NULL, "out of memory");
  return items;
}

static inline double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Reads a graph as families.py writes it: the `p` line, then the edges, with no comments. */
static inline Graph next_graph(FILE *in) {
  Graph g;
  require(fscanf(in, "p edge %" SCNd32 " %" SCNd32 " ", &g.nodes, &g.edges) == 2, "no `p` line");
  g.u = array(g.edges, sizeof *g.u);
  g.v = array(g.edges, sizeof *g.v);
  g.cost = array(g.edges, sizeof *g.cost);
  for (int32_t e = 0; e < g.edges; e++) {
    char line[256], *at = line + 1;
    require(fgets(line, sizeof line, in) && line[0] == 'e', "an edge is missing");
    g.u[e] = (int32_t)strtol(at, &at, 10) - 1;
    g.v[e] = (int32_t)strtol(at, &at, 10) - 1;
    g.cost[e] = strtod(at, NULL);
  }
  return g;
}

static inline Graph read_graph(const char *path) {
  FILE *in = fopen(path, "r");
  require(in != NULL, "cannot open the graph");
  Graph g = next_graph(in);
  fclose(in);
  return g;
}

static inline void free_graph(Graph *g) {
  free(g->u);
  free(g->v);
  free(g->cost);
}

/* Reads doubles as graphs.py writes them: the counts of rows and columns, then row after row. */
static inline double *read_table(const char *path, int32_t *rows, int32_t *columns) {
  FILE *in = fopen(path, "rb");
  double shape[2];
  require(in != NULL && fread(shape, sizeof shape, 1, in) == 1, "cannot read the table");
  *rows = (int32_t)shape[0];
  *columns = (int32_t)shape[1];
  size_t row = (size_t)*columns * sizeof(double);
  double *values = array(*rows, row);
  require(fread(values, row, (size_t)*rows, in) == (size_t)*rows, "a row is missing");
  fclose(in);
  return values;
}

/* The matrix of the Euclidean distances. */
static inline double *distances(int32_t nodes, int32_t dimension, const double *points) {
  double *matrix = array(nodes, (size_t)nodes * sizeof *matrix), *entry = matrix;
  for (size_t u = 0; u < (size_t)nodes; u++)
    for (size_t v = 0; v < (size_t)nodes; v++, entry++) {
      for (int32_t axis = 0; axis < dimension; axis++) {
        double gap = points[u * dimension + axis] - points[v * dimension + axis];
        *entry += gap * gap;
      }
      *entry = sqrt(*entry);
    }
  return matrix;
}

/* A number below `bound`, the same in every run. */
static inline int32_t draw(int32_t bound) {
  static uint64_t seed = 1;
  seed = seed * 6364136223846793005u + 1442695040888963407u;
  return (int32_t)((seed >> 33) % (uint64_t)bound);
}

static inline int ascending(const void *one, const void *other) {
  double a = *(const double *)one, b = *(const double *)other;
  return (a > b) - (a < b);
}

/* Sorts the values, so that the last is then the worst. */
static inline double median(double *values, int count) {
  qsort(values, (size_t)count, sizeof *values, ascending);
  return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static inline oddcut_solver *load(const Graph *g) {
  oddcut_solver *solver;
  check(oddcut_new(g->nodes, &solver));
  check(oddcut_add_edges(solver, g->edges, g->u, g->v, g->cost));
  return solver;
}

/* Solves to the end. With no perfect matching the optimum is infinite. */
static inline double optimum(oddcut_solver *solver) {
  oddcut_status status;
  double cost = INFINITY;
  check(oddcut_solve(solver, &status));
  if (status != ODDCUT_STATUS_INFEASIBLE) check(oddcut_get_objective(solver, &cost));
  return cost;
}

#endif
