/* Usage: threads COUNT graph GRAPH.dimacs, or threads COUNT points|matrix POINTS.bin
 * Solves on COUNT threads, and prints "COST SECONDS ALONE". SECONDS runs from the input in memory to
 * the mates. On two threads, ALONE is the part of that in which only one worked, as the processor
 * time shows. A count of 1 is not set, so that a library without threads can run this too. */
#define _POSIX_C_SOURCE 200809L
#include "program.h"

int main(int argc, char **argv) {
  require(argc == 4, "usage: threads COUNT graph|points|matrix FILE");
  Graph g = {0};
  int32_t dimension = 0, count = atoi(argv[1]);
  double *points = NULL, *matrix = NULL;
  if (strcmp(argv[2], "graph")) points = read_table(argv[3], &g.nodes, &dimension);
  else g = read_graph(argv[3]);
  if (!strcmp(argv[2], "matrix")) matrix = distances(g.nodes, dimension, points);
  int32_t *mate = array(g.nodes, sizeof *mate);

  oddcut_solver *solver;
  clock_t ticks = clock();
  double start = now();
  if (matrix) check(oddcut_new_matrix(g.nodes, matrix, &solver));
  else if (!points) solver = load(&g);
  else check(oddcut_new_points(g.nodes, dimension, points, ODDCUT_METRIC_EUCLIDEAN, &solver));
  if (count != 1) check(oddcut_set_threads(solver, count));
  oddcut_status status;
  check(oddcut_solve(solver, &status));
  check(oddcut_get_mates(solver, mate, g.nodes));
  double seconds = now() - start, busy = (double)(clock() - ticks) / CLOCKS_PER_SEC;

  printf("%.17g %.6f %.6f\n", optimum(solver), seconds, fmin(seconds, 2 * seconds - busy));
  oddcut_free(solver);
  free_graph(&g);
  free(points);
  free(matrix);
  free(mate);
  return 0;
}
