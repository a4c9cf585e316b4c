/* Usage: unmatched points|matrix perfect|most|PERCENT POINTS.bin
 * Matches points at their Euclidean distances, and prints "COST SECONDS". The solver gets the points
 * or their matrix. `perfect` drops the last of an odd count; otherwise any point may stay out for
 * free, and there are the most pairs, or so many percent of them. SECONDS runs from the points or the
 * matrix in memory to the mates. The exact check is left out of it. */
#define _POSIX_C_SOURCE 200809L
#include "program.h"

int main(int argc, char **argv) {
  require(argc == 4, "usage: unmatched points|matrix perfect|most|PERCENT POINTS.bin");
  int32_t nodes, dimension, is_perfect = !strcmp(argv[2], "perfect");
  double *points = read_table(argv[3], &nodes, &dimension);
  if (is_perfect) nodes -= nodes % 2;
  double *matrix = strcmp(argv[1], "matrix") ? NULL : distances(nodes, dimension, points);
  double *zeros = array(nodes, sizeof *zeros);
  int32_t *mate = array(nodes, sizeof *mate), pairs = nodes / 2;
  if (atoi(argv[2]) > 0) pairs = (int32_t)(pairs * atof(argv[2]) / 100);

  oddcut_solver *solver;
  double start = now();
  check(matrix ? oddcut_new_matrix(nodes, matrix, &solver)
               : oddcut_new_points(nodes, dimension, points, ODDCUT_METRIC_EUCLIDEAN, &solver));
  if (!is_perfect) {
    check(oddcut_set_penalties(solver, nodes, NULL, zeros));
    check(oddcut_set_pair_count(solver, strcmp(argv[2], "most") ? pairs : ODDCUT_PAIRS_MOST));
  }
  double cost = optimum(solver);
  check(oddcut_get_mates(solver, mate, nodes));
  double seconds = now() - start;

  check(oddcut_verify(solver));
  int32_t matched = 0;
  for (int32_t v = 0; v < nodes; v++) matched += mate[v] >= 0;
  require(matched == 2 * pairs, "the count of pairs is wrong");
  printf("%.17g %.6f\n", cost, seconds);
  oddcut_free(solver);
  free(points);
  free(matrix);
  free(zeros);
  free(mate);
  return 0;
}
