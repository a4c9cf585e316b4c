/* Usage: points FILE.tsp
 * Matches the points of a TSPLIB file over all pairs, and prints "COST SECONDS". SECONDS runs from
 * the coordinates in memory to the mates. Reading and the exact check are left out of it. */
#define _POSIX_C_SOURCE 200809L
#include "program.h"

static int32_t metric_of(const char *kind) {
  if (!strcmp(kind, "EUC_2D")) return ODDCUT_METRIC_EUCLIDEAN_ROUNDED;
  if (!strcmp(kind, "CEIL_2D")) return ODDCUT_METRIC_EUCLIDEAN_CEILING;
  if (!strcmp(kind, "ATT")) return ODDCUT_METRIC_PSEUDO_EUCLIDEAN;
  require(!strcmp(kind, "GEO"), "EDGE_WEIGHT_TYPE must be EUC_2D, CEIL_2D, ATT or GEO");
  return ODDCUT_METRIC_GEOGRAPHIC;
}

int main(int argc, char **argv) {
  require(argc == 2, "usage: points FILE.tsp");
  FILE *in = fopen(argv[1], "r");
  require(in != NULL, "cannot open the file");
  char line[1024], kind[32] = "";
  int32_t nodes = 0;
  while (fgets(line, sizeof line, in) && strncmp(line, "NODE_COORD_SECTION", 18)) {
    sscanf(line, "DIMENSION : %" SCNd32, &nodes);
    sscanf(line, "EDGE_WEIGHT_TYPE : %31s", kind);
  }
  require(nodes > 0 && nodes % 2 == 0, "DIMENSION must be even");
  int32_t metric = metric_of(kind), *mate = array(nodes, sizeof *mate);
  double *points = array(nodes, 2 * sizeof *points);
  for (double *point = points; point < points + 2 * (size_t)nodes; point += 2)
    require(fscanf(in, "%*d %lf %lf", point, point + 1) == 2, "a point is missing");
  fclose(in);

  oddcut_solver *solver;
  double start = now();
  check(oddcut_new_points(nodes, 2, points, metric, &solver));
  double cost = optimum(solver);
  check(oddcut_get_mates(solver, mate, nodes));
  double seconds = now() - start;

  check(oddcut_verify(solver));
  printf("%.17g %.6f\n", cost, seconds);
  oddcut_free(solver);
  free(points);
  free(mate);
  return 0;
}
