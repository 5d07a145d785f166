#include "theory/ecology/grid.hpp"

#include <algorithm>
#include <cmath>

#include "support/notices.hpp"
#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/fixed_share.hpp"

namespace biphase {
namespace {

// A cap can make an animal grow on from the last season of the grid, which lies clear of every
// limit. Its value there is taken from a parabola.
RealFunction value_at_cap(const Environment& environment, double top) {
  if (!environment.max_g_prime()) return {};
  const auto at = [&](double x) {
    return fixed_share_value(environment, environment.settled_age(), x, *environment.max_g_prime(),
                             1e-7);
  };
  return [top, a = at(top), b = at(top - 0.5), c = at(top - 1)](double x) {
    const double t = top - x;
    return a * (1 - t) * (1 - 2 * t) + b * 4 * t * (1 - t) + c * t * (2 * t - 1);
  };
}

}  // namespace

ValueGrid::ValueGrid(const Environment& environment, double largest, const std::vector<Range>& box,
                     bool rough)
    : environment_(environment) {
  const int levels = levels_for(box.size(), rough || environment.settled_age() > 0 ? 13 : 33);
  options_ = choices_within(box, levels);
  for (std::size_t i = 0; i < box.size(); ++i)
    resolution_.choices.at(i) = box[i].width() / (levels - 1);
  lay_out(largest, rough);
  solve();
}

void ValueGrid::lay_out(double largest, bool rough) {
  const double birth = environment_.body().birth;
  const double range = largest - birth;
  const double layers = (environment_.settled_age() + 1.0) * static_cast<double>(options_.size());
  // A move takes about a nanosecond, ten with an exponential in it, and forty with a formula.
  const double cost = !environment_.spawning_is_linear()         ? 40
                      : environment_.hazards().spawning_cost > 0 ? 10
                                                                 : 1;
  const double work = (rough ? 2e6 : 4e7) / layers;
  double cells = std::sqrt(work / cost / range);  // In one season's growth.
  if (environment_.laws() != nullptr)
    cells = std::min(cells, std::min(work / 40, rough ? 400.0 : 3000) / range);
  cells = environment_.growth_varies()
              ? std::max(cells, 40 / range)
              : std::clamp(std::floor(cells), rough && environment_.laws() != nullptr ? 2.0 : 4.0,
                           200.0);
  if (range * layers * cells > 5e7) {
    refuse("out_of_range",
           "This scenario has too many sizes and ages to search. Give a lower survival, or a table "
           "with fewer ages.");
  }
  resolution_.state = 1 / cells;
  for (int i = 0; birth + (i - 1) / cells < largest; ++i) states_.push_back(birth + i / cells);
  // A limit, and whole years' growth to either side of it, must be exactly within reach. A state
  // close on each side keeps its jump out of any interpolation.
  const auto add = [&](double x) {
    if (x > birth && x < largest) states_.push_back(x);
  };
  for (const Environment::Landmark& landmark : environment_.landmarks()) {
    const double years = landmark.jumps && !environment_.growth_varies() ? range : 0;
    for (auto k = -static_cast<int>(years); k <= years; ++k) add(landmark.x + k);
    for (const double side : {-1e-8, 1e-8}) {
      if (landmark.jumps) add(landmark.x + side);
    }
  }
  std::sort(states_.begin(), states_.end());
  states_.erase(
      std::unique(states_.begin(), states_.end(), [](double a, double b) { return b - a < 1e-11; }),
      states_.end());
}

void ValueGrid::solve() {
  const int settled = environment_.settled_age();
  std::vector<Transition> years(options_.size(), Transition(environment_));
  for (std::size_t i = 0; i < years.size(); ++i)
    years[i].set({settled, options_[i]}, states_, states_);
  values_.assign(static_cast<std::size_t>(settled) + 1, std::vector<double>(states_.size()));
  // Animals never shrink, so once age no longer matters one sweep from the top solves every state.
  const RealFunction value_beyond = value_at_cap(environment_, states_.back());
  const auto is_beyond = [&](double x) {
    return x + 1 > states_.back() && environment_.least_growth(x) > x;
  };
  std::vector<double>& steady = values_.back();
  for (std::size_t i = states_.size(); i-- > 0;) {
    for (const Transition& year : years)
      steady[i] = std::max(steady[i], year.steady_value(i, steady));
    if (is_beyond(states_[i])) steady[i] = value_beyond(states_[i]);
  }
  for (std::size_t age = values_.size() - 1; age-- > 0;) {
    for (Transition& year : years) {
      year.set_age(static_cast<int>(age));
      for (std::size_t i = 0; i < states_.size(); ++i)
        values_[age][i] = std::max(values_[age][i], year.value(i, values_[age + 1]));
    }
    for (std::size_t i = states_.size(); i-- > 0 && is_beyond(states_[i]);)
      values_[age][i] = values_[age + 1][i];
  }
}

std::vector<Step> ValueGrid::steps_after(const Path& path) const {
  const States values = values_[std::min(path.size(), values_.size() - 1)];
  const auto place_of = [this](double x) {
    return static_cast<std::size_t>(std::upper_bound(states_.begin(), states_.end(), x) -
                                    states_.begin());
  };
  const std::size_t first = std::max<std::size_t>(place_of(path.back()), 1) - 1;
  Transition year(environment_);
  std::vector<Step> steps;
  for (const Choices& choices : options_) {
    const When when(static_cast<int>(path.size()) - 1, choices);
    // The pace is at most about 1, and seldom trebles in a year.
    const double pace = std::max(environment_.pace(when, path.back()), 0.0);
    const double reach = environment_.growth_varies() ? std::min(3 * pace, pace + 1) : 1;
    const std::size_t end = std::min(states_.size(), place_of(path.back() + reach) + 2);
    year.set(when, {&path.back(), 1}, States(states_).subspan(first, end - first));
    year.list_moves(0, values.subspan(first), steps);
  }
  return steps;
}

Path ValueGrid::completed(Path path) const {
  const double top = states_.back() - (environment_.max_g_prime() ? 1 : 0);
  while (path.back() <= top && path.size() < 2 * static_cast<std::size_t>(kAgeRange.upper)) {
    const double x = path.back();
    const Step step = best_step(steps_after(path));
    // A year that none survive ends a written life.
    if (step.value == 0 && environment_.laws() != nullptr) {
      if (environment_.has_choices()) path.choices.push_back(step.choices);
      break;
    }
    take(environment_, step, path);
    if (path.size() > values_.size() && x > 0 && path.back() - x < 0.01 * resolution_.state) break;
    if (path.size() > values_.size() && path.back() == x) break;
  }
  drop_forced_years(environment_, path);
  return path;
}

}  // namespace biphase
