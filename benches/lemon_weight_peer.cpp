// Finds a matching of maximum weight in a DIMACS edge file with LEMON, and prints "WEIGHT SECONDS".
// SECONDS covers building the graph from arrays in memory and solving; reading is left out.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdio>
#include <vector>

struct Row { int u, v; long long cost; };

int main(int argc, char **argv) {
  FILE *in = argc == 2 ? std::fopen(argv[1], "r") : nullptr;
  if (!in) return std::fputs("usage: lemon_weight_peer GRAPH.dimacs\n", stderr), 2;
  int nodes = 0;
  std::vector<Row> rows;
  for (char line[256]; std::fgets(line, sizeof line, in);) {
    Row r;
    if (std::sscanf(line, "e %d %d %lld", &r.u, &r.v, &r.cost) == 3) rows.push_back(r);
    else std::sscanf(line, "p edge %d", &nodes);
  }

  using Graph = lemon::SmartGraph;
  using Weights = Graph::EdgeMap<long long>;
  auto start = std::chrono::steady_clock::now();
  Graph graph;
  graph.reserveNode(nodes);
  graph.reserveEdge(rows.size());
  for (int i = 0; i < nodes; i++) graph.addNode();
  for (Row r : rows) graph.addEdge(graph.nodeFromId(r.u - 1), graph.nodeFromId(r.v - 1));
  Weights weights(graph);
  for (size_t i = 0; i < rows.size(); i++) weights[graph.edgeFromId(i)] = rows[i].cost;
  lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
  matching.run();
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;

  std::printf("%lld %.6f\n", matching.matchingWeight(), took.count());
}
