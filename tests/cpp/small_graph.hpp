// A graph that is small enough to try every matching of.

#ifndef SMALL_GRAPH_HPP
#define SMALL_GRAPH_HPP

#include <algorithm>
#include <random>

#include "check.hpp"

inline int draw(std::mt19937 &random, unsigned bound) { return static_cast<int>(random() % bound); }

class SmallGraph {
public:
    /// `distance(u, v)` is asked once for each u < v. Infinity is no edge.
    template <class Distance>
    SmallGraph(int nodes, Distance distance)
        : size_(static_cast<std::size_t>(nodes)), matrix_(size_ * size_) {
        for (std::size_t v = 0; v < size_; v++) {
            for (std::size_t u = 0; u < v; u++) {
                matrix_[u * size_ + v] = matrix_[v * size_ + u] = distance(u, v);
            }
        }
    }

    /// With ties and negative costs.
    static SmallGraph with_gaps(std::mt19937 &random) {
        const auto any = [&](auto...) { return draw(random, 3) ? draw(random, 8) - 3 : infinity; };
        return SmallGraph(draw(random, 8), any);
    }

    SmallGraph negated() const {
        return SmallGraph(static_cast<int>(size_), [&](std::size_t u, std::size_t v) {
            return cost(u, v) == infinity ? infinity : -cost(u, v);
        });
    }

    std::size_t size() const { return size_; }

    template <class U, class V>
    double cost(U u, V v) const {
        return matrix_[static_cast<std::size_t>(u) * size_ + static_cast<std::size_t>(v)];
    }

    /// As edges, as a matrix and as a function. They must not outlive this.
    std::vector<Solver> solvers() const {
        const Solver matrix = Solver::from_matrix(size_, matrix_.data());
        const auto distance = [this](std::int32_t u, std::int32_t v) { return cost(u, v); };
        return {matrix.to_explicit(), matrix, Solver::from_distances(size_, distance)};
    }

    void judge(const Matching &found, PairCount pairs, const Doubles &penalty) const {
        Doubles least(size_ + 2, infinity);
        search(0, 0, 0, 0, penalty, least);
        auto wanted = static_cast<std::size_t>(pairs.exactly().value_or(0));
        for (std::size_t k = 0; k < least.size(); k++) {
            if (pairs == PairCount::Most && least[k] < infinity) wanted = k;
            if (pairs == PairCount::Any && least[k] < least[wanted]) wanted = k;
        }
        CHECK(found.objective == least.at(wanted) && found.mates.size() == size_);
        if (least[wanted] == infinity) {
            CHECK(found.status == Status::Infeasible && found.mates == Ints(size_, -1));
            return;
        }
        double paid = 0;
        std::size_t matched = 0;
        for (std::size_t u = 0; u < size_; u++) {
            const std::int32_t v = found.mates[u];
            CHECK(v < 0 || found.mates.at(static_cast<std::size_t>(v)) == static_cast<int>(u));
            paid += v < 0 ? penalty[u] : cost(u, v) / 2;
            matched += v >= 0;
        }
        CHECK(found.status == Status::Optimal && paid == found.objective);
        CHECK(pairs == PairCount::Any || matched == 2 * wanted);
    }

private:
    // Lowers `least`, the cost by number of pairs. The nodes below `u` or in `taken` are decided.
    void search(std::size_t u, unsigned taken, std::size_t pairs, double paid,
                const Doubles &penalty, Doubles &least) const {
        if (u == size_) {
            least[pairs] = std::min(least[pairs], paid);
        } else if (taken >> u & 1) {
            search(u + 1, taken, pairs, paid, penalty, least);
        } else {
            search(u + 1, taken, pairs, paid + penalty[u], penalty, least);
            for (std::size_t v = u + 1; v < size_; v++) {
                if (taken >> v & 1) continue;
                search(u + 1, taken | 1u << v, pairs + 1, paid + cost(u, v), penalty, least);
            }
        }
    }

    std::size_t size_;
    Doubles matrix_;
};

#endif
