// The peer of small.c: solves each graph of a file with LEMON and prints "TOTAL_COST SECONDS".
#include <lemon/matching.h>

#include <chrono>
#include <cstdio>

#include "yardstick/lemon_graph.h"

static bool add_optimum(const Input &input, long long &total) {
  Graph graph;
  build(graph, input);
  Weights weights(graph);
  weigh(weights, input, -1);
  lemon::MaxWeightedPerfectMatching<Graph, Weights> matching(graph, weights);
  if (!matching.run()) return false;
  total -= matching.matchingWeight();
  return true;
}

int main(int argc, char **argv) {
  FILE *in = argc == 2 ? std::fopen(argv[1], "r") : nullptr;
  if (!in) return std::fputs("usage: lemon_small_peer GRAPHS.dimacs\n", stderr), 2;
  long long total = 0;
  std::chrono::duration<double> took{};
  for (Input input; read_next(in, input);) {
    auto start = std::chrono::steady_clock::now();
    if (!add_optimum(input, total)) fail("no perfect matching");
    took += std::chrono::steady_clock::now() - start;
  }
  std::printf("%lld %.6f\n", total, took.count());
}
