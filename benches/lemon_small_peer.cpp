// The peer of small.c: solves each graph of a file with LEMON and prints "TOTAL_COST SECONDS".
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdio>
#include <vector>

struct Row { int u, v; long long cost; };

static bool add_optimum(int nodes, const std::vector<Row> &rows, long long &total) {
  using Graph = lemon::SmartGraph;
  using Weights = Graph::EdgeMap<long long>;
  Graph graph;
  graph.reserveNode(nodes);
  graph.reserveEdge(rows.size());
  for (int i = 0; i < nodes; i++) graph.addNode();
  for (Row r : rows) graph.addEdge(graph.nodeFromId(r.u - 1), graph.nodeFromId(r.v - 1));
  Weights weights(graph);
  for (size_t i = 0; i < rows.size(); i++) weights[graph.edgeFromId(i)] = -rows[i].cost;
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
  for (int nodes, edges; std::fscanf(in, " p edge %d %d", &nodes, &edges) == 2;) {
    std::vector<Row> rows(edges);
    for (Row &r : rows)
      if (std::fscanf(in, " e %d %d %lld", &r.u, &r.v, &r.cost) != 3)
        return std::fputs("an edge is missing\n", stderr), 1;
    auto start = std::chrono::steady_clock::now();
    if (!add_optimum(nodes, rows, total)) return std::fputs("no perfect matching\n", stderr), 1;
    took += std::chrono::steady_clock::now() - start;
  }
  std::printf("%lld %.6f\n", total, took.count());
}
