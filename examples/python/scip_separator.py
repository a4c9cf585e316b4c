"""A PySCIPOpt separator for odd cuts, in a matching model with a budget."""

from typing import Any

import numpy as np
import oddcut
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, Model, Sepa, quicksum

Pairs = list[tuple[int, int]]


class OddCuts(Sepa):  # type: ignore[misc]
    """Adds x(edges that leave S) >= 1 for the odd sets S that the LP's x violates."""

    def __init__(self, nodes: int, pairs: Pairs, variables: list[Any]) -> None:
        self.nodes, self.pairs, self.variables = nodes, pairs, variables
        self.added = 0

    def sepaexeclp(self) -> dict[str, Any]:
        model = self.model
        x = [model.getSolVal(None, variable) for variable in self.variables]
        result = SCIP_RESULT.DIDNOTFIND
        for cut in map(set, oddcut.separate(self.nodes, self.pairs, x, tolerance=1e-4)):
            row = model.createEmptyRowSepa(self, "odd", lhs=1.0, rhs=None, local=False)
            model.cacheRowExtensions(row)
            for (u, v), variable in zip(self.pairs, self.variables, strict=True):
                if (u in cut) != (v in cut):
                    model.addVarToRow(row, model.getTransformedVar(variable), 1.0)
            model.flushRowExtensions(row)
            infeasible = model.addCut(row)
            model.releaseRow(row)
            self.added += 1
            if infeasible:
                return {"result": SCIP_RESULT.CUTOFF}
            result = SCIP_RESULT.SEPARATED
        return {"result": result}


def solve(with_cuts: bool, nodes: int = 30) -> tuple[float, int]:
    """The cheapest pairing of random points within a budget, and the number of cuts added."""
    random = np.random.default_rng(1)
    points = random.uniform(0, 1000, (nodes, 2))
    pairs = [(u, v) for u in range(nodes) for v in range(u)]
    fees = random.integers(0, 10, len(pairs)).tolist()

    model = Model()
    model.hideOutput()
    # SCIP's own presolving and cuts would leave nothing to show on so small a model.
    model.setPresolve(SCIP_PARAMSETTING.OFF)
    model.setSeparating(SCIP_PARAMSETTING.OFF)
    lengths = [round(float(np.linalg.norm(points[u] - points[v]))) for u, v in pairs]
    x = [model.addVar(vtype="B", obj=length) for length in lengths]
    for node in range(nodes):
        model.addCons(
            quicksum(x[e] for e, pair in enumerate(pairs) if node in pair) == 1
        )
    model.addCons(quicksum(fee * x[e] for e, fee in enumerate(fees)) <= 2 * nodes)

    separator = OddCuts(nodes, pairs, x)
    if with_cuts:
        model.includeSepa(separator, "oddcut", "odd cuts", priority=1000, freq=1)
    model.optimize()
    return model.getObjVal(), separator.added


if __name__ == "__main__":
    cost, cuts = solve(with_cuts=True)
    print(f"cost {cost:g} with {cuts} odd cuts")
