"""Adds oddcut's cuts to a model in SCIP, as a separator. Needs the packages PySCIPOpt and oddcut."""

from typing import Any

import oddcut
from pyscipopt import SCIP_RESULT, Model, Sepa, Variable, quicksum

from model import Answer, Instance, compare

# Well above SCIP's feasibility tolerance, so that no cut comes twice.
TOLERANCE = 1e-4


class OddCuts(Sepa):  # type: ignore[misc]
    """Adds x(edges that leave S) >= 1 for odd sets S. Raise its `error`, if any, after the solve."""

    def __init__(self, m: Instance, x: list[Variable]) -> None:
        self.m, self.x = m, x
        self.cuts = 0
        self.error: BaseException | None = None

    def sepaexeclp(self) -> dict[str, Any]:
        try:
            return {"result": self.separate()}
        except BaseException as error:  # noqa: BLE001
            # PySCIPOpt would only print it, and go on.
            self.error = error
            self.model.interruptSolve()
            return {"result": SCIP_RESULT.DIDNOTRUN}

    def separate(self) -> Any:
        scip, m = self.model, self.m
        # Presolving may have fixed or replaced a variable. Its transformed one stands for either.
        x = [scip.getTransformedVar(variable) for variable in self.x]
        # The LP need not hold the bounds of a variable that was replaced by a sum.
        values = [max(variable.getLPSol(), 0.0) for variable in x]
        result = SCIP_RESULT.DIDNOTFIND
        for odd_set in oddcut.separate(m.nodes, m.pairs, values, tolerance=TOLERANCE):
            row = scip.createEmptyRowSepa(self, "odd", lhs=1, rhs=None, local=False)
            scip.cacheRowExtensions(row)
            for e in m.leaving(odd_set):
                scip.addVarToRow(row, x[e], 1)
            scip.flushRowExtensions(row)
            infeasible = scip.addCut(row)
            scip.releaseRow(row)
            self.cuts += 1
            if infeasible:
                return SCIP_RESULT.CUTOFF
            result = SCIP_RESULT.SEPARATED
        return result


def solve(m: Instance, with_oddcut: bool) -> Answer:
    scip = Model()
    scip.hideOutput()
    x = [scip.addVar(vtype="B", obj=cost) for cost in m.costs]
    for v in range(m.nodes):
        scip.addCons(quicksum(x[e] for e in m.leaving([v])) == 1)
    for weights in m.weights:
        scip.addCons(quicksum(w * x[e] for e, w in enumerate(weights)) <= m.limit)

    odd = OddCuts(m, x)
    if with_oddcut:
        scip.includeSepa(odd, "oddcut", "odd cuts", priority=1000, freq=1)
    scip.optimize()
    if odd.error is not None:
        raise odd.error
    status = scip.getStatus()
    if status not in ("optimal", "infeasible"):
        raise RuntimeError(f"SCIP ended with {status}")
    values = [scip.getVal(variable) for variable in x] if status == "optimal" else None
    return Answer(values, scip.getNTotalNodes(), odd.cuts)


if __name__ == "__main__":
    compare(solve)
