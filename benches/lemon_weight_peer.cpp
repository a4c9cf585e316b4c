// Finds a matching of maximum weight in a DIMACS edge file with LEMON, and prints "WEIGHT SECONDS".
// SECONDS covers building the graph from arrays in memory and solving; reading is left out.
#include <lemon/matching.h>

#include <chrono>
#include <cstdio>

#include "yardstick/lemon_graph.h"

int main(int argc, char **argv) {
  FILE *in = argc == 2 ? std::fopen(argv[1], "r") : nullptr;
  if (!in) return std::fputs("usage: lemon_weight_peer GRAPH.dimacs\n", stderr), 2;
  Input input = read_first(in);

  auto start = std::chrono::steady_clock::now();
  Graph graph;
  build(graph, input);
  Weights weights(graph);
  weigh(weights, input, 1);
  lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
  matching.run();
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;

  std::printf("%lld %.6f\n", matching.matchingWeight(), took.count());
}
