// What the LEMON programs share: a reader of DIMACS edge files, and LEMON's form of a graph.
#pragma once
#include <lemon/smart_graph.h>

#include <cstdio>
#include <cstdlib>
#include <vector>

struct Row { int u, v; long long cost; };
struct Input { int nodes = 0; std::vector<Row> rows; };

[[noreturn]] inline void fail(const char *cause) {
  std::fprintf(stderr, "%s\n", cause);
  std::exit(1);
}

// Reads the file's next graph, or returns false if it has no more.
inline bool read_next(FILE *in, Input &input) {
  char line[256];
  size_t edges;
  do {
    if (!std::fgets(line, sizeof line, in)) return false;
  } while (std::sscanf(line, "p edge %d %zu", &input.nodes, &edges) != 2);
  input.rows.clear();
  while (input.rows.size() < edges) {
    Row r;
    if (!std::fgets(line, sizeof line, in)) fail("an edge is missing");
    if (std::sscanf(line, "e %d %d %lld", &r.u, &r.v, &r.cost) == 3) input.rows.push_back(r);
  }
  return true;
}

inline Input read_first(FILE *in) {
  Input input;
  if (!read_next(in, input)) fail("no `p` line");
  return input;
}

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

inline void build(Graph &graph, const Input &input) {
  graph.reserveNode(input.nodes);
  graph.reserveEdge(input.rows.size());
  for (int i = 0; i < input.nodes; i++) graph.addNode();
  for (Row r : input.rows) graph.addEdge(graph.nodeFromId(r.u - 1), graph.nodeFromId(r.v - 1));
}

// LEMON maximises, so a least cost takes the sign -1.
inline void weigh(Weights &weights, const Input &input, int sign) {
  for (size_t i = 0; i < input.rows.size(); i++)
    weights[Graph::edgeFromId(i)] = sign * input.rows[i].cost;
}
