// Odd-set cuts for CBC, or any other user of Cgl. Copy this file, and link with -loddcut.

#ifndef ODD_CUT_GENERATOR_HPP
#define ODD_CUT_GENERATOR_HPP

#include <cstdint>
#include <vector>

#include <CglCutGenerator.hpp>
#include <CoinError.hpp>
#include <CoinFinite.hpp>
#include <CoinPackedVector.hpp>
#include <OsiCuts.hpp>
#include <OsiRowCut.hpp>
#include <OsiSolverInterface.hpp>
#include <oddcut.h>

// For a model in which some binary columns are the edges of a perfect matching. It may have any
// other rows and columns. Do not preprocess it: that renumbers the columns.
class OddCutGenerator : public CglCutGenerator {
public:
    // `tolerance` should be well above the LP solver's, so that no cut comes twice.
    explicit OddCutGenerator(int32_t nodes, double tolerance = 1e-4)
        : nodes_(nodes), tolerance_(tolerance) {}

    void addEdge(int32_t u, int32_t v, int column) {
        u_.push_back(u);
        v_.push_back(v);
        column_.push_back(column);
    }

    CglCutGenerator *clone() const override { return new OddCutGenerator(*this); }

    void generateCuts(const OsiSolverInterface &solver, OsiCuts &cuts,
                      const CglTreeInfo = CglTreeInfo()) override {
        const double *solution = solver.getColSolution();
        std::vector<double> x;
        for (int column : column_) {
            if (column < 0 || column >= solver.getNumCols()) raise("an edge has no column");
            x.push_back(solution[column]);
        }

        int32_t count;
        std::vector<int32_t> start(nodes_ + 1), member(nodes_);
        if (oddcut_separate(nodes_, static_cast<int32_t>(x.size()), u_.data(), v_.data(), x.data(),
                            ODDCUT_MODEL_PERFECT, tolerance_, &count, start.data(), nodes_ + 1,
                            member.data(), nodes_) != ODDCUT_OK)
            raise(oddcut_last_error());

        // The sets are disjoint, so one pass over the edges fills every row.
        std::vector<int32_t> set(nodes_, -1);
        for (int32_t k = 0; k < count; k++)
            for (int32_t i = start[k]; i < start[k + 1]; i++) set[member[i]] = k;
        std::vector<CoinPackedVector> rows(count);
        for (size_t e = 0; e < x.size(); e++) {
            if (set[u_[e]] == set[v_[e]]) continue;
            for (int32_t k : {set[u_[e]], set[v_[e]]})
                if (k >= 0) rows[k].insert(column_[e], 1);
        }

        for (const CoinPackedVector &row : rows) {
            OsiRowCut cut;
            cut.setRow(row);
            cut.setLb(1);
            cut.setUb(COIN_DBL_MAX);
            cut.setGloballyValid();
            cuts.insert(cut);
        }
    }

private:
    [[noreturn]] static void raise(const char *why) {
        throw CoinError(why, "generateCuts", "OddCutGenerator");
    }

    int32_t nodes_;
    double tolerance_;
    std::vector<int32_t> u_, v_;
    std::vector<int> column_;
};

#endif
