// Gives CBC an OddCutGenerator, beside some of its own generators. Edge e is column e.

#include <CbcModel.hpp> // First: the next header does not stand alone.

#include <CbcCutGenerator.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglZeroHalf.hpp>
#include <OsiClpSolverInterface.hpp>

#include "OddCutGenerator.hpp"
#include "model.h"

static void build(const model &m, OsiSolverInterface &lp) {
    const CoinPackedVector empty;
    for (int32_t v = 0; v < m.nodes; v++) lp.addRow(empty, 1.0, 1.0);
    for (int b = 0; b < m.budgets; b++) lp.addRow(empty, -COIN_DBL_MAX, m.limit);
    for (int32_t e = 0; e < m.edges; e++) {
        CoinPackedVector column;
        column.insert(m.u[e], 1);
        column.insert(m.v[e], 1);
        for (int b = 0; b < m.budgets; b++) column.insert(m.nodes + b, m.weight[b][e]);
        lp.addCol(column, 0, 1, m.cost[e]);
        lp.setInteger(e);
    }
}

static void solve(const model &m) {
    clock_t began = clock();
    OsiClpSolverInterface lp;
    lp.messageHandler()->setLogLevel(0);
    build(m, lp);
    CbcModel cbc(lp);
    cbc.setLogLevel(0);

    // CBC clones each generator. 1 runs it at every node; -1 lets CBC judge it by the root.
    OddCutGenerator odd(m.nodes);
    for (int32_t e = 0; e < m.edges; e++) odd.addEdge(m.u[e], m.v[e], e);
    if (!m.plain) cbc.addCutGenerator(&odd, 1, "oddcut");
    CglGomory gomory;
    CglKnapsackCover cover;
    CglZeroHalf zeroHalf;
    cbc.addCutGenerator(&gomory, -1, "Gomory");
    cbc.addCutGenerator(&cover, -1, "cover");
    cbc.addCutGenerator(&zeroHalf, -1, "zero-half");

    cbc.initialSolve();
    cbc.branchAndBound();
    if (!cbc.isProvenOptimal() && !cbc.isProvenInfeasible()) fail("CBC did not finish");
    long cuts = m.plain ? 0 : cbc.cutGenerator(0)->numberCutsInTotal();
    report(&m, cbc.bestSolution(), cbc.getNodeCount(), cuts, began);
}

int main(int argc, char **argv) {
    try {
        solve(*read_arguments(argc, argv));
    } catch (const CoinError &error) {
        fail(error.message().c_str());
    }
}
