/* Usage: weight_runner GRAPH.dimacs
 * Finds a matching of maximum weight through the C ABI and prints "WEIGHT SECONDS", as the peer
 * does. SECONDS runs from arrays in memory to the mates. */
#define _POSIX_C_SOURCE 200809L
#include "program.h"

int main(int argc, char **argv) {
  require(argc == 2, "usage: weight_runner GRAPH.dimacs");
  Graph g = read_graph(argv[1]);
  int32_t *mate = array(g.nodes, sizeof *mate);
  double weight, start = now();
  check(oddcut_max_weight_matching(g.nodes, g.edges, g.u, g.v, g.cost, ODDCUT_CARDINALITY_ANY, mate,
                                   g.nodes, &weight));
  double seconds = now() - start;

  for (int32_t v = 0; v < g.nodes; v++)
    require(mate[v] < 0 || (mate[v] != v && mate[mate[v]] == v), "the mates are no matching");
  printf("%.17g %.6f\n", weight, seconds);
  free(mate);
  free_graph(&g);
  return 0;
}
