#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "theory/ecology/environment.hpp"

namespace biphase::studies {

/// Between whole ages growth is linear, as in a fit.
inline void sizes_along(const Path& path, std::span<const double> ages, std::span<double> sizes) {
  const auto at = [&](std::size_t age) { return path[std::min(age, path.size() - 1)]; };
  for (std::size_t i = 0; i < ages.size(); ++i) {
    const auto whole = static_cast<std::size_t>(ages[i]);
    sizes[i] = std::lerp(at(whole), at(whole + 1), ages[i] - std::floor(ages[i]));
  }
}

/// The best growth at every size, for beta = 2/3 and a constant survival, with a cap on g' or a
/// cost of spawning. solve_bellman gives one life; a fit needs the switching size, and every v0.
class SizeRule {
 public:
  SizeRule(Environment environment, double fineness)
      : environment_(std::move(environment)),
        survival_(std::exp(-environment_.hazards().natural)),
        cost_(environment_.hazards().spawning_cost) {
    // A cost that falls with size adds less than 1 to the 2 of VGO's final size, 2/(1 - s).
    const double span = (cost_ > 0 ? 3 : 2) / (1 - survival_) + 2;
    cells_ = static_cast<std::size_t>(fineness * std::clamp(700 / span, 8.0, 100.0));
    growth_.resize(static_cast<std::size_t>(span * cells_));
    sweep();
    const auto adult = std::find_if(growth_.begin(), growth_.end(), [](double p) { return p < 1; });
    v_c_ = state(adult - growth_.begin()) + 1 - 0.5 / cells_;
  }

  [[nodiscard]] double v_c() const { return v_c_; }

  void sizes_at(double v0, std::span<const double> ages, std::span<double> sizes) const {
    Path path{v0};
    while (path.size() <= ages.back() + 1) path.push_back(after(path.back()));
    sizes_along(path, ages, sizes);
  }

 private:
  [[nodiscard]] double state(std::size_t i) const { return static_cast<double>(i) / cells_ - 1; }

  [[nodiscard]] double after(double x) const {
    if (x <= v_c_ - 1) return x + 1;
    const double place = (x + 1) * cells_;
    const auto i = static_cast<std::size_t>(place);
    const double least = environment_.least_growth(x);
    if (i + 1 >= growth_.size()) return least;
    // Where the policy jumps, a mixture of its two sides is no good life.
    const bool jumps = std::abs(growth_[i + 1] - growth_[i]) > 0.2;
    const double share = jumps ? std::round(place - i) : place - i;
    return std::max(least, x + std::lerp(growth_[i], growth_[i + 1], share));
  }

  // The fitness of growing as little as is allowed for life. Under a cap that is a sum of cubes of
  // a geometric approach to 3/g'.
  [[nodiscard]] double settled_value(double x) const {
    const double limit = 3 / environment_.max_g_prime().value_or(kInfinity);
    if (limit == 0 && x <= 0) return 0;
    if (x >= limit) return survival_ * x * x / (1 - survival_ * std::exp(-3 * cost_ / x));
    double sum = 0;
    double term = limit * limit;
    double kept = survival_;
    for (const double ways : {1, 3, 3, 1}) {
      sum += ways * term * kept / (1 - kept);
      term *= x / limit - 1;
      kept *= limit / (limit + 1);
    }
    return sum;
  }

  // Animals never shrink, so one sweep from the top solves every state.
  void sweep() {
    std::vector<double> values(growth_.size() + cells_);
    // By state reached: the gonads from a cell of growth forgone, and the survival that it costs.
    std::vector<double> gonads(values.size());
    std::vector<double> spared(values.size());
    std::vector<double> future(values.size());
    std::vector<double> moves(cells_ + 1);
    for (std::size_t i = values.size(); i-- > 0;) {
      const double x = state(i);
      values[i] = settled_value(x);
      if (i < growth_.size()) {
        const double least = environment_.least_growth(x) - x;
        const auto first =
            static_cast<std::size_t>(std::max(1.0, std::ceil(least * cells_ - 1e-9)));
        // Each state lower spawns one cell less on its way to the same place, which saves an exp.
        for (std::size_t j = 1; j <= cells_; ++j) {
          future[i + j] *= spared[i + j];
          moves[j] = (cells_ - j) * gonads[i + j] + future[i + j];
        }
        growth_[i] = least;
        choose(moves, first, values[i], growth_[i]);
      }
      // The floor keeps the product from underflow; such a spawner is dead all the same.
      const double hazard = x > 0 ? std::min(3 * cost_ / x, 500.0) : 0;
      const double steps_done = i >= growth_.size() ? i - growth_.size() : 0;
      gonads[i] = x > 0 ? x * x / cells_ : 0;
      spared[i] = std::exp(hazard / cells_);
      future[i] = values[i] * std::exp(-hazard * (1 - steps_done / cells_));
    }
  }

  // A parabola through the best move and its neighbours finds the top between nodes.
  void choose(const std::vector<double>& moves, std::size_t first, double& value,
              double& growth) const {
    std::size_t j = cells_;
    for (std::size_t k = cells_; k-- > first;) j = moves[k] > moves[j] ? k : j;
    if (survival_ * moves[j] <= value) return;
    value = survival_ * moves[j];
    growth = static_cast<double>(j) / cells_;
    // At a whole season it is drawn from one side, or the switching size would come out too large.
    const std::size_t middle = std::min(j, cells_ - 1);
    if (middle <= first) return;
    const double slope = (moves[middle + 1] - moves[middle - 1]) / 2;
    const double bend = 2 * moves[middle] - moves[middle + 1] - moves[middle - 1];
    if (!(std::abs(slope) < bend)) return;
    value = survival_ * (moves[middle] + slope * slope / bend / 2);
    growth = (middle + slope / bend) / cells_;
  }

  Environment environment_;
  double survival_;
  double cost_;
  std::size_t cells_ = 0;  // In one season's growth.
  std::vector<double> growth_;
  double v_c_ = 0;
};

}  // namespace biphase::studies
