/* Usage: small GRAPHS.dimacs
 * Solves each graph of a file that holds many, on a new handle, and prints "TOTAL_COST SECONDS".
 * SECONDS is the sum of the times from arrays in memory to the mates and a freed handle. */
#define _POSIX_C_SOURCE 200809L
#include "program.h"

int main(int argc, char **argv) {
  require(argc == 2, "usage: small GRAPHS.dimacs");
  FILE *in = fopen(argv[1], "r");
  require(in != NULL, "cannot open the graphs");
  double cost = 0, seconds = 0;
  for (int next; (next = getc(in)) != EOF;) {
    ungetc(next, in);
    Graph g = next_graph(in);
    int32_t *mate = array(g.nodes, sizeof *mate);
    double start = now();
    oddcut_solver *solver = load(&g);
    cost += optimum(solver);
    check(oddcut_get_mates(solver, mate, g.nodes));
    oddcut_free(solver);
    seconds += now() - start;
    free(mate);
    free_graph(&g);
  }
  fclose(in);
  printf("%.17g %.6f\n", cost, seconds);
  return 0;
}
