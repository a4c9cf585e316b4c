"""Optima by NetworkX, to judge oddcut's by."""

import math

import networkx as nx
import numpy as np


def best_pairs(matrix):
    """The cheapest of the largest matchings in the upper triangle, where inf is no edge."""
    graph = nx.Graph()
    for u, v in np.transpose(np.triu_indices(len(matrix), 1)).tolist():
        if matrix[u][v] < math.inf:
            graph.add_edge(u, v, weight=float(matrix[u][v]))
    return sorted(tuple(sorted(pair)) for pair in nx.min_weight_matching(graph))


def best_cost(matrix):
    return math.fsum(matrix[u][v] for u, v in best_pairs(matrix))
