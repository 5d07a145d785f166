#include "theory/ecology/bellman.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "biphase/notice.hpp"
#include "support/solvers.hpp"
#include "theory/ecology/fixed_share.hpp"

namespace biphase {
namespace {

constexpr double kSameState = 1e-11;
constexpr double kWorkAllowed = 4e7;  // Transitions tried, which take about a nanosecond each.

class Grid {
 public:
  Grid(const Environment& environment, double largest, bool rough) : environment_(environment) {
    const double birth = environment.body().birth;
    const double layers = environment.settled_age() + 1;
    const bool has_cost = environment.hazards().spawning_cost > 0;
    const double work = kWorkAllowed / (has_cost ? 10 : 1) / (rough ? 20 : 1);
    cells_ = std::clamp(std::floor(std::sqrt(work / ((largest - birth) * layers))), 8.0, 200.0);
    if ((largest - birth) * layers * cells_ > 1e8) {
      throw InputError("out_of_range",
                       "This scenario has too many sizes and ages to search. Give a "
                       "lower survival, or a table with fewer ages.");
    }
    for (int i = 0; birth + (i - 1) / cells_ < largest; ++i) states_.push_back(birth + i / cells_);
    // A limit, and whole years' growth to either side of it, must be exactly within reach.
    for (const Environment::Landmark& landmark : environment.landmarks()) {
      const double years = landmark.jumps ? largest - birth : 0;
      for (auto k = -static_cast<int>(years); k <= years; ++k) {
        if (landmark.x + k > birth && landmark.x + k < largest) states_.push_back(landmark.x + k);
      }
    }
    std::sort(states_.begin(), states_.end());
    states_.erase(std::unique(states_.begin(), states_.end(),
                              [](double a, double b) { return b - a < kSameState; }),
                  states_.end());
    for (const double x : states_) {
      yields_.push_back(environment.body().yield(x));
      if (has_cost) costs_.push_back(std::min(environment.spawning_mortality(x, x), 1e300));
      const std::size_t last = count_below(x + 1 + kSameState) - 1;
      reach_.push_back(
          {std::min(last, count_below(environment.least_growth(x) - kSameState)), last});
    }
  }

  [[nodiscard]] double spacing() const { return 1 / cells_; }

  [[nodiscard]] Path best_path() const {
    const auto settled = static_cast<std::size_t>(environment_.settled_age());
    std::vector<std::vector<std::uint32_t>> choices(settled + 1,
                                                    std::vector<std::uint32_t>(states_.size()));
    std::vector<double> values(states_.size());
    const RealFunction value_beyond = value_at_cap();
    // Animals never shrink, so once age no longer matters one sweep from the top solves every
    // state.
    for (std::size_t i = states_.size(); i-- > 0;) {
      // A cap can make an animal grow on beyond the grid.
      if (states_[i] + 1 > states_.back() && environment_.least_growth(states_[i]) > states_[i]) {
        choices[settled][i] = static_cast<std::uint32_t>(i);
        values[i] = value_beyond(states_[i]);
        continue;
      }
      const double hazard = environment_.mortality(environment_.settled_age(), states_[i]);
      const double keep_size =
          reach_[i].first <= i
              ? yields_[i] / -std::expm1(-hazard - (costs_.empty() ? 0 : costs_[i]))
              : -1;
      const Choice grow = best_move(i, std::max(i + 1, reach_[i].first), values);
      choices[settled][i] = static_cast<std::uint32_t>(grow.value > keep_size ? grow.state : i);
      values[i] = std::exp(-hazard) * std::max(grow.value, keep_size);
    }
    for (std::size_t age = settled; age-- > 0;) {
      const std::vector<double> next_year = values;
      for (std::size_t i = 0; i < states_.size(); ++i) {
        const Choice move = best_move(i, reach_[i].first, next_year);
        choices[age][i] = static_cast<std::uint32_t>(move.state);
        values[i] =
            std::exp(-environment_.mortality(static_cast<int>(age), states_[i])) * move.value;
      }
    }
    Path path{states_.front()};
    for (std::size_t age = 0, i = 0; age < settled || choices[settled][i] != i; ++age) {
      i = choices[std::min(age, settled)][i];
      path.push_back(states_[i]);
    }
    return path;
  }

 private:
  struct Choice {
    std::size_t state = 0;
    double value = -1;
  };
  struct Reach {
    std::size_t first;
    std::size_t last;
  };

  // In the last season of the grid, which lies clear of every limit, by a parabola.
  [[nodiscard]] RealFunction value_at_cap() const {
    if (!environment_.max_g_prime()) return {};
    const auto at = [this](double short_by) {
      return fixed_share_value(environment_, environment_.settled_age(), states_.back() - short_by,
                               environment_.max_g_prime().value_or(kInfinity), 1e-7);
    };
    return [top = states_.back(), a = at(0), b = at(0.5), c = at(1)](double x) {
      const double t = top - x;
      return a * (1 - t) * (1 - 2 * t) + b * 4 * t * (1 - t) + c * t * (2 * t - 1);
    };
  }

  [[nodiscard]] std::size_t count_below(double x) const {
    return static_cast<std::size_t>(std::lower_bound(states_.begin(), states_.end(), x) -
                                    states_.begin());
  }

  [[nodiscard]] Choice best_move(std::size_t from, std::size_t first,
                                 const std::vector<double>& values) const {
    Choice best;
    const double whole_season = states_[from] + 1;
    const auto value_of = [&](std::size_t to) {
      const double spare = whole_season - states_[to];
      return spare * yields_[to] + (costs_.empty() || spare < kSameState
                                        ? values[to]
                                        : values[to] * std::exp(-spare * costs_[to]));
    };
    for (std::size_t to = reach_[from].last + 1; to-- > first;) {
      const double value = value_of(to);
      if (value > best.value) best = {to, value};
    }
    // A cap on g' falls between nodes, so the value there is extrapolated. Taking the gentler of
    // two slopes keeps a jump at a size limit out of it.
    if (environment_.max_g_prime() && best.state == first && first > from &&
        first + 2 <= reach_[from].last) {
      const auto fall = [&](std::size_t to) {
        return (value_of(to) - value_of(to + 1)) / (states_[to + 1] - states_[to]);
      };
      const double short_by =
          std::min(spacing(), states_[first] - environment_.least_growth(states_[from]));
      if (first == reach_[from].first)
        best.value += short_by * std::max(0.0, std::min(fall(first), fall(first + 1)));
    }
    return best;
  }

  const Environment& environment_;
  double cells_ = 0;  // In one season's growth.
  std::vector<double> states_;
  std::vector<double> yields_;
  std::vector<double> costs_;  // Of a whole season's spawning; empty if there are none.
  std::vector<Reach> reach_;
};

}  // namespace

Path solve_bellman(const Environment& environment, bool rough) {
  double largest = environment.likely_largest_state();
  while (true) {
    const Grid grid(environment, largest, rough);
    Path path = grid.best_path();
    // On the grid, a year at the cap ends a node or two above it.
    if (environment.max_g_prime()) drop_forced_years(environment, path, 3 * grid.spacing());
    if (path.back() < largest - (environment.max_g_prime() ? 2 : 1))
      return refine_in_corridor(environment, path, grid.spacing(), rough);
    largest += largest - environment.body().birth;
  }
}

}  // namespace biphase
