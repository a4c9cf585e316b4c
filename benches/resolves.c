/* Usage: resolves MODE COUNT GRAPH.dimacs
 * Changes a solved graph through the C ABI and solves it again. Every mode verifies its last
 * optimum. A time runs from the first change to the objective, in seconds.
 *
 *   costs, states   COUNT small changes in a row; prints "COLD MEDIAN WORST"
 *   same-costs      COUNT changes of costs that no answer steers, so that two libraries meet the
 *                   same ones; prints "SUM_OF_OPTIMA MEDIAN"
 *   same-costs-cold the same, but prints "SUM_OF_OPTIMA COLD"
 *   moves=SHARE     COUNT times, moves every cost at random by up to that share of the median cost;
 *                   prints "SUM_OF_OPTIMA MEDIAN"
 *   cold-moves=SHARE  the same, with a new handle for each
 *   all-costs       COUNT new draws of all costs; prints the medians "NEW_HANDLE RESOLVE"
 *   clone           COUNT clones; prints "COLD MEDIAN"
 *   memory          COUNT changes; prints the resident bytes after a hundredth, a tenth and all
 *
 * COLD is oddcut_solve() alone on a new handle: the median of three, spread over the run. */
#define _POSIX_C_SOURCE 200809L
#include <unistd.h>

#include "program.h"

enum { CHANGED_EDGES = 10 };

typedef struct {
  Graph g;
  oddcut_solver *solver;
  double optimum, *x, *first_cost;
  int32_t *state, last_branched;
} Host;

/* Solves the present problem on a new handle, which must agree, and returns the seconds. */
static double time_cold(const Host *h) {
  oddcut_solver *solver = load(&h->g);
  for (int32_t e = 0; e < h->g.edges; e++)
    if (h->state[e] != ODDCUT_EDGE_FREE) check(oddcut_set_edge_state(solver, e, h->state[e]));
  double start = now(), cost = optimum(solver), seconds = now() - start;
  require(cost == h->optimum, "a re-solve and a new handle disagree");
  oddcut_free(solver);
  return seconds;
}

static int32_t free_edge(const Host *h, int matched) {
  for (int tries = 0; tries < 100000; tries++) {
    int32_t edge = draw(h->g.edges);
    if (h->state[edge] == ODDCUT_EDGE_FREE && (h->x[edge] == 1) == matched) return edge;
  }
  return draw(h->g.edges);
}

/* Gives each of the edges the cost of a random edge. */
static double redraw_costs(Host *h, const int32_t edges[CHANGED_EDGES]) {
  double cost[CHANGED_EDGES];
  for (int i = 0; i < CHANGED_EDGES; i++)
    h->g.cost[edges[i]] = cost[i] = h->first_cost[draw(h->g.edges)];
  double start = now();
  check(oddcut_set_costs(h->solver, CHANGED_EDGES, edges, cost));
  h->optimum = optimum(h->solver);
  return now() - start;
}

/* Changes ten edges, half of them matched. */
static double change_costs(Host *h) {
  int32_t edges[CHANGED_EDGES];
  if (h->optimum < INFINITY) check(oddcut_get_edge_values(h->solver, h->x, h->g.edges));
  for (int i = 0; i < CHANGED_EDGES; i++) edges[i] = free_edge(h, i % 2);
  return redraw_costs(h, edges);
}

static double set_state(Host *h, int32_t edge, int32_t state) {
  double start = now();
  check(oddcut_set_edge_state(h->solver, edge, h->state[edge] = state));
  h->optimum = optimum(h->solver);
  return now() - start;
}

/* Forbids a matched edge or forces another. If that left no matching, the next step undoes it. */
static double change_state(Host *h) {
  if (h->optimum == INFINITY) return set_state(h, h->last_branched, ODDCUT_EDGE_FREE);
  int forbid = draw(2);
  check(oddcut_get_edge_values(h->solver, h->x, h->g.edges));
  h->last_branched = free_edge(h, forbid);
  return set_state(h, h->last_branched, forbid ? ODDCUT_EDGE_FORBIDDEN : ODDCUT_EDGE_FORCED);
}

static void time_changes(Host *h, int count, double change(Host *)) {
  double *seconds = array(count, sizeof *seconds), cold[3];
  cold[0] = time_cold(h);
  for (int i = 0; i < count; i++) {
    seconds[i] = change(h);
    if (i == count / 2) cold[1] = time_cold(h);
  }
  cold[2] = time_cold(h);
  double typical = median(seconds, count);
  printf("%.9f %.9f %.9f\n", median(cold, 3), typical, seconds[count - 1]);
  free(seconds);
}

static int32_t cheapest_edge(const Graph *g, int32_t node) {
  int32_t best = -1;
  for (int32_t e = 0; e < g->edges; e++)
    if ((g->u[e] == node || g->v[e] == node) && (best < 0 || g->cost[e] < g->cost[best])) best = e;
  require(best >= 0, "a node has no edge");
  return best;
}

/* Libraries may break ties differently, so a node's cheapest edge stands in for its matched one. */
static void time_same_costs(Host *h, int count, int is_cold) {
  int32_t *edges = array(count, CHANGED_EDGES * sizeof *edges);
  double *seconds = array(count, sizeof *seconds), sum = 0;
  for (int i = 0; i < count * CHANGED_EDGES; i++)
    edges[i] = i % 2 ? cheapest_edge(&h->g, draw(h->g.nodes)) : draw(h->g.edges);
  for (int i = 0; i < count; i++) {
    seconds[i] = redraw_costs(h, edges + i * CHANGED_EDGES);
    sum += h->optimum;
  }
  printf("%.17g %.9f\n", sum, is_cold ? time_cold(h) : median(seconds, count));
  free(edges);
  free(seconds);
}

