/* Usage: runner MODE GRAPH.dimacs
 * Solves a graph through the C ABI and prints "COST SECONDS", or "infeasible SECONDS", as the peer
 * does. SECONDS runs from arrays in memory to the mates; reading is left out. With an LP backend
 * as MODE, the seconds inside the LP solver follow. In the modes separate-*, SECONDS is the time to
 * separate the first relaxation. The mode sevenths divides the costs by 7, and prints 7 times the
 * optimum, rounded. */
#define _POSIX_C_SOURCE 200809L
#include "program.h"

/* Calls `step` on a new handle until the status is final. */
static void time_to_mates(const Graph *g, int32_t backend,
                          oddcut_result step(oddcut_solver *, oddcut_status *)) {
  int32_t *mate = array(g->nodes, sizeof *mate);
  oddcut_solver *solver;
  oddcut_status status;

  double start = now();
  check(oddcut_new(g->nodes, &solver));
  check(oddcut_add_edges(solver, g->edges, g->u, g->v, g->cost));
  check(oddcut_set_backend(solver, backend));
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
  if (backend != ODDCUT_BACKEND_NATIVE) {
    check(oddcut_get_lp_time(solver, &seconds));
    printf("%.6f\n", seconds);
  }
  oddcut_free(solver);
  free(mate);
}

/* Separates the first relaxation, with every edge passed, and checks that the cuts are its odd cycles. */
static void time_separation(const Graph *g, int32_t model) {
  int32_t n = g->nodes, count, unmatched = 0;
  int32_t *mate = array(n, sizeof *mate), *member = array(n, sizeof *member);
  int32_t *first = array(n + 1, sizeof *first);
  double *x = array(g->edges, sizeof *x), cost;
  oddcut_solver *solver;
  oddcut_status status;
  check(oddcut_new(n, &solver));
  check(oddcut_add_edges(solver, g->edges, g->u, g->v, g->cost));
  check(oddcut_run_round(solver, &status));
  check(oddcut_get_edge_values(solver, x, g->edges));
  check(oddcut_get_mates(solver, mate, n));

  double start = now();
  check(oddcut_separate(n, g->edges, g->u, g->v, x, model, 1e-6, &count, first, n + 1, member, n));
  double seconds = now() - start;

  for (int32_t v = 0; v < n; v++) unmatched += mate[v] < 0;
  require(first[count] == unmatched, "the cuts do not cover the odd cycles");
  for (int32_t i = 0; i < unmatched; i++) require(mate[member[i]] < 0, "a cut holds a matched node");
  check(oddcut_solve(solver, &status));
  if (status == ODDCUT_STATUS_INFEASIBLE) {
    printf("infeasible %.6f\n", seconds);
  } else {
    check(oddcut_get_objective(solver, &cost));
    printf("%.17g %.6f\n", cost, seconds);
  }
  oddcut_free(solver);
  free(mate);
  free(member);
  free(first);
  free(x);
}

static void time_sevenths(Graph *g) {
  int32_t *mate = array(g->nodes, sizeof *mate);
  for (int32_t e = 0; e < g->edges; e++) g->cost[e] /= 7;

  double start = now(), cost;
  oddcut_status status;
  oddcut_solver *solver = load(g);
  check(oddcut_solve(solver, &status));
  check(oddcut_get_mates(solver, mate, g->nodes));
  double seconds = now() - start;

  check(oddcut_get_objective(solver, &cost));
  printf("%.0f %.6f\n", 7 * cost, seconds);
  oddcut_free(solver);
  free(mate);
}

static void run(const char *mode, Graph *g) {
  if (!strcmp(mode, "solve")) time_to_mates(g, ODDCUT_BACKEND_NATIVE, oddcut_solve);
  else if (!strcmp(mode, "sevenths")) time_sevenths(g);
  else if (!strcmp(mode, "rounds")) time_to_mates(g, ODDCUT_BACKEND_NATIVE, oddcut_run_round);
  else if (!strcmp(mode, "microlp")) time_to_mates(g, ODDCUT_BACKEND_MICROLP, oddcut_solve);
  else if (!strcmp(mode, "glpk")) time_to_mates(g, ODDCUT_BACKEND_GLPK, oddcut_solve);
  else if (!strcmp(mode, "cbc")) time_to_mates(g, ODDCUT_BACKEND_CBC, oddcut_solve);
  else if (!strcmp(mode, "separate-perfect")) time_separation(g, ODDCUT_MODEL_PERFECT);
  else if (!strcmp(mode, "separate-at-most-one")) time_separation(g, ODDCUT_MODEL_AT_MOST_ONE);
  else require(0, "MODE is solve, sevenths, rounds, microlp, glpk, cbc, separate-perfect or separate-at-most-one");
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: runner MODE GRAPH.dimacs");
  Graph g = read_graph(argv[2]);
  run(argv[1], &g);
  free_graph(&g);
  return 0;
}
