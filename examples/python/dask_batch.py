"""Solves a batch of graphs on a Dask cluster. If a worker dies, Dask runs its tasks again."""

import numpy as np
import oddcut
from distributed import Client, LocalCluster


def local_cluster() -> LocalCluster:
    """Two worker processes that only this machine can reach."""
    # Even with no dashboard the scheduler serves its health pages, by default to everyone.
    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def problem(seed: int, nodes: int = 200) -> oddcut.Solver:
    """A ring, so that there is a perfect matching, with random chords and costs."""
    random = np.random.default_rng(seed)
    u = np.tile(np.arange(nodes), 4)
    v = np.concatenate(
        [(np.arange(nodes) + 1) % nodes, random.integers(0, nodes, 3 * nodes)]
    )
    return oddcut.Solver(nodes, u, v, random.integers(0, 1000, len(u)))


def solve(solver: oddcut.Solver) -> oddcut.Result:
    solver.solve()
    return solver.result()


if __name__ == "__main__":
    with local_cluster() as cluster, Client(cluster) as client:
        futures = client.map(solve, [problem(seed) for seed in range(8)], pure=False)
        for seed, result in enumerate(client.gather(futures)):
            print(f"graph {seed}: cost {result.cost:g}")
