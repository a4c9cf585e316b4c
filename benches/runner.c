/* Usage: runner solve|rounds GRAPH.dimacs
 * Solves a graph through the C ABI and prints "COST SECONDS", or "infeasible SECONDS", as the peer
 * does. SECONDS runs from arrays in memory to the mates; reading is left out. */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <oddcut.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  int32_t nodes, edges, *u, *v;
  double *cost;
} Graph;

static void require(int holds, const char *otherwise) {
  if (holds) return;
  fprintf(stderr, "runner: %s\n", otherwise);
  exit(1);
}

static void check(oddcut_result result) {
  if (result != ODDCUT_OK) require(0, oddcut_last_error());
}

static void *array(int32_t count, size_t size) {
  void *items = calloc((size_t)count + 1, size);
  require(items != NULL, "out of memory");
  return items;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Reads a file as families.py writes it: the `p` line, then the edges, with no comments. */
static Graph read_graph(const char *path) {
  FILE *in = fopen(path, "r");
  require(in != NULL, "cannot open the graph");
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
  fclose(in);
  return g;
}

/* Calls `step` on a new handle until the status is final. */
static void time_to_mates(const Graph *g, oddcut_result step(oddcut_solver *, oddcut_status *)) {
  int32_t *mate = array(g->nodes, sizeof *mate);
  oddcut_solver *solver;
  oddcut_status status;

  double start = now();
  check(oddcut_new(g->nodes, &solver));
  check(oddcut_add_edges(solver, g->edges, g->u, g->v, g->cost));
  do {
    check(step(solver, &status));
  } while (status == ODDCUT_STATUS_FRACTIONAL);
  if (status == ODDCUT_STATUS_OPTIMAL) check(oddcut_get_mates(solver, mate, g->nodes));
  double seconds = now() - start;

  if (status == ODDCUT_STATUS_INFEASIBLE) {
    printf("infeasible %.6f\n", seconds);
  } else {
    double cost;
    check(oddcut_get_objective(solver, &cost));
    for (int32_t v = 0; v < g->nodes; v++)
      require(mate[v] >= 0 && mate[v] != v && mate[mate[v]] == v, "the mates are no matching");
    printf("%.17g %.6f\n", cost, seconds);
  }
  oddcut_free(solver);
  free(mate);
}

int main(int argc, char **argv) {
  const char *usage = "usage: runner solve|rounds GRAPH.dimacs";
  require(argc == 3, usage);
  int by_rounds = strcmp(argv[1], "rounds") == 0;
  require(by_rounds || strcmp(argv[1], "solve") == 0, usage);
  Graph g = read_graph(argv[2]);
  time_to_mates(&g, by_rounds ? oddcut_run_round : oddcut_solve);
  free(g.u);
  free(g.v);
  free(g.cost);
  return 0;
}
