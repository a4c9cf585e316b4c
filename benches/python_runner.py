"""Usage: python_runner.py GRAPH.dimacs

Prints what `runner solve` prints, for the Python package: from NumPy's default arrays to the mates.
"""

import sys
import time

import numpy as np
import oddcut


def main(path: str) -> None:
    with open(path) as file:
        nodes = next(int(line.split()[2]) for line in file if line.startswith("p"))
        u, v, cost = np.loadtxt(file, usecols=(1, 2, 3), unpack=True)
    u, v, cost = u.astype(int) - 1, v.astype(int) - 1, cost.copy()

    start = time.perf_counter()
    solver = oddcut.Solver(nodes, u, v, cost)
    optimal = solver.solve() == oddcut.Status.OPTIMAL
    if optimal:
        solver.mates()
    seconds = time.perf_counter() - start
    print(solver.objective if optimal else "infeasible", seconds)


if __name__ == "__main__":
    main(sys.argv[1])