/* The steps of a Lagrangian method. The first is not timed: it takes whole costs to fractions. */
static void time_moves(Host *h, int count, double share, int is_cold) {
  enum { STEPS = 1 << 30 };
  double *seconds = array(count + 1, sizeof *seconds), sum = 0;
  double most = share * median(h->first_cost, h->g.edges);
  for (int i = 0; i <= count; i++) {
    for (int32_t e = 0; e < h->g.edges; e++) h->g.cost[e] += most * (2.0 * draw(STEPS) / STEPS - 1);
    oddcut_solver *last = h->solver;
    double start = now();
    if (is_cold) h->solver = load(&h->g);
    else check(oddcut_set_costs(h->solver, h->g.edges, NULL, h->g.cost));
    sum += optimum(h->solver);
    seconds[i] = now() - start;
    if (is_cold) oddcut_free(last);
  }
  printf("%.17g %.9f\n", sum, median(seconds + 1, count));
  free(seconds);
}

static void time_all_costs(Host *h, int count) {
  double *warm = array(count, sizeof *warm), *fresh = array(count, sizeof *fresh);
  for (int i = 0; i < count; i++) {
    for (int32_t e = 0; e < h->g.edges; e++) h->g.cost[e] = h->first_cost[draw(h->g.edges)];
    double start = now();
    check(oddcut_set_costs(h->solver, h->g.edges, NULL, h->g.cost));
    h->optimum = optimum(h->solver);
    warm[i] = now() - start;

    start = now();
    oddcut_solver *solver = load(&h->g);
    require(optimum(solver) == h->optimum, "a re-solve and a new handle disagree");
    fresh[i] = now() - start;
    oddcut_free(solver);
  }
  printf("%.9f %.9f\n", median(fresh, count), median(warm, count));
  free(warm);
  free(fresh);
}

/* Each clone takes the place of its original, and is changed and solved. */
static void time_clones(Host *h, int count) {
  double *seconds = array(count, sizeof *seconds), cold[3];
  cold[0] = time_cold(h);
  for (int i = 0; i < count; i++) {
    oddcut_solver *original = h->solver;
    double start = now();
    check(oddcut_clone(original, &h->solver));
    seconds[i] = now() - start;
    oddcut_free(original);
    change_costs(h);
    if (i == count / 2) cold[1] = time_cold(h);
  }
  cold[2] = time_cold(h);
  printf("%.9f %.9f\n", median(cold, 3), median(seconds, count));
  free(seconds);
}

static long resident_bytes(void) {
  long pages;
  FILE *in = fopen("/proc/self/statm", "r");
  require(in && fscanf(in, "%*s %ld", &pages) == 1, "cannot read /proc/self/statm");
  fclose(in);
  return pages * sysconf(_SC_PAGESIZE);
}

/* In turn: new costs, a branch, and its undoing. */
static void watch_memory(Host *h, int count) {
  const int marks[] = {count / 100, count / 10, count};
  long bytes[3];
  for (int mark = 0, done = 0; mark < 3; mark++) {
    for (; done < marks[mark]; done++) {
      if (done % 3 == 0) change_costs(h);
      else if (done % 3 == 1) change_state(h);
      else set_state(h, h->last_branched, ODDCUT_EDGE_FREE);
    }
    bytes[mark] = resident_bytes();
  }
  time_cold(h);
  printf("%ld %ld %ld\n", bytes[0], bytes[1], bytes[2]);
}

int main(int argc, char **argv) {
  require(argc == 4 && atoi(argv[2]) > 0, "usage: resolves MODE COUNT GRAPH.dimacs");
  const char *mode = argv[1];
  int count = atoi(argv[2]);
  double share;
  Host h = {.g = read_graph(argv[3])};
  h.x = array(h.g.edges, sizeof *h.x);
  h.state = array(h.g.edges, sizeof *h.state);
  h.first_cost = array(h.g.edges, sizeof *h.first_cost);
  memcpy(h.first_cost, h.g.cost, (size_t)h.g.edges * sizeof *h.g.cost);
  h.solver = load(&h.g);
  h.optimum = optimum(h.solver);

  if (!strcmp(mode, "costs")) time_changes(&h, count, change_costs);
  else if (!strcmp(mode, "states")) time_changes(&h, count, change_state);
  else if (!strcmp(mode, "same-costs")) time_same_costs(&h, count, 0);
  else if (!strcmp(mode, "same-costs-cold")) time_same_costs(&h, count, 1);
  else if (sscanf(mode, "moves=%lf", &share) == 1) time_moves(&h, count, share, 0);
  else if (sscanf(mode, "cold-moves=%lf", &share) == 1) time_moves(&h, count, share, 1);
  else if (!strcmp(mode, "all-costs")) time_all_costs(&h, count);
  else if (!strcmp(mode, "clone")) time_clones(&h, count);
  else if (!strcmp(mode, "memory")) watch_memory(&h, count);
  else require(0, "MODE is none of those at the top of resolves.c");

  check(oddcut_verify(h.solver));
  oddcut_free(h.solver);
  free(h.x);
  free(h.state);
  free(h.first_cost);
  free_graph(&h.g);
  return 0;
}
